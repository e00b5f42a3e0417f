"""A square matrix, with or without labels, and which way its arcs run."""

import re
from collections import Counter
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from ..algebra.scalars import quoted
from . import headings, labels
from .entries import CLOCK, Entry, Written
from .options import Options, choose
from .pasted import Sheet, is_no_arc, is_square
from .text import Row

FOR_ARCS = f"a table of arcs needs the header from,to,time,lag, or else {choose('layout', 'arcs')}"
UNKNOWN = {"NaN", "nan", "NA", "<NA>", "n/a", "N/A", "#N/A", "missing", "Inf", "inf", "%inf"}
ZERO = re.compile(r"0(?:[.,]0*)?(?:e\+00)?")
ELLIPSES = {"...", "…", "⋮", "⋯", "⋱", r"\dots", r"\cdots", r"\ldots", r"\vdots", r"\ddots"}


class Square(NamedTuple):
    parts: labels.Parts
    names: list[str]  # none, if it has no labels
    rows: list[Row]


def read(sheet: Sheet, options: Options) -> Written:
    parts, names, rows = _square(sheet, options.layout)
    warnings = parts.warnings
    if options.layout == "auto" and not (parts.left and {*parts.left} >= {*parts.top}):
        warnings += _check_for_arcs(parts)
    warnings += _check_entries(names, rows)
    said = headings.direction(parts.corner)
    if options.rows == "auto" and not said:
        warnings += _check_direction(parts)
    by_origin = (said if options.rows == "auto" else options.rows) == "from"

    size = len(rows)
    nodes = names or [str(i + 1) for i in range(size)]
    listed = ", ".join(names if size <= 4 else [*names[:3], "…"])
    read_as = f"a {size}×{size} matrix " + (f"labelled {listed}" if names else "with no labels")
    read_as += ", with arcs from " + ("row to column" if by_origin else "column to row")
    is_empty = cache(is_no_arc)
    entries = (
        Entry(row.number, *((node, other) if by_origin else (other, node)), cell, "1")
        for node, row in zip(nodes, rows, strict=True)
        for other, cell in zip(nodes, row.cells, strict=False)
        if cell and not is_empty(cell)
    )
    return Written(nodes, entries, sheet.delimiter, read_as, warnings)


def _square(sheet: Sheet, layout: str) -> Square:
    rows = [row for row in sheet.rows if len(row.cells) > 1 or any(row.cells)]
    if sheet.is_code and layout == "auto":
        if is_square(rows):
            return Square(labels.Parts([], "", [], [], rows, []), [], rows)
        layout = "unlabelled"
    rows = labels.with_one_header(rows)
    cells = set[str]().union(*(row.cells for row in rows))
    names = set(filter(labels.is_name, cells))
    # A clock time or a dash may be a label, if that leaves a square with times in it.
    either = {name for name in names if CLOCK.fullmatch(name) or is_no_arc(name)}
    with_them = None
    if either:
        with suppress(ValueError):
            with_them = _checked(rows, layout, names)
        if with_them and _is_convincing(with_them):
            return with_them
    try:
        return _checked(rows, layout, names - either)
    except ValueError:
        if with_them:
            return with_them
        if cells & ELLIPSES:
            raise ValueError(
                "the matrix is abridged, with dots for what is left out; print it whole, or save "
                "it as CSV"
            ) from None
        raise


def _is_convincing(square: Square) -> bool:
    cells = {cell for row in square.rows for cell in row.cells if not is_no_arc(cell)}
    if len(square.rows) > 1:
        return bool(cells)
    above = {cell for row in square.parts.titles[-1:] for cell in row.cells[1:]}
    # With an empty diagonal, it is two nodes and the time between them.
    return bool(square.rows[0].cells[0]) and not above.isdisjoint(square.names)


def _checked(rows: list[Row], layout: str, names: set[str]) -> Square:
    parts = labels.take_apart(rows, layout, names.__contains__)
    rows, size = parts.body, len(parts.body)
    for row in rows:
        if unknown := UNKNOWN.intersection(row.cells):
            word = min(unknown)
            raise ValueError(f"row {row.number}: {word} is not a time; write -inf for no arc")
        if not names.isdisjoint(row.cells):
            word = next(cell for cell in row.cells if cell in names)
            raise ValueError(
                f"row {row.number}: {quoted(word)} is not a number, as a matrix needs; {FOR_ARCS}"
            )
    for row in rows:
        if len(row.cells) < size or any(row.cells[size:]):
            is_ragged = len({len(row.cells) for row in rows}) > 1
            rule = "the rows must have one length" if is_ragged else "the matrix must be square"
            advice = FOR_ARCS
            if not is_ragged and not parts.left and abs(len(row.cells) - size) == 1:
                advice = f"if one edge holds labels, {choose('layout', 'labelled')}; {FOR_ARCS}"
            raise ValueError(
                f"row {row.number}: {rule}: {size}×{size} needs {size} entries in this row, "
                f"not {len(row.cells)}; {advice}"
            )
    return Square(parts, *labels.matched(parts))


def _check_for_arcs(parts: labels.Parts) -> list[str]:
    """Refuse a square whose headings are those of arcs, and doubt one whose numbers may be."""
    if not 3 <= len(parts.body) <= (12 if parts.top else 4):
        return []
    roles = {headings.role(heading) for heading in parts.top} - {None}
    sources, targets, times = ([row.cells[i] for row in parts.body] for i in range(3))
    if any(map(is_no_arc, sources + targets)):
        return []
    is_like_arcs = (
        all(cell.isdigit() for cell in sources + targets)
        and sources != targets
        and ({*sources} <= {*targets} or {*targets} <= {*sources})
        and not any(map(is_no_arc, times))
    )
    # Start, End and Head may be stops, so they count for less than from and to.
    is_explicit = not (headings.FROM | headings.TO).isdisjoint(headings.words(" ".join(parts.top)))
    is_sure = len(roles) + is_like_arcs + is_explicit >= 4
    if is_sure or (is_like_arcs and parts.top and _has_stops_and_lags(parts.body)):
        raise ValueError(
            f"the headings {', '.join(map(quoted, parts.top))} seem to be those of arcs; "
            f"{FOR_ARCS}; if this is a matrix, {choose('layout', 'labelled')}"
        )
    if is_like_arcs or len(roles) >= 2:
        return [f"this was read as a matrix; if each row is one arc, {choose('layout', 'arcs')}"]
    return []


def _has_stops_and_lags(rows: list[Row]) -> bool:
    """Whether the numbers alone betray arcs, under headings in any language."""
    columns = [{row.cells[i] for row in rows} for i in range(len(rows))]
    small = {"0", "1", "2", "3"}
    stops, others = columns[0] | columns[1], columns[2:]
    has_lags = len(others) > 1 and any(column <= small for column in others)
    has_times = any(column.isdisjoint(stops | small) for column in others)
    return len(stops) > 2 and has_lags and has_times


def _check_entries(names: list[str], rows: list[Row]) -> list[str]:
    """Doubt two habits of spreadsheets, which mean something else here."""
    warnings = []
    if names and names[-1].casefold() in headings.TOTALS:
        warnings.append(f"{quoted(names[-1])} is read as a node; if it holds totals, delete it")
    cells = Counter(cell for row in rows for cell in row.cells[: len(rows)])
    zeros = sum(count for cell, count in cells.items() if ZERO.fullmatch(cell))
    if len(rows) > 2 and 2 * zeros > cells.total() and not any(map(is_no_arc, cells)):
        warnings.append("each 0 is read as an arc that takes no time; for no arc, write -inf")
    return warnings


def _check_direction(parts: labels.Parts) -> list[str]:
    titles = [" ".join(filter(None, row.cells)) for row in parts.titles]
    hints = list(filter(headings.says_rows_are_origins, titles))
    if any(mark in parts.corner.strip("/\\") for mark in "/\\"):
        hints.append(parts.corner)
    advice = f"may mean that arcs run from row to column; if so, {choose('rows', 'from')}"
    return [f"{quoted(hint)} {advice}" for hint in hints[:1]]
