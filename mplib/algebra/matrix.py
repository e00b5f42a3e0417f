"""Immutable (max,+) matrices."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from typing import Any, overload

from . import scalars, solvers
from .paths import Arc
from .scalars import EPS, Scalar, Vector, is_eps, scalar
from .solvers.interface import Graph, Solver, Table

Rows = tuple[Vector, ...]


class Matrix:
    """A matrix over (max,+). Entry ``[i, j]`` is the weight of the arc from j to i.

    ``A + B`` is ⊕, ``A @ B`` and ``A @ x`` are ⊗, ``2 * A`` adds 2 to every entry, and
    ``A ** k`` is a power. Integers, fractions and strings such as ``"25/3"`` stay exact, one float
    moves the whole matrix to numpy, and sympy entries stay symbolic. ``None`` and ``EPS`` mean ε.
    A product costs O(n³) time and O(n²) memory.

    >>> A = Matrix([[3, -1], [0, 5]])
    >>> A @ (4, 0)
    (7, 5)
    >>> A ** 0
    Matrix([[0, EPS], [EPS, 0]])
    """

    __slots__ = ("_solver", "_table")
    __array_ufunc__ = None  # so that a numpy scalar times a Matrix comes to __rmul__

    def __init__(self, rows: Iterable[Iterable[Scalar]] | Matrix) -> None:
        table: Any = rows
        if getattr(getattr(table, "dtype", None), "kind", "") == "f":
            solver = solvers.for_arrays()
        else:
            table = _read_rows(table.tolist() if hasattr(table, "tolist") else table)
            solver = solvers.choose(entry for row in table for entry in row)
        self._solver: Solver = solver
        self._table: Table = solver.stored(table)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self._table), len(self._table[0])

    def tolist(self) -> list[list[Scalar]]:
        """The entries, as a new list of rows."""
        return self._solver.rows(self._table)

    def __getitem__(self, index: tuple[int, int]) -> Scalar:
        if not (isinstance(index, tuple) and all(hasattr(i, "__index__") for i in index)):
            raise ValueError("index a Matrix by row and column, as in A[0, 1]; or use A.tolist()")
        row, column = index
        return self._solver.result(self._table[row][column])

    def __add__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        if self.shape != other.shape:
            raise ValueError(f"cannot add matrices of shapes {self.shape} and {other.shape}")
        solver = solvers.common(self._solver, other._solver)
        return Matrix(solver.oplus(self._table_for(solver), other._table_for(solver)))

    @overload
    def __matmul__(self, other: Matrix) -> Matrix: ...
    @overload
    def __matmul__(self, other: Sequence[Scalar]) -> Vector: ...
    def __matmul__(self, other: Matrix | Sequence[Scalar]) -> Matrix | Vector:
        if not isinstance(other, Matrix):
            column = Matrix([entry] for entry in vector(other))
            return tuple(row[0] for row in (self @ column).tolist())
        if self.shape[1] != other.shape[0]:
            raise ValueError(f"cannot multiply shapes {self.shape} and {other.shape}")
        solver = solvers.common(self._solver, other._solver)
        return Matrix(solver.product(self._table_for(solver), other._table_for(solver)))

    def __mul__(self, factor: Scalar) -> Matrix:
        if isinstance(factor, Matrix):
            raise ValueError("* is for a scalar times a matrix; the matrix product is A @ B")
        factor = scalar(factor, "the factor")
        solver = solvers.common(self._solver, solvers.choose([factor]))
        return Matrix(solver.scaled(factor, self._table_for(solver)))

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Matrix:
        size, exponent = order(self), scalars.whole(exponent, "the exponent")
        if exponent == 0:
            one = self._solver.result(0)
            return Matrix([one if i == j else EPS for j in range(size)] for i in range(size))
        power = self
        for bit in f"{exponent:b}"[1:]:
            power = power @ power
            if bit == "1":
                power = power @ self
        return power

    def __eq__(self, other: object) -> bool:
        return self.tolist() == other.tolist() if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self.tolist())))

    def __reduce__(self) -> tuple[type[Matrix], tuple[Table]]:
        return Matrix, (self._table,)

    def __repr__(self) -> str:
        def entry(value: Scalar) -> str:
            return (
                f"'{value}'" if type(value) is Fraction else "EPS" if is_eps(value) else str(value)
            )

        rows = ", ".join(f"[{', '.join(map(entry, row))}]" for row in self.tolist())
        return f"Matrix([{rows}])"

    def _repr_latex_(self) -> str | None:
        if max(self.shape) > 30:
            return None
        rows = r" \\[2pt] ".join(" & ".join(map(scalars.latex, row)) for row in self.tolist())
        return rf"$\displaystyle \left(\begin{{matrix}} {rows} \end{{matrix}}\right)$"

    def _table_for(self, solver: Solver) -> Table:
        return self._table if solver is self._solver else self.tolist()


def order(matrix: Matrix) -> int:
    """The size of a square matrix."""
    if not isinstance(matrix, Matrix):
        raise ValueError(f"expected a Matrix, not {type(matrix).__name__}: write Matrix(rows)")
    rows, columns = matrix.shape
    if rows != columns:
        raise ValueError(f"the matrix must be square, and this one is {rows}×{columns}")
    return rows


def star(matrix: Matrix) -> Matrix:
    """A* = I ⊕ A ⊕ A² ⊕ …, the longest paths. A* ⊗ b is the least x with x = A ⊗ x ⊕ b.

    Raises ValueError, naming the circuit, if one has positive weight. Costs O(n³).

    >>> star(Matrix([[None, 2], [-3, None]]))
    Matrix([[0, 2], [-3, 0]])
    """
    order(matrix)
    return Matrix(matrix._solver.star(matrix._table))


def precedence(matrix: Matrix) -> Graph:
    """The graph with an arc from j to i, of lag 1, for each finite A[i, j]."""
    order(matrix)
    return matrix._solver.precedence(matrix._table)


def arcs_of(matrix: Matrix) -> list[Arc]:
    return precedence(matrix).arcs


def vector(values: Iterable[Scalar]) -> Vector:
    return tuple(map(scalar, listed(values, "a vector")))


def listed(values: Any, name: str) -> list[Any]:
    if isinstance(values, str | bytes | Mapping | Set) or not isinstance(values, Iterable):
        raise ValueError(f"{name} must be a list, not {scalars.quoted(values)}")
    return list(values)


def _read_rows(rows: Any) -> Rows:
    read = tuple(tuple(map(scalar, listed(row, "a row"))) for row in listed(rows, "a matrix"))
    if not read or not read[0]:
        raise ValueError("a matrix cannot be empty")
    if len(lengths := {len(row) for row in read}) > 1:
        raise ValueError(f"the rows must have one length, not lengths {sorted(lengths)}")
    return read
