"""Theorem 3: the powers of an irreducible matrix settle into a rhythm."""

from math import gcd, lcm

from .circuits import ExactGraph, Leaving, arcs_in, exactly
from .matrix import Matrix, identity, order
from .scalars import EPS, Scalar, is_eps


def cyclicity(matrix: Matrix) -> int:
    """The least c with A^(k+c) = λ^c ⊗ A^k for all large k. A must be irreducible.

    It is read off the critical graph, without taking a power.

    >>> cyclicity(Matrix([[3, 7], [2, 4]]))
    2
    """
    # In the long run, the heaviest paths spend nearly all their steps on critical circuits. Each
    # component of those has its own period, and the whole repeats when they all do.
    return lcm(*map(_period, _irreducible(matrix).critical_graph))


def _period(component: Leaving) -> int:
    """The greatest common divisor of the circuits' numbers of arcs."""
    root = min(component)
    steps, queue = {root: 0}, [root]
    for node in queue:
        for arc in component[node]:
            if arc.target not in steps:
                steps[arc.target] = steps[node] + 1
                queue.append(arc.target)
    # Each arc makes a detour from the shortest way to its target, and a circuit's number of arcs
    # is the sum of its detours. The two have the same common divisors, so no circuit is listed.
    return gcd(*(steps[arc.source] + 1 - steps[arc.target] for arc in arcs_in(component)))


def transient(matrix: Matrix) -> int:
    """The least M ≥ 0 with A^(k+c) = λ^c ⊗ A^k for all k ≥ M. A must be irreducible.

    Once the equation holds it holds for good, so bisection finds M in O(log M) products.

    >>> transient(Matrix([[0, -10**6], [0, -1]]))
    1000000
    """
    graph = _irreducible(matrix)
    if is_eps(graph.eigenvalue):
        return 0
    # Take λ off every entry, and equation (7) says that the powers simply repeat.
    p, q = (graph.eigenvalue * graph.scale).as_integer_ratio()
    entries = [[EPS] * graph.size for _ in range(graph.size)]
    for source, target, time, _ in graph.arcs:
        entries[target][source] = time * q - p
    level = Matrix(entries)
    period = level ** lcm(*map(_period, graph.critical_graph))

    def unsettled(power: Matrix) -> list[list[Scalar]]:
        """The rows that do not repeat yet. The others always will, and need no more thought."""
        pairs = zip(power.tolist(), (power @ period).tolist(), strict=True)
        return [row for row, later in pairs if row != later]

    # Throughout, `rows` are the unsettled rows of the power k.
    rows, k, squares = unsettled(identity(graph.size)), 0, [level]
    if not rows:
        return 0
    # Double k until that would settle every row. Then close in, by ever smaller powers of 2.
    while further := unsettled(squares[-1]):
        rows, k = further, 2 ** (len(squares) - 1)
        squares.append(squares[-1] @ squares[-1])
    for bit in reversed(range(len(squares) - 2)):
        if further := unsettled(Matrix(rows) @ squares[bit]):
            rows, k = further, k + 2**bit
    return k + 1


def _irreducible(matrix: Matrix) -> ExactGraph:
    order(matrix)
    graph = exactly(matrix, "Theorem 3")
    if len(graph.components) > 1:
        raise ValueError("Theorem 3 needs an irreducible matrix, and this one is reducible")
    return graph
