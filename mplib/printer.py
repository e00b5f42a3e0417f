"""A Python formula in LaTeX, with its terms in the order in which they are written."""

import ast
import re
from collections.abc import Callable

SIGNS = {ast.Eq: "=", ast.Lt: "<", ast.LtE: r"\le", ast.Gt: ">", ast.GtE: r"\ge"}
# How tightly a formula holds together. It gets brackets where something tighter is needed.
SUM, PRODUCT, ATOM = range(3)


def latex(formula: ast.AST, spell: Callable[[str], str], boxed: ast.AST | None = None) -> str:
    """`spell` gives the LaTeX of a name. One part of the formula may be put in a box."""

    def write(node: ast.AST, needed: int = SUM) -> str:
        text, tightness = bare(node)
        if tightness < needed:
            text = f"({text})"
        if node is not boxed:
            return text
        box = rf"\boxed{{{text}}}"
        return rf"\mathrel{{{box}}}" if isinstance(node, ast.cmpop) else box

    def bare(node: ast.AST) -> tuple[str, int]:
        match node:
            case ast.Compare(left, signs, sides):
                pairs = zip(signs, sides, strict=True)
                return write(left) + "".join(f" {write(a)} {write(b)}" for a, b in pairs), SUM
            case ast.cmpop():
                return SIGNS[type(node)], ATOM
            case ast.BinOp(left, ast.Add(), right):
                return f"{write(left)} + {write(right)}", SUM
            case ast.BinOp(left, ast.Sub(), right):
                return f"{write(left)} - {write(right, PRODUCT)}", SUM
            case ast.UnaryOp(ast.USub(), operand):
                return f"-{write(operand, PRODUCT)}", SUM
            case ast.BinOp(left, ast.Mult(), right):
                return _times(write(left, PRODUCT), write(right, PRODUCT)), PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                return rf"\frac{{{write(left)}}}{{{write(right)}}}", PRODUCT
            case ast.BinOp(left, ast.Pow(), right):
                return f"{write(left, ATOM)}^{{{write(right)}}}", PRODUCT
            case ast.Call(ast.Name("max" | "Max"), terms):
                return rf"\max\left({', '.join(map(write, terms))}\right)", PRODUCT
            case ast.Call(ast.Name("sqrt"), [radicand]):
                return rf"\sqrt{{{write(radicand)}}}", PRODUCT
            case ast.Tuple(items):
                return f"({', '.join(map(write, items))})", ATOM
            case ast.Name(name):
                return spell(name), ATOM
            case ast.Constant(int(number)):
                return str(number), ATOM
        raise ValueError(f"cannot typeset {ast.unparse(node)}")

    return write(formula)


def _times(left: str, right: str) -> str:
    """With no dot, 2·3 would read as 23, and 2·(1/2) as two and a half."""
    needs_dot = re.match(r"(\\boxed\{)?(\d|\\frac)", right)
    return rf"{left} \cdot {right}" if needs_dot else f"{left} {right}"
