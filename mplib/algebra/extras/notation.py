"""Numbers, circuits, vectors and matrices written out. Large ones show only their ends."""

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

from ..scalars import Scalar, exact, is_eps, is_symbolic, text

MOST, ENDS = 30, 3
ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;"})


def escape(words: str) -> str:
    """As `html.escape`, whose module would add 37 KB of entities to every reader's download."""
    return words.translate(ENTITIES)


# A reader who writes her laps as decimals is answered in decimals, where a few are enough.
_IN_DECIMALS: ContextVar[bool] = ContextVar("in_decimals")


@contextmanager
def in_decimals(is_wanted: bool) -> Iterator[None]:
    before = _IN_DECIMALS.set(is_wanted)
    try:
        yield
    finally:
        _IN_DECIMALS.reset(before)


def spelt(value: Scalar) -> str:
    """As `text`, but 7.3 and not 73/10 within `in_decimals`, or if a notebook's laps are so."""
    is_short = type(value) is Fraction and 10**4 % value.denominator == 0
    is_wanted = is_short and _IN_DECIMALS.get(_notebook_has_decimals())
    return readable(value) if is_wanted else text(value)


def _notebook_has_decimals() -> bool:
    """A table is given only Fractions, so it asks the `Routes` among a notebook's variables."""
    names = vars(sys.modules["__main__"])
    # IPython keeps old outputs under names such as _7.
    own = [names[name] for name in list(names) if name[0] != "_"] if "get_ipython" in names else []
    return any(hasattr(type(value), "is_in_decimals") and value.is_in_decimals for value in own)


def source(value: Scalar) -> str:
    """An entry as it would be typed."""
    if type(value) is Fraction:
        return f"'{value}'"
    return "EPS" if is_eps(value) else str(value)


def latex(value: Scalar) -> str:
    if is_eps(value):
        return r"\varepsilon"
    if getattr(value, "is_Rational", False) and "." in spelt(exact(value)):  # one of sympy's
        return spelt(exact(value))
    if is_symbolic(value):
        import sympy

        return str(sympy.latex(value))
    if isinstance(value, Fraction) and "/" in spelt(value):
        sign = "-" if value < 0 else ""
        return rf"{sign}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"
    return spelt(value)


def readable(value: Scalar) -> str:
    """A number for a report: its decimal if that ends soon, or else a rounded one.

    The exact value comes too, where it is short.

    >>> readable(Fraction(1523491, 5000)), readable(Fraction(143, 3))
    ('304.6982', '143/3 ≈ 47.667')
    >>> readable(Fraction(1523491, 7000))
    '≈ 217.642'
    """
    if type(value) is not Fraction or value.denominator == 1:
        return text(value)
    top, bottom = value.as_integer_ratio()
    whole_digits = Decimal(abs(top) // bottom).adjusted() + 1
    if 10**9 % bottom == 0:
        return f"{Context(prec=whole_digits + 9).divide(top, bottom):f}"
    rounded = Context(prec=whole_digits + 3).divide(top, bottom)
    shown = re.sub(r"(\.\d+?)0+$", r"\1", f"{rounded:g}")
    is_short = bottom < 1000 and abs(top) < 100_000
    return f"{value} ≈ {shown}" if is_short else f"≈ {shown}"


def several(count: int | str, noun: str) -> str:
    """Such as "1 arc", "2,000 arcs" or "0.5 seconds"."""
    shown = count if isinstance(count, str) else f"{count:,}"
    return f"{shown} {noun}" if shown == "1" else f"{shown} {noun}s"


def tour(nodes: Sequence[object], most: int | None = 12) -> str:
    """A circuit in words, closed, and with at most `most` nodes named."""
    names = [str(node) for node in nodes]
    if most and len(names) > most:
        names[most - 1 : -1] = ["…"]
    return " → ".join(names + names[:1])


def shortened(items: Sequence[Any], write: Callable[[Any], str], gap: str) -> list[str]:
    if len(items) <= MOST:
        return list(map(write, items))
    return [*map(write, items[:ENDS]), gap, *map(write, items[-ENDS:])]


def vector_source(vector: Sequence[Scalar]) -> str:
    entries = ", ".join(shortened(vector, source, "..."))
    if len(vector) > MOST:
        return f"<Vector of {len(vector)}: {entries}>"
    return f"Vector(({entries}{',' if len(vector) == 1 else ''}))"


def matrix_source(rows: Sequence[Sequence[Scalar]]) -> str:
    def line(row: Sequence[Scalar]) -> str:
        return f"[{', '.join(shortened(row, source, '...'))}]"

    entries = f"[{', '.join(shortened(rows, line, '...'))}]"
    if max(len(rows), len(rows[0])) > MOST:
        return f"<Matrix of {len(rows)}×{len(rows[0])}: {entries}>"
    return f"Matrix({entries})"


def matrix_latex(rows: Sequence[Sequence[Scalar]]) -> str:
    def line(row: Sequence[Scalar]) -> str:
        return " & ".join(shortened(row, latex, r"\cdots"))

    first = rows[0] if len(rows) else ()
    gap = " & ".join(shortened(first, lambda _: r"\vdots", r"\ddots"))
    body = r" \\[2pt] ".join(shortened(rows, line, gap))
    shape = rf"_{{{len(rows)} \times {len(first)}}}" if max(len(rows), len(first)) > MOST else ""
    return rf"$\displaystyle \left(\begin{{matrix}} {body} \end{{matrix}}\right){shape}$"
