"""Immutable (max,+) matrices."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from operator import add
from typing import Any, overload

from . import scalars
from .paths import Arc
from .scalars import EPS, Scalar, Vector, is_eps, oplus, otimes, scalar, tidy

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

    __slots__ = ("_data", "_kind")
    __array_ufunc__ = None  # so that a numpy scalar times a Matrix comes to __rmul__
    _data: Any  # a read-only numpy array if the kind is "float", and otherwise Rows
    _kind: str

    def __init__(self, rows: Iterable[Iterable[Scalar]] | Matrix) -> None:
        data: Any = rows
        if getattr(getattr(data, "dtype", None), "kind", "") != "f":
            data = _read_rows(data.tolist() if hasattr(data, "tolist") else data)
            entries = [entry for row in data for entry in row if type(entry) is not int]
            symbolic = any(map(scalars.is_symbolic, entries))
            if symbolic or not any(map(scalars.is_float, entries)):
                self._data, self._kind = data, "symbolic" if symbolic else "exact"
                return
        from . import floats

        self._data, self._kind = floats.checked(data), "float"

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self._data), len(self._data[0])

    def tolist(self) -> list[list[Scalar]]:
        """The entries, as a new list of rows."""
        if self._kind == "float":
            return list(self._data.tolist())
        return [list(row) for row in self._data]

    def __getitem__(self, index: tuple[int, int]) -> Scalar:
        if not (isinstance(index, tuple) and all(hasattr(i, "__index__") for i in index)):
            raise ValueError("index a Matrix by row and column, as in A[0, 1]; or use A.tolist()")
        row, column = index
        entry = self._data[row][column]
        return float(entry) if self._kind == "float" else entry

    def __add__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        if self.shape != other.shape:
            raise ValueError(f"cannot add matrices of shapes {self.shape} and {other.shape}")
        if self._in_floats_with(other):
            from . import floats

            return Matrix(floats.oplus(self._data, other._data))
        pairs = zip(self.tolist(), other.tolist(), strict=True)
        return Matrix(map(oplus, zip(a, b, strict=True)) for a, b in pairs)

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
        if self._in_floats_with(other):
            from . import floats

            return Matrix(floats.product(self._data, other._data))
        if self._kind == other._kind == "exact":
            return Matrix(_exact_product(self._data, other._data))
        columns = list(zip(*other.tolist(), strict=True))
        return Matrix([oplus(map(otimes, row, c)) for c in columns] for row in self.tolist())

    def __mul__(self, factor: Scalar) -> Matrix:
        if isinstance(factor, Matrix):
            raise ValueError("* is for a scalar times a matrix; the matrix product is A @ B")
        factor = scalar(factor, "the factor")
        if self._kind == "float" and not scalars.is_symbolic(factor):
            return Matrix(self._data + float(factor))
        return Matrix([otimes(factor, entry) for entry in row] for row in self.tolist())

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Matrix:
        size, exponent = order(self), scalars.whole(exponent, "the exponent")
        if exponent == 0:
            one = 0.0 if self._kind == "float" else 0
            return Matrix([one if i == j else EPS for j in range(size)] for i in range(size))
        power = self
        for bit in f"{exponent:b}"[1:]:
            power = power @ power @ self if bit == "1" else power @ power
        return power

    def __eq__(self, other: object) -> bool:
        return self.tolist() == other.tolist() if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self.tolist())))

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

    def _in_floats_with(self, other: Matrix) -> bool:
        kinds = {self._kind, other._kind}
        return "float" in kinds and "symbolic" not in kinds


def order(matrix: Matrix) -> int:
    """The size of a square matrix."""
    if not isinstance(matrix, Matrix):
        raise ValueError(f"expected a Matrix, not {type(matrix).__name__}: write Matrix(rows)")
    rows, columns = matrix.shape
    if rows != columns:
        raise ValueError(f"the matrix must be square, and this one is {rows}×{columns}")
    return rows


def arcs_of(matrix: Matrix) -> list[Arc]:
    rows = enumerate(matrix.tolist())
    return [Arc(j, i, x, 1) for i, row in rows for j, x in enumerate(row) if not is_eps(x)]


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


def _exact_product(a: Rows, b: Rows) -> list[list[Scalar]]:
    """The product in integers, with ε stood in for by a number too low to be mistaken."""
    finite = [entry for row in a + b for entry in row if type(entry) is not float]
    scale = scalars.common_denominator(finite)
    lowest = -2 * int(max(map(abs, finite), default=0) * scale)

    def integers(line: Vector) -> list[int]:
        return [2 * lowest - 1 if type(x) is float else int(x * scale) for x in line]

    def entry(total: int) -> Scalar:
        return EPS if total < lowest else total if scale == 1 else tidy(Fraction(total, scale))

    columns = [integers(column) for column in zip(*b, strict=True)]
    return [[entry(max(map(add, row, c))) for c in columns] for row in map(integers, a)]
