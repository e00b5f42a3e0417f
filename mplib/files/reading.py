"""From text to an event graph, with a word on how it was read and on what looks like a slip."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from math import inf
from typing import NamedTuple

from ..algebra import EventGraph
from ..algebra.extras.notation import several
from ..algebra.extras.scheduling import Schedule, schedule
from ..algebra.scalars import quoted
from . import evidence, foreign, headings, matrices, pasted, tables
from .entries import Numbers, Sheet, Written, arcs
from .options import MAX_ARCS, MAX_NODES, Doubt, Options
from .text import GUESSED, OTHER_ENCODING, cleaned, split, versions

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
    plain, refusals = cleaned(text.replace(GUESSED, "")), []
    for version, unit, count in versions(plain):
        try:
            written = _written(version, options, max_arcs)
            graph, read_as = _graph(written, options.decimal, max_arcs, max_nodes)
            if not unit or count == len(graph.arcs):  # every time has the unit, or none has
                break
        except ValueError as error:
            refusals.append(error)
    else:
        raise refusals[0]
    read_as += unit and f"; times in {unit}"
    if options.rows != "auto" and not written.nodes:
        written.warnings.append(Doubt("the option rows is for a matrix, and does nothing to arcs"))
    if GUESSED in text and (accented := [node for node in graph.nodes if not node.isascii()]):
        advice = f"if a name such as {quoted(accented[0])} is wrong, {OTHER_ENCODING}"
        written.warnings.append(Doubt(GUESSED.strip("\n# "), advice))
    return Reading(graph, read_as, (*map(str, written.warnings), *_loose_ends(graph)))


def read_matrix(text: str) -> Reading:
    """A matrix from a box that has no options. Nothing is said of one that is plain to see."""
    # Typed in a box, a comma or a semicolon parts entries, whatever it might mean in a file.
    if is_typed := pasted.is_square(rows := pasted.typed(text := cleaned(text))):
        written = matrices.read(Sheet(rows, is_code=True), Options())
    elif not (written := _written(text, Options(), MAX_ARCS)).nodes:
        raise ValueError("this is a table of arcs, and not a matrix")
    graph, read_as = _graph(written, "auto", MAX_ARCS, MAX_NODES)
    if is_typed and not re.search(r"\be\b|:", text):  # an e or a clock time needs a word
        return Reading(graph, "", ())
    return Reading(graph, read_as, tuple(doubt.args[0] for doubt in written.warnings))


def _written(text: str, options: Options, max_arcs: int) -> Written:
    _limit(text.count("\n") // 4, max_arcs, "arcs")
    found = tables.find_header(text) if options.layout in ("auto", "arcs") else None
    _limit(_rough_count(text, found[0] if found else None, max_arcs), max_arcs, "arcs")
    sheet = Sheet([])
    try:
        sheet = Sheet(list(split(text, found[0])), found[0]) if found else pasted.sheet(text)
        if found or options.layout == "arcs":
            header = found[1] if found else headings.head(sheet.rows, 3)[0]
            return tables.read(sheet, header, is_asked=options.layout == "arcs")
        try:
            return matrices.read(sheet, options)
        except ValueError:  # a matrix comes first, since its stops may be called Start and End
            if options.layout == "auto" and not sheet.is_code and (table := evidence.table(sheet)):
                return table
            raise
    except ValueError as error:
        foreign.refuse(text[:2000], foreign.PATTERNS)
        foreign.refuse_sheet(sheet.rows[: evidence.SAMPLE])
        advice = [evidence.advice(sheet)] if isinstance(error, Doubt) else []
        raise Doubt(*error.args, *advice) from None


def _graph(written: Written, decimal: str, max_arcs: int, max_nodes: int) -> tuple[EventGraph, str]:
    """The graph, and a line on how it was read."""
    entries = list(islice(written.entries, max_arcs + 1))
    _limit(len(entries), max_arcs, "arcs")
    if not entries and not written.nodes:
        raise ValueError("the table has a header but no arcs")
    nodes = {*written.nodes, *(e.source for e in entries), *(e.target for e in entries)}
    _limit(len(nodes), max_nodes, "nodes")
    numbers = Numbers((entry.time for entry in entries), written.delimiter, decimal)
    graph = EventGraph(arcs(entries, numbers), written.nodes)
    ends = dict.fromkeys(graph.nodes[-2:] + graph.nodes[:1])
    if totals := next(filter(partial(evidence.holds_totals, graph), ends), None):
        cause = f"{quoted(totals)} is read as a node, but its times may be sums of the others"
        written.warnings.append(Doubt(cause, "if it holds totals, delete it"))
    if not written.nodes and (early := next((a for a in graph.arcs if -inf < a.time < 0), None)):
        cause = f"the time from {early.source} to {early.target} is negative"
        written.warnings.append(Doubt(cause, "if it is a running time, mend it"))
    size = f"{several(len(graph.arcs), 'arc')} on {several(len(graph.nodes), 'node')}"
    unit = "; clock times (h:mm or h:mm:ss) in minutes" if numbers.clock else ""
    return graph, f"{written.read_as}: {size}{unit}"


def _rough_count(text: str, delimiter: str | None, most: int) -> int:
    """A count that is never above the number of arcs, and much quicker than splitting the text."""
    rows = rf"(?m)^(?! *#)(?=.*\d)(?:[^{delimiter}\n]*[{delimiter}]){{3}}"
    # A decimal comma makes two numbers of one entry, and labels may be numbers too.
    pattern, to_an_arc = (rows, 1) if delimiter else (r"\d[\w./:+-]*", 4)
    found = islice(re.finditer(pattern, text), TITLE_ROOM, TITLE_ROOM + (most + 1) * to_an_arc)
    return sum(1 for _ in found) // to_an_arc


def _limit(count: int, most: int, nouns: str) -> None:
    if count > most:
        raise ValueError(f"the network has more than the limit of {most:,} {nouns}")


def _loose_ends(graph: EventGraph) -> Iterator[str]:
    """The nodes that nothing leads to or nothing leaves, which is how a mistyped name shows."""
    sources, targets = {arc.source for arc in graph.arcs}, {arc.target for arc in graph.arcs}
    for words, joined in (("nothing leads to", targets), ("nothing leaves", sources)):
        loose = [node for node in graph.nodes if node not in joined]
        yield from (f"{words} {node}" for node in loose[:MOST_NAMED])
        if len(loose) > MOST_NAMED:
            yield f"{words} {several(len(loose) - MOST_NAMED, 'other node')}"
