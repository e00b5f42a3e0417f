"""The prover. It knows one trick: a polynomial with no minus sign is not negative.

It may fail to prove what is true. It must never prove what is false.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

import sympy

from mplib.algebra.scalars import EPS, is_eps

# What a difference may be known to be, for each sign that is to be proved.
ENOUGH = {"=": {"="}, ">": {">"}, "<": {"<"}, "≥": {"=", ">", "≥"}, "≤": {"=", "<", "≤"}}
OPPOSITE = {"=": "=", ">": "<", "<": ">", "≥": "≤", "≤": "≥", "unknown": "unknown"}


class Undecided(Exception):
    """There is neither a proof nor a counterexample."""


def follows(left: Any, sign: str, right: Any) -> bool:
    """Whether both sides are defined, and compare so, for all values of their symbols."""
    if isinstance(left, tuple) or isinstance(right, tuple):
        if sign != "=" or type(left) is not type(right) or len(left) != len(right):
            return False
        return all(follows(a, "=", b) for a, b in zip(left, right, strict=True))
    if is_eps(left) or is_eps(right):
        return is_eps(left) and is_eps(right) and "=" in ENOUGH[sign]
    left, right = sympy.sympify(left), sympy.sympify(right)
    return _is_defined(left) and _is_defined(right) and _sign(left - right) in ENOUGH[sign]


def require(left: Any, sign: str, right: Any, step: str) -> None:
    """One step of a derivation, which goes no further unless it is proved."""
    if not follows(left, sign, right):
        raise Undecided(f"it is not shown that {step}")


def never_zero(value: Any) -> bool:
    return follows(value, ">", 0) or follows(value, "<", 0)


def greatest(values: Iterable[Any]) -> Any:
    """The value that is proved to be the maximum, or else the maximum left as it stands."""
    finite = [value for value in values if not is_eps(value)]
    for value in finite:
        if all(follows(value, "≥", other) for other in finite):
            return value
    return sympy.Max(*finite, evaluate=False) if finite else EPS


def on(piece: Mapping[str, Any], value: Any) -> Any:
    """An expression in T1, r, n and l, rewritten in the parameters of one piece."""
    if not isinstance(value, sympy.Basic):
        return value
    if isinstance(value, sympy.Max):
        return greatest(on(piece, term) for term in value.args)
    # Substituting may cancel a divisor, so each is looked at first.
    if not all(never_zero(on(piece, divisor)) for divisor in _divisors(value)):
        raise Undecided(f"{value} may divide by 0")
    return value.xreplace({s: sympy.sympify(piece.get(s.name, s)) for s in value.free_symbols})


def _divisors(value: Any) -> list[Any]:
    return [power.base for power in value.atoms(sympy.Pow) if not power.exp.is_positive]


@cache
def _is_defined(value: Any) -> bool:
    if value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        return False
    return all(map(never_zero, _divisors(value)))


@cache
def _ring(symbols: frozenset[Any]) -> Any:
    return sympy.QQ.poly_ring(*sorted(symbols, key=str) or [sympy.Dummy()]).ring


@cache
def _sign(value: Any) -> str:
    """How a value compares with 0."""
    try:  # polynomials of a ring cancel many times faster than sympy.cancel does
        above, below = map(_ring(frozenset(value.free_symbols)).from_expr, value.as_numer_denom())
    except ValueError:  # not a ratio of polynomials, such as a maximum that stays undecided
        return "unknown"
    top, bottom = map(_sign_of_polynomial, above.cancel(below))
    return {">": top, "<": OPPOSITE[top]}.get(bottom, "unknown")


def _sign_of_polynomial(polynomial: Any) -> str:
    coefficients = polynomial.coeffs()
    if not coefficients:
        return "="
    if max(coefficients) < 0:
        return OPPOSITE[_sign_of_polynomial(-polynomial)]
    terms = [
        [symbol for symbol, power in zip(polynomial.ring.symbols, powers, strict=True) if power]
        for powers in polynomial.monoms()
    ]
    if min(coefficients) < 0 or not all(s.is_nonnegative for term in terms for s in term):
        return "unknown"
    return ">" if any(all(s.is_positive for s in term) for term in terms) else "≥"
