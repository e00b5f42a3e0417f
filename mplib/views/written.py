"""Formulas as a person would arrange them, checked against the ones that sympy derived."""

import ast
import re
from dataclasses import dataclass
from typing import Any

from mplib import printer

from .typeset import latex


@dataclass(frozen=True)
class Written:
    agrees: bool
    latex: str
    text: str

    def __str__(self) -> str:
        return self.text


def _spell(name: str) -> str:
    import sympy

    return re.sub(r"_\{(\w)\}", r"_\1", sympy.latex(sympy.Symbol(name)))


def _set(node: ast.expr) -> str:
    return printer.latex(node, _spell).replace(r"\frac", r"\dfrac")


def written(derived: Any, text: str, **meanings: Any) -> Written:
    """A sympy formula or matrix in the order of `text`, for `equation` and `table`.

    The text is Python, with a matrix given column by column, one column to a line. `meanings`
    defines any name that the formula does not have. If the text is not equal to the formula,
    ``.agrees`` is false, and the formula is shown as sympy has it.

    >>> import sympy
    >>> r, n = sympy.symbols("r n")
    >>> print(written(r + n * r, "(n + 1)*r").latex, written(r, "2*r").agrees)
    (n + 1) r False
    """
    import sympy

    columns = [ast.parse(f"[{line}]", mode="eval").body for line in text.strip().splitlines()]
    rows = list(zip(*(c.elts for c in columns if isinstance(c, ast.List)), strict=True))
    wanted = derived if hasattr(derived, "shape") else sympy.Matrix([derived])
    names = {symbol.name: symbol for symbol in wanted.free_symbols} | meanings
    given = sympy.Matrix([[sympy.sympify(ast.unparse(x), names) for x in row] for row in rows])
    if given.shape != wanted.shape or any(map(sympy.cancel, given - wanted)):
        return Written(False, latex(derived), str(derived))
    lines = r" \\[13pt] ".join(" & ".join(map(_set, row)) for row in rows)
    if wanted is derived:
        lines = rf"\left(\begin{{matrix}} {lines} \end{{matrix}}\right)"
    return Written(True, lines, "; ".join(", ".join(map(ast.unparse, row)) for row in rows))
