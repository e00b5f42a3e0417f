"""Beyond the paper: even timetables for two routes that have only a few buses each.

R1 leaves S at k·H1, and R2 at offset + k·H2. A rider waits half a headway to board, and at S takes
the first departure at or after arriving. All the work is in whole numbers of one small unit.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, gcd

from mplib.algebra.extras.notation import spelt
from mplib.algebra.extras.report import Report, Reported
from mplib.algebra.scalars import Scalar, common_denominator, exact, whole

from .advice import counted, in_order, mean_wait, report_of_waits
from .guesses import MOST_LISTED
from .passengers import Waits
from .plans import Plan
from .routes import Routes, beside, checked, lap_time, leeway

ROUTES = ("R1", "R2")
MAX_STEPS = 6000  # in T1 + T2: the search is quadratic at worst, and then takes seconds


@dataclass(frozen=True)
class Timetable(Reported):
    """The best even timetable. ``str(timetable)`` puts it in plain words."""

    headways: tuple[Fraction, Fraction]
    """H1 and H2, the times between departures on R1 and on R2."""
    offset: Fraction
    """When R2 first leaves, if R1 leaves at 0."""
    waits: Waits
    """The waits on J1 … J4."""
    mean_wait: Fraction
    """Equation (22)."""

    def __str__(self) -> str:
        h1, h2, offset = map(spelt, (*self.headways, self.offset))
        start = f"starting {offset} later" if self.offset else "starting together"
        return f"run R1 every {h1} and R2 every {h2}, {start}"

    def plan(self, routes: Routes) -> Plan:
        """The same timetable as a plan, whose period ends when both routes are back in step."""
        h1, h2 = self.headways
        on_r1, on_r2 = (h2 / h1).as_integer_ratio()
        r1, r2 = [k * h1 for k in range(on_r1)], [self.offset + k * h2 for k in range(on_r2)]
        return Plan(routes, on_r1 * h1, r1, r2)

    def report(self, most: int | None = None) -> Report:
        return report_of_waits(str(self), self.waits, self.mean_wait)


def fleets(buses: Iterable[Scalar]) -> tuple[int, int]:
    m1, m2 = (whole(m, "a number of buses", least=1) for m in in_order(buses, ROUTES, "buses"))
    return m1, m2


def _integers(*values: Fraction) -> list[int]:
    """The same numbers, in a unit so small that all are whole."""
    scale = common_denominator(values)
    return [value.numerator * (scale // value.denominator) for value in values]


def _twice_direct(ride: int, headway: int) -> int:
    """Twice the wait of a rider who boards, rides for this long, and leaves on the same route."""
    return headway + 2 * (-ride % headway)


def _twice_changing(ride: int, own: int, other: int, gap: int) -> int:
    """Twice the mean wait of a rider who goes round both loops, times the other route's headway.

    `own` is the headway of the route where she starts, and `gap` the time from one arrival on it
    to any departure on the other.
    """
    # Over a period her first change takes gap % beat plus 0, 1, 2, … beats, once each. So she is
    # back in each of a run of beats, and is away until her own route next leaves.
    beat = gcd(own, other)
    cycle, riders = own // beat, other // beat
    first = -(-(ride + gap % beat) // beat)
    headways_away = _sum_of_ceilings(first + riders, cycle) - _sum_of_ceilings(first, cycle)
    return (own - 2 * ride) * other + 2 * own * beat * headways_away


def _sum_of_ceilings(count: int, divisor: int) -> int:
    """The sum of ⌈i / divisor⌉ over 0 ≤ i < count."""
    full, rest = divmod(count - 1, divisor)
    return (full + 1) * (full * divisor + 2 * rest) // 2


def even_waits(routes: Routes, headways: Iterable[Scalar], offset: Scalar = 0) -> Waits:
    """The mean waits on J1 … J4 when R1 leaves at k·H1, and R2 at offset + k·H2. Costs O(1).

    All of a route's gaps are equal, so these hold for random arrivals too.

    >>> [str(wait) for wait in even_waits(Routes(15, 35), headways=(18, 36), offset=0)]
    ['12', '22', '40', '19']
    """
    given = in_order(headways, ROUTES, "headways")
    first, second = (lap_time(h, "a headway") for h in given)
    start = exact(offset, "the offset")
    if spare := leeway(beside(routes, [*given, offset]), first + second):
        second = first * exact(float(second / first))  # a ratio such as 3/2 must survive rounding
    t1, t2, h1, h2, shift = _integers(routes.t1 - spare, routes.t2 - spare, first, second, start)
    half = first / (2 * h1)
    return (
        half * _twice_direct(t1, h1) - spare,
        half * _twice_changing(t1 + t2, h1, h2, shift - t1) / h2 - 2 * spare,
        half * _twice_changing(t1 + t2, h2, h1, -shift - t2) / h1 - 2 * spare,
        half * _twice_direct(t2, h2) - spare,
    )


def at_best_offset(
    routes: Routes, h1: Fraction, h2: Fraction, riders: tuple[Fraction, ...]
) -> Timetable:
    """No offset is better than one at which R2 leaves as R1 arrives, but 0 may be as good."""
    beat, found = h1 / (h1 / h2).numerator, []
    for offset in sorted({Fraction(0), routes.t1 % beat}):
        waits = even_waits(routes, (h1, h2), offset)
        found.append(Timetable((h1, h2), offset, waits, mean_wait(waits, riders)))
    return min(found, key=lambda timetable: timetable.mean_wait)


def own_pace(routes: Routes, buses: tuple[int, int], riders: tuple[Fraction, ...]) -> Timetable:
    """Each route as often as its buses allow; or, if better, the rarer slowed to fit the other.

    It is also slowed, very slightly, if the two would take too many departures to repeat.
    """
    h1, h2 = routes.t1 / buses[0], routes.t2 / buses[1]
    long = max(h1, h2)
    short = max(min(h1, h2), long / MOST_LISTED)
    ratio, found = long / short, []
    for count in (1, min(ratio.denominator, MOST_LISTED // ratio)):  # of the rarer, in a period
        slowed = ceil(count * ratio) * short / count
        headways = (short, slowed) if h1 <= h2 else (slowed, short)
        found.append(at_best_offset(routes, *headways, riders))
    return min(found, key=lambda timetable: timetable.mean_wait)


def _search(
    t1: int, t2: int, step: int, options: tuple[range, range], riders: list[int]
) -> tuple[int, int, int]:
    """The best (H1, H2, offset), and of several the least.

    Two bounds prune it. A change can only delay a rider, so on J2 she waits at least as long as if
    she rode for T1 + T2 on R1, and on J3 likewise on R2: the total is at least a term in H1 plus a
    term in H2. And boarding and the first change alone take her (H1 + H2 − gcd)/2 or more.
    """
    n1, n2, n3, n4 = riders
    both = t1 + t2
    on_r1 = sorted((n1 * _twice_direct(t1, h) + n2 * _twice_direct(both, h), h) for h in options[0])
    on_r2 = sorted((n4 * _twice_direct(t2, h) + n3 * _twice_direct(both, h), h) for h in options[1])
    just_after_r1 = t1 + -t1 % step

    # Twice the best total so far is top / bottom, and 1 / 0 is worse than any.
    top, bottom, best = 1, 0, (0, 0, 0)
    for bound1, h1 in on_r1:
        stayers = n1 * _twice_direct(t1, h1)
        for bound2, h2 in on_r2:
            if ((bound1 + bound2) * bottom, (h1, h2, 0)) > (top, best):
                break
            direct, beat = stayers + n4 * _twice_direct(t2, h2), gcd(h1, h2)
            if (direct + (n2 + n3) * (h1 + h2 - beat)) * bottom > top:
                continue
            # J2 and J3 share one window of good offsets, which opens as R1 arrives. Every offset
            # in it is as good as any other, and so is every offset outside it.
            for offset in {0, just_after_r1 % beat}:
                total = (
                    direct * h1 * h2
                    + n2 * h1 * _twice_changing(both, h1, h2, offset - t1)
                    + n3 * h2 * _twice_changing(both, h2, h1, -offset - t2)
                )
                if (total * bottom, (h1, h2, offset)) < (top * h1 * h2, best):
                    top, bottom, best = total, h1 * h2, (h1, h2, offset)
    return best


def best_timetable(
    routes: Routes, buses: Iterable[Scalar], riders: Iterable[Scalar], step: Scalar = 1
) -> Timetable:
    """The even timetable with the least mean wait, for fleets m1, m2 and riders n1 … n4.

    Each headway is at least Ti/mi and at most T1 + T2. Headways and offset are multiples of `step`,
    and on a tie the least (H1, H2, offset) is taken. Costs O(s²) at worst, where T1 + T2 is s
    steps. More than 6,000 steps are refused.

    >>> best = best_timetable(Routes(15, 35), buses=(1, 1), riders=(10, 60, 5, 0))
    >>> print(best, "| mean wait", best.mean_wait)
    run R1 every 18 and R2 every 36, starting together | mean wait 328/15
    """
    m1, m2 = fleets(buses)
    counts, step = counted(riders), lap_time(step, "the step")
    t1, t2, stride = _integers(checked(routes).t1, routes.t2, step)
    if t1 + t2 > MAX_STEPS * stride:
        raise ValueError(
            f"the search is too large: T1 + T2 may be at most {MAX_STEPS:,} steps. "
            f"Take a longer step, of {(routes.t1 + routes.t2) / MAX_STEPS} or more"
        )

    def headways(lap: int, fleet: int) -> range:
        return range(-(-lap // (fleet * stride)) * stride, t1 + t2 + 1, stride)

    options = headways(t1, m1), headways(t2, m2)
    if not all(options):
        raise ValueError(
            f"no multiple of the step {step} is a headway that the buses can keep, "
            f"up to T1 + T2 = {routes.t1 + routes.t2}. Take a shorter step"
        )
    found = _search(t1, t2, stride, options, _integers(*counts))
    h1, h2, offset = (time * step / stride for time in found)
    waits = even_waits(routes, (h1, h2), offset)
    return Timetable((h1, h2), offset, waits, mean_wait(waits, counts))
