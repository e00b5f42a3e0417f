"""Components, longest paths and the best circuit of a graph, in exact integer arithmetic."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from heapq import heappop, heappush
from typing import Any, NamedTuple


class Arc(NamedTuple):
    """x_target(k) ≥ time + x_source(k − lag)."""

    source: Any
    target: Any
    time: Any
    lag: Any


class Diverges(ValueError):
    """Longest paths do not exist, because these circuits gain on every lap."""

    def __init__(self, circuits: list[list[Arc]]) -> None:
        super().__init__("a circuit has positive weight")
        self.circuits = circuits


class Deadlock(ValueError):
    """A circuit with no lag takes time, so each of its events waits for itself."""

    def __init__(self, circuit: Sequence[Any]) -> None:
        super().__init__(circuit)
        self.circuit = circuit

    def __str__(self) -> str:
        return (
            f"deadlock: the circuit {tour(self.circuit)} has no lag and a positive time, "
            "so each event on it waits for itself"
        )


class PositiveCircuit(ValueError):
    """A matrix has no star, because this circuit gains on every lap."""

    def __init__(self, circuit: Sequence[int]) -> None:
        super().__init__(circuit)
        self.circuit = circuit

    def __str__(self) -> str:
        return f"the star diverges: the circuit {tour(self.circuit)} has positive weight"


def tour(nodes: Sequence[object], most: int | None = 12) -> str:
    """A circuit in words, closed, and with at most `most` nodes named."""
    names = [str(node) for node in nodes]
    if most and len(names) > most:
        names[most - 1 : -1] = ["…"]
    return " → ".join(names + names[:1])


def components(size: int, arcs: Iterable[Arc]) -> list[list[int]]:
    """The strongly connected components, upstream first (Kosaraju's algorithm)."""
    successors: list[list[int]] = [[] for _ in range(size)]
    predecessors: list[list[int]] = [[] for _ in range(size)]
    for source, target, _, _ in arcs:
        successors[source].append(target)
        predecessors[target].append(source)

    def finishing_order(root: int, neighbours: list[list[int]], seen: set[int]) -> list[int]:
        if root in seen:
            return []
        seen.add(root)
        finished, stack = [], [(root, iter(neighbours[root]))]
        while stack:
            for node in stack[-1][1]:
                if node not in seen:
                    seen.add(node)
                    stack.append((node, iter(neighbours[node])))
                    break
            else:
                finished.append(stack.pop()[0])
        return finished

    seen: set[int] = set()
    order = [node for root in range(size) for node in finishing_order(root, successors, seen)]
    seen = set()
    found = (finishing_order(root, predecessors, seen) for root in reversed(order))
    return [component for component in found if component]


def inner_arcs(parts: list[list[int]], arcs: Iterable[Arc]) -> list[list[Arc]]:
    """For each component, the arcs that start and end in it."""
    part_of = {node: index for index, part in enumerate(parts) for node in part}
    inner: list[list[Arc]] = [[] for _ in parts]
    for arc in arcs:
        if part_of[arc.source] == part_of[arc.target]:
            inner[part_of[arc.source]].append(arc)
    return inner


def longest_paths(
    nodes: Sequence[int], arcs: Iterable[Arc], rate: Fraction, start: dict[int, int]
) -> dict[int, int]:
    """The least x ≥ start with x_target ≥ x_source + time − rate·lag on every arc.

    Lengths are in units of 1/rate.denominator, and nodes out of reach are left out. This is
    Bellman–Ford, sweeping `nodes` back and forth so that a long chain takes one sweep.
    """
    p, q = rate.numerator, rate.denominator
    leaving: dict[int, list[tuple[int, int, Arc]]] = {node: [] for node in nodes}
    for arc in arcs:
        source, target, time, lag = arc
        leaving[source].append((target, time * q - p * lag, arc))
    length, changed, sweep = dict(start), set(start), list(nodes)
    entering: dict[int, Arc] = {}
    while changed:
        for node in sweep:
            if node in changed:
                changed.remove(node)
                here = length[node]
                for target, gain, arc in leaving[node]:
                    if target not in length or here + gain > length[target]:
                        length[target], entering[target] = here + gain, arc
                        changed.add(target)
        # Arcs that last improved each node can close up only round a positive circuit.
        if circuits := list(circuits_of(entering)):
            raise Diverges(circuits)
        sweep.reverse()
    return length


def all_longest_paths(size: int, arcs: list[Arc]) -> Iterator[list[Any]]:
    """From each node in turn, the greatest time to every node, or -inf. No circuit may gain.

    This is Johnson's algorithm. Against heights that keep every arc, an arc can only lose time,
    and so Dijkstra's search finds the paths that lose least.
    """
    height = longest_paths(range(size), arcs, Fraction(0), dict.fromkeys(range(size), 0))
    leaving: list[list[tuple[int, int]]] = [[] for _ in range(size)]
    for source, target, time, _ in arcs:
        leaving[source].append((height[target] - height[source] - time, target))
    never = 1 + sum(max(losses)[0] for losses in leaving if losses)
    for origin in range(size):
        lost = _least_losses(origin, leaving, never)
        yield [
            -math.inf if loss == never else height[node] - height[origin] - loss
            for node, loss in enumerate(lost)
        ]


def _least_losses(origin: int, leaving: list[list[tuple[int, int]]], never: int) -> list[int]:
    lost, queue = [never] * len(leaving), [(0, origin)]
    lost[origin] = 0
    while queue:
        here, node = heappop(queue)
        if here == lost[node]:
            for loss, target in leaving[node]:
                if here + loss < lost[target]:
                    lost[target] = here + loss
                    heappush(queue, (here + loss, target))
    return lost


def circuits_of(entering: dict[int, Arc]) -> Iterator[list[Arc]]:
    """The circuits made by one entering arc per node, each travelled from its lowest node."""
    walked_from: dict[int, int] = {}
    for first in entering:
        node, walk = first, []
        while node in entering and node not in walked_from:
            walked_from[node] = first
            walk.append(entering[node])
            node = walk[-1].source
        if walk and walked_from.get(node) == first:
            circuit = walk[walk.index(entering[node]) :][::-1]
            lowest = circuit.index(min(circuit))
            yield circuit[lowest:] + circuit[:lowest]


def ratio(circuit: list[Arc]) -> Fraction:
    lag = sum(arc.lag for arc in circuit)
    if lag == 0:
        raise Deadlock([arc.source for arc in circuit])
    return Fraction(sum(arc.time for arc in circuit), lag)


def best_circuit(nodes: Sequence[int], arcs: list[Arc]) -> list[Arc]:
    """A circuit of greatest time/lag, or [] if no circuit has a lag.

    Guess a ratio. If longest paths diverge at that rate, they do so round a better circuit, which
    is the next guess. If they exist, they prove that no circuit is better.
    """
    best: list[Arc] = []
    rate = Fraction(-1 - sum(abs(arc.time) for arc in arcs))
    while arcs:
        try:
            longest_paths(nodes, arcs, rate, dict.fromkeys(nodes, 0))
            break
        except Diverges as found:
            best = max(found.circuits, key=ratio)
            rate = ratio(best)
    return best
