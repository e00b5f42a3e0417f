"""Beyond the paper: does holding still pay when passengers come at random?"""

from dataclasses import replace
from fractions import Fraction

from mplib.buses import P1, formulas, waits

from ..drawing.chart import Chart
from ..drawing.markup import decimal, result, short, table, with_decimal
from ..model import Panel
from .shared import T1, T2, routes_of

CASES = {
    "paper": ("As the paper counts", "per-departure", "earliest"),
    "random": ("Random arrivals", "random", "earliest"),
    "even": ("Random, even timetable", "random", "even"),
}


def draw(t1: Fraction, t2: Fraction) -> str:
    routes = routes_of(t1, t2)
    free, held = waits(P1(routes, routes.n + 1))[1], P1(routes, routes.n)
    lower = formulas.r_s_random(t1, routes.n)
    alt = (
        f"Holding helps J2 up to r = {decimal(routes.r_s)} as the paper counts and with the even "
        f"timetable, but only up to r = {decimal(lower)} with random arrivals."
    )
    # The thresholds crowd towards T1, so the picture shows the end of the range.
    start = max(Fraction(0), min(routes.r, 4 * Fraction(lower) - 3 * t1))
    chart, rows = Chart(alt, start, t1), []
    chart.bar(lower, routes.r_s, 78, "hold faint", 156)
    chart.line(routes.r, 0, routes.r, 160, "ink dotted")
    for i, (name, (words, arrivals, timetable)) in enumerate(CASES.items()):
        wait, y = waits(held, arrivals, timetable)[1], 50 * i + 32
        verdict = "hold" if wait < free else "do not hold" if wait > free else "a tie"
        rows.append([words, result(name, wait), result(f"{name}-verdict", verdict)])
        edge = lower if name == "random" else routes.r_s
        chart.label(start, y - 19, words, "ink halo", side=4)
        chart.bar(start, edge, y, "S1", 14)
        chart.bar(edge, t1, y, "S2", 4)
        chart.dot(routes.r, y, "ink node", 5)
    side = 0 if 0.2 < (routes.r - start) / (t1 - start) < 0.8 else 1 if routes.r < lower else -1
    chart.label(routes.r, 170, f"r = {short(routes.r)}", "ink heavy", side)
    chart.label(t1, 170, "T₁")
    chart.label(start, 170, decimal(start), side=1)
    return (
        f"<p>If no bus is held, a passenger on J2 waits <b>{result('free', free)}</b>.</p>"
        + table("With the advised hold", ["Case", "Wait on J2", "Better for J2"], rows)
        + chart.svg(180)
        + '<p>Along the <b class="S1">thick bar</b> holding helps J2, and along the '
        '<b class="S2">thin one</b> it does not. The verdict reverses in the shaded band, from '
        f"<i>r</i> ≈ {lower:.4g} to <i>r</i><sub>s</sub> = {with_decimal(routes.r_s)}.</p>"
    )


PANEL = Panel(
    "arrivals",
    "Three ways to count the wait",
    (T1, replace(T2, default="17/2", slider=(5, 15, 0.05))),
    draw,
    {
        "Below the band": {"t1": "3", "t2": "25/3"},
        "In the band": {"t1": "3", "t2": "17/2"},
        "Above the band": {"t1": "3", "t2": "26/3"},
    },
)
