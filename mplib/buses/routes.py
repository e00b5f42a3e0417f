"""The two routes, and the systems of Section 3."""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from numbers import Rational, Real

from mplib.algebra import EPS, EventGraph, Matrix
from mplib.algebra.extras.notation import readable
from mplib.algebra.scalars import Scalar, exact, quoted, whole

from . import formulas
from .labelled import WaitMatrix

LEEWAY = Fraction(1, 10**11)  # of the times involved: more than floats lose by rounding


def lap_time(value: Scalar, name: str) -> Fraction:
    if getattr(value, "free_symbols", None):
        remedy = "for formulas in T1 and r, use mplib.buses.derive"
        raise ValueError(f"{name} must be a number, not {quoted(value)}: {remedy}")
    time = exact(value, name)
    if time <= 0:
        raise ValueError(f"{name} must be positive, not {time}")
    return time


def are_rough(times: Iterable[Scalar]) -> bool:
    """Whether any is a float that stands for no short decimal and no simple fraction."""
    floats = (x for x in times if isinstance(x, Real) and not isinstance(x, Rational))
    return any(exact(x).denominator > 10**4 for x in floats)


def _is_decimal(lap: Scalar) -> bool:
    """Whether it has a point that matters, as 7.5 has. The floats 7.0 and 25 / 3 have none."""
    is_short = (parts := exact(lap).denominator) > 1 and 10**4 % parts == 0
    return is_short and not isinstance(lap, Rational) and "." in str(lap)


@dataclass(frozen=True, init=False, repr=False)
class Routes:
    """Two loops that meet at the station S, with lap times 0 < T1 ≤ T2.

    Times are exact: even a float is read as the decimal that was typed.

    >>> routes = Routes(t1=3, t2="25/3")
    >>> routes.n, routes.r, routes.regime
    (2, Fraction(7, 3), 'r_c < r < r_s')
    """

    t1: Fraction
    t2: Fraction
    _is_rough = False  # these laps, or times that go with them, were computed in floats
    is_in_decimals = False  # a lap was written as 7.5, and not as 15/2

    def __init__(self, t1: Scalar, t2: Scalar) -> None:
        short, long = lap_time(t1, "T1"), lap_time(t2, "T2")
        if _is_decimal(t1) or _is_decimal(t2):
            vars(self)["is_in_decimals"] = True
        if are_rough([t1, t2]):
            vars(self)["_is_rough"] = True
            if abs(long - (laps := round(long / short)) * short) <= LEEWAY * long:
                short, long = (short, laps * short) if are_rough([t2]) else (long / laps, long)
        vars(self).update(t1=short, t2=long)
        if self.t1 > self.t2:
            raise ValueError(
                f"T1 must not exceed T2, but T1 = {readable(short)} and T2 = {readable(long)}: "
                "R1 is the shorter route"
            )

    @property
    def n(self) -> int:
        """The whole laps of R1 that fit in a lap of R2: T2 = n·T1 + r."""
        return self.t2 // self.t1

    @property
    def r(self) -> Fraction:
        """The remainder, with 0 ≤ r < T1."""
        return self.t2 % self.t1

    @property
    def r_c(self) -> Fraction:
        """The critical remainder of equation (24)."""
        return Fraction(formulas.r_c(self.t1, self.n))

    @property
    def r_s(self) -> Fraction:
        """The critical remainder of equation (26)."""
        return Fraction(formulas.r_s(self.t1, self.n))

    @property
    def regime(self) -> str:
        """One of "r = 0", "r < r_c", "r = r_c", "r_c < r < r_s", "r = r_s" and "r > r_s"."""
        r, r_c, r_s = self.r, self.r_c, self.r_s
        if r <= r_c:
            return "r = 0" if r == 0 else "r = r_c" if r == r_c else "r < r_c"
        return "r_c < r < r_s" if r < r_s else "r = r_s" if r == r_s else "r > r_s"

    def __repr__(self) -> str:
        t1, t2 = (t if t.denominator == 1 else f"'{t}'" for t in (self.t1, self.t2))
        return f"Routes(t1={t1}, t2={t2})"


def beside(routes: Routes, times: Iterable[Scalar]) -> Routes:
    """The same routes, which now also remember whether any of these times is rough."""
    if not checked(routes)._is_rough and are_rough(times):
        vars(routes := copy(routes))["_is_rough"] = True
    return routes


def leeway(routes: Routes, period: Fraction) -> Fraction:
    """How late a bus or a rider may be, and still count as on time. With exact times, it is 0."""
    return LEEWAY * (routes.t1 + routes.t2 + period) if routes._is_rough else Fraction(0)


def checked(routes: Routes) -> Routes:
    if not isinstance(routes, Routes):
        raise ValueError(f"expected Routes(t1, t2), not {quoted(routes)}")
    return routes


def M1(routes: Routes) -> Matrix:
    """Equation (9): neither bus waits.

    >>> M1(Routes(3, 5))
    Matrix([[3, EPS], [EPS, 5]])
    """
    return Matrix([[checked(routes).t1, EPS], [EPS, routes.t2]])


def M2(routes: Routes) -> Matrix:
    """Equation (10): each bus waits for the other.

    >>> M2(Routes(3, 5))
    Matrix([[3, 5], [3, 5]])
    """
    return Matrix([[checked(routes).t1, routes.t2], [routes.t1, routes.t2]])


def ring(m: int, delta: Scalar) -> EventGraph:
    """Equation (11): R2 with m extra buses, δ apart. The paper's y0 is x2.

    >>> ring(2, "1/2").nodes
    ('x2', 'y1', 'y2')
    """
    if (m := whole(m, "m")) > 100_000:
        raise ValueError(f"m is limited to 100,000 extra buses, not {m}")
    if not hasattr(delta, "free_symbols"):
        delta = lap_time(delta, "δ")
    names = ["x2", *(f"y{i}" for i in range(1, m + 1))]
    return EventGraph((a, b, delta, 1) for a, b in zip(names, names[1:] + names[:1], strict=True))


def minimal_waits(routes: Routes) -> WaitMatrix:
    """W^m of equation (32), corrected: four rows J1 … J4, of four values S1 … S4.

    >>> minimal_waits(Routes(3, "25/3"))
          S1    S2    S3     S4
    J1   8/3   3/2   8/3   19/8
    J2  17/9  13/6  17/9  61/24
    J3  17/9   3/2  17/9  43/24
    J4     0     0     0      0
    """
    return WaitMatrix(formulas.minimal(checked(routes).t1, routes.r, routes.n))
