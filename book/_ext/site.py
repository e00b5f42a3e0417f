"""Finish the site: ship the runtime and the book's own scripts and styles, and link them in."""

import gzip
import importlib.metadata
import json
import re
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from mplib.views import model
from mplib.views.panels import PANELS

from . import assets, formulas, laps, npm, pictures, places, runtime, styles, symbols
from .styles import STATIC

# The plain scripts, in the order in which they run. They share one scope.
SCRIPTS = [
    STATIC / "imports.js",
    *model.SCRIPTS,
    *(STATIC / f"{name}.js" for name in ("downloads", "python", "address", "patch", "panels")),
    *(STATIC / f"{name}.js" for name in ("blocks", "editor", "cell", "chapter", "cells")),
    STATIC / "reading.js",
]
# The site's root, and a released address of an index of theorems.
MOVED = {"index.html": "book/index.html", "prf-prf.html": "book/semiring.html"}
# The script keeps what follows the #, which a refresh drops.
REDIRECT = """<!doctype html><title>Partial Synchronicity</title>
<script>location.replace("{0}" + location.search + location.hash)</script>
<noscript><meta http-equiv="Refresh" content="0; url={0}"></noscript>"""
# Released links into a chapter that has been split, and the page that now has their targets.
SPLIT = "anything-better.html", "good-timetables.html"
FORWARD = """<script>addEventListener("DOMContentLoaded", () => {{
if ({ids}.includes(location.hash.slice(1))) location.replace("{page}" + location.hash);
}})</script>"""
JAVASCRIPT = "text/javascript"
# Settled before the first paint, or a white page would flash at night and the code would jump.
EARLY = """<script>{
const { dataset } = document.documentElement, dark = matchMedia("(prefers-color-scheme: dark)");
if (dataset.mode === "auto") dataset.theme = dark.matches ? "dark" : "light";
if (localStorage.getItem("all-code")) dataset.allCode = "";
}</script>"""
# Even a font inside a sheet takes a moment to decode, and a page painted before then would jump.
# The others are KaTeX's rarer fonts, which are fetched only if a formula needs them.
FONTS = """<script>{
const { style } = document.documentElement;
const embedded = [...document.fonts].filter((face) => face.display === "fallback");
Promise.allSettled(embedded.map((face) => face.load())).then(() => (style.opacity = ""));
style.opacity = 0;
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
    packed = runtime.packing().result() | {
        f"pictures-{name}": gzip.compress(pictures.stored(laps.as_it_starts(panel)), mtime=0)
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


def bundled(code: str) -> str:
    """One script, with the modules that it imports. A name that none exports stops the build."""
    esbuild = [npm.tool("node"), str(npm.unpacked(npm.ESBUILD) / "bin/esbuild")]
    options = [
        "--bundle",
        "--minify",
        "--target=es2022",
        "--log-override:import-is-undefined=error",
    ]
    return npm.run([*esbuild, *options], "bundle the site's scripts", STATIC, code)


def _script(app: Sphinx, files: dict[str, dict[str, Any]]) -> str:
    lock = json.loads((npm.unpacked(npm.PYODIDE) / "pyodide-lock.json").read_bytes())
    constants: dict[str, Any] = {
        "FILES": files,
        "LOCK": {"info": lock["info"], "packages": {}},
    }
    constants["SYMBOLS"] = symbols.tips()
    parts = [f"const {name} = {json.dumps(value)};" for name, value in constants.items()]
    parts += [path.read_text(encoding="utf-8") for path in SCRIPTS]
    return assets.ship(app, "book.js", bundled("\n".join(parts)).encode())


def _ship_licences(app: Sphinx) -> None:
    texts = {"NOTICE": (npm.HERE / "NOTICE.txt").read_bytes()}
    for package in (npm.KATEX, npm.SERIF, npm.SANS):
        texts[package.name.rpartition("/")[2]] = (npm.unpacked(package) / "LICENSE").read_bytes()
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
    root, front = Path(app.outdir), Path(app.outdir, "book/index.html")
    found = {p: p.read_text("utf-8") for p in [*root.glob("*.html"), *root.glob("book/*.html")]}
    pages = {page: html for page, html in found.items() if "</head>" in html}
    theme = assets.script_of_theme(front)
    searching = (root / "_static/searchtools.js").read_text(encoding="utf-8")
    searching += f"\nconst PLACES = {json.dumps(places.places())};\n"
    searching += (STATIC / "search.js").read_text(encoding="utf-8")
    (root / "_static/searchtools.js").write_text(searching, encoding="utf-8")
    words = set(re.findall(r"[\w-]+", " ".join([*pages.values(), theme, searching])))
    sheets = [styles.of_theme(path, words) for path in assets.sheets_of_theme(front)]
    files = _downloads(app)
    names = {
        "styles": assets.ship(app, "book.css", "\n".join([*sheets, styles.own()]).encode()),
        "formulas": assets.ship(app, "formulas.css", formulas.stylesheet(app).encode()),
        "script": _script(app, files),
        "theme": assets.ship(app, "theme.js", theme.encode()),
    }
    for page, html in pages.items():
        folder = assets.FOLDER if page.parent == root else f"../{assets.FOLDER}"
        is_search = page.name == "search.html"  # its scripts depend on their places
        head = [EARLY, f'<link rel="stylesheet" href="{folder}/{names["styles"]}">']
        if 'class="katex' in html or "data-output" in html:
            head.append(f'<link rel="stylesheet" href="{folder}/{names["formulas"]}">')
        for script in [] if is_search else ["script", "theme"]:
            head.append(f'<script defer src="{folder}/{names[script]}"></script>')
        # Only the first panel's pictures come this early, or they would hold up the text.
        for panel in re.findall(r'data-panel="([\w-]+)"', html)[:1]:
            address = f"{folder}/{files[f'pictures-{panel}']['file']}"
            head.append(f'<link rel="preload" as="fetch" crossorigin href="{address}">')
        if page.name == SPLIT[0]:
            here, there = (re.findall(r' id="([\w-]+)"', pages[page.with_name(x)]) for x in SPLIT)
            head.append(FORWARD.format(ids=sorted(set(there) - set(here)), page=SPLIT[1]))
        html = assets.relink(html, "\n".join([*head, FONTS]), is_search)
        first = f"<script>{styles.lean(STATIC / 'early.js')}</script>\n<script data-cfasync"
        page.write_text(html.replace("<script data-cfasync", first, 1), encoding="utf-8")
    for old, new in MOVED.items():
        (root / old).write_text(REDIRECT.format(new))
    _ship_licences(app)
    (root / ".nojekyll").touch()  # or GitHub Pages would hide _static


def describe(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """What a chat or a search engine shows beside a link: the page's opening question."""
    for lead in doctree.findall(nodes.paragraph) if doctree else ():
        if "ps-lead" in lead["classes"]:
            title, words = escape(app.env.titles[page].astext()), escape(lead.astext())
            context["metatags"] += (
                f'<meta property="og:title" content="{title}">'
                f'<meta name="description" property="og:description" content="{words}">'
            )


def drop_widget_state(app: Sphinx, env: Any) -> None:
    for metadata in env.nb_metadata.values():
        metadata.get("js_files", {}).pop("ipywidgets_state", None)


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", describe)
    app.connect("env-updated", drop_widget_state)
    app.connect("build-finished", finish, priority=900)
