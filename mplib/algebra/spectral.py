"""Eigenvalues, eigenvectors and cycle times, of matrices and of event graphs alike."""

from typing import Any

from . import paths
from .exact import Solution
from .graph import EventGraph, as_graph
from .matrix import Matrix
from .paths import Arc, Deadlock
from .scalars import EPS, Scalar, Vector, is_eps, otimes

System = Matrix | EventGraph


def eigenvalue(system: System) -> Scalar:
    """The largest eigenvalue: the greatest mean of a circuit, or ε if there is no circuit.

    In an event graph a circuit's mean is its time over its lag, and a circuit with positive time
    and no lag raises ValueError: it is a deadlock. Numbers take a few passes over the arcs;
    symbols take a list of all circuits, so keep symbolic systems small.

    >>> eigenvalue(Matrix([[3, 7], [2, 4]]))
    Fraction(9, 2)
    """
    return _solver(as_graph(system)).eigenvalue


def critical_circuit(system: System) -> tuple[Any, ...]:
    """The nodes of a circuit whose mean is the eigenvalue, in the order travelled; () if none.

    >>> critical_circuit(Matrix([[3, 7], [2, 4]]))
    (0, 1)
    """
    graph = as_graph(system)
    return tuple(map(graph._names.__getitem__, _solver(graph).critical_circuit()))


def critical_arcs(system: System) -> tuple[Arc, ...]:
    """Every arc on a critical circuit, as ``(source, target, time, lag)``, in the order given.

    >>> critical_arcs(Matrix([[3, 7], [2, 4]]))
    (Arc(source=1, target=0, time=7, lag=1), Arc(source=0, target=1, time=2, lag=1))
    """
    graph = as_graph(system)
    return tuple(graph.arcs[i] for i in solve_exactly(graph, "critical_arcs").critical_arcs())


def cycle_times(system: System) -> Vector:
    """lim x_i(k)/k for each node, from any finite start; ε where no circuit leads to the node.

    >>> cycle_times(Matrix([[3, None], [None, 5]]))
    (Fraction(3, 1), Fraction(5, 1))
    """
    return tuple(_solver(as_graph(system)).cycle_times())


def eigenvectors(system: System) -> tuple[Vector, ...]:
    """A basis of the solutions of A ⊗ v = λ ⊗ v for the largest λ.

    There is one vector for each component of the critical graph, with 0 as its first finite
    entry. With no circuit, λ is ε and the basis marks the nodes that no arc leaves.

    >>> eigenvectors(Matrix([[3, 7], [2, 4]]))
    ((0, Fraction(-5, 2)),)
    """
    graph = as_graph(system)
    solution = solve_exactly(graph, "eigenvectors")
    basis: list[Vector] = []
    if is_eps(solution.eigenvalue):
        nodes = range(solution.size)
        for end in sorted(set(nodes) - {arc.source for arc in solution.arcs}):
            basis.append(tuple(0 if node == end else EPS for node in nodes))
    for part in solution.critical_parts:
        column = solution.paths_from([part[0].source], solution.eigenvalue)
        first = next(x for x in column if not is_eps(x))
        basis.append(tuple(otimes(x, -first) for x in column))
    return tuple(in_kind(graph, v) for v in basis)


def spectrum(system: System) -> Vector:
    """All finite eigenvalues, ascending. An irreducible matrix has one (Theorem 2).

    The mean of a component is an eigenvalue unless the component feeds a slower one.

    >>> spectrum(Matrix([[1, 1], [None, 2]]))
    (Fraction(1, 1), Fraction(2, 1))
    """
    graph = as_graph(system)
    values = set(solve_exactly(graph, "spectrum").greatest_ratio(downstream=True))
    return in_kind(graph, tuple(sorted(values - {EPS})))


def is_irreducible(system: System) -> bool:
    """Whether a path leads from every node to every other.

    >>> is_irreducible(Matrix([[3, None], [None, 5]]))
    False
    """
    graph = as_graph(system)
    return len(paths.components(len(graph._names), graph._numbered)) == 1


def solve_exactly(graph: EventGraph, purpose: str) -> Solution:
    """For questions that turn on ties, which rounding would break."""
    if graph._kind == "symbolic":
        raise ValueError(f"{purpose} needs numbers: substitute values for the symbols first")
    return Solution(graph._names, graph._numbered)


def in_kind(graph: EventGraph, values: Vector) -> Vector:
    """Floats in, floats out."""
    return tuple(map(float, values)) if graph._kind == "float" else values


def _solver(graph: EventGraph) -> Any:
    """An object with `eigenvalue`, `critical_circuit()` and `cycle_times()`."""
    try:
        if graph._kind == "float":
            from .howard import Howard

            return Howard(graph._arrays)
        if graph._kind == "symbolic":
            from .symbolic import Circuits

            return Circuits(len(graph._names), graph._numbered)
    except Deadlock as error:
        raise Deadlock([graph._names[node] for node in error.circuit]) from None
    return Solution(graph._names, graph._numbered)
