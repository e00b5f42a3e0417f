"""What the panels about R1 and R2 have in common: their two times, and rows of a time line."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from mplib.buses import Routes
from mplib.buses.passengers import Journey

from ..controls import Number
from ..drawing.chart import Chart
from ..drawing.markup import number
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


def division(routes: Routes) -> str:
    return f"<i>n</i> = {number(routes.n)}, <i>r</i> = {number(routes.r)}"


def bus_row(
    chart: Chart, y: float, departures: Sequence[Fraction], lap: Fraction, route: str = "R1"
) -> None:
    """A bus's laps and holds, with the departure times above them."""
    held = []
    for leaves, again in pairwise(departures):
        chart.bar(leaves, leaves + lap, y, route, 8 if route == "R1" else 4)
        if again > leaves + lap:
            chart.bar(leaves + lap, again, y, "hold", 16)
            held.append(again)
    shown = [x for x in departures if chart.start <= float(x) <= chart.end]
    for x in shown:
        chart.line(x, y - 11, x, y + 9, "ink")
    # If there is not room for every time, the held departures come first.
    for x in sorted(shown, key=lambda x: x != shown[0] and x not in held):
        chart.value(x, y - 28, x, "ink heavy" if x in held else "ink")


def passenger_row(chart: Chart, y: float, routes: Routes, journey: Journey) -> None:
    """One passenger on J2: round R1, round R2, and the wait for R1 again."""
    changes = journey.leaves + routes.t1
    chart.bar(journey.leaves, changes, y, "R1")
    chart.bar(changes, journey.back, y, "R2", 4)
    chart.line(journey.back, y, journey.leaves_again, y, "ink wait")
    chart.dot(journey.leaves_again, y, "ink")
