"""Section 3: never waiting (M1) beside always waiting (M2)."""

import math
from dataclasses import replace
from fractions import Fraction

import mplib as mp
from mplib.algebra.extras.notation import spelt
from mplib.buses import M1, M2

from ..drawing.marks import Drawing
from ..drawing.markup import headline, key, result, with_decimal
from ..model import Panel
from ..pens import svg
from ..pictures.buses import bus_row
from .shared import T1, T2, routes_of


def draw(t1: Fraction, t2: Fraction) -> str:
    routes = routes_of(t1, t2)
    m1, m2 = M1(routes), M2(routes)
    (own1, own2), common = mp.cycle_times(m1), mp.eigenvalue(m2)
    alt = f"Under M1 the buses leave every {spelt(own1)} and {spelt(own2)}. "
    alt += f"Under M2 both leave every {spelt(common)}."
    end = 3 * t2
    chart = Drawing(alt, (0, end), 290, left=36)
    for top, title, headways in (
        (10, "M1: neither bus waits", (own1, own2)),
        (160, "M2: each waits for the other", (common, common)),
    ):
        chart.note(0, top, title, "ink heavy", -32)
        for i, (route, lap) in enumerate((("R1", t1), ("R2", t2))):
            y = top + 56 + 58 * i
            chart.label(0, y, route, f"{route} heavy", side=-12)
            # Both systems, started from (0, 0), are periodic from the first departure.
            count = math.ceil(end / headways[i]) + 1
            bus_row(chart, y, [k * headways[i] for k in range(count)], lap, route)
    facts = {
        "R1’s gap, M1": result("lambda1", own1),
        "R2’s gap, M1": result("lambda2", own2),
        "Both, M2": result("lambda", common),
    }
    stands = f"Under M2, R1’s bus stands at S for {with_decimal(common - t1)}&nbsp;min a lap."
    return (
        headline(facts)
        + svg.draw(chart)
        + key(R1="short loop", R2="long loop", hold="held at S")
        + f"<p>{stands if t1 < t2 else 'The laps are equal, so neither bus has to wait.'}</p>"
    )


PANEL = Panel("two-buses", "Never wait, or always wait", (T1, replace(T2, default="7")), draw)
