"""Immutable (max,+) matrices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, overload

from . import scalars, solvers
from .extras import foreign, notation
from .extras.foreign import listed as listed
from .paths import Arc
from .scalars import EPS, Scalar, quoted, scalar
from .solvers.interface import Graph, Solver, Table
from .vector import MaxPlus, Vector, like


class Matrix(MaxPlus):
    """A matrix over (max,+). Entry ``[i, j]`` is the weight of the arc from j to i.

    ``A + B`` is ⊕, ``A @ B``, ``A @ x`` and ``x @ A`` are ⊗, ``2 * A`` adds 2 to every entry,
    ``A ** k`` is a power, and ``A <= B`` tells whether that holds of every entry. ``A @ x`` is a
    `Vector` if x is one, and otherwise a tuple. A product costs O(n³) time and O(n²) memory.

    Integers, fractions and strings such as ``"25/3"`` stay exact, one float moves the whole matrix
    to numpy, and sympy entries stay symbolic. ``None`` and ``EPS`` mean ε. So does a masked entry
    of a numpy array, an unstored one of a scipy sparse array, and a missing one of a pandas frame,
    whose columns are put in the order of its rows. ``numpy.asarray(A)`` gives floats.

    A matrix keeps no labels, so a pandas series is read by position. To the left of ``@``, pandas
    and scipy keep their ordinary arithmetic: write ``Vector(series) @ A`` or ``Matrix(frame) @ A``.

    >>> A = Matrix([[3, -1], [0, 5]])
    >>> A @ (4, 0)
    (7, 5)
    >>> A[0], A[:, 0]
    (Vector((3, -1)), Vector((3, 0)))
    >>> A ** 0
    Matrix([[0, EPS], [EPS, 0]])
    """

    __slots__ = ("_solver", "_table")

    def __init__(self, rows: Iterable[Iterable[Scalar]] | Matrix) -> None:
        table = foreign.rows_of(rows)
        if foreign.is_float_array(table):
            solver = solvers.for_arrays()
        else:
            table = _read_rows(table)
            solver = solvers.choose(chain.from_iterable(table))
        self._solver: Solver = solver
        self._table: Table = solver.stored(table)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self._table), len(self._table[0])

    @property
    def T(self) -> Matrix:
        """The transpose, in which every arc runs the other way."""
        return Matrix(self._solver.transposed(self._table))

    def trace(self) -> Scalar:
        """The ⊕ of the diagonal: the heaviest loop. Costs O(n).

        >>> Matrix([[3, 7], [2, 4]]).trace()
        4
        """
        return scalars.oplus(self[i, i] for i in range(order(self)))

    def tolist(self) -> list[list[Scalar]]:
        """The entries, as a new list of rows."""
        return self._solver.rows(self._table)

    def __len__(self) -> int:
        return len(self._table)

    def __iter__(self) -> Iterator[Vector]:
        return map(Vector, self._table)

    def __getitem__(self, index: int | slice | tuple[int | slice, int | slice]) -> Any:
        """An entry, a row or a column as a Vector, or a block as a Matrix."""
        pair = index if isinstance(index, tuple) else (index, slice(None))
        if len(pair) != 2 or not all(map(_is_index, pair)):
            raise ValueError(
                f"index a Matrix by row and column, as in A[0, 1], A[0] or A[:, 0], "
                f"not by {quoted(index)}"
            )
        i, j = pair
        if isinstance(i, slice):
            picked = [row[j] for row in self._table[i]]
            return Matrix(picked) if isinstance(j, slice) else Vector(picked)
        picked = self._table[i][j]
        return Vector(picked) if isinstance(j, slice) else self._solver.result(picked)

    def __add__(self, other: Matrix) -> Matrix:
        self._check_alike(other, "+")
        solver = solvers.common(self._solver, other._solver)
        return Matrix(solver.oplus(self._table_for(solver), other._table_for(solver)))

    __radd__ = __add__

    @overload
    def __matmul__(self, other: Matrix) -> Matrix: ...
    @overload
    def __matmul__(self, other: Vector) -> Vector: ...
    @overload
    def __matmul__(self, other: Sequence[Scalar]) -> tuple[Scalar, ...]: ...
    def __matmul__(self, other: Matrix | Sequence[Scalar]) -> Matrix | tuple[Scalar, ...]:
        if not isinstance(other, Matrix):
            column = Matrix([entry] for entry in _operand(other))
            return like(other, (row[0] for row in (self @ column).tolist()))
        if self.shape[1] != other.shape[0]:
            raise ValueError(f"cannot multiply shapes {self.shape} and {other.shape}")
        solver = solvers.common(self._solver, other._solver)
        return Matrix(solver.product(self._table_for(solver), other._table_for(solver)))

    @overload
    def __rmatmul__(self, other: Vector) -> Vector: ...
    @overload
    def __rmatmul__(self, other: Sequence[Scalar]) -> tuple[Scalar, ...]: ...
    def __rmatmul__(self, other: Sequence[Scalar]) -> tuple[Scalar, ...]:
        return like(other, (Matrix([_operand(other)]) @ self).tolist()[0])

    def __mul__(self, factor: Scalar) -> Matrix:
        if isinstance(factor, Iterable) and not isinstance(factor, str):
            raise ValueError("* is for a scalar times a matrix; the matrix product is A @ B")
        factor = scalar(factor, "the factor")
        solver = solvers.common(self._solver, solvers.choose([factor]))
        return Matrix(solver.scaled(factor, self._table_for(solver)))

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Matrix:
        size, exponent = order(self), scalars.whole(exponent, "the exponent")
        if exponent == 0:
            return Matrix(self._solver.stored(identity(size).tolist()))  # floats stay floats
        power = self
        for bit in f"{exponent:b}"[1:]:
            power = power @ power
            if bit == "1":
                power = power @ self
        return power

    def __le__(self, other: Matrix) -> bool:
        self._check_alike(other, "<=")
        return scalars.all_at_most(zip(chain(*self.tolist()), chain(*other.tolist()), strict=True))

    def __ge__(self, other: Matrix) -> bool:
        self._check_alike(other, ">=")
        return other <= self

    def __lt__(self, other: object) -> bool:
        raise ValueError("matrices compare entry by entry: write A <= B")

    __gt__ = __lt__

    def __eq__(self, other: object) -> bool:
        return self.tolist() == other.tolist() if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self.tolist())))

    def __reduce__(self) -> tuple[type[Matrix], tuple[Table]]:
        return Matrix, (self._table,)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return foreign.to_array(self._table, dtype, copy)

    def __repr__(self) -> str:
        entries = notation.source_table(self.tolist())
        if max(self.shape) > notation.MOST:
            return f"<Matrix of {self.shape[0]}×{self.shape[1]}: {entries}>"
        return f"Matrix({entries})"

    def _repr_latex_(self) -> str:
        return notation.latex_table(self.tolist())

    def _table_for(self, solver: Solver) -> Table:
        return self._table if solver is self._solver else self.tolist()

    def _check_alike(self, other: object, sign: str) -> None:
        if not isinstance(other, Matrix):
            hint = "to add a time to every entry, write time * A"
            if sign != "+" or isinstance(other, Iterable):
                hint = "write Matrix(rows)"
            raise ValueError(f"{sign} needs a second Matrix, not {quoted(other)}: {hint}")
        if self.shape != other.shape:
            raise ValueError(f"{sign} needs equal shapes, not {self.shape} and {other.shape}")


def identity(size: int) -> Matrix:
    """The matrix that changes nothing: 0 on the diagonal, and ε elsewhere. Costs O(n²).

    >>> identity(2)
    Matrix([[0, EPS], [EPS, 0]])
    """
    size = scalars.whole(size, "the size", least=1)
    return Matrix([0 if i == j else EPS for j in range(size)] for i in range(size))


def star(matrix: Matrix) -> Matrix:
    """A* = I ⊕ A ⊕ A² ⊕ …, the longest paths. A* ⊗ b is the least x with x = A ⊗ x ⊕ b.

    Raises ValueError, naming the circuit, if one has positive weight. Costs O(n³).

    >>> star(Matrix([[None, 2], [-3, None]]))
    Matrix([[0, 2], [-3, 0]])
    """
    order(matrix)
    return Matrix(matrix._solver.star(matrix._table))


def order(matrix: Matrix) -> int:
    """The size of a square matrix."""
    if not isinstance(matrix, Matrix):
        hint = "graph.first_order()" if hasattr(matrix, "first_order") else "Matrix(rows)"
        raise ValueError(f"expected a Matrix, not {type(matrix).__name__}: write {hint}")
    rows, columns = matrix.shape
    if rows != columns:
        raise ValueError(f"the matrix must be square, and this one is {rows}×{columns}")
    return rows


def precedence(matrix: Matrix) -> Graph:
    """The graph with an arc from j to i, of lag 1, for each finite A[i, j]."""
    order(matrix)
    return matrix._solver.precedence(matrix._table)


def arcs_of(matrix: Matrix) -> list[Arc]:
    return precedence(matrix).arcs


def _is_index(value: object) -> bool:
    if isinstance(value, slice):
        return True
    is_single = getattr(value, "ndim", 0) == 0
    return hasattr(value, "__index__") and is_single and not isinstance(value, bool)


def _operand(values: Any) -> Vector:
    """What stands beside @, when it is not a Matrix."""
    entries = [] if foreign.is_frame(values) else listed(values, "a vector")
    if not entries or (isinstance(entries[0], Iterable) and not isinstance(entries[0], str)):
        raise ValueError(f"@ needs a vector or a Matrix, not {quoted(values)}: write Matrix(rows)")
    return Vector(entries)


def _read_rows(rows: Any) -> list[list[Scalar]]:
    read = [list(map(scalar, listed(row, "a row"))) for row in listed(rows, "a matrix")]
    if not read or not read[0]:
        raise ValueError("a matrix cannot be empty")
    if len(lengths := {len(row) for row in read}) > 1:
        raise ValueError(f"the rows must have one length, not lengths {sorted(lengths)}")
    return read
