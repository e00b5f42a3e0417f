"""A table with one arc to a row, and which of its columns holds what."""

import re
from collections.abc import Iterator
from itertools import islice

from ..algebra.scalars import quoted
from . import foreign, headings
from .entries import Entry, Row, Sheet, Written, is_comment, is_entry, stray_row_error
from .labels import counts
from .options import Doubt, Guess
from .text import DELIMITERS, split

COLUMNS = ("from", "to", "time", "lag")
SYNONYMS = {"source": "from", "target": "to"}
STAND_INS = {"time": "weight", "lag": "fleet"}  # roles that serve if no heading has the true one
USUAL_LAGS = {"0", "1", "2", "3"}
MINUTES_AND_SECONDS = re.compile(r"(?i)(?<![\w:])m(?:m|in)?:s(?:s|ec)?\b")


def find_header(text: str) -> tuple[str, Row] | None:
    """The delimiter and the row that name the most columns, if that is three or all four."""
    found, most = None, 2
    for delimiter in DELIMITERS:
        for row in islice(split(text[:99_999], delimiter, strict=False), 100):
            count = len({*_names(row)} & {*COLUMNS})
            # Split at spaces, "From stop, To stop, Travel time (min), Lag" has the four names too.
            is_cut = delimiter == " " and len(re.findall("[,;|]", "".join(row.cells))) > 2
            # Three may be a title, "time from stop to stop", or stops such as Source and Target.
            is_plain = delimiter != " " and SYNONYMS.keys().isdisjoint(map(str.lower, row.cells))
            if count > most and (count == 4 or is_plain) and not is_cut:
                found, most = (delimiter, row), count
    return found


def read(sheet: Sheet, header: Row, is_asked: bool) -> Written:
    """The arcs below a header, which may be empty. Refuse ambiguous ones, unless `is_asked`."""
    rows = [row for row in sheet.rows if row.number > header.number]
    if header.cells[:1] == ["#"] and all(len(row.cells) < len(header.cells) for row in rows):
        header = Row(header.number, header.cells[1:])  # numpy saves a header as a comment
    if not header.cells:
        foreign.refuse_sheet(rows)
    elif not any(headings.role(c) == "time" and not headings.LOWER.match(c) for c in header.cells):
        foreign.refuse_times(sheet.rows)
    columns = header if header.cells else numbered(rows)
    if not columns.cells:
        raise Doubt("found no arcs: a row needs from, to, time and, unless it is 1, the lag")
    if not (positions := places(columns)):
        cause = "cannot tell which columns hold from, to, time and lag"
        raise Doubt(cause, _fault(header)) if header.cells else Doubt(cause)
    entries = _entries(rows, columns, positions, sheet.delimiter)
    find_doubts = _doubt_headings if header.cells else _doubt_places
    doubts = list(find_doubts(rows, columns, positions))
    for number, cells in sheet.rows[: header.number]:
        arc = [cells[i] for i in positions if i < len(cells) and cells[i]]
        if number < header.number and arc[2:] and all(map(is_entry, arc[2:])):
            cause = f"row {number}, {quoted(sheet.delimiter.join(cells))}, was left out"
            doubts.append(Guess(cause, "if it is an arc, move it below the header"))
    spare = [quoted(cell) for i, cell in enumerate(header.cells) if cell and i not in positions]
    without = f", without {', '.join(spare[:6])}{', …' * (len(spare) > 6)}" if spare else ""
    if not _fault(header):  # the four usual names leave nothing to guess
        return Written([], entries, sheet.delimiter, f"a table of arcs{without}", doubts)
    if not is_asked and (grave := [doubt for doubt in doubts if not isinstance(doubt, Guess)]):
        raise grave[0]
    shown = [repr(header.cells[i]) if header.cells else columns.cells[i] for i in positions]
    meanings = [f"{column} = {name}" for column, name in zip(COLUMNS, shown, strict=False)]
    read_as = f"a table of arcs ({', '.join([*meanings, 'every lag 1'][:4])}){without}"
    return Written([], entries, sheet.delimiter, read_as, doubts)


def numbered(rows: list[Row]) -> Row:
    """A header for a table that has none. A gap in the first row does not hide a column."""
    first = headings.head(rows, 3)[1]
    below = (enumerate(row.cells) for row in rows[:100] if row.number > first.number)
    used = {i for cells in below for i, cell in cells if cell and is_entry(cell)}
    cells = [f"column {i + 1}" if cell or i in used else "" for i, cell in enumerate(first.cells)]
    return Row(first.number - 1, cells)


def places(header: Row) -> list[int]:
    """Where from, to, time and any lag are: as the headings say, and then from left to right."""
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


def _names(row: Row) -> list[str]:
    """The cells as column names: any letter case, and a unit in brackets is dropped."""
    names = [re.split(r"[(\[]", cell)[0].strip("#: ").casefold() for cell in row.cells]
    synonyms = {other: name for other, name in SYNONYMS.items() if name not in names}
    return [synonyms.get(name, name) for name in names]


def _fault(header: Row) -> str | None:
    """What keeps a header from naming each of the four columns once."""
    names = _names(header)
    wrong = next((column for column in COLUMNS if names.count(column) != 1), None)
    problem = "more than one" if wrong in names else "no"
    return wrong and f"row {header.number}: the header has {problem} column {wrong!r}"


def _doubt_headings(rows: list[Row], header: Row, positions: list[int]) -> Iterator[Doubt]:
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
    first = headings.head(rows, 3)[1]
    row_numbers = [row.cells[0] for row in rows if row.cells[1:] and row.cells[0].isdigit()]
    for i, (heading, cell) in enumerate(zip(header.cells, first.cells, strict=False)):
        is_spare = i not in positions and heading and headings.role(heading) != "route"
        is_measure = headings.MEASURES.intersection(headings.words(heading))
        is_known = is_measure or (i == 0 and row_numbers[1:] and counts(row_numbers))
        if is_spare and not is_known and len(positions) == 3 and (cell.isdigit() or not cell):
            fix = "if it counts the vehicles under way, call it 'lag', and otherwise remove it"
            yield Doubt(f"no heading names the lag, and {quoted(heading)} could be it", fix)


def _doubt_places(rows: list[Row], header: Row, positions: list[int]) -> Iterator[Doubt]:
    """With no headings, neither the first arc nor the meaning of a fourth column is marked."""
    for number, cells in rows:
        if number <= header.number and (any(cells[1:]) or "".join(cells).isdigit()):
            yield Doubt(f"row {number} is no whole arc; if it is a title, remove it")
    lags = {cell for row in rows for i in positions[3:] for cell in row.cells[i : i + 1]}
    if unusual := sorted(filter(str.isdigit, lags - USUAL_LAGS)):
        cause = (
            f"{header.cells[positions[3]]}, with its {unusual[0]}, is only guessed to be the lag"
        )
        yield Guess(cause, "if it is, add the header from,to,time,lag")


def _entries(rows: list[Row], header: Row, positions: list[int], delimiter: str) -> Iterator[Entry]:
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
            raise stray_row_error(row, delimiter, f"an arc, as its {empty!r} cell is empty")
        source, target, time, *lag = cells
        yield Entry(row.number, source, target, time, lag[0] if lag else "1")
