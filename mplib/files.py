"""Reading a reader's own network: a table of arcs, or a square matrix, as people save them."""

import codecs
import csv
import io
import os
import re
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from .algebra import EventGraph
from .algebra.scalars import EPS_SPELLINGS, common_denominator, exact, quoted, whole
from .algebra.scheduling import Schedule, schedule

SAMPLE = Path(__file__).with_name("sample.csv")  # an invented railway
MAX_BYTES = 4_000_000
MAX_ARCS = 50_000
MAX_NODES = 5_000
MAX_DIGITS = 60  # of a number, and of the denominator that the times have in common
COLUMNS = ("from", "to", "time", "lag")
SYNONYMS = {"source": "from", "target": "to"}
DELIMITERS = ("\t", ";", ",", "|", " ")
NUMERIC = re.compile(r"[-+−]?[\d.,][\d.,/ eE+-]*")
THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")  # 1.234 reads two ways


class Row(NamedTuple):
    number: int
    cells: list[str]


class Entry(NamedTuple):
    """An arc as it is written in the file."""

    row: int
    source: str
    target: str
    time: str
    lag: str


def analyse(path: str | os.PathLike[str], encoding: str | None = None) -> Schedule:
    """The eigenvalue, critical circuit, timetable and slacks of the network in a file, exactly."""
    return schedule(read_network(path, encoding))


def read_network(path: str | os.PathLike[str], encoding: str | None = None) -> EventGraph:
    """Read a CSV file with the columns from, to, time and lag, or one with a square matrix.

    In a matrix, row i and column j hold the arc from j to i, and ``-inf``, ``ε`` or an empty cell
    means no arc. Unicode and Western Windows text are recognised; name any other `encoding`.
    Whatever is wrong or ambiguous raises a ValueError that gives the row.
    """
    try:
        with open(os.fspath(path), "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ValueError(f"cannot read {os.fspath(path)!r}: {error.strerror}") from None
    return parse(decode(data, encoding))


def decode(data: bytes, encoding: str | None = None) -> str:
    if len(data) > MAX_BYTES:
        raise ValueError(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError("this is a spreadsheet workbook or an archive: save the sheet as CSV")
    if encoding is None:
        if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
            encoding = "utf-32"
        elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            encoding = "utf-16"
        elif data.count(0) > len(data) // 8:
            encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8").lstrip("\ufeff")
    except LookupError:
        raise ValueError(f"there is no text encoding called {quoted(encoding)}") from None
    except UnicodeError:
        if encoding:
            raise ValueError(f"the file is not {encoding} text: save it as UTF-8") from None
    text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    # Another code page, read as the Western one, shows as runs of accents or as symbols in words.
    odd = re.search(r"\ufffd|[À-ÿ]{4}|[^\W\d][¡-©«-³¶-¹»-¿×÷][^\W\d]|\b[£¥³¹¯][^\W\d]", text)
    if odd:
        row = text.count("\n", 0, odd.start()) + 1
        raise ValueError(
            f"row {row}: the file is neither UTF-8 nor Western Windows text; "
            "save it as UTF-8, or name its encoding (such as --encoding cp1250)"
        )
    return text


def parse(text: str, max_arcs: int = MAX_ARCS, max_nodes: int = MAX_NODES) -> EventGraph:
    text = re.sub("\r\n?", "\n", unicodedata.normalize("NFC", text)).rstrip("\x1a\x00")
    text = re.sub("[\ufeff\u200b]", "", text)
    if control := re.search("[\x00-\x08\x0e-\x1f]", text):
        row = text.count("\n", 0, control.start()) + 1
        raise ValueError(f"row {row}: this is not text; save the table as CSV")
    if text.count("\n") > 4 * max_arcs:
        raise ValueError(f"there are too many rows: the limit is {max_arcs:,} arcs")
    nodes: list[str] = []
    if header := _find_header(text):
        delimiter, found = header[0], _table(text, *header)
    else:
        lines = text.split("\n")
        delimiter = max(DELIMITERS[:-1], key=lambda d: sum(d in line for line in lines))
        delimiter = delimiter if any(delimiter in line for line in lines[1:] or lines) else " "
        nodes, found = _matrix(list(_rows(text, delimiter)))
    entries = list(islice(found, max_arcs + 1))
    if len(entries) > max_arcs:
        raise ValueError(f"the network has more than the limit of {max_arcs:,} arcs")
    if not entries and not nodes:
        raise ValueError("the table has a header but no arcs")
    graph = EventGraph(_arcs(entries, delimiter), nodes)
    if len(graph.nodes) > max_nodes:
        raise ValueError(f"the network has more than the limit of {max_nodes:,} nodes")
    return graph


def _rows(text: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    if delimiter == " ":
        text = re.sub(r"(?m)^ +", "", text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if strict and any("\n" in cell and cell.count(delimiter) > 2 for cell in cells):
                raise ValueError(f"row {number}: a quotation mark is opened and not closed")
            yield Row(number, [" ".join(cell.split()) for cell in cells])
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise ValueError(f"row {number}: this is not CSV ({error})") from None


def _headings(row: Row) -> list[str]:
    """The cells as column names: any letter case, and a unit in brackets is dropped."""
    names = [re.split(r"[(\[]", cell)[0].strip("#: ").casefold() for cell in row.cells]
    return [name if SYNONYMS.get(name) in names else SYNONYMS.get(name, name) for name in names]


def _find_header(text: str) -> tuple[str, Row] | None:
    """The delimiter and the row that name the most columns. A title may come first."""
    heads = [(d, row) for d in DELIMITERS for row in islice(_rows(text[:99_999], d, False), 100)]
    scored = [(len({*_headings(row)} & {*COLUMNS}), d, row) for d, row in heads]
    # Split at spaces, a title such as "time from stop to stop" must not pass for the header.
    scored = [(n, d, row) for n, d, row in scored if d != " " or n == 4]
    count, delimiter, row = max(scored, key=lambda item: item[0], default=(0, "", Row(0, [])))
    return (delimiter, row) if count >= 2 else None


def _table(text: str, delimiter: str, header: Row) -> Iterator[Entry]:
    names = _headings(header)
    for column in COLUMNS:
        if names.count(column) != 1:
            problem = "more than one" if column in names else "no"
            raise ValueError(f"row {header.number}: the header has {problem} column {column!r}")
    positions = [names.index(column) for column in COLUMNS]
    for row in _rows(text, delimiter):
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


def _is_eps(cell: str) -> bool:
    return not cell or cell.lower().replace("−", "-") in EPS_SPELLINGS


def _is_name(cell: str) -> bool:
    unusable = cell.lower().lstrip("+") in ("inf", "infinity", "∞", "nan")
    return not (_is_eps(cell) or unusable or NUMERIC.fullmatch(cell))


def _matrix(rows: list[Row]) -> tuple[list[str], Iterator[Entry]]:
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
        if cell and not _is_eps(cell)
    )


def _arcs(entries: list[Entry], delimiter: str) -> Iterator[tuple[str, str, Fraction | None, int]]:
    plain = [entry.time for entry in entries if not THOUSANDS.fullmatch(entry.time)]
    marks = {mark for mark in ".," if any(mark in time for time in plain)}
    marks = marks or {"," if delimiter == ";" else "."}

    def number(cell: str, name: str) -> Fraction:
        if THOUSANDS.fullmatch(cell) and marks != {cell[-4]}:
            raise ValueError(
                f"{name} {cell} may mean {cell[:-4]}{cell[-3:]} or a decimal; "
                f"write that, or {cell}0"
            )
        has_decimal_comma = NUMERIC.fullmatch(cell) and cell.count(",") == 1 and "." not in cell
        value = exact(cell.replace(",", ".") if has_decimal_comma else cell, name)
        if abs(value) > 10**MAX_DIGITS:
            raise ValueError(f"{name} has more than {MAX_DIGITS} digits")
        return value

    spellings: dict[str, str] = {}
    scale = 1
    for row, source, target, time, lag in entries:
        try:
            for name in (source, target):
                # A slip in a name would cut a circuit in silence, so near misses are refused.
                gist = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
                if (first := spellings.setdefault(gist, name)) != name:
                    raise ValueError(
                        f"{quoted(name)} and {quoted(first)} look like one name; spell them alike"
                    )
            value = None if _is_eps(time) else number(time, "the time")
            if (scale := common_denominator([value], scale)) > 10**MAX_DIGITS:
                raise ValueError(f"the times need a common denominator of over {MAX_DIGITS} digits")
            yield source, target, value, whole(number(lag, "the lag"), "the lag")
        except ValueError as error:
            raise ValueError(f"row {row}: {error}") from None
