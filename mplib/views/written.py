"""Formulas as a person would arrange them, checked against the ones that sympy derived."""

import ast
import re
import warnings
from collections import defaultdict
from collections.abc import Iterable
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


def _sum(total: Any) -> str:
    """What is added, then what is taken away, and a bare number last: 3*n - 2*l + 1."""
    terms = total.as_ordered_terms()
    terms.sort(key=lambda term: (term.is_number, term.could_extract_minus_sign()))
    return _joined(map(str, terms))


def _joined(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace("+ -", "- ")


def _arranged(formula: Any, apart: Any = 0) -> str:
    """One fraction, in which whole numbers such as n count the other symbols: (n + 1)*T1 + r."""
    import sympy

    top, bottom = sympy.fraction(sympy.cancel(formula))
    if bottom.is_number:
        return _sum(sympy.expand(top / bottom))
    if apart:
        return _joined([str(apart), _arranged(formula - apart)])
    times = [symbol for symbol in top.free_symbols if not symbol.is_integer]
    counts: dict[Any, Any] = defaultdict(int)
    for term in sympy.Add.make_args(top):
        count, time = term.as_independent(*times, as_Add=False)
        counts[time] += count
    terms = []
    for time, count in sorted(counts.items(), key=lambda item: str(item[0])):
        if not count.is_Add or time == 1:
            terms.append(_sum(count * time))
        elif all(each.could_extract_minus_sign() for each in count.args):
            terms.append(f"-({_sum(-count)})*{time}")
        else:
            terms.append(f"({_sum(count)})*{time}")
    return f"({_joined(terms)})/({sympy.factor(bottom)})"


def written(derived: Any, text: str = "...", **meanings: Any) -> Written:
    """A sympy formula or matrix as a person would write it, for `equation` and `table`.

    With no `text`, each entry becomes one fraction, with its whole-number symbols in brackets.
    With a text such as ``"T1/2 + ..."``, that term is first set apart from each such fraction.

    Or give the whole text, in Python, and a matrix column by column, one column to a line.
    `meanings` defines any name that the formula does not have. If the text is not equal to the
    formula, there is a warning, ``.agrees`` is false, and the formula is shown as sympy has it.

    >>> import sympy
    >>> r, n = sympy.Symbol("r"), sympy.Symbol("n", integer=True)
    >>> print(written(r + r / (n + 1)), "or", written(r + r / (n + 1), "r + ..."))
    (n + 2) * r / (n + 1) or r + r / (n + 1)
    """
    import sympy

    wanted = derived if hasattr(derived, "shape") else sympy.Matrix([derived])
    names = {symbol.name: symbol for symbol in wanted.free_symbols} | meanings
    if lead := re.fullmatch(r"(?:(.*)\+ *)?\.\.\.", text.strip()):
        if wanted.has(sympy.Float) or not all(x.is_rational_function() for x in wanted):
            return Written(True, latex(derived), str(derived))
        apart = sympy.sympify(lead[1] or 0, names)
        text = "\n".join(", ".join(_arranged(x, apart) for x in c) for c in wanted.T.tolist())
    columns = [ast.parse(f"[{line}]", mode="eval").body for line in text.strip().splitlines()]
    rows = list(zip(*(c.elts for c in columns if isinstance(c, ast.List)), strict=True))
    given = sympy.Matrix([[sympy.sympify(ast.unparse(x), names) for x in row] for row in rows])
    if difference := _difference(given, wanted):
        warnings.warn(f"{difference}, so the formula is shown as sympy has it", stacklevel=2)
        return Written(False, latex(derived), str(derived))
    lines = r" \\[13pt] ".join(" & ".join(map(_set, row)) for row in rows)
    if wanted is derived:
        lines = rf"\left(\begin{{matrix}} {lines} \end{{matrix}}\right)"
    return Written(True, lines, "; ".join(", ".join(map(ast.unparse, row)) for row in rows))


def _difference(given: Any, wanted: Any) -> str:
    if given.shape != wanted.shape:
        return f"the text has the shape {given.shape}, but the formula has {wanted.shape}"
    for mine, right in zip(given, wanted, strict=True):
        if (mine - right).cancel():
            return f"the text has {mine} where the formula has {right}"
    return ""
