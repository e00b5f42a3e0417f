"""Two repairs to how Sphinx sets formulas."""

import re

from docutils import nodes
from sphinx.application import Sphinx


def keep_tags(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    r"""The paper's equation numbers are \tag{…}, which fails inside Sphinx's `split`."""
    if app.builder.name != "latex":
        return
    for block in doctree.findall(nodes.math_block):
        if r"\tag" in (formula := block.astext().strip()):
            block.children, block["nowrap"] = [], True
            block += nodes.Text(f"\\begin{{equation*}}{formula}\\end{{equation*}}")


def keep_punctuation(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """A browser would break the line between a formula and its full stop."""
    if app.builder.format != "html":
        return
    for formula in list(doctree.findall(nodes.math)):
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and (marks := re.match(r"[.,:;?)]+|-th", after)):
            parent, kept = formula.parent, nodes.inline(classes=["ps-together"])
            place = next(i for i, child in enumerate(parent) if child is formula)
            parent[place : place + 2] = [kept, nodes.Text(after[marks.end() :])]
            kept += [formula, nodes.Text(marks[0])]


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", keep_tags)
    app.connect("doctree-resolved", keep_punctuation)
