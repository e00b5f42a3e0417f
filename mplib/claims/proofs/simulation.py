"""The second road to the waits: riders followed through actual timetables, with no formula."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise, product

from mplib.algebra.scalars import whole
from mplib.buses import P1, P2, Routes, boarding_waits, transit_waits
from mplib.buses.rules import Rule

from ..formula import Values
from .derivation import named
from .regions import piece

Waits = tuple[Fraction, Fraction]  # to board, and in transit


class Station:
    """R1 runs by a rule, and R2 has so many buses, which leave every δ = T2/buses.

    Riders are followed until both timetables repeat. Times are counted in whole ticks.
    """

    def __init__(self, rule: Rule, buses: int) -> None:
        buses = whole(buses, "the number of buses", least=1)
        routes, self.lag = rule.routes, rule.l + 1
        self.delta = routes.t2 / buses
        self.tick = Fraction(1, math.lcm(routes.t1.denominator, self.delta.denominator))
        self.t1, self.t2 = int(routes.t1 / self.tick), int(routes.t2 / self.tick)
        spacing, period = self.t2 // buses, int(rule.departures(self.lag + 1)[-1] / self.tick)
        if spacing > self.t1:
            raise ValueError(f"with {buses} on R2, some departures of R1 would have no riders")
        self.cycle = math.lcm(spacing, period)
        count = self.cycle // period * self.lag + routes.n + 4
        self.r1 = [int(time / self.tick) for time in rule.departures(count)]
        self.r2 = range(0, self.r1[-1] + self.t2 + self.t1, spacing)

    def change_on_j2(self) -> Fraction:
        """The mean wait in transit on J2: for R2, and then for R1 again."""
        waits = []
        for leaves in self._in_one_cycle(self.r1):
            for_r2 = _wait(self.r2, leaves + self.t1)
            waits.append(for_r2 + _wait(self.r1, leaves + self.t1 + for_r2 + self.t2))
        return _mean(waits) * self.tick

    def j3(self, per_departure: bool = True) -> Waits:
        """Each departure of R1 counts equally, as in the paper; or else each one of R2 does."""
        by_place: list[list[int]] = [[] for _ in range(self.lag)]
        for leaves in self._in_one_cycle(self.r2):
            back = leaves + self.t2
            caught = bisect_left(self.r1, back)
            for_r2 = _wait(self.r2, self.r1[caught] + self.t1)
            by_place[caught % self.lag].append(self.r1[caught] - back + for_r2)
        if per_departure:
            transit = _mean([_mean(waits) for waits in by_place])
        else:
            transit = _mean([wait for waits in by_place for wait in waits])
        return self._to_board_r2(), transit * self.tick

    def j4(self) -> Waits:
        waits = [_wait(self.r2, leaves + self.t2) for leaves in self._in_one_cycle(self.r2)]
        return self._to_board_r2(), _mean(waits) * self.tick

    def _to_board_r2(self) -> Fraction:
        return _mean([later - time for time, later in pairwise(self.r2)]) / 2 * self.tick

    def _in_one_cycle(self, departures: Sequence[int]) -> Sequence[int]:
        return departures[: bisect_left(departures, self.cycle)]


def _wait(departures: Sequence[int], arrival: int) -> int:
    return departures[bisect_left(departures, arrival)] - arrival


def _mean(values: Sequence[int | Fraction]) -> Fraction:
    return Fraction(sum(values), len(values))


def _setting(rule: Rule) -> Values:
    return piece(rule.routes.t1, rule.routes.r, rule.routes.n, rule.l)


def _grid() -> Iterator[tuple[Routes, int]]:
    for laps in (1, 2, 3, 5, 8, 60):
        edges = Routes(3, 3 * laps)
        for rest in (1, 0, 2, Fraction(1, 7), edges.r_c, edges.r_s, Fraction(299, 100)):
            for lag in sorted({0, 1, 2, 3, laps - 1, laps, laps + 1, laps + 2, 2 * laps + 3}):
                yield Routes(3, 3 * laps + rest), lag


@cache
def from_r1(name: str) -> list[Values]:
    """J1 and J2 under one of S1 … S4, small settings first."""
    case = P1 if name in ("S1", "S2") else P2
    found: list[Values] = []
    for rule in (case(routes, lag) for routes, lag in _grid()):
        if rule.name == name:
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
    case = P1 if name in ("S1", "S2") else P2
    found: list[Values] = []
    for routes in (Routes(3, 4), Routes(3, 6), Routes(3, 7), Routes(2, 7)):
        rules = [case(routes, lag) for lag in (0, routes.n, routes.n + 1, routes.n + 3)]
        for rule in (rule for rule in rules if rule.name == name):
            for buses in (8, 64, 512):
                station = Station(rule, buses)
                waits = named(name, {3: station.j3(), 4: station.j4()})
                spacing = {"m": buses - 1, "tolerance": 2 * station.delta}
                found.append({**_setting(rule), **waits, **spacing})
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
