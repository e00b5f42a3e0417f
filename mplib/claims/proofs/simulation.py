"""The second road to the waits: riders followed through actual timetables, with no formula."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

from mplib.algebra.scalars import whole
from mplib.buses import P1, P2, Routes, boarding_waits, transit_waits
from mplib.buses.rules import Rule

from ..formula import Values
from .derivation import named
from .regions import piece

Waits = tuple[Fraction, Fraction]  # to board, and in transit


class Line(NamedTuple):
    """A route with a timetable that repeats. All times are whole."""

    lap: int
    period: int
    departures: Sequence[int]  # those of the first period, in order

    def wait(self, now: int) -> int:
        return min((time - now) % self.period for time in self.departures)

    def until(self, end: int) -> list[int]:
        return [start + time for start in range(0, end, self.period) for time in self.departures]


def in_transit(leaves: int, *lines: Line) -> int:
    """The waits of a rider who leaves on the first line, and takes each of the others in turn."""
    now, waited = leaves, 0
    for line, following in pairwise(lines):
        wait = following.wait(now + line.lap)
        now, waited = now + line.lap + wait, waited + wait
    return waited


class Station:
    """R1 runs by a rule, and R2 has so many buses, which leave every δ = T2/buses.

    Riders are followed until both timetables repeat. Times are counted in whole ticks.
    """

    def __init__(self, rule: Rule, buses: int) -> None:
        self.delta = rule.routes.t2 / whole(buses, "the number of buses", least=1)
        if self.delta > rule.routes.t1:
            raise ValueError(f"with {buses} on R2, some departures of R1 would have no riders")
        self.tick = Fraction(1, math.lcm(rule.routes.t1.denominator, self.delta.denominator))
        times = rule.routes.t1, rule.routes.t2, self.delta, *rule.departures(rule.l + 2)
        t1, t2, spacing, *departures, period = (int(time / self.tick) for time in times)
        self.r1, self.r2 = Line(t1, period, departures), Line(t2, spacing, [0])
        self.cycle = math.lcm(spacing, period)

    def change_on_j2(self) -> Fraction:
        """The mean wait in transit on J2: for R2, and then for R1 again."""
        waits = [in_transit(time, self.r1, self.r2, self.r1) for time in self.r1.until(self.cycle)]
        return _mean(waits) * self.tick

    def j3(self) -> Waits:
        """Each departure of R1 counts equally, as in the paper."""
        by_bus: dict[int, list[int]] = {time: [] for time in self.r1.departures}
        for time in self.r2.until(self.cycle):
            caught = (time + self.r2.lap + in_transit(time, self.r2, self.r1)) % self.r1.period
            by_bus[caught].append(in_transit(time, self.r2, self.r1, self.r2))
        return self.delta / 2, _mean([_mean(waits) for waits in by_bus.values()]) * self.tick

    def j4(self) -> Waits:
        return self.delta / 2, in_transit(0, self.r2, self.r2) * self.tick


def _mean(values: Sequence[int | Fraction]) -> Fraction:
    return Fraction(sum(values), len(values))


def _setting(rule: Rule) -> Values:
    return piece(rule.routes.t1, rule.routes.r, rule.routes.n, rule.l)


def _rules(name: str, settings: Iterable[tuple[Routes, int]]) -> list[Rule]:
    """Those settings in which P1 or P2 is the named one of S1 … S4."""
    return [rule for each in settings for rule in (P1(*each), P2(*each)) if rule.name == name]


def _grid() -> Iterator[tuple[Routes, int]]:
    for laps in (1, 2, 3, 5, 8, 60):
        edges = Routes(3, 3 * laps)
        for rest in (1, 0, 2, Fraction(1, 7), edges.r_c, edges.r_s, Fraction(299, 100)):
            for lag in sorted({0, 1, 2, 3, laps - 1, laps, laps + 1, laps + 2, 2 * laps + 3}):
                yield Routes(3, 3 * laps + rest), lag


@cache
def from_r1(name: str) -> list[Values]:
    """J1 and J2 under one of S1 … S4, small settings first."""
    found: list[Values] = []
    for rule in _rules(name, _grid()):
        boarding, transit = boarding_waits(rule), transit_waits(rule)
        waits = {1: (boarding[0], transit[0]), 2: (boarding[1], transit[1])}
        found.append({**_setting(rule), **named(name, waits)})
    return found


@cache
def from_r2(name: str) -> list[Values]:
    """J3 and J4 under one of S1 … S4, with ever more buses on R2.

    The spacing costs a rider δ/2 to board, less than δ to change to R2, and at most δ/2 on the
    mean wait for R1. So a right formula is within 2δ, and a wrong one fails once δ is small.
    """
    pairs = Routes(3, 4), Routes(3, 6), Routes(3, 7), Routes(2, 7)
    settings = [(each, lag) for each in pairs for lag in (0, each.n, each.n + 1, each.n + 3)]
    found: list[Values] = []
    for rule, buses in product(_rules(name, settings), (8, 64, 512)):
        station = Station(rule, buses)
        waits = named(name, {3: station.j3(), 4: station.j4()})
        found.append({**_setting(rule), **waits, "m": buses - 1, "tolerance": 2 * station.delta})
    return found


def at_random() -> Iterator[Values]:
    """The wait to board R1, when a long gap collects more riders than a short one."""
    for t2, lag, case in product((7, 8, 17), (2, 1, 6), (P1, P2)):
        rule = case(Routes(3, t2), lag)
        gaps = [later - time for time, later in pairwise(rule.departures(lag + 2))]
        yield {
            **_setting(rule),
            "j": int(rule.name[1]),
            "wb1j": boarding_waits(rule, arrivals="random")[0],
            "lambda1": _mean(gaps),
            "variance": _mean([(gap - _mean(gaps)) ** 2 for gap in gaps]),
        }
