"""Beyond the paper: does holding still pay when passengers come at random?"""

from dataclasses import replace
from fractions import Fraction

from mplib.buses import P1, formulas, waits

from ..drawing.marks import Drawing
from ..drawing.markup import (
    decimal,
    equals,
    result,
    round_step,
    rounded,
    short,
    table,
    with_decimal,
)
from ..model import Panel
from ..pens import svg
from ..pictures.waits import column
from .shared import T1, T2, routes_of

CASES = {
    "paper": "As the paper counts",
    "random": "Random arrivals",
    "even": "Random, even timetable",
}


def draw(t1: Fraction, t2: Fraction) -> str:
    routes = routes_of(t1, t2)
    n, r, r_s = routes.n, routes.r, routes.r_s
    free, counted = column("S2", routes)[1], column("S1", routes)[1]
    held = {
        "paper": counted,
        "random": counted + formulas.random_surcharge(t1, r, n)[1],
        "even": waits(P1(routes, n), "random", "even")[1],
    }
    lower = formulas.r_s_random(t1, n)
    alt = (
        f"Holding helps J2 up to r = {decimal(r_s)} as the paper counts and with the even "
        f"timetable, but only up to r = {decimal(lower)} with random arrivals."
    )
    # The thresholds crowd towards T1, so the picture shows the end of the range.
    step = round_step(t1 / 10)
    start = max(Fraction(0), min(r, 4 * Fraction(lower) - 3 * t1)) // step * step
    chart, rows = Drawing(alt, (start, t1), 180), []
    chart.bar(lower, r_s, 78, "hold faint", 156)
    chart.line(r, 0, r, 160, "ink dotted")
    for i, (name, words) in enumerate(CASES.items()):
        wait, y = held[name], 50 * i + 32
        verdict = "hold" if wait < free else "do not hold" if wait > free else "a tie"
        rows.append([words, result(name, wait), result(f"{name}-verdict", verdict)])
        edge = lower if name == "random" else r_s
        chart.label(start, y - 19, words, "ink halo", side=4)
        chart.bar(start, edge, y, "S1", 14)
        chart.bar(edge, t1, y, "S2", 4)
        chart.dot(r, y, "ink node", 5)
    chart.label(r, 170, equals("r", short(r)), "ink heavy")
    chart.label(t1, 170, "T₁")
    chart.label(start, 170, rounded(start), side=1)
    hold = f"The hold is {rounded(r)} min for 1 bus in {n + 1}, or if it is spread evenly, "
    hold += f"{rounded(r / (n + 1))} min for every bus."
    hold = hold if r else "With no remainder she just catches her bus, so none needs holding."
    return (
        svg.draw(chart)
        + table("A changer’s wait (J2) with the hold", ["Case", "Wait", "Better"], rows)
        + f"<p>If no bus is held, a changer waits <b>{result('free', free)}</b>&nbsp;min. "
        + f"{hold}</p>"
        + '<p>Along the <b class="S1">thick bar</b> holding helps changers, and along the '
        '<b class="S2">thin one</b> it does not. The verdict reverses in the shaded band, from '
        f"<i>r</i> ≈ {rounded(lower, 3)} to <i>r</i><sub>s</sub> = {with_decimal(r_s)}.</p>"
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
