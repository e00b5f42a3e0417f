"""A square matrix, with or without names along its edges."""

from collections.abc import Iterator

from ..algebra.scalars import quoted
from .entries import NUMERIC, Entry, is_absent
from .text import Row


def _is_name(cell: str) -> bool:
    unusable = cell.lower().lstrip("+") in ("inf", "infinity", "∞", "nan")
    return not (is_absent(cell) or unusable or NUMERIC.fullmatch(cell))


def matrix(rows: list[Row]) -> tuple[list[str], Iterator[Entry]]:
    """The node names and the entries of a square matrix, with or without labels."""
    rows = [row for row in rows if len(row.cells) > 1 or any(row.cells)]
    start = next(
        (i for i, r in enumerate(rows) if any(c and not _is_name(c) for c in r.cells)), None
    )
    if start is None:
        raise ValueError("found no numbers: expected the columns from, to, time, lag, or a matrix")
    while start and not any(rows[start - 1].cells):
        start -= 1
    above, rows = [c for c in rows[start - 1].cells if c] if start else [], rows[start:]
    filled = [row for row in rows if any(row.cells)]
    names = []
    if all(_is_name(row.cells[0]) for row in filled):
        names = [row.cells[0] for row in filled]
        rows = filled = [Row(row.number, row.cells[1:]) for row in filled]
    for row in filled:
        if word := next(filter(_is_name, row.cells), None):
            raise ValueError(
                f"row {row.number}: {quoted(word)} is not a number, as a matrix needs; "
                "a table of arcs needs the header from,to,time,lag"
            )
    # A row of bare delimiters is a row of ε if the square needs it, and otherwise a blank line.
    rows = rows if len(rows) == len(filled[0].cells) else filled
    size = len(rows)
    for row in rows:
        if len(row.cells) < size or any(row.cells[size:]):
            raise ValueError(
                f"row {row.number}: a matrix of {size} rows needs {size} entries in each, not "
                f"{len(row.cells)}; a table of arcs needs the header from,to,time,lag"
            )
    edge = [row.cells[0] for row in rows]
    counting = [["", *map(str, range(first, first + size - 1))] for first in (0, 1)]
    if size > 2 and edge == rows[0].cells[:size] and edge in counting:
        raise ValueError(
            f"row {rows[0].number}: these numbers may be labels or entries; "
            "remove the labels, or write ε in the empty corner"
        )
    if len(above) >= size > 1:
        if names and names != above[-size:]:
            raise ValueError(f"row {rows[0].number}: the rows are not labelled as the columns are")
        names = above[-size:] if names or len(above) == size else []
    if len(set(names)) < len(names):
        raise ValueError(f"row {rows[0].number}: two nodes of the matrix have the same name")
    names = names or [str(i + 1) for i in range(size)]
    return names, (
        Entry(row.number, source, target, cell, "1")
        for target, row in zip(names, rows, strict=True)
        for source, cell in zip(names, row.cells, strict=False)
        if cell and not is_absent(cell)
    )
