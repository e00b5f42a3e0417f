"""Waiting times found by following passengers through the timetable. No closed form is used."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from mplib.algebra.scalars import common_denominator, in_ticks, quoted

from .plans import Plan
from .recurrence import Recurrence, checked_option
from .routes import leeway

ARRIVALS = ("per-departure", "random")
Waits = tuple[Fraction, Fraction, Fraction, Fraction]


class Journey(NamedTuple):
    """What happens to the passengers who take one departure on R1."""

    leaves: Fraction
    """When they leave S."""
    headway: Fraction
    """The gap before that departure, in which they gathered."""
    hold: Fraction
    """The time from the end of their lap to R1's next departure. Riders on J1 sit this out."""
    back: Fraction
    """When riders on J2 are back at S from both loops."""
    leaves_again: Fraction
    """The first departure at or after that time."""


def follow(
    period: Any, own: Sequence[Any], lap: Any, other: Sequence[Any] | None, other_lap: Any
) -> Iterator[tuple[Any, Any, Any, Any]]:
    """The one simulation. Times are ticks or `Line`s, and `other` is None for an endless route.

    For each departure of the riders' own route, it gives the gap before it and three waits at S:
    to stay on this route, to change to the other, and to change back.
    """
    # Each list ends with the first departure of the next period, which any latecomer takes.
    mine, theirs = [*own, own[0] + period], other and [*other, other[0] + period]
    before = own[-1] - period
    for leaves in own:
        now = (leaves + lap) % period
        stay = mine[bisect_left(mine, now)] - now
        change = theirs[bisect_left(theirs, now)] - now if theirs else 0
        now = (now + change + other_lap) % period
        yield leaves - before, stay, change, mine[bisect_left(mine, now)] - now
        before = leaves


def as_plan(plan: Recurrence | Plan, timetable: str = "earliest") -> Plan:
    if isinstance(plan, Recurrence):
        return plan.plan(timetable)
    if not isinstance(plan, Plan):
        raise ValueError(f"expected a rule such as P1(routes, l), or a Plan, not {quoted(plan)}")
    if timetable != "earliest":
        raise ValueError("a Plan has its own times: `timetable` is only for a rule")
    return plan


def _followed(plan: Plan, from_r2: bool = False) -> tuple[int, list[Any]]:
    """How many ticks make a unit, and what `follow` finds."""
    t1, t2, r2 = plan.routes.t1, plan.routes.t2, plan.r2 or ()
    spare = leeway(plan.routes, plan.period)
    scale = common_denominator([t1, t2, plan.period, spare, *plan.r1, *r2])
    first, second = (
        ([in_ticks(x, scale) for x in times], in_ticks(lap, scale))
        for times, lap in ((plan.r1, t1 - spare), (r2, t2 - spare if r2 else t2))
    )
    own, other = (second, first) if from_r2 else (first, second)
    trips = list(follow(in_ticks(plan.period, scale), *own, *other))
    if early := in_ticks(spare, scale):  # riders were brought to S this early, and did not wait so
        trips = [(gap, *(max(0, wait - early) for wait in rest)) for gap, *rest in trips]
    return scale, trips


def journeys(rule: Recurrence | Plan, timetable: str = "earliest") -> tuple[Journey, ...]:
    """One journey for each departure of R1 in a period of a rule's timetable, or of a plan.

    >>> from mplib.buses import P1, Routes
    >>> first = journeys(P1(Routes(3, 7), l=3))[0]
    >>> print(first.leaves, first.back, first.leaves_again)
    0 10 12
    """
    plan, found = as_plan(rule, timetable), []
    scale, trips = _followed(plan)
    both_laps = in_ticks(plan.routes.t1 + plan.routes.t2, scale)
    for leaves, (gap, stay, change, change_back) in zip(plan.r1, trips, strict=True):
        back = in_ticks(leaves, scale) + both_laps + change
        times = gap, stay, back, back + change_back
        found.append(Journey(leaves, *(Fraction(ticks, scale) for ticks in times)))
    return tuple(found)


def totals(trips: Iterable[Any], at_random: bool) -> tuple[Any, ...]:
    """The riders of a period, and all their gaps, waits to stay and waits to change."""
    crowd = gaps = stays = changes = 0
    for gap, stay, change, change_back in trips:
        riders = gap if at_random else 1
        crowd += riders
        gaps += riders * gap
        stays += riders * stay
        changes += riders * (change + change_back)
    return crowd, gaps, stays, changes


def _means(rule: Recurrence | Plan, arrivals: str, timetable: str) -> tuple[Waits, Waits]:
    at_random = checked_option(arrivals, "arrivals", ARRIVALS) == "random"
    plan, none = as_plan(rule, timetable), Fraction(0)

    def means(from_r2: bool) -> tuple[Fraction, Fraction, Fraction]:
        scale, trips = _followed(plan, from_r2)
        crowd, gaps, stays, changes = totals(trips, at_random)
        crowd *= scale
        return Fraction(gaps, 2 * crowd), Fraction(stays, crowd), Fraction(changes, crowd)

    board, stay, change = means(from_r2=False)
    # From an endless R2, J3's one wait is for R1. It is already under way, so that is transit.
    board_r2, stay_r2, change_r2 = means(from_r2=True) if plan.r2 else (none, none, board)
    return (board, board, board_r2, board_r2), (stay, change, change_r2, stay_r2)


def boarding_waits(
    rule: Recurrence | Plan, arrivals: str = "per-departure", timetable: str = "earliest"
) -> Waits:
    """The mean waits on J1 … J4 before the first bus: for a rule, its column of W^b."""
    return _means(rule, arrivals, timetable)[0]


def transit_waits(
    rule: Recurrence | Plan, arrivals: str = "per-departure", timetable: str = "earliest"
) -> Waits:
    """The mean waits on J1 … J4 once under way: for a rule, its column of W^t."""
    return _means(rule, arrivals, timetable)[1]


def waits(
    rule: Recurrence | Plan, arrivals: str = "per-departure", timetable: str = "earliest"
) -> Waits:
    """The mean total waits on J1 … J4 under a plan, or under a rule: its column of W.

    A rider waits half the gap before her bus, and at S takes the first departure that she can.
    With ``arrivals="per-departure"`` each departure counts equally, as in the paper. With
    ``"random"``, passengers come at a steady rate and a long gap collects more of them. A rule's
    `timetable` is ``"earliest"`` or ``"even"``. Each departure of a period is followed once,
    when the timetable has settled.

    >>> from mplib.buses import P2, Routes
    >>> rule = P2(Routes(3, "25/3"), l=2)
    >>> waits(rule)[1], waits(rule, arrivals="random")[1]
    (Fraction(17, 9), Fraction(209, 102))
    """
    w1, w2, w3, w4 = map(sum, zip(*_means(rule, arrivals, timetable), strict=True))
    return Fraction(w1), Fraction(w2), Fraction(w3), Fraction(w4)
