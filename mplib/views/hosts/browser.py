"""What the site's worker calls. Text goes in and JSON comes out, so no formula is in JavaScript."""

import ast
import contextlib
import io
import json
import traceback
from numbers import Real
from typing import Any

from mplib import Matrix, files

from ..panels import PANELS
from ..typeset import Typeset, latex

MOST_OUTPUT = 20_000
NOT_HERE = {
    "numpy",
    "sympy",
    "matplotlib",
    "ipywidgets",
    "mplib.claims",
    "mplib.views.hosts.jupyter",
}


def respond(name: str, texts: str, changed: str) -> str:
    return json.dumps(PANELS[name].respond(json.loads(texts), changed)._asdict())


def decode(data: Any) -> str:
    """The text of a file that the reader chose."""
    try:
        return json.dumps({"text": files.decode(bytes(data.to_py()))})
    except ValueError as error:
        return json.dumps({"error": str(error)})


class Output(io.TextIOBase):
    """What a reader's program prints and displays, in order, up to a limit."""

    def __init__(self) -> None:
        self.blocks: list[list[str]] = []  # each is a kind (text, latex or error) and its content
        self.room = MOST_OUTPUT

    def add(self, kind: str, content: str) -> None:
        if self.room <= 0:
            return
        if len(content) >= self.room:
            kind, content = "text", content[: self.room] + "\n… and the rest is not shown."
        self.room -= len(content)
        if kind == "text" and self.blocks and self.blocks[-1][0] == "text":
            self.blocks[-1][1] += content
        else:
            self.blocks.append([kind, content])

    def write(self, text: str) -> int:
        self.add("text", text)
        return len(text)

    def display(self, *values: Any) -> None:
        for value in values:
            if formula := _typeset(value):
                self.add("latex", formula)
            else:
                self.add("text", f"{value}\n" if isinstance(value, str) else f"{value!r}\n")


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _typeset(value: Any) -> str | None:
    def is_vector(row: Any) -> bool:
        return isinstance(row, tuple | list) and 0 < len(row) <= 60 and all(map(_is_number, row))

    if isinstance(value, Typeset):
        return value.markdown.strip("$") if value.markdown.startswith("$$") else None
    if is_vector(value):
        return rf"\left({latex(value)}\right)"
    if isinstance(value, tuple | list) and value and all(map(is_vector, value)):
        with contextlib.suppress(ValueError):
            value = Matrix(value)
    is_short = _is_number(value) and len(str(value)) < 80
    is_small = isinstance(value, Matrix) and max(value.shape) <= 30
    return latex(value) if is_short or is_small else None


def _explained(error: BaseException, code: str) -> str:
    """The reader's own line and the cause, without the library's frames."""
    own = [
        n
        for frame, n in traceback.walk_tb(error.__traceback__)
        if frame.f_code.co_filename == "<try it>"
    ]
    number = own[-1] if own else getattr(error, "lineno", None)
    line = "".join(code.split("\n")[number - 1 : number]).strip() if number else ""
    cause = error.msg if isinstance(error, SyntaxError) else str(error)
    if isinstance(error, ModuleNotFoundError) and error.name in NOT_HERE:
        cause = f"{error.name} does not run in the browser. Download a chapter to use it."
    return f"Line {number}: {line}\n" * bool(number) + f"{type(error).__name__}: {cause[:2000]}"


def run(code: str) -> str:
    """Run a reader's program as a notebook would: the value of its last line is displayed."""
    output = Output()
    names = {"__name__": "__main__", "display": output.display}
    try:
        tree = ast.parse(code, "<try it>")
        last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
        with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
            exec(compile(tree, "<try it>", "exec"), names)
            if isinstance(last, ast.Expr):
                value = eval(compile(ast.Expression(last.value), "<try it>", "eval"), names)
                output.display(*[value] * (value is not None))
    except BaseException as error:  # even SystemExit must leave the worker alive
        output.blocks.append(["error", _explained(error, code)])
    return json.dumps(output.blocks)
