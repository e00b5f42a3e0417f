"""Theorem 3: the powers of an irreducible matrix end up repeating."""

from math import gcd, lcm

from .graph import as_graph, solve_exactly
from .matrix import Matrix, identity, order
from .paths import Arc
from .scalars import EPS, Scalar, is_eps
from .solvers.solution import Solution


def cyclicity(matrix: Matrix) -> int:
    """The least c with A^(k+c) = λ^c ⊗ A^k for all large k. A must be irreducible.

    It is read off the critical graph, without taking a power.

    >>> cyclicity(Matrix([[3, 7], [2, 4]]))
    2
    """
    return _cyclicity(_irreducible(matrix))


def transient(matrix: Matrix) -> int:
    """The least M ≥ 0 with A^(k+c) = λ^c ⊗ A^k for all k ≥ M. A must be irreducible.

    Once the equation holds it holds for good, so bisection finds M in O(log M) products.

    >>> transient(Matrix([[0, -10**6], [0, -1]]))
    1000000
    """
    solution = _irreducible(matrix)
    if is_eps(solution.eigenvalue):
        return 0
    # With λ taken off every entry, the powers simply repeat. A change of unit makes them integers.
    rate = solution.eigenvalue * solution.scale
    entries = [[EPS] * solution.size for _ in range(solution.size)]
    for source, target, time, _ in solution.arcs:
        entries[target][source] = time * rate.denominator - rate.numerator
    level = Matrix(entries)
    period = level ** _cyclicity(solution)

    def unsettled(power: Matrix) -> list[list[Scalar]]:
        """The rows that do not repeat yet. The others always will, and need no more thought."""
        pairs = zip(power.tolist(), (power @ period).tolist(), strict=True)
        return [row for row, later in pairs if row != later]

    # Throughout, `rows` are the unsettled rows of the power `steps`.
    rows, steps, squares = unsettled(identity(solution.size)), 0, [level]
    if not rows:
        return 0
    while further := unsettled(squares[-1]):
        rows, steps = further, 2 ** (len(squares) - 1)
        squares.append(squares[-1] @ squares[-1])
    for bit in reversed(range(len(squares) - 2)):
        if further := unsettled(Matrix(rows) @ squares[bit]):
            rows, steps = further, steps + 2**bit
    return steps + 1


def _irreducible(matrix: Matrix) -> Solution:
    order(matrix)
    solution = solve_exactly(as_graph(matrix), "Theorem 3")
    if len(solution.parts) > 1:
        raise ValueError("Theorem 3 needs an irreducible matrix, and this one is reducible")
    return solution


def _cyclicity(solution: Solution) -> int:
    return lcm(*map(_period, solution.critical_parts))


def _period(arcs: list[Arc]) -> int:
    """The gcd of the circuits' lengths in a strongly connected graph."""
    successors: dict[int, list[int]] = {}
    for arc in arcs:
        successors.setdefault(arc.source, []).append(arc.target)
    depth, queue = {arcs[0].source: 0}, [arcs[0].source]
    for node in queue:
        for target in successors[node]:
            if target not in depth:
                depth[target] = depth[node] + 1
                queue.append(target)
    return gcd(*(depth[arc.source] + 1 - depth[arc.target] for arc in arcs))
