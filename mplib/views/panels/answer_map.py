"""The whole answer in one picture: where holding pays, by equation (27)."""

import math
from fractions import Fraction
from functools import lru_cache

from mplib.buses import P1, Routes, formulas

from ..controls import Number
from ..drawing.chart import Chart
from ..drawing.handle import axis, handle
from ..drawing.markup import key, minutes, result
from ..model import Panel
from .shared import bus_row, column, ends, routes_of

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


def teeth(first: int) -> str:
    """The shapes, on a grid 1000 wide for each n and 1000 high, stretched over the plot."""
    paths = []
    for saving in SHADES:
        outline = ""
        for i in range(TEETH):
            points = edge(first + i, saving)
            corners = (f"{round(1000 * (i + r))} {round(1000 * (1 - p))}" for r, p in points)
            outline += f"M{1000 * i} 0L{' '.join(corners)}z"
        paths.append(f'<path d="{outline}" class="S1 {"ps-shade" if saving else "ps-teeth"}"/>')
    return (
        f'<svg y="{TOP}" height="{BOTTOM - TOP}" viewBox="0 0 {1000 * TEETH} 1000" '
        f'preserveAspectRatio="none">{"".join(paths)}</svg>'
    )


@lru_cache(maxsize=16)
def sheet(first: int) -> Chart:
    """The map from T2/T1 = `first` on. It is the same for every T1."""
    alt = (
        "A map. Across is the long loop divided by the short one, and up is the share of riders "
        "who change. Holding pays in a row of teeth, each with its tip at a whole number: the "
        "further past it, the more riders must change, until no share is enough."
    )
    chart = Chart(alt, first, first + TEETH, gutter=True)
    chart.bar(first, first + TEETH, (TOP + BOTTOM) / 2, "S2 ps-wash", BOTTOM - TOP)
    chart.shapes.append(teeth(first))
    chart.line(first, BOTTOM, first + TEETH, BOTTOM, "soft")
    chart.note(first, 7, "riders who change", "ink heavy", -46)
    for share in (0, 50, 100):
        chart.label(first, BOTTOM - (BOTTOM - TOP) * share / 100, f"{share}%", side=-9)
    for n in range(first, first + TEETH + 1):
        chart.line(n, BOTTOM, n, BOTTOM + 4, "soft")
        chart.label(n, BOTTOM + 18, f"{n}×")
    chart.label(first + TEETH / 2, BOTTOM + 36, "long loop ÷ short loop (T₂/T₁)", "ink heavy")
    for n in range(first, first + TEETH):
        chart.note(n, TOP + 14, "hold", "ink heavy", 5)
        if n < 99:
            chart.note(n, TOP + 29, f"1 in {n + 1}", "ink", 5)
        # The gaps narrow as n grows, and on a phone only the first two have room for words.
        style = "S2 ps-end" if n < 3 else "S2 ps-end ps-wide"
        if n < 9:
            chart.note(n + 1, BOTTOM - 23, "never", style, -3)
            chart.note(n + 1, BOTTOM - 9, "hold", style, -3)

    limit = first + formulas.r_s(1, first)
    chart.line(first, TOP - 6, limit, TOP - 6, "ink")
    for x in (first, limit):
        chart.line(x, TOP - 9, x, TOP - 3, "ink")
    chart.label((first + limit) / 2, TOP - 16, "r_s", "ink")
    if first == 1:
        for routes in EXAMPLES:
            x = routes.t2 / routes.t1
            chart.line(x, TOP, 3, TOP - 17, "soft")
            chart.dot(x, TOP, "S1" if routes.r < routes.r_s else "S2 node", 3)
        chart.note(3, 11, "the paper’s", shift=4)
        chart.note(3, 25, "two examples", shift=4)
    return chart


def timetable(routes: Routes, holds: bool) -> str:
    n = routes.n
    x = P1(routes, n if holds else n + 1).departures(max(6, n + 3))[-6:]
    chart = Chart(f"The bus leaves at {', '.join(map(minutes, x))}.", x[0], x[-1])
    bus_row(chart, 30, x, routes.t1, in_decimals=True)
    return key("Timetable", R1="a short lap", hold="held") + chart.svg(40)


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
        + sheet(first).svg(BOTTOM + 46, point)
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
        Number("share", "The share who change", "per cent", "50", (0, 100, 2), most=100),
    ),
    draw,
    {
        f"{which} example": {"t1": str(routes.t1), "t2": str(routes.t2), "share": "100"}
        for which, routes in zip(("First", "Second"), EXAMPLES, strict=True)
    },
)
