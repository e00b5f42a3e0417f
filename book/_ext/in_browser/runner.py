"""Run a reader's code as a notebook would, and put what goes wrong in plain words.

Each run starts afresh, with what it needs from the cells above. So no run depends on an earlier
one, and stopping the interpreter loses nothing.
"""

import ast
import contextlib
import io
import traceback
from collections.abc import Sequence
from typing import Any, NamedTuple

from mplib.views.typeset import plain

from .needs import needed
from .output import Block, Output

NEED_THE_NOTEBOOK = {"IPython", "ipywidgets", "matplotlib", "numpy", "pandas", "scipy"}
THIS_CELL = "<cell>"


class Cell(NamedTuple):
    code: str
    original: str = ""  # as the book has it


class _Checks(ast.NodeTransformer):
    """Send the book's own assertions to `__check__`, so that one which fails ends nothing."""

    def __init__(self, original: str) -> None:
        nodes = ast.walk(ast.parse(original))
        self.own = {ast.dump(node) for node in nodes if isinstance(node, ast.Assert)}

    def visit_Assert(self, node: ast.Assert) -> ast.AST:
        if ast.dump(node) not in self.own:
            return node
        test, line = node.test, ast.Constant(node.lineno)
        sides = [test]
        if isinstance(test, ast.Compare) and all(isinstance(op, ast.Eq) for op in test.ops):
            sides = [test.left, *test.comparators]
        call = ast.Call(ast.Name("__check__", ast.Load()), [line, *sides], [])
        return ast.fix_missing_locations(ast.copy_location(ast.Expr(call), node))


def _line(code: str, number: int) -> str:
    return "".join(code.split("\n")[number - 1 : number]).strip()


def _short(value: Any) -> str:
    words = plain(value)
    return words if len(words) <= 60 else f"{words[:59]}…"


def _broken_check(code: str, number: int, sides: Sequence[Any]) -> str:
    checks = (node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Assert))
    test = next(node.test for node in checks if node.lineno == number)
    claim = " ".join((ast.get_source_segment(code, test) or "").split())
    found = f" Now it finds {' against '.join(map(_short, sides))}." if len(sides) > 1 else ""
    return (
        f"Line {number} checks what the text says of the book's own numbers, and with your edit "
        f"it no longer holds: “{claim}”.{found} The cell ran on all the same."
    )


def _cause(error: BaseException) -> str:
    if isinstance(error, ModuleNotFoundError):
        package = (error.name or "").partition(".")[0]
        if package in NEED_THE_NOTEBOOK:
            return f"{package} does not run in the browser. It needs the notebook."
    if isinstance(error, AssertionError):
        return f"This assertion is false, so the cell stopped here. {error}".strip()
    words = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {words[:2000]}"


def _explained(error: BaseException, sources: dict[str, str]) -> str:
    """The reader's own line and the cause, without the library's frames."""
    frames = traceback.walk_tb(error.__traceback__)
    places = [(f.f_code.co_filename, n) for f, n in frames if f.f_code.co_filename in sources]
    if isinstance(error, SyntaxError) and error.filename in sources and error.lineno:
        places.append((error.filename, error.lineno))
    if not places:
        return _cause(error)
    name, number = places[-1]
    where = f"Line {number}" if name == THIS_CELL else f"Line {number} of a cell above"
    return f"{where}: {_line(sources[name], number)}\n{_cause(error)}"


def _prepare(above: dict[str, Cell], body: list[ast.stmt], names: dict[str, Any]) -> None:
    """Define what `body` takes from the cells above, in silence."""
    homes, kept = dict[ast.stmt, str](), list(body)
    for name, cell in above.items():
        statements = _Checks(cell.original).visit(ast.parse(cell.code, name)).body
        homes |= dict.fromkeys(statements, name)
        # There is no telling what a reader's own code changes, so all of it runs.
        kept += statements if cell.code != cell.original else []
    names["__check__"] = names["display"] = lambda *_: None
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        for statement in needed([*homes, *body], kept):
            if statement in homes:
                exec(compile(ast.Module([statement], []), homes[statement], "exec"), names)


def run(cell: Cell, above: Sequence[Cell] = ()) -> list[Block]:
    """What the cell prints and displays, ending with the value of its last line."""
    output, notes = Output(), dict[int, str]()
    names: dict[str, Any] = {"__name__": "__main__"}
    earlier = {f"<above {i}>": each for i, each in enumerate(above)}

    def check(number: int, *sides: Any) -> None:
        holds = all(side == sides[0] for side in sides[1:]) if sides[1:] else sides[0]
        if not holds:
            notes.setdefault(number, _broken_check(cell.code, number, sides))

    try:
        body = _Checks(cell.original).visit(ast.parse(cell.code, THIS_CELL)).body
        _prepare(earlier, body, names)
        names |= {"__check__": check, "display": output.display}
        last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
        with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
            exec(compile(ast.Module(body, []), THIS_CELL, "exec"), names)
            if last:
                value = eval(compile(ast.Expression(last.value), THIS_CELL, "eval"), names)
                if value is not None:
                    output.display(value)
    except BaseException as error:  # even SystemExit must leave the worker alive
        sources = {name: each.code for name, each in {**earlier, THIS_CELL: cell}.items()}
        output.blocks.append(["error", _explained(error, sources)])
    return output.blocks + [["note", note] for note in notes.values()]
