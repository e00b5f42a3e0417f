"""The book's symbols: each recalls its meaning when touched, and a route or rule has its colour."""

from html import escape

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from mplib.views.drawing import cast
from mplib.views.drawing.palette import COLOURS

from .in_browser.glossary import CODE, SYMBOLS, Symbol


def mark_codes(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Codes such as S1 in prose and tables. Alone in a table's cell, one shows its name too."""
    if app.builder.format != "html":
        return
    for text in list(doctree.findall(nodes.Text)):
        parent, pieces = text.parent, CODE.split(text.astext())
        if pieces[1:] and isinstance(parent, nodes.paragraph | nodes.strong | nodes.emphasis):
            is_alone = isinstance(parent.parent, nodes.entry) and parent.astext() == pieces[1]
            style = ' class="ps-named"' if is_alone else ""
            place = next(i for i, child in enumerate(parent) if child is text)
            parent[place : place + 1] = [
                nodes.raw("", f'<span data-symbol="{piece}"{style}>{piece}</span>', format="html")
                if i % 2
                else nodes.Text(piece)
                for i, piece in enumerate(pieces)
            ]


def tips() -> dict[str, str]:
    def tip(key: str, symbol: Symbol) -> str:
        if key in cast.NAMES:
            return f"{cast.icon(key)}{cast.named(key)}{escape(symbol.meaning)}"
        return f'<b class="ps-name">{escape(symbol.name)}</b>{escape(symbol.meaning)}'

    return {key: tip(key, symbol) for key, symbol in SYMBOLS.items()}


def stylesheet() -> str:
    colours = (f'[data-symbol="{k}"]{{color:var(--{k})}}' for k in SYMBOLS if k in COLOURS)
    codes = filter(CODE.fullmatch, SYMBOLS)
    names = (f'.ps-named[data-symbol="{k}"]::after{{content:"{SYMBOLS[k].name}"}}' for k in codes)
    return "\n".join([*colours, *names, ""])


class Glossary(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        rows = (f"| ${s.latex}$ | {s.name} | {s.meaning} |" for s in SYMBOLS.values())
        return self.parse_text_to_nodes(
            "\n".join(["| symbol | name | meaning |", "|:--|:--|:--|", *rows])
        )


def setup(app: Sphinx) -> None:
    app.add_directive("symbols", Glossary)
    app.connect("doctree-resolved", mark_codes, priority=600)
