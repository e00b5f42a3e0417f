"""Beyond the paper: any number of routes, each with a fleet of its own."""

from __future__ import annotations

from collections.abc import Mapping, Sized
from types import MappingProxyType

from mplib.algebra import EventGraph, schedule
from mplib.algebra.scalars import Scalar, Scalars, exact, is_symbolic, quoted, tidy, whole

from .routes import lap_time


def _is_pair(value: object) -> bool:
    return isinstance(value, Sized) and not isinstance(value, str) and len(value) == 2


class Network:
    """Routes that run at one common headway, and the connections between them.

    `routes` maps a name to ``(lap time, buses)``. `connections` maps ``(feeder, route)`` to a lag:
    departure k of the route waits for the feeder's departure k − lag to finish its lap. Any of
    the numbers may be sympy symbols.

    >>> from mplib import eigenvalue
    >>> pair = Network({"R1": (3, 1), "R2": (8, 4)}, {("R1", "R2"): 0, ("R2", "R1"): 3})
    >>> eigenvalue(pair.graph)
    Fraction(11, 3)
    """

    def __init__(
        self,
        routes: Mapping[str, tuple[Scalar, Scalar]],
        connections: Mapping[tuple[str, str], Scalar],
    ) -> None:
        if not (isinstance(routes, Mapping) and all(map(_is_pair, routes.values()))):
            raise ValueError(f"write routes as {{name: (lap time, buses)}}, not {quoted(routes)}")
        if not (isinstance(connections, Mapping) and all(map(_is_pair, connections))):
            raise ValueError(
                f"write connections as {{(feeder, route): lag}}, not {quoted(connections)}"
            )
        self.routes = MappingProxyType(
            {
                name: (
                    time if is_symbolic(time) else lap_time(time, f"the lap time of {name}"),
                    buses if is_symbolic(buses) else whole(buses, f"the fleet of {name}", least=1),
                )
                for name, (time, buses) in routes.items()
            }
        )
        self.connections = MappingProxyType(dict(connections))
        arcs = [(name, name, time, buses) for name, (time, buses) in self.routes.items()]
        for (feeder, route), lag in self.connections.items():
            arcs.append((feeder, self._known(route), self.routes[self._known(feeder)][0], lag))
        self.graph = EventGraph(arcs)
        """One event for each route: its departure."""

    def with_buses(self, route: str, extra: int = 1) -> Network:
        """The same network with more buses on one route."""
        time, buses = self.routes[self._known(route)]
        more = extra if is_symbolic(extra) else tidy(exact(extra, "the number of extra buses"))
        return Network({**self.routes, route: (time, buses + more)}, self.connections)

    def without(self, feeder: str, route: str) -> Network:
        """The same network, except that `route` no longer waits for `feeder`."""
        if (feeder, route) not in list(self.connections):
            raise ValueError(f"there is no connection from {quoted(feeder)} to {quoted(route)}")
        kept = {pair: lag for pair, lag in self.connections.items() if pair != (feeder, route)}
        return Network(self.routes, kept)

    def delays(
        self, route: str, delay: Scalar, steps: int, headway: Scalar = None
    ) -> dict[str, Scalars]:
        """How late each route's departures are, after departure 0 of `route` leaves `delay` late.

        The timetable is that of `schedule`, at the given headway, and no bus leaves early.
        Buses do not overtake: a departure waits for the one before it on its route.

        >>> [int(late) for late in TOWN.delays("Campus", 30, steps=4, headway=21)["Campus"]]
        [30, 9, 28, 7]
        """
        plan = schedule(self.graph, headway)
        late = {(self._known(route), 0): exact(delay, "the delay")}
        if late[route, 0] < 0:
            raise ValueError(f"the delay cannot be negative, and it is {delay}")

        def due(name: str, k: int) -> Scalar:
            return tidy(plan.timetable[name] + k * plan.headway)

        in_order = EventGraph([*self.graph.arcs, *((name, name, 0, 1) for name in self.routes)])
        ran = in_order.simulate(steps, lambda name, k: due(name, k) + late.get((name, k), 0))
        return {name: tuple(x - due(name, k) for k, x in enumerate(ran[name])) for name in ran}

    def _known(self, route: str) -> str:
        if route not in list(self.routes):  # a list, so that an unhashable name is no crash
            known = ", ".join(map(str, self.routes))
            raise ValueError(f"there is no route {quoted(route)}, only {known}")
        return route

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Network):
            return NotImplemented
        return (self.routes, self.connections) == (other.routes, other.connections)

    def __hash__(self) -> int:
        return hash((frozenset(self.routes.items()), frozenset(self.connections.items())))

    def __reduce__(self) -> tuple[type[Network], tuple[object, ...]]:
        return Network, (dict(self.routes), dict(self.connections))

    def __repr__(self) -> str:
        return f"Network({dict(self.routes)}, {dict(self.connections)})"


TOWN = Network(
    {
        "Market": (30, 2),
        "Harbour": (45, 3),
        "Hospital": (33, 2),
        "Campus": (40, 2),
        "Hill": (16, 1),
    },
    {
        ("Market", "Harbour"): 2,
        ("Harbour", "Hospital"): 2,
        ("Hospital", "Market"): 2,
        ("Market", "Campus"): 2,
        ("Campus", "Market"): 2,
        ("Market", "Hill"): 2,
        ("Hill", "Market"): 1,
    },
)
"""An invented town of five routes, with times in minutes."""
