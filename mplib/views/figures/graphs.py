"""Precedence graphs."""

import cmath
import math
import re
import textwrap
from collections.abc import Hashable, Sequence
from contextlib import suppress

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path

import mplib as mp
from mplib.algebra.foreign import listed
from mplib.algebra.graph import as_graph
from mplib.algebra.paths import Arc
from mplib.algebra.scalars import Scalar, is_symbolic, latex
from mplib.buses.rules import Rule

from ..drawing.diagram import lettering
from ..drawing.diagram.arrows import diagram, note
from ..drawing.diagram.excerpt import brief, excerpt
from ..drawing.diagram.geometry import WIDTH, Box
from ..drawing.markup import short
from ..drawing.palette import LIGHT
from .buses import check_rule
from .canvas import INCHES, INK, SOFT, canvas, plain, write

GAP = 14  # between two graphs


def precedence(
    matrix: mp.Matrix | mp.EventGraph, names: Sequence[str] = (), *, ax: Axes | None = None
) -> Figure:
    """Figures 2 and 3: the graph of a matrix or an event graph, with its critical circuits heavy.

    A matrix's nodes are 1, 2, …, unless `names` such as "x1" are given. Where a lag is not 1,
    all lags follow their times in brackets. Above 30 nodes, only the bottleneck and its
    neighbours are drawn.
    """
    sketch = Sketch(matrix, names)
    alt = f"A precedence graph with these arcs: {sketch.graph.describe() or 'none at all'}."
    return _figure(f"{alt} {sketch.note}".rstrip(), [(sketch, 0j)], ax)


def rule(rule: Rule, ring: mp.EventGraph, *, ax: Axes | None = None) -> Figure:
    """Figures 4 and 5: the graph of a rule's matrix, beside the ring of buses on R2."""
    check_rule(rule)
    left = Sketch(rule.matrix, ["x1", *(f"z{i}" for i in range(rule.l, 0, -1))])
    right = Sketch(ring)
    a, b = left.drawn.frame, right.drawn.frame
    if a.size.real + GAP + b.size.real <= 1.1 * WIDTH:
        level = Box.around(left.drawn.nodes).centre - Box.around(right.drawn.nodes).centre
        shift = complex(a.right + GAP - b.left, level.imag)
    else:
        shift = complex(a.centre.real - b.centre.real, a.bottom + GAP - b.top)
    alt = f"Two separate graphs. For R1: {left.graph.describe()}. For R2: {right.graph.describe()}."
    return _figure(alt, [(left, 0j), (right, shift)], ax)


class Sketch:
    """One graph, laid out and ready to paint."""

    def __init__(self, system: mp.Matrix | mp.EventGraph, names: Sequence[str] = ()) -> None:
        if not isinstance(system, mp.Matrix | mp.EventGraph):
            raise ValueError(
                f"give Matrix(rows) or EventGraph(arcs), not a {type(system).__name__}"
            )
        graph = as_graph(system)
        names = names if isinstance(names, str) else listed(names, "the names")
        if not graph.nodes:
            raise ValueError("there is nothing to draw: the graph has no nodes")
        if len(names) == 0:
            names = [str(node if graph is system else node + 1) for node in graph.nodes]
        if len(names) != len(graph.nodes):
            raise ValueError(f"there are {len(graph.nodes)} nodes, but {len(names)} names")
        circuit: Sequence[Hashable] = ()
        critical: Sequence[Arc] = ()
        with suppress(ValueError):  # with symbols there may be no telling, and a deadlock has none
            circuit = mp.critical_circuit(graph)
            critical = mp.critical_arcs(graph)
        named = dict(zip(graph.nodes, map(str, names), strict=True))
        self.graph = excerpt(graph, circuit, named.__getitem__, _weight, critical)
        self.drawn = diagram(self.graph)
        self.typeset = excerpt(graph, circuit, named.__getitem__, _typeset, critical)
        self.note = note(self.graph, self.drawn)

    def paint(self, axes: Axes, shift: complex, scale: float) -> None:
        def points(values: Sequence[complex]) -> list[tuple[float, float]]:
            return [((z + shift).real, (z + shift).imag) for z in values]

        def words(box: Box, lines: Sequence[str], colour: str) -> None:
            ((x, y),) = points([box.centre])
            for i, line in enumerate(lines):
                down = 4.2 + lettering.LINE * (i - (len(lines) - 1) / 2)
                write(axes, x, y + down, line, colour, size=14 * scale, va="baseline")

        for edge, arrow in zip(self.typeset.edges, self.drawn.arrows, strict=True):
            colour, weight = (INK, 1.9) if edge.critical else (SOFT, 1)
            curve = Path(points(arrow.curve), [Path.MOVETO, *[Path.CURVE4] * 3])
            if edge.critical:
                glow = LIGHT["hold"]
                axes.add_patch(PathPatch(curve, fill=False, lw=7 * scale, ec=glow, alpha=0.45))
            axes.add_patch(PathPatch(curve, fill=False, lw=weight * scale, ec=colour, zorder=2))
            axes.add_patch(Polygon(points(arrow.head), color=colour, lw=0, zorder=2))
            if arrow.label:
                words(arrow.label, edge.label, "ink")
        for name, box in zip(self.graph.names, self.drawn.nodes, strict=True):
            outline = Polygon(points(_outline(box)), fill=False, lw=1.1 * scale, ec=INK)
            axes.add_patch(outline)
            if re.fullmatch(r"[a-z]\d{1,3}", name):
                words(box, [f"${name[0]}_{{{name[1:]}}}$"], "ink")
            else:
                words(box, list(map(plain, lettering.wrap(name))), "ink")


def _outline(node: Box) -> list[complex]:
    left, top, right, bottom = node.grown(-node.radius)
    corners = complex(right, bottom), complex(left, bottom), complex(left, top), complex(right, top)
    return [
        corner + cmath.rect(node.radius, (i + step / 12) * math.pi / 2)
        for i, corner in enumerate(corners)
        for step in range(13)
    ]


def _weight(value: Scalar) -> str:
    return brief(value) if is_symbolic(value) else short(value, 7)


def _typeset(value: Scalar) -> str:
    """Fractions keep their slash: stacked, they would be too small for a phone."""
    return f"${latex(value)}$" if is_symbolic(value) else _weight(value)


def _figure(alt: str, sketches: list[tuple[Sketch, complex]], ax: Axes | None) -> Figure:
    frame = Box.around(Box.at(s.drawn.frame.centre + z, s.drawn.frame.size) for s, z in sketches)
    notes = [sketch.note for sketch, _ in sketches]
    if any(sketch.graph.has_lags for sketch, _ in sketches):
        notes.insert(0, "On each arrow: time (lag).")
    lines = textwrap.wrap(" ".join(notes).strip(), 58)
    scale = min(1.45, 72 * INCHES / (frame.size.real + 4))  # points to a pixel of the diagram
    half, bottom = 36 * INCHES / scale, frame.bottom + (6 + 19 * len(lines)) / scale
    key_size = 14.0
    figure, axes = canvas(ax, alt, (bottom - frame.top + 4) * scale / 72)
    if ax is None:
        figure.set_layout_engine("none")
        axes.set_position((0, 0, 1, 1))
    else:
        # Letters are sized in points, so they must shrink with the room that the axes give.
        half = max(frame.size.real / 2 + 2, 3.4 * max(map(len, lines), default=0) / scale)
        axes.set_aspect("equal")
        room = axes.get_position(original=True).transformed(axes.figure.transSubfigure)
        fitted = (
            72 / figure.dpi * min(room.width / (2 * half), room.height / (bottom - frame.top + 4))
        )
        key_size, scale = key_size * fitted / scale, fitted
    axes.set(xlim=(frame.centre.real - half, frame.centre.real + half))
    axes.set(ylim=(bottom, frame.top - 4))
    for sketch, shift in sketches:
        sketch.paint(axes, shift, scale)
    if lines:
        key = "\n".join(lines)
        write(
            axes,
            frame.centre.real,
            frame.bottom,
            key,
            "soft",
            va="top",
            xytext=(0, -key_size / 2),
            size=key_size,
        )
    return figure
