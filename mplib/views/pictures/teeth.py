"""The whole answer in one picture: where holding pays, by equation (27)."""

import math
from fractions import Fraction

from mplib.buses import Routes, advise, formulas

from ..drawing.lettering import Maths
from ..drawing.marks import Drawing
from ..drawing.markup import brief, rounded
from .waits import ends

TEETH = 4  # on one sheet of the map; a longer T2 turns to the next sheet
TOP, BOTTOM = 42, 228
SHADES = (0, 0.25, 0.5)  # the savings, in laps of R1, at which the colour deepens
NEVER = "never\nhold"
EXAMPLES = (Routes(3, "26/3"), Routes(3, "25/3"))


def first_tooth(routes: Routes) -> int:
    """Where the sheet begins on which these routes lie."""
    return 1 + TEETH * max(0, math.ceil((routes.t2 / routes.t1 - 1) / TEETH) - 1)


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
    chart.legend = {"S1 ps-teeth": "S1 hold to connect", "S2 ps-wash": "S2 never hold"}
    chart.axes("long loop ÷ short loop (T₂/T₁)", "riders who change")
    for share in (0, 50, 100):
        chart.ytick(share / 100, f"{share}%")
    chart.ticks(range(first, first + TEETH + 1), "×")
    for n in laps:
        chart.note(n, 1, "hold", "ink heavy", 5, 14)
        if n < 99:
            chart.note(n, 1, f"1 in {n + 1}", "ink", 5, 29)
        if n < 9:  # the gaps narrow as n grows, and on a phone only the first two have room
            chart.label(n + 1, 0, NEVER, "S2" if n < 3 else "S2 ps-wide", -3, -17)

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


def with_routes(routes: Routes) -> Drawing:
    """Their sheet, with a line at these routes and a dot at the share from which holding pays."""
    chart, x = sheet(first_tooth(routes)), routes.t2 / routes.t1
    laps = f"laps of {brief(routes.t1)} and {brief(routes.t2)}"
    if (needed := advise(routes, (1, 0, 0, 0)).threshold) is None:
        share, verdict = Fraction(1), "holding never pays"
    else:
        share = needed / (1 + needed)
        verdict = f"hold if over {rounded(100 * share, 1)}% change"
        chart.dot(x, share, "ink", 4.5)
    chart.line(x, 0, x, share, "ink dashed")
    # The line would run through the words beside this tooth.
    chart.labels = [z for z in chart.labels if (z.x, z.words) != (routes.n + 1, NEVER)]
    chart.legend["ink dashed"] = laps
    chart.key[words := f"The dashed line is for {laps}: {verdict}."] = ""
    chart.alt += f" {words}"
    return chart
