"""Formats that are not read, recognised so that the refusal can name them."""

import re

WANTED = "a table with the columns from,to,time,lag, or a square matrix"
GTFS_ADVICE = (
    "it lists trips, and does not say what waits for what. Write that as a table with the "
    "columns from,to,time,lag"
)
SIGNATURES = {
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
MATRIX_MARKET = r"(?i)\A\s*%%?MatrixMarket\b"
GTFS = r"\A.*\b(trip_id|route_id|stop_lat|agency_name|service_id|from_stop_id.*transfer_type)\b"
PATTERNS = {
    MATRIX_MARKET: "a Matrix Market file",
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
}


def refuse_bytes(data: bytes) -> None:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        # A zip holds the names of its members as plain text.
        if re.search(rb"(stop_times|stops|trips|agency|routes|calendar)\.txt", data):
            raise ValueError(f"this seems to be a GTFS feed: {GTFS_ADVICE}")
        if re.search(rb"\w\.npy", data[:300]):
            raise ValueError(f"this seems to be a numpy .npz file; save it as CSV: {WANTED}")
        raise ValueError(
            f"this is a spreadsheet workbook or a zip archive; save the sheet as CSV: {WANTED}"
        )
    for signature, name in SIGNATURES.items():
        if re.match(signature, data):
            raise ValueError(f"this seems to be {name}; what is wanted is text: {WANTED}")


def refuse_text(text: str) -> None:
    """For a text that could not be read. One that can be may have any title."""
    start = text[:2000]
    for pattern, name in PATTERNS.items():
        if re.search(pattern, start):
            raise ValueError(f"this seems to be {name}; what is wanted is {WANTED}") from None
    if re.search(GTFS, start):
        raise ValueError(f"this seems to be part of a GTFS feed: {GTFS_ADVICE}") from None
