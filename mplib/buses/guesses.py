"""Beyond the paper: a search for a good plan, even or not, when each route has a few buses.

It guesses some thousands of simple plans, and then nudges the most promising of them, one
departure at a time. All the work is in whole ticks, so the result is exact.
"""

from collections.abc import Generator, Iterable, Iterator
from fractions import Fraction
from itertools import product
from math import lcm
from operator import sub
from typing import NamedTuple

from mplib.algebra.scalars import common_denominator, in_ticks

from .passengers import follow
from .plans import Plan
from .routes import Routes

# Departures in a period, beside the numbers that the fleets suggest. On random settings, half as
# many and twice as many both do worse: the one misses plans, and the other spreads the work thin.
MOST_ON_R1, MOST_ON_R2 = 10, 5
LONGEST = 135  # a guessed period, in % of the least possible. 110 misses plans; 200 finds no more
MOST_DEPARTURES = 200  # of one route in a guess, or a few such guesses would use up the work
MOST_LISTED = 100_000  # departures of a route at its own pace: it takes a second to list them
# The work allowed, in departures that are followed or moved. Together they take about 0.1 s.
GUESSING, NUDGING = 75_000, 45_000
ROUNDS = 4  # of nudging one guess. On random settings, more gain nothing
FUSS = 0.0001  # each further departure must cut the mean wait by this share, to be worth printing
Rank = tuple[float, int]  # a multiple of the mean wait, and then the number of departures


class Draft(NamedTuple):
    """A plan in ticks."""

    period: int
    r1: tuple[int, ...]
    r2: tuple[int, ...]

    @property
    def times(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        return self.r1, self.r2

    @property
    def size(self) -> int:
        return len(self.r1) + len(self.r2)

    def plan(self, routes: Routes, tick: Fraction) -> Plan:
        """The clock may start anywhere: let it start as R1 leaves, with the long gaps last."""
        period, starts = self.period, self.r1[:MOST_DEPARTURES]
        r1, r2 = min([_shifted(times, -x, period) for times in self.times] for x in starts)
        return Plan(routes, period * tick, [x * tick for x in r1], [x * tick for x in r2] or None)


class Guesser:
    def __init__(
        self,
        routes: Routes,
        buses: tuple[int, int],
        riders: tuple[Fraction, ...],
        tick: Fraction,
        grain: int,
    ) -> None:
        # A bus that is back between two ticks may as well be back at the later. That adds the same
        # to the waits of every plan.
        self.laps = -(-routes.t1 // tick), -(-routes.t2 // tick)
        self.buses = buses
        self.grain = grain  # freely chosen times are rounded to so many ticks, to print simply
        self.riders = [in_ticks(n, common_denominator(riders)) for n in riders]
        self.unit = sum(self.riders) * sum(self.laps)  # keeps a rank within the range of floats
        self.effort = 0

    def best(self) -> Generator[None, None, Draft]:
        ranked = []
        for draft in self.guesses():
            ranked.append((self.rank(draft), draft))
            if self.effort > GUESSING:
                break
            yield None
        # The best guess of each shape first, since guesses of one shape tend to end alike.
        shapes: dict[tuple[int, int], int] = {}
        queue = []
        for rank, draft in sorted(ranked):
            shape = len(draft.r1), len(draft.r2)
            shapes[shape] = shapes.get(shape, 0) + 1
            queue.append((shapes[shape], rank, draft))
        nudged, self.effort = [min(ranked)], 0
        for _, rank, draft in sorted(queue):
            nudged.append((yield from self.nudged(rank, draft, min(nudged)[0][0])))
            if self.effort > NUDGING:
                break
        _, best = min(nudged, key=lambda x: x[0][0] * (1 + FUSS * x[1].size))
        return min([best, *self.unheld()], key=self.rank)

    def unheld(self) -> Iterator[Draft]:
        """On a grid, each route at its own pace. Its gaps are as even as whole ticks allow."""
        gaps = [Fraction(lap, min(m, lap)) for lap, m in zip(self.laps, self.buses, strict=True)]
        period = lcm(*(gap.numerator for gap in gaps))
        a, b = (period // gap for gap in gaps)
        if self.grain == 1 and a + b <= MOST_LISTED:
            yield Draft(period, *(tuple(k * period // n for k in range(n)) for n in (a, b)))

    def rank(self, draft: Draft) -> Rank:
        (period, r1, r2), (t1, t2), (n1, n2, n3, n4) = draft, self.laps, self.riders
        total = 0
        for trips, staying, changing in (
            (follow(period, r1, t1, r2, t2), n1, n2),
            (follow(period, r2, t2, r1, t1), n4, n3),
        ):
            for gap, stay, change, back in trips if staying or changing else ():
                total += gap * (staying * (gap + 2 * stay) + changing * (gap + 2 * (change + back)))
        self.effort += draft.size + 2  # to start on a route costs about as much as a departure
        return total / (period * self.unit), draft.size

    def guesses(self) -> Iterator[Draft]:
        """Each route spaced in a simple way, and R2 leaving as one of R1's buses arrives."""
        (t1, t2), (m1, m2) = self.laps, self.buses
        for a, b in self.shapes():
            least = max(-(-a * t1 // m1), -(-b * t2 // m2), a, b)
            periods = {least}
            # In the others, some laps or round trips fill a whole number of gaps or periods.
            for length in {lap * count for lap in (t1, t2, t1 + t2) for count in (1, a, b)}:
                most = length // least
                # Only the two shortest of them: the rest are further still from full speed.
                parts = range(most, max(100 * length // (LONGEST * least), most - 2), -1)
                periods |= {self.divide_rounding_up(length, j) for j in parts}
            for period in sorted(periods):
                ways = self.spacings(a, period, t1, m1), self.spacings(b, period, t2, m2)
                for r1, r2 in product(*ways):
                    for x in {r1[0], r1[-1]} if b > 1 or a > MOST_ON_R1 else r1:
                        yield Draft(period, r1, _shifted(r2, x + t1, period))

    def shapes(self) -> list[tuple[int, int]]:
        """How many departures of each route to try in a period, the fewest first."""
        (t1, t2), (m1, m2) = self.laps, self.buses
        ratio = Fraction(t2 * m1, t1 * m2)  # of the two routes' departures, if no bus waits
        shapes = {(a, b) for a in range(1, MOST_ON_R1 + 1) for b in range(1, MOST_ON_R2 + 1)}
        # Up to three departures of one route, and about as many of the other as fit beside them.
        for few in (1, 2, 3):
            for more in (-1, 0, 1, 2):
                shapes |= {(int(few * ratio) + more, few), (few, int(few / ratio) + more)}
        possible = (
            shape for shape in sorted(shapes) if min(shape) > 0 and max(shape) <= MOST_DEPARTURES
        )
        return sorted(possible, key=sum)

    def spacings(self, count: int, period: int, lap: int, fleet: int) -> list[tuple[int, ...]]:
        evenly = tuple(self.divide_rounding_up(k * period, count) for k in range(count))
        bunched = tuple(-(-k * lap // fleet) for k in range(count))
        unheld = _shifted(range(0, count * lap, lap), 0, period)  # each leaves as one is back
        ways = dict.fromkeys([evenly, bunched, unheld])
        return [x for x in ways if x[-1] < period and _can_run(x, period, lap, fleet)]

    def divide_rounding_up(self, ticks: int, parts: int) -> int:
        return -(-ticks // (parts * self.grain)) * self.grain if ticks % parts else ticks // parts

    def nudged(
        self, rank: Rank, draft: Draft, to_beat: float
    ) -> Generator[None, None, tuple[Rank, Draft]]:
        """Move one departure at a time, for as long as that helps."""
        tried = {draft}
        for _ in range(ROUNDS):
            before = rank
            for route in (0, 1):
                for k in range(len(draft.times[route])):
                    for moved in self.moves(draft, route, k % len(draft.times[route])):
                        if moved not in tried:
                            tried.add(moved)
                            if (its_rank := self.rank(moved)) < rank:
                                rank, draft = its_rank, moved
                    if self.effort > NUDGING:
                        return rank, draft
                    yield None
            if rank == before or rank[0] - 2 * (before[0] - rank[0]) > to_beat:
                break  # two more rounds as good as that one would still not win
        return rank, draft

    def moves(self, draft: Draft, route: int, k: int) -> Iterator[Draft]:
        """Departure k moved to meet a bus, to be met by one, or to even out the gaps."""
        period, own, other = draft.period, draft.times[route], draft.times[1 - route]
        lap, other_lap, m = self.laps[route], self.laps[1 - route], self.buses[route]
        low, high = _at(own, k - 1, period), _at(own, k + 1, period)
        times = {x + other_lap for x in other} | {x + lap for x in own}
        times |= {x - lap for x in (*own, *other)}
        times.add((low + high + self.grain) // (2 * self.grain) * self.grain)
        has_room = (len(own) + 1) * lap <= m * period
        for time in sorted({low + (time - low) % period for time in times} - {low, own[k]}):
            if time >= high:
                break
            self.effort += len(own)
            # A further departure may go here, or this one may move here.
            options = [_shifted([*own, time], 0, period)] if has_room else []
            moved = list(own)
            moved[k], way = time, 1 if time > own[k] else -1
            # The same bus's other departures give way, if it could not make them.
            for i in range(k, k + way * m * (len(own) - 1), way * m):
                room = way * (_at(moved, i + way * m, period) - _at(moved, i, period))
                if room >= lap:
                    break
                moved[(i + way * m) % len(own)] += way * (lap - room)
            for new in (*options, _shifted(moved, 0, period)):
                if _can_run(new, period, lap, m):
                    yield Draft(period, other, new) if route else Draft(period, new, other)


def _at(times: tuple[int, ...] | list[int], k: int, period: int) -> int:
    """Departure k, in this period or any other."""
    periods, place = divmod(k, len(times))
    return times[place] + periods * period


def _can_run(times: tuple[int, ...], period: int, lap: int, fleet: int) -> bool:
    periods, shift = divmod(fleet, len(times))
    same_bus_again = (*times[shift:], *[time + period for time in times[:shift]])
    shortest: int = min(map(sub, same_bus_again, times))
    return shortest + periods * period >= lap


def _shifted(times: Iterable[int], by: int, period: int) -> tuple[int, ...]:
    """Two buses that would leave together become one, since the second would find nobody."""
    return tuple(sorted({(time + by) % period for time in times}))
