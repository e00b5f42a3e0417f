"""A square matrix, with or without labels, and which way its arcs run."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from ..algebra.scalars import quoted
from . import entries, evidence, foreign, headings, labels
from .entries import CLOCK, UNIT, Entry, Row, Sheet, Written, is_entry, is_name, is_no_arc
from .labels import UNLIKE, Parts
from .options import Doubt, Options, choose
from .pasted import is_square

UNKNOWN = {"NaN", "nan", "NA", "<NA>", "n/a", "N/A", "#N/A", "missing", "Inf", "inf", "%inf"}
ZERO = re.compile(r"0(?:[.,:]0*)*(?:e\+00)?")
ELLIPSES = {"...", "…", "⋮", "⋯", "⋱", r"\dots", r"\cdots", r"\ldots", r"\vdots", r"\ddots"}
SERIES = re.compile(r"[^\W\d]?_?\d*")  # names such as A or x1 can only be those of nodes


def read(sheet: Sheet, options: Options) -> Written:
    parts = _square(sheet, options.layout)
    if sheet.delimiter == " " and _has_a_title_for_labels(parts, sheet.rows):
        parts = parts._replace(top=[])
    names, size = parts.top or parts.left, len(parts.body)
    rows = [Row(i, ["0" if cell == UNIT else cell for cell in cells]) for i, cells in parts.body]
    warnings = [*parts.warnings, *_doubt_zeros(rows)]
    if not (parts.top and parts.left):  # and so it may be some other sheet that is square by chance
        is_auto = options.layout == "auto"
        if is_auto and not sheet.is_code and evidence.are_arcs(evidence.sample(sheet.rows)[1]):
            raise Doubt("the rows seem to be arcs")
        try:
            foreign.refuse_sheet(sheet.rows)
            doubts = [*_doubt_blanks(parts.body, sheet.rows), *_doubt_one_edge(parts)]
            doubts += evidence.against_a_matrix(parts)
            warnings += doubts[-1:] if is_auto else []
        except Doubt as doubt:
            if names and is_auto:
                raise
            warnings.append(doubt)
    said = headings.direction(parts.corner)
    if options.rows == "auto" and not said:
        warnings += _doubt_direction(parts)
    by_origin = (said if options.rows == "auto" else options.rows) == "from"

    nodes = names or [str(i + 1) for i in range(size)]
    listed = ", ".join(names if size <= 4 else [*names[:3], "…"])
    read_as = f"a {size}×{size} matrix " + (f"labelled {listed}" if names else "with no labels")
    read_as += ", with arcs from " + ("row to column" if by_origin else "column to row")
    read_as += " and e for 0" if rows != parts.body else ""
    is_empty = cache(is_no_arc)
    arcs = (
        Entry(row.number, *((node, other) if by_origin else (other, node)), cell, "1")
        for node, row in zip(nodes, rows, strict=True)
        for other, cell in zip(nodes, row.cells, strict=False)
        if cell and not is_empty(cell)
    )
    return Written(nodes, arcs, sheet.delimiter, read_as, warnings)


def _has_a_title_for_labels(parts: Parts, rows: list[Row]) -> bool:
    """Words above a matrix are its title if an empty row sets them apart, and only them."""
    empty = {row.number for row in rows if not any(row.cells)}
    spaced = [row for row in parts.body if row.number - 1 in empty]
    return spaced == parts.body[:1] and not parts.left and not all(map(SERIES.fullmatch, parts.top))


def _square(sheet: Sheet, layout: str) -> Parts:
    rows = [row for row in sheet.rows if len(row.cells) > 1 or any(row.cells)]
    if sheet.is_code and layout == "auto" and is_square(rows):
        return Parts([], "", [], [], rows, [])
    layout = "unlabelled" if sheet.is_code and layout == "auto" else layout
    rows = labels.with_one_header(rows)
    names = frozenset(filter(is_name, {cell for row in rows for cell in row.cells}))
    words = frozenset(name for name in names if not is_entry(name))
    # A sheet may start in any column. Among numbers alone, though, a blank column is one of ε.
    while words - {UNIT} and not any(row.cells[0] for row in rows):
        rows = [Row(number, cells[1:]) for number, cells in rows if cells[1:]]
    # A clock time, a dash or an e may be a label, if that leaves a square with times in it.
    readings = []
    for some in dict.fromkeys((names, words, words - {UNIT})):
        with suppress(ValueError):
            readings.append(_checked(rows, layout, some))
    if not readings:
        _refuse_footer([row for row in rows if any(row.cells)], sheet.delimiter)
    last = readings[-1] if readings else _checked(rows, layout, words - {UNIT})  # which refuses
    return next(filter(_is_convincing, readings), last)


def _refuse_footer(rows: list[Row], delimiter: str) -> None:
    """A total or a note under a matrix spoils its shape, for which a good row would be blamed."""
    above = {cell for row in rows[:-1] for cell in row.cells if cell}
    if any(map(is_entry, above)) and is_name(first := rows[-1].cells[0]) and first not in above:
        has_times = any(map(is_entry, filter(None, rows[-1].cells)))
        if first.casefold().rstrip(":") in headings.TOTALS or not has_times:
            raise entries.stray_row_error(rows[-1], delimiter, "a row of the matrix")


def _is_convincing(parts: Parts) -> bool:
    """Whether labels that could be entries are more than the edges of a symmetric matrix."""
    cells = [cell for row in parts.body for cell in row.cells]
    if len(parts.body) > 1:
        is_entry_too = parts.corner in (UNIT, *parts.top) or CLOCK.fullmatch(parts.corner)
        return not is_entry_too and not all(map(is_no_arc, cells))
    # With an empty diagonal, it is two nodes and the time between them.
    return not parts.corner and bool(cells[0]) and any(map(is_name, parts.top))


def _checked(rows: list[Row], layout: str, names: frozenset[str]) -> Parts:
    parts = labels.take_apart(rows, layout, names)
    size, widths = len(parts.body), list({len(row.cells) for row in parts.body})
    if any(ELLIPSES.intersection(row.cells) for row in parts.body):
        raise ValueError("the matrix is abridged, with dots for what is left out; print it whole")
    for number, cells in parts.body:
        if unknown := UNKNOWN.intersection(cells):
            raise ValueError(f"row {number}: {min(unknown)} is not a time; write -inf for no arc")
        if word := next(filter(names.__contains__, cells), None):
            i = cells.index(word)
            if cells[1:] and all(names.intersection(row.cells[i : i + 1]) for row in parts.body):
                cause = f"this is no matrix, since a column holds names such as {quoted(word)}"
                raise Doubt(f"{cause}, and it is not clear which columns are from, to and time")
            raise Doubt(f"row {number}: {quoted(word)} is not a number, as a matrix needs")
    for number, cells in parts.body:
        if len(cells) < size or any(cells[size:]):
            rule = "the rows must have one length" if widths[1:] else "the matrix must be square"
            need = f"{size}×{size} needs {size} entries in this row, not {len(cells)}"
            is_near = not parts.left and widths in ([size - 1], [size + 1])
            hint = "; if one edge holds labels, label the other alike" if is_near else ""
            raise Doubt(f"row {number}: {rule}: {need}{hint}")
    return labels.matched(parts)


def _doubt_one_edge(parts: Parts) -> Iterator[Doubt]:
    """Any sheet may be square, so look for an ε, many gaps, a diagonal of zeros or symmetry."""
    names, rows, size = parts.top or parts.left, parts.body, len(parts.body)
    gaps = list(filter(cache(is_no_arc), (cell for row in rows for cell in row.cells[:size])))
    is_sparse = len(gaps) >= size or bool({*gaps} - {"", "-", "–", "—"})  # any sheet has some gaps
    is_hollow = all(ZERO.fullmatch(row.cells[i]) for i, row in enumerate(rows))
    has_sign = size > 1 and (is_sparse or is_hollow or (size > 2 and labels.is_symmetric(rows)))
    is_named, listed = headings.names_the_rows(parts.corner), ", ".join(map(quoted, names[:3]))
    above = [len({*t.cells} - {""}) for t in parts.titles if len(t.cells) == len(rows[0].cells)]
    if not names and {*above} - {0, 1, size}:
        yield Doubt("the headings do not fit the columns, and were taken for a title")
    if is_named and parts.top and not has_sign:
        raise Doubt(f"{UNLIKE}, {quoted(parts.corner)} and {listed}; label a matrix alike on both")
    # A letter in the corner is one of the series, as in u,v,w over two arcs.
    is_series = size > 1 and len(parts.corner) != 1 and all(map(SERIES.fullmatch, names))
    if is_named or (names and not (has_sign or is_series)):
        yield Doubt(f"only one edge names {listed}; if the other has the same nodes, label it too")


def _doubt_blanks(body: list[Row], rows: list[Row]) -> Iterator[Doubt]:
    """A blank row or column lets an edge of stop numbers pass for part of the square."""
    has_blank_row = any(cells[1:] and not any(cells) for i, cells in rows if i > body[0].number)
    if has_blank_row or not any(row.cells[-1] for row in body):
        for edge in ([cell for cell in body[0].cells if cell], [row.cells[0] for row in body]):
            if labels.are_stop_numbers(edge) and labels.counts(edge, starts=[int(edge[0])]):
                cause = f"{edge[0]}, {edge[1]}, … along the edge were read as times"
                yield Doubt(cause, "if they are labels, label the other edge alike")


def _doubt_zeros(rows: list[Row]) -> Iterator[Doubt]:
    """A spreadsheet's habit is to write 0 for no arc, and it means something else here."""
    cells = Counter(cell for row in rows for cell in row.cells[: len(rows)])
    zeros = sum(count for cell, count in cells.items() if ZERO.fullmatch(cell))
    if len(rows) > 2 and 2 * zeros > cells.total() and not any(map(is_no_arc, cells)):
        yield Doubt("each 0 is read as an arc that takes no time; for no arc, write -inf")


def _doubt_direction(parts: Parts) -> list[Doubt]:
    titles = [" ".join(filter(None, row.cells)) for row in parts.titles]
    hints = list(filter(headings.says_rows_are_origins, titles))
    if any(mark in parts.corner.strip("/\\") for mark in "/\\"):
        hints.append(parts.corner)
    cause, advice = "may mean that arcs run from row to column", f"if so, {choose('rows', 'from')}"
    return [Doubt(f"{quoted(hint)} {cause}", advice) for hint in hints[:1]]
