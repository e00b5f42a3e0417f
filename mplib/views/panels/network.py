"""The reader's own network, from a table of arcs or a matrix."""

from collections.abc import Sequence

from mplib import files
from mplib.algebra.extras.notation import escape, readable, tour
from mplib.algebra.extras.scheduling import NO_CIRCUIT
from mplib.algebra.scalars import Scalar, is_eps
from mplib.files.options import choose
from mplib.files.text import NAME_THE_ENCODING

from ..controls import Choice, Text
from ..drawing.diagram.excerpt import excerpt
from ..drawing.markup import headline, number, parts, result, table, with_decimal
from ..model import Panel, Refusal
from ..pens import svg
from ..pictures import graphs

MOST_ARCS, MOST_NODES, MOST_TEXT = 2000, 500, 200_000
MOST_TIED = 40  # arcs listed of circuits that tie
AUTOMATIC = dict.fromkeys(files.CHOICES, "auto")


def in_decimals(value: Scalar) -> str:
    """33.5 as it was typed, and not 67/2. A fraction stays if it has no short decimal."""
    shown = readable(value).replace("-", "−")
    return with_decimal(value) if "≈" in shown or len(shown) > 15 else shown


def limit(value: Scalar) -> str:
    return "no limit" if value is None or is_eps(value) else in_decimals(value)


def tie_note(hops: Sequence[tuple[str, str]]) -> str:
    listed = ", ".join(f"{source} → {target}" for source, target in hops[:MOST_TIED])
    more = f", and {len(hops) - MOST_TIED} more" if len(hops) > MOST_TIED else ""
    return (
        "<p>Several circuits tie, so the eigenvalue falls only if all of them are shortened. "
        f"Their arcs: {escape(listed)}{more}.</p>"
    )


def in_our_words(message: str) -> str:
    """Advice on an option, as the panel's controls name it. They have no flags."""
    for choice in (control for control in PANEL.controls if isinstance(control, Choice)):
        for value, words in choice.options.items():
            message = message.replace(
                choose(choice.name, value), f"set {choice.label} to “{words}”"
            )
    return message.replace(NAME_THE_ENCODING, "")


def draw(arcs: str, layout: str = "auto", rows: str = "auto", decimal: str = "auto") -> str:
    try:
        reading = files.read(arcs, files.Options(layout, rows, decimal), MOST_ARCS, MOST_NODES)
    except ValueError as error:
        raise Refusal(in_our_words(str(error)), "arcs") from None
    plan = reading.schedule()
    circuit, critical = plan.critical_circuit, set(plan.critical_arcs)
    hops = [(arc.source, arc.target) for arc in plan.critical_arcs]
    is_tied = len(hops) > len(circuit)
    notes = [f"<p>Read as {escape(plan.read_as)}.</p>"]
    for words in map(in_our_words, plan.warnings):
        notes.append(f"<p><strong>Warning:</strong> {escape(words)}.</p>")
    if is_eps(plan.eigenvalue):
        notes.insert(0, f"<p>The eigenvalue is ε. {NO_CIRCUIT}</p>")
    alt = "The network, with its critical circuit heavy. The tables below list its nodes and arcs."
    in_short = f'<span class="ps-tour">{escape(tour(circuit, 6)) or "none"}</span>'
    facts = {
        "Eigenvalue": result("eigenvalue", plan.eigenvalue, in_decimals(plan.eigenvalue)),
        "Critical circuit": result("circuit", tour(circuit, None) or "none", in_short),
    }
    times = [
        [escape(node), in_decimals(time), limit(plan.cycle_times[node])]
        for node, time in plan.timetable.items()
    ]
    slacks = [
        [
            escape(f"{arc.source} → {arc.target}")
            + (" <small>critical</small>" if is_tied and arc in critical else ""),
            in_decimals(arc.time),
            number(arc.lag),
            limit(slack),
        ]
        for arc, slack in plan.slacks
    ]
    return parts(
        headline(facts)
        + (tie_note(hops) if is_tied else "")
        + "".join(notes)
        + svg.draw(graphs.network(excerpt(reading.graph, circuit, critical=critical), alt)),
        table("A regular timetable", ["Event", "First time", "Cycle time"], times)
        + table("How late each arc may run", ["Arc", "Time", "Lag", "Slack"], slacks),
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
        Choice(
            "layout",
            "Layout",
            "auto",
            {
                "auto": "as it seems",
                "arcs": "arcs, one to a row",
                "labelled": "labelled matrix",
                "unlabelled": "unlabelled matrix",
            },
        ),
        Choice(
            "rows",
            "Rows of a matrix",
            "auto",
            {"auto": "as its corner says", "to": "to: destinations", "from": "from: origins"},
        ),
        Choice(
            "decimal",
            "Decimal mark",
            "auto",
            {"auto": "as it seems", "point": "point: 2.5", "comma": "comma: 2,5"},
        ),
    ),
    draw,
    {
        "A matrix": {"arcs": "3,7\n2,4", **AUTOMATIC},
        "A deadlock": {"arcs": "from,to,time,lag\nbus,ferry,5,0\nferry,bus,10,0", **AUTOMATIC},
    },
    breaks=("layout",),
)
