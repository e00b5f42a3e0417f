"""A table with one arc to a row."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from ..algebra.scalars import quoted
from . import foreign, headings
from .entries import UNIT, Entry, Row, Written, is_comment, is_entry, is_name, is_no_arc, stray
from .options import TABLE, Doubt, Guess, choose
from .text import DELIMITERS, split

Columns = list[tuple[str, ...]]
COLUMNS = ("from", "to", "time", "lag")
SYNONYMS = {"source": "from", "target": "to"}
STAND_INS = {"time": "weight", "lag": "fleet"}  # roles that serve if no heading has the true one
SAMPLE = 5000  # rows that are enough to tell what a sheet is
MINUTES_AND_SECONDS = re.compile(r"(?i)(?<![\w:])m(?:m|in)?:s(?:s|ec)?\b")


def find_header(text: str) -> tuple[str, Row] | None:
    """The delimiter and the row that name the most columns. A title may come first."""
    heads = [(d, row) for d in DELIMITERS for row in islice(split(text[:99_999], d, False), 100)]
    scored = [(len({*_names(row)} & {*COLUMNS}), d, row) for d, row in heads]
    # Split at spaces, a title such as "time from stop to stop" must not pass for the header. Nor
    # must the words of "From stop, To stop, Travel time, Lag".
    marks = [sum(map(line.count, DELIMITERS[:-1])) for line in text[:99_999].split("\n")]
    scored = [(n, d, r) for n, d, r in scored if d != " " or (n == 4 and marks[r.number - 1] < 3)]
    count, delimiter, row = max(scored, key=lambda item: item[0], default=(0, "", Row(0, [])))
    return (delimiter, row) if count >= 2 else None


def fault(header: Row) -> str | None:
    """What keeps a header from naming each of the four columns once."""
    names = _names(header)
    wrong = next((column for column in COLUMNS if names.count(column) != 1), None)
    problem = "more than one" if wrong in names else "no"
    return wrong and f"row {header.number}: the header has {problem} column {wrong!r}"


def by_name(rows: Iterable[Row], delimiter: str, header: Row) -> Written:
    """A table whose header names the four columns."""
    entries = _entries(rows, header, positions := _positions(header), delimiter)
    return Written([], entries, delimiter, "a table of arcs", list(_doubts(header, positions)))


def by_place(rows: list[Row], delimiter: str) -> Written:
    """A table with headings of its own, or with none."""
    header, first = headings.head(rows, 3)
    if not first.cells:
        raise Doubt("found no arcs: a row needs from, to, time and, unless it is 1, the lag")
    if not (named := bool(header.cells)):
        foreign.refuse_sheet(rows)
        header = _numbered(first, rows)
    elif not any(headings.role(c) == "time" and not headings.LOWER.match(c) for c in header.cells):
        foreign.refuse_times(rows)
    if not (positions := _positions(header)):
        cause = "cannot tell which columns hold from, to, time and lag"
        raise Doubt(cause, fault(header)) if named else Doubt(cause)
    shown = [repr(header.cells[i]) if named else header.cells[i] for i in positions]
    meanings = [f"{column} = {name}" for column, name in zip(COLUMNS, shown, strict=False)]
    read_as = f"a table of arcs ({', '.join([*meanings, 'every lag 1'][:4])})"
    # With no header to mark the start, a short row above may be an arc with a slip, or a count.
    odd = [i for i, cells in rows[: header.number] if any(cells[1:]) or "".join(cells).isdigit()]
    titles = [Doubt(f"row {i} is no whole arc; if it is a title, remove it") for i in odd[:1]]
    doubts = [*_doubts(header, positions), *_spare(header, first, positions)] if named else titles
    return Written([], _entries(rows, header, positions, delimiter), delimiter, read_as, doubts)


def _numbered(first: Row, rows: list[Row]) -> Row:
    """A header for a table that has none. A gap in the first row does not hide a column."""
    below = (enumerate(row.cells) for row in rows[:100] if row.number > first.number)
    used = {i for cells in below for i, cell in cells if cell and is_entry(cell)}
    cells = [f"column {i + 1}" if cell or i in used else "" for i, cell in enumerate(first.cells)]
    return Row(first.number - 1, cells)


def on_evidence(rows: list[Row], delimiter: str) -> Written | None:
    """Rows that are no matrix as a table, if their cells or their headings show that they are."""
    header, columns = sample(rows)
    if not (are_arcs(columns) or _is_headed(header.cells, rows, columns, delimiter)):
        return None
    # An arc with no number may have passed for the header.
    if {*header.cells} & {*chain(*columns[:2])} and not any(map(headings.role, header.cells[2:])):
        raise stray(header, delimiter, "an arc, as its time is not a number")
    table = by_place(rows, delimiter)
    if grave := [doubt for doubt in table.warnings if not isinstance(doubt, Guess)]:
        raise grave[0]
    if not header.cells and len(columns[0]) == len(columns) and columns[0][0].isdigit():
        fix = f"if so, {choose('layout', 'unlabelled')}"
        table.warnings.append(Doubt("these arcs make a square, and could be a matrix", fix))
    return table


def advice(rows: list[Row], delimiter: str) -> str:
    """What is wanted of rows that were refused. The option is named only if it is safe to take."""
    with suppress(ValueError):
        if are_joined(sample(rows)[1]) and not (table := by_place(rows, delimiter)).warnings:
            return f"if this is {table.read_as}, {choose('layout', 'arcs')}"
    return f"a table of arcs has {TABLE}"


def sample(rows: list[Row]) -> tuple[Row, Columns]:
    """Any header, and the columns that would be from, to, time and lag, less totals and notes."""
    header, first = headings.head(rows := rows[:SAMPLE], 3)
    places = header if header.cells else _numbered(first, rows)
    positions = _positions(places) or [i for i, cell in enumerate(places.cells) if cell][:4]
    body = (row.cells for row in rows if row.number >= first.number and positions)
    arcs = ([cells[i] for i in positions] for cells in body if len(cells) > max(positions))
    kept = (arc for arc in arcs if all(arc[:2]) and not is_comment(arc, arc[2:]))
    return header, list(zip(*kept, strict=True))


def _is_headed(header: list[str], rows: list[Row], columns: Columns, delimiter: str) -> bool:
    """Whether the header has a from and a to, and is neither a matrix's labels nor its title."""
    roles = set(map(headings.role, header))
    left = {cells[0] for _, cells in rows if any(cells[:1]) and cells != header}
    is_title = delimiter == " " and len(header) > 4  # such as "Minutes from row to column"
    if not (columns and roles >= {"from", "to"}) or is_title or left.intersection(header):
        return False
    signs = headings.are_explicit(header), bool(roles & {"time", "weight"}), are_joined(columns)
    is_square = len(header) - len(columns[0]) in (0, 1)  # the header may have a corner
    return all(signs) if is_square else sum(signs) >= 2


def are_joined(columns: Columns) -> bool:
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
    if names := {cell for cell in sources | targets if is_name(cell) and not is_entry(cell)}:
        # One word among numbers may be a matrix's e, or its way to write that there is no arc.
        return len(names & sources & targets - {UNIT}) >= (1 if names == sources | targets else 2)
    stems = {stop[:-1] for stop in sources}
    signs_of_stop_numbers = (
        sources == targets,
        len(sources) > 2 and len(stems) == 1 and len(min(stems)) > 1,  # such as 101, 102, 103
        any(column <= {*"0123"} for column in lags),
        len(columns[0]) > len(columns),  # too many rows for a square
    )
    has_times = any(map(is_entry, times)) and times.isdisjoint({*"0123", *sources})
    return are_joined(columns) and has_times and sum(signs_of_stop_numbers) >= 2


def _positions(header: Row) -> list[int]:
    """The columns whose headings tell their part, and then the others from left to right."""
    names = _names(header)
    cells = [name if name in COLUMNS else header.cells[i] for i, name in enumerate(names)]
    roles = {i: headings.role(cell) for i, cell in enumerate(cells) if cell}
    known = {}
    for column in COLUMNS:
        fitting = (
            [i for i in roles if names[i] == column]
            or [i for i in roles if roles[i] == column]
            or [i for i in roles if roles[i] == STAND_INS.get(column, column)]
        )
        if len(fitting) == 1:
            known[column] = fitting[0]
        elif fitting and column in STAND_INS:  # two times, or two lags
            return []
    others = [i for i in roles if i not in known.values()]
    if roles.get(0) == "route" and others[:3] == [0, 1, 2] and "time" in known:
        del others[0]  # Line, Stop, Next stop, Minutes: the line is no part of the arc
    # Beside a from, a to and a time, a column with no telling name may be anything.
    has_lag = "lag" in known or (len(known) < 3 < len(known) + len(others))
    columns = COLUMNS if has_lag else COLUMNS[:3]
    missing = [column for column in columns if column not in known]
    if missing and len(missing) != len(others):
        return []
    known.update(zip(missing, others, strict=False))
    return [known[column] for column in columns]


def _doubts(header: Row, positions: list[int]) -> Iterator[Doubt]:
    """What the headings say against the reading of the time and the lag."""
    for column, i in zip(COLUMNS[2:], positions[2:], strict=False):
        heading, role = quoted(header.cells[i]), headings.role(header.cells[i])
        words = {*headings.words(header.cells[i])}
        if column == "time" and len(words & headings.MOMENTS) == 1:
            yield Doubt(f"{heading} sounds like a time of day, but is taken as a duration")
        elif column == "lag" and words & headings.UNITS:
            yield Doubt(f"{heading} sounds like a time, but a lag counts departures")
        elif column == "lag" and role == "fleet":
            yield Doubt(
                f"{heading} is taken as the lag, and lags add up round a circuit; write a route's "
                "fleet on one of its legs and 0 on the others, and call the column 'lag'"
            )
        elif column not in (role, _names(header)[i]) and role != STAND_INS[column]:
            kind = Guess if column == "time" else Doubt  # a table needs a time, but not a lag
            yield kind(f"{heading} is only guessed to be the {column}; if it is, name it so")


def _spare(header: Row, first: Row, positions: list[int]) -> Iterator[Doubt]:
    """Doubt a column of whole numbers that is left over, in a table with no lags."""
    for i, (heading, cell) in enumerate(zip(header.cells, first.cells, strict=False)):
        is_spare = i not in positions and heading and headings.role(heading) != "route"
        if is_spare and len(positions) == 3 and (cell.isdigit() or not cell):
            fix = "if so, call it 'lag', and if every lag is 1, remove it"
            yield Doubt(f"no heading names the lag, and {quoted(heading)} could be it", fix)


def _names(row: Row) -> list[str]:
    """The cells as column names: any letter case, and a unit in brackets is dropped."""
    names = [re.split(r"[(\[]", cell)[0].strip("#: ").casefold() for cell in row.cells]
    synonyms = {other: name for other, name in SYNONYMS.items() if name not in names}
    return [synonyms.get(name, name) for name in names]


def _entries(
    rows: Iterable[Row], header: Row, positions: list[int], delimiter: str
) -> Iterator[Entry]:
    names = _names(header)
    in_seconds = MINUTES_AND_SECONDS.search(header.cells[positions[2]])
    for row in rows:
        cells = [row.cells[i] if i < len(row.cells) else "" for i in positions]
        if row.number <= header.number or not any(row.cells) or is_comment(row.cells, cells[2:]):
            continue
        if not cells[2][:1].isdigit() and _names(row) == names:  # the header again
            continue
        if any(row.cells[len(names) :]):
            fix = f"quote any cell that holds {delimiter!r}, and leave out any row numbers or notes"
            raise Doubt(f"row {row.number}: there are more cells than columns", fix)
        if in_seconds and cells[2].count(":") == 1:
            cause = f"the heading says {in_seconds[0]}, but {cells[2]} would be hours and minutes"
            raise Doubt(f"row {row.number}: {cause}", "write the times as h:mm:ss")
        if "" in cells:
            empty = COLUMNS[cells.index("")]
            raise stray(row, delimiter, f"an arc, as its {empty!r} cell is empty")
        source, target, time, *lag = cells
        yield Entry(row.number, source, target, time, lag[0] if lag else "1")
