"""Beyond the paper: mean waits that no plan can beat, when riders arrive at random."""

from collections.abc import Callable, Generator
from fractions import Fraction
from math import ceil

from mplib.algebra.scalars import Scalars, common_denominator, in_ticks

from .advice import mean_wait
from .plans import Plan
from .routes import Routes
from .walks import OneBus, TwoBuses, better_circuit


def simple_bound(routes: Routes, buses: tuple[int, int | None], riders: Scalars) -> Fraction:
    """Nobody waits less than half the mean gap of any route that she takes."""
    a, b = routes.t1 / (2 * buses[0]), routes.t2 / (2 * buses[1]) if buses[1] else 0
    return mean_wait((a, max(a, b), max(a, b), b), riders)


class Grid:
    """All plans in whole steps, for one bus on R1, and on R2 either one or an endless supply.

    Laps are `rounded` to whole steps. Rounded up, they allow the same plans and connections as the
    true laps. Rounded down, they allow every true plan, and bring no rider home later.
    """

    def __init__(
        self,
        routes: Routes,
        riders: Scalars,
        is_endless: bool,
        step: Fraction,
        rounded: Callable[[Fraction], int] = ceil,
    ) -> None:
        self.routes, self.step = routes, step
        laps = rounded(routes.t1 / step), rounded(routes.t2 / step)
        counts = tuple(in_ticks(n, common_denominator(riders)) for n in riders)
        self.graph = (OneBus if is_endless else TwoBuses)(laps, counts)
        # What the rounding adds to the rides, it takes from the waits.
        d1, d2 = laps[0] * step - routes.t1, laps[1] * step - routes.t2
        self.extra = mean_wait((d1, d1 + d2, d1 + d2, d2), riders)
        # Lemma 2: rounding a plan to the grid adds at most step²/8 for each busload. Stayers make
        # at most one in a lap of R1. So do the others; or in a lap of R2, if it has one bus.
        short, long = (step / (8 * lap) for lap in laps)
        others = (short, short, 0) if is_endless else (long, long, long)
        self.room = mean_wait((short, *others), riders)

    def best(
        self, wait: Fraction, work: int
    ) -> Generator[None, None, tuple[Plan | None, Fraction | None]]:
        """A plan that beats this mean wait, if there is one; and a wait that no plan here beats.

        If the work runs out, the plan is only the best found, and there is no such wait.
        """
        plan, guess = None, (wait - self.extra) / self.step
        while True:
            for news in better_circuit(self.graph, guess):
                if not isinstance(news, int):
                    guess, plan = news[0], news[1].plan(self.routes, self.step)
                    break
                if (work := work - news) < 0:
                    return plan, None
                yield None
            else:
                return plan, guess * self.step + self.extra
