"""The site's scripts and styles, and the Python runtime that makes its panels live."""

import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from mplib.views.model import stylesheet

from . import runtime

# Not every host knows that .mjs is JavaScript.
SHIPPED = {
    "pyodide.mjs": "pyodide.js",
    "pyodide.asm.mjs": "pyodide.asm.js",
    "pyodide.asm.wasm": "pyodide.asm.wasm",
    "python_stdlib.zip": "python_stdlib.zip",
    "pyodide-lock.json": "pyodide-lock.json",
}
FOLDER = f"pyodide-{runtime.VERSION}"


def ship(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    static, source = Path(app.outdir, "_static"), runtime.pyodide()
    (static / FOLDER).mkdir(parents=True, exist_ok=True)
    for name, shipped in SHIPPED.items():
        shutil.copyfile(source / name, static / FOLDER / shipped)
    frozen = runtime.snapshot()
    shutil.copyfile(frozen, static / FOLDER / frozen.name)
    shutil.copyfile(runtime.HERE / "NOTICE.txt", static / FOLDER / "NOTICE.txt")
    app.config.html_context["frozen_python"] = frozen.name
    (static / "panel.css").write_text(stylesheet(), encoding="utf-8")
    Path(app.outdir, ".nojekyll").touch()  # or GitHub Pages would hide _static


def add_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    body = context.get("body", "")
    hosts = {"panels.js": 'data-panel="' in body, "try-it.js": "data-example=" in body}
    if any(hosts.values()):
        # First in the head, so that Python starts while the page is still loading.
        settings = {"data-runtime": FOLDER, "data-frozen": context["frozen_python"]}
        settings |= {"data-library": "yes"} if hosts["try-it.js"] else {}
        app.add_js_file("python.js", priority=1, loading_method=None, **settings)
        for name in ("address.js", *filter(hosts.get, hosts)):
            app.add_js_file(name, loading_method="defer")


def drop_thebe(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    """Jupyter Book adds Thebe, which needs a remote kernel, twice; the second copy throws."""

    def is_wanted(asset: Any) -> bool:
        return "thebe" not in f"{asset.filename}{asset.attributes.get('body')}".lower()

    for kind in ("script_files", "css_files"):
        context[kind][:] = filter(is_wanted, context[kind])


def drop_widget_state(app: Sphinx, env: Any) -> None:
    for metadata in env.nb_metadata.values():
        metadata.get("js_files", {}).pop("ipywidgets_state", None)


def drop_icon_script(app: Sphinx, error: Exception | None) -> None:
    """The theme has its icons as a font, and again as 1.4 MB of script that delays every page."""
    if (script := Path(app.outdir, "_static/scripts/fontawesome.js")).exists():
        script.write_text("")


def setup(app: Sphinx) -> None:
    app.add_css_file("panel.css")
    app.add_css_file("book.css")
    app.add_js_file("reading.js", loading_method="defer")
    app.connect("builder-inited", ship)
    app.connect("env-updated", drop_widget_state)
    app.connect("html-page-context", add_scripts)
    app.connect("html-page-context", drop_thebe, priority=900)
    app.connect("build-finished", drop_icon_script)
