"""The searches behind the eigenvalue: for slow circuits, for timetables, and for components.

One idea serves for the first two. Suppose that every event repeats every h minutes, its *headway*.
Then an arc asks that x_target ≥ x_source + time − h·lag, so call time − h·lag its *length*. The
earliest timetable that keeps every arc is made of the longest paths. And a circuit has a positive
length just when its mean, time over lag, is above h. Longest paths then do not exist, because one
more lap is always longer. So the search finds either a timetable, or a circuit too slow for it.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, count
from typing import Any, TypeAlias

from . import extras, scalars
from .graph import Arc, EventGraph, as_graph, numbered
from .matrix import Matrix
from .scalars import EPS, FLOAT, SYMBOLIC, Scalar, Scalars, from_ticks, in_ticks, is_eps

Circuit: TypeAlias = list[Arc]  # in the order travelled
Leaving: TypeAlias = dict[int, list[Arc]]  # a graph, as each node and the arcs that leave it
Lengths: TypeAlias = dict[int, Scalar]  # of a path to each node

FEW_SWEEPS = 12  # these settle most graphs, however large
FEW_ARCS = 36  # in a larger graph, Dijkstra's search finds timetables sooner


def slowest_circuit(graph: "ExactGraph", component: Leaving) -> tuple[Scalar, Circuit]:
    """The greatest mean of a circuit, and a circuit that has it. This is the eigenvalue's search.

    There are too many circuits to list, as equation (2) would. So guess the greatest mean, and
    look for circuits that prove the guess too low. The slowest of them is the next guess. Each
    guess is the mean of a real circuit, and beats the last, so this ends, and ends at λ.
    """
    guess: Scalar = EPS
    slowest: Circuit = []
    while circuits := graph.circuits_slower_than(guess, component):
        slowest = max(circuits, key=graph.mean)
        guess = graph.mean(slowest)
    return guess, slowest


def longest_paths(
    leaving: Leaving, origins: Collection[int], p: int, q: int
) -> tuple[Lengths, list[Circuit]]:
    """The longest path to each node from any origin, and any positive circuits that spoil them.

    This is Bellman and Ford's method: let each arc push its target later, until none can. The
    headway is p/q, and all lengths are multiplied by q, so that they stay whole.
    """
    length: Lengths = dict.fromkeys(leaving, EPS) | dict.fromkeys(origins, 0)
    pushed_by: dict[int, Arc] = {}
    nodes, moved = list(leaving), set(origins)  # any order of the nodes will do
    for sweep in count():
        if sweep == FEW_SWEEPS:
            return length, extras.large.finish_longest_paths(leaving, p, q, length, moved)
        for node in nodes:
            if node in moved:
                moved.remove(node)
                here = length[node]
                for arc in leaving[node]:
                    _, target, time, lag = arc
                    if (there := here + time * q - p * lag) > length[target]:
                        length[target], pushed_by[target] = there, arc
                        moved.add(target)
        if not moved:
            break
        # If the pushes go round a circuit, a node has made itself later: the circuit is positive.
        if circuits := list(circuits_among(pushed_by)):
            return length, circuits
        nodes.reverse()  # a long line then settles quickly, whichever way it runs
    return length, []


def circuits_among(entering: dict[int, Arc]) -> Iterator[Circuit]:
    """The circuits made by one entering arc per node, each travelled from its lowest node."""
    walked_from: dict[int, int] = {}
    for first in entering:
        # Walk backwards, until the way ends or comes to a node that has been seen.
        node, walk = first, []
        while node in entering and node not in walked_from:
            walked_from[node] = first
            walk.append(entering[node])
            node = walk[-1].source
        if walk and walked_from.get(node) == first:  # this walk has run into itself
            circuit = walk[walk.index(entering[node]) :][::-1]
            lowest = circuit.index(min(circuit))  # arcs compare by their sources first
            yield circuit[lowest:] + circuit[:lowest]


class ExactGraph:
    """A graph whose times are whole numbers of ticks. It keeps the results of its searches.

    A minute has `scale` ticks: just one, if the times were whole to begin with.
    """

    def __init__(self, given: EventGraph, arcs: list[Arc]) -> None:
        self.given, self.size, self.arcs = given, numbered(given).size, arcs
        times, is_float = [arc.time for arc in arcs], numbered(given).kind == FLOAT
        if is_float:
            times = list(map(extras.decimals.entry_as_typed, times))
        self.scale = scalars.common_denominator(times)
        if is_float or self.scale > 1:
            timed = zip(arcs, (in_ticks(time, self.scale) for time in times), strict=True)
            self.arcs = [Arc(s, t, ticks, lag) for (s, t, _, lag), ticks in timed]
        self.components = components(self.size, self.arcs)
        self._spare_times: dict[Fraction, tuple[Lengths, list[int]]] = {}

    def mean(self, circuit: Circuit) -> Fraction:
        """A circuit's total time over its total lag. In a matrix, that is its number of arcs."""
        time, lag = sum(arc.time for arc in circuit), sum(arc.lag for arc in circuit)
        if lag == 0:
            raise Deadlock(self.names_along(circuit))
        return Fraction(time, lag * self.scale)

    def circuits_slower_than(self, guess: Scalar, component: Leaving) -> list[Circuit]:
        """Some circuits whose means are above the guess. If it finds none, there are none."""
        if not any(component.values()):
            return []
        if is_eps(guess):  # no guess yet: go so low that every circuit is positive
            p, q = -1 - sum(abs(arc.time) for arc in arcs_in(component)), 1
        else:
            p, q = (guess * self.scale).as_integer_ratio()
        _, circuits = longest_paths(component, component.keys(), p, q)  # from every node at once
        return circuits

    @cached_property
    def slowest(self) -> list[tuple[Scalar, Circuit]]:
        """Each component's slowest circuit, after its mean. No circuit leaves a component."""
        return [slowest_circuit(self, component) for component in self.components]

    @cached_property
    def eigenvalue(self) -> Scalar:
        return max((mean for mean, _ in self.slowest), default=EPS)

    @cached_property
    def critical_graph(self) -> list[Leaving]:
        """The arcs of all the critical circuits, as components, in the order of their nodes."""
        if is_eps(self.eigenvalue):
            return []
        # At the headway λ, a circuit is critical just when none of its arcs has time to spare.
        _, spares = self.spare_times(self.eigenvalue)
        tight = [arc for arc, spare in zip(self.arcs, spares, strict=True) if spare == 0]
        parts = components(self.size, tight)
        return sorted((part for part in parts if any(arc.lag for arc in arcs_in(part))), key=min)

    def spare_times(self, headway: Fraction) -> tuple[Lengths, list[int]]:
        """Some timetable that keeps every arc, and the time that it leaves to spare on each."""
        if headway not in self._spare_times:
            p, q = (headway * self.scale).as_integer_ratio()
            x, _ = longest_paths(self.leaving, self.leaving.keys(), p, q)
            spares = [x[t] - x[s] - time * q + p * lag for s, t, time, lag in self.arcs]
            self._spare_times[headway] = x, spares
        return self._spare_times[headway]

    def timetables(self, starts: Iterable[Collection[int]], headway: Fraction) -> Iterator[Scalars]:
        """For each set of nodes that start at 0, every node's earliest time, at a headway ≥ λ."""
        p, q = (headway * self.scale).as_integer_ratio()
        search = extras.large.Search(self, headway) if len(self.arcs) > FEW_ARCS else None
        for origins in starts:
            x = search.lengths(origins) if search else longest_paths(self.leaving, origins, p, q)[0]
            yield tuple(from_ticks(x[node], q * self.scale) for node in range(self.size))

    @cached_property
    def leaving(self) -> Leaving:
        """The whole graph, upstream first, which is the quickest order to search it in."""
        leaving: Leaving = {node: [] for component in self.components for node in component}
        for arc in self.arcs:
            leaving[arc.source].append(arc)
        return leaving

    def names_along(self, circuit: Circuit) -> list[Any]:
        return [self.given.nodes[arc.source] for arc in circuit]


def exactly(system: Matrix | EventGraph, purpose: str = "this") -> ExactGraph:
    """The system as an ExactGraph. An ExactGraph is returned as it is, with its results."""
    if isinstance(system, ExactGraph):
        return system
    graph = as_graph(system)
    if numbered(graph).kind == SYMBOLIC:
        raise ValueError(f"{purpose} needs numbers: substitute values for the symbols first")
    return ExactGraph(graph, numbered(graph).arcs)


def components(size: int, arcs: list[Arc]) -> list[Leaving]:
    """The largest strongly connected parts of a graph, upstream first, each with its own arcs.

    This is Kosaraju's method. The node that a depth-first search finishes last is in a component
    that no other feeds. So the nodes that lead to it are its component. Remove them, and repeat.
    """
    successors: list[list[int]] = [[] for _ in range(size)]
    predecessors: list[list[int]] = [[] for _ in range(size)]
    for source, target, _, _ in arcs:
        successors[source].append(target)
        predecessors[target].append(source)
    finished = [node for tree in _depth_first(range(size), successors) for node in tree]
    trees = _depth_first(reversed(finished), predecessors)
    parts: list[Leaving] = [{node: [] for node in tree} for tree in trees]
    part_of = {node: part for part in parts for node in part}
    for arc in arcs:
        if arc.target in (part := part_of[arc.source]):
            part[arc.source].append(arc)
    return parts


def arcs_in(graph: Leaving) -> Iterator[Arc]:
    return chain.from_iterable(graph.values())


def _depth_first(roots: Iterable[int], neighbours: list[list[int]]) -> Iterator[list[int]]:
    """From each root in turn, the nodes not seen before, in the order that they are finished."""
    seen = [False] * len(neighbours)
    for root in roots:
        if seen[root]:
            continue
        seen[root] = True
        finished, stack = [], [(root, iter(neighbours[root]))]  # a long path would outrun recursion
        while stack:
            for node in stack[-1][1]:
                if not seen[node]:
                    seen[node] = True
                    stack.append((node, iter(neighbours[node])))
                    break
            else:
                finished.append(stack.pop()[0])
        yield finished


class Deadlock(ValueError):
    """A circuit with no lag takes time, so each of its events waits for itself."""

    def __init__(self, circuit: Sequence[Any]) -> None:
        super().__init__(circuit)
        self.circuit = circuit

    def __str__(self) -> str:
        return (
            f"deadlock: the circuit {extras.notation.tour(self.circuit)} has no lag and a positive "
            "time, so each event on it waits for itself"
        )
