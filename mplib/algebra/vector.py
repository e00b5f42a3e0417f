"""A vector is a column of times, one for each event: a timetable for one round."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NoReturn, SupportsIndex, overload

from . import extras
from .scalars import Scalar, Scalars, all_at_most, listed, oplus, otimes, quoted, scalar


class MaxPlus:
    """What vectors and matrices share: no other arithmetic may stand in for theirs."""

    __slots__ = ()
    # So that numpy and pandas leave `number * x` and `array + x` to our operators.
    __array_priority__ = 100
    __pandas_priority__ = 5000

    def __sub__(self, *other: object) -> NoReturn:
        raise ValueError(
            "(max,+) has no subtraction or division: write -time * x to make every entry earlier, "
            "or numpy.asarray(x) for ordinary arithmetic"
        )

    __rsub__ = __truediv__ = __neg__ = __sub__

    def __lt__(self, other: object) -> bool:
        # A tuple's < would look no further than the first entry that differs.
        raise ValueError("entries compare one by one: write x <= y, or sort vectors with key=tuple")

    __gt__ = __lt__


class Vector(MaxPlus, tuple[Scalar, ...]):
    """A column over (max,+). It equals the tuple of its entries, but computes as a `Matrix` does.

    ``x + y`` is ⊕, ``2 * x`` adds 2 to every entry, ``x @ y`` is the greatest x[i] + y[i], and
    ``x <= y`` tells whether that holds of every entry. Each costs O(n).

    >>> x = Vector((4, 0))
    >>> 2 * x + (1, 5)
    Vector((6, 5))
    >>> x == (4, 0), x <= (4, 1), x <= (5, -1)
    (True, True, False)
    """

    __slots__ = ()

    def __new__(cls, entries: Iterable[Scalar]) -> Vector:
        return super().__new__(cls, map(scalar, listed(entries, "a vector")))

    def __add__(self, other: Iterable[Scalar]) -> Vector:
        """x ⊕ y: the later of each pair."""
        return Vector(map(oplus, self._beside(other, "+")))

    __radd__ = __add__

    def __mul__(self, factor: Scalar) -> Vector:
        """λ ⊗ x: the same timetable, λ later."""
        if is_many(factor):
            raise ValueError("* is for a scalar times a vector; other products are written x @ y")
        factor = scalar(factor, "the factor")
        return Vector(otimes(factor, entry) for entry in self)

    __rmul__ = __mul__

    def __matmul__(self, other: Iterable[Scalar]) -> Scalar:
        """A row times a column: add each pair, and keep the largest."""
        if isinstance(other, MaxPlus) and _is_table(other):
            return NotImplemented  # x @ A is the matrix's to compute
        return self.__rmatmul__(other)

    def __rmatmul__(self, other: Iterable[Scalar]) -> Scalar:
        return oplus(otimes(a, b) for a, b in self._beside(other, "@"))

    def __le__(self, other: Iterable[Scalar]) -> bool:
        return all_at_most(self._beside(other, "<="))

    def __ge__(self, other: Iterable[Scalar]) -> bool:
        return all_at_most((b, a) for a, b in self._beside(other, ">="))

    def _beside(self, other: Iterable[Scalar], sign: str) -> Iterator[tuple[Scalar, Scalar]]:
        """The entries of two vectors, in pairs."""
        if _is_table(other):
            raise ValueError(f"{sign} needs a second vector; in a product, write Matrix(rows)")
        if not isinstance(other, Iterable):
            hint = "; to add a time to every entry, write time * x" if sign == "+" else ""
            raise ValueError(f"{sign} needs a second vector, not {quoted(other)}{hint}")
        other = Vector(other)
        if len(other) != len(self):
            raise ValueError(f"{sign} needs equal lengths, not {len(self)} and {len(other)}")
        return zip(self, other, strict=True)

    # The mathematics ends here. The rest makes a vector at home in Python.

    @overload
    def __getitem__(self, index: SupportsIndex) -> Scalar: ...
    @overload
    def __getitem__(self, index: slice) -> Vector: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Scalar:
        found = super().__getitem__(index)
        return Vector(found) if isinstance(index, slice) else found

    def __eq__(self, other: object) -> bool:
        return tuple(self) == other  # even where that is numpy's to answer

    def __ne__(self, other: object) -> bool:
        return tuple(self) != other

    __hash__ = tuple.__hash__

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return extras.foreign.to_array(list(self), dtype, copy)

    def __repr__(self) -> str:
        return extras.notation.vector_source(self)

    def _repr_latex_(self) -> str:
        return extras.notation.matrix_latex([[entry] for entry in self])


def like(given: object, entries: Iterable[Scalar]) -> Scalars:
    """A Vector in gives a Vector out. Anything else gives a plain tuple."""
    return Vector(entries) if isinstance(given, Vector) else tuple(entries)


def is_many(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _is_table(value: object) -> bool:
    return len(getattr(value, "shape", ())) == 2
