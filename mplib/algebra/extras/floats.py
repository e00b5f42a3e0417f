"""Matrices and graphs of floats, in numpy."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..graph import Arc, Numbered
from ..scalars import FLOAT, Scalar
from . import kernels
from .arrays import Arrays, Floats, allowed, arrays
from .equations import PositiveCircuit
from .howard import Howard


def stored(rows: Any) -> Floats:
    """A private, read-only copy."""
    array = allowed(rows, "an entry")
    if array.ndim != 2 or array.size == 0:
        raise ValueError(f"a matrix needs rows and columns, not the shape {array.shape}")
    array.flags.writeable = False
    return array


def oplus(a: ArrayLike, b: ArrayLike) -> Floats:
    return np.maximum(allowed(a, "an entry"), allowed(b, "an entry"))


def otimes(factor: Scalar, a: ArrayLike) -> Floats:
    return allowed(a, "an entry") + allowed(factor, "the factor")


def product(a: ArrayLike, b: ArrayLike) -> Floats:
    return kernels.product(allowed(a, "an entry"), allowed(b, "an entry"))


def star(a: Floats) -> Floats:
    """Floyd–Warshall, once no circuit is found to be positive."""
    means = cycle_means(precedence(a), range(len(a)))
    if means.is_positive():
        raise PositiveCircuit(means.critical_circuit())
    paths = np.array(a)
    for k in range(len(paths)):
        paths[k, k] = 0
        np.maximum(paths, paths[:, k, None] + paths[k], out=paths)
    np.fill_diagonal(paths, 0)
    return paths


class FloatGraph(Numbered):
    """The arcs as a list and as arrays. One is given, and the other is made if it is needed."""

    kind = FLOAT

    def __init__(self, size: int, given: list[Arc] | Arrays) -> None:
        self.size, self.given = size, given

    @cached_property
    def arcs(self) -> list[Arc]:  # type: ignore[override]
        if isinstance(self.given, list):
            return self.given
        _, source, target, time, lag = self.given
        return list(map(Arc, source.tolist(), target.tolist(), time.tolist(), lag.tolist()))

    @cached_property
    def columns(self) -> Arrays:
        if isinstance(self.given, Arrays):
            return self.given
        source, target, time, lag = zip(*self.given, strict=True)
        return arrays(source, target, allowed(time, "a time"), lag)._replace(size=self.size)


def precedence(a: Floats) -> FloatGraph:
    finite = a > -np.inf
    target, source = np.nonzero(finite)
    return FloatGraph(len(a), Arrays(len(a), source, target, a[finite], np.ones_like(source)))


def from_arrays(
    source: ArrayLike, target: ArrayLike, time: ArrayLike, lag: ArrayLike
) -> FloatGraph:
    columns = arrays(source, target, time, lag)
    return FloatGraph(columns.size, columns)


def cycle_means(graph: Numbered, names: Sequence[Any]) -> Howard:
    assert isinstance(graph, FloatGraph)
    return Howard(graph.columns, names)
