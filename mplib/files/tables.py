"""A table with one arc to a row."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from ..algebra.scalars import quoted
from . import foreign, headings
from .entries import Entry, Row, Written, is_comment
from .options import TABLE, Doubt, choose
from .text import DELIMITERS, split

COLUMNS = ("from", "to", "time", "lag")
SYNONYMS = {"source": "from", "target": "to"}
STAND_INS = {"time": "weight", "lag": "fleet"}  # roles that serve if no heading has the true one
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
        foreign.refuse_sheet(rows)
    if not (named := bool(header.cells)):
        header = Row(first.number - 1, [c and f"column {i}" for i, c in enumerate(first.cells, 1)])
    if not (positions := _positions(header)):
        raise Doubt("cannot tell which columns hold from, to, time and lag")
    shown = [repr(header.cells[i]) if named else header.cells[i] for i in positions]
    meanings = [f"{column} = {name}" for column, name in zip(COLUMNS, shown, strict=False)]
    read_as = f"a table of arcs ({', '.join([*meanings, 'every lag 1'][:4])})"
    # With no header to mark the start, a short row above may be an arc with a slip, or a count.
    odd = [i for i, cells in rows[: header.number] if any(cells[1:]) or "".join(cells).isdigit()]
    titles = [Doubt(f"row {i} is taken for a title") for i in odd[:1]]
    doubts = list(_doubts(header, positions)) if named else titles
    return Written([], _entries(rows, header, positions, delimiter), delimiter, read_as, doubts)


def advice(rows: list[Row], delimiter: str) -> Iterator[str]:
    """What is wanted of rows that were refused. The option is named only if it is safe to take."""
    yield f"a table of arcs has {TABLE}"
    with suppress(ValueError):
        written = by_place(rows, delimiter)
        _, sources, targets, *_ = map(set, zip(*written.entries, strict=True))
        if 3 * len(sources & targets) > len(sources | targets):  # so both hold stops
            option = f"if this is {written.read_as}, {choose('layout', 'arcs')}"
            yield f"as arcs, {written.warnings[0]}" if written.warnings else option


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
    # Beside a from, a to and a time, a column with no telling name may be anything.
    columns = COLUMNS if "lag" in known or (len(roles) > 3 and len(known) < 3) else COLUMNS[:3]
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
            yield Doubt(f"{heading} is only guessed to be the {column}; if it is, name it so")
    spare = [quoted(cell) for i, cell in enumerate(header.cells) if cell and i not in positions]
    if len(positions) == 3 and (either := " or ".join(spare[:3])):
        yield Doubt(f"every lag is taken as 1; if {either} is the lag, call it 'lag'")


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
            fix = f"quote any cell that holds {delimiter!r}, and leave out any row numbers"
            raise Doubt(f"row {row.number}: there are more cells than columns", fix)
        if in_seconds and cells[2].count(":") == 1:
            cause = f"the heading says {in_seconds[0]}, but {cells[2]} would be hours and minutes"
            raise Doubt(f"row {row.number}: {cause}", "write the times as h:mm:ss")
        if "" in cells:
            raise ValueError(f"row {row.number}: the {COLUMNS[cells.index('')]!r} cell is empty")
        source, target, time, *lag = cells
        yield Entry(row.number, source, target, time, lag[0] if lag else "1")
