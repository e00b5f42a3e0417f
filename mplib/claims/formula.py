"""Printed formulas are written as Python comparisons. This module reads and evaluates them."""

import ast
import operator
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache
from typing import Any

from .proofs.prover import greatest

Values = Mapping[str, Any]

ARITHMETIC: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
}
SIGNS: dict[type, str] = {ast.Eq: "=", ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}


@cache
def parts(text: str) -> tuple[ast.Compare, ...]:
    """The comparisons in a formula. Semicolons divide them."""
    found = []
    for part in text.split(";"):
        node = ast.parse(part.strip(), mode="eval").body
        if not isinstance(node, ast.Compare):
            raise ValueError(f"each part of a formula must be a comparison: {text}")
        found.append(node)
    return tuple(found)


def comparisons(text: str, names: Values) -> list[tuple[Any, str, Any]]:
    """Each (left, sign, right), with the names given these values."""
    found = []
    for node in parts(text):
        sides = [_value(side, names) for side in (node.left, *node.comparators)]
        found += [(sides[i], SIGNS[type(op)], sides[i + 1]) for i, op in enumerate(node.ops)]
    return found


def value(text: str, names: Values) -> Any:
    return _value(ast.parse(text, mode="eval").body, names)


def names_in(text: str) -> set[str]:
    return {node.id for node in _nodes(text) if isinstance(node, ast.Name)} - {"max"}


def divisors(text: str, names: Values) -> Iterator[Any]:
    """All that the formula divides by. They are read from the text, before anything cancels."""
    for node in _nodes(text):
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
            yield _value(node.right, names)


def _nodes(text: str) -> Iterator[ast.AST]:
    for part in parts(text):
        yield from ast.walk(part)


def _value(node: ast.expr, names: Values) -> Any:
    match node:
        case ast.Constant(int(number)):
            return Fraction(number)
        case ast.Name(name):
            return Fraction(names[name]) if isinstance(names[name], int) else names[name]
        case ast.BinOp(left, ast.Div(), right):
            if (divisor := _value(right, names)) == 0:
                raise ZeroDivisionError("the formula divides by 0")
            return _value(left, names) / divisor
        case ast.BinOp(base, ast.Pow(), ast.Constant(int(exponent))):
            return _value(base, names) ** exponent
        case ast.BinOp(left, op, right) if type(op) in ARITHMETIC:
            return ARITHMETIC[type(op)](_value(left, names), _value(right, names))
        case ast.Tuple(items):
            return tuple(_value(item, names) for item in items)
        case ast.Call(ast.Name("max"), items):
            return greatest(_value(item, names) for item in items)
    raise ValueError(f"cannot evaluate {ast.unparse(node)}")
