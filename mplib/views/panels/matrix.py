"""Section 2: a small matrix, its graph and its spectrum."""

from html import escape

import mplib as mp
from mplib.algebra.graph import as_graph
from mplib.algebra.paths import tour
from mplib.algebra.scalars import Scalar, quoted, text
from mplib.files import Options, foreign, matrices, pasted
from mplib.files.entries import Numbers
from mplib.files.text import cleaned

from ..controls import MOST_CHARACTERS, Text
from ..drawing.diagram.excerpt import excerpt
from ..drawing.markup import headline, number, result, short
from ..model import Panel
from ..pens import svg
from ..pictures import graphs
from .network import tie_note

MOST_ROWS = 4
MOST_TIME = 10**9


def read(typed: str) -> tuple[mp.Matrix, list[str]]:
    """The matrix, and how it was read if that is not plain to see."""
    try:
        return _read(cleaned(typed))
    except ValueError as error:
        # The panel has no options and takes no table of arcs, so advice on those is left out.
        cause, *advice = str(error).split("; ")
        fitting = [words for words in advice if "(--" not in words and "from,to" not in words]
        raise ValueError("; ".join([cause, *fitting])) from None


def _read(typed: str) -> tuple[mp.Matrix, list[str]]:
    rows = pasted.typed(typed)
    # Typed here, a comma or a semicolon always parts entries, whatever it might mean in a file.
    is_plain = pasted.is_square(rows)
    too_large = ValueError(f"the panel draws matrices up to {MOST_ROWS}×{MOST_ROWS}")
    try:
        sheet = pasted.Sheet(rows, is_code=True) if is_plain else pasted.sheet(typed)
        written = matrices.read(sheet, Options())
    except ValueError:
        if pasted.are_entries(rows) and any(len(row.cells) > MOST_ROWS for row in rows):
            raise too_large from None
        foreign.refuse_text(typed)
        raise
    if len(nodes := written.nodes) > MOST_ROWS:
        raise too_large
    entries = list(written.entries)
    numbers = Numbers((entry.time for entry in entries), written.delimiter)
    times = [[mp.EPS] * len(nodes) for _ in nodes]
    for entry in entries:
        i, j = nodes.index(entry.target), nodes.index(entry.source)
        times[i][j] = _bounded(numbers, entry.time, f"entry ({i + 1}, {j + 1})")
    notes = [] if is_plain else [f"Read as {written.read_as}."]
    notes += [f"Warning: {words.partition('; ')[0]}." for words in written.warnings if not is_plain]
    if nodes != [str(i + 1) for i in range(len(nodes))]:
        notes.append("Its nodes are numbered here, in that order.")
    if numbers.clock:
        notes.append("Clock times are in minutes.")
    return mp.Matrix(times), notes


def _bounded(numbers: Numbers, cell: str, name: str) -> Scalar:
    time = numbers.time(cell, name)
    if time is not None and abs(time) > MOST_TIME:
        raise ValueError(f"{name} is too large for this panel, whose limit is {MOST_TIME:,}")
    if time is not None and time.denominator > 10**MOST_CHARACTERS:
        raise ValueError(f"{name} has too many digits: {quoted(cell)}")
    return time


def draw(a: str) -> str:
    matrix, notes = read(a)
    circuit, critical = mp.critical_circuit(matrix), mp.critical_arcs(matrix)
    hops = [(str(source + 1), str(target + 1)) for source, target, _, _ in critical]
    graph = excerpt(
        as_graph(matrix), circuit, lambda node: str(node + 1), lambda x: short(x, 6), critical
    )
    vector, *others = mp.eigenvectors(matrix)
    shown = f"({', '.join(map(number, vector))})"
    facts = {
        "Eigenvalue λ": result("eigenvalue", mp.eigenvalue(matrix)),
        "Critical circuit": result("circuit", tour([node + 1 for node in circuit]) or "none"),
        "An eigenvector": result("eigenvector", " ".join(map(text, vector)), shown),
    }
    if mp.is_irreducible(matrix):
        facts["Cyclicity"] = result("cyclicity", mp.cyclicity(matrix))
        facts["Transient"] = result("transient", mp.transient(matrix))
        note = "Every node can reach every other: the matrix is irreducible."
    else:
        values = ", ".join(map(number, mp.spectrum(matrix))) or "none"
        note = (
            "Some node cannot reach another, so the matrix is reducible, and Theorem 3 promises "
            f"no cyclicity or transient. Finite eigenvalues: {values}."
        )
    if others:
        note += f" The largest eigenvalue has {len(others) + 1} independent eigenvectors."
    alt = f"The precedence graph. Its arcs: {graph.describe() or 'none'}."
    ties = tie_note(hops) if len(hops) > len(circuit) else ""
    reading = f"<p>{escape(' '.join(notes))}</p>" if notes else ""
    return f"{svg.draw(graphs.network(graph, alt))}{headline(facts)}{ties}<p>{note}</p>{reading}"


PANEL = Panel(
    "matrix",
    "A matrix and its graph",
    (Text("a", "The matrix, one row to a line. Type ε or a dot for no arc.", "3 7\n2 4", 4, 1000),),
    draw,
    {
        "A circuit of three": {"a": "5 6 ε\n-2 -7 7\n6 ε ε"},
        "Slow to settle": {"a": "0 -1000000\n0 -1"},
        "Reducible": {"a": "1 1\nε 2"},
        "Four nodes": {"a": "1 ε 2 9\n4 2 ε ε\nε 5 3 1\n0 ε 3 ε"},
    },
)
