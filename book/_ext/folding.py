"""Keep in view the code that does the mathematics, and fold imports and formatting."""

import ast

from docutils import nodes
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer
from sphinx.application import Sphinx

from .blocks import of_class

FORMATTING_NAMES = {"head", "printed", "rows", "shown"}
FORMATTING_CALLS = ("table(", "equation(")


def _is_folded(node: ast.AST) -> bool:
    match node:
        case ast.Import() | ast.ImportFrom():
            return True
        case ast.Assign([ast.Name(name)]):
            return name in FORMATTING_NAMES
        case ast.Expr(call):
            return ast.unparse(call).startswith(FORMATTING_CALLS)
    return False


def in_view(code: str) -> list[bool]:
    """For each line, whether it shows while the code is folded."""
    lines = code.split("\n")
    shows = [bool(line.strip()) for line in lines]
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.stmt) and _is_folded(node):
            first = node.lineno - 1
            while first and lines[first - 1].lstrip().startswith("#"):
                first -= 1
            shows[first : node.end_lineno] = [False] * len(shows[first : node.end_lineno])
    for i, line in enumerate(lines):  # one blank line parts what remains
        above = [lines[j] for j in range(i) if shows[j]]
        if not line.strip() and above and above[-1].strip() and any(shows[i:]):
            shows[i] = True
    return shows


def listing(code: str, folds: bool = True) -> str:
    shows = in_view(code) if folds else [True] * len(code.split("\n"))
    lines = highlight(code, PythonLexer(), HtmlFormatter(nowrap=True)).splitlines()
    spans = []
    for source, line, is_shown in zip(code.split("\n"), lines, shows, strict=True):
        # A line that wraps goes on further in than it began.
        hang = f'style="--hang:{len(source) - len(source.lstrip()) + 3}ch"'
        kind = "" if is_shown else ' class="ps-folded"'
        spans.append(f"<span {hang}{kind}>{line}\n</span>")
    return f'<pre class="ps-code" translate="no">{"".join(spans)}</pre>'


def fold(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for part in of_class(doctree, "cell_input"):
        code = part.astext().strip()
        part.children = []
        if app.builder.format == "html":
            part += nodes.raw("", listing(code), format="html")
            continue
        lines = zip(code.split("\n"), in_view(code), strict=True)
        kept = "\n".join(line for line, is_shown in lines if is_shown)
        part += nodes.literal_block(kept, kept, language="python")


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", fold, priority=450)
