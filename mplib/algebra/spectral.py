"""Theorems 1 and 2. The eigenvalue is the time between buses, and an eigenvector is a timetable."""

from collections.abc import Iterable
from typing import Any

from . import extras, scalars
from .circuits import ExactGraph, arcs_in, components, exactly
from .graph import Arc, EventGraph, as_graph, numbered, solved_by_extras
from .matrix import Matrix
from .scalars import EPS, FLOAT, Scalar, Scalars, is_eps, is_float, otimes, scalar, text

System = Matrix | EventGraph


def eigenvalue(system: System) -> Scalar:
    """The largest eigenvalue: the greatest mean of a circuit, or ε if there is no circuit.

    In an event graph a circuit's mean is its time over its lag, and a circuit with positive time
    and no lag raises ValueError: it is a deadlock. Numbers take a few passes over the arcs;
    symbols take a list of all circuits, so keep symbolic systems small.

    >>> eigenvalue(Matrix([[3, 7], [2, 4]]))
    Fraction(9, 2)
    """
    if solved := solved_by_extras(system):
        return solved.eigenvalue
    return exactly(system).eigenvalue  # see `circuits.slowest_circuit`


def critical_circuit(system: System) -> tuple[Any, ...]:
    """The nodes of a circuit whose mean is the eigenvalue, in the order travelled; () if none.

    >>> critical_circuit(Matrix([[3, 7], [2, 4]]))
    (0, 1)
    """
    if solved := solved_by_extras(system):
        return tuple(solved.critical_circuit())
    graph = exactly(system)
    tied = [circuit for mean, circuit in graph.slowest if mean == graph.eigenvalue]
    return tuple(graph.names_along(min(tied, default=[])))


def critical_arcs(system: System) -> tuple[Arc, ...]:
    """Every arc on a critical circuit, as ``(source, target, time, lag)``, in the order given.

    Where circuits tie, the headway falls only if all of them are shortened. Ties are found exactly,
    in a few passes over the arcs. A circuit with no lag and no time counts if it touches one.

    >>> critical_arcs(Matrix([[3, 7], [2, 4]]))
    (Arc(source=1, target=0, time=7, lag=1), Arc(source=0, target=1, time=2, lag=1))
    """
    graph = exactly(system, "critical_arcs")
    critical = {arc for part in graph.critical_graph for arc in arcs_in(part)}
    return tuple(graph.given.arcs[i] for i, arc in enumerate(graph.arcs) if arc in critical)


def eigenvectors(system: System, value: Scalar = None) -> tuple[Scalars, ...]:
    """A basis of the solutions of A ⊗ v = λ ⊗ v, for the largest λ or any `value` in `spectrum`.

    There is one tuple for each component of the critical graph, with 0 as its first finite entry,
    and each takes a few passes over the arcs. For λ = ε the basis marks the nodes that no arc
    leaves.

    >>> eigenvectors(Matrix([[3, 7], [2, 4]]))
    ((0, Fraction(-5, 2)),)
    >>> eigenvectors(Matrix([[1, 1], [None, 2]]), 1)
    ((0, -inf),)
    """
    graph = exactly(system, "eigenvectors")
    nodes, arcs = range(graph.size), numbered(graph.given).arcs
    if value is not None:
        # For a smaller eigenvalue, any node that feeds a slower circuit must not run at all.
        paces = _slowest_mean(graph, downstream=True)
        value = _one_of(set(paces), value)
        graph = ExactGraph(graph.given, [arc for arc in arcs if paces[arc.source] <= value])
    if is_eps(graph.eigenvalue):
        ends = sorted(set(nodes) - {arc.source for arc in arcs})
        scalars.check_size(len(ends) * graph.size, "the basis")
        return tuple(_as_given(graph, (0 if i == end else EPS for i in nodes)) for end in ends)
    scalars.check_size(len(graph.critical_graph) * graph.size, "the basis")
    # Let one critical node leave every λ minutes, and every other node as soon as it can. No
    # circuit is slower than λ, so all keep up. And the critical circuit brings the first node's
    # own buses back just in time, so it too leaves as soon as it can. That is A ⊗ v = λ ⊗ v.
    basis = []
    for times in graph.timetables([[min(part)] for part in graph.critical_graph], graph.eigenvalue):
        first = next(time for time in times if not is_eps(time))
        basis.append(_as_given(graph, (otimes(time, -first) for time in times)))
    return tuple(basis)


def is_irreducible(system: System) -> bool:
    """Whether a path leads from every node to every other.

    >>> is_irreducible(Matrix([[3, None], [None, 5]]))
    False
    """
    graph = numbered(as_graph(system))
    return len(components(graph.size, graph.arcs)) == 1


# Theorem 2 ends the story for an irreducible matrix. In any other, each component has a pace of
# its own, and is held back by the slower ones that feed it.


def cycle_times(system: System) -> Scalars:
    """lim x_i(k)/k for each node, from any finite start; ε where no circuit leads to the node.

    >>> cycle_times(Matrix([[3, None], [None, 5]]))
    (Fraction(3, 1), Fraction(5, 1))
    """
    if solved := solved_by_extras(system):
        return tuple(solved.cycle_times())
    return tuple(_slowest_mean(exactly(system), downstream=False))


def spectrum(system: System) -> Scalars:
    """All finite eigenvalues, ascending. An irreducible matrix has one (Theorem 2).

    The mean of a component is an eigenvalue unless the component feeds a slower one.

    >>> spectrum(Matrix([[1, 1], [None, 2]]))
    (Fraction(1, 1), Fraction(2, 1))
    """
    graph = exactly(system, "spectrum")
    return _as_given(graph, sorted(set(_slowest_mean(graph, downstream=True)) - {EPS}))


def _slowest_mean(graph: ExactGraph, downstream: bool) -> list[Scalar]:
    """For each node, the greatest mean among the circuits upstream of it, or else downstream."""
    place = {node: i for i, component in enumerate(graph.components) for node in component}
    links = {(place[arc.source], place[arc.target]) for arc in graph.arcs}
    means = [mean for mean, _ in graph.slowest]
    # The components are listed upstream first, so one pass carries each mean all the way.
    for feeder, fed in sorted(links, reverse=downstream):
        means[feeder if downstream else fed] = max(means[feeder], means[fed])
    return [means[place[node]] for node in range(graph.size)]


def _one_of(eigenvalues: set[Scalar], given: Scalar) -> Scalar:
    """The eigenvalue that is meant. Any other number is refused."""
    value, finite = scalar(given, "the eigenvalue"), sorted(eigenvalues - {EPS})
    if is_float(value):
        value = extras.decimals.unrounded(value, finite)
    if value not in eigenvalues:
        known = ", ".join(extras.notation.shortened(finite, extras.notation.readable, "…"))
        raise ValueError(
            f"{text(value)} is not an eigenvalue; the finite ones are: {known or 'none'}"
        )
    return value


def _as_given(graph: ExactGraph, values: Iterable[Scalar]) -> Scalars:
    """Floats in, floats out."""
    is_exact = numbered(graph.given).kind != FLOAT
    return tuple(values) if is_exact else extras.decimals.rounded(values)
