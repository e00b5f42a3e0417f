"""The waiting times for all T1, r, n and l, read off the proved timetable.

The model is taken on trust: each departure of R1 counts equally, its riders come evenly over the
gap before it, and R2 costs no wait. Every other step is checked, and a wrong one raises Undecided.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import sympy

from ..formula import Values
from .prover import on, require
from .regions import more_lag, more_laps, piece, region, rest, spare
from .timetable import PERIOD, PLACE, Timetable, earliest

LAG_RANGES = {"S1": "l ≤ n", "S2": "l > n", "S3": "l ≤ n", "S4": "l > n"}
BEST_LAGS = {"S1": "l = n", "S2": "l = n + 1", "S3": "l = n", "S4": "l = n + 1"}
WAIT_FOR_R2 = 0  # the paper's definition; simulation.py sees it emerge as δ shrinks


class Group(NamedTuple):
    """Riders on J2 from consecutive departures, who leave again `steps` departures later."""

    size: Any
    steps: Any
    periods: Any  # how many periods on their bus is
    catch_the_held_bus: bool = False


def mean(at: Values, waits: Sequence[tuple[Any, Any]]) -> Any:
    """The mean over one period, from pairs (how many departures, the wait of each)."""
    lag = sympy.sympify(at["l"] + 1)
    require(sum(count for count, _ in waits), "=", lag, "each departure is counted once")
    alike = []
    for count, wait in waits:
        alike.append((count, on({"period": 0, "place": 0}, sympy.sympify(wait))))
        require(count, "≥", 0, "no group has a negative size")
        require(wait, "=", alike[-1][1], "all in a group wait alike, in every period")
    found = sum(count * wait for count, wait in alike) / lag
    balance = sum(count * (wait - found) for count, wait in alike)
    require(balance, "=", 0, "the waits balance about their mean")
    return found


def wait_in_gap(gap: Any) -> Any:
    """The mean wait of riders who come evenly over a gap."""
    length = sympy.Symbol("length", positive=True)
    wait = length / 2
    # Their total wait is an integral: a longer gap adds riders who wait for all of it.
    total = length * wait
    require(total.subs(length, 0), "=", 0, "nobody waits in an empty gap")
    require(total.diff(length), "=", length, "the mean wait in a gap is the integral's")
    return wait.subs(length, gap)


def gaps(timetable: Timetable) -> list[tuple[Any, Any]]:
    """The gaps of one period: l within it, and one that leads to the next."""
    x, l = timetable.leaves, timetable.at["l"]
    return [(l, x(PERIOD, PLACE + 1) - x(PERIOD, PLACE)), (1, x(PERIOD + 1, 0) - x(PERIOD, l))]


def wait_for(caught: Any, before: Any, back: Any) -> Any:
    """The wait of riders who are back at S, once `caught` is shown to be their first bus."""
    require(caught, "≥", back, "the group is back in time")
    require(before, "<", back, "the bus before has gone")
    return caught - back


def wait_to_change(timetable: Timetable, groups: list[Group]) -> Any:
    """The mean wait on J2 for R1, once each group is shown to catch the first bus it can."""
    x, at = timetable.leaves, timetable.at
    first, waits = 0, []
    for size, steps, periods, catch_the_held_bus in groups:
        back = x(PERIOD, first + PLACE) + at["T1"] + WAIT_FOR_R2 + at["T2"]
        period, place = PERIOD + periods, first + steps - periods * (at["l"] + 1)
        if timetable.hold != 0:  # without holds, x1(k) = k·T1 however k is split
            require(place, "≥", 0, "the group's first bus is in that period")
            require(place + size - 1, "≤", at["l"], "the group's last bus is in that period")
        caught, before = x(period, place + PLACE), x(period, place + PLACE - 1)
        if catch_the_held_bus:
            require((size, place), "=", (1, 0), "one departure's riders catch the held bus")
            before -= timetable.hold
        waits.append((size, wait_for(caught, before, back)))
        first += size
    return mean(at, waits)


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
    timetable = earliest(rule, at)
    for_r1 = mean(at, [(count, wait_in_gap(gap)) for count, gap in gaps(timetable)])
    aboard = mean(at, [(count, gap - at["T1"]) for count, gap in gaps(timetable)])
    change = None if groups is None else wait_to_change(timetable, groups)
    waits = {
        1: (for_r1, aboard),
        2: (for_r1, change),
        3: (WAIT_FOR_R2, for_r1 + WAIT_FOR_R2),
        4: (WAIT_FOR_R2, WAIT_FOR_R2),
    }
    return {**at, **named(rule, waits)}


def named(rule: str, waits: dict[int, tuple[Any, Any]]) -> Values:
    """Each journey's waits (to board, in transit), under the names that the paper gives them."""
    values, j = {}, rule[1]
    for i, (boarding, transit) in waits.items():
        values[f"wb{i}{j}"] = boarding
        if transit is not None:
            values[f"wt{i}{j}"] = transit
            values[f"w{i}{j}"] = boarding + transit
    return values


@cache
def derived(rule: str, remainder: str, lag: str) -> list[Values]:
    if remainder == "any":
        return derived(rule, "r > 0", lag) + derived(rule, "r = 0", lag)
    return [_with_waits(rule, at, _groups(rule, at)) for at in region(remainder, lag)]


@cache
def no_earlier_bus() -> list[Values]:
    """S3 wherever (⌈n/(l + 1)⌉ − 1)·r < T1.

    Write n + 1 = holds·(l + 1) + unlucky, with 1 ≤ unlucky ≤ l + 1. In n + 1 departures, the
    unlucky riders see one hold more than the others. The condition is (holds − 1)·r < T1 if
    unlucky = 1, and holds·r < T1 otherwise. No holds at all means l = n.
    """
    found = derived("S3", "r = 0", "l ≤ n") + derived("S3", "r > 0", "l = n")
    holds, lucky = 1 + more_laps, more_lag
    several = 2 + sympy.Symbol("more_unlucky", integer=True, nonnegative=True)
    for unlucky, t1 in ((1, (holds - 1) * rest + spare), (several, holds * rest + spare)):
        steps = holds * (lucky + unlucky) + unlucky
        groups = [Group(lucky, steps, holds), Group(1, steps, holds + 1, True)]
        if unlucky != 1:
            groups.append(Group(unlucky - 1, steps, holds + 1))
        found.append(_with_waits("S3", piece(t1, rest, steps - 1, lucky + unlucky - 1), groups))
    return found
