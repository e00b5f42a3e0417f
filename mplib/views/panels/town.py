"""Beyond the paper: buses, connections and delays in an invented town."""

from fractions import Fraction
from typing import Any

import mplib as mp
from mplib.algebra.paths import tour
from mplib.buses import TOWN, Network

from ..controls import Choice, Number
from ..drawing import diagram
from ..drawing.chart import Chart
from ..drawing.markup import headline, number, result, short, table
from ..model import Panel

STEPS = 12
PLACES = {
    "Market": 0j,
    "Harbour": -112 + 68j,
    "Hospital": -112 - 68j,
    "Campus": 112 - 68j,
    "Hill": 112 + 68j,
}
LOOPS = {name: 1j if place.imag >= 0 else -1j for name, place in PLACES.items()}
DROPS = {f"{feeder}-{route}".lower(): (feeder, route) for feeder, route in TOWN.connections}


def graph(network: Network, circuit: tuple[str, ...]) -> str:
    arcs = [(arc.source, arc.target, f"{arc.time}, {arc.lag}") for arc in network.graph.arcs]
    drawn = diagram.arrows(PLACES, arcs, diagram.hops(circuit), 31, LOOPS)
    return diagram.svg(f"The town's routes. The bottleneck is {tour(circuit)}.", PLACES, drawn, 31)


def lateness(delays: dict[str, tuple[Fraction, ...]], delay: Fraction) -> str:
    alt = "; ".join(f"{name}: {', '.join(map(short, row))}" for name, row in delays.items())
    chart = Chart(f"Minutes late at each departure. {alt}.", -0.5, STEPS - 0.5)
    for i, (name, row) in enumerate(delays.items()):
        y = 58 * i + 52
        chart.label(-0.5, y - 43, name, "ink heavy", side=1)
        chart.line(-0.5, y, STEPS, y)
        for k, late in enumerate(row):
            if late:
                height = round(2 + 16 * float(late / delay), 1)
                chart.bar(k - 0.35, k + 0.35, y - height / 2, "hold", height)
                chart.label(k, y - 26, short(late, 4), "ink")
    for k in range(STEPS):
        chart.label(k, 58 * len(delays) + 6, str(k))
    return chart.svg(58 * len(delays) + 16)


def draw(drop: str, late: str, delay: Fraction, margin: Fraction, **fleets: Any) -> str:
    routes = {name: (time, fleets[name.lower()]) for name, (time, _) in TOWN.routes.items()}
    network = Network(routes, TOWN.connections)
    network = network.without(*DROPS[drop]) if drop in DROPS else network
    best = mp.eigenvalue(network.graph)
    plan = mp.schedule(network.graph, best + margin)
    delays = network.delays(late.title(), delay, STEPS, plan.headway)
    count = sum(map(bool, (minutes for row in delays.values() for minutes in row)))
    first, *others = plan.critical_circuit
    fleet = None if others else f"the {first} fleet"
    facts = {
        "Best headway": result("headway", best),
        "Bottleneck": result("bottleneck", tour(plan.critical_circuit), fleet),
    }
    slacks = [
        [f"{arc.source} → {arc.target}", result(f"slack-{arc.source}-{arc.target}".lower(), slack)]
        for arc, slack in plan.slacks
        if arc.source != arc.target
    ]
    times = ", ".join(f"{name} at {number(time)}" for name, time in plan.timetable.items())
    return (
        headline(facts)
        + graph(network, plan.critical_circuit)
        + "<p>Each arrow shows its time and its lag. The bottleneck is drawn heavy.</p>"
        + f"<p><b>The delay</b> makes {result('late', count)} of the first {STEPS * len(delays)} "
        f"departures late. Minutes late, for departures 0 to {STEPS - 1} of each route:</p>"
        + lateness(delays, delay)
        + f"<p><b>The timetable</b> repeats every {number(plan.headway)}: {times}.</p>"
        + table("Minutes to spare", ["Connection", "Slack"], slacks)
    )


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
)
