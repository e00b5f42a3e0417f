"""Code that a reader can run in the page: a chapter's cells, "Try it", and the ledger's button."""

import json
from html import escape
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from .blocks import of_class, surround
from .in_browser import runner
from .outputs import WITHOUT_SCRIPTS

STATUS = '<p class="ps-status" role="status">{}</p>'
TEXTAREA = 'autocapitalize="off" autocomplete="off" autocorrect="off" spellcheck="false"'


def raw(html: str) -> nodes.raw:
    return nodes.raw("", html, format="html")


def _buttons(**labels: str) -> str:
    buttons = (
        f'<button type="button" data-action="{action}"{" disabled" if action == "stop" else ""}>'
        f"{words}</button>"
        for action, words in labels.items()
    )
    return f'<div class="ps-buttons">{"".join(buttons)}</div>'


EDITOR = (
    '<template id="ps-editor"><div class="ps ps-editor">'
    f'<textarea aria-label="Python code of this cell" rows="1" {TEXTAREA}></textarea>'
    f"{_buttons(run='Run', stop='Stop', reset='Reset')}{STATUS.format('')}</div></template>"
)
EDIT = '<button type="button" class="ps-edit pst-js-only" data-action="edit">Edit</button>'


def sources(notebook: Path) -> dict[int, str]:
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    return {i: "".join(c["source"]) for i, c in enumerate(cells) if c["cell_type"] == "code"}


def make_editable(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format != "html":
        return
    shown = of_class(doctree, "cell_input")
    for code in shown:
        cell = code.parent
        surround(cell, f'<div data-cell="{cell["cell_index"]}">', "</div>")
        surround(code, "", EDIT)
        if outputs := of_class(cell, "cell_output"):
            surround(outputs[0], '<div data-output aria-live="polite">', "</div>")
        else:
            cell += raw('<div data-output aria-live="polite"></div>')
    if shown:
        # Cells that the page leaves out still define names for those below.
        codes = json.dumps(sources(Path(app.env.doc2path(docname)))).replace("<", "\\u003c")
        doctree += raw(f'{EDITOR}<script type="application/json" id="ps-cells">{codes}</script>')


class TryIt(SphinxDirective):
    """A program that stands alone, already open for editing."""

    required_arguments = 1  # the name that links know the example by
    has_content = True

    def run(self) -> list[nodes.Node]:
        name, code = self.arguments[0], "\n".join(self.content)
        results: list[nodes.Node] = []
        for kind, content in runner.run(runner.Cell(code)):
            if kind == "latex":
                results.append(nodes.math_block(content, content, nowrap=False, number=None))
            elif kind == "text":
                results.append(nodes.literal_block(content, content, language="none"))
            else:
                raise self.error(f"the example {name} gives a {kind}: {content}")
        if self.env.app.builder.format != "html":
            return [nodes.literal_block(code, code, language="python"), *results]
        opening = (
            f'<form data-example="{name}" data-state="static" aria-label="The example {name}">'
            '<div class="ps ps-editor"><fieldset disabled><textarea name="code" '
            f'aria-label="Python code of the example {name}" rows="{len(self.content) + 1}" '
            f"{TEXTAREA}>{escape(code)}</textarea>"
            f"{_buttons(run='Run', stop='Stop', reset='Reset', link='Copy link')}</fieldset>"
            f'{STATUS.format(WITHOUT_SCRIPTS)}</div><div data-output aria-live="polite">'
        )
        return [raw(opening), *results, raw("</div></form>")]


class RunLedger(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        buttons = _buttons(run="Run all the checks in your browser", stop="Stop")
        return [
            raw(
                f'<div class="pst-js-only" data-ledger><div class="ps ps-editor">{buttons}'
                f'{STATUS.format("")}</div><div data-output aria-live="polite"></div></div>'
            )
        ]


def setup(app: Sphinx) -> None:
    app.add_directive("try-it", TryIt)
    app.add_directive("run-ledger", RunLedger)
    app.connect("doctree-resolved", make_editable)
