"""Matrices. Row i lists what event i waits for, so one round of departures is one product."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, overload

from . import extras, scalars
from .scalars import EPS, EXACT, FLOAT, Scalar, Scalars, listed, oplus, otimes, quoted, scalar
from .vector import MaxPlus, Vector, is_many, like

FEW_SUMS = 27  # a product with more sums is quicker in ticks than in fractions


class Matrix(MaxPlus):
    """A matrix over (max,+). Entry ``[i, j]`` is the weight of the arc from j to i.

    ``A + B`` is ⊕, ``A @ B``, ``A @ x`` and ``x @ A`` are ⊗, ``2 * A`` adds 2 to every entry,
    ``A ** k`` is a power, and ``A <= B`` tells whether that holds of every entry. ``A @ x`` is a
    `Vector` if x is one, and otherwise a tuple. A product costs O(n³) time and O(n²) memory.

    Integers, fractions and strings such as ``"25/3"`` stay exact, one float moves the whole matrix
    to numpy, and sympy entries stay symbolic. ``None`` and ``EPS`` mean ε. So does a masked entry
    of a numpy array, an unstored one of a scipy sparse array, and a missing one of a pandas frame,
    whose columns are put in the order of its rows. ``numpy.asarray(A)`` gives floats, and so does
    ``sympy.Matrix(A)``. The exact way to sympy is ``A.to_sympy()``.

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

    __slots__ = ("_kind", "_rows")

    def __init__(self, rows: Iterable[Iterable[Scalar]] | Matrix) -> None:
        if isinstance(rows, scalars.PLAIN_LISTS):
            self._kind, self._rows = _read_rows(rows)
        elif extras.foreign.is_float_array(table := extras.foreign.rows_of(rows)):
            self._kind, self._rows = FLOAT, table
        else:
            self._kind, self._rows = _read_rows(table)
        if self._kind == FLOAT:
            self._rows = extras.floats.stored(self._rows)

    def __add__(self, other: Matrix) -> Matrix:
        """A ⊕ B: the later of each pair of entries."""
        self._check_alike(other, "+")
        if max(self._kind, other._kind) == FLOAT:
            return Matrix(extras.floats.oplus(self._rows, other._rows))
        pairs = zip(self.tolist(), other.tolist(), strict=True)
        return Matrix(map(oplus, zip(left, right, strict=True)) for left, right in pairs)

    __radd__ = __add__

    @overload
    def __matmul__(self, other: Matrix) -> Matrix: ...
    @overload
    def __matmul__(self, other: Vector) -> Vector: ...
    @overload
    def __matmul__(self, other: Sequence[Scalar]) -> Scalars: ...
    def __matmul__(self, other: Matrix | Sequence[Scalar]) -> Matrix | Scalars:
        """A ⊗ B: go along a row and down a column, add each pair, and keep the largest."""
        if not isinstance(other, Matrix):
            column = Matrix([entry] for entry in _operand(other))
            return like(other, (row[0] for row in (self @ column).tolist()))
        (height, width), kind = self.shape, max(self._kind, other._kind)
        if width != len(other):
            raise ValueError(f"cannot multiply shapes {self.shape} and {other.shape}")
        scalars.check_size(height * other.shape[1], "the product")
        if kind == FLOAT:
            return Matrix(extras.floats.product(self._rows, other._rows))
        if kind == EXACT and height * width * other.shape[1] > FEW_SUMS:
            return Matrix(extras.large.product(self._rows, other._rows))
        rows, columns = self.tolist(), list(zip(*other.tolist(), strict=True))
        return Matrix([oplus(map(otimes, row, column)) for column in columns] for row in rows)

    @overload
    def __rmatmul__(self, other: Vector) -> Vector: ...
    @overload
    def __rmatmul__(self, other: Sequence[Scalar]) -> Scalars: ...
    def __rmatmul__(self, other: Sequence[Scalar]) -> Scalars:
        return like(other, (Matrix([_operand(other)]) @ self).tolist()[0])

    def __mul__(self, factor: Scalar) -> Matrix:
        """λ ⊗ A: every entry, λ later."""
        if is_many(factor):
            raise ValueError("* is for a scalar times a matrix; the matrix product is A @ B")
        factor = scalar(factor, "the factor")
        if max(self._kind, scalars.kind_of([factor])) == FLOAT:
            return Matrix(extras.floats.otimes(factor, self._rows))
        return Matrix([otimes(factor, entry) for entry in row] for row in self.tolist())

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Matrix:
        """A^k, whose entry [i, j] is the heaviest way from j to i in k steps."""
        size, exponent = order(self), scalars.whole(exponent, "the exponent")
        if exponent == 0:
            return 0.0 * identity(size) if self._kind == FLOAT else identity(size)
        # Squaring doubles the exponent, so it can be built up one binary digit at a time.
        power = self
        for digit in f"{exponent:b}"[1:]:
            power = power @ power
            if digit == "1":
                power = power @ self
        return power

    def trace(self) -> Scalar:
        """The ⊕ of the diagonal: the heaviest loop. Costs O(n).

        >>> Matrix([[3, 7], [2, 4]]).trace()
        4
        """
        return oplus(self[i, i] for i in range(order(self)))

    @property
    def T(self) -> Matrix:
        """The transpose, in which every arc runs the other way."""
        return Matrix(self._rows.T if self._kind == FLOAT else zip(*self._rows, strict=True))

    def __le__(self, other: Matrix) -> bool:
        self._check_alike(other, "<=")
        return scalars.all_at_most(zip(chain(*self.tolist()), chain(*other.tolist()), strict=True))

    def __ge__(self, other: Matrix) -> bool:
        self._check_alike(other, ">=")
        return other <= self

    def _check_alike(self, other: object, sign: str) -> None:
        if not isinstance(other, Matrix):
            hint = "to add a time to every entry, write time * A"
            if sign != "+" or isinstance(other, Iterable):
                hint = "write Matrix(rows)"
            raise ValueError(f"{sign} needs a second Matrix, not {quoted(other)}: {hint}")
        if self.shape != other.shape:
            raise ValueError(f"{sign} needs equal shapes, not {self.shape} and {other.shape}")

    # The mathematics ends here. The rest of the class makes a matrix at home in Python.

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self._rows), len(self._rows[0])

    def tolist(self) -> list[list[Scalar]]:
        """The entries, as a new list of rows."""
        return list(self._rows.tolist() if self._kind == FLOAT else map(list, self._rows))

    def to_sympy(self) -> Any:
        """A ``sympy.Matrix`` in which fractions stay exact, and ε is −oo. Its + and * are sympy's.

        >>> Matrix([["1/3", None]]).to_sympy()
        Matrix([[1/3, -oo]])
        """
        return extras.symbols.to_sympy(self.tolist())

    def subs(self, values: Mapping[Any, Scalar]) -> Matrix:
        """The matrix with values in place of its symbols, as in ``A.subs({T1: 3, "T2": "25/3"})``.

        Each value is read as an entry is, and must meet its symbol's assumptions. All are put in
        at once. Once no symbol is left, the matrix is exact, or of floats, like any other.
        """
        return extras.symbols.subs(self, values) if self._kind == scalars.SYMBOLIC else self

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Vector]:
        return map(Vector, self._rows)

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
            picked = [row[j] for row in self._rows[i]]
            return Matrix(picked) if isinstance(j, slice) else Vector(picked)
        if isinstance(j, slice):
            return Vector(self._rows[i][j])
        return float(self._rows[i][j]) if self._kind == FLOAT else self._rows[i][j]

    def __eq__(self, other: object) -> bool:
        return self.tolist() == other.tolist() if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self.tolist())))

    def __reduce__(self) -> tuple[type[Matrix], tuple[Any]]:
        return Matrix, (self._rows,)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return extras.foreign.to_array(self._rows, dtype, copy)

    def __repr__(self) -> str:
        return extras.notation.matrix_source(self.tolist())

    def _repr_latex_(self) -> str:
        return extras.notation.matrix_latex(self.tolist())


def identity(size: int) -> Matrix:
    """The matrix that changes nothing: 0 on the diagonal, and ε elsewhere. Costs O(n²).

    >>> identity(2)
    Matrix([[0, EPS], [EPS, 0]])
    """
    size = scalars.whole(size, "the size", least=1)
    scalars.check_size(size * size, "the identity matrix")
    return Matrix([0 if i == j else EPS for j in range(size)] for i in range(size))


def order(matrix: Matrix) -> int:
    """The size of a square matrix. Anything else is refused."""
    if not isinstance(matrix, Matrix):
        hint = "graph.first_order()" if hasattr(matrix, "first_order") else "Matrix(rows)"
        raise ValueError(f"expected a Matrix, not {type(matrix).__name__}: write {hint}")
    rows, columns = matrix.shape
    if rows != columns:
        raise ValueError(f"the matrix must be square, and this one is {rows}×{columns}")
    return rows


def contents(matrix: Matrix) -> tuple[int, Any]:
    """The kind of the entries, and their rows: tuples, or for floats a numpy array."""
    return matrix._kind, matrix._rows


def _read_rows(rows: Any) -> tuple[int, Any]:
    """The kind of the entries, and their rows as tuples."""
    rows = listed(rows, "a matrix")
    if rows and isinstance(rows[0], list | tuple | range):  # [row] * n is small until it is read
        scalars.check_size(len(rows) * len(rows[0][: scalars.MAX_ENTRIES + 1]), "the matrix")
    read = tuple(tuple(map(scalar, listed(row, "a row"))) for row in rows)
    if not read or not read[0]:
        raise ValueError("a matrix cannot be empty")
    if len(lengths := set(map(len, read))) > 1:
        raise ValueError(f"the rows must have one length, not lengths {sorted(lengths)}")
    return scalars.kind_of(chain(*read)), read


def _operand(values: Any) -> Vector:
    """What stands beside @, when it is not a Matrix."""
    is_frame = not isinstance(values, scalars.PLAIN_LISTS) and extras.foreign.is_frame(values)
    entries = [] if is_frame else listed(values, "a vector")
    if not entries or is_many(entries[0]):
        raise ValueError(f"@ needs a vector or a Matrix, not {quoted(values)}: write Matrix(rows)")
    return Vector(entries)


def _is_index(value: object) -> bool:
    if isinstance(value, slice):
        return True
    is_single = getattr(value, "ndim", 0) == 0
    return hasattr(value, "__index__") and is_single and not isinstance(value, bool)
