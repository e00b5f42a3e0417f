"""The reader's own network, from a table of arcs or a matrix."""

from html import escape

import mplib as mp
from mplib import files
from mplib.algebra.paths import tour

from ..controls import Text
from ..drawing.diagram.excerpt import excerpt
from ..drawing.diagram.svg import picture
from ..drawing.markup import headline, number, result, table, with_decimal
from ..model import Panel

MOST_ARCS, MOST_NODES, MOST_TEXT = 2000, 500, 200_000


def draw(arcs: str) -> str:
    graph = files.parse(arcs, MOST_ARCS, MOST_NODES)
    plan = mp.schedule(graph)
    circuit = plan.critical_circuit
    alt = "The network, with its critical circuit heavy. The tables below list its nodes and arcs."
    in_short = f'<span class="ps-tour">{escape(tour(circuit, 6)) or "none"}</span>'
    facts = {
        "Eigenvalue": result("eigenvalue", plan.eigenvalue),
        "Critical circuit": result("circuit", tour(circuit, None) or "none", in_short),
    }
    times = [
        [escape(node), with_decimal(time), number(plan.cycle_times[node])]
        for node, time in plan.timetable.items()
    ]
    slacks = [
        [
            escape(f"{arc.source} → {arc.target}"),
            number(arc.time),
            number(arc.lag),
            "no limit" if slack is None else with_decimal(slack),
        ]
        for arc, slack in plan.slacks
    ]
    return (
        headline(facts)
        + picture(excerpt(graph, circuit), alt)
        + table("A regular timetable", ["Event", "First time", "Cycle time"], times)
        + table("How late each arc may run", ["Arc", "Time", "Lag", "Slack"], slacks)
    )


PANEL = Panel(
    "network",
    "Your own network",
    (
        Text(
            "arcs",
            "A table with the columns from, to, time and lag, or a square matrix",
            files.SAMPLE.read_text(encoding="utf-8").strip(),
            rows=8,
            most=MOST_TEXT,
            takes_file=True,
        ),
    ),
    draw,
    {
        "A matrix": {"arcs": "3,7\n2,4"},
        "A deadlock": {"arcs": "from,to,time,lag\nbus,ferry,5,0\nferry,bus,10,0"},
    },
)
