"""Run a notebook's cells as Jupyter's "Run All" does, but with no kernel to wait for."""

import ast
import contextlib
import io

from IPython.core.formatters import DisplayFormatter


def run_all(cells, kinds=None, names=None):
    """The outputs of each code cell, as a notebook stores them. An error is raised."""
    names, found = names or {"__name__": "__main__"}, []
    for cell in cells:
        body, place = ast.parse("".join(cell["source"])).body, f"<cell {cell['id']}>"
        last = (
            body.pop().value if isinstance(body[-1], ast.Expr) else ast.parse("None").body[0].value
        )
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(compile(ast.Module(body, []), place, "exec"), names)
            value = eval(compile(ast.Expression(last), place, "eval"), names)
        found.append([{"text": printed.getvalue()}] if printed.getvalue() else [])
        if value is not None:
            found[-1].append({"data": DisplayFormatter().format(value, include=kinds)[0]})
    return found


def said(outputs):
    texts = (each.get("text") or each["data"]["text/plain"] for each in outputs)
    return "".join(map("".join, texts))
