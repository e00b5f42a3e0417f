"""Precedence graphs."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress

import mplib as mp
from mplib.algebra.graph import Arc, as_graph
from mplib.algebra.scalars import Scalar, is_symbolic, text
from mplib.buses import Recurrence
from mplib.buses.rules import Rule

from ..drawing import lettering
from ..drawing.diagram.arrows import Diagram, diagram, note
from ..drawing.diagram.excerpt import Excerpt, excerpt
from ..drawing.diagram.geometry import WIDTH, Box
from ..drawing.lettering import Maths
from ..drawing.marks import Rectangle, Rigid
from ..drawing.markup import short

GAP = 14  # between two graphs


def network(graph: Excerpt, alt: str, places: tuple[complex, ...] = ()) -> Rigid:
    """A graph for a panel, with a key to its heavy arrows."""
    drawn = diagram(graph, places)
    drawing = Rigid(alt, *drawn.frame)
    if any(edge.critical for edge in graph.edges):
        drawing.key["Critical circuit."] = "ps-critical"
    _paint(drawing, graph, drawn)
    return drawing


def precedence(system: mp.Matrix | mp.EventGraph, names: Sequence[str]) -> Rigid:
    graph = _excerpt(system, names)
    drawn = diagram(graph)
    alt = f"A precedence graph with these arcs: {graph.describe() or 'none at all'}."
    drawing = Rigid(f"{alt} {note(graph, drawn)}".rstrip(), *drawn.frame)
    _paint(drawing, graph, drawn, has_symbols=True)
    return drawing


def rule_and_ring(rule: Recurrence, ring: mp.EventGraph) -> Rigid:
    matrix = rule.matrix
    chain = [f"z{i}" for i in range(1, len(matrix))]
    if isinstance(rule, Rule):
        chain.reverse()  # the paper's order, (14)
    left = _excerpt(matrix, ["x1", *chain])
    right = _excerpt(ring, ())
    first, second = diagram(left), diagram(right)
    a, b = first.frame, second.frame
    if a.size.real + GAP + b.size.real <= 1.1 * WIDTH:
        level = Box.around(first.nodes).centre - Box.around(second.nodes).centre
        shift = complex(a.right + GAP - b.left, level.imag)
    else:
        shift = complex(a.centre.real - b.centre.real, a.bottom + GAP - b.top)
    alt = f"Two separate graphs. For R1: {left.describe()}. For R2: {right.describe()}."
    drawing = Rigid(alt, *Box.around([a, Box.at(b.centre + shift, b.size)]))
    _paint(drawing, left, first, has_symbols=True)
    _paint(drawing, right, second, shift, has_symbols=True)
    return drawing


def _excerpt(system: mp.Matrix | mp.EventGraph, names: Sequence[str]) -> Excerpt:
    if not isinstance(system, mp.Matrix | mp.EventGraph):
        raise ValueError(f"give Matrix(rows) or EventGraph(arcs), not a {type(system).__name__}")
    graph = as_graph(system)
    if not graph.nodes:
        raise ValueError("there is nothing to draw: the graph has no nodes")
    names = names or [str(node if graph is system else node + 1) for node in graph.nodes]
    if len(names) != len(graph.nodes):
        raise ValueError(f"there are {len(graph.nodes)} nodes, but {len(names)} names")
    circuit: Sequence[Hashable] = ()
    critical: Sequence[Arc] = ()
    with suppress(ValueError):  # with symbols there may be no telling, and a deadlock has none
        circuit = mp.critical_circuit(graph)
        critical = mp.critical_arcs(graph)

    def weight(value: Scalar) -> str:
        return text(value) if is_symbolic(value) else short(value, 7)

    named = dict(zip(graph.nodes, map(str, names), strict=True))
    return excerpt(graph, circuit, named.__getitem__, weight, critical)


def _paint(
    drawing: Rigid, graph: Excerpt, drawn: Diagram, shift: complex = 0j, has_symbols: bool = False
) -> None:
    def points(places: Iterable[complex]) -> list[tuple[float, float]]:
        return [(z.real + shift.real, z.imag + shift.imag) for z in places]

    def write(box: Box, lines: Sequence[str], style: str) -> None:
        first = box.centre + shift - 0.5j * lettering.LINE * (len(lines) - 1)
        for i, line in enumerate(lines):
            drawing.label(first.real, first.imag + lettering.LINE * i, line, style)

    arrows = list(zip(graph.edges, drawn.arrows, strict=True))
    for is_critical, style in ((False, "soft"), (True, "ink heavy")):
        chosen = [arrow for edge, arrow in arrows if edge.critical == is_critical]
        curves = [points(arrow.curve) for arrow in chosen]
        drawing.path(curves if is_critical else [], "hold glow", is_curved=True)
        drawing.path(curves, style, is_curved=True)
        drawing.path([points(arrow.head) for arrow in chosen], f"{style} solid")
    drawing.legend = {"hold glow": "a critical circuit"}
    on_circuit = {edge.source for edge in graph.edges if edge.critical}
    for i, (name, box) in enumerate(zip(graph.names, drawn.nodes, strict=True)):
        left, top, right, bottom = Box.at(box.centre + shift, box.size)
        style = "ink node" if i in on_circuit else "soft node"
        drawing.marks.append(Rectangle(left, top, right, bottom, style, box.radius))
        is_symbol = has_symbols and re.fullmatch(r"[a-z]\d{1,3}", name)
        write(box, [_symbols(name)] if is_symbol else lettering.wrap(name), "ink")
    for edge, arrow in arrows:
        if arrow.label and has_symbols:
            write(arrow.label, list(map(_symbols, edge.label)), "ink")
        elif arrow.label:
            write(arrow.label, edge.label, "ink" if edge.critical else "soft")
    if graph.has_lags:
        drawing.key["On each arrow: time (lag)."] = ""
    if left_out := note(graph, drawn):
        drawing.key[left_out] = ""


def _symbols(formula: str) -> str:
    """A formula as sympy prints it, with T1 and delta set as the paper would set them."""

    def symbol(found: re.Match[str]) -> str:
        name, index = found.groups()
        with suppress(KeyError):
            case = "CAPITAL" if name[0].isupper() else "SMALL"
            name = unicodedata.lookup(f"GREEK {case} LETTER {name.replace('mbda', 'mda')}")
        return found[0] if len(name) > 1 else f"${name}_{{{index}}}$" if index else f"${name}$"

    if "$" in formula or "\\" in formula:
        return formula
    formula = formula.replace("**", "^").replace("*", "·").replace("-", "−")
    return Maths(re.sub(r"\b([A-Za-z]+)_?(\d*)\b", symbol, formula))
