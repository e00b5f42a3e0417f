"""The algebra's core as a page of the book, in which each function can be linked to."""

import ast

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from .folding import listing
from .npm import ROOT


class Source(SphinxDirective):
    """One module of `mplib.algebra`. Its function f has the label MODULE-f."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        name = self.arguments[0]
        path = ROOT / "mplib" / "algebra" / f"{name}.py"
        code = path.read_text(encoding="utf-8")
        starts = {0: "top"}
        for node in ast.parse(code).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name[0] != "_":
                first = min(each.lineno for each in (node, *node.decorator_list))
                label = node.name.lower().replace("_", "-")
                if label not in starts.values():  # labels know no case
                    starts[first - 1] = label
        if self.env.app.builder.format != "html":  # in print, every link leads to the file's name
            labels = "".join(f"({name}-{label})=\n" for label in starts.values())
            return self.parse_text_to_nodes(f"{labels}See `mplib/algebra/{name}.py`.")
        lines, parts = code.split("\n"), list[nodes.Node]()
        for start, end in zip(starts, [*list(starts)[1:], None], strict=True):
            html = listing("\n".join(lines[start:end]).strip("\n"), folds=False)
            parts += self.parse_text_to_nodes(f"({name}-{starts[start]})=")
            parts.append(
                nodes.container("", nodes.raw("", html, format="html"), classes=["ps-source"])
            )
        return parts


def setup(app: Sphinx) -> None:
    app.add_directive("source", Source)
