"""Printed formulas, written as Python comparisons: one text to evaluate, typeset and quote."""

import ast
import operator
import re
from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import Any

from mplib.algebra.scalars import oplus

ARITHMETIC: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
SIGNS: dict[type, str] = {ast.Eq: "=", ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}
# A pattern for a name, then how it is written in plain text and in LaTeX.
SPELLINGS = (
    (r"w([btm])(\d\d)", r"w^\1_\2", r"w^\1_{\2}"),
    (r"Wbar(\d)", r"W̄\1", r"\\overline{W_\1}"),
    (r"lambda_?(\d?)", r"λ\1", r"\\lambda_{\1}"),
    (r"([Tanwx])(\d+)", r"\1\2", r"\1_{\2}"),
    (r"slope", "dw24/dl", r"\\frac{dw_{24}}{dl}"),
    (r"delta", "δ", r"\\delta"),
    (r"theta", "θ", r"\\theta"),
    (r"eps", "−∞", r"-\\infty"),
    (r"(\w|r_[cs])", r"\1", r"\1"),
)


@cache
def parts(text: str) -> tuple[ast.Compare, ...]:
    """The comparisons in a formula. Semicolons divide them."""
    found = tuple(ast.parse(part.strip(), mode="eval").body for part in text.split(";"))
    if not all(isinstance(node, ast.Compare) for node in found):
        raise ValueError(f"each part of a formula must be a comparison: {text}")
    return found  # type: ignore[return-value]


def comparisons(text: str, names: Mapping[str, Any]) -> list[tuple[Any, str, Any]]:
    """Each (left, sign, right), with the names given these values."""
    found = []
    for node in parts(text):
        sides = [_value(side, names) for side in (node.left, *node.comparators)]
        found += [(sides[i], SIGNS[type(op)], sides[i + 1]) for i, op in enumerate(node.ops)]
    return found


def value(text: str, names: Mapping[str, Any]) -> Any:
    return _value(ast.parse(text, mode="eval").body, names)


def names_in(text: str) -> list[str]:
    return list(dict.fromkeys(re.findall(r"[A-Za-z]\w*\b(?!\()", text)))


def _value(node: ast.expr, names: Mapping[str, Any]) -> Any:
    match node:
        case ast.Constant(int(number)):
            return Fraction(number)
        case ast.Name(name):
            return names[name]
        case ast.BinOp(left, op, right):
            return ARITHMETIC[type(op)](_value(left, names), _value(right, names))
        case ast.Tuple(items):
            return tuple(_value(item, names) for item in items)
        case ast.Call(ast.Name("max"), items):
            return oplus(_value(item, names) for item in items)
    raise ValueError(f"cannot evaluate {ast.unparse(node)}")


def spelled(name: str, in_latex: bool = False) -> str:
    for pattern, *forms in SPELLINGS:
        if match := re.fullmatch(pattern, name):
            return match.expand(forms[in_latex])
    words = name.replace("_", " ")
    return rf"\text{{{words}}}" if in_latex else words


def plain(text: str) -> str:
    text = re.sub(r"[A-Za-z]\w*", lambda name: spelled(name[0]), text)
    signs = {"==": "=", "<=": "≤", ">=": "≥", "**": "^", "*": "·", "-": "−"}
    return re.sub(r"[=<>]=|\*\*?|-", lambda sign: signs[sign[0]], text)


def latex(text: str) -> str:
    """Each part in dollar signs of its own, so that a line can break between them."""
    return "; ".join(f"${_latex(node)}$" for node in parts(text))


def _latex(node: ast.expr, is_factor: bool = False) -> str:
    match node:
        case ast.Compare(left, ops, rest):
            signs = [SIGNS[type(op)].replace("≤", r"\le").replace("≥", r"\ge") for op in ops]
            pairs = zip(signs, rest, strict=True)
            return _latex(left) + "".join(f" {sign} {_latex(side)}" for sign, side in pairs)
        case ast.BinOp(left, ast.Div(), right):
            return rf"\frac{{{_latex(left)}}}{{{_latex(right)}}}"
        case ast.BinOp(left, ast.Pow(), right):
            return f"{_latex(left, True)}^{{{_latex(right)}}}"
        case ast.BinOp(left, ast.Mult(), right):
            return rf"{_latex(left, True)}\,{_latex(right, True)}"
        case ast.BinOp(left, op, right):
            is_minus = isinstance(op, ast.Sub)
            terms = f"{_latex(left)} {'-' if is_minus else '+'} {_latex(right, is_minus)}"
            return f"({terms})" if is_factor else terms
        case ast.Call(_, items) | ast.Tuple(items):
            return r"\max" * isinstance(node, ast.Call) + f"({', '.join(map(_latex, items))})"
    return spelled(node.id, True) if isinstance(node, ast.Name) else ast.unparse(node)
