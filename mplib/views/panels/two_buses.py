"""Section 3: never waiting (M1) beside always waiting (M2)."""

from dataclasses import replace
from fractions import Fraction

import mplib as mp
from mplib.buses import M1, M2

from ..drawing.chart import Chart
from ..drawing.markup import headline, key, number, result
from ..model import Panel
from .shared import T1, T2, bus_row, routes_of


def draw(t1: Fraction, t2: Fraction) -> str:
    routes = routes_of(t1, t2)
    (own1, own2), common = mp.cycle_times(M1(routes)), mp.eigenvalue(M2(routes))
    alt = f"Under M1 the buses leave every {own1} and {own2}. Under M2 both leave every {common}."
    chart = Chart(alt, 0, min(3 * t2, 45 * t1), gutter=True)
    for top, title, matrix in (
        (10, "M1: neither bus waits", M1(routes)),
        (160, "M2: each waits for the other", M2(routes)),
    ):
        chart.label(0, top, title, "ink heavy", side=1)
        states = [(Fraction(0), Fraction(0))]
        while min(states[-1]) < chart.end:
            first, second = matrix @ states[-1]
            states.append((first, second))
        for i, (route, lap) in enumerate((("R1", t1), ("R2", t2))):
            y = top + 56 + 58 * i
            chart.label(0, y, route, f"{route} heavy", side=-12)
            bus_row(chart, y, [state[i] for state in states], lap, route)
    facts = {
        "M1: R1 leaves every": result("lambda1", own1),
        "M1: R2 leaves every": result("lambda2", own2),
        "M2: both leave every": result("lambda", common),
    }
    return (
        headline(facts)
        + chart.svg(290)
        + key(R1="driving R1", R2="driving R2", hold="held at S")
        + f"<p>Under M2, the bus on R1 stands at S for {number(common - t1)} after every lap.</p>"
    )


PANEL = Panel("two-buses", "Never wait, or always wait", (T1, replace(T2, default="7")), draw)
