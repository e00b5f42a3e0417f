"""The rules of partial synchronicity, P1 and P2, and their timetables."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction

from mplib.algebra import EPS, EventGraph, Matrix, eigenvalue
from mplib.algebra.graph import MAX_STATES
from mplib.algebra.scalars import Scalar, quoted, whole

from . import formulas
from .plans import Plan
from .routes import Routes, checked

MAX_DEPARTURES = 200_000
TIMETABLES = ("earliest", "even")


def choice(value: str, name: str, options: tuple[str, ...]) -> str:
    if value not in options:
        raise ValueError(f"{name} must be {' or '.join(map(repr, options))}, not {quoted(value)}")
    return value


@dataclass(frozen=True)
class Rule(ABC):
    """x1(k) = T1 ⊗ x1(k − 1) ⊕ span ⊗ x1(k − (l + 1)). P1 and P2 differ only in the span."""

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
    def cycle_time(self) -> Fraction:
        """λ1, the mean time between departures: equation (15) or (19)."""
        t1, r, n = self.routes.t1, self.routes.r, self.routes.n
        return Fraction(formulas.cycle_time(self.name, t1, r, n, self.l))

    @property
    def hold(self) -> Fraction:
        """How long one departure in l + 1 stands at S, in the earliest timetable."""
        return (self.l + 1) * (self.cycle_time - self.routes.t1)

    @property
    def graph(self) -> EventGraph:
        """The rule as it is written, (12) or (17): one event and two arcs."""
        return EventGraph([("x1", "x1", self.routes.t1, 1), ("x1", "x1", self.span, self.l + 1)])

    @property
    def matrix(self) -> Matrix:
        """The first-order matrix on the states (x1, z_l, …, z_1), as in (14)."""
        t1, r, l = self.routes.t1, self.routes.r, self.l
        if l == 0:
            return Matrix([[self.span]])
        if l >= MAX_STATES:
            raise ValueError(f"l = {l} is too large for a matrix of {MAX_STATES} rows: use .graph")
        rows: list[list[Scalar]] = [[EPS] * (l + 1) for _ in range(l + 1)]
        rows[0][:2] = t1, t1 + r
        for i in range(1, l + 1):
            rows[i][(i + 1) % (l + 1)] = (self.span - t1 - r) / l
        return Matrix(rows)

    def departures(self, count: int, timetable: str = "earliest") -> tuple[Fraction, ...]:
        """The first departures from S, starting at 0.

        In the "earliest" timetable each bus leaves as soon as the rule allows. The "even" one
        starts from the eigenvector, so that every headway is the same.
        """
        if (count := whole(count, "the number of departures")) > MAX_DEPARTURES:
            raise ValueError(
                f"at most {MAX_DEPARTURES:,} departures can be followed, not {count:,}"
            )
        t1, span, lag = self.routes.t1, self.span, self.l + 1
        if choice(timetable, "timetable", TIMETABLES) == "even":
            headway = eigenvalue(self.graph)
            return tuple(k * headway for k in range(count))
        x = [Fraction(0)]
        for k in range(1, count):
            x.append(max(x[-1] + t1, x[k - lag] + span) if k >= lag else x[-1] + t1)
        return tuple(x[:count])

    def plan(self, timetable: str = "earliest") -> Plan:
        """One period of the "earliest" or the "even" timetable: l + 1 departures."""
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
