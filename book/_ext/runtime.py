"""The Python that readers' browsers run: Pyodide, and archives of modules for it.

Pyodide's usual start is slow because it compiles its standard library. So the build runs a typical
program in it, under Node, and ships as bytecode the modules that the program imported. All other
modules go as source into archives that a page fetches only if a reader's code asks for them.
"""

import gzip
import hashlib
import importlib.metadata
import io
import json
import os
import tempfile
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from . import npm

Files = Mapping[str, bytes]

PANELS_AT_WORK = """
import encodings.cp1252, encodings.cp437, encodings.utf_8_sig, encodings.utf_32
import encodings.utf_16, encodings.utf_16_be, encodings.utf_16_le
from in_browser import host
host.start()
for panel in host.PANELS.values():
    for texts in ({}, *panel.presets.values()):
        panel.respond(texts)
"""
CELLS_AT_WORK = f"""{PANELS_AT_WORK}
import random, statistics
from mplib.views import figures, prose
prose("")
host.run(repr, [{{"code": "import mplib; display(mplib.analyse(mplib.files.SAMPLE)); 1 / 0"}}])
"""
SYMPY_AT_WORK = """
from sympy import Matrix, Max, QQ, Symbol, ceiling, latex, limit, oo, simplify, solve
x, n = Symbol("x", positive=True), Symbol("n", integer=True, nonnegative=True)
ratio = (x * n + 2) / (n + 1)
latex(Matrix([ratio.factor(), ratio.cancel(), Max(x, ratio), simplify(ratio), ceiling(ratio)]))
limit(ratio, n, oo), solve(3 * x**2 + 15 * x - 54 - n, x), solve(ratio - 1, x)
QQ.frac_field(x, n).field.from_expr(ratio), str(ratio.diff(n).evalf())
"""
SYMPY = ("sympy", "mpmath")


def installed(name: str) -> Path:
    return Path(str(importlib.metadata.distribution(name).locate_file(name)))


def _sources(folder: Path, suffixes: tuple[str, ...] = (".py",)) -> dict[str, bytes]:
    paths = {p.relative_to(folder.parent): p for p in folder.rglob("*") if p.suffix in suffixes}
    return {
        name.as_posix(): path.read_bytes()
        for name, path in sorted(paths.items())
        if not {"tests", "benchmarks"} & set(name.parts)
    }


def _cached(name: str, inputs: Iterable[bytes], make: Callable[[], bytes]) -> bytes:
    digest = hashlib.sha256(b"\0".join(inputs)).hexdigest()[:12]
    path = npm.CACHE / "made" / f"{name}.{digest}"
    if not path.exists():
        data, partial = make(), path.with_name(f"{name}.partial")
        path.parent.mkdir(parents=True, exist_ok=True)
        for stale in path.parent.glob(f"{name}.*"):
            stale.unlink()
        partial.write_bytes(data)
        os.replace(partial, path)
    return path.read_bytes()


def _unzipped(data: bytes) -> dict[str, bytes]:
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name[-1] != "/"}


def _bytecode(name: str, program: str, folders: list[Path], version: bytes) -> dict[str, bytes]:
    """Every module that Pyodide holds after running the program, compiled by Pyodide itself."""

    def make() -> bytes:
        with tempfile.TemporaryDirectory() as out:
            mounts = {folder.name: str(folder) for folder in folders} | {"out": out}
            job = {"folder": str(npm.unpacked(npm.PYODIDE)), "mounts": mounts, "program": program}
            command = [npm.tool("node"), str(npm.HERE / "bytecode.mjs")]
            npm.run(command, "run Pyodide in Node", given=json.dumps(job))
            return Path(out, "all.zip").read_bytes()

    tools = [path.read_bytes() for path in sorted(npm.HERE.glob("bytecode.*"))]
    inputs = [npm.PYODIDE.sha256.encode(), program.encode(), version, *tools]
    return _unzipped(_cached(f"{name}-bytecode", inputs, make))


def _packed(name: str, files: Files) -> bytes:
    """A plain zip, gzipped as a whole: that is smaller, and Python has nothing to inflate."""
    with ZipFile(plain := io.BytesIO(), "w") as archive:
        for path in sorted(files):
            archive.writestr(ZipInfo(path), files[path])
    return _cached(name, [plain.getvalue()], lambda: gzip.compress(plain.getvalue(), mtime=0))


def _module(path: str) -> str:
    return path.rpartition(".")[0].removesuffix("/__init__").replace("/", ".")


def _without(files: Files, *others: Files) -> dict[str, bytes]:
    taken = {_module(path) for other in others for path in other}
    return {path: data for path, data in files.items() if _module(path) not in taken}


@cache
def packing() -> Future[dict[str, bytes]]:
    """The archives. They take half a minute, mostly Node's, so the notebooks can run meanwhile."""
    return ThreadPoolExecutor().submit(archives)


def archives() -> dict[str, bytes]:
    """`core` and `mplib` are loaded at the start, and the others on demand."""
    ours = [npm.ROOT / "mplib", npm.HERE / "in_browser"]
    own = _sources(ours[0], (".py", ".csv")) | _sources(ours[1])
    started = _bytecode("core", PANELS_AT_WORK, ours, repr(own).encode())
    cells = _without(_bytecode("cells", CELLS_AT_WORK, ours, repr(own).encode()), started)
    core = _without(started, own)
    versions = repr([importlib.metadata.version(name) for name in SYMPY]).encode()
    folders = [installed(name) for name in SYMPY]
    sympy = _without(_bytecode("sympy", SYMPY_AT_WORK, folders, versions), core, cells)
    standard = _unzipped((npm.unpacked(npm.PYODIDE) / "python_stdlib.zip").read_bytes())
    data = {path: content for path, content in own.items() if not path.endswith(".py")}
    later = {
        "cells": cells,
        "more-mplib": _without(own, started, cells, data),
        "library": _without(standard, core, cells),
        "sympy": sympy,
        "more-sympy": _without(_sources(folders[0]) | _sources(folders[1]), sympy),
    }
    contents = {name: sorted(map(_module, files)) for name, files in later.items()}
    mplib = _without(started, core) | data
    mplib["in_browser/archives.json"] = json.dumps(contents).encode()
    everything = {"core": core, "mplib": mplib, **later}
    return {name: _packed(name, files) for name, files in everything.items()}
