"""Solving x = A ⊗ x ⊕ b by the star, and A ⊗ x ≤ b by residuation."""

from collections.abc import Sequence
from fractions import Fraction

from .exact import Solution
from .matrix import Matrix, arcs_of, order, vector
from .paths import tour
from .scalars import EPS, Scalar, Vector, is_eps, oplus, otimes, tidy


class PositiveCircuit(ValueError):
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
    size = order(matrix)
    if matrix._kind == "exact":
        solution = Solution(range(size), arcs_of(matrix))
        if solution.eigenvalue > 0:
            raise PositiveCircuit(solution.critical_circuit())
        columns = [solution.paths_from([j], Fraction(0)) for j in range(size)]
        return Matrix(zip(*columns, strict=True))
    if matrix._kind == "float":
        from . import floats
        from .howard import Howard

        howard = Howard(floats.arcs_of(matrix._data))
        if howard.is_positive():
            raise PositiveCircuit(howard.critical_circuit())
        return Matrix(floats.star(matrix._data))
    from .symbolic import Circuits, at_least

    for circuit, mean in Circuits(size, arcs_of(matrix)).means:
        if mean.is_positive:
            raise PositiveCircuit(circuit)
        if not at_least(0, mean):
            raise ValueError(f"cannot tell whether the circuit {tour(circuit)} is positive")
    return (matrix**0 + matrix) ** (size - 1)


def residual(matrix: Matrix, b: Sequence[Scalar]) -> Vector:
    """The greatest x with A ⊗ x ≤ b. If A ⊗ x = b has any solution, this is one.

    Raises ValueError if a column is all ε, for then nothing bounds that entry of x. Costs O(n²).

    >>> residual(Matrix([[2, 3], [4, 5]]), (6, 8))
    (4, 3)
    """
    rows, b = Matrix(matrix).tolist(), vector(b)
    if len(b) != len(rows):
        raise ValueError(f"the matrix has {len(rows)} rows, but b has {len(b)} entries")
    x = []
    for j, column in enumerate(zip(*rows, strict=True)):
        bounds = [otimes(b_i, -a) for a, b_i in zip(column, b, strict=True) if not is_eps(a)]
        if not bounds:
            raise ValueError(f"column {j} is all ε, so x[{j}] has no greatest value")
        x.append(EPS if any(map(is_eps, bounds)) else tidy(-oplus(-bound for bound in bounds)))
    return tuple(x)
