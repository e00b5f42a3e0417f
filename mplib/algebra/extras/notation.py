"""Vectors and matrices written out, as Python and as LaTeX. Large ones show only their ends."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from ..scalars import Scalar, is_eps, latex

MOST, ENDS = 30, 3


def source(value: Scalar) -> str:
    """An entry as it would be typed."""
    if type(value) is Fraction:
        return f"'{value}'"
    return "EPS" if is_eps(value) else str(value)


def shortened(items: Sequence[Any], write: Callable[[Any], str], gap: str) -> list[str]:
    if len(items) <= MOST:
        return list(map(write, items))
    return [*map(write, items[:ENDS]), gap, *map(write, items[-ENDS:])]


def source_table(rows: Sequence[Sequence[Scalar]]) -> str:
    def line(row: Sequence[Scalar]) -> str:
        return f"[{', '.join(shortened(row, source, '...'))}]"

    return f"[{', '.join(shortened(rows, line, '...'))}]"


def latex_table(rows: Sequence[Sequence[Scalar]]) -> str:
    def line(row: Sequence[Scalar]) -> str:
        return " & ".join(shortened(row, latex, r"\cdots"))

    first = rows[0] if len(rows) else ()
    gap = " & ".join(shortened(first, lambda _: r"\vdots", r"\ddots"))
    body = r" \\[2pt] ".join(shortened(rows, line, gap))
    shape = rf"_{{{len(rows)} \times {len(first)}}}" if max(len(rows), len(first)) > MOST else ""
    return rf"$\displaystyle \left(\begin{{matrix}} {body} \end{{matrix}}\right){shape}$"
