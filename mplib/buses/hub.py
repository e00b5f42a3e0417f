"""Beyond the paper: its own model, with further routes. The best timetable is an eigenvalue."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import gcd
from typing import NamedTuple

from mplib.algebra import EventGraph, critical_circuit
from mplib.algebra.scalars import Scalar, common_denominator, exact, listed, quoted

from .passengers import waits
from .plans import Plan
from .routes import Routes, beside, lap_time, leeway

MAX_ARCS = 300_000
Ages = tuple[int, ...]  # how long ago each bus left whose changers are not all back, latest first


class Best(NamedTuple):
    """The best periodic timetable of a `Hub`."""

    gaps: tuple[Fraction, ...]
    """Between the departures of one period."""
    mean_wait: Fraction


@dataclass
class Hub:
    """One bus on R1, and further routes that each have a bus ready at every instant.

    `changers` maps the lap of each further route to the riders who change to it, and then back to
    R1. As in the paper, each departure counts equally.

    >>> best = Hub(5, {8: 1, 12: 1}).best()
    >>> print(*best.gaps, "|", best.mean_wait)
    5 5 8 | 13/3
    """

    t1: Fraction
    changers: dict[Fraction, Fraction]
    stayers: Fraction
    visitors: Fraction

    def __init__(
        self,
        t1: Scalar,
        changers: Mapping[Scalar, Scalar],
        stayers: Scalar = 0,
        visitors: Scalar = 0,
    ) -> None:
        if not isinstance(changers, Mapping) or not changers:
            raise ValueError(
                f"give the further routes as {{lap: changers}}, not {quoted(changers)}"
            )
        self.t1, self.changers, self._laps = lap_time(t1, "T1"), {}, (t1, *changers)
        for given, count in changers.items():
            if (lap := lap_time(given, "a lap")) < self.t1:
                raise ValueError(
                    f"a lap of {lap} is shorter than T1 = {self.t1}: R1 is the shortest"
                )
            self.changers[lap] = self.changers.get(lap, 0) + _riders(count)
        self.stayers, self.visitors = _riders(stayers), _riders(visitors)
        if not self._everyone:
            raise ValueError("there are no riders, so there is no mean wait to make small")

    @property
    def _everyone(self) -> Fraction:
        return self.stayers + self.visitors + sum(self.changers.values())

    def plans(self, gaps: Iterable[Scalar]) -> dict[Fraction, Plan]:
        """For each further lap, the `Plan` that its changers meet if these gaps repeat."""
        given = listed(gaps, "the gaps")
        exact_gaps = [exact(gap, "a gap") for gap in given]
        routes = {lap: beside(Routes(self.t1, lap), [*given, *self._laps]) for lap in self.changers}
        if not exact_gaps or min(exact_gaps) < self.t1 - leeway(routes[min(routes)], self.t1):
            raise ValueError(
                f"give some gaps, and none shorter than T1 = {self.t1}: R1 has one bus"
            )
        *times, period = accumulate(exact_gaps, initial=0)
        return {lap: Plan(routes[lap], period, times) for lap in self.changers}

    def mean_wait(self, gaps: Iterable[Scalar]) -> Fraction:
        """Of all the riders, if these gaps between departures repeat. They are followed."""
        total = Fraction(0)
        for lap, plan in self.plans(gaps).items():
            stayer, changer, visitor, _ = waits(plan)
            total += self.changers[lap] * changer
        return (total + self.stayers * stayer + self.visitors * visitor) / self._everyone

    def best(self) -> Best:
        """The best of all periodic timetables. Its graph may have up to 300,000 arcs."""
        laps = [self.t1, *(lap for lap, count in self.changers.items() if count)]
        scale = common_denominator(laps)
        step = Fraction(gcd(*(int(lap * scale) for lap in laps)), scale)
        people = common_denominator([self.stayers, self.visitors, *self.changers.values()])
        trips = {int((self.t1 + lap) / step): int(self.changers[lap] * people) for lap in laps[1:]}
        t1 = int(self.t1 / step)
        if _is_too_large(t1, longest := max(trips, default=t1)):
            raise ValueError(
                f"in steps of {step}, these laps make a graph of over {MAX_ARCS:,} arcs: "
                "try rounder laps, with a larger common factor"
            )
        arcs = _arcs(t1, trips, int(self.stayers * people), int(self._everyone * people))
        circuit = critical_circuit(EventGraph(arcs))
        gaps = [step * (ages[1] if ages[1:] else longest) for ages in circuit]
        first = min(tuple(gaps[k:] + gaps[:k]) for k in range(len(gaps)))
        return Best(first, self.mean_wait(first))


def _riders(count: Scalar) -> Fraction:
    if (number := exact(count, "a number of riders")) < 0:
        raise ValueError(f"a number of riders cannot be negative, and one is {number}")
    return number


def _is_too_large(t1: int, longest: int) -> bool:
    """Count the arcs without making them. A node is a set of ages that are at least t1 apart."""
    if (gaps := longest - t1 + 1) ** 2 > MAX_ARCS:
        return True
    nodes = [1]  # those whose ages are all at most t1 − 1, t1, t1 + 1, …
    for k in range(1, gaps):
        nodes.append(nodes[-1] + nodes[max(0, k - t1)])
    return nodes[-1] * gaps > MAX_ARCS


def _arcs(
    t1: int, trips: dict[int, int], stayers: int, everyone: int
) -> Iterator[tuple[Ages, Ages, int, int]]:
    """An arc is one more departure. Its weight is minus twice the waiting that it ends.

    `trips` has the changers by the time of their round trip.
    """
    longest = max(trips, default=t1)
    nodes: list[Ages] = [(0,)]
    seen = set(nodes)
    for ages in nodes:
        due = [(trip - age, count) for age in ages for trip, count in trips.items() if age < trip]
        for gap in range(t1, longest + 1):
            at_s = sum([count * (gap - back) for back, count in due if back < gap])
            then = (0, *[age + gap for age in ages if age + gap < longest])
            yield ages, then, -(everyone * gap + 2 * stayers * (gap - t1) + 2 * at_s), 1
            if then not in seen:
                seen.add(then)
                nodes.append(then)
