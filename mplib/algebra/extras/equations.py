"""Solving A ⊗ x ≤ b by residuation."""

from collections.abc import Sequence

from ..matrix import Matrix
from ..scalars import EPS, Scalar, is_eps, oplus, otimes, tidy
from ..vector import Vector, like


def residual(matrix: Matrix, b: Sequence[Scalar]) -> tuple[Scalar, ...]:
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
