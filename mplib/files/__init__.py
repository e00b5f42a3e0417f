"""Reading a reader's own network: a table of arcs, or a square matrix, as people save them."""

import os
from pathlib import Path

from ..algebra import EventGraph
from ..algebra.extras.scheduling import Schedule
from ..algebra.scalars import quoted
from .options import CHOICES, MAX_ARCS, MAX_BYTES, MAX_NODES, Options
from .reading import read
from .text import decode

__all__ = [
    "CHOICES",
    "MAX_ARCS",
    "MAX_BYTES",
    "MAX_NODES",
    "SAMPLE",
    "Options",
    "analyse",
    "decode",
    "parse",
    "read",
    "read_network",
]

SAMPLE = Path(__file__).parent.with_name("sample.csv")  # an invented railway


def analyse(
    path: str | os.PathLike[str],
    encoding: str | None = None,
    *,
    layout: str = "auto",
    rows: str = "auto",
    decimal: str = "auto",
) -> Schedule:
    """The eigenvalue, bottlenecks, timetable and slacks of the network in a file, exactly.

    The result's `read_as` says how the file was read, and its `warnings` what looks like a slip.
    The options are those of `read_network`.
    """
    return read(_text(path, encoding), Options(layout, rows, decimal)).schedule()


def read_network(
    path: str | os.PathLike[str],
    encoding: str | None = None,
    *,
    layout: str = "auto",
    rows: str = "auto",
    decimal: str = "auto",
) -> EventGraph:
    """Read a CSV file with the columns from, to, time and lag, or one with a square matrix.

    In a matrix, row i and column j hold the arc from j to i unless its corner says otherwise, and
    ``-inf``, ``ε`` or an empty cell means no arc. It may be as numpy, MATLAB, Julia, R, Scilab or
    LaTeX prints it, with ``e`` for 0. If it has no labels, its nodes are ``"1"``, ``"2"``, and so
    on. Unicode and Western Windows text are recognised; name any other `encoding`.
    Whatever is wrong raises a ValueError that gives the cause; for warnings, use `analyse`.

    Where a file has two readings, `layout` says that it holds ``"arcs"``, or a ``"labelled"`` or
    ``"unlabelled"`` matrix; `rows` that a matrix's rows are where arcs come ``"from"`` or go
    ``"to"``; and `decimal` that the decimal mark is a ``"point"`` or a ``"comma"``.
    """
    return read(_text(path, encoding), Options(layout, rows, decimal)).graph


def parse(
    text: str,
    max_arcs: int = MAX_ARCS,
    max_nodes: int = MAX_NODES,
    *,
    layout: str = "auto",
    rows: str = "auto",
    decimal: str = "auto",
) -> EventGraph:
    """As `read_network`, from the text itself."""
    return read(text, Options(layout, rows, decimal), max_arcs, max_nodes).graph


def _text(path: str | os.PathLike[str], encoding: str | None) -> str:
    if not isinstance(path, str | bytes | os.PathLike):
        raise ValueError(
            f"expected the path of a file, not {type(path).__name__}; for a table or a matrix in "
            "memory, write schedule(EventGraph(arcs)) or schedule(Matrix(rows))"
        )
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        if isinstance(path, str) and "\n" in path:
            raise ValueError(f"{quoted(path)} is no path; mplib.files.parse reads text") from None
        raise ValueError(f"cannot read {os.fspath(path)!r}: {error.strerror}") from None
    return decode(data, encoding)
