"""Beyond the paper: any timetable that repeats."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, pairwise

from mplib.algebra.extras.foreign import items_of
from mplib.algebra.scalars import Scalar, exact

from .routes import Routes, checked, lap_time

MAX_DEPARTURES = 10**6  # of a route, in one period


@dataclass(frozen=True, init=False, repr=False)
class Plan:
    """The departures from S in one period, repeated for ever. ``str(plan)`` puts it in words.

    With no `r2`, a bus is ready on R2 at every instant, as in the paper. A time outside the period
    is brought into it by whole periods. A time that is given twice is two buses leaving together:
    the second finds nobody who arrived at random, but the paper would count it like any other.
    To give both 0 and the period itself is more likely a slip, and is refused.

    >>> plan = Plan(Routes(20, 45), period=45, r1=(0, 20), r2=(20,))
    >>> print(plan, "| buses:", plan.buses)
    in every 45, send R1 at 0 and 20, and R2 at 20 | buses: (1, 1)
    """

    routes: Routes
    period: Fraction
    r1: tuple[Fraction, ...]
    """Exact, sorted, and from 0 up to the period."""
    r2: tuple[Fraction, ...] | None

    def __init__(
        self,
        routes: Routes,
        period: Scalar,
        r1: Iterable[Scalar],
        r2: Iterable[Scalar] | None = None,
    ) -> None:
        period = lap_time(period, "the period")
        object.__setattr__(self, "routes", checked(routes))
        object.__setattr__(self, "period", period)
        object.__setattr__(self, "r1", _within(r1, period, "R1"))
        object.__setattr__(self, "r2", None if r2 is None else _within(r2, period, "R2"))

    @property
    def buses(self) -> tuple[int, int | None]:
        """The fewest buses that can run each route; None for an endless R2."""
        on_r2 = None if self.r2 is None else fleet(self.r2, self.period, self.routes.t2)
        return fleet(self.r1, self.period, self.routes.t1), on_r2

    def in_words(self, write: Callable[[Fraction], str] = str) -> str:
        def leaves(times: tuple[Fraction, ...]) -> str:
            gaps = {b - a for a, b in pairwise([*times, times[0] + self.period])}
            if len(times) > 2 and len(gaps) == 1:
                return f"every {write(gaps.pop())} from {write(times[0])}"
            *first, last = map(write, times)
            return f"at {', '.join(first)} and {last}" if first else f"at {last}"

        on_r2 = "whenever it is wanted" if self.r2 is None else leaves(self.r2)
        return f"in every {write(self.period)}, send R1 {leaves(self.r1)}, and R2 {on_r2}"

    def __str__(self) -> str:
        return self.in_words()

    def __repr__(self) -> str:
        def typed(time: Fraction) -> int | str:
            return time.numerator if time.denominator == 1 else str(time)

        r2 = "" if self.r2 is None else f", r2={tuple(map(typed, self.r2))}"
        r1 = tuple(map(typed, self.r1))
        return f"Plan({self.routes}, period={typed(self.period)!r}, r1={r1}{r2})"


def _within(times: Iterable[Scalar], period: Fraction, route: str) -> tuple[Fraction, ...]:
    name = f"the departures of {route}"
    typed = list(islice(items_of(times, name), MAX_DEPARTURES + 1))
    if len(typed) > MAX_DEPARTURES:
        raise ValueError(f"{route} has too many departures: the limit is {MAX_DEPARTURES:,}")
    given = sorted(exact(time, f"each of {name}") for time in typed)
    if not given:
        raise ValueError(f"{route} has no departures: it needs at least one in a period")
    if given[0] >= 0 and given[-1] < period:
        return tuple(given)
    firsts: dict[Fraction, Fraction] = {}
    for time in given:
        if (first := firsts.setdefault(time % period, time)) != time:
            raise ValueError(
                f"with a period of {period}, {first} and {time} are the same departure of {route}: "
                "give it once, or lengthen the period"
            )
    return tuple(sorted(time % period for time in given))


def fleet(times: Sequence[Scalar], period: Scalar, lap: Scalar) -> int:
    """The least m for which x(k + m) ≥ x(k) + lap, whatever k."""

    def first_after_the_lap(k: int) -> int:
        periods, rest = divmod(times[k] + lap, period)
        return int(periods) * len(times) + bisect_left(times, rest)

    return max(first_after_the_lap(k) - k for k in range(len(times)))
