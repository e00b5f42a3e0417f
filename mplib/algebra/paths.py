"""Arcs, circuits and the components of a graph."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple


class Arc(NamedTuple):
    """x_target(k) ≥ time + x_source(k − lag)."""

    source: Any
    target: Any
    time: Any
    lag: Any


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
