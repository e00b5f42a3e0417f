"""Finish the site: ship the runtime and the book's own scripts and styles, and link them in."""

import gzip
import importlib.metadata
import json
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from mplib.views.model import stylesheet
from mplib.views.panels import PANELS

from . import assets, formulas, npm, pictures, runtime

STATIC = npm.ROOT / "book" / "_static"
SCRIPTS = ("downloads", "python", "address", "patch", "panels", "blocks", "cells", "reading")
STYLES = ("icons", "book", "cells")
JAVASCRIPT = "text/javascript"
# The theme settles this only when its script runs, which would flash a white page at night.
EARLY_THEME = """<script>{
const { dataset } = document.documentElement, dark = matchMedia("(prefers-color-scheme: dark)");
if (dataset.mode === "auto") dataset.theme = dark.matches ? "dark" : "light";
}</script>"""


def _downloads(app: Sphinx) -> dict[str, dict[str, Any]]:
    """Ship the files that scripts fetch, and describe them for downloads.js."""
    pyodide, katex = npm.unpacked(npm.PYODIDE), npm.unpacked(npm.KATEX)
    plain = {  # not every host knows that .mjs is JavaScript
        "worker": ("worker.js", STATIC / "worker.js", JAVASCRIPT),
        "loader": ("pyodide.js", pyodide / "pyodide.mjs", JAVASCRIPT),
        "glue": ("pyodide.asm.js", pyodide / "pyodide.asm.mjs", JAVASCRIPT),
        "wasm": ("pyodide.asm.wasm", pyodide / "pyodide.asm.wasm", "application/wasm"),
        "katex": ("katex.js", katex / "dist/katex.min.js", JAVASCRIPT),
    }
    packed = runtime.archives() | {
        f"pictures-{name}": gzip.compress(pictures.stored(panel), mtime=0)
        for name, panel in PANELS.items()
    }
    files: dict[str, dict[str, Any]] = {}
    for key, (name, path, kind) in plain.items():
        data = path.read_bytes()
        sizes = {"size": len(data), "sent": len(gzip.compress(data, 4))}
        files[key] = {"file": assets.ship(app, name, data), "type": kind, **sizes}
    for key, data in packed.items():
        # Named .gz, a file would be unpacked by some hosts and not by others.
        sizes = {"size": len(data), "sent": len(data)}
        files[key] = {"file": assets.ship(app, f"{key}.bin", data), "gzipped": True, **sizes}
    return files


def _script(app: Sphinx) -> str:
    lock = json.loads((npm.unpacked(npm.PYODIDE) / "pyodide-lock.json").read_bytes())
    constants = {"FILES": _downloads(app), "LOCK": {"info": lock["info"], "packages": {}}}
    parts = [f"const {name} = {json.dumps(value)};" for name, value in constants.items()]
    parts += [(STATIC / f"{name}.js").read_text(encoding="utf-8") for name in SCRIPTS]
    return assets.ship(app, "book.js", "\n".join(["(() => {", *parts, "})();"]).encode())


def _ship_licences(app: Sphinx) -> None:
    texts = {"NOTICE": (npm.HERE / "NOTICE.txt").read_bytes()}
    texts["katex"] = (npm.unpacked(npm.KATEX) / "LICENSE").read_bytes()
    for name in runtime.SYMPY:
        files = importlib.metadata.files(name) or ()
        (licence,) = (f for f in files if f.name == "LICENSE" and "dist-info" in f.parts[0])
        texts[name] = licence.read_binary()
    (folder := Path(app.outdir, "_static/licences")).mkdir(exist_ok=True)
    for name, text in texts.items():
        (folder / f"{name}.txt").write_bytes(text)


def finish(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    styles = stylesheet() + "".join((STATIC / f"{n}.css").read_text("utf-8") for n in STYLES)
    head = f'{EARLY_THEME}<script defer src="{{}}/{_script(app)}"></script>\n'
    maths = assets.ship(app, "formulas.css", formulas.stylesheet(app).encode())
    for page in [*Path(app.outdir).glob("*.html"), *Path(app.outdir).glob("book/*.html")]:
        html = page.read_text(encoding="utf-8")
        if "</head>" in html and assets.FOLDER not in html:
            has_formulas = 'class="katex' in html or "data-output" in html
            sheet = f'<link rel="stylesheet" href="{{}}/{maths}">\n' if has_formulas else ""
            assets.bundle(app, page, styles, sheet + head)
    _ship_licences(app)
    Path(app.outdir, ".nojekyll").touch()  # or GitHub Pages would hide _static


def drop_widget_state(app: Sphinx, env: Any) -> None:
    for metadata in env.nb_metadata.values():
        metadata.get("js_files", {}).pop("ipywidgets_state", None)


def setup(app: Sphinx) -> None:
    app.connect("env-updated", drop_widget_state)
    app.connect("build-finished", finish, priority=900)
