"""A table with one arc to a row."""

import re
from collections.abc import Iterator
from itertools import islice

from .entries import Entry
from .text import DELIMITERS, Row, split

COLUMNS = ("from", "to", "time", "lag")
SYNONYMS = {"source": "from", "target": "to"}


def _headings(row: Row) -> list[str]:
    """The cells as column names: any letter case, and a unit in brackets is dropped."""
    names = [re.split(r"[(\[]", cell)[0].strip("#: ").casefold() for cell in row.cells]
    return [name if SYNONYMS.get(name) in names else SYNONYMS.get(name, name) for name in names]


def find_header(text: str) -> tuple[str, Row] | None:
    """The delimiter and the row that name the most columns. A title may come first."""
    heads = [(d, row) for d in DELIMITERS for row in islice(split(text[:99_999], d, False), 100)]
    scored = [(len({*_headings(row)} & {*COLUMNS}), d, row) for d, row in heads]
    # Split at spaces, a title such as "time from stop to stop" must not pass for the header.
    scored = [(n, d, row) for n, d, row in scored if d != " " or n == 4]
    count, delimiter, row = max(scored, key=lambda item: item[0], default=(0, "", Row(0, [])))
    return (delimiter, row) if count >= 2 else None


def table(text: str, delimiter: str, header: Row) -> Iterator[Entry]:
    names = _headings(header)
    for column in COLUMNS:
        if names.count(column) != 1:
            problem = "more than one" if column in names else "no"
            raise ValueError(f"row {header.number}: the header has {problem} column {column!r}")
    positions = [names.index(column) for column in COLUMNS]
    for row in split(text, delimiter):
        filled = [cell for cell in row.cells if cell]
        is_comment = len(filled) < 4 and "".join(filled).startswith("#")
        if row.number <= header.number or not filled or is_comment or _headings(row) == names:
            continue
        if any(row.cells[len(names) :]):
            raise ValueError(
                f"row {row.number}: there are more cells than columns; "
                f"put a cell that holds {delimiter!r} in quotation marks"
            )
        cells = [row.cells[i] if i < len(row.cells) else "" for i in positions]
        if "" in cells:
            raise ValueError(f"row {row.number}: the {COLUMNS[cells.index('')]!r} cell is empty")
        yield Entry(row.number, *cells)
