"""The ways to check a formula: prove it for all values, compute it, or try it on a sample."""

import operator
from collections.abc import Callable, Iterable
from itertools import product
from typing import Any, NamedTuple

from mplib.algebra.scalars import text

from .. import formula
from ..formula import Values
from .prover import Undecided, follows, never_zero, on

TESTS = {"=": operator.eq, "<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
# What a counterexample is told by.
SETTINGS = ("A", "a", "T1", "T2", "r", "n", "l", "m", "i", "j", "n1", "n2", "n3", "R1", "R2")
PROVED = "proved with sympy"


class Finding(NamedTuple):
    holds: bool
    detail: str  # the evidence in words if it holds, and otherwise a counterexample
    kind: str = ""  # of the evidence


Check = Callable[[str], Finding]
Cases = Callable[[], Iterable[Values]]


def proved(region: Iterable[Values] | Cases, **meanings: Callable[[Values], Any]) -> Check:
    """Prove the formula on each piece of a region. `meanings` give its other names, by piece."""
    pieces = region if callable(region) else list(region).copy

    def check(printed: str) -> Finding:
        names, count = formula.names_in(printed), 0
        for piece in pieces():
            values = {**piece, **{name: meanings[name](piece) for name in names & set(meanings)}}
            if unknown := names - set(values):
                raise Undecided(f"nothing is derived about {min(unknown)} on this region")
            if not _is_proved(printed, values):
                return Finding(False, _search(printed, values))
            count += 1
        if not count:
            raise Undecided("the region is empty")
        return Finding(True, PROVED, "proved")

    return check


def computed(values: Callable[[], Values]) -> Check:
    """For a statement about particular numbers, which exact arithmetic settles."""

    def check(printed: str) -> Finding:
        found = _counterexample(printed, values())
        return Finding(False, found) if found else Finding(True, "computed exactly", "computed")

    return check


def sampled(samples: Cases, what: str) -> Check:
    """Try the formula on each sample. This is a test, and no proof.

    A sample that only approaches a limit says how close it must be, under the name "tolerance".
    """

    def check(printed: str) -> Finding:
        count = 0
        for values in samples():
            if found := _counterexample(printed, values):
                return Finding(False, found)
            count += 1
        if not count:
            raise Undecided("the sample is empty")
        return Finding(True, f"tested on {count} {what}", "tested")

    return check


def both(proof: Check, test: Check, is_test_plainer: bool = True) -> Check:
    """If both fail, the counterexample is the plainer one."""

    def check(printed: str) -> Finding:
        if not (tested := test(printed)).holds and is_test_plainer:
            return tested
        if not (found := proof(printed)).holds or found.kind == "definition":
            return found
        return (
            found._replace(detail=f"{found.detail}, and {tested.detail}")
            if tested.holds
            else tested
        )

    return check


def by_definition(inner: Check) -> Check:
    """For a statement that only repeats a definition. It is still checked, but proves nothing."""

    def check(printed: str) -> Finding:
        if not (found := inner(printed)).holds:
            return found
        how = found.detail.replace(PROVED, "computed with symbols")
        return Finding(True, f"{how}; it holds by definition", "definition")

    return check


def _is_proved(printed: str, values: Values) -> bool:
    try:
        if not all(map(never_zero, formula.divisors(printed, values))):
            return False
        return all(follows(*each) for each in formula.comparisons(printed, values))
    except ZeroDivisionError:
        return False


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


def _counterexample(printed: str, values: Values) -> str | None:
    if not (fault := _fault(printed, values)):
        return None
    setting = ", ".join(f"`{name} = {_shown(values[name])}`" for name in SETTINGS if name in values)
    return f"with {setting}, {fault}" if setting else fault


def _fault(printed: str, values: Values) -> str | None:
    try:
        comparisons = formula.comparisons(printed, values)
    except ZeroDivisionError:
        return "it divides by 0"
    for left, sign, right in comparisons:
        if TESTS[sign](left, right):
            continue
        if sign != "=":
            return f"it would say `{_shown(left)} {sign} {_shown(right)}`"
        if "tolerance" not in values or abs(left - right) > values["tolerance"]:
            return f"the true value is `{_shown(left)}`, and the paper's `{_shown(right)}`"
    return None


def _shown(value: Any) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(_shown, value))})"
    return text(value).replace("ε", "−∞")
