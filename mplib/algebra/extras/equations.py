"""Two linear problems: x = A ⊗ x ⊕ b, solved by the star, and A ⊗ x ≤ b, by the residual."""

from collections.abc import Sequence
from fractions import Fraction

from .. import extras
from ..circuits import Deadlock, exactly
from ..graph import EventGraph, numbered
from ..matrix import Matrix, contents, order
from ..scalars import EPS, FLOAT, SYMBOLIC, Scalar, Scalars, is_eps, oplus, otimes, tidy
from ..spectral import critical_circuit
from ..vector import Vector, like
from . import large
from .notation import tour


class PositiveCircuit(ValueError):
    """A matrix has no star, because this circuit gains on every lap."""

    def __init__(self, circuit: Sequence[int]) -> None:
        super().__init__(circuit)
        self.circuit = circuit

    def __str__(self) -> str:
        return f"the star diverges: the circuit {tour(self.circuit)} has positive weight"


def star(matrix: Matrix) -> Matrix:
    """A* = I ⊕ A ⊕ A² ⊕ …, the longest paths. A* ⊗ b is the least x with x = A ⊗ x ⊕ b.

    Raises ValueError, naming the circuit, if one has positive weight. Costs O(n³).

    >>> star(Matrix([[None, 2], [-3, None]]))
    Matrix([[0, 2], [-3, 0]])
    """
    size, (kind, rows) = order(matrix), contents(matrix)
    if kind == FLOAT:
        return Matrix(extras.floats.star(rows))
    if kind == SYMBOLIC:
        return extras.symbols.star(matrix)
    graph = exactly(matrix)
    if graph.eigenvalue > 0:
        raise PositiveCircuit(list(critical_circuit(matrix)))
    is_dense = 4 * len(graph.arcs) >= size**2
    if not (is_dense and large.suits_numpy(size**3)):
        return Matrix(zip(*graph.timetables([[j] for j in range(size)], Fraction(0)), strict=True))
    diagonal_zero = [[*row[:i], 0, *row[i + 1 :]] for i, row in enumerate(rows)]
    paths = large.rows_in_ticks(diagonal_zero, graph.scale)
    # Each squaring doubles the number of arcs that a path may have.
    while (longer := large.product(paths, paths)) != paths:
        paths = longer
    return Matrix(large.rows_from_ticks(paths, graph.scale))


def within_a_round(graph: EventGraph) -> Matrix:
    """The star of the arcs with lag 0, which settles them all within one step."""
    rows: list[list[Scalar]] = [[EPS] * len(graph.nodes) for _ in graph.nodes]
    for source, target, time, lag in numbered(graph).arcs:
        if lag == 0:
            rows[target][source] = oplus([rows[target][source], time])
    try:
        return star(Matrix(rows))
    except PositiveCircuit as error:
        raise Deadlock([graph.nodes[node] for node in error.circuit]) from None


def residual(matrix: Matrix, b: Sequence[Scalar]) -> Scalars:
    """The greatest x with A ⊗ x ≤ b. If A ⊗ x = b has any solution, this is one.

    Raises ValueError if a column is all ε, for then nothing bounds that entry of x. Costs O(n²).
    The result is a `Vector` if b is one.

    >>> residual(Matrix([[2, 3], [4, 5]]), (6, 8))
    (4, 3)
    """
    rows, limits = Matrix(matrix).tolist(), Vector(b)
    if len(limits) != len(rows):
        raise ValueError(f"the matrix has {len(rows)} rows, but b has {len(limits)} entries")
    x = []
    for j, column in enumerate(zip(*rows, strict=True)):
        bounds = [otimes(b_i, -a) for a, b_i in zip(column, limits, strict=True) if not is_eps(a)]
        if not bounds:
            raise ValueError(f"column {j} is all ε, so x[{j}] has no greatest value")
        x.append(EPS if any(map(is_eps, bounds)) else tidy(-oplus(-bound for bound in bounds)))
    return like(b, x)
