"""The earliest timetable of each rule, for all T1, r, n and l: a guess, proved by induction."""

from typing import Any, NamedTuple

import sympy

from ..formula import Values
from .prover import Undecided, follows, require

PERIOD = sympy.Symbol("period", integer=True, nonnegative=True)
PLACE = sympy.Symbol("place", integer=True, nonnegative=True)


class Timetable(NamedTuple):
    """Departures come in periods of l + 1, and the first of each period has been held."""

    at: Values
    hold: Any

    def leaves(self, period: Any, place: Any) -> Any:
        """x1(k), where k = period·(l + 1) + place and 0 ≤ place ≤ l."""
        return (period * (self.at["l"] + 1) + place) * self.at["T1"] + period * self.hold


def span(rule: str, at: Values) -> Any:
    """The weight on x1(k − (l + 1)): that of (12) for S1 and S2, and of (17) for S3 and S4."""
    if rule in ("S1", "S2"):
        return at["T1"] + at["T2"]
    return at["r"] + (at["l"] + 1) * at["T1"]


def guessed_hold(rule: str, at: Values) -> Any:
    return {"S1": (at["n"] - at["l"]) * at["T1"] + at["r"], "S2": 0}.get(rule, at["r"])


def earliest(rule: str, at: Values) -> Timetable:
    """The timetable, once it is shown to obey x1(k) = max(x1(k − 1) + T1, x1(k − l − 1) + span).

    The recurrence has one solution with x1(0) = 0 and nothing before. The four cases cover every k.
    """
    timetable = Timetable(at, guessed_hold(rule, at))
    x, t1, lagged = timetable.leaves, at["T1"], span(rule, at)
    _is_greatest(x(0, 0), [0], "the first departure")
    _is_greatest(x(0, PLACE + 1), [x(0, PLACE) + t1], "the rest of the first period")
    _is_greatest(
        x(PERIOD + 1, 0),
        [x(PERIOD, at["l"]) + t1, x(PERIOD, 0) + lagged],
        "the start of a later period",
    )
    _is_greatest(
        x(PERIOD + 1, PLACE + 1),
        [x(PERIOD + 1, PLACE) + t1, x(PERIOD, PLACE + 1) + lagged],
        "the rest of a later period",
    )
    return timetable


def _is_greatest(time: Any, terms: list[Any], case: str) -> None:
    for term in terms:
        require(time, "≥", term, f"{case} is as late as the rule demands")
    if not any(follows(time, "=", term) for term in terms):
        raise Undecided(f"it is not shown that {case} is as early as the rule allows")


def share_held(rule: str, at: Values) -> Any:
    """The share of departures that stand at S after their lap."""
    hold = earliest(rule, at).hold
    if follows(hold, "=", 0):
        return 0
    require(hold, ">", 0, "a bus is held")
    return 1 / sympy.sympify(at["l"] + 1)


def share_of_slots_lost(at: Values) -> Any:
    """With no holds, buses leave at T1, 2·T1, …, (n + 1)·T1. How many of these does S1 lose?"""
    x, slots = earliest("S1", at).leaves, at["n"] + 1
    require(x(0, PLACE), "=", PLACE * at["T1"], "the first l departures keep their slots")
    require(x(1, 0), ">", slots * at["T1"], "the next one comes after the last slot")
    return (slots - at["l"]) / slots
