"""Whether a sheet is a matrix or a table of arcs, where no header has the usual names."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from ..algebra import EventGraph
from ..algebra.scalars import Scalar, is_eps, quoted
from . import headings, tables
from .entries import UNIT, Row, Sheet, Written, is_comment, is_entry, is_no_arc, stray_row_error
from .labels import Parts
from .options import TABLE, Doubt, choose

Columns = list[tuple[str, ...]]
SAMPLE = 5000  # rows that are enough to tell what a sheet is


def table(sheet: Sheet) -> Written | None:
    """Rows that are no matrix as a table, if their cells or their headings show that they are."""
    header, columns = sample(sheet.rows)
    is_evident = are_arcs(columns) or _is_headed(sheet, header, columns)
    # An arc with no number may have passed for the header. A matrix has no name in column 2.
    stops = {*chain(*columns[:2] if is_evident else columns[1:2])}
    if stops.intersection(header.cells) and not any(map(headings.role, header.cells[2:])):
        raise stray_row_error(header, sheet.delimiter, "an arc, as its time is not a number")
    if not is_evident:
        return None
    arcs = tables.read(sheet, header, is_asked=False)
    if not header.cells and len(columns[0]) == len(columns) and columns[0][0].isdigit():
        fix = f"if so, {choose('layout', 'unlabelled')}"
        arcs.warnings.append(Doubt("these arcs make a square, and could be a matrix", fix))
    return arcs


def against_a_matrix(parts: Parts) -> Iterator[Doubt]:
    """Refuse a square whose headings are those of arcs, and doubt one whose numbers may be."""
    is_narrow = not parts.left and len(parts.body) <= (12 if parts.top else 4)
    columns = list(zip(*(row.cells for row in parts.body), strict=False)) if is_narrow else []
    is_joined = _are_joined(columns[: len(parts.body)])
    has_ends = {"from", "to"} <= {*_roles([parts.corner, *parts.top])}
    if has_ends and _points(parts.top, is_joined) >= 4:
        raise Doubt(f"the headings {', '.join(map(quoted, parts.top))} seem to be those of arcs")
    if is_joined or len(_roles(parts.top)) > 2:
        advice = f"if each row is one arc, {choose('layout', 'arcs')}"
        yield Doubt("this was read as a matrix", advice)


def holds_totals(graph: EventGraph, node: str) -> bool:
    """By its name; or by its times, if they sum a matrix's rows and columns, or all other arcs."""
    if node.casefold() in headings.TOTALS:
        return True
    arcs = [arc for arc in graph.arcs if not is_eps(arc.time)]
    own = {(source, target): time for source, target, time, _ in arcs if node in (source, target)}
    if len(arcs) < len(own) + 2 or not (len(own) > 3 or (node, node) in own):
        return False  # so few sums might agree by chance
    sums: dict[tuple[str, str], Scalar] = defaultdict(int)
    for source, target, time, _ in arcs:
        if node not in (source, target):
            for edge in ((source, node), (node, target), (node, node)):
                sums[edge] += time
    return any(own.values()) and all(own[edge] == sums[edge] for edge in own)


def advice(sheet: Sheet) -> str:
    """What is wanted of rows that were refused. The option is named only if it is safe to take."""
    header, columns = sample(sheet.rows)
    with suppress(ValueError):
        if _are_joined(columns) and not (arcs := tables.read(sheet, header, True)).warnings:
            return f"if this is {arcs.read_as}, {choose('layout', 'arcs')}"
    return f"a table of arcs has {TABLE}"


def sample(rows: list[Row]) -> tuple[Row, Columns]:
    """Any header, and the columns that would be from, to, time and lag, less totals and notes."""
    header = headings.head(rows := rows[:SAMPLE], 3)[0]
    start = header if header.cells else tables.numbered(rows)
    positions = tables.places(start) or [i for i, cell in enumerate(start.cells) if cell][:4]
    body = (row.cells for row in rows if row.number > start.number and positions)
    arcs = ([cells[i] for i in positions] for cells in body if len(cells) > max(positions))
    kept = (arc for arc in arcs if all(arc[:2]) and not is_comment(arc, arc[2:]))
    return header, list(zip(*kept, strict=True))


def _are_joined(columns: Columns) -> bool:
    """Whether the first two columns hold the same stops, and the third a time."""
    if len(columns) < 3 or columns[0] == columns[1] or any(map(is_no_arc, columns[2])):
        return False
    sources, targets = map(set, columns[:2])
    are_stops = all(stop.isdigit() or not is_entry(stop) for stop in sources | targets)
    return are_stops and (sources <= targets or targets <= sources)


def are_arcs(columns: Columns) -> bool:
    """Whether the same stops come in two columns, beyond what a matrix does by chance."""
    if len(columns) < 3:
        return False
    sources, targets, times, *lags = map(set, columns)
    if names := {cell for cell in sources | targets if not is_entry(cell)}:
        # One word among numbers may be a matrix's e, or its way to write that there is no arc.
        return len(names & sources & targets - {UNIT}) >= (1 if names == sources | targets else 2)
    stems = {stop[:-1] for stop in sources}
    signs_of_stop_numbers = (
        sources == targets,
        len(sources) > 2 and len(stems) == 1 and len(min(stems)) > 1,  # such as 101, 102, 103
        any(column <= tables.USUAL_LAGS for column in lags),
        len(columns[0]) > len(columns),  # too many rows for a square
    )
    has_times = any(map(is_entry, times)) and times.isdisjoint(tables.USUAL_LAGS | sources)
    return _are_joined(columns) and has_times and sum(signs_of_stop_numbers) >= 2


def _is_headed(sheet: Sheet, header: Row, columns: Columns) -> bool:
    """Whether the header has a from and a to, and is neither a matrix's labels nor its title."""
    cells, roles = list(filter(None, header.cells)), _roles(header.cells)
    left = [row.cells[0] for row in sheet.rows if row.number > header.number and any(row.cells)]
    is_title = sheet.delimiter == " " and (len(cells) > 4 or "#" in cells)  # as "# from i to j"
    if is_title or {*left} & {*cells} or not {"from", "to"} <= {*roles}:
        return False
    points = _points(cells, _are_joined(columns))
    if len(cells) - len(left) in (0, 1):  # square, so these may be the stops of a matrix
        return points >= 6 and roles[:2] == ["from", "to"]
    return points >= 4


def _points(header: list[str], is_joined: bool) -> int:
    """One for each telling heading, one for joined stops, and two for an explicit from or to."""
    return len(_roles(header)) + is_joined + 2 * headings.are_explicit(header)


def _roles(header: list[str]) -> list[str]:
    """The parts of an arc that the headings name, from left to right."""
    return [role for role in dict.fromkeys(map(headings.role, header)) if role and role != "route"]
