"""Longest paths and the best circuit of a graph, in exact integer arithmetic."""

import math
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from heapq import heappop, heappush
from typing import Any

from ..paths import Arc, Deadlock

MOST_SWEEPS = 12
Leaving = dict[int, list[Arc]]


class Diverges(ValueError):
    """Longest paths do not exist, because these circuits gain on every lap."""

    def __init__(self, circuits: list[list[Arc]]) -> None:
        super().__init__("a circuit has positive weight")
        self.circuits = circuits


def _leaving(nodes: Sequence[int], arcs: Iterable[Arc]) -> Leaving:
    leaving: Leaving = {node: [] for node in nodes}
    for arc in arcs:
        leaving[arc.source].append(arc)
    return leaving


def heights(leaving: Leaving, rate: Fraction) -> dict[int, int]:
    """The least x ≥ 0 with x_target ≥ x_source + time − rate·lag on every arc.

    It is in units of 1/rate.denominator. This is Bellman–Ford, sweeping the nodes back and forth
    so that a long chain takes one sweep. If paths wind too much for that, `_finish` takes over.
    """
    p, q = rate.numerator, rate.denominator
    height, changed, sweep = dict.fromkeys(leaving, 0), set(leaving), list(leaving)
    entering: dict[int, Arc] = {}
    for _ in range(MOST_SWEEPS):
        for node in sweep:
            if node in changed:
                changed.remove(node)
                here = height[node]
                for arc in leaving[node]:
                    _, target, time, lag = arc
                    if (there := here + time * q - p * lag) > height[target]:
                        height[target], entering[target] = there, arc
                        changed.add(target)
        # Arcs that last improved each node can close up only round a positive circuit.
        if circuits := list(circuits_of(entering)):
            raise Diverges(circuits)
        if not changed:
            return height
        sweep.reverse()
    _finish(leaving, rate, height, changed)
    return height


def _finish(leaving: Leaving, rate: Fraction, height: dict[int, Any], changed: set[int]) -> None:
    """Bellman–Ford with Tarjan's tree of paths, which keeps a long line from taking O(n²).

    When a node rises, all that hang from it are bound to rise too, so they leave the queue.
    """
    p, q = rate.numerator, rate.denominator
    queue = deque(sorted(changed))
    circuits: list[list[Arc]] = []
    entering: dict[int, Arc] = {}
    children: dict[int, set[int]] = defaultdict(set)
    while queue:
        if (node := queue.popleft()) not in changed:
            continue
        changed.remove(node)
        for arc in leaving[node]:
            _, target, time, lag = arc
            if (there := height[node] + time * q - p * lag) <= height[target]:
                continue
            if target in entering:
                children[entering[target].source].discard(target)
            below = [target]
            for each in below:
                below += children.pop(each, ())
            changed.difference_update(below)
            entering[target] = arc
            if node in below:
                circuits += circuits_of({each: entering[each] for each in below})
                # Out of reach for good, so that the search for other circuits comes to an end.
                height.update((step.source, math.inf) for step in circuits[-1])
                break
            height[target] = there
            children[node].add(target)
            changed.add(target)
            queue.append(target)
    if circuits:
        raise Diverges(circuits)


class Search:
    """Longest paths at one rate, from any origins, in O(m log n) each (Johnson's method).

    Against heights that keep every arc, an arc can only lose time. So Dijkstra's search applies,
    and finds the paths that lose least. Lengths are in units of 1/rate.denominator.
    """

    def __init__(self, nodes: Sequence[int], arcs: list[Arc], rate: Fraction) -> None:
        p, q = rate.numerator, rate.denominator
        self.height = height = heights(_leaving(nodes, arcs), rate)
        self.losses = [height[t] - height[s] - time * q + p * lag for s, t, time, lag in arcs]
        self.leaving: list[list[tuple[int, int]]] = [[] for _ in nodes]
        for arc, loss in zip(arcs, self.losses, strict=True):
            self.leaving[arc.source].append((arc.target, loss))
        self.never = 1 + max(height.values(), default=0) + sum(self.losses)

    def lengths(self, origins: Iterable[int]) -> list[int | None]:
        """For each node, the longest path from any of the origins; None if there is none."""
        lost = [self.never] * len(self.leaving)
        queue = sorted((self.height[origin], origin) for origin in origins)
        for loss, origin in queue:
            lost[origin] = loss
        while queue:
            here, node = heappop(queue)
            if here == lost[node]:
                for target, loss in self.leaving[node]:
                    if here + loss < lost[target]:
                        lost[target] = here + loss
                        heappush(queue, (here + loss, target))
        return [None if x == self.never else self.height[i] - x for i, x in enumerate(lost)]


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
    if not arcs:
        return []
    best: list[Arc] = []
    leaving = _leaving(nodes, arcs)
    rate = Fraction(-1 - sum(abs(arc.time) for arc in arcs))
    while True:
        try:
            heights(leaving, rate)
            return best
        except Diverges as found:
            best = max(found.circuits, key=ratio)
            rate = ratio(best)
