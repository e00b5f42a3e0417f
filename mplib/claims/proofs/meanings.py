"""What the names of Section 5 mean. A wait has a value only where it has been derived."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache, partial
from typing import Any

import sympy

from mplib.buses import Routes, formulas

from ..formula import Values
from . import derivation, systems
from .evidence import Check, proved
from .prover import Undecided, never_zero, on, require
from .regions import T1, l, n, r, region

RIDERS = sympy.symbols("n1:5", nonnegative=True)
JOURNEYS = RULES = (1, 2, 3, 4)


@cache
def _closed_forms(rule: str, remainder: str) -> Values:
    """The library's formulas for a rule, once they are shown to be what the derivation gives."""
    setting = (rule, T1, r if remainder == "r > 0" else 0, n, l)
    pairs = zip(formulas.boarding(*setting), formulas.transit(*setting), strict=True)
    forms = derivation.named(rule, dict(enumerate(pairs, 1)))
    pieces = derivation.derived(rule, remainder, derivation.LAG_RANGES[rule])
    if (rule, remainder) == ("S3", "r > 0"):
        pieces = pieces + derivation.derived(rule, remainder, "l = n")
    for at in pieces:
        for name in forms.keys() & at.keys():
            require(on(at, forms[name]), "=", at[name], f"the library's {name} is the derived one")
    return forms


def _form(kind: str, i: int, j: int, at: Values) -> Any:
    """A wait in the paper's letters, by a formula that is valid all over this piece."""
    if "l" not in at:
        raise Undecided(f"the wait on J{i} under S{j} depends on l, and this region has none")
    require(at["l"], "≤" if j in (1, 3) else ">", at["n"], f"the rule is S{j} on this region")
    if at["r"] == 0:
        return sympy.sympify(_closed_forms(f"S{j}", "r = 0")[f"{kind}{i}{j}"])
    require(at["r"], ">", 0, "the remainder is positive")
    if (i, j) == (2, 3) and kind != "wb":
        require(at["l"], "=", at["n"], "no earlier bus is caught under S3")
    return sympy.sympify(_closed_forms(f"S{j}", "r > 0")[f"{kind}{i}{j}"])


def wait(kind: str, i: int | str, j: int | str, at: Values) -> Any:
    """An entry of W, W^b, W^t or W^m. An index may be a letter, which the piece gives a value."""
    journey, rule = (at[index] if isinstance(index, str) else index for index in (i, j))
    if kind == "wm":
        kind, at = "w", {**at, "l": at["n"] if rule in (1, 3) else at["n"] + 1}
    return on(at, _form(kind, journey, rule, at))


def total_wait(kind: str, j: int, at: Values) -> Any:
    """Equation (22), times the number of riders, which changes no comparison."""
    return sum(on(at, RIDERS[i - 1]) * wait(kind, i, j, at) for i in JOURNEYS)


def slope(at: Values) -> Any:
    return on(at, _form("w", 2, 4, at).diff(l))


def limit_under_s4(at: Values) -> Any:
    return on(at, sympy.limit(_form("w", at["i"], 4, at), l, sympy.oo))


def _root(line: Any, unknown: Any, at: Values) -> Any:
    """The only value of the unknown at which an expression of degree one in it is 0."""
    gradient = line.diff(unknown)
    if gradient.has(unknown) or not never_zero(on(at, gradient)):
        raise Undecided(f"{line} is not shown to have one root")
    return on(at, -line.subs(unknown, 0) / gradient)


def flat_remainder(at: Values) -> Any:
    """The r at which w24 has slope 0."""
    return _root(_form("w", 2, 4, at).diff(l), r, at)


def tying_remainder(at: Values) -> Any:
    """The r at which S1 and S2 tie on J2."""
    held = _form("w", 2, 1, {**at, "l": at["n"]}).subs(l, n)
    return _root(held - _form("w", 2, 2, {**at, "l": at["n"] + 1}), r, at)


def tying_riders(at: Values) -> Any:
    """The n2 at which S1 and S2 have the same mean wait."""
    return _root(total_wait("wm", 1, at) - total_wait("wm", 2, at), RIDERS[1], at)


MEANINGS: dict[str, Callable[[Values], Any]] = {
    **{
        f"{kind}{i}{j}": partial(wait, kind, i, j)
        for kind in ("w", "wb", "wt", "wm")
        for i in (*JOURNEYS, "i")
        for j in (*RULES, "j")
    },
    **{f"Wbar{j}": partial(total_wait, "wm", j) for j in RULES},
    **{count.name: partial(on, value=count) for count in RIDERS},
    "r_c": lambda at: formulas.r_c(at["T1"], at["n"]),
    "r_s": lambda at: formulas.r_s(at["T1"], at["n"]),
    "theta": lambda at: (at["n"] + 1) / (at["l"] + 1),
    "slope": slope,
    "lim_wi4": limit_under_s4,
    "lambda1": lambda at: systems.cycle_time(f"S{at['j']}", at),
}


def holds(
    remainder: str = "any",
    lag: str = "n ≥ 1",
    journeys: tuple[int, ...] = (),
    **meanings: Callable[[Values], Any],
) -> Check:
    """A proof with the names of Section 5. The index i runs over `journeys`."""

    def pieces() -> list[Values]:
        if not journeys:
            return region(remainder, lag)
        return [{**at, "i": i} for at in region(remainder, lag) for i in journeys]

    return proved(pieces, **MEANINGS | meanings)


def every_rule() -> Iterator[Values]:
    """The index j runs over the rules, each with all its values of l."""
    for j in RULES:
        for at in region("any", derivation.LAG_RANGES[f"S{j}"]):
            yield {**at, "j": j}


def beyond_threshold() -> Iterator[Values]:
    """All r < r_s, and all n2 that satisfy (27). At r = 0 its right side is 0."""
    for at in region("r < r_s"):
        least = 0 if at["r"] == 0 else tying_riders(at)
        yield {**at, "n2": least + sympy.Symbol("excess", positive=True)}


def chance_if_uniform(at: Values) -> Any:
    """For given T1 and n, the share of [0, T1) that lies below r_s."""
    return formulas.r_s(at["T1"], at["n"]) / at["T1"]


def two_point_chances() -> Iterator[Values]:
    """T1 = 10, and T2 is one of two values, with equal chances."""
    for times in ((11, 12), (18, 19)):
        below = sum(Routes(10, t2).r < Routes(10, t2).r_s for t2 in times)
        yield {"T1": 10, "T2": "{}` or `{}".format(*times), "chance": Fraction(below, len(times))}
