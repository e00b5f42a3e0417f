"""The whole answer in one picture: where holding pays, by equation (27)."""

import math
from fractions import Fraction
from functools import lru_cache

from mplib.buses import P1, Routes, formulas

from ..controls import Number
from ..drawing.handle import axis, handle
from ..drawing.lettering import Maths
from ..drawing.marks import Drawing
from ..drawing.markup import key, minutes, result
from ..model import Panel
from ..pens import svg
from ..pictures.buses import bus_row
from ..pictures.waits import column, ends
from .shared import routes_of

TEETH = 4  # on one sheet of the map; a longer T2 turns to the next sheet
TOP, BOTTOM = 42, 228
SHADES = (0, 0.25, 0.5)  # the savings, in laps of R1, at which the colour deepens
EXAMPLES = (Routes(3, "26/3"), Routes(3, "25/3"))
SHARE = axis("share", Fraction(0), Fraction(100), 50)


def edge(n: int, saving: float) -> list[tuple[float, float]]:
    """Points (r/T1, share) at which holding saves this many laps of R1, from r = 0 upwards."""
    # What holding saves a stayer and a changer, at each end of the range of r.
    stayer, changer, *_ = (
        (free[0] - held[0], free[1] - held[1])
        for held, free in zip(ends("S1", n), ends("S2", n), strict=True)
    )
    lowest, points = (saving - stayer[0]) / (changer[0] - stayer[0]), []
    steps = 6 if saving else 12
    for k in range(steps + 1):
        # The points are closer together low down, where the edge bends most.
        share = lowest + (1 - lowest) * k * (k + 4) / (steps * (steps + 4))
        first, last = (a + share * (b - a) for a, b in zip(stayer, changer, strict=True))
        points.append(((first - saving) / (first - last), share))
    return points


def sheet(first: int) -> Drawing:
    """The map from T2/T1 = `first` on. It is the same for every T1."""
    alt = (
        "A map. Across is the long loop divided by the short one, and up is the share of riders "
        "who change. Holding pays in a row of teeth, each with its tip at a whole number: the "
        "further past it, the more riders must change, until no share is enough."
    )
    laps = range(first, first + TEETH)
    chart = Drawing(alt, (first, first + TEETH), BOTTOM + 46, (0, 1), 52, TOP, 46)
    chart.band(first, first + TEETH, "S2 ps-wash")
    for saving in SHADES:
        teeth = [[(n, 1), *((n + r, share) for r, share in edge(n, saving)), (n, 1)] for n in laps]
        chart.path(teeth, "S1 ps-shade" if saving else "S1 ps-teeth")
    chart.line(first, 0, first + TEETH, 0, "soft")
    chart.note(first, 1, "riders who change", "ink heavy", -46, 7 - TOP)
    for share in (0, 50, 100):
        chart.label(first, share / 100, f"{share}%", side=-9)
    for n in range(first, first + TEETH + 1):
        chart.line(n, 0, n, -4 * chart.pixel, "soft")
        chart.label(n, 0, f"{n}×", down=18)
    chart.label(first + TEETH / 2, 0, "long loop ÷ short loop (T₂/T₁)", "ink heavy", down=36)
    for n in laps:
        chart.note(n, 1, "hold", "ink heavy", 5, 14)
        if n < 99:
            chart.note(n, 1, f"1 in {n + 1}", "ink", 5, 29)
        if n < 9:  # the gaps narrow as n grows, and on a phone only the first two have room
            chart.label(n + 1, 0, "never\nhold", "S2" if n < 3 else "S2 ps-wide", -3, -17)

    limit, level = first + formulas.r_s(1, first), 1 + 6 * chart.pixel
    chart.line(first, level, limit, level, "ink")
    for x in (first, limit):
        chart.line(x, level - 3 * chart.pixel, x, level + 3 * chart.pixel, "ink")
    chart.label((first + limit) / 2, 1, Maths("$r_s$"), "ink", down=-18)
    if first == 1:
        for routes in EXAMPLES:
            x = routes.t2 / routes.t1
            chart.line(x, 1, 3, 1 + 17 * chart.pixel, "soft")
            chart.dot(x, 1, "S1" if routes.r < routes.r_s else "S2 node", 3)
        chart.note(3, 1, "the paper’s\ntwo examples", "soft", 4, -24)
    return chart


@lru_cache(maxsize=16)
def backdrop(first: int) -> str:
    """The sheet as SVG, with a place left for the point that is dragged over it."""
    return svg.draw(sheet(first), "{point}")


def timetable(routes: Routes, holds: bool) -> str:
    n = routes.n
    x = P1(routes, n if holds else n + 1).departures(max(6, n + 3))[-6:]
    chart = Drawing(f"The bus leaves at {', '.join(map(minutes, x))}.", (x[0], x[-1]), 40)
    bus_row(chart, 30, x, routes.t1, in_decimals=True)
    return key("Timetable", R1="a short lap", hold="held") + svg.draw(chart)


def draw(t1: Fraction, t2: Fraction, share: Fraction) -> str:
    routes = routes_of(t1, t2)
    held, free = column("S1", routes), column("S2", routes)
    saved = ((100 - share) * (free[0] - held[0]) + share * (free[1] - held[1])) / 100
    if saved > 0:
        best, advice = "S1", f"Hold 1 bus in {routes.n + 1} for {minutes(routes.r)}"
        why = f"That saves <b>{result('saved', saved, minutes(saved))}</b> a rider."
    else:
        best, advice = "S2", "Never hold"
        why = f"Holding would lose <b>{result('saved', saved, minutes(-saved))}</b> a rider."
        if saved == 0:
            why = "Holding would only break even." if routes.r else "Changers just catch their bus."

    first = 1 + TEETH * max(0, math.ceil((t2 / t1 - 1) / TEETH) - 1)
    across = axis("t2", first * t1, (first + TEETH) * t1, 100, with_start=first == 1)
    reading = f"{minutes(t2)}, {float(share):g}% change: {advice}"
    name = "Your routes: the long loop across, and the share who change up"
    hint = "drag" if 44 <= share <= 74 else ""  # elsewhere it would cover a label
    point = handle(TOP, BOTTOM, name, reading, (across, t2), (SHARE, share), hint)
    caption = (
        "The deeper the shade, the more a hold saves. Past <i>r</i><sub>s</sub>, the full width "
        "of a tooth, it does not pay even if everyone changes."
    )
    if first == 1:
        caption += " The paper’s examples count changers alone, and fall on either side."
    return (
        f'<div class="ps-advice"><b class="{best}">{result("best", best, advice)}</b>'
        f"<span>{why}</span></div>"
        + backdrop(first).replace("{point}", point)
        + timetable(routes, saved > 0)
        + f'<p class="ps-aside">{caption}</p>'
    )


PANEL = Panel(
    "answer-map",
    "When does holding pay?",
    (
        # The sliders' ranges meet at 3, so they alone never make T1 exceed T2.
        Number("t1", "The short loop", "minutes a lap", "3", (1, 5, 0.25)),
        Number("t2", "The long loop", "minutes a lap", "7", (5, 15, 0.1)),
        Number(
            "share", "The share who change", "per cent", "50", (0, 100, 2), most=100, kind="share"
        ),
    ),
    draw,
    {
        f"{which} example": {"t1": str(routes.t1), "t2": str(routes.t2), "share": "100"}
        for which, routes in zip(("First", "Second"), EXAMPLES, strict=True)
    },
)
