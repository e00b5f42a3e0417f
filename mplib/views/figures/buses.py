"""The two routes, their timetables, and a passenger's journey."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from matplotlib.text import Text

from mplib.algebra.scalars import latex, quoted, whole
from mplib.buses import Routes, journeys
from mplib.buses.routes import checked
from mplib.buses.rules import Rule

from ..drawing.palette import LIGHT
from .canvas import INK, SOFT, canvas, thin, write


def loops(routes: Routes, *, ax: Axes | None = None) -> Figure:
    """Figure 1: the two routes, each as long as its lap time."""
    checked(routes)
    alt = f"Two loops, R1 of time {routes.t1} and R2 of time {routes.t2}, touch at the station S."
    figure, axes = canvas(ax, alt, 2.7)
    small = max(float(routes.t1 / routes.t2), 0.42)
    for i, radius, centre, time in ((1, small, -small, routes.t1), (2, 1, 1, routes.t2)):
        axes.add_patch(Circle((centre, 0), radius, fill=False, lw=3, color=LIGHT[f"R{i}"]))
        write(
            axes, centre, 0, f"$R_{i}$\n$T_{i} = {latex(time)}$", f"R{i}", linespacing=1.5, size=17
        )
        for side, marker in ((1, ">"), (-1, "<")):
            axes.plot(centre, side * radius, marker, ms=11, color=LIGHT[f"R{i}"])
    axes.plot(0, 0, "s", ms=13, color=INK)
    write(axes, 0, 0, "S", xytext=(17, 0), weight="bold", size=17)
    axes.set(aspect="equal", xlim=(-2 * small - 0.1, 2.1), ylim=(-1.1, 1.1))
    return figure


def check_rule(rule: Rule) -> None:
    if not isinstance(rule, Rule):
        raise ValueError(f"give a rule such as P1(Routes(3, 7), l=2), not {quoted(rule)}")


def _number(axes: Axes, x: Fraction, y: float, value: Fraction, colour: str = "ink") -> Text:
    """A number above a point. A fraction is set larger, so that its digits stay legible."""
    size, up = (15, 8) if value.denominator == 1 else (19, 12)
    return write(axes, x, y, f"${latex(value)}$", colour, size=size, va="baseline", xytext=(0, up))


def _bus(axes: Axes, y: float, departures: Sequence[Fraction], lap: Fraction) -> list[Text]:
    for leaves, again in pairwise(departures):
        axes.barh(y, float(lap), 0.14, left=float(leaves), color=LIGHT["R1"])
        axes.barh(y, float(again - leaves - lap), 0.3, left=float(leaves + lap), fc=LIGHT["hold"])
    for x in departures:
        axes.plot([float(x)] * 2, [y - 0.18, y + 0.18], lw=1.2, color=INK)
    axes.use_sticky_edges = False
    return [_number(axes, x, y + 0.18, x) for x in departures]


def timetables(rule: Rule, count: int = 7, *, ax: Axes | None = None) -> Figure:
    """A rule's earliest timetable above its even one. The tall bars are holds."""
    check_rule(rule)
    count = whole(count, "the number of departures", least=1)
    rows = {name: rule.departures(count, name) for name in ("earliest", "even")}
    alt = " ".join(f"The {k} timetable is {', '.join(map(str, x))}." for k, x in rows.items())
    figure, axes = canvas(ax, alt, 2.6)
    labels = []
    for y, (name, departures) in zip((1.7, 0), rows.items(), strict=True):
        labels += _bus(axes, y, departures, rule.routes.t1)
        write(axes, 0, y + 1.05, f"The {name} timetable", ha="left", weight="bold")
    axes.set_ylim(-0.3, 2.95)
    thin(figure, labels)
    return figure


def journey(rule: Rule, k: int = 0, *, ax: Axes | None = None) -> Figure:
    """The passenger on J2 who takes departure k, for k from 0 to l, below the bus's timetable."""
    check_rule(rule)
    t1, k = rule.routes.t1, whole(k, "k")
    if k > rule.l:
        raise ValueError(f"the timetable repeats, so k must be from 0 to l = {rule.l}, not {k}")
    trip = journeys(rule)[k]
    board, change = trip.headway / 2, trip.leaves_again - trip.back
    alt = (
        f"A passenger waits {board} to board at {trip.leaves}, rides R1 and R2, is back at "
        f"{trip.back}, and waits {change} for the bus at {trip.leaves_again}."
    )
    figure, axes = canvas(ax, alt, 2.6)
    x = rule.departures(k + rule.routes.n + 3)
    labels = _bus(axes, 1, [t for t in x if t <= trip.leaves_again], t1)
    times = [trip.leaves - board, trip.leaves, trip.leaves + t1, trip.back, trip.leaves_again]
    stages = (
        ("wait to\nboard", "ink", 2),
        ("$R_1$", "R1", 8),
        ("$R_2$", "R2", 4),
        ("wait to\nchange", "ink", 2),
    )
    for (start, end), (words, colour, width) in zip(pairwise(times), stages, strict=True):
        if end > start:
            style: Any = {"ls": ":" if colour == "ink" else "-", "solid_capstyle": "butt"}
            axes.plot([float(start), float(end)], [0, 0], lw=width, color=LIGHT[colour], **style)
            middle = (start + end) / 2
            labels.append(write(axes, middle, 0, words, colour, va="top", xytext=(0, -9)))
            labels.append(_number(axes, middle, 0, end - start, colour))
    for time in (trip.leaves, trip.leaves_again):
        axes.plot([float(time)] * 2, [0, 0.82], lw=0.8, color=SOFT)
    write(axes, times[0], 1.85, "The bus on $R_1$, and below it one changer ($J_2$)", ha="left")
    axes.set_ylim(-0.65, 2)
    thin(figure, labels)
    return figure
