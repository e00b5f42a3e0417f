"""Repairs to how Sphinx sets formulas, and a form of Section 5's matrices that fits a phone."""

import re

from docutils import nodes
from sphinx.application import Sphinx

from .blocks import of_class

PHONE = 34  # the width of a phone, in the units of `_width`
_MATRIX = re.compile(r"(.*)\\left\(\\begin\{matrix\}(.*)\\end\{matrix\}\\right\)(.*)", re.S)


def keep_tags(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    r"""The paper's equation numbers are \tag{…}, which fails inside the `split` of Sphinx's PDF."""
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


def _width(latex: str) -> float:
    """Roughly, in letters: a fraction is as wide as its wider line, and a sign takes two."""
    latex = re.sub(r"_\{\w\}|_\w|\\[,;]|\s", "", latex)
    latex = re.sub(r"\\d?frac\{([^{}]*)\}\{([^{}]*)\}", lambda f: max(f[1], f[2], key=len), latex)
    return len(latex) + 1.2 * len(re.findall("[-+]", latex))


def in_blocks(formula: str) -> list[str]:
    """A matrix of journeys by rules as several tables, of two columns each if they fit."""
    found = _MATRIX.fullmatch(formula)
    assert found, f"not a matrix: {formula}"
    rows = [row.split("&") for row in re.split(r"\\\\(?:\[\w+\])?", found[2])]
    widths = [max(map(_width, column)) + 2 for column in zip(*rows, strict=True)]
    groups = []
    for j in range(0, len(widths), 2):  # the two rules of P1, and then those of P2
        groups += [[j, j + 1]] if widths[j] + widths[j + 1] <= PHONE else [[j], [j + 1]]
    blocks = [rf"{found[1].strip(' =')} \text{{, rule by rule:}} {found[3]}"]
    for group in groups:
        head = "".join(f"& S_{j + 1}" for j in group)
        lines = (f"J_{i} & {' & '.join(row[j] for j in group)}" for i, row in enumerate(rows, 1))
        body = r" \\[13pt] ".join(lines)
        table = rf"{{c|{'c' * len(group)}}} {head} \\ \hline \\[-8pt] {body}"
        blocks.append(rf"\begin{{array}}{table} \end{{array}}")
    return blocks


def fit_matrices(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for cell in of_class(doctree, "tag_by-rule"):
        (matrix,) = cell.findall(nodes.math_block)
        wide = nodes.container(classes=["ps-wide-form"])
        matrix.parent.replace(matrix, wide)
        wide += matrix
        if app.builder.format == "html":
            blocks = (nodes.math_block(b, b, number=None) for b in in_blocks(matrix.astext()))
            wide.parent += nodes.container("", *blocks, classes=["ps-narrow-form"])


def setup(app: Sphinx) -> None:
    for repair in (keep_tags, keep_punctuation, fit_matrices):
        app.connect("doctree-resolved", repair)
