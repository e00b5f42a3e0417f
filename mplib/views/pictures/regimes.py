"""The remainder r on a line, between the two values at which a changer's ranking changes."""

from mplib.algebra.extras.notation import spelt
from mplib.buses import Routes

from ..drawing.lettering import Maths
from ..drawing.marks import Drawing
from ..drawing.markup import brief, equals, short

LINE = 34  # pixels from the top


def regime_line(routes: Routes) -> Drawing:
    t1, r_c, r_s = routes.t1, routes.r_c, routes.r_s
    alt = f"r = {spelt(routes.r)} on a line from 0 to {spelt(t1)}, "
    alt += f"with r_c = {spelt(r_c)} and r_s = {spelt(r_s)}."
    drawing = Drawing(alt, (0, t1), 68)
    for start, end, style in ((0, r_c, "S1"), (r_c, r_s, "S1 half"), (r_s, t1, "S2")):
        drawing.bar(start, end, LINE, style, 10)
    # The two may be very close, so one stands above the line and one below.
    for name, r, way in (("$r_c$", r_c, -1), ("$r_s$", r_s, 1)):
        drawing.line(r, LINE - 5 * way, r, LINE + 30 * way, "ink")
        drawing.label(r, LINE, Maths(equals(name, short(r, 7))), "ink", -5, 24 * way)
    drawing.label(t1, LINE - 24, Maths(equals("$T_1$", brief(t1))), side=-1)
    drawing.label(0, LINE - 24, "0", side=1)
    drawing.label(0, LINE + 24, "changers gain by a hold", "S1 heavy", side=1)
    drawing.label(t1, LINE + 24, "they lose", "S2 heavy", side=-1)
    return drawing
