"""Code that a reader can run in the page: a chapter's cells, "Try it", and the ledger's button."""

import hashlib
import json
from html import escape

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from mplib.views.model import STILL_NOTE

from .blocks import of_class, surround
from .in_browser import runner
from .laps import cells_of, follower

STATUS = '<p class="ps-status" role="status">{}</p>'
OUTPUT = '<div data-output aria-live="polite">'
TEXTAREA = (
    'autocapitalize="off" autocomplete="off" autocorrect="off" spellcheck="false" translate="no"'
)


def raw(html: str) -> nodes.raw:
    return nodes.raw("", html, format="html")


def _buttons(keys: str = "", **labels: str) -> str:
    at_first = {"stop": " disabled", "undo": " hidden", "redo": " hidden"}
    buttons = "".join(
        f'<button type="button" data-action="{action}"{at_first.get(action, "")}>{words}</button>'
        for action, words in labels.items()
    )
    hint = f'<span class="ps-keys">Ctrl+Enter runs. Tab indents. {keys}</span>' if keys else ""
    return f'<div class="ps-buttons">{buttons}{hint}</div>'


RUNNING = {"run": "Run", "stop": "Stop", "reset": "Reset", "undo": "Undo", "redo": "Redo"}
EDIT = '<button type="button" class="ps-edit pst-js-only" data-action="edit">Edit</button>'
EDITOR = (
    '<template id="ps-editor"><div class="ps ps-editor"><textarea rows="1" '
    f'aria-label="Python code of this cell. Escape closes it." {TEXTAREA}></textarea>'
    f"{_buttons('Esc closes.', **RUNNING, close='Close')}{STATUS.format('')}</div></template>"
)
CHANGES = (
    '<aside class="ps ps-editor ps-changes" aria-label="Your changes" hidden><p role="status"></p>'
    + _buttons(
        update="Run",
        halt="Stop",
        restore="Restore",
        download="Download notebook",
        undo="Undo",
        dismiss="Dismiss",
    )
    + f"{STATUS.format('')}</aside>"
)
OFFER = (
    '<template id="ps-offer"><div class="ps ps-editor ps-offer"><p data-for="outdated">You edited '
    "a cell of this page, and the book has changed that cell since. Here is your version.</p>"
    '<p data-for="aside">This box had another program, which is kept for you here.</p>'
    '<p data-for="discarded">That code is discarded.</p>'
    '<textarea readonly translate="no" aria-label="Your earlier code"></textarea>'
    + _buttons(back="Put it back", copy="Copy", discard="Discard", keep="Keep it after all")
    + "</div></template>"
)


# A comment as it is, and as it was when readers first stored edits of the cells that have it.
REWORDED = (
    "the results below follow.\n# The text does not: it is about the book's numbers.",
    "the chapter follows.",
)


def stamp(code: str) -> str:
    """Stored edits are filed under this, so it must be worked out the same way in every release."""
    return hashlib.sha256(code.replace(*REWORDED).encode()).hexdigest()[:12]


def make_editable(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format != "html":
        return
    doctree += raw(OFFER)
    if not of_class(doctree, "cell_input"):
        return
    notebook = cells_of(app.env.doc2path(docname))
    containers = {cell["cell_index"]: cell for cell in of_class(doctree, "cell")}
    places = [index for index in sorted(containers) if not follower(notebook[index])]
    codes = {index: "".join(notebook[index]["source"]) for index in places}
    chapter = runner.chapter_of([runner.Cell(code, code) for code in codes.values()])
    specs, can_change = [], set[int]()
    for place, (index, code) in enumerate(codes.items()):
        followers = chapter.followers(chapter.cells[place])
        if of_class(containers[index], "cell_input"):
            can_change |= {place, *followers}
        if place in can_change:
            _mark_up(containers[index])
        about = {"index": index, "id": notebook[index]["id"], "stamp": stamp(code)}
        if "laps" in notebook[index]["metadata"].get("tags", []):
            about["hasLaps"] = True
        specs.append(about | {"code": code, "followers": followers})
    data = json.dumps(specs).replace("<", "\\u003c")
    doctree += raw(
        f'{CHANGES}{EDITOR}<script type="application/json" id="ps-cells">{data}</script>'
    )


def _mark_up(cell: nodes.container) -> None:
    kind = ' class="ps-prose"' if "tag_prose" in cell["classes"] else ""
    surround(cell, f'<div data-cell="{cell["cell_index"]}"{kind}>', "</div>")
    for code in of_class(cell, "cell_input"):
        surround(code, f'<div class="ps-listing">{EDIT}', "</div>")
    if outputs := of_class(cell, "cell_output"):
        surround(outputs[0], OUTPUT, "</div>")
    else:
        cell += raw(f"{OUTPUT}</div>")


class TryIt(SphinxDirective):
    """A program that stands alone, already open for editing."""

    required_arguments = 1  # the name that links know the example by
    has_content = True

    def run(self) -> list[nodes.Node]:
        name, code = self.arguments[0], "\n".join(self.content)
        results: list[nodes.Node] = []
        *_, news = runner.update([runner.Cell(code)])
        for kind, content in news["blocks"]:
            if kind == "latex":
                results.append(nodes.math_block(content, content, nowrap=False, number=None))
            elif kind == "text":
                results.append(nodes.literal_block(content, content, language="none"))
            else:
                raise self.error(f"the example {name} gives a {kind}: {content}")
        if self.env.app.builder.format != "html":
            return [nodes.literal_block(code, code, language="python"), *results]
        opening = (
            f'<form data-example="{name}" data-stamp="{stamp(code)}" data-state="static" '
            f'aria-label="The example {name}"><div class="ps ps-editor"><fieldset disabled>'
            f'<textarea name="code" aria-label="Python code of the example {name}" '
            f'rows="{len(self.content) + 1}" {TEXTAREA}>{escape(code)}</textarea>'
            f"{_buttons('Esc leaves.', **RUNNING, link='Copy link')}</fieldset>"
            f"{STATUS.format(STILL_NOTE)}</div>{OUTPUT}"
        )
        return [raw(opening), *results, raw("</div></form>")]


class RunLedger(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        buttons = _buttons(run="Run all the checks in your browser", stop="Stop")
        return [
            raw(
                f'<div class="pst-js-only" data-ledger><div class="ps ps-editor">{buttons}'
                f"{STATUS.format('')}</div>{OUTPUT}</div></div>"
            )
        ]


def setup(app: Sphinx) -> None:
    app.add_directive("try-it", TryIt)
    app.add_directive("run-ledger", RunLedger)
    app.connect("doctree-resolved", make_editable)
