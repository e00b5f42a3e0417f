"""A table with one arc to a row."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from ..algebra.scalars import quoted
from . import foreign, headings
from .entries import Entry, Row, Written, is_comment, is_entry, is_name, stray
from .options import TABLE, Doubt, Guess, choose
from .text import DELIMITERS, split

COLUMNS = ("from", "to", "time", "lag")
SYNONYMS = {"source": "from", "target": "to"}
STAND_INS = {"time": "weight", "lag": "fleet"}  # roles that serve if no heading has the true one
SAMPLE = 5000  # rows that are enough to tell what a sheet is
MINUTES_AND_SECONDS = re.compile(r"(?i)(?<![\w:])m(?:m|in)?:s(?:s|ec)?\b")


def find_header(text: str) -> tuple[str, Row] | None:
    """The delimiter and the row that name the most columns. A title may come first."""
    heads = [(d, row) for d in DELIMITERS for row in islice(split(text[:99_999], d, False), 100)]
    scored = [(len({*_names(row)} & {*COLUMNS}), d, row) for d, row in heads]
    # Split at spaces, a title such as "time from stop to stop" must not pass for the header.
    scored = [(n, d, row) for n, d, row in scored if d != " " or n == 4]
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
    if not any(headings.role(c) == "time" and not headings.LOWER.match(c) for c in header.cells):
        (foreign.refuse_times if header.cells else foreign.refuse_sheet)(rows)
    if not (named := bool(header.cells)):
        header = Row(first.number - 1, [c and f"column {i}" for i, c in enumerate(first.cells, 1)])
    if not (positions := _positions(header)):
        raise Doubt("cannot tell which columns hold from, to, time and lag")
    shown = [repr(header.cells[i]) if named else header.cells[i] for i in positions]
    meanings = [f"{column} = {name}" for column, name in zip(COLUMNS, shown, strict=False)]
    read_as = f"a table of arcs ({', '.join([*meanings, 'every lag 1'][:4])})"
    # With no header to mark the start, a short row above may be an arc with a slip, or a count.
    odd = [i for i, cells in rows[: header.number] if any(cells[1:]) or "".join(cells).isdigit()]
    titles = [Doubt(f"row {i} is no whole arc, and may be a title; if so, remove it") for i in odd]
    doubts = [*_doubts(header, positions), *_spare(header, first, positions)] if named else titles
    return Written([], _entries(rows, header, positions, delimiter), delimiter, read_as, doubts[:3])


def on_evidence(rows: list[Row], delimiter: str, refusal: ValueError) -> Written:
    """Rows that were refused as a matrix, read as a table if they show that they are one."""
    arcs, doubts, advice = list[Entry](), list[Doubt](), [f"a table of arcs has {TABLE}"]
    with suppress(ValueError):  # the arcs above a bad row are evidence enough
        _, entries, _, read_as, doubts = by_place(rows[:SAMPLE], delimiter)
        arcs += entries
    if arcs and _is_table(*headings.head(rows, 3), arcs):
        if grave := [doubt for doubt in doubts if not isinstance(doubt, Guess)]:
            raise Doubt(*grave[0].args, *advice) from None
        table = by_place(rows, delimiter)
        table.warnings.extend([refusal] if isinstance(refusal, Guess) else [])
        return table
    foreign.refuse_sheet(rows[:SAMPLE])
    if _are_joined(arcs) and not doubts:  # the option is named only where it is safe to take
        advice.append(f"if this is {read_as}, {choose('layout', 'arcs')}")
    raise Doubt(*refusal.args, *(advice if isinstance(refusal, Doubt) else [])) from None


def _is_table(header: Row, first: Row, arcs: list[Entry]) -> bool:
    """Whether the headings say so, or two columns hold the same names or stop numbers."""
    _, *columns = zip(*arcs, strict=True)
    sources, targets, roles = {*columns[0]}, {*columns[1]}, set(map(headings.role, header.cells))
    is_headed = roles >= {"from", "to"} and sources.isdisjoint(header.cells)  # unlike labels
    if is_headed and ("time" in roles or _are_joined(arcs)):
        return True
    # One word in common, among numbers, may be a matrix's way to write that there is no arc.
    names = {cell for cell in sources | targets if is_name(cell) and not is_entry(cell)}
    least = 1 if names == sources | targets else 2
    written = columns if any(first.cells[3:]) else columns[:3]  # without a lag that is assumed
    return len(names & sources & targets) >= least or are_numbered_arcs(written)


def _are_joined(arcs: list[Entry]) -> bool:
    sources, targets = {arc.source for arc in arcs}, {arc.target for arc in arcs}
    return 3 * len(sources & targets) > len(sources | targets)


def are_numbered_arcs(columns: Sequence[Sequence[str]]) -> bool:
    """Whether two columns hold the same stop numbers, beyond what a matrix does by chance."""
    stops, targets, *others = ({*column} for column in columns)
    has_lags = any(column <= {*"0123"} for column in others)
    has_times = any(column.isdisjoint({*"0123", *stops}) for column in others)
    are_telling = has_lags or min(len(stops), *map(len, stops)) > 2  # three of three digits
    are_stops = stops == targets and columns[0] != columns[1] and all(map(str.isdigit, stops))
    return are_stops and has_times and are_telling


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
    if len(roles) > 3:  # a column that names the arc's route is then no part of the arc
        others = [i for i in others if not headings.ROUTE.fullmatch(cells[i])]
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
        is_spare = i not in positions and heading and not headings.ROUTE.fullmatch(heading)
        if is_spare and len(positions) == 3 and (cell.isdigit() or not cell):
            advice = "if so, call it 'lag', and if every lag is 1, remove it"
            yield Doubt(f"no heading names the lag, and {quoted(heading)} could be it", advice)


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
