"""The map of the answer, with a point for the reader's routes and riders."""

from fractions import Fraction
from functools import lru_cache

from mplib.buses import P1, Routes

from ..controls import Number
from ..drawing.handle import axis, handle
from ..drawing.marks import Drawing
from ..drawing.markup import key, minutes, result
from ..model import Panel
from ..pens import svg
from ..pictures.buses import bus_row
from ..pictures.teeth import BOTTOM, EXAMPLES, TEETH, TOP, first_tooth, sheet
from ..pictures.waits import column
from .shared import routes_of

SHARE = axis("share", Fraction(0), Fraction(100), 50)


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


def saving(routes: Routes, share: Fraction) -> Fraction:
    held, free = column("S1", routes), column("S2", routes)
    return ((100 - share) * (free[0] - held[0]) + share * (free[1] - held[1])) / 100


@lru_cache(maxsize=128)
def break_even(n: int, share: Fraction) -> Fraction:
    """The r/T1 at which a hold saves nothing. Within a tooth, the saving is linear in r."""
    first, second = (saving(Routes(3, 3 * n + r), share) for r in (1, 2))
    return (1 + first / (first - second)) / 3


def draw(t1: Fraction, t2: Fraction, share: Fraction) -> str:
    routes = routes_of(t1, t2)
    saved = saving(routes, share)
    if saved > 0:
        best, advice = "S1", f"Hold 1 bus in {routes.n + 1} for {minutes(routes.r)}"
        why = f"That saves <b>{result('saved', saved, minutes(saved))}</b> a rider."
    else:
        best, advice = "S2", "Never hold"
        why = f"Holding would lose <b>{result('saved', saved, minutes(-saved))}</b> a rider."
        if saved == 0:
            why = "Holding would only break even." if routes.r else "Changers just catch their bus."

    first = first_tooth(routes)
    across = axis("t2", first * t1, (first + TEETH) * t1, 100, with_start=first == 1)
    reading = f"{minutes(t2)}, {float(share):g}% change: {advice}"
    name = "Your routes: the long loop across, and the share who change up"
    hint = "drag" if 44 <= share <= 74 else ""  # elsewhere it would cover a label
    point = handle(TOP, BOTTOM, name, reading, (across, t2), (SHARE, share), hint)
    even = (routes.n + break_even(routes.n, share)) * t1
    caption = (
        "The deeper the shade, the more a hold saves. At this share it breaks even at a long loop "
        f"of {result('even', even, minutes(even))}. Past <i>r</i><sub>s</sub>, the full width of a "
        "tooth, it does not pay even if everyone changes."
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
