"""Equations and tables for notebooks, as Markdown, which Jupyter, the site and the PDF all set."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from mplib.algebra.scalars import latex as latex_of_scalar
from mplib.algebra.scalars import text


@dataclass(frozen=True, repr=False)
class Typeset:
    markdown: str
    plain: str

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.plain


def latex(value: Any) -> str:
    if hasattr(value, "tolist") and len(value.shape) == 2:  # ours, sympy's or numpy's
        rows = r" \\[5pt] ".join(" & ".join(map(latex, row)) for row in value.tolist())
        return rf"\left(\begin{{matrix}} {rows} \end{{matrix}}\right)"
    if isinstance(value, tuple | list):
        return r",\ ".join(map(latex, value))
    return latex_of_scalar(value)


def plain(value: Any) -> str:
    return ", ".join(map(plain, value)) if isinstance(value, tuple | list) else text(value)


def equation(*parts: Any) -> Typeset:
    r"""One displayed formula. Strings are LaTeX; numbers, matrices and symbols are typeset.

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

    def cell(value: Any) -> str:
        if isinstance(value, Typeset):
            return rf"$\displaystyle {value.markdown.strip('$')}$"
        if isinstance(value, str):
            return re.sub(r"([\\`*_\[\]<>|$&~#])", r"\\\1", " ".join(value.split()))
        return rf"$\displaystyle {latex(value)}$"

    lines = [list(head), *map(list, rows)]
    if uneven := [line for line in lines if len(line) != len(head)]:
        raise ValueError(f"the head has {len(head)} cells, but a row has {len(uneven[0])}")
    markdown = [f"| {' | '.join(map(cell, line))} |" for line in lines]
    markdown.insert(1, "|" + ":--|" * len(head))
    return Typeset("\n".join(markdown), "\n".join(" | ".join(map(plain, line)) for line in lines))
