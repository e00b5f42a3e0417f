"""The PDF: its class, its tables, and each panel as a vector picture that Chromium prints."""

import hashlib
import subprocess
import sys
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

PRINT_STYLE = """<style>body { margin: 0; }
.ps :is(.ps-buttons, .ps-status, .ps-file, button) { display: none !important; }
.ps.ps-panel :disabled { opacity: 1 !important; }</style>"""
WIDTH = 700


def still(app: Sphinx, html: str) -> nodes.container:
    path = Path(app.doctreedir, f"panel-{hashlib.sha256(html.encode()).hexdigest()[:12]}.pdf")
    path.parent.mkdir(parents=True, exist_ok=True)
    # Playwright cannot share a thread with the event loop that executes the notebooks.
    command = [sys.executable, "-m", __name__, str(path)]
    subprocess.run(command, input=html.encode(), cwd=app.srcdir, check=True)
    uri = "/" + path.relative_to(app.srcdir).as_posix()
    return nodes.container("", nodes.image(uri=uri, width="88%"), mime_type="application/pdf")


def _print(html: str, path: str) -> None:
    from .chromium import browser

    with browser() as chromium:
        page = chromium.new_page(viewport={"width": WIDTH, "height": 100})
        page.set_content(f"<!doctype html>{html}{PRINT_STYLE}")
        height = page.evaluate("document.documentElement.scrollHeight") + 4
        page.pdf(path=path, width=f"{WIDTH}px", height=f"{height}px", print_background=True)


def plain_class(app: Sphinx, config: Config) -> None:
    config.latex_theme = "manual"  # Jupyter Book's own class needs 1.4 GB of fonts


def fit_tables(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Give stacked fractions room, and make the ledger's long lines wrap."""
    if app.builder.name != "latex":
        return
    for table in list(doctree.findall(nodes.table)):
        if len(list(table.findall(nodes.row))) > 30:
            table["classes"] = ["colwidths-given", "longtable"]
            for column, width in zip(table.findall(nodes.colspec), (14, 57, 29), strict=True):
                column["colwidth"] = width
        stretch = 2.0 if r"\displaystyle \frac" in table.astext() else 1.3
        setting = nodes.raw("", rf"\renewcommand{{\arraystretch}}{{{stretch}}}", format="latex")
        place = table.parent.index(table)
        table.parent.insert(place, setting)
        table.parent.insert(
            place + 2, nodes.raw("", r"\renewcommand{\arraystretch}{1}", format="latex")
        )


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", fit_tables)
    app.connect("config-inited", plain_class, priority=900)


if __name__ == "__main__":
    _print(sys.stdin.buffer.read().decode(), sys.argv[1])
