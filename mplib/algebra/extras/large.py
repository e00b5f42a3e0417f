"""Faster twins of the core's exact methods, for large sizes. They give the same answers."""

import math
from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from fractions import Fraction
from heapq import heappop, heappush
from itertools import chain
from operator import add

from .. import extras
from ..circuits import Circuit, ExactGraph, Leaving, Lengths, circuits_among
from ..graph import Arc
from ..scalars import EPS, HAS_NUMPY, Scalar, common_denominator, from_ticks, in_ticks

MANY_SUMS = 64**3  # a product with this many sums saves more time in numpy than loading it takes
Rows = Sequence[Sequence[Scalar]]


def product(a: Rows, b: Rows) -> Rows:
    """A ⊗ B in ticks. A very low number replaces ε, so that every sum with it is the lowest."""
    scale = common_denominator(chain(*a, *b))
    left, right = rows_in_ticks(a, scale), rows_in_ticks(list(zip(*b, strict=True)), scale)
    lowest = -2 * max((abs(x) for x in chain(*left, *right) if type(x) is int), default=0)
    stand_in = 2 * lowest - 1
    rows = [[x if type(x) is int else stand_in for x in row] for row in left]
    columns = [[x if type(x) is int else stand_in for x in column] for column in right]
    if suits_numpy(len(a) * len(b) * len(columns)):
        sums = extras.kernels.integer_product(rows, columns)
    else:
        sums = [[max(map(add, row, column)) for column in columns] for row in rows]
    return rows_from_ticks([[EPS if x < lowest else x for x in row] for row in sums], scale)


def suits_numpy(sums: int) -> bool:
    return HAS_NUMPY and sums >= MANY_SUMS


def rows_in_ticks(rows: Rows, scale: int) -> Rows:
    return rows if scale == 1 else [[in_ticks(x, scale) for x in row] for row in rows]


def rows_from_ticks(rows: Rows, scale: int) -> Rows:
    return rows if scale == 1 else [[from_ticks(x, scale) for x in row] for row in rows]


class Search:
    """The longest paths at one headway, from any origins, in O(m log n) each (Johnson's method).

    Against a timetable that keeps every arc, a path can only lose time. So Dijkstra's search
    applies, and finds the paths that lose least.
    """

    def __init__(self, graph: ExactGraph, headway: Fraction) -> None:
        self.times, spares = graph.spare_times(headway)
        self.leaving: list[list[tuple[int, int]]] = [[] for _ in range(graph.size)]
        for arc, spare in zip(graph.arcs, spares, strict=True):
            self.leaving[arc.source].append((arc.target, spare))
        self.never = 1 + max(self.times.values(), default=0) + sum(spares)

    def lengths(self, origins: Iterable[int]) -> Lengths:
        lost = [self.never] * len(self.leaving)
        queue = sorted((self.times[origin], origin) for origin in origins)
        for loss, origin in queue:
            lost[origin] = loss
        while queue:
            here, node = heappop(queue)
            if here == lost[node]:
                for target, loss in self.leaving[node]:
                    if here + loss < lost[target]:
                        lost[target] = here + loss
                        heappush(queue, (here + loss, target))
        return {i: EPS if x == self.never else self.times[i] - x for i, x in enumerate(lost)}


def finish_longest_paths(
    leaving: Leaving, p: int, q: int, length: Lengths, moved: set[int]
) -> list[Circuit]:
    """Carry on where sweeps are slow, as paths wind. Returns any positive circuits.

    This is Bellman–Ford with Tarjan's tree of paths, which keeps a long line from taking O(n²).
    When a node moves, all that hang from it are bound to move too, so they leave the queue.
    """
    queue = deque(sorted(moved))
    circuits: list[Circuit] = []
    pushed_by: dict[int, Arc] = {}
    children: dict[int, set[int]] = defaultdict(set)
    while queue:
        if (node := queue.popleft()) not in moved:
            continue
        moved.remove(node)
        for arc in leaving[node]:
            _, target, time, lag = arc
            if (there := length[node] + time * q - p * lag) <= length[target]:
                continue
            if target in pushed_by:
                children[pushed_by[target].source].discard(target)
            below = [target]
            for each in below:
                below += children.pop(each, ())
            moved.difference_update(below)
            pushed_by[target] = arc
            if node in below:
                circuits += circuits_among({each: pushed_by[each] for each in below})
                # No arc can push these nodes again, so the search for other circuits will end.
                length.update((step.source, math.inf) for step in circuits[-1])
                break
            length[target] = there
            children[node].add(target)
            moved.add(target)
            queue.append(target)
    return circuits
