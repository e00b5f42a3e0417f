"""Reading a reader's own network: a table of arcs, or a square matrix, as people save them."""

import os
import re
import unicodedata
from itertools import islice
from pathlib import Path

from ..algebra import EventGraph
from ..algebra.scheduling import Schedule, schedule
from .entries import arcs
from .limits import MAX_ARCS, MAX_BYTES, MAX_NODES
from .matrices import matrix
from .tables import find_header, table
from .text import DELIMITERS, decode, split

__all__ = [
    "MAX_ARCS",
    "MAX_BYTES",
    "MAX_NODES",
    "SAMPLE",
    "analyse",
    "decode",
    "parse",
    "read_network",
]

SAMPLE = Path(__file__).parent.with_name("sample.csv")  # an invented railway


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


def parse(text: str, max_arcs: int = MAX_ARCS, max_nodes: int = MAX_NODES) -> EventGraph:
    text = re.sub("\r\n?", "\n", unicodedata.normalize("NFC", text)).rstrip("\x1a\x00")
    text = re.sub("[\ufeff\u200b]", "", text)
    if control := re.search("[\x00-\x08\x0e-\x1f]", text):
        row = text.count("\n", 0, control.start()) + 1
        raise ValueError(f"row {row}: this is not text; save the table as CSV")
    if text.count("\n") > 4 * max_arcs:
        raise ValueError(f"there are too many rows: the limit is {max_arcs:,} arcs")
    nodes: list[str] = []
    if header := find_header(text):
        delimiter, found = header[0], table(text, *header)
    else:
        lines = text.split("\n")
        delimiter = max(DELIMITERS[:-1], key=lambda d: sum(d in line for line in lines))
        delimiter = delimiter if any(delimiter in line for line in lines[1:] or lines) else " "
        nodes, found = matrix(list(split(text, delimiter)))
    entries = list(islice(found, max_arcs + 1))
    if len(entries) > max_arcs:
        raise ValueError(f"the network has more than the limit of {max_arcs:,} arcs")
    if not entries and not nodes:
        raise ValueError("the table has a header but no arcs")
    graph = EventGraph(arcs(entries, delimiter), nodes)
    if len(graph.nodes) > max_nodes:
        raise ValueError(f"the network has more than the limit of {max_nodes:,} nodes")
    return graph
