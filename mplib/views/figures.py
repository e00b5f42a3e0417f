"""The book's figures, each drawn with matplotlib from the object that it shows."""

import base64
import io
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch, Polygon
from matplotlib.path import Path

import mplib as mp
from mplib.algebra.graph import as_graph
from mplib.algebra.scalars import Scalar, exact, latex, text
from mplib.buses import P1, Routes, formulas, journeys, waits
from mplib.buses.rules import Rule

from .drawing import diagram
from .drawing.palette import LIGHT

__all__ = ["delays", "figure_6", "journey", "loops", "precedence", "reversal", "rule", "timetables"]

INK, SOFT, SIZE = LIGHT["ink"], LIGHT["soft"], 12


class Picture(Figure):
    """A figure that shows itself in a notebook, with `alt` as its text."""

    alt = ""

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, str], dict[str, Any]]:
        png = io.BytesIO()
        self.savefig(png, format="png", dpi=200, transparent=True, metadata={"Software": None})
        data = {"image/png": base64.b64encode(png.getvalue()).decode(), "text/plain": self.alt}
        size = {"width": round(100 * self.get_figwidth())}
        return data, {"image/png": size, "needs_background": "light"}


def _canvas(alt: str, height: float, spines: Sequence[str] = ()) -> tuple[Picture, Axes]:
    figure = Picture(figsize=(5.4, height), layout="constrained")
    figure.alt, axes = alt, figure.add_subplot()
    for side, spine in axes.spines.items():
        spine.set(visible=side in spines, color=SOFT)
    axes.tick_params(labelsize=SIZE, color=SOFT, labelcolor=INK)
    axes.xaxis.set_visible("bottom" in spines)
    axes.yaxis.set_visible("left" in spines)
    return figure, axes


def _write(axes: Axes, x: Any, y: Any, words: str, colour: str = "ink", **style: Any) -> None:
    style = {"ha": "center", "va": "center", "size": SIZE, "xytext": (0, 0), **style}
    axes.annotate(words, (x, y), textcoords="offset points", color=LIGHT[colour], **style)


def _plain(words: object) -> str:
    """Text that matplotlib will not take for mathematics."""
    return str(words).replace("$", r"\$")


def loops(routes: Routes) -> Picture:
    """Figure 1: the two routes, each as long as its lap time."""
    alt = f"Two loops, R1 of time {routes.t1} and R2 of time {routes.t2}, touch at the station S."
    figure, axes = _canvas(alt, 2.7)
    small = max(float(routes.t1 / routes.t2), 0.3)
    for i, radius, centre, time in ((1, small, -small, routes.t1), (2, 1, 1, routes.t2)):
        axes.add_patch(Circle((centre, 0), radius, fill=False, lw=3, color=LIGHT[f"R{i}"]))
        _write(axes, centre, 0, f"$R_{i}$\n$T_{i} = {latex(time)}$", f"R{i}", linespacing=1.6)
        for side, marker in ((1, ">"), (-1, "<")):
            axes.plot(centre, side * radius, marker, ms=11, color=LIGHT[f"R{i}"])
    axes.plot(0, 0, "s", ms=13, color=INK)
    _write(axes, 0, 0, "S", xytext=(17, 0), weight="bold", size=14)
    axes.set(aspect="equal", xlim=(-2 * small - 0.1, 2.1), ylim=(-1.1, 1.1))
    return figure


def _graph(
    axes: Axes, system: mp.Matrix | mp.EventGraph, names: Sequence[str], centre: complex = 0
) -> str:
    """Draw a precedence graph with each part's critical circuit heavy, and describe it."""
    graph = as_graph(system)
    named = dict(zip(graph.nodes, names, strict=True))
    clockwise = sorted(named, key=lambda node: (len(named[node]), named[node]))
    places = diagram.circle(clockwise, 70 + 6 * max(0, len(names) - 4), centre)
    arcs = [(arc.source, arc.target, text(arc.time)) for arc in graph.arcs]
    try:
        critical = diagram.hops(mp.critical_circuit(graph))
    except ValueError:  # with symbols, there may be no telling
        critical = set()
    for arc, arrow in zip(graph.arcs, diagram.arrows(places, arcs, critical, 17), strict=True):
        colour = INK if arrow.critical else SOFT
        curve = Path([(z.real, z.imag) for z in arrow.curve], [Path.MOVETO, *[Path.CURVE4] * 3])
        if arrow.critical:
            axes.add_patch(PathPatch(curve, fill=False, lw=8, color=LIGHT["hold"], alpha=0.45))
        axes.add_patch(PathPatch(curve, fill=False, lw=2.2 if arrow.critical else 1.2, ec=colour))
        axes.add_patch(Polygon([(z.real, z.imag) for z in arrow.head], color=colour, lw=0))
        at, middle = arrow.label_at, (arrow.curve[0] + arrow.curve[3]) / 2
        # The background is transparent, so a label stands beside its arrow, not on it.
        at += 0 if arc.source == arc.target else 15 * (at - middle) / abs(at - middle)
        _write(axes, at.real, at.imag, f"${latex(arc.time)}$", size=14)
        axes.update_datalim([(at.real - 12, at.imag - 12), (at.real + 12, at.imag + 12)])
    for node, z in places.items():
        name = named[node]
        axes.add_patch(Circle((z.real, z.imag), 17, fill=False, lw=1.5, color=INK))
        _write(axes, z.real, z.imag, re.sub(r"^([a-z])(\d+)$", r"$\1_{\2}$", _plain(name)))
    axes.set_aspect("equal")
    axes.yaxis.set_inverted(True)
    axes.margins(0.02)
    axes.autoscale_view()
    return "; ".join(f"{named[s]} to {named[t]}, weight {w}" for s, t, w in arcs)


def precedence(matrix: mp.Matrix, names: Sequence[str] = ()) -> Picture:
    """Figures 2 and 3: the graph of a matrix. Nodes are 1, 2, …, or `names` such as "x1"."""
    size = matrix.shape[0]
    figure, axes = _canvas("", 1.5 if size <= 2 else 3.3)
    arcs = _graph(axes, matrix, names or [str(i + 1) for i in range(size)])
    figure.alt = f"A precedence graph with these arcs: {arcs}."
    return figure


def rule(rule: Rule, ring: mp.EventGraph) -> Picture:
    """Figures 4 and 5: the graph of a rule's matrix, beside the ring of buses on R2."""
    figure, axes = _canvas("", 2.5)
    left = _graph(axes, rule.matrix, ["x1", *(f"z{i}" for i in range(rule.l, 0, -1))])
    right = _graph(axes, ring, ring.nodes, 228 + 6 * (rule.l + len(ring.nodes) - 7))
    figure.alt = f"Two separate graphs. For R1: {left}. For R2: {right}."
    return figure


def figure_6(t1: Scalar, n: int) -> Picture:
    """Figure 6: the wait on J2 against the remainder r, under S1, S2 and S4."""
    routes = Routes(t1, exact(t1) * n)
    t1, r_c, r_s = routes.t1, routes.r_c, routes.r_s
    alt = (
        f"Three straight lines against r. The wait under S2 falls from {3 * t1 / 2} to {t1 / 2}. "
        f"It crosses the rising line of S4 at r_c = {r_c}, and that of S1 at r_s = {r_s}."
    )
    figure, axes = _canvas(alt, 3.5, ("left", "bottom"))
    ends = [t1 / 10**6, t1]  # the waits jump at r = 0 itself
    first, last = (formulas.minimal(t1, r, n)[1] for r in ends)
    axes.axvspan(float(r_c), float(r_s), color=SOFT, alpha=0.12, lw=0)
    for j, style, along, above in ((0, "-", 0.16, -15), (1, "--", 0.3, 27), (3, ":", 0.16, 15)):
        name = formulas.RULES[j]
        axes.plot([0, float(t1)], [first[j], last[j]], style, lw=2.4, color=LIGHT[name])
        wait = first[j] + along * (last[j] - first[j])
        _write(axes, along * t1, wait, f"$w^m_{{2{j + 1}}}$ ({name})", name, xytext=(0, above))
    for r in (r_c, r_s):
        axes.plot(float(r), formulas.minimal(t1, r, n)[1][1], "o", color=INK)
    axes.set_xticks([0, *map(float, (r_c, r_s, t1))], ["0", "$r_c$", "$r_s$", "$T_1$"])
    axes.set_yticks([float(k * t1 / 2) for k in (1, 2, 3)], ["$T_1/2$", "$T_1$", "$3T_1/2$"])
    axes.set(xlim=(0, float(t1)), ylim=(0.33 * t1, 1.55 * t1))
    axes.set_xlabel("the remainder $r$", size=SIZE, color=INK)
    axes.set_ylabel("wait on $J_2$", size=SIZE, color=INK)
    return figure


def _bus(axes: Axes, y: float, departures: Sequence[Fraction], lap: Fraction) -> None:
    for leaves, again in pairwise(departures):
        axes.barh(y, float(lap), 0.14, left=float(leaves), color=LIGHT["R1"])
        axes.barh(y, float(again - leaves - lap), 0.3, left=float(leaves + lap), fc=LIGHT["hold"])
    for x in departures:
        axes.plot([float(x)] * 2, [y - 0.18, y + 0.18], lw=1.2, color=INK)
        _write(axes, x, y + 0.18, f"${latex(x)}$", xytext=(0, 12), size=13)
    axes.use_sticky_edges = False


def timetables(rule: Rule, count: int = 7) -> Picture:
    """A rule's earliest timetable above its even one. The tall bars are holds."""
    rows = {name: rule.departures(count, name) for name in ("earliest", "even")}
    alt = " ".join(f"The {k} timetable is {', '.join(map(str, x))}." for k, x in rows.items())
    figure, axes = _canvas(alt, 2.3)
    for y, (name, departures) in zip((1.5, 0), rows.items(), strict=True):
        _bus(axes, y, departures, rule.routes.t1)
        _write(axes, 0, y + 0.9, f"The {name} timetable", ha="left", weight="bold")
    axes.set_ylim(-0.3, 2.6)
    return figure


def journey(rule: Rule, k: int = 0) -> Picture:
    """The passenger on J2 who takes departure k, for k from 0 to l, below the bus's timetable."""
    t1, period = rule.routes.t1, rule.l + 1
    if not 0 <= k < period:
        raise ValueError(f"the timetable repeats, so k must be from 0 to l = {rule.l}, not {k}")
    trip = journeys(rule)[k]
    board, change = trip.headway / 2, trip.leaves_again - trip.back
    alt = (
        f"A passenger waits {board} to board at {trip.leaves}, rides R1 and R2, is back at "
        f"{trip.back}, and waits {change} for the bus at {trip.leaves_again}."
    )
    figure, axes = _canvas(alt, 2.3)
    x = rule.departures(k + rule.routes.n + 3)
    _bus(axes, 1, [t for t in x if t <= trip.leaves_again], t1)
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
            _write(axes, (start + end) / 2, 0, words, colour, va="top", xytext=(0, -9))
            _write(axes, (start + end) / 2, 0, f"${latex(end - start)}$", colour, xytext=(0, 15))
    for time in (trip.leaves, trip.leaves_again):
        axes.plot([float(time)] * 2, [0, 0.82], lw=0.8, color=SOFT)
    _write(axes, times[0], 1.78, "The bus on $R_1$, and below it one passenger", ha="left")
    axes.set_ylim(-0.65, 1.95)
    return figure


def reversal(t1: Scalar, n: int) -> Picture:
    """The band of r in which random arrivals reverse the paper's verdict on J2."""
    routes = Routes(t1, exact(t1) * n)
    t1, low, high = routes.t1, formulas.r_s_random(routes.t1, n), float(routes.r_s)
    alt = (
        f"The wait on J2 against r. With a hold, the wait meets that of S2 at r = {high:.3f} as "
        f"the paper counts, but already at r = {low:.3f} with random arrivals."
    )
    figure, axes = _canvas(alt, 3.3, ("left", "bottom"))
    start = exact(max(round(2 * low - float(t1), 2), float(t1) / 100))
    rests = [start + (t1 - start) * i / 21 for i in range(21)]
    for words, lag, arrivals, colour, style, i, offset in (
        ("no hold (S2)", n + 1, "random", "S2", "--", 2, (44, 8)),
        ("hold, random arrivals", n, "random", "S1", "-.", 17, (-12, 20)),
        ("hold, as the paper counts", n, "per-departure", "S1", "-", 4, (4, -17)),
    ):
        line = [float(waits(P1(Routes(t1, n * t1 + r), lag), arrivals)[1]) for r in rests]
        axes.plot(list(map(float, rests)), line, style, lw=2.2, color=LIGHT[colour])
        _write(axes, rests[i], line[i], words, colour, xytext=offset)
    axes.axvspan(low, high, color=LIGHT["hold"], alpha=0.22, lw=0)
    axes.set_xlabel("the remainder $r$", size=SIZE, color=INK)
    axes.set_ylabel("wait on $J_2$", size=SIZE, color=INK)
    return figure


def delays(cases: Mapping[str, Mapping[str, Sequence[Scalar]]]) -> Picture:
    """For each named result of `Network.delays`, the minutes lost at each departure, in all."""
    totals = {name: list(map(sum, zip(*d.values(), strict=True))) for name, d in cases.items()}
    alt = " ".join(f"{name}: {', '.join(map(str, row))}." for name, row in totals.items())
    figure, axes = _canvas(
        f"Minutes late, over all routes. {alt}", 1.1 * len(cases) + 0.5, ["bottom"]
    )
    most = float(max(map(max, totals.values()))) or 1
    for i, (name, row) in enumerate(totals.items()):
        heights = [0.45 * float(late) / most for late in row]
        axes.bar(range(len(row)), heights, bottom=-i, color=LIGHT["hold"])
        axes.axhline(-i, lw=0.8, color=SOFT)
        axes.set_xticks(range(0, len(row), 2))
        _write(axes, -0.4, 0.78 - i, _plain(name), ha="left", weight="bold")
        for k, late in enumerate(row):
            _write(axes, k, heights[k] - i, str(late or ""), xytext=(0, 7), size=11)
    axes.set_ylim(1 - len(cases), 0.9)
    axes.set_xlabel("departure $k$", size=SIZE, color=INK)
    return figure
