"""Equations and tables for notebooks, as Markdown, which Jupyter, the site and the PDF all set."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from mplib.algebra import Vector
from mplib.algebra.extras.foreign import is_frame
from mplib.algebra.extras.notation import latex as latex_of_scalar
from mplib.algebra.scalars import text

MARKDOWN = re.compile(r"[\\`*_\[\]<>|$&~#]")


@dataclass(frozen=True, repr=False)
class Typeset:
    markdown: str
    plain: str
    # Of a table: rows of ("words", text) and ("math", LaTeX), for a host that has no Markdown.
    cells: tuple[tuple[tuple[str, str], ...], ...] = ()

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.plain


def latex(value: Any) -> str:
    if isinstance(getattr(value, "latex", None), str):  # it is arranged already
        return str(value.latex)
    if isinstance(value, Vector):
        return _bracketed([entry] for entry in value)
    if hasattr(value, "tolist") and getattr(value, "shape", ())[1:]:  # ours, sympy's or numpy's
        return _bracketed(value.tolist())
    if _is_matrix(value):
        return _bracketed(value)
    if isinstance(value, tuple | list):
        return r",\ ".join(f"({latex(x)})" if type(x) in (tuple, list) else latex(x) for x in value)
    return latex_of_scalar(value)


def _is_matrix(value: Any) -> bool:
    """Whether it is rows of one length, as nested tuples or lists."""
    if not isinstance(value, tuple | list) or any(type(row) not in (tuple, list) for row in value):
        return False
    return len({len(row) for row in value}) == 1


def _bracketed(rows: Iterable[Iterable[Any]]) -> str:
    body = r" \\[5pt] ".join(" & ".join(map(latex, row)) for row in rows)
    return rf"\left(\begin{{matrix}} {body} \end{{matrix}}\right)"


def plain(value: Any) -> str:
    if not isinstance(value, tuple | list):
        return text(value)
    return ("; " if _is_matrix(value) else ", ").join(map(plain, value))


def equation(*parts: Any) -> Typeset:
    r"""One displayed formula. Strings are LaTeX; numbers, matrices and symbols are typeset.

    A tuple or a list is a list of values, and nested ones are the rows of a matrix.

    >>> from fractions import Fraction
    >>> print(equation(r"\lambda =", Fraction(9, 2)).markdown)
    $$\lambda = \frac{9}{2}$$
    """
    body = " ".join(part if isinstance(part, str) else latex(part) for part in parts)
    return Typeset(f"$${body}$$", " ".join(map(plain, parts)))


def table(head: Sequence[Any], rows: Iterable[Sequence[Any]]) -> Typeset:
    """A table. Strings stay plain text, and everything else is typeset.

    >>> table(["bus", "leaves"], [["R1", (0, 3, 6)]])
    bus | leaves
    R1 | 0, 3, 6
    """

    def cell(value: Any) -> tuple[str, str]:
        if isinstance(value, str):
            return "words", " ".join(value.split())
        formula = value.markdown.strip("$") if isinstance(value, Typeset) else latex(value)
        return "math", formula

    def marked_down(kind: str, content: str) -> str:
        return f"${content}$" if kind == "math" else MARKDOWN.sub(r"\\\g<0>", content)

    if is_frame(rows):
        raise ValueError("give the rows as lists: write frame.itertuples(index=False)")
    try:
        lines = [list(head), *map(list, rows)]
    except TypeError:
        raise ValueError('give a head and a list of rows, as in table(["x"], [[1], [2]])') from None
    if uneven := [line for line in lines if len(line) != len(lines[0])]:
        raise ValueError(f"the head has {len(lines[0])} cells, but a row has {len(uneven[0])}")
    cells = tuple(tuple(map(cell, line)) for line in lines)
    markdown = [f"| {' | '.join(marked_down(*each) for each in row)} |" for row in cells]
    markdown.insert(1, "|" + ":--|" * len(lines[0]))
    in_plain = "\n".join(" | ".join(map(plain, line)) for line in lines)
    return Typeset("\n".join(markdown), in_plain, cells)
