"""Beyond the paper: the best plan, even or not, when each route has a few buses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import ROUND_UP, Context
from fractions import Fraction
from itertools import product
from math import floor, gcd, lcm

from mplib.algebra.extras.notation import readable, several, spelt
from mplib.algebra.extras.report import Report, Reported
from mplib.algebra.scalars import Scalar, Scalars, common_denominator, in_ticks

from .advice import counted, mean_wait, report_of_waits
from .bounds import Grid, simple_bound
from .guesses import Guesser
from .passengers import Waits, waits
from .plans import Plan
from .routes import Routes, checked, lap_time
from .timetables import MAX_STEPS, Timetable, at_best_offset, best_timetable, fleets, own_pace

# The work allowed for a proof, in comparisons of walks. They take about 7 s, and 1 s.
WORK, LESS_WORK = 24_000_000, 4_000_000
# Steps in T1 + T2. With FINE of them a proof mostly ends within WORK, and with COARSE, LESS_WORK.
FINE, COARSE = 100, 40


@dataclass(frozen=True)
class Found(Reported):
    """The best plan that was found. ``str(found)`` puts it in plain words."""

    plan: Plan
    waits: Waits
    """The waits on J1 … J4, with random arrivals."""
    mean_wait: Fraction
    """Equation (22)."""
    bound: Fraction = field(default=Fraction(0), compare=False)
    """No plan with these buses, on any grid, has a lower mean wait."""
    is_best: bool = field(default=False, compare=False)
    """Whether it is proved that no plan in whole steps does better."""
    step: Fraction | None = field(default=None, compare=False)
    """The step in which a proof was tried, if one was."""
    bound_step: Fraction | None = field(default=None, compare=False)  # None for the simple bound

    def __str__(self) -> str:
        return str(self.plan)

    def report(self, most: int | None = None) -> Report:
        report = report_of_waits(self.plan.in_words(readable), self.waits, self.mean_wait)
        report.facts += self.certainty().items()
        return report

    def room(self, unit: int = 1) -> str:
        """What any plan could save at most, rounded up. A unit of 60 turns minutes to seconds."""
        top, bottom = ((self.mean_wait - self.bound) * unit).as_integer_ratio()
        return f"{Context(prec=2, rounding=ROUND_UP).divide(top, bottom).normalize():f}"

    def certainty(self) -> dict[str, str]:
        if self.is_best:
            proved = f"no plan in steps of {spelt(self.step)} does better"
        elif self.step:
            proved = f"not in steps of {spelt(self.step)}: the proof reached its limit of work"
        else:
            proved = "no, it is only the best found"
        room = "no plan at all does better"
        if self.bound < self.mean_wait:
            seconds = several(self.room(60), "second")
            room += f" by more than {self.room()} ({seconds}, if laps are in minutes)"
        if not self.bound_step:
            room += ", by the simple bound"
        elif self.bound_step != self.step:
            room += f", by a proof in steps of {spelt(self.bound_step)}"
        return {"Proved": proved, "Room left": room}


def best_plan(
    routes: Routes,
    buses: Iterable[Scalar],
    riders: Iterable[Scalar],
    step: Scalar = None,
    prove: bool = False,
) -> Found:
    """The plan with the least mean wait that a search finds, for fleets m1, m2 and riders n1 … n4.

    Passengers arrive at random. The buses can run the plan, and given a `step`, every time is a
    multiple of it. It is never worse than `best_timetable`'s with the same step, nor than each
    route at its own pace, if that repeats within 100,000 departures. The same question always gets
    the same answer. It takes about a tenth of a second.

    With `prove` and one bus on each loop, no plan in whole steps does better, and `bound` is close.
    With no step, the proof takes one that divides both laps. A proof that needs more than some
    seconds' work is given up: then `is_best` is false, and `bound` comes from a coarser grid, or is
    the simple one. Larger fleets always get the simple one: half the mean gap of each route.

    >>> best = best_plan(Routes(20, 45), buses=(1, 1), riders=(10, 60, 5, 0), prove=True)
    >>> print(best, "| mean wait", best.mean_wait)
    in every 45, send R1 at 0 and 20, and R2 at 20 | mean wait 1241/54
    >>> best.is_best, best.mean_wait - best.bound
    (True, Fraction(7, 2160))
    """
    *_, found = filter(None, searching(routes, buses, riders, step, work=WORK if prove else 0))
    return found


def searching(
    routes: Routes,
    buses: Iterable[Scalar],
    riders: Iterable[Scalar],
    step: Scalar = None,
    even: Timetable | None = None,
    work: int = 0,
) -> Iterator[Found | None]:
    """`best_plan` a little at a time, so that a page can stay alive.

    It yields None, None, …, the plan found; and then, given `work` for a proof, the same again.
    `even` is the best even timetable with this step, if the caller has it already.
    """
    buses, riders = fleets(buses), counted(riders)
    if step is None:
        even = even or best_even(checked(routes), buses, riders)
        # Freely chosen times are rounded to a quarter of the laps' own unit. Ticks are finer, so
        # that such a time can be shared among the buses, or among 2, 3, 5 or 7 departures.
        grain = 2 * 3 * 5 * 7 * lcm(*buses)
        tick = Fraction(1, common_denominator([routes.t1, routes.t2]) * 4 * grain)
    else:
        even = even or best_timetable(routes, buses, riders, step)
        step = lap_time(step, "the step")
        tick, grain = step, 1
    yield None
    draft = yield from Guesser(routes, buses, riders, tick, grain).best()
    found, (h1, h2) = scored(draft.plan(routes, tick), buses, riders), even.headways
    if (even.mean_wait, sum((h1 / h2).as_integer_ratio())) <= (found.mean_wait, draft.size):
        found = Found(even.plan(routes), even.waits, even.mean_wait, found.bound)
    yield found
    if work and buses == (1, 1):
        yield from proving(found, riders, step or dividing(routes), work)


def scored(plan: Plan, buses: tuple[int, int | None], riders: Scalars) -> Found:
    each = waits(plan, "random")
    return Found(plan, each, mean_wait(each, riders), simple_bound(plan.routes, buses, riders))


def proving(found: Found, riders: Scalars, step: Fraction, work: int) -> Iterator[Found | None]:
    """Prove a plan the best in whole steps, or better it. R2 has one bus, or an endless supply."""
    routes, is_endless = found.plan.routes, not found.plan.r2
    if found.mean_wait == found.bound:
        yield replace(found, is_best=True, step=step)
        return
    grid, least = Grid(routes, riders, is_endless, step), None
    if sum(grid.graph.laps) ** 2 <= work:  # or else the arcs alone would be too many
        plan, least = yield from grid.best(found.mean_wait, work)
        found = scored(plan, plan.buses, riders) if plan else found
    found = replace(found, is_best=least is not None, step=step)

    # Lemma 2 needs laps of whole steps. If we have none, take the small grid that loses least.
    if least is None or grid.extra:
        least = None
        laps = routes.t1, routes.t2
        steps = (lap / k for lap in laps for k in range(1, COARSE * lap // sum(laps) + 1))
        grids = [Grid(routes, riders, is_endless, x, floor) for x in steps if x <= routes.t1]
        if grids:
            grid = min(grids, key=lambda grid: grid.room - grid.extra)
            _, least = yield from grid.best(found.mean_wait, LESS_WORK)
    if least is not None and least - grid.room > found.bound:
        found = replace(found, bound=least - grid.room, bound_step=grid.step)
    yield found


def dividing(routes: Routes) -> Fraction:
    """A step that divides both laps: their own unit, or a longer one if that would be too fine."""
    scale = common_denominator([routes.t1, routes.t2])
    t1, t2 = in_ticks(routes.t1, scale), in_ticks(routes.t2, scale)
    longest = gcd(t1, t2)
    parts = (k for k in range(1, FINE * longest // (t1 + t2) + 1) if longest % k == 0)
    return Fraction(longest, max(parts, default=1) * scale)


def best_even(routes: Routes, buses: Iterable[Scalar], riders: Iterable[Scalar]) -> Timetable:
    """The best even timetable whose headways are whole units, or are the fleets' own, Ti/mi.

    The unit is 1, unless the laps are too short or too long for that.
    """
    buses, riders = fleets(buses), counted(riders)
    step, both = Fraction(1), routes.t1 + routes.t2
    while both > MAX_STEPS * step:
        step *= 10
    while both < 2 * step:
        step /= 10
    own = routes.t1 / buses[0], routes.t2 / buses[1]
    found = [best_timetable(routes, buses, riders, step), own_pace(routes, buses, riders)]
    odd = {h for h in own if h % step}
    others = [*own, *(k * step for k in range(1, both // step + 1))] if odd else []
    for h1, h2 in sorted({*product(odd, others), *product(others, odd)}):
        # Boarding alone takes half a headway, and a plan with too long a period cannot be listed.
        could_win = mean_wait((h1, max(h1, h2), max(h1, h2), h2), riders) < 2 * found[0].mean_wait
        if (
            h1 >= own[0]
            and h2 >= own[1]
            and could_win
            and sum((h1 / h2).as_integer_ratio()) <= MAX_STEPS
        ):
            found.append(at_best_offset(routes, h1, h2, riders))
    return min(found, key=lambda timetable: timetable.mean_wait)
