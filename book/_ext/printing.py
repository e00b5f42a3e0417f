"""The PDF: its class, its tables, and each panel as a vector picture that Chromium prints."""

import hashlib
import subprocess
import sys
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from mplib.views.drawing.palette import LIGHT

from . import styles
from .blocks import of_class
from .in_browser import glossary

PRINT_STYLE = """<style>body { margin: 0; } .ps.ps { font-family: "Source Sans 3"; }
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
    image = nodes.image(uri=uri, width="82%", align="center")
    return nodes.container("", image, mime_type="application/pdf")


def _print(html: str, path: str) -> None:
    from .chromium import browser

    with browser() as chromium:
        page = chromium.new_page(viewport={"width": WIDTH, "height": 100})
        page.set_content(f"<!doctype html><style>{styles.faces()}</style>{html}{PRINT_STYLE}")
        page.evaluate("document.fonts.ready.then(() => {})")
        height = page.evaluate("document.documentElement.scrollHeight") + 4
        page.pdf(path=path, width=f"{WIDTH}px", height=f"{height}px", print_background=True)


def set_up_latex(app: Sphinx, config: Config) -> None:
    config.latex_theme = "manual"  # Jupyter Book's own class needs 1.4 GB of fonts
    lines = [rf"\definecolor{{{name}}}{{HTML}}{{{rgb[1:].upper()}}}" for name, rgb in LIGHT.items()]
    for name in sorted(LIGHT.keys() & glossary.SYMBOLS.keys()):
        lines.append(rf"\expandafter\def\csname pssymbol={name}\endcsname{{\color{{{name}}}}}")
    lines.append(Path(__file__).with_name("preamble.tex").read_text(encoding="utf-8"))
    config.latex_elements["preamble"] = "\n".join(lines)


def keep_together(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Start a new page, rather than leave a heading or the first lines of a block at its foot."""
    if app.builder.name != "latex":
        return

    def needs(node: nodes.Element, lines: int) -> None:
        space = nodes.raw("", rf"\par\Needspace*{{{lines}\baselineskip}}", format="latex")
        node.parent.insert(node.parent.index(node), space)

    # The front page's headings have become rubrics.
    for part in list(doctree.findall(lambda n: isinstance(n, nodes.section | nodes.rubric))):
        if isinstance(part, nodes.rubric) or isinstance(part.parent, nodes.section):
            needs(part, 10)
    for paragraph in list(doctree.findall(nodes.paragraph)):
        if isinstance(paragraph.parent, nodes.section) and paragraph.astext().endswith(":"):
            needs(paragraph, 4)
    for cell in of_class(doctree, "cell"):
        if of_class(cell, "cell_input"):  # code stays with its output
            opening = r"\par\smallskip\noindent\begin{minipage}{\linewidth}"
            cell.insert(0, nodes.raw("", opening, format="latex"))
            cell += nodes.raw("", r"\end{minipage}\par\medskip", format="latex")


def colour_symbols(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.name == "latex":
        for formula in doctree.findall(lambda n: isinstance(n, nodes.math | nodes.math_block)):
            if not isinstance(formula.parent, nodes.title):
                formula[:] = [nodes.Text(glossary.marked(formula.astext(), docname))]


def fit_tables(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Give stacked fractions room, and let a long table wrap and break."""
    if app.builder.name != "latex":
        return
    for table in list(doctree.findall(nodes.table)):
        if len(list(table.findall(nodes.row))) > 20:  # the table of symbols
            table["classes"] = ["colwidths-given", "longtable"]
            for column, width in zip(table.findall(nodes.colspec), (10, 28, 62), strict=False):
                column["colwidth"] = width
        stretch = 2.2 if r"\dfrac" in table.astext() else 1.4
        setting = nodes.raw("", rf"\renewcommand{{\arraystretch}}{{{stretch}}}", format="latex")
        place = table.parent.index(table)
        table.parent.insert(place, setting)
        table.parent.insert(
            place + 2, nodes.raw("", r"\renewcommand{\arraystretch}{1}", format="latex")
        )


def setup(app: Sphinx) -> None:
    for step in (fit_tables, keep_together, colour_symbols):
        app.connect("doctree-resolved", step, priority=700)
    app.connect("config-inited", set_up_latex, priority=900)


if __name__ == "__main__":
    _print(sys.stdin.buffer.read().decode(), sys.argv[1])
