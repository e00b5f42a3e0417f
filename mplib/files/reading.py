"""From text to an event graph, with a word on how it was read and on what looks like a slip."""

import re
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ..algebra import EventGraph
from ..algebra.scalars import quoted
from ..algebra.scheduling import Schedule, schedule
from . import foreign, matrices, pasted, tables
from .entries import Numbers, Written, arcs
from .limits import MAX_ARCS, MAX_NODES
from .options import Options, choose
from .text import cleaned, split

MOST_NAMED = 10  # nodes in each kind of warning
TITLE_ROOM = 1000  # what a rough count allows for titles and notes


class Reading(NamedTuple):
    graph: EventGraph
    read_as: str
    warnings: tuple[str, ...]

    def schedule(self) -> Schedule:
        return replace(schedule(self.graph), read_as=self.read_as, warnings=self.warnings)


def read(
    text: str, options: Options, max_arcs: int = MAX_ARCS, max_nodes: int = MAX_NODES
) -> Reading:
    if not isinstance(text, str):
        raise ValueError(f"expected text, not {quoted(text)}; read_network takes a path")
    text = cleaned(text)
    if re.match(foreign.MATRIX_MARKET, text):  # its lines of three numbers can pass for a matrix
        foreign.refuse_text(text)
    if text.count("\n") > 4 * max_arcs:
        raise ValueError(f"there are too many rows: the limit is {max_arcs:,} arcs")
    try:
        written = _written(text, options, max_arcs)
    except ValueError:
        foreign.refuse_text(text)
        raise
    entries = list(islice(written.entries, max_arcs + 1))
    if len(entries) > max_arcs:
        raise ValueError(f"the network has more than the limit of {max_arcs:,} arcs")
    if not entries and not written.nodes:
        raise ValueError("the table has a header but no arcs")
    nodes = {*written.nodes, *(e.source for e in entries), *(e.target for e in entries)}
    if len(nodes) > max_nodes:
        raise ValueError(f"the network has more than the limit of {max_nodes:,} nodes")
    numbers = Numbers((entry.time for entry in entries), written.delimiter, options.decimal)
    graph = EventGraph(arcs(entries, numbers), written.nodes)
    size = f"{_count(len(graph.arcs), 'arc')} on {_count(len(graph.nodes), 'node')}"
    unit = "; clock times (h:mm or h:mm:ss) in minutes" if numbers.clock else ""
    warnings = [*written.warnings, *_loose_ends(graph)]
    if options.rows != "auto" and not written.nodes:
        warnings.append("the option rows is for a matrix, and does nothing to a table of arcs")
    return Reading(graph, f"{written.read_as}: {size}{unit}", tuple(warnings))


def _written(text: str, options: Options, max_arcs: int) -> Written:
    header = tables.find_header(text) if options.layout in ("auto", "arcs") else None
    if not header and options.layout != "arcs":
        # A decimal comma makes two numbers of one, and labels may be numbers too.
        _refuse_many(r"\d[\w./:+-]*", text, 4 * max_arcs, max_arcs)
        return matrices.read(pasted.sheet(text), options)
    if not header:
        sheet = pasted.sheet(text)
        return tables.by_place(sheet.rows, sheet.delimiter)
    delimiter, row = header
    mark = re.escape(delimiter)
    _refuse_many(rf"(?m)^(?! *#)(?=.*\d)(?:[^{mark}\n]*{mark}){{3}}", text, max_arcs, max_arcs)
    if not (fault := tables.fault(row)):
        return tables.by_name(text, delimiter, row)
    if options.layout == "arcs":
        return tables.by_place(split(text, delimiter), delimiter)
    raise ValueError(f"{fault}; it needs from,to,time,lag, or else {choose('layout', 'arcs')}")


def _refuse_many(pattern: str, text: str, most: int, max_arcs: int) -> None:
    """Counting in the text is much quicker than splitting it into cells."""
    if next(islice(re.finditer(pattern, text), most + TITLE_ROOM, None), None):
        raise ValueError(f"the network has more than the limit of {max_arcs:,} arcs")


def _count(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def _loose_ends(graph: EventGraph) -> list[str]:
    """The nodes that nothing leads to or nothing leaves, which is how a mistyped name shows."""
    warnings = []
    for words, joined in (
        ("nothing leads to", {arc.target for arc in graph.arcs}),
        ("nothing leaves", {arc.source for arc in graph.arcs}),
    ):
        loose = [node for node in graph.nodes if node not in joined]
        warnings += [f"{words} {node}" for node in loose[:MOST_NAMED]]
        if len(loose) > MOST_NAMED:
            warnings.append(f"{words} {_count(len(loose) - MOST_NAMED, 'other node')}")
    return warnings
