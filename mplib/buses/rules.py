"""The paper's two rules of partial synchronicity, P1 and P2."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction

from mplib.algebra import EPS, Matrix
from mplib.algebra.graph import MAX_STATES
from mplib.algebra.scalars import Scalar, whole

from .plans import Plan
from .recurrence import Recurrence
from .routes import Routes, checked, lap_time


@dataclass(frozen=True)
class Rule(Recurrence, ABC):
    """A `Recurrence` with the one lag l + 1. P1 and P2 differ only in its span."""

    routes: Routes
    l: int

    def __post_init__(self) -> None:
        checked(self.routes)
        object.__setattr__(self, "l", whole(self.l, "l"))

    @property
    @abstractmethod
    def name(self) -> str:
        """Which of the rules S1 … S4 this is."""

    @property
    @abstractmethod
    def span(self) -> Fraction:
        """The least time between a departure and the one l + 1 later."""

    @property
    def spans(self) -> dict[int, Fraction]:
        return {self.l + 1: lap_time(self.span, "the span")}

    @property
    def hold(self) -> Fraction:
        """How long one departure in l + 1 stands at S, in the earliest timetable."""
        return (self.l + 1) * (self.cycle_time - self.routes.t1)

    @property
    def matrix(self) -> Matrix:
        """The first-order matrix on the states (x1, z_l, …, z_1), as in (14)."""
        t1, r, l = self.routes.t1, self.routes.r, self.l
        if l == 0:
            return Matrix([[self.cycle_time]])
        if l >= MAX_STATES:
            raise ValueError(f"l = {l} is too large for a matrix of {MAX_STATES} rows: use .graph")
        rows: list[list[Scalar]] = [[EPS] * (l + 1) for _ in range(l + 1)]
        rows[0][:2] = t1, t1 + r
        link = (self.spans[l + 1] - t1 - r) / l
        for i in range(1, l + 1):
            rows[i][(i + 1) % (l + 1)] = link
        return Matrix(rows)

    def plan(self, timetable: str = "earliest") -> Plan:
        """One period of the "earliest" or the "even" timetable: l + 1 departures."""
        # With one lag there is no transient: the timetable repeats from its first departure.
        *first, period = self.departures(self.l + 2, timetable)
        return Plan(self.routes, period, first)


class P1(Rule):
    """Equation (12): wait for the passengers who left l + 1 departures ago and rode both loops.

    >>> [str(x) for x in P1(Routes(3, "25/3"), l=1).departures(5)]
    ['0', '3', '34/3', '43/3', '68/3']
    """

    @property
    def name(self) -> str:
        return "S1" if self.l <= self.routes.n else "S2"

    @property
    def span(self) -> Fraction:
        return self.routes.t1 + self.routes.t2


class P2(Rule):
    """Equation (17): hold one departure in l + 1 for the remainder r.

    >>> rule = P2(Routes(3, "25/3"), l=2)
    >>> rule.name, rule.cycle_time
    ('S3', Fraction(34, 9))
    """

    @property
    def name(self) -> str:
        return "S3" if self.l <= self.routes.n else "S4"

    @property
    def span(self) -> Fraction:
        return (self.l + 1) * self.routes.t1 + self.routes.r
