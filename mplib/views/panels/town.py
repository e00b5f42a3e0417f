"""Beyond the paper: buses, connections and delays in an invented town."""

from fractions import Fraction
from typing import Any

import mplib as mp
from mplib.algebra.extras.notation import tour
from mplib.algebra.extras.scheduling import Schedule
from mplib.buses import TOWN, Network

from ..controls import Choice, Number
from ..drawing.diagram.excerpt import excerpt
from ..drawing.markup import headline, number, parts, result
from ..model import Panel
from ..pens import svg
from ..pictures import graphs, schedules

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
    places = tuple(PLACES[name] for name in graph.names)
    return headline(facts) + svg.draw(graphs.network(graph, alt, places))


def lateness(delays: dict[str, tuple[Fraction, ...]]) -> str:
    count = sum(1 for row in delays.values() for minutes in row if minutes)
    return (
        f"<p><b>The delay</b> makes {result('late', count)} of the first {STEPS * len(delays)} "
        "departures late, by these minutes:</p>"
        + svg.draw(schedules.delays(delays, "Minutes late at each departure", 18))
    )


def timetable(plan: Schedule) -> str:
    for_scripts = "".join(
        result(f"slack-{arc.source}-{arc.target}".lower(), slack, "")
        for arc, slack in plan.slacks
        if arc.source != arc.target
    )
    return (
        f"<p><b>The timetable</b> repeats every {number(plan.headway)} minutes.</p>"
        + svg.draw(schedules.schedule(plan, ROUNDS))
        + f"<p><b>The slack</b> of each connection, in minutes:{for_scripts}</p>"
        + svg.draw(schedules.slacks(plan, with_loops=False))
    )


def draw(drop: str, late: str, delay: Fraction, margin: Fraction, **fleets: Any) -> str:
    routes = {name: (time, fleets[name.lower()]) for name, (time, _) in TOWN.routes.items()}
    network = Network(routes, TOWN.connections)
    if drop in DROPS:
        network = network.without(*DROPS[drop])
    plan = mp.schedule(network.graph, mp.eigenvalue(network.graph) + margin)
    delays = network.delays(late.title(), delay, STEPS, plan.headway)
    # The margin changes the last two parts, so its slider stands between them.
    return parts(bottleneck(network, plan), lateness(delays), timetable(plan))


PANEL = Panel(
    "town",
    "An invented town",
    (
        *(
            Number(name.lower(), f"Buses on {name}", "", str(buses), (1, 5, 1), 1, 100, "count")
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
