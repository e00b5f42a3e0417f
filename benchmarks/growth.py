"""How the cost of exact work grows: each job at one size, and at ten times that size.

The size of a job is its number of arcs, or of entries. Times are of the processor.
"""

import math
import random
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import mplib as mp

Job = Callable[[], Any]
Arcs = list[tuple[int, int, Any, int]]


def minutes(dice: random.Random) -> Fraction:
    return Fraction(dice.randint(10, 600), 10)


def scattered(arcs: int, dice: random.Random) -> Arcs:
    """Five arcs a node, between any two. Half of those that lead to a higher node have no lag."""
    pairs = [(dice.randrange(arcs // 5), dice.randrange(arcs // 5)) for _ in range(arcs)]
    return [(a, b, minutes(dice), dice.randint(0 if a < b else 1, 1)) for a, b in pairs]


def railway(arcs: int, dice: random.Random) -> Arcs:
    """Events on a square map that wait only for their neighbours, so that paths are long."""
    side, found = math.isqrt(arcs // 5), []
    for node in range(side * side):
        row, column = divmod(node, side)
        for down, right in ((0, 0), (0, 1), (1, 0), (0, -1), (-1, 0)):
            other = (row + down) % side * side + (column + right) % side
            found.append((node, other, minutes(dice), dice.randint(1, 3)))
    dice.shuffle(found)
    return found


def corridor(arcs: int, dice: random.Random) -> Arcs:
    """One long line, on which each event waits for some of those close by."""
    size, found = arcs // 5, []
    for node in range(size):
        for step in (1, -1, *(dice.randint(-9, 9) for _ in range(3))):
            other = min(max(node + step, 0), size - 1)
            found.append((node, other, minutes(dice), dice.randint(1, 3)))
    dice.shuffle(found)
    return found


def timetabled(arcs: int, dice: random.Random) -> Arcs:
    """The corridor, run to an hourly timetable with little slack, so that longest paths wind."""
    line = corridor(arcs, dice)
    return [(a, b, 10 * (b - a) + 60 * lag - time / 10, lag) for a, b, time, lag in line]


def simulate(arcs: int, dice: random.Random) -> Job:
    graph = mp.EventGraph(scattered(arcs, dice))
    return lambda: graph.simulate(100, lambda node, k: 0)


def star(entries: int, dice: random.Random) -> Job:
    size = range(math.isqrt(entries))
    matrix = mp.Matrix([-minutes(dice) for _ in size] for _ in size)
    return lambda: mp.star(matrix)


def transient(entries: int, dice: random.Random) -> Job:
    size = range(math.isqrt(entries))
    matrix = mp.Matrix([dice.random() for _ in size] for _ in size)
    return lambda: mp.transient(matrix)


def schedule(shape: Callable[[int, random.Random], Arcs]) -> Callable[[int, random.Random], Job]:
    def prepare(arcs: int, dice: random.Random) -> Job:
        listed = shape(arcs, dice)
        return lambda: mp.schedule(mp.EventGraph(listed))

    return prepare


JOBS = {
    "`simulate`, 100 steps, with arcs of lag 0": (simulate, 5_000),
    "exact `star`, dense": (star, 9_000),
    "`transient`, dense floats": (transient, 9_000),
    "`schedule`, scattered": (schedule(scattered), 50_000),
    "`schedule`, railway": (schedule(railway), 50_000),
    "`schedule`, corridor": (schedule(corridor), 50_000),
    "`schedule`, timetabled": (schedule(timetabled), 50_000),
}


def seconds(job: Job) -> float:
    start = time.process_time()
    job()
    return time.process_time() - start


if __name__ == "__main__":
    mp.Matrix([[0.0]])  # loads numpy, which is no part of any job
    print("| work | size | time | at ten times the size | growth |\n|---|---|---|---|---|")
    for name, (prepare, size) in JOBS.items():
        if all(word in name for word in sys.argv[1:]):
            small, large = (seconds(prepare(n, random.Random(1))) for n in (size, 10 * size))
            cells = name, f"{size:,}", f"{small:.2f} s", f"{large:.2f} s", f"{large / small:.0f}×"
            print(f"| {' | '.join(cells)} |", flush=True)
