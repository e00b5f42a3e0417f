"""Dense float matrices and arrays of arcs, in numpy."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
MAX_NODES = 50_000_000


class Arrays(NamedTuple):
    size: int
    source: Indices
    target: Indices
    time: Floats
    lag: Indices


def _allowed(values: Any, name: str) -> Floats:
    try:
        array = np.array(values, dtype=np.float64, order="C")
    except (OverflowError, TypeError):
        raise ValueError(f"{name} cannot be held in a float") from None
    if not (array < np.inf).all():
        raise ValueError(f"{name} is +inf or NaN: only real numbers and ε = -inf are allowed")
    return array


def checked(rows: Any) -> Floats:
    """A private, read-only copy."""
    array = _allowed(rows, "an entry")
    if array.ndim != 2 or array.size == 0:
        raise ValueError(f"a matrix needs rows and columns, not the shape {array.shape}")
    array.flags.writeable = False
    return array


def arrays(source: ArrayLike, target: ArrayLike, time: ArrayLike, lag: ArrayLike) -> Arrays:
    def counts(values: ArrayLike, name: str) -> Indices:
        array = np.asarray(values)
        kind = array.dtype.kind
        is_whole = kind in "iu" or (kind == "f" and (array == np.floor(array)).all())
        if not is_whole or array.min(initial=0) < 0 or array.max(initial=0) > 2**53:
            raise ValueError(f"{name} must hold whole numbers from 0 to 2**53")
        return array.astype(np.intp)

    times = _allowed(time, "a time")
    if np.asarray(time).dtype.kind in "iu" and np.abs(times).max(initial=0) >= 2**53:
        raise ValueError("integer times of 2**53 or more would be rounded: use EventGraph(arcs)")
    columns: list[Any] = [counts(source, "source"), counts(target, "target"), times]
    columns.append(counts(lag, "lag"))
    if len(shapes := {column.shape for column in columns}) > 1 or times.ndim != 1:
        raise ValueError(f"the four arrays must be flat and of one length, not {sorted(shapes)}")
    size = 1 + int(max(columns[0].max(initial=-1), columns[1].max(initial=-1)))
    if size > MAX_NODES:
        raise ValueError(f"nodes are numbered from 0, up to {MAX_NODES}; one is {size - 1}")
    if not (finite := times > -np.inf).all():
        columns = [column[finite] for column in columns]
    return Arrays(size, *columns)


def arcs_of(matrix: Floats) -> Arrays:
    target, source = np.nonzero(finite := matrix > -np.inf)
    return Arrays(len(matrix), source, target, matrix[finite], np.ones_like(source))


def oplus(a: Any, b: Any) -> Floats:
    return np.maximum(_allowed(a, "an entry"), _allowed(b, "an entry"))


def product(left: Any, right: Any) -> Floats:
    """A ⊗ B, a slab of B at a time so that the sums stay in the processor's cache."""
    a, b = _allowed(left, "an entry"), _allowed(right, "an entry")
    if b.shape[1] == 1:
        return np.asarray((a + b.T).max(axis=1, keepdims=True))
    columns, inner = np.ascontiguousarray(b.T), len(b)
    result, depth = np.empty((len(a), len(columns))), max(1, 32768 // inner)
    # With a buffer longer than a row, numpy copies the row that it broadcasts.
    usual = np.setbufsize(min(max(16, inner // 16 * 16), 8192))
    try:
        for j in range(0, len(columns), depth):
            slab = columns[j : j + depth]
            sums = np.empty_like(slab)
            for row, best in zip(a, result[:, j : j + depth], strict=True):
                np.maximum.reduce(np.add(slab, row, out=sums), axis=1, out=best)
    finally:
        np.setbufsize(usual)
    return result


def star(matrix: Floats) -> Floats:
    """Floyd–Warshall, for a matrix with no positive circuit."""
    paths = matrix.copy()
    for k in range(len(paths)):
        paths[k, k] = 0
        np.maximum(paths, paths[:, k, None] + paths[k], out=paths)
    np.fill_diagonal(paths, 0)
    return paths
