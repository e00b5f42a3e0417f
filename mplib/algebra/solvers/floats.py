"""The solver for floats, in numpy."""

from functools import cached_property

import numpy as np

from ..paths import Arc, PositiveCircuit
from ..scalars import Scalar
from . import kernel, recurrence
from .arrays import Arrays, Floats, allowed, arrays
from .howard import Howard
from .interface import Table
from .solution import Solution

RANK = 1
follow = recurrence.follow


class FloatGraph:
    """The arcs as a list and as arrays. One is given, and the other is made if it is needed."""

    def __init__(self, size: int, given: list[Arc] | Arrays) -> None:
        self.size, self.given = size, given

    @cached_property
    def arcs(self) -> list[Arc]:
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

    def cycle_means(self) -> Howard:
        return Howard(self.columns)

    def exactly(self, purpose: str) -> Solution:
        return Solution(self.size, self.arcs)

    def result(self, value: Scalar) -> Scalar:
        return float(value)


def graph(size: int, arcs: list[Arc]) -> FloatGraph:
    return FloatGraph(size, arcs)


def stored(rows: Table) -> Floats:
    """A private, read-only copy."""
    array = allowed(rows, "an entry")
    if array.ndim != 2 or array.size == 0:
        raise ValueError(f"a matrix needs rows and columns, not the shape {array.shape}")
    array.flags.writeable = False
    return array


def result(entry: Scalar) -> Scalar:
    return float(entry)


def rows(a: Table) -> list[list[Scalar]]:
    return list(np.asarray(a).tolist())


def transposed(a: Table) -> Floats:
    return np.asarray(a).T


def precedence(a: Table) -> FloatGraph:
    matrix = np.asarray(a)
    finite = matrix > -np.inf
    target, source = np.nonzero(finite)
    return FloatGraph(len(a), Arrays(len(a), source, target, matrix[finite], np.ones_like(source)))


def oplus(a: Table, b: Table) -> Floats:
    return np.maximum(allowed(a, "an entry"), allowed(b, "an entry"))


def scaled(factor: Scalar, a: Table) -> Floats:
    return allowed(a, "an entry") + allowed(factor, "the factor")


def product(a: Table, b: Table) -> Floats:
    return kernel.product(allowed(a, "an entry"), allowed(b, "an entry"))


def star(a: Table) -> Floats:
    """Floyd–Warshall, once no circuit is found to be positive."""
    means = precedence(a).cycle_means()
    if means.is_positive():
        raise PositiveCircuit(means.critical_circuit())
    paths = np.array(a)
    for k in range(len(paths)):
        paths[k, k] = 0
        np.maximum(paths, paths[:, k, None] + paths[k], out=paths)
    np.fill_diagonal(paths, 0)
    return paths
