"""Waiting times found by following passengers through the timetable. No closed form is used."""

from bisect import bisect_left
from fractions import Fraction
from typing import NamedTuple

from mplib.algebra.scalars import quoted

from .rules import Rule, choice

ARRIVALS = ("per-departure", "random")
Waits = tuple[Fraction, Fraction, Fraction, Fraction]


class Journey(NamedTuple):
    """What happens to the passengers who take one departure on R1."""

    leaves: Fraction
    """When they leave S."""
    headway: Fraction
    """The gap before that departure, in which they gathered."""
    hold: Fraction
    """How long their bus stands at S after its lap. Riders on J1 sit this out."""
    back: Fraction
    """When riders on J2 are back at S from both loops."""
    leaves_again: Fraction
    """The first departure at or after that time."""


def journeys(rule: Rule, timetable: str = "earliest") -> tuple[Journey, ...]:
    """One journey for each departure in a period of the timetable. Costs O(l + n).

    >>> from mplib.buses import P1, Routes
    >>> first = journeys(P1(Routes(3, 7), l=3))[0]
    >>> print(first.leaves, first.back, first.leaves_again)
    0 10 12
    """
    if not isinstance(rule, Rule):
        raise ValueError(f"expected a rule such as P1(routes, l), not {quoted(rule)}")
    t1, t2, period = rule.routes.t1, rule.routes.t2, rule.l + 1
    x = rule.departures(period + rule.routes.n + 2, timetable)
    found = []
    for k in range(period):
        # The timetable repeats, so the gap before departure 0 is the gap before departure l + 1.
        headway = x[k or period] - x[(k or period) - 1]
        back = x[k] + t1 + t2
        found.append(Journey(x[k], headway, x[k + 1] - x[k] - t1, back, x[bisect_left(x, back)]))
    return tuple(found)


def _means(rule: Rule, arrivals: str, timetable: str) -> tuple[Waits, Waits]:
    at_random = choice(arrivals, "arrivals", ARRIVALS) == "random"
    crowd = board = hold = change = none = Fraction(0)
    for journey in journeys(rule, timetable):
        riders = journey.headway if at_random else 1
        crowd += riders
        board += riders * journey.headway / 2
        hold += riders * journey.hold
        change += riders * (journey.leaves_again - journey.back)
    board, hold, change = board / crowd, hold / crowd, change / crowd
    # J3 starts on R2, so its one wait, for R1, counts as transit.
    return (board, board, none, none), (hold, change, board, none)


def boarding_waits(
    rule: Rule, arrivals: str = "per-departure", timetable: str = "earliest"
) -> Waits:
    """The mean waits on J1 … J4 before the first bus: the rule's column of W^b."""
    return _means(rule, arrivals, timetable)[0]


def transit_waits(
    rule: Rule, arrivals: str = "per-departure", timetable: str = "earliest"
) -> Waits:
    """The mean waits on J1 … J4 once under way: the rule's column of W^t."""
    return _means(rule, arrivals, timetable)[1]


def waits(rule: Rule, arrivals: str = "per-departure", timetable: str = "earliest") -> Waits:
    """The mean total waits on J1 … J4: the rule's column of W.

    With ``arrivals="per-departure"`` each departure counts equally, as in the paper. With
    ``"random"``, passengers come at a steady rate and a long gap collects more of them.
    `timetable` is ``"earliest"`` or ``"even"``. Costs O(l + n).

    >>> from mplib.buses import P2, Routes
    >>> rule = P2(Routes(3, "25/3"), l=2)
    >>> waits(rule)[1], waits(rule, arrivals="random")[1]
    (Fraction(17, 9), Fraction(209, 102))
    """
    w1, w2, w3, w4 = map(sum, zip(*_means(rule, arrivals, timetable), strict=True))
    return Fraction(w1), Fraction(w2), Fraction(w3), Fraction(w4)
