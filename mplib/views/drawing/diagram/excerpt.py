"""As much of an event graph as a picture can show, and a note of what it leaves out."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from mplib.algebra.graph import Arc, EventGraph
from mplib.algebra.scalars import Scalar, is_symbolic

from ..markup import brief

MOST_DRAWN = 30
STRETCH = 20  # the nodes drawn of a bottleneck that is too long to draw whole
MOST_NEAR = 8  # the neighbours drawn round one node of it
MOST_LINES = 3  # in the label of parallel arcs


class Edge(NamedTuple):
    """One arrow. Parallel arcs share it, with a line of its label for each."""

    source: int
    target: int
    label: tuple[str, ...]
    critical: bool


class Excerpt(NamedTuple):
    names: tuple[str, ...]
    edges: tuple[Edge, ...]
    has_lags: bool
    note: str

    def describe(self) -> str:
        return "; ".join(
            f"{self.names[source]} to {self.names[target]}, weight {' and '.join(label)}"
            for source, target, label, _ in self.edges
            if label
        )


def excerpt(
    graph: EventGraph,
    circuit: Sequence[Any],
    name: Callable[[Any], str] = str,
    write: Callable[[Scalar], str] = brief,
    critical: Iterable[Arc] = (),
) -> Excerpt:
    """The graph with its critical `circuit` marked, or if it is large, the part round that.

    The `critical` arcs, of circuits that tie with it, are marked too.
    """
    hops = set(zip(circuit, [*circuit[1:], *circuit[:1]], strict=True))
    heavy = hops | {(arc.source, arc.target) for arc in critical}
    nodes, notes = _nodes(graph, circuit)
    index = {node: i for i, node in enumerate(nodes)}
    arcs = [arc for arc in graph.arcs if arc.source in index and arc.target in index]
    links = {frozenset(arc[:2]) for arc in arcs if arc.source != arc.target}
    if len(links) > 2 * len(nodes):
        kept = hops | _longest_into_each(arcs)
        count, arcs = len(arcs), [arc for arc in arcs if arc[:2] in kept]
        notes.append(
            f"Of {count} arcs, {len(arcs)} are drawn: the bottleneck, and the longest into each "
            "node."
        )
    has_lags = any(arc.lag != 1 for arc in graph.arcs)
    labels: dict[tuple[Any, Any], list[str]] = {}
    for source, target, time, lag in arcs:
        line = f"{write(time)} ({write(lag)})" if has_lags else write(time)
        labels.setdefault((source, target), []).append(line)
    if len(labels) < len(arcs):
        notes.append("Parallel arcs share an arrow.")
    edges = []
    for (source, target), lines in labels.items():
        if len(lines) > MOST_LINES:
            lines[MOST_LINES - 1 :] = [f"{len(lines) - MOST_LINES + 1} more"]
        edges.append(Edge(index[source], index[target], tuple(lines), (source, target) in heavy))
    names = list(map(name, nodes))
    if len(circuit) > MOST_DRAWN:
        last, rest, first = index[circuit[STRETCH - 1]], len(nodes), index[circuit[0]]
        names.append(f"{len(circuit) - STRETCH} more")
        edges += [Edge(last, rest, (), True), Edge(rest, first, (), True)]
    return Excerpt(tuple(names), tuple(edges), has_lags, " ".join(notes))


def _nodes(graph: EventGraph, circuit: Sequence[Any]) -> tuple[list[Any], list[str]]:
    count = len(graph.nodes)
    if count <= MOST_DRAWN:
        return list(graph.nodes), []
    if not circuit:
        note = f"Of {count} nodes, the first {MOST_DRAWN} are drawn: there is no bottleneck."
        return list(graph.nodes[:MOST_DRAWN]), [note]
    core, room, words = list(circuit), MOST_DRAWN - len(circuit), "the bottleneck"
    if room < 0:
        core, room = core[:STRETCH], MOST_DRAWN - STRETCH - 1
        words = f"a stretch of the bottleneck ({STRETCH} of its {len(circuit)})"
    on_circuit = set(circuit)
    beside: dict[Any, dict[Any, None]] = {node: {} for node in core}
    for source, target, _, _ in graph.arcs:
        for node, other in ((source, target), (target, source)):
            if node in beside and other not in on_circuit:
                beside[node][other] = None
    every = {node for others in beside.values() for node in others}
    few = [node for others in beside.values() for node in list(others)[:MOST_NEAR]]
    near = list(dict.fromkeys(few))[:room]
    if len(near) < len(every):
        words += f" and {len(near)} of its {len(every)} neighbours"
    elif near:
        words += " and its neighbours"
    return core + near, [f"Of {count} nodes, the picture shows {words}."]


def _longest_into_each(arcs: list[Arc]) -> set[tuple[Any, Any]]:
    # Symbols cannot be ranked, so they count as longer than any number.
    ranked = sorted(arcs, key=lambda arc: (1, 0) if is_symbolic(arc.time) else (0, arc.time))
    return set({arc.target: (arc.source, arc.target) for arc in ranked}.values())
