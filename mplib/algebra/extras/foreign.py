"""Data from numpy, scipy, pandas and networkx, known by its methods, so that none is imported."""

import math
import re
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from numbers import Rational, Real
from typing import Any

from .. import extras
from ..scalars import EPS, HAS_NUMPY, Scalar, check_size, exact, is_symbolic, quoted, tidy

MAX_DENSE = 10**8  # entries of a sparse array, once it is written out
COLUMNS = {"from": "from", "source": "from", "to": "to", "target": "to"}
COLUMNS |= {"time": "time", "lag": "lag"}
PARTS = ("from", "to", "time", "lag")


def is_frame(value: object) -> bool:
    return hasattr(value, "iloc") and hasattr(value, "columns")


def is_labelled(value: Any, nodes: Iterable[Any]) -> bool:
    """Whether this is a series to be read by its labels, since they are not just its positions."""
    if not hasattr(value, "iloc") or is_frame(value):
        return False
    labels = list(value.index)
    return labels != list(range(len(labels))) or set(labels) == set(nodes)


def is_networkx(value: object) -> bool:
    return hasattr(value, "is_directed") and hasattr(value, "edges")


def is_sparse(value: object) -> bool:
    return hasattr(value, "tocoo")


def is_float_array(value: Any) -> bool:
    return hasattr(value, "strides") and hasattr(value, "dtype") and value.dtype.kind == "f"


def scalar(value: Any, name: str) -> Scalar:
    """An entry that is no int, Fraction or text. Floats stay floats, if numpy is there for them."""
    is_masked = type(value).__name__ == "MaskedConstant"
    if is_masked or (isinstance(value, Real | Decimal) and value == EPS):
        return EPS
    if isinstance(value, Real) and not isinstance(value, Rational):
        if not math.isfinite(value):
            raise ValueError(f"{name} is {value}: only real numbers and ε = -inf are allowed")
        if HAS_NUMPY:
            return float(value)
        if isinstance(value, float):
            return extras.decimals.entry_as_typed(float(value))
    elif is_symbolic(value) and not isinstance(value, Rational):
        return extras.symbols.checked(value, name)
    return tidy(exact(value, name))


def items_of(values: Any, name: str) -> Iterable[Any]:
    """The items of a sequence or an array. One that is masked or unstored comes as ε or None."""
    values = with_gaps_filled(values)
    is_unordered = isinstance(values, Mapping | Set) or is_frame(values) or is_networkx(values)
    is_single = isinstance(values, str | bytes) or getattr(values, "ndim", None) == 0
    if is_unordered or is_single or not isinstance(values, Iterable):
        raise ValueError(f"{name} must be a list, not {quoted(values)}")
    return values


def refuse_durations(values: Any) -> None:
    """numpy would hand them over as counts of whatever unit it stores them in."""
    if getattr(getattr(values, "dtype", None), "kind", None) in ("m", "M"):
        raise ValueError(
            "dates and durations need a unit: for minutes, divide by numpy.timedelta64(1, 'm')"
        )


def with_gaps_filled(values: Any) -> Any:
    """A masked or a sparse array with ε in its gaps. Anything else is returned as it is."""
    refuse_durations(values)
    if is_sparse(values):
        values = _masked(values)
    elif hasattr(values, "strides"):  # a broadcast array can be vast, and take no memory
        check_size(math.prod(values.shape), "the array")
    if not (hasattr(values, "mask") and hasattr(values, "filled")):
        return values
    # Only floats can hold -inf. In a list a masked entry is None, and integers stay exact.
    return values.filled(EPS) if is_float_array(values) else values.tolist()


def _masked(sparse: Any) -> Any:
    import numpy as np

    if np.prod(sparse.shape, dtype=float) > MAX_DENSE:
        raise ValueError(
            f"a Matrix is dense, and the shape {sparse.shape} is too large for one: with "
            "S = sparse.tocoo(), write EventGraph.from_arrays(S.col, S.row, S.data, lags)"
        )
    stored = sparse.tocoo()
    dense = np.ma.masked_array(np.zeros(stored.shape, stored.dtype), mask=True)
    dense[(stored.row, stored.col) if stored.ndim == 2 else stored.coords] = stored.data
    if dense.count() < len(stored.data):
        raise ValueError(
            "the sparse array stores an entry twice, which could mean a sum or two arcs: "
            "call sum_duplicates() for the sum, or give the arcs to EventGraph"
        )
    return dense


def rows_of(table: Any) -> Any:
    """The entries for a Matrix: an array of floats, or else rows whose entries are unchecked."""
    if is_networkx(table):
        raise ValueError("a networkx graph is not a matrix: write EventGraph(graph)")
    if is_frame(table):
        table = _aligned(table)
        return table.astype(object).where(table.notna(), None).to_numpy().tolist()
    table = with_gaps_filled(table)
    return table.tolist() if hasattr(table, "tolist") and not is_float_array(table) else table


def _aligned(frame: Any) -> Any:
    """The frame with each node's column in the place of its row."""
    if {"from", "to"} <= set(map(_part, frame.columns)):
        raise ValueError("this frame lists arcs: write EventGraph(frame)")
    corner = re.split(r"[\W_]+", str(frame.index.name).strip())[0]  # from, or from/to
    if _part(corner) == "from" or _part(frame.columns.name) == "to":
        raise ValueError(
            "the rows of this frame are where arcs start, but A[i, j] is the arc from j to i: "
            "write Matrix(frame.T)"
        )
    # As text, because read_csv makes numbers of the rows' labels but not of the columns'.
    rows, columns = list(map(str, frame.index)), list(map(str, frame.columns))
    if rows == columns or len(rows) != len(columns) or set(rows).isdisjoint(columns):
        return frame
    if set(rows) != set(columns) or len(set(rows)) < len(rows):
        raise ValueError(
            "the rows and the columns of this frame must name the same nodes, once each: "
            "reindex it, or write Matrix(frame.to_numpy()) to go by position"
        )
    place = {name: j for j, name in enumerate(columns)}
    return frame.iloc[:, [place[name] for name in rows]]


def arcs_of(network: Any) -> tuple[Iterable[Any], Iterable[Any]]:
    """The arcs for an EventGraph, unchecked, and any nodes that are listed apart from them."""
    if is_frame(network):
        return _arcs_of_frame(network), ()
    if is_networkx(network):
        return _arcs_of_networkx(network), network.nodes
    if is_sparse(network):
        raise ValueError("a sparse array is a matrix: write EventGraph(Matrix(sparse))")
    if isinstance(network, str | bytes) or not isinstance(network, Iterable):
        raise ValueError(
            f"give a list of arcs (source, target, time, lag), not {quoted(network)}; "
            "for a file, write read_network(path)"
        )
    return network, ()


def _part(label: object) -> str | None:
    return COLUMNS.get(str(label).strip().lower())


def _arcs_of_frame(frame: Any) -> Iterable[Any]:
    found, columns = list(map(_part, frame.columns)), []
    for part in PARTS:
        if found.count(part) != 1:
            raise ValueError(
                f"a frame of arcs needs one column each for from, to, time and lag, and this has "
                f"{found.count(part)} for {part}: use frame.rename or frame.assign, "
                "or Matrix(frame) if it is a matrix"
            )
        column = frame.iloc[:, found.index(part)]
        if column.isna().any():
            row = column.index[column.isna()][0]
            raise ValueError(f"row {row} of the frame has nothing in the column {part}")
        columns.append(column.tolist())
    return zip(*columns, strict=True)


def _arcs_of_networkx(graph: Any) -> Iterable[Any]:
    if not graph.is_directed():
        raise ValueError("the graph is undirected: for an arc each way, give graph.to_directed()")
    for source, target, data in graph.edges(data=True):
        for part in ("time", "lag"):
            if part not in data:
                raise ValueError(
                    f"the edge {source} → {target} has no {part}: "
                    f"write networkx.set_edge_attributes(graph, values, {part!r})"
                )
        yield source, target, data["time"], data["lag"]


def to_array(entries: Any, dtype: Any, copy: bool | None) -> Any:
    """For ``__array__``: floats, unless another type is asked for."""
    import numpy as np

    if copy is False:
        raise ValueError("a Matrix or a Vector cannot share its entries: leave out copy=False")
    try:
        return np.array(entries, dtype=float if dtype is None else dtype)
    except (TypeError, OverflowError):
        raise ValueError(
            "an entry is a symbol, or does not fit this array: ask for dtype=object"
        ) from None
