"""A plan for both routes: an arch for each lap, and a dotted line for each change."""

from bisect import bisect_left
from collections.abc import Sequence

from mplib.algebra.scalars import common_denominator, from_ticks, in_ticks
from mplib.buses import Plan

from ..drawing.cast import NAMES
from ..drawing.marks import Drawing
from ..drawing.markup import brief

# The station is drawn twice, once for each route. R1's laps rise from it, and R2's hang from it.
STATION = {"R1": 72, "R2": 120}
RISE = {"R1": -28, "R2": 34}
TITLE = {"R1": 12, "R2": 185}
HEIGHT = 194
MOST_CHANGES = 12  # from one route; more lines than this would hide each other
MOST_UNDER_WAY = 60  # laps that began before the picture does


def arches(plan: Plan, end: float, buses: Sequence[int] = ()) -> Drawing:
    """The plan from time 0 to `end`. `buses` are the fleets, if some may stay in the depot."""
    t1, t2 = plan.routes.t1, plan.routes.t2
    alt = f"The plan: {plan}. Each arrival is joined to the other route's next departure."
    drawing = Drawing(alt, (0, end), HEIGHT)
    drawing.legend = {
        "R1": "R1 leaves",
        "R2": "R2 leaves",
        "hold": "held",
        "ink dotted": "a change",
    }
    # Of an endless R2, only the buses that changers take are drawn.
    given = plan.r1, plan.r2 or sorted((x + t1) % plan.period for x in plan.r1)
    scale = common_denominator([t1, t2, plan.period, *given[0], *given[1]])
    period, last = in_ticks(plan.period, scale), round(end * scale)
    laps, times = {"R1": in_ticks(t1, scale), "R2": in_ticks(t2, scale)}, {}
    for route, firsts in zip(laps, given, strict=True):
        periods = range(-min(MOST_UNDER_WAY, laps[route] // period + 1), last // period + 2)
        ticks = [in_ticks(x, scale) for x in firsts]
        times[route] = [x + k * period for k in periods for x in ticks]
    shown = {route: [x for x in each if 0 <= x <= last] for route, each in times.items()}

    for route, other in (("R1", "R2"), ("R2", "R1")):
        y, lap, crown = STATION[route], laps[route], STATION[route] + RISE[route] * 4 / 3
        driven = [(x / scale, (x + lap) / scale) for x in times[route] if -lap < x < last]
        curves = [[(x, y), (x, crown), (back, crown), (back, y)] for x, back in driven]
        drawing.line(0, y, end, y)
        is_clear = len(curves) < 14 and (route == "R1" or plan.r2)
        drawing.path(curves, f"{route} heavy" if is_clear else route, is_curved=True)
        if len(shown[route]) > MOST_CHANGES:
            continue
        for back in (x + lap for x in times[route] if -period <= x + lap <= last):
            if route == "R1" or plan.r2:
                drawing.bar(back / scale, _next(times[route], back) / scale, y, "hold", 12)
            onward = _next(times[other], back) / scale
            drawing.path([[(back / scale, y), (onward, STATION[other])]], "ink dotted")

    for i, (route, needed) in enumerate(zip(laps, plan.buses, strict=True)):
        level = STATION[route] + RISE[route] + (-12 if route == "R1" else 12)
        for x in shown[route] if len(shown[route]) <= 2 * MOST_CHANGES else ():
            drawing.dot(x / scale, STATION[route], route)
        for x in shown[route][:: len(shown[route]) // (MOST_CHANGES + 1) + 1]:
            drawing.label(x / scale, level, brief(from_ticks(x, scale)), "ink")
        fleet = buses[i] if buses else needed
        used = needed if needed == fleet else f"{needed} of {fleet}"
        words = f"{used} {'bus' if fleet == 1 else 'buses'}" if needed else "always ready"
        drawing.note(
            0, TITLE[route], f"{NAMES[route].capitalize()}: {words}", f"{route} heavy", -12
        )
    return drawing


def _next(departures: Sequence[int], time: int) -> int:
    return departures[min(bisect_left(departures, time), len(departures) - 1)]
