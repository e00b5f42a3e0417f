"""Section 2: a small matrix, its graph and its spectrum."""

import re

import mplib as mp
from mplib.algebra.extras.notation import escape, tour
from mplib.algebra.graph import as_graph
from mplib.algebra.scalars import text
from mplib.files.reading import read_matrix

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
    too_large = ValueError(f"the panel draws matrices up to {MOST_ROWS}×{MOST_ROWS}")
    try:
        graph, read_as, warnings = read_matrix(typed)
    except ValueError as error:
        is_wide = re.search(rf"(?:\d[ ,]+-?){{{MOST_ROWS + 1}}}", typed)
        # The cause comes first. Any advice after it is on options, which this panel lacks.
        refusal = ValueError(f"{error.args[0]}. A matrix is typed as in 3 7; 2 4")
        raise too_large if is_wide else refusal from None
    if len(graph.nodes) > MOST_ROWS:
        raise too_large
    times = {(arc.target, arc.source): arc.time for arc in graph.arcs}
    for (i, j), time in times.items():
        if abs(time) > MOST_TIME:
            raise ValueError(
                f"entry ({i}, {j}) is too large for this panel, whose limit is {MOST_TIME:,}"
            )
        if time.denominator > 10**MOST_CHARACTERS:
            raise ValueError(f"entry ({i}, {j}) has too many digits")
    notes = [f"Read as {read_as}."] if read_as else []
    notes += [f"Warning: {words}." for words in warnings]
    if any(node != str(i) for i, node in enumerate(graph.nodes, 1)):
        notes.append("Its nodes are numbered here, in that order.")
    return mp.Matrix([[times.get((i, j)) for j in graph.nodes] for i in graph.nodes]), notes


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
    if not circuit:
        note += " The eigenvalue ε means that no arcs form a circuit, so nothing sets a pace."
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
