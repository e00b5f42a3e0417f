"""Any rule of the paper's kind, and the timetable into which it settles."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count, islice
from math import gcd, lcm
from typing import Any

from mplib.algebra import EventGraph, Matrix
from mplib.algebra.scalars import Scalar, quoted, whole

from .plans import Plan
from .routes import Routes, beside, lap_time

MAX_DEPARTURES = 200_000
MAX_TERMS = 2_000_000  # departures times lags, which take under a second to follow
TIMETABLES = ("earliest", "even")


def checked_option(value: str, name: str, options: tuple[str, ...]) -> str:
    if value not in options:
        raise ValueError(f"{name} must be {' or '.join(map(repr, options))}, not {quoted(value)}")
    return value


class Recurrence:
    """A rule of one's own: x1(k) = T1 ⊗ x1(k − 1) ⊕ ⨁ span ⊗ x1(k − lag).

    `spans` maps each lag to the least time between a departure and the one that many later.
    The bus's own lap is always there. The first departure is at 0, with none before it.

    >>> rule = Recurrence(Routes(3, 7), {2: 7, 5: 17})
    >>> print(rule.cycle_time, "|", rule.plan())
    7/2 | in every 7, send R1 at 0 and 3, and R2 whenever it is wanted
    """

    routes: Routes

    def __init__(self, routes: Routes, spans: Mapping[Scalar, Scalar]) -> None:
        if not isinstance(spans, Mapping):
            raise ValueError(f"write the rule as {{lag: span}}, not {quoted(spans)}")
        # In order, so that of two spans for one lag the longer stays. It implies the other.
        pairs = sorted(
            (whole(lag, "a lag", least=1), lap_time(span, f"the span of lag {lag}"))
            for lag, span in spans.items()
        )
        self.routes, self._spans = beside(routes, spans.values()), dict(pairs)

    @property
    def spans(self) -> dict[int, Fraction]:
        """Each lag, and its span."""
        return dict(self._spans)

    @property
    def _terms(self) -> list[tuple[int, Fraction]]:
        """The lap, and the spans that can hold a bus: those longer than the laps within them."""
        t1 = self.routes.t1
        return [(1, t1), *((lag, span) for lag, span in self.spans.items() if span > lag * t1)]

    @property
    def cycle_time(self) -> Fraction:
        """λ1, the mean time between departures. For P1 and P2 it is equation (15) or (19)."""
        return max(span / lag for lag, span in self._terms)  # Theorem 1: each term is a circuit

    @property
    def graph(self) -> EventGraph:
        """The rule as it is written: one event, with an arc for the lap and one for each span."""
        terms = [(1, self.routes.t1), *self.spans.items()]
        return EventGraph([("x1", "x1", span, lag) for lag, span in terms])

    @property
    def matrix(self) -> Matrix:
        """The first-order matrix on the states x1(k), x1(k − 1), …, as in equation (6)."""
        return self.graph.first_order()

    def departures(self, count: int, timetable: str = "earliest") -> tuple[Fraction, ...]:
        """The first departures from S, starting at 0.

        In the "earliest" timetable each bus leaves as soon as the rule allows. The "even" one
        starts from the eigenvector, so that every headway is the same.
        """
        if (count := whole(count, "the number of departures")) > (most := self._most):
            raise ValueError(f"at most {most:,} departures can be followed, not {count:,}")
        if checked_option(timetable, "timetable", TIMETABLES) == "even":
            headway = self.cycle_time
            return tuple(k * headway for k in range(count))
        scale, terms = self._in_ticks()
        return tuple(Fraction(ticks, scale) for ticks in islice(_earliest(terms), count))

    def plan(self, timetable: str = "earliest") -> Plan:
        """One period of the "earliest" timetable once it has settled, or of the "even" one.

        The first departures may differ from it. Its period starts where theirs would have.
        """
        if checked_option(timetable, "timetable", TIMETABLES) == "even":
            return Plan(self.routes, self.cycle_time, [0])
        scale, terms = self._in_ticks()
        parts, period, times = settled(terms)
        unit = Fraction(1, scale * parts)
        return Plan(self.routes, period * unit, [time * unit for time in times])

    @property
    def _most(self) -> int:
        return min(MAX_DEPARTURES, MAX_TERMS // len(self._terms))

    def _in_ticks(self) -> tuple[int, list[tuple[int, int]]]:
        """How many ticks make a unit, and the terms in whole ticks, which are quick to add."""
        terms = self._terms
        scale = lcm(*(span.denominator for _, span in terms))
        return scale, [(lag, int(span * scale)) for lag, span in terms]

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.routes, *self.spans.items()))

    def __repr__(self) -> str:
        spans = {k: int(x) if x.denominator == 1 else str(x) for k, x in self.spans.items()}
        return f"Recurrence({self.routes}, {spans})"


def _earliest(terms: list[tuple[int, int]]) -> Iterator[int]:
    x: list[int] = []
    for k in count():
        x.append(max([x[k - lag] + span for lag, span in terms if lag <= k], default=0))
        yield x[k]


def settled(terms: list[tuple[int, Any]]) -> tuple[int, Any, list[Any]]:
    """The timetable that these (lag, span) settle into, found without following the transient.

    x(k) is k·λ1, less the least slack of any lags that add up to k. A critical lag has no slack,
    so for large k only k mod c matters, where c is the greatest common divisor of those lags. That
    is a shortest path among c nodes.

    To avoid dividing, it gives a number of parts, and then the period and its times in those parts.
    """
    parts, pace = terms[0]  # λ1 is pace/parts
    for lag, span in terms:
        if pace * lag < span * parts:
            parts, pace = lag, span
    none = pace * 0
    slacks = [(lag, pace * lag - span * parts) for lag, span in terms]
    c = gcd(*(lag for lag, slack in slacks if not none < slack))
    if c > (most := min(MAX_DEPARTURES, MAX_TERMS // len(terms))):
        raise ValueError(f"the period has {c:,} departures, and at most {most:,} can be followed")
    least: dict[int, Any] = {}
    reached = [(none, 0)]
    while len(least) < c:  # Dijkstra's algorithm
        so_far, k = heappop(reached)
        if k not in least:
            least[k] = so_far
            for lag, slack in slacks:
                if (k + lag) % c not in least:
                    heappush(reached, (so_far + slack, (k + lag) % c))
    return parts, pace * c, [pace * k - least[k] for k in range(c)]
