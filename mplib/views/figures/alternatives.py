"""Timetables outside the paper's two families: uneven holds, and fleets of one bus."""

from collections.abc import Iterable, Sequence, Set
from fractions import Fraction

from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, to_rgba
from matplotlib.figure import Figure

from mplib.algebra.foreign import listed
from mplib.buses import P1, Routes, best_timetable, waits
from mplib.buses.routes import checked

from ..drawing.palette import LIGHT
from .canvas import INK, SOFT, canvas, write

SHORT_LAP, LONG_LAPS, SHARES = 20, range(20, 61), range(0, 101, 5)
# By pattern: no bus waits; one, two and three laps to one; and any other.
SHADES = (("soft", 0), ("hold", 0.5), ("hold", 0.34), ("hold", 0.2), ("soft", 0.16))


def trade(routes: Routes, points: Iterable[Sequence[float]], *, ax: Axes | None = None) -> Figure:
    """Timetables as dots, at (a stayer's wait, a changer's), above the line of the paper's two."""
    if not checked(routes).r:
        raise ValueError("with r = 0 nobody misses a bus, so there is no trade to draw")
    points = points if isinstance(points, Set) else listed(points, "the points")
    dots = sorted(tuple(listed(point, "a point")) for point in points)
    if not dots or any(len(dot) != 2 for dot in dots):
        raise ValueError("give one point or more, each a stayer's wait and a changer's")
    (left, top), (right, low) = (
        map(float, waits(P1(routes, lag))[:2]) for lag in (routes.n + 1, routes.n)
    )
    alt = (
        f"{len(dots)} timetables as dots, placed by a stayer's wait and a changer's. A line joins "
        f"never holding, at {left:g} and {top:g}, to holding to connect, at {right:g} and {low:g}."
    )
    figure, axes = canvas(ax, alt, 4.3, "a stayer’s wait, in minutes", "a changer’s wait")
    across, up = right - left, abs(top - low) or right - left
    x0, x1 = left - 0.7 * across, right + 2 * across
    y0, y1 = min(low, top) - 0.35 * up, max(low, top) + 0.75 * up
    barred = [left, left, right, x1, x1, x0, x0], [y1, top, low, low, y0, y0, y1]
    if low < top:
        axes.fill(*barred, color=SOFT, alpha=0.1, lw=0)
        write(axes, left, low + 0.15 * up, "no timetable\ngets here", style="italic")
    axes.plot(*zip(*dots, strict=True), "o", ms=3, mew=0, color=SOFT)
    axes.plot([left, right], [top, low], lw=2, color=INK)
    axes.plot(left, top, "s", ms=10, color=LIGHT["S2"])
    axes.plot(right, low, "o", ms=11, color=LIGHT["S1"])
    write(axes, left, top, "$S_2$\nnever\nhold", "S2", ha="right", xytext=(-11, 0))
    write(axes, right, low, "$S_1$, hold to connect", "S1", ha="left", xytext=(-8, -19))
    axes.set(xlim=(x0, x1), ylim=(y0, y1))
    axes.locator_params(nbins=6, integer=True)
    return figure


def _pattern(t2: int, share: int) -> int:
    riders = (100 - share, share, share, 100 - share)
    h1, h2 = best_timetable(Routes(SHORT_LAP, t2), (1, 1), riders, Fraction(1, 6)).headways
    if h2 / h1 in (1, 2, 3):
        return int(h2 / h1)
    return 0 if h1 == SHORT_LAP and h2 == t2 else 4


def patterns(*, ax: Axes | None = None) -> Figure:
    """The best even timetable for one bus a loop and a short lap of 20, as more riders change."""
    grid = [[_pattern(t2, share) for t2 in LONG_LAPS] for share in SHARES]
    alt = (
        f"A map of the best pattern, for {len(LONG_LAPS)} long laps. No bus waits at "
        f"{grid[0].count(0)} of them if nobody changes, and at {grid[-1].count(0)} if everybody "
        "does. Funnels rise from the laps of "
        f"{', '.join(str(t2) for t2, kind in zip(LONG_LAPS, grid[0], strict=True) if kind)}."
    )
    figure, axes = canvas(ax, alt, 4.3, "the long lap, in minutes", "riders who change")
    colours = ListedColormap([to_rgba(LIGHT[name], alpha) for name, alpha in SHADES])
    axes.pcolormesh(LONG_LAPS, SHARES, grid, cmap=colours, vmin=0, vmax=len(SHADES) - 1)
    write(axes, 24.5, 76, "all\nleave\ntogether")
    write(axes, 42.3, 60, "two laps\nto one")
    write(axes, 53, 88, "three laps\nto one")
    write(axes, 50, 2, "no bus waits")
    axes.set_xticks(range(20, 61, 10))
    axes.set_yticks([0, 50, 100], ["0", "50%", "100%"])
    return figure
