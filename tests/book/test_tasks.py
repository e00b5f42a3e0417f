"""The set-up steps, against stand-ins for pip and npm."""

import hashlib
import io
import tarfile
from pathlib import Path

import pytest

import tasks
from book._ext import npm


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
def registry(tmp_path, monkeypatch):
    """A package that a stand-in for npm serves, and the requests that were made for it."""
    data, requests = io.BytesIO(), []
    with tarfile.open(fileobj=data, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("package/dist/a.js"))

    def pack(command, purpose, folder):
        requests.append(command)
        Path(folder, "scope-name-1.tgz").write_bytes(data.getvalue())

    monkeypatch.setattr(npm, "CACHE", tmp_path)
    monkeypatch.setattr(npm, "tool", str)
    monkeypatch.setattr(npm, "run", pack)
    return npm.Package("@scope/name", "1", hashlib.sha256(data.getvalue()).hexdigest()), requests


def test_a_package_with_the_wrong_hash_is_refused(registry):
    with pytest.raises(npm.Unavailable, match="SHA-256"):
        npm.unpacked(registry[0]._replace(sha256="0"))
    assert not list(npm.CACHE.rglob("*.tgz"))


def test_a_package_is_fetched_once_and_a_damaged_copy_is_mended(registry):
    package, requests = registry
    (npm.unpacked(package) / "dist/a.js").write_text("damaged")
    npm.unpacked.cache_clear()
    assert (npm.unpacked(package) / "dist/a.js").read_text() == "" and len(requests) == 1
