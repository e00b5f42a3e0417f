"""Beyond the paper: buses, connections and delays in an invented town."""

from fractions import Fraction
from typing import Any

import mplib as mp
from mplib.algebra.paths import tour
from mplib.algebra.scheduling import Schedule
from mplib.buses import TOWN, Network

from ..controls import Choice, Number
from ..drawing.chart import Chart
from ..drawing.diagram.excerpt import brief, excerpt
from ..drawing.diagram.svg import picture
from ..drawing.markup import headline, number, parts, result, short
from ..model import Panel

STEPS, ROUNDS = 12, 3
# The routes stay where they are when a connection is dropped.
PLACES = {
    "Market": 0j,
    "Harbour": -128 + 56j,
    "Hospital": -128 - 56j,
    "Campus": 128 - 56j,
    "Hill": 128 + 56j,
}
DROPS = {f"{feeder}-{route}".lower(): (feeder, route) for feeder, route in TOWN.connections}


def bottleneck(network: Network, plan: Schedule) -> str:
    circuit = plan.critical_circuit
    words = f"the {circuit[0]} fleet" if len(circuit) == 1 else tour(circuit)
    facts = {
        "Best headway": result("headway", plan.eigenvalue),
        "Bottleneck": result("bottleneck", tour(circuit), f'<span class="ps-tour">{words}</span>'),
    }
    graph = excerpt(network.graph, circuit)
    alt = f"The town's routes. The bottleneck is {tour(circuit)}."
    return headline(facts) + picture(graph, alt, tuple(PLACES[name] for name in graph.names))


def lateness(delays: dict[str, tuple[Fraction, ...]], delay: Fraction) -> str:
    alt = "; ".join(f"{name}: {', '.join(map(short, row))}" for name, row in delays.items())
    chart = Chart(f"Minutes late at each departure. {alt}.", -0.5, STEPS - 0.5)
    for i, (name, row) in enumerate(delays.items()):
        y = 38 * i + 36
        chart.label(-0.5, y - 6, name, "ink", side=-12)
        chart.line(-0.5, y, STEPS, y)
        for k, late in enumerate(row):
            if late:
                height = round(2 + 16 * float(late / delay), 1)
                chart.bar(k - 0.35, k + 0.35, y - height / 2, "hold", height)
                chart.label(k, y - height - 8, short(late, 4), "ink")
    for k in range(0, STEPS, 2):
        chart.label(k, 38 * len(delays) + 10, str(k))
    count = sum(1 for row in delays.values() for minutes in row if minutes)
    return (
        f"<p><b>The delay</b> makes {result('late', count)} of the first {STEPS * len(delays)} "
        f"departures late. Minutes late, for departures 0 to {STEPS - 1} of each route:</p>"
        f'<div class="ps-named">{chart.svg(38 * len(delays) + 22)}</div>'
    )


def timetable(plan: Schedule) -> str:
    firsts = ", ".join(f"{name} at {brief(time)}" for name, time in plan.timetable.items())
    end = max(plan.timetable.values()) + (ROUNDS - 1) * plan.headway
    chart = Chart(f"The first departures: {firsts}.", 0, end)
    for i, (name, first) in enumerate(plan.timetable.items()):
        y = 32 * i + 24
        chart.label(0, y, name, "ink", side=-12)
        chart.line(0, y, end, y)
        for k in range(ROUNDS):
            time = first + k * plan.headway
            chart.dot(time, y, "ink" if k == 0 else "soft")
            chart.label(time, y - 13, brief(time), "ink heavy" if k == 0 else "soft")
    return (
        f"<p><b>The timetable</b> repeats every {number(plan.headway)} minutes.</p>"
        f'<div class="ps-named">{chart.svg(32 * len(plan.timetable) + 4)}</div>'
    )


def slacks(plan: Schedule) -> str:
    spare = {(s, t): slack for (s, t, _, _), slack in plan.slacks if s != t}
    most = max(spare.values()) or 1
    rows = "".join(
        f'<span>{feeder} → {route}</span><div><i style="--share:{float(slack / most):.3f}"></i>'
        f"{result(f'slack-{feeder}-{route}'.lower(), slack, brief(slack))}</div>"
        for (feeder, route), slack in spare.items()
    )
    return (
        f'<p><b>The slack</b> of each connection, in minutes:</p><div class="ps-bars">{rows}</div>'
    )


def draw(drop: str, late: str, delay: Fraction, margin: Fraction, **fleets: Any) -> str:
    routes = {name: (time, fleets[name.lower()]) for name, (time, _) in TOWN.routes.items()}
    network = Network(routes, TOWN.connections)
    if drop in DROPS:
        network = network.without(*DROPS[drop])
    plan = mp.schedule(network.graph, mp.eigenvalue(network.graph) + margin)
    delays = network.delays(late.title(), delay, STEPS, plan.headway)
    # The margin changes the last two parts, so its slider stands between them.
    return parts(bottleneck(network, plan), lateness(delays, delay), timetable(plan) + slacks(plan))


PANEL = Panel(
    "town",
    "An invented town",
    (
        *(
            Number(name.lower(), f"Buses on {name}", "", str(buses), (1, 5, 1), 1, 100, True)
            for name, (_, buses) in TOWN.routes.items()
        ),
        Choice(
            "drop",
            "Drop a connection",
            "none",
            {"none": "Keep them all"} | {key: " → ".join(pair) for key, pair in DROPS.items()},
        ),
        Choice("late", "The late route", "campus", {name.lower(): name for name in TOWN.routes}),
        Number("delay", "Delay", "minutes, at departure 0", "8", (0, 30, 1), most=1000),
        Number("margin", "Margin", "added to the headway", "1", (0, 5, 0.5), most=1000),
    ),
    draw,
    breaks=("late", "margin"),
)
