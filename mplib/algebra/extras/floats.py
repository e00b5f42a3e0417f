"""Matrices and graphs of floats, in numpy."""

from collections.abc import Callable, Sequence
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..circuits import Deadlock, exactly
from ..graph import Arc, EventGraph, Numbered
from ..scalars import FLOAT, OVERFLOW, Scalar
from ..spectral import critical_circuit, cycle_times
from . import kernels
from .arrays import Arrays, Floats, allowed, arrays
from .decimals import arcs_as_typed, rounded
from .equations import PositiveCircuit
from .howard import Howard

FEW_TIGHT = 2000  # nodes, and arcs with no time to spare: so many take some 50 ms to settle exactly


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
    return _in_range(np.add, allowed(a, "an entry"), allowed(factor, "the factor"))


def product(a: ArrayLike, b: ArrayLike) -> Floats:
    return _in_range(kernels.product, allowed(a, "an entry"), allowed(b, "an entry"))


def star(a: Floats) -> Floats:
    means = Howard(precedence(a).columns, range(len(a)))
    if means.is_positive():
        raise PositiveCircuit(means.critical_circuit())
    return _in_range(kernels.longest_paths, a)


def _in_range(operation: Callable[..., Floats], *operands: Floats) -> Floats:
    """The result, unless an entry has overflowed. Downwards, that would pass for ε."""
    faults: list[str] = []
    with np.errstate(over="call", invalid="ignore", call=lambda fault, _: faults.append(fault)):
        result = operation(*operands)
    if faults:  # harmless in a sum that lost to another, so find where ε belongs, with 0 for times
        pattern = operation(*(np.where(each > -np.inf, 0, each) for each in operands))
        if (np.isfinite(result) != np.isfinite(pattern)).any():
            raise ValueError(OVERFLOW)
    return result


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


def cycle_means(graph: Numbered, names: Sequence[Any]) -> Any:
    """Howard's answers, made exact if few arcs decide them, so that they agree with `spectrum`."""
    assert isinstance(graph, FloatGraph)
    rough = Howard(graph.columns, names)
    if graph.size > FEW_TIGHT or len(tight := rough.tight_arcs()) > FEW_TIGHT:
        return rough
    columns = (column[tight].tolist() for column in graph.columns[1:])
    arcs = arcs_as_typed(map(Arc, *columns))
    solved: Any = exactly(EventGraph([(names[s], names[t], *rest) for s, t, *rest in arcs], names))
    try:
        times = rounded(cycle_times(solved))
    except Deadlock:  # by no more than rounding, which Howard forgives
        return rough
    return SimpleNamespace(
        eigenvalue=max(times),
        cycle_times=lambda: times,
        critical_circuit=lambda: critical_circuit(solved),
    )
