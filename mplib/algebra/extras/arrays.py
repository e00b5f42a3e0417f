"""Arcs as four numpy arrays, checked."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .foreign import refuse_durations

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
MAX_NODES = 50_000_000


class Arrays(NamedTuple):
    size: int
    source: Indices
    target: Indices
    time: Floats
    lag: Indices


def allowed(values: Any, name: str) -> Floats:
    try:
        array = np.array(values, dtype=np.float64, order="C")
    except (OverflowError, TypeError):
        raise ValueError(f"{name} cannot be held in a float") from None
    if not (array < np.inf).all():
        raise ValueError(f"{name} is +inf or NaN: only real numbers and ε = -inf are allowed")
    return array


def arrays(source: ArrayLike, target: ArrayLike, time: ArrayLike, lag: ArrayLike) -> Arrays:
    def counts(values: ArrayLike, name: str) -> Indices:
        if np.ma.is_masked(values):
            raise ValueError(f"{name} has a masked entry: to leave an arc out, mask only its time")
        array = np.asarray(values)
        kind = array.dtype.kind
        is_whole = kind in "iu" or (kind == "f" and (array == np.floor(array)).all())
        if not is_whole or array.min(initial=0) < 0 or array.max(initial=0) > 2**53:
            raise ValueError(f"{name} must hold whole numbers from 0 to 2**53")
        return array.astype(np.intp)

    refuse_durations(np.asarray(time))
    is_integer = np.asarray(time).dtype.kind in "iu"
    if np.ma.is_masked(time):
        time = np.where(np.ma.asarray(time).mask, -np.inf, time)
    times = allowed(time, "a time")
    if is_integer and np.abs(times[times > -np.inf]).max(initial=0) >= 2**53:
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
