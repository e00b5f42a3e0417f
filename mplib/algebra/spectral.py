"""Eigenvalues, eigenvectors and cycle times, of matrices and of event graphs alike."""

import math
from typing import Any

from . import paths
from .extras.notation import shortened
from .graph import EventGraph, as_graph, cycle_means, names_of, numbered, solve_exactly
from .matrix import Matrix
from .paths import Arc
from .scalars import (
    EPS,
    ROUNDING,
    Scalar,
    Vector,
    exact,
    is_eps,
    is_float,
    otimes,
    readable,
    scalar,
    text,
)
from .solvers.solution import Solution

System = Matrix | EventGraph


def eigenvalue(system: System) -> Scalar:
    """The largest eigenvalue: the greatest mean of a circuit, or ε if there is no circuit.

    In an event graph a circuit's mean is its time over its lag, and a circuit with positive time
    and no lag raises ValueError: it is a deadlock. Numbers take a few passes over the arcs;
    symbols take a list of all circuits, so keep symbolic systems small.

    >>> eigenvalue(Matrix([[3, 7], [2, 4]]))
    Fraction(9, 2)
    """
    return cycle_means(as_graph(system)).eigenvalue


def critical_circuit(system: System) -> tuple[Any, ...]:
    """The nodes of a circuit whose mean is the eigenvalue, in the order travelled; () if none.

    >>> critical_circuit(Matrix([[3, 7], [2, 4]]))
    (0, 1)
    """
    graph = as_graph(system)
    return names_of(graph, cycle_means(graph).critical_circuit())


def critical_arcs(system: System) -> tuple[Arc, ...]:
    """Every arc on a critical circuit, as ``(source, target, time, lag)``, in the order given.

    Where circuits tie, the headway falls only if all of them are shortened. Ties are found exactly,
    in a few passes over the arcs. A circuit with no lag and no time counts if it touches one.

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
    return tuple(cycle_means(as_graph(system)).cycle_times())


def eigenvectors(system: System, value: Scalar = None) -> tuple[Vector, ...]:
    """A basis of the solutions of A ⊗ v = λ ⊗ v, for the largest λ or any `value` in `spectrum`.

    There is one tuple for each component of the critical graph, with 0 as its first finite entry,
    and each takes a few passes over the arcs. For λ = ε the basis marks the nodes that no arc
    leaves.

    >>> eigenvectors(Matrix([[3, 7], [2, 4]]))
    ((0, Fraction(-5, 2)),)
    >>> eigenvectors(Matrix([[1, 1], [None, 2]]), 1)
    ((0, -inf),)
    """
    graph = as_graph(system)
    solution = solve_exactly(graph, "eigenvectors")
    if value is None:
        value = solution.eigenvalue
    else:
        # A node can run at this pace only if nothing that it feeds is slower.
        paces = solution.greatest_ratio(downstream=True)
        value = _one_of(set(paces), value)
        kept = [arc for arc in numbered(graph).arcs if paces[arc.source] <= value]
        solution = Solution(solution.size, kept)
    basis: list[Vector] = []
    if is_eps(value):
        nodes = range(solution.size)
        for end in sorted(set(nodes) - {arc.source for arc in numbered(graph).arcs}):
            basis.append(tuple(0 if node == end else EPS for node in nodes))
    for part in solution.critical_parts:
        column = solution.paths_from([part[0].source], solution.eigenvalue)
        first = next(x for x in column if not is_eps(x))
        basis.append(tuple(otimes(x, -first) for x in column))
    return tuple(tuple(map(numbered(graph).result, v)) for v in basis)


def _one_of(eigenvalues: set[Scalar], given: Scalar) -> Scalar:
    """The eigenvalue that is meant. A float may have been rounded on its way here."""
    value = scalar(given, "the eigenvalue")
    finite = sorted(eigenvalues - {EPS})
    if is_float(value) and finite:
        nearest = min(finite, key=lambda each: abs(each - exact(value)))
        if math.isclose(nearest, value, rel_tol=ROUNDING):
            return nearest
    if value not in eigenvalues:
        known = ", ".join(shortened(finite, readable, "…")) or "none"
        raise ValueError(f"{text(value)} is not an eigenvalue; the finite ones are: {known}")
    return value


def spectrum(system: System) -> Vector:
    """All finite eigenvalues, ascending. An irreducible matrix has one (Theorem 2).

    The mean of a component is an eigenvalue unless the component feeds a slower one.

    >>> spectrum(Matrix([[1, 1], [None, 2]]))
    (Fraction(1, 1), Fraction(2, 1))
    """
    graph = as_graph(system)
    values = set(solve_exactly(graph, "spectrum").greatest_ratio(downstream=True))
    return tuple(map(numbered(graph).result, sorted(values - {EPS})))


def is_irreducible(system: System) -> bool:
    """Whether a path leads from every node to every other.

    >>> is_irreducible(Matrix([[3, None], [None, 5]]))
    False
    """
    graph = numbered(as_graph(system))
    return len(paths.components(graph.size, graph.arcs)) == 1
