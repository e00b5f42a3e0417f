"""The waiting times for all T1, r, n and l, derived from the rules and from nothing else.

The earliest timetable is x(k) = k·T1 + ⌊k/(l + 1)⌋·hold. The passengers on J2 fall into a few
groups that wait alike. Each step is checked with sympy, and a wrong one raises Undecided.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

import sympy

from mplib.buses import P1, P2, Routes, boarding_waits, transit_waits

from .evidence import Undecided, Values, follows
from .regions import d, e, g, piece, region, u

LAG_RANGES = {"S1": "l ≤ n", "S2": "l > n", "S3": "l ≤ n", "S4": "l > n"}
BEST_LAGS = {"S1": "l = n", "S2": "l = n + 1", "S3": "l = n", "S4": "l = n + 1"}


class Group(NamedTuple):
    """Passengers on consecutive departures, who leave again `steps` departures later."""

    size: Any
    steps: Any
    holds: Any  # how many held departures come up to and including the one they catch
    catch_the_held_bus: bool = False


def _require(*facts: tuple[Any, str, Any]) -> None:
    for fact in facts:
        if not follows(*fact):
            raise Undecided("a step of the derivation fails: {} {} {}".format(*fact))


def hold(rule: str, at: Values) -> Any:
    """The hold in the earliest timetable.

    By induction on k: x(k) meets both terms of (12) or (17), and equals one of them.
    """
    t1, lag = at["T1"], at["l"] + 1
    span = t1 + at["T2"] if rule in ("S1", "S2") else lag * t1 + at["r"]
    extra = 0 if rule == "S2" else sympy.expand(span - lag * t1)
    _require((extra, "≥", 0), (lag * t1 + extra, "≥", span))
    return extra


def _change(at: Values, held: Any, groups: list[Group]) -> Any:
    """The mean wait on J2 to change back to R1, once each group is shown to catch the first bus."""
    t1, lag = at["T1"], at["l"] + 1
    first, total = 0, 0
    for size, steps, holds, catch_the_held_bus in groups:
        wait, start = steps * t1 + holds * held - (t1 + at["T2"]), holds * lag
        if held != 0:
            _require((start, "≤", first + steps), (first + size + steps, "≤", start + lag))
        if catch_the_held_bus:
            _require((size, "=", 1), (first + steps, "=", start))
        # The bus before has gone if the wait is shorter than the gap before this one.
        _require((size, "≥", 0), (wait, "≥", 0), (wait, "<", t1 + held * int(catch_the_held_bus)))
        first, total = first + size, total + size * wait
    _require((first, "=", lag))
    return sympy.sympify(total) / lag


def _groups(rule: str, at: Values) -> list[Group] | None:
    n, l = at["n"], at["l"]
    if rule == "S1" or (rule == "S3" and l == n):
        return [Group(l + 1, l + 1, 1)]
    if at["r"] == 0:
        return [Group(l + 1, n + 1, 0)]
    if rule == "S2":
        return [Group(l + 1, n + 2, 0)]
    if rule == "S4":
        return [Group(l - n - 1, n + 2, 0), Group(1, n + 2, 1, True), Group(n + 1, n + 1, 1)]
    return None  # S3 has no single formula: see no_earlier_bus


def _with_waits(rule: str, at: Values, groups: list[Group] | None) -> Values:
    held, lag = hold(rule, at), at["l"] + 1
    # A period has l headways of T1 and one of T1 + hold, and boarding costs half of each.
    board = (at["l"] * at["T1"] + (at["T1"] + held)) / (2 * lag)
    change = groups and _change(at, held, groups)
    return named(rule, at, (board, board, 0, 0), (held / sympy.sympify(lag), change, board, 0))


def named(rule: str, at: Values, boarding: Any, transit: Any) -> Values:
    """The setting, with the waits under the names that the paper gives them."""
    values, j = dict(at), rule[1]
    for i, (before, during) in enumerate(zip(boarding, transit, strict=True), 1):
        values[f"wb{i}{j}"] = before
        if during is not None:
            values[f"wt{i}{j}"] = during
            values[f"w{i}{j}"] = values[f"wm{i}{j}"] = before + during
    return values


@cache
def derived(rule: str, remainder: str, lag: str) -> list[Values]:
    return [_with_waits(rule, at, _groups(rule, at)) for at in region(remainder, lag)]


@cache
def no_earlier_bus() -> list[Values]:
    """S3 wherever (⌈n/(l + 1)⌉ − 1)·r < T1.

    Write n + 1 = q(l + 1) + s with 1 ≤ s ≤ l + 1. In n + 1 departures, s passengers see q + 1
    holds and the others q. The condition is (q − 1)·r < T1 if s = 1, and q·r < T1 otherwise.
    """
    q, extra = 1 + d, sympy.Symbol("f", integer=True, nonnegative=True)
    found = derived("S3", "r = 0", "l ≤ n") + derived("S3", "r > 0", "l = n")  # q = 0
    for s, t1 in ((1, (q - 1) * u + g), (2 + extra, q * u + g)):
        at = piece(t1, u, q * (s + e) + s - 1, s - 1 + e)
        steps = at["n"] + 1
        groups = [Group(e, steps, q), Group(1, steps, q + 1, True), Group(s - 1, steps, q + 1)]
        found.append(_with_waits("S3", at, [group for group in groups if group.size != 0]))
    return found


def _grid() -> Iterator[tuple[Routes, int]]:
    for laps in (1, 2, 3, 5, 8, 60):
        edges = Routes(3, 3 * laps)
        for rest in (1, 0, 2, Fraction(1, 7), edges.r_c, edges.r_s, Fraction(299, 100)):
            for lag in sorted({0, 1, 2, 3, laps - 1, laps, laps + 1, laps + 2, 2 * laps + 3}):
                yield Routes(3, 3 * laps + rest), lag


@cache
def simulated() -> dict[str, list[Values]]:
    """The second road: passengers followed through actual timetables, small settings first."""
    found: dict[str, list[Values]] = {rule: [] for rule in LAG_RANGES}
    for routes, lag in dict.fromkeys(_grid()):
        at = piece(routes.t1, routes.r, Fraction(routes.n), Fraction(lag))
        for rule in (P1(routes, lag), P2(routes, lag)):
            found[rule.name].append(named(rule.name, at, boarding_waits(rule), transit_waits(rule)))
    return found
