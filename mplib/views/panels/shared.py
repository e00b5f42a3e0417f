"""What the panels about R1 and R2 have in common: their two times, and rows of a time line."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from mplib.buses import Routes, formulas
from mplib.buses.passengers import Journey

from ..controls import Number
from ..drawing.chart import Chart
from ..drawing.markup import minutes, number
from ..model import Refusal

MOST_LAPS = 1000
# The sliders' ranges meet at 5, so dragging alone never makes T1 exceed T2.
T1 = Number("t1", "T₁", "one lap of R1", "3", (1, 5, 0.1))
T2 = Number("t2", "T₂", "one lap of R2", "25/3", (5, 15, 0.1))


def routes_of(t1: Fraction, t2: Fraction, most_laps: int | None = MOST_LAPS) -> Routes:
    try:
        routes = Routes(t1, t2)
    except ValueError as error:
        names = ("t1",) if t1 <= 0 else ("t2",) if t2 <= 0 else ("t2", "t1")
        raise Refusal(str(error), *names) from None
    if most_laps and routes.n > most_laps:
        raise Refusal(f"this panel draws T2 up to {most_laps:,} times T1, no more", "t2", "t1")
    return routes


def column(rule: str, routes: Routes) -> tuple[Fraction, ...]:
    """The waits on J1 … J4 under one rule with its best l: a column of W^m."""
    n = routes.n
    return formulas.total(rule, routes.t1, routes.r, n, n if rule in ("S1", "S3") else n + 1)


@lru_cache(maxsize=128)
def ends(rule: str, n: int) -> tuple[tuple[float, float], ...]:
    """For J1 … J4, that wait in laps of R1 as r leaves 0 and as it nears T1. Between, it is linear.

    At r = 0 itself the waits jump, so each line is taken through two points inside.
    """
    first, second = (column(rule, Routes(3, 3 * n + r)) for r in (1, 2))
    pairs = zip(first, second, strict=True)
    return tuple((float((2 * a - b) / 3), float((2 * b - a) / 3)) for a, b in pairs)


def division(routes: Routes) -> str:
    return f"<i>n</i>&nbsp;=&nbsp;{number(routes.n)}, <i>r</i>&nbsp;=&nbsp;{number(routes.r)}"


def bus_row(
    chart: Chart,
    y: float,
    departures: Sequence[Fraction],
    lap: Fraction,
    route: str = "R1",
    in_decimals: bool = False,
) -> None:
    """A bus's laps and holds, with the departure times above them."""
    held, at = set(), [float(x) for x in departures]
    for k, (leaves, again) in enumerate(pairwise(departures)):
        back = leaves + lap
        chart.bar(at[k], back, y, route, 8 if route == "R1" else 4)
        if again != back:
            chart.bar(back, at[k + 1], y, "hold", 16)
            held.add(k + 1)
    shown = [k for k, x in enumerate(at) if chart.start <= x <= chart.end]
    for k in shown:
        chart.line(at[k], y - 11, at[k], y + 9, "ink")
    # If there is not room for every time, the held departures come first.
    for k in sorted(shown, key=lambda k: k != shown[0] and k not in held):
        style = "ink heavy" if k in held else "ink"
        if in_decimals:
            chart.label(at[k], y - 21, minutes(at[k]).split()[0], style)
        else:
            chart.value(at[k], y - 28, departures[k], style)


def passenger_row(chart: Chart, y: float, routes: Routes, journey: Journey) -> None:
    """One passenger on J2: round R1, round R2, and the wait for R1 again."""
    changes = journey.leaves + routes.t1
    chart.bar(journey.leaves, changes, y, "R1")
    chart.bar(changes, journey.back, y, "R2", 4)
    chart.line(journey.back, y, journey.leaves_again, y, "ink wait")
    chart.dot(journey.leaves_again, y, "ink")
