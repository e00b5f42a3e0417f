"""Beyond the paper: the best plan, even or not, when each route has a few buses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from mplib.algebra.extras.notation import readable
from mplib.algebra.extras.report import Report, Reported
from mplib.algebra.scalars import Scalar, common_denominator

from .advice import counted, mean_wait, report_of_waits
from .guesses import Search
from .passengers import Waits, waits
from .plans import Plan
from .routes import Routes, checked, lap_time
from .timetables import MAX_STEPS, Timetable, best_timetable, fleets


@dataclass(frozen=True)
class Found(Reported):
    """The best plan that was found. ``str(found)`` puts it in plain words."""

    plan: Plan
    waits: Waits
    """The waits on J1 … J4, with random arrivals."""
    mean_wait: Fraction
    """Equation (22)."""

    def __str__(self) -> str:
        return str(self.plan)

    def report(self, most: int | None = None) -> Report:
        return report_of_waits(self.plan.in_words(readable), self.waits, self.mean_wait)


def best_plan(
    routes: Routes, buses: Iterable[Scalar], riders: Iterable[Scalar], step: Scalar = None
) -> Found:
    """The plan with the least mean wait that a search finds, for fleets m1, m2 and riders n1 … n4.

    Passengers arrive at random. The buses can run the plan, and it is never worse than
    `best_timetable`'s with the same `step`, but a better one may exist. Given a step, every time is
    a multiple of it. The same question always gets the same answer, and of equal plans, the one
    with fewest departures. It takes about a fifth of a second.

    >>> best = best_plan(Routes(20, 45), buses=(1, 1), riders=(10, 60, 5, 0))
    >>> print(best, "| mean wait", best.mean_wait)
    in every 45, send R1 at 0 and 20, and R2 at 20 | mean wait 1241/54
    """
    *_, found = searching(routes, buses, riders, step)
    assert found
    return found


def searching(
    routes: Routes,
    buses: Iterable[Scalar],
    riders: Iterable[Scalar],
    step: Scalar = None,
    even: Timetable | None = None,
) -> Iterator[Found | None]:
    """`best_plan` a little at a time, so that a page can stay alive: None, None, …, the result.

    `even` is the best even timetable with this step, if the caller has it already.
    """
    buses, riders = fleets(buses), counted(riders)
    if step is None:
        even = best_even(checked(routes), buses, riders)
        # Ticks so fine that a period can be shared evenly among any few departures.
        grain = 210 * lcm(*buses)
        tick = Fraction(1, common_denominator([routes.t1, routes.t2]) * 4 * grain)
    else:
        even = even or best_timetable(routes, buses, riders, step)
        tick, grain = lap_time(step, "the step"), 1
    yield None
    search = Search(routes, buses, riders, tick, grain)
    period, r1, r2 = yield from search.best()
    plan = Plan(routes, period * tick, [x * tick for x in r1], [x * tick for x in r2])
    each = waits(plan, "random")
    mean, (h1, h2) = mean_wait(each, riders), even.headways
    if (mean, len(r1 + r2)) < (even.mean_wait, sum((h1 / h2).as_integer_ratio())):
        yield Found(plan, each, mean)
    else:
        yield Found(even.plan(routes), even.waits, even.mean_wait)


def best_even(routes: Routes, buses: Iterable[Scalar], riders: Iterable[Scalar]) -> Timetable:
    """The best even timetable in whole units, unless the laps are too short or long for that."""
    step, both = Fraction(1), routes.t1 + routes.t2
    while both > MAX_STEPS * step:
        step *= 10
    while both < 2 * step:
        step /= 10
    return best_timetable(routes, buses, riders, step)
