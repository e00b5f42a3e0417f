"""Beyond the paper: any timetable that repeats."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, pairwise

from mplib.algebra.extras.foreign import items_of
from mplib.algebra.extras.notation import spelt
from mplib.algebra.scalars import Scalar, exact

from .routes import Routes, beside, lap_time, leeway

MAX_DEPARTURES = 10**6  # of a route, in one period
Times = tuple[Fraction, ...]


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
        length = lap_time(period, "the period")
        first, second = _listed(r1, "R1"), None if r2 is None else _listed(r2, "R2")
        vars(self).update(
            period=length,
            r1=_within(first, length, "R1"),
            r2=None if second is None else _within(second, length, "R2"),
            routes=beside(routes, [period, *first, *(second or ())]),
        )

    @property
    def buses(self) -> tuple[int, int | None]:
        """The fewest buses that can run each route; None for an endless R2."""
        spare = leeway(self.routes, self.period)
        on_r2 = None if self.r2 is None else fleet(self.r2, self.period, self.routes.t2 - spare)
        return fleet(self.r1, self.period, self.routes.t1 - spare), on_r2

    def in_words(self, write: Callable[[Fraction], str] = spelt) -> str:
        """A route that repeats sooner than the plan does is told in its own period."""
        loops = [own_period(times, self.period) for times in (self.r1, self.r2) if times]
        is_apart = any(len(times) > 1 and period < self.period for times, period in loops)
        said = []
        for given, (times, period) in zip((self.r1, self.r2 or ()), loops, strict=False):
            *first, last = map(write, times if is_apart else given)
            if len(times) == 1 and (is_apart or len(given) > 2):
                said.append(f"every {write(period)} from {write(times[0])}")
            else:
                at = f"at {', '.join(first)} and {last}" if first else f"at {last}"
                said.append(f"{at} in every {write(period)}" if is_apart else at)
        on_r1, on_r2, *_ = *said, "whenever it is wanted"
        return (
            f"in every {write(self.period)}, " * (not is_apart) + f"send R1 {on_r1}, and R2 {on_r2}"
        )

    def __str__(self) -> str:
        return self.in_words()

    def __repr__(self) -> str:
        def typed(time: Fraction) -> int | str:
            return time.numerator if time.denominator == 1 else str(time)

        r2 = "" if self.r2 is None else f", r2={tuple(map(typed, self.r2))}"
        r1 = tuple(map(typed, self.r1))
        return f"Plan({self.routes}, period={typed(self.period)!r}, r1={r1}{r2})"


def own_period(times: Times, period: Fraction) -> tuple[Times, Fraction]:
    """One route's departures in the shortest period after which they repeat, and that period."""
    gaps = [b - a for a, b in pairwise([*times, times[0] + period])]
    count = next(k for k in range(1, len(gaps) + 1) if not len(gaps) % k and gaps[k:] == gaps[:-k])
    return times[:count], period * count / len(times)


def _listed(times: Iterable[Scalar], route: str) -> list[Scalar]:
    typed = list(islice(items_of(times, f"the departures of {route}"), MAX_DEPARTURES + 1))
    if len(typed) > MAX_DEPARTURES:
        raise ValueError(f"{route} has too many departures: the limit is {MAX_DEPARTURES:,}")
    return typed


def _within(times: list[Scalar], period: Fraction, route: str) -> Times:
    given = sorted(exact(time, f"each of the departures of {route}") for time in times)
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
