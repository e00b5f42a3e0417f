"""The boxes for a reader's own laps, and the panels and paragraphs that follow them."""

import ast
import json
from dataclasses import replace
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from mplib.views.model import Panel
from mplib.views.panels import PANELS

from .blocks import of_class
from .in_browser.laps import BOOK

BOX = (
    '<label><span class="{route}" aria-hidden="true" translate="no"><i>T</i><sub>{i}</sub></span>'
    '<input type="text" name="t{i}" value="{lap}" aria-label="T{i}, the {which} loop, in minutes" '
    'aria-describedby="ps-laps-note" autocomplete="off" autocapitalize="off" spellcheck="false" '
    'enterkeyhint="done" translate="no" disabled></label>'
)
FORM = (
    '<form class="ps ps-laps pst-js-only" data-laps="book" autocomplete="off" '
    'aria-label="The laps"><b>Book’s laps</b>'
    + BOX.format(i=1, route="R1", which="short", lap=BOOK["t1"])
    + BOX.format(i=2, route="R2", which="long", lap=BOOK["t2"])
    + '<span>min</span><button type="button" data-action="book-laps" hidden>Book’s laps</button>'
    '<p id="ps-laps-note" role="status"></p></form>'
    '<div class="ps ps-laps-more pst-js-only"><p role="status">Type your own, and Sections 3 to 5 '
    "are about your town.</p>"
    '<button type="button" data-action="keep-laps" hidden>Keep these</button>'
    '<button type="button" data-action="link" hidden>Copy link</button>'
    # Undo is at the right edge, so that it stays under the pointer while the others come and go.
    '<button type="button" data-action="redo" hidden>Redo</button>'
    '<button type="button" data-action="undo" hidden>Undo</button></div>'
)
READ_ON = '<p class="ps ps-read-on" hidden><a href="two-buses.html"></a></p>'


def as_it_starts(panel: Panel) -> Panel:
    """With the book's laps as its defaults, if it follows a chapter's."""
    if panel.name not in _followers():
        return panel
    controls = (replace(each, default=BOOK.get(each.name, each.default)) for each in panel.controls)
    return replace(panel, controls=tuple(controls))


def follower(cell: dict[str, Any]) -> str | None:
    """The name of the panel that this cell shows, if that is to follow the chapter's laps."""
    code = "".join(cell["source"]) if cell["cell_type"] == "code" else ""
    for node in ast.walk(ast.parse(code)):
        match node:
            case ast.Call(ast.Name("panel"), [ast.Constant(str(name))], keywords):
                if "routes=routes" in map(ast.unparse, keywords):
                    return name
    return None


def cells_of(path: Path | str) -> list[dict[str, Any]]:
    return list(json.loads(Path(path).read_text(encoding="utf-8"))["cells"])


@cache
def _followers() -> set[str | None]:
    notebooks = Path(__file__).parents[1].glob("*.ipynb")
    return {follower(cell) for path in notebooks for cell in cells_of(path)}


def add_boxes(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format != "html":
        for cell in of_class(doctree, "tag_prose"):  # in print it is a paragraph like any other
            (output,) = of_class(cell, "cell_output")
            cell.replace_self(output.children)
        return
    for cell in of_class(doctree, "tag_laps"):
        cell.parent.insert(cell.parent.index(cell), nodes.raw("", FORM, format="html"))
    has_laps = bool(of_class(doctree, "tag_laps"))
    cells = cells_of(app.env.doc2path(docname)) if has_laps else []
    for cell in of_class(doctree, "cell"):
        name = follower(cells[cell["cell_index"]]) if has_laps else None
        for still in list(cell.findall(nodes.raw)):
            html = still.astext()
            if name:
                # A released link that names no laps means these.
                own = escape(json.dumps({lap: PANELS[name].defaults[lap] for lap in BOOK}))
                html = html.replace(" data-panel=", f' data-follows="{own}" data-panel=')
            elif docname == "book/index" and 'data-panel="answer-map"' in html:
                html += READ_ON
            still[:] = [nodes.Text(html)]


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", add_boxes, priority=420)
