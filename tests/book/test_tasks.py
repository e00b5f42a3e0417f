"""The set-up steps, against stand-ins for pip and npm."""

import hashlib
import io
import sys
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


def test_a_build_that_fails_beside_the_unit_tests_stops_the_task(monkeypatch):
    runs = []
    monkeypatch.setattr(tasks, "build_site", lambda: sys.exit("the build failed"))
    monkeypatch.setattr(tasks, "pytest", lambda *arguments: runs.append(arguments))
    with pytest.raises(SystemExit, match="the build failed"):
        tasks.test(None)
    assert len(runs) == 1  # the site of an earlier build is not tested in its place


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


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A machine with no Node, and the commands that are run on it. Installing makes the scripts."""
    commands, scripts = [], tmp_path / "Scripts"

    def provide(folder, *names):
        folder.mkdir(exist_ok=True)
        for name in names:
            (folder / name).touch(0o755)

    def run(command, purpose):
        commands.append(" ".join([Path(command[0]).stem, *command[1:]]))
        if npm.NODE_WHEEL in command:
            provide(scripts, "node", "npm", "node.exe", "npm.exe")
        return "v22.0.0"

    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(npm.sysconfig, "get_path", {"scripts": str(scripts)}.get)
    monkeypatch.setattr(npm, "run", run)
    return lambda *names: provide(tmp_path, *names), commands


@pytest.mark.parametrize(
    ("has", "steps"),
    [
        (["pip", "uv"], ["-m pip install"]),
        (["uv", "uv.exe"], ["uv pip install --python"]),
        ([], ["-m ensurepip", "-m pip install"]),
    ],
)
def test_node_is_installed_once_with_whatever_there_is(machine, monkeypatch, has, steps):
    provide, commands = machine
    provide(*has)
    monkeypatch.setattr(npm, "find_spec", has.__contains__)
    for name in ("npm", "node"):
        assert Path(npm.tool.__wrapped__(name)).with_suffix("").parts[-2:] == ("Scripts", name)
    installs = [command for command in commands if "--version" not in command]
    assert all(step in command for step, command in zip(steps, installs, strict=True))


def test_on_windows_npm_is_not_the_shell_script_beside_it(machine, monkeypatch):
    folder = {"node.exe", "npm", "npm.cmd"}
    with monkeypatch.context() as patch:
        patch.setattr(npm.sys, "platform", "win32")
        patch.setattr(npm.shutil, "which", lambda name, path: name if name in folder else None)
        found = npm.tool.__wrapped__("npm")
    assert found == "npm.cmd"
