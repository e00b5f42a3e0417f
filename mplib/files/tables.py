"""A table with one arc to a row."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, islice

from ..algebra.scalars import quoted
from . import headings
from .entries import CLOCK, NUMERIC, Entry, Written, is_absent
from .text import DELIMITERS, Row, split

COLUMNS = ("from", "to", "time", "lag")
SYNONYMS = {"source": "from", "target": "to"}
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
    for column in COLUMNS:
        if names.count(column) != 1:
            problem = "more than one" if column in names else "no"
            return f"row {header.number}: the header has {problem} column {column!r}"
    return None


def by_name(text: str, delimiter: str, header: Row) -> Written:
    """A table whose header names the four columns."""
    positions = [_names(header).index(column) for column in COLUMNS]
    rows = (row for row in split(text, delimiter) if row.number > header.number)
    entries = _entries(rows, header, positions, delimiter)
    return Written([], entries, delimiter, "a table of arcs", _doubts(header, positions))


def by_place(rows: Iterable[Row], delimiter: str) -> Written:
    """A table with headings of its own, or with none."""
    rows = dropwhile(lambda row: sum(map(bool, row.cells)) < 3, rows)
    header = None
    for first in rows:
        if any(map(_is_time, filter(None, first.cells))):
            break
        header = first
    else:
        raise ValueError("found no arcs: a row needs from, to, time and, unless it is 1, the lag")
    if header:
        positions = _positions(header)
        shown = [repr(header.cells[i]) for i in positions]
    else:
        positions = list(range(sum(map(bool, first.cells))))
        shown = [f"column {i + 1}" for i in positions]
        header = Row(0, [""] * len(positions))
    if len(positions) not in (3, 4):
        raise ValueError(
            f"row {header.number or first.number}: cannot tell which columns are meant; "
            "give them the headings from,to,time,lag"
        )
    meanings = [f"{column} = {name}" for column, name in zip(COLUMNS, shown, strict=False)]
    if len(positions) == 3:
        meanings.append("every lag 1")
    entries = _entries(chain([first], rows), header, positions, delimiter)
    read_as = f"a table of arcs ({', '.join(meanings)})"
    return Written([], entries, delimiter, read_as, _doubts(header, positions))


def _doubts(header: Row, positions: list[int]) -> list[str]:
    """What the headings say against the reading of the lag."""
    if len(positions) == 4:
        heading = header.cells[positions[3]]
        if headings.UNITS.isdisjoint(headings.words(heading)):
            return []
        return [f"{quoted(heading)} sounds like a time, but a lag counts departures"]
    spare = [quoted(cell) for i, cell in enumerate(header.cells) if cell and i not in positions]
    if not spare:
        return []
    return [f"every lag is taken as 1; if {' or '.join(spare[:3])} is the lag, call it 'lag'"]


def _is_time(cell: str) -> bool:
    return bool(is_absent(cell) or NUMERIC.fullmatch(cell) or CLOCK.fullmatch(cell))


def _positions(header: Row) -> list[int]:
    """The columns whose headings tell their part, and then the others from left to right."""
    roles = {i: headings.role(cell) for i, cell in enumerate(header.cells) if cell}
    parts = list(roles.values())
    known = {part: i for i, part in roles.items() if part and parts.count(part) == 1}
    others = [i for i in roles if i not in known.values()]
    # Beside a from, a to and a time, a column with no telling name may be anything.
    has_lag = "lag" in known or (len(roles) > 3 and len(known) < 3)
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


def _entries(
    rows: Iterable[Row], header: Row, positions: list[int], delimiter: str
) -> Iterator[Entry]:
    names = _names(header)
    in_seconds = MINUTES_AND_SECONDS.search(header.cells[positions[2]])
    for row in rows:
        filled = [cell for cell in row.cells if cell]
        if not filled or (len(filled) < 4 and filled[0].startswith("#")):
            continue
        cells = [row.cells[i] if i < len(row.cells) else "" for i in positions]
        if not cells[2][:1].isdigit() and _names(row) == names:  # the header again
            continue
        if any(row.cells[len(names) :]):
            raise ValueError(
                f"row {row.number}: there are more cells than columns; put a cell that holds "
                f"{delimiter!r} in quotation marks, and leave out any row numbers"
            )
        if in_seconds and cells[2].count(":") == 1:
            raise ValueError(
                f"row {row.number}: the heading says {in_seconds[0]}, but {cells[2]} would be read "
                "as hours and minutes; write the times as h:mm:ss"
            )
        if "" in cells:
            raise ValueError(f"row {row.number}: the {COLUMNS[cells.index('')]!r} cell is empty")
        source, target, time, *lag = cells
        yield Entry(row.number, source, target, time, lag[0] if lag else "1")
