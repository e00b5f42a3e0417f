"""The set-up steps, against stand-ins for pip and npm."""

import hashlib
import io
import tarfile
from pathlib import Path

import pytest

import tasks
from book._ext import runtime


def test_the_install_is_skipped_when_done_and_redone_when_interrupted(tmp_path, monkeypatch):
    calls = []

    def pip(*arguments):
        calls.append(arguments)
        if len(calls) == 1:
            raise KeyboardInterrupt

    for name in ("requirements.txt", "pyproject.toml"):
        (tmp_path / name).write_text("")
    for name, value in {
        "ROOT": tmp_path,
        "PYTHON": tmp_path / "py",
        "STAMP": tmp_path / "stamp",
    }.items():
        monkeypatch.setattr(tasks, name, value)
    monkeypatch.setattr(tasks.venv, "create", lambda *_, **__: tasks.PYTHON.touch())
    monkeypatch.setattr(tasks, "python", pip)
    with pytest.raises(KeyboardInterrupt):
        tasks.install()
    tasks.install()
    tasks.install()
    assert len(calls) == 2
    (tmp_path / "requirements.txt").write_text("numpy")
    tasks.install()
    assert len(calls) == 3


def test_missing_tex_names_the_packages(monkeypatch):
    monkeypatch.setattr(tasks.shutil, "which", lambda tool: None)
    with pytest.raises(SystemExit, match=r"(?s)xelatex.*texlive-xetex"):
        tasks.require_tex()


@pytest.fixture
def npm(tmp_path, monkeypatch):
    """A registry that serves a small tarball, and counts its requests."""
    data, requests = io.BytesIO(), []
    with tarfile.open(fileobj=data, mode="w:gz") as archive:
        for name in runtime.FILES:
            archive.addfile(tarfile.TarInfo(f"package/{name}"))

    def pack(command, purpose, folder):
        requests.append(command)
        Path(folder, f"pyodide-{runtime.VERSION}.tgz").write_bytes(data.getvalue())

    monkeypatch.setattr(runtime, "CACHE", tmp_path)
    monkeypatch.setattr(runtime, "node_tool", str)
    monkeypatch.setattr(runtime, "_run", pack)
    return hashlib.sha256(data.getvalue()).hexdigest(), requests


def test_a_runtime_with_the_wrong_hash_is_refused(npm):
    with pytest.raises(runtime.Unavailable, match="SHA-256"):
        runtime.pyodide()
    assert not list(runtime.CACHE.rglob("*.tgz"))


def test_the_runtime_is_fetched_once_and_a_damaged_copy_is_mended(npm, monkeypatch):
    monkeypatch.setattr(runtime, "SHA256", npm[0])
    (runtime.pyodide() / "pyodide.mjs").write_text("damaged")
    assert (runtime.pyodide() / "pyodide.mjs").read_text() == "" and len(npm[1]) == 1
