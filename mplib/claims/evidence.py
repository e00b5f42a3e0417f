"""Three ways to check a formula: prove it for all values, compute it, or try it on a sample."""

import operator
from collections.abc import Callable, Iterable, Mapping
from itertools import product
from typing import Any, NamedTuple

import sympy

from mplib.algebra.scalars import oplus, text

from . import formula

Values = Mapping[str, Any]
TESTS = {"=": operator.eq, "<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
SETTINGS = ("A", "a", "T1", "T2", "r", "n", "l", "m", "n1", "n2", "n3")


class Finding(NamedTuple):
    holds: bool
    detail: str  # the kind of evidence if it holds, and otherwise a counterexample


Check = Callable[[str], Finding]


class Undecided(Exception):
    """There is neither a proof nor a counterexample."""


def _counterexample(printed: str, values: Values) -> str | None:
    def shown(value: Any) -> str:
        return f"({', '.join(map(text, value))})" if isinstance(value, tuple) else text(value)

    for left, sign, right in formula.comparisons(printed, values):
        if not TESTS[sign](left, right):
            setting = ", ".join(
                f"{name} = {shown(values[name])}" for name in SETTINGS if name in values
            )
            wording = (
                "the true value is {0}, and the printed one {2}"
                if sign == "="
                else "it would say {} {} {}"
            )
            reading = wording.format(shown(left), sign, shown(right))
            return f"with {setting}, {reading}" if setting else reading
    return None


def sampled(samples: Callable[[], Iterable[Values]], what: str) -> Check:
    """Try the formula on each sample. This is a test, and no proof."""

    def check(printed: str) -> Finding:
        count = 0
        for values in samples():
            if found := _counterexample(printed, values):
                return Finding(False, found)
            count += 1
        if not count:
            raise Undecided("the sample is empty")
        return Finding(True, f"tested on {count} {what}")

    return check


def computed(values: Callable[[], Values]) -> Check:
    """For a statement about particular numbers, which exact arithmetic settles."""

    def check(printed: str) -> Finding:
        found = _counterexample(printed, values())
        return Finding(not found, found or "computed exactly")

    return check


def proved(region: Iterable[Values] | Callable[[], Iterable[Values]], **meanings: Any) -> Check:
    """Prove the formula on each piece of a region. `meanings` say what its other names stand for.

    A piece gives T1, r, n and l in terms of free parameters that are never negative. A difference
    is then positive if its numerator and denominator expand into positive terms.
    """

    def check(printed: str) -> Finding:
        wanted = {k: v for k, v in meanings.items() if k in formula.names_in(printed)}
        wanted = {k: v() if callable(v) else v for k, v in wanted.items()}
        for piece in region() if callable(region) else region:
            values = {**piece, **{name: on(piece, value) for name, value in wanted.items()}}
            if not all(follows(*each) for each in formula.comparisons(printed, values)):
                return Finding(False, _search(printed, values))
        return Finding(True, "proved with sympy")

    return check


def both(proof: Check, test: Check) -> Check:
    """The test comes first, because its counterexamples are the plainer."""

    def check(printed: str) -> Finding:
        if not (tested := test(printed)).holds:
            return tested
        found = proof(printed)
        return Finding(True, f"{found.detail}, and {tested.detail}") if found.holds else found

    return check


def on(piece: Values, value: Any) -> Any:
    """An expression in T1, r, n and l, rewritten in the parameters of one piece."""
    if not isinstance(value, sympy.Basic):
        return value
    if isinstance(value, sympy.Max):
        return oplus(on(piece, term) for term in value.args)
    return value.xreplace({s: sympy.sympify(piece.get(s.name, s)) for s in value.free_symbols})


def follows(left: Any, sign: str, right: Any) -> bool:
    if isinstance(left, tuple):
        pairs = zip(left, right, strict=False)
        return len(left) == len(right) and all(follows(a, sign, b) for a, b in pairs)
    if left == right:
        return sign in "=≤≥"
    difference = sympy.sympify(right - left if sign in "<≤" else left - right)
    # A field of rational functions cancels several times faster than sympy.cancel does.
    field = sympy.QQ.frac_field(*difference.free_symbols or [sympy.Dummy()]).field
    try:
        quotient = field.from_expr(difference)
    except ValueError:  # not a rational function, such as a maximum that stays undecided
        return False
    top, bottom = quotient.numer.as_expr(), quotient.denom.as_expr()
    if sign == "=" or top == 0:
        return top == 0 and sign in "=≤≥"
    top, bottom = (-top, -bottom) if bottom.is_negative else (top, bottom)
    return bool(bottom.is_positive and (top.is_positive if sign in "<>" else top.is_nonnegative))


def _search(printed: str, values: Values) -> str:
    """A counterexample among small values of the parameters."""
    needed = {k: v for k, v in values.items() if k in (*SETTINGS, *formula.names_in(printed))}
    symbols = {s for value in needed.values() for s in getattr(value, "free_symbols", ())}
    free = sorted(symbols, key=str)
    for numbers in product(*((1, 2, 3) if s.is_positive else (0, 1, 2) for s in free)):
        point = {s.name: number for s, number in zip(free, numbers, strict=True)}
        if found := _counterexample(printed, {k: on(point, v) for k, v in needed.items()}):
            return found
    raise Undecided("sympy finds neither a proof nor a small counterexample")
