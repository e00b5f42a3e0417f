"""What a reader's code prints and displays, as blocks for the page to set."""

import contextlib
import io
from collections.abc import Callable
from numbers import Real
from typing import Any

from mplib import Matrix, Vector
from mplib.algebra.extras.report import Reported
from mplib.algebra.scalars import is_symbolic
from mplib.buses.derivation import Derived
from mplib.buses.labelled import WaitMatrix
from mplib.views.pens import svg
from mplib.views.sentences import Prose
from mplib.views.typeset import Typeset, latex

from .paragraphs import paragraphs

MOST_OUTPUT = 20_000  # characters of a cell
MOST_FIGURES, MOST_ROWS, MOST_COLUMNS = 20, 45, 14
Block = list[Any]  # one of the kinds in blocks.js, and its content


class Output(io.TextIOBase):
    def __init__(self, hear: Callable[[Block], None] | None = None) -> None:
        self.hear = hear  # gets each block at once, since the code may never end
        self.blocks: list[Block] = []
        self.room = MOST_OUTPUT

    def add(self, kind: str, content: Any) -> None:
        if kind == "table" and (len(content) > MOST_ROWS or len(content[0]) > MOST_COLUMNS):
            self.add(kind, [row[:MOST_COLUMNS] for row in content[:MOST_ROWS]])
            shape = f"{len(content) - 1} rows and {len(content[0])} columns"
            return self.add("words", f"That is only the start of a table of {shape}.")
        if self.room <= 0:
            return
        size = MOST_OUTPUT // MOST_FIGURES if kind == "figure" else len(str(content))
        if size >= self.room:
            start = "" if kind == "figure" else str(content)[: self.room]
            kind, content = "text", f"{start}\n… and the rest is not shown."
        self.room -= size
        if self.hear:
            self.hear([kind, content])
        if kind == "text" and self.blocks and self.blocks[-1][0] == "text":
            self.blocks[-1][1] += content
        else:
            self.blocks.append([kind, content])

    def write(self, text: str) -> int:
        if text:
            self.add("text", text)
        return len(text)

    def display(self, *values: Any) -> None:
        for value in values:
            for block in _blocks(value):
                self.add(*block)


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _is_vector(row: Any) -> bool:
    if not isinstance(row, tuple | list) or hasattr(row, "_fields") or not 0 < len(row) <= 60:
        return False
    return all(_is_number(entry) or hasattr(entry, "as_expr") for entry in row)


def _of_report(value: Reported) -> list[Block]:
    report = value.report()
    blocks: list[Block] = [["facts", report.facts]]
    for title, head, rows, footnote in report.tables:
        cells = [[("words", words) for words in row] for row in (head, *rows)]
        blocks += [["title", title], ["table", cells]]
        if footnote:
            blocks.append(["words", footnote])
    return blocks


def _blocks(value: Any) -> list[Block]:
    if isinstance(value, Prose):
        return paragraphs(value.markdown)
    return _of_report(value) if isinstance(value, Reported) else [_block(value)]


def _block(value: Any) -> Block:
    if isinstance(value, svg.Figure):
        return ["figure", value.html]
    if isinstance(value, Typeset):
        return ["table", value.cells] if value.cells else ["latex", value.markdown.strip("$")]
    if isinstance(value, WaitMatrix | Derived):
        return ["latex", value.latex]
    if _is_vector(value) and not isinstance(value, Vector):
        return ["latex", rf"\left({latex(value)}\right)"]
    if isinstance(value, tuple | list) and value and all(map(_is_vector, value)):
        with contextlib.suppress(ValueError):
            value = Matrix(value)
    if _is_number(value) and len(str(value)) < 80:
        return ["latex", latex(value)]
    is_ours_or_sympys = isinstance(value, Matrix | Vector) or is_symbolic(value)
    if is_ours_or_sympys and not isinstance(value, type) and (formula := value._repr_latex_()):
        return ["latex", formula.strip("$")]
    return ["text", f"{value}\n" if isinstance(value, str) else f"{value!r}\n"]
