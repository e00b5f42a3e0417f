"""Timetables outside the paper's two families: uneven holds, and fleets of one bus."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby

from mplib.buses import P1, Routes, best_timetable, waits

from ..drawing.marks import Drawing, Point

SHORT_LAP, LONG_LAPS, SHARES = 20, range(20, 61), range(0, 101, 5)
# By pattern: one, two and three laps to one, and any other. Where no bus waits, the map is bare.
SHADES = {1: "hold half", 2: "hold pale", 3: "hold faint", 4: "soft faint"}


def trade(routes: Routes, dots: Sequence[Point]) -> Drawing:
    (left, top), (right, low) = (
        map(float, waits(P1(routes, lag))[:2]) for lag in (routes.n + 1, routes.n)
    )
    alt = (
        f"{len(dots)} timetables as dots, placed by a stayer's wait and a changer's. A line joins "
        f"never holding, at {left:g} and {top:g}, to holding to connect, at {right:g} and {low:g}."
    )
    across = right - left or left  # with r = 0, the paper's two choices are one
    up = abs(top - low) or across
    x0, x1 = left - 0.8 * across, right + 2 * across
    y0, y1 = min(low, top) - 0.35 * up, max(low, top) + 0.75 * up
    drawing = Drawing(alt, (x0, x1), 360, (y0, y1), 44, 22, 46)
    if low < top:
        barred = [(left, y1), (left, top), (right, low), (x1, low), (x1, y0), (x0, y0), (x0, y1)]
        drawing.path([barred], "soft faint solid")
        drawing.label(left, low, "no timetable\ngets here", "ink", down=-16)
    drawing.axes("a stayer’s wait, in minutes", "a changer’s wait")
    for x, y in dots:
        if x0 < x < x1 and y0 < y < y1:
            drawing.dot(x, y, "soft", 1.8)
    drawing.line(left, top, right, low, "ink heavy")
    drawing.dot(left, top, "S2", 6.5)
    drawing.dot(right, low, "S1", 6.5)
    drawing.label(left, top, "S2\nnever\nhold", "S2 heavy", -11)
    drawing.note(right, low, "S1 hold to connect", "S1 heavy", -24, 19 if low < top else -19)
    drawing.legend = {"soft": "a timetable", "S1": "S1 hold to connect", "S2": "S2 never hold"}
    drawing.scales()
    return drawing


def _pattern(t2: int, share: int) -> int:
    riders = (100 - share, share, share, 100 - share)
    h1, h2 = best_timetable(Routes(SHORT_LAP, t2), (1, 1), riders, Fraction(1, 6)).headways
    if h2 / h1 in (1, 2, 3):
        return int(h2 / h1)
    return 0 if h1 == SHORT_LAP and h2 == t2 else 4


def patterns() -> Drawing:
    grid = {t2: [_pattern(t2, share) for share in SHARES] for t2 in LONG_LAPS}
    nobody, everybody = ([kinds[i] for kinds in grid.values()] for i in (0, -1))
    alt = (
        f"A map of the best pattern, for {len(grid)} long laps. No bus waits at "
        f"{nobody.count(0)} of them if nobody changes, and at {everybody.count(0)} if everybody "
        f"does. Funnels rise from the laps of {', '.join(str(t) for t in grid if grid[t][0])}."
    )
    drawing = Drawing(alt, (19.5, 60.5), 360, (-2.5, 102.5), 48, 22, 46)
    blocks: dict[int, list[list[Point]]] = {kind: [] for kind in (0, *SHADES)}
    for t2, kinds in grid.items():
        high = drawing.low
        for kind, run in groupby(kinds):
            low, high = high, high + SHARES.step * len(list(run))
            blocks[kind].append(
                [(t2 - 0.5, low), (t2 + 0.5, low), (t2 + 0.5, high), (t2 - 0.5, high)]
            )
    for kind, style in SHADES.items():
        drawing.path(blocks[kind], f"{style} solid")
    names = "all leave together", "two laps to one", "three laps to one", "another ratio"
    drawing.legend = {f"{x} solid": name for x, name in zip(SHADES.values(), names, strict=True)}
    drawing.axes("the long lap, in minutes", "riders who change")
    drawing.label(24.7, 80, "all\nleave\ntogether", "ink")
    drawing.label(42.3, 60, "two laps\nto one", "ink")
    drawing.label(53, 90, "three laps\nto one", "ink")
    drawing.label(49.5, 1.5, "no bus waits", "ink")
    drawing.ticks(range(20, 61, 10))
    for share in (0, 50, 100):
        drawing.ytick(share, f"{share}%")
    return drawing
