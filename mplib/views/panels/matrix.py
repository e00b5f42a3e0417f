"""Section 2: a small matrix, its graph and its spectrum."""

import re

import mplib as mp
from mplib.algebra.graph import as_graph
from mplib.algebra.paths import tour
from mplib.algebra.scalars import is_eps, scalar, text

from ..controls import Text, bounded
from ..drawing.diagram.excerpt import excerpt
from ..drawing.diagram.svg import picture
from ..drawing.markup import headline, number, result, short
from ..model import Panel

MOST_ROWS = 4


def read(typed: str) -> mp.Matrix:
    lines = re.split(r"[\n;]|\]\s*,", typed)
    rows = [cells for line in lines if (cells := re.findall(r"[^\s,\[\]]+", line))]
    if len(rows) > MOST_ROWS or any(len(row) > MOST_ROWS for row in rows):
        raise ValueError(f"the panel draws matrices up to {MOST_ROWS}×{MOST_ROWS}")

    def entry(cell: str, name: str) -> object:
        is_absent = cell in ".-" or is_eps(scalar(cell, name))
        return mp.EPS if is_absent else bounded(cell, name, 10**9)

    return mp.Matrix(
        [entry(cell, f"entry ({i}, {j})") for j, cell in enumerate(row, 1)]
        for i, row in enumerate(rows, 1)
    )


def draw(a: str) -> str:
    matrix = read(a)
    circuit = mp.critical_circuit(matrix)
    graph = excerpt(as_graph(matrix), circuit, lambda node: str(node + 1), lambda x: short(x, 6))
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
    return f"{picture(graph, alt)}{headline(facts)}<p>{note}</p>"


PANEL = Panel(
    "matrix",
    "A matrix and its graph",
    (Text("a", "The matrix, one row to a line. Type ε or a dot for no arc.", "3 7\n2 4", 4, 500),),
    draw,
    {
        "A circuit of three": {"a": "5 6 ε\n-2 -7 7\n6 ε ε"},
        "Slow to settle": {"a": "0 -1000000\n0 -1"},
        "Reducible": {"a": "1 1\nε 2"},
        "Four nodes": {"a": "1 ε 2 9\n4 2 ε ε\nε 5 3 1\n0 ε 3 ε"},
    },
)
