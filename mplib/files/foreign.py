"""Formats and sheets that are not read, recognised so that the refusal can name them."""

import re
from typing import AnyStr

from ..algebra.scalars import quoted
from . import headings
from .entries import CLOCK, Row, is_name, is_no_arc
from .options import TABLE, Doubt

WANTED = f"what is wanted is text: a square matrix, or {TABLE}"
GTFS = "GTFS, which lists trips and does not say what waits for what"
SIGNATURES = {
    # A zip holds the names of its members as plain text.
    rb"(?s)PK\x03\x04.*(stop_times|stops|trips|agency|routes|calendar)\.txt": GTFS,
    rb"(?s)PK\x03\x04.{,300}\w\.npy": "a numpy .npz file",
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": "a workbook or a zip archive, so save the sheet as CSV",
    rb"\x93NUMPY": "a numpy .npy file",
    rb"MATLAB \d\.\d MAT-file": "a MATLAB .mat file",
    rb"\x89HDF": "an HDF5 file",
    rb"PAR1\x15": "a Parquet file",
    rb"\x80[\x02-\x05]": "a Python pickle",
    rb"SQLite format 3\x00": "an SQLite database",
    rb"%PDF-\d": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff": "a picture",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf": "a compressed file",
}
LOOKALIKES = {  # these could pass for a matrix
    r"(?i)\A\s*%%?MatrixMarket\b": "a Matrix Market file",
    r"(?m)^ *\d+×\d+ .*(\(min, ?\+\)|MinPlus)": "a (min,+) matrix, and not a (max,+) one",
}
PATTERNS = {  # for a text that could not be read; one that can be may have any title
    r'\A\s*(\[\s*)?\{\s*"': "JSON",
    r"(?mi)^ *(strict +)?(di)?graph\b[^\n{]*\n?\{": "a Graphviz DOT file",
    r"(?m)^ *graph\s*\[": "a GML file",
    r"<graphml\b": "a GraphML file",
    r"<pnml\b": "a PNML Petri net",
    r"(?i)<(html|table)\b": "HTML",
    r"\A\s*<(?!Matrix )[?!\w]": "XML",
    r"(?mi)^\*vertices +\d": "a Pajek file",
    r"(?m)^p +\S+ +\d+ +\d+": "a DIMACS file",
    r"(?m)^ *\(\d+, ?\d+\)\s+[-\d]": "a sparse matrix, printed entry by entry",
    r"\A\{\\rtf": "rich text (RTF)",
    r"\A.*\b(trip_id|(route|transfer)_type|stop_lat|agency_name|service_id)\b": GTFS,
}
FOUR_DIGITS = re.compile(r"^([01]\d|2[0-3])([0-5]\d)$")  # 0700 for 7:00
DAWN = (3, 0)  # an earlier clock time is more likely a duration


def refuse(content: AnyStr, formats: dict[AnyStr, str]) -> None:
    for pattern, name in formats.items():
        if (re.match if isinstance(content, bytes) else re.search)(pattern, content):
            raise Doubt(f"this seems to be {name}", WANTED) from None


def refuse_sheet(rows: list[Row]) -> None:
    """Name a sheet of numbers that is no network, though it may be as square as a matrix."""
    refuse_times(rows)
    header = [cell.casefold() for cell in headings.head(rows)[0].cells if cell] or [""]
    roles = set(map(headings.role, header))
    has_laps = "time" in roles and roles & {"route", "fleet"}
    # Stops may be called Route or Buses, so those count only beside a measure, such as Length.
    measures = len(headings.MEASURES.intersection(header))
    is_of_routes = header[0] in headings.ROLES["route"] or bool({"buses", "vehicles"} & {*header})
    if (has_laps or measures + is_of_routes > 1) and not roles >= {"from", "to"}:
        raise Doubt(
            "this seems to be a list of routes, whose rows and columns name different things",
            "under the header from,to,time,lag, write each route as an arc from itself to itself, "
            "such as Red,Red,60,3 for a lap of 60 with 3 buses",
        ) from None


def refuse_times(rows: list[Row]) -> None:
    """Name a sheet whose times are bounds, or times of day, and so are not those of arcs."""
    header = headings.head(rows)[0].cells
    lower, upper = (list(filter(side.match, header)) for side in (headings.LOWER, headings.UPPER))
    if lower and upper:
        cause = f"{quoted(lower[0])} and {quoted(upper[0])} are bounds, and not a time and a lag"
        raise Doubt(cause, f"write each arc's least time and its lag, with {TABLE}") from None
    if _is_timetable([row.cells[:100] for row in rows[:100]]):
        cause = "this seems to be a timetable, which does not say what waits for what"
        raise Doubt(cause, f"write how long each leg takes, with {TABLE}") from None


def _is_timetable(lines: list[list[str]]) -> bool:
    """Whether times of day rise along most rows, and from each such row to the next."""
    is_padded = any(FOUR_DIGITS.match(cell) and cell[0] == "0" for line in lines for cell in line)
    if is_padded or all(is_name(line[0]) for line in lines if line[1:] and line[0]):
        lines = [[FOUR_DIGITS.sub(r"\1:\2", cell) for cell in line] for line in lines]
    clocks = [[CLOCK.fullmatch(cell) for cell in line if not is_no_arc(cell)] for line in lines]
    runs = [[(int(c[3]), int(c[4])) for c in row if c] for row in clocks if row and row[-1]]
    rising = [run for run in runs if run == sorted(run) and DAWN <= run[0] < run[-1]]
    return len(rising) > max(1, len(runs) // 2) and rising == sorted(rising)
