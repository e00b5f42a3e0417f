"""Equations and tables for notebooks, as Markdown, which Jupyter, the site and the PDF all set."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from mplib.algebra import Vector
from mplib.algebra.extras.foreign import is_frame
from mplib.algebra.extras.notation import latex as latex_of_scalar
from mplib.algebra.scalars import text

MARKDOWN = re.compile(r"[\\`*_\[\]<>|$&~#]")


@dataclass(frozen=True, repr=False)
class Typeset:
    """What `equation` and `table` give."""

    markdown: str
    plain: str
    # Of a table: rows of ("words", text) and ("math", LaTeX), for a host that has no Markdown.
    cells: tuple[tuple[tuple[str, str], ...], ...] = ()
    values: tuple[tuple[Any, ...], ...] = field(default=(), compare=False)  # as they were given

    def _repr_markdown_(self) -> str:
        # JupyterLab takes two escaped dollars for a formula, unless a tag stands between them.
        def guarded(found: re.Match[str]) -> str:
            return r"<span>\$</span>" if found[0] == r"\$" else found[0]

        return re.sub(r"\\.|\$\$?(?:\\.|[^$\\])+\$\$?", guarded, self.markdown)

    def __repr__(self) -> str:
        return self.plain

    @property
    def latex(self) -> str:
        """The formula, or the table as an array, to go between dollars."""
        if not self.cells:
            return self.markdown.removeprefix("$$").removesuffix("$$")
        head, *rows = (
            " & ".join(content if kind == "math" else latex_text(content) for kind, content in row)
            for row in self.cells
        )
        columns, body = "l" * len(self.cells[0]), r" \\ ".join(rows)
        return rf"\begin{{array}}{{{columns}}} {head} \\ \hline {body} \end{{array}}"

    def to_pandas(self) -> Any:
        """The table as a DataFrame, with fractions as floats."""
        import pandas

        def entry(value: Any) -> Any:
            if type(value) in (tuple, list):
                return tuple(map(entry, value))
            is_formula = isinstance(value, Typeset)
            return str(value) if is_formula else float(value) if type(value) is Fraction else value

        if not self.values:
            raise ValueError("only what `table` gives has rows for pandas")
        head, *rows = self.values
        return pandas.DataFrame(list(map(entry, rows)), columns=list(map(plain, head)))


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


def latex_text(words: str) -> str:
    """Words for the inside of a formula."""
    named = {"\\": "textbackslash{}", "^": "textasciicircum{}", "~": "textasciitilde{}"}
    escaped = re.sub(r"[\\^~$&#%_{}]", lambda sign: "\\" + named.get(sign[0], sign[0]), words)
    return rf"\text{{{escaped}}}" if words else ""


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
        return "math", latex(value)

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
    return Typeset("\n".join(markdown), in_plain, cells, tuple(map(tuple, lines)))
