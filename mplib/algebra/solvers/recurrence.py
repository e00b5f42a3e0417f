"""Following the recurrence of an event graph, in one pass over the arcs for each step."""

from collections.abc import Callable, Iterator

from .. import paths
from ..paths import Arc
from ..scalars import EPS, Scalar

Times = list[Scalar]
# Holds the targets, in the second list, to the sources, in the first. Tells whether any moved.
Push = Callable[[list[Arc], Times, Times], bool]


def push_numbers(arcs: list[Arc], before: Times, now: Times) -> bool:
    moved = False
    for source, target, time, _ in arcs:
        start = before[source]
        if start != EPS and start + time > now[target]:
            now[target], moved = start + time, True
    return moved


def follow(
    size: int, arcs: list[Arc], earliest: list[Times], push: Push = push_numbers
) -> list[Times]:
    """The least x(k) ≥ earliest[k] that keep every arc. There must be no deadlock."""
    by_lag: dict[int, list[Arc]] = {}
    for arc in arcs:
        by_lag.setdefault(arc.lag, []).append(arc)
    stages = list(_stages(size, by_lag.pop(0, [])))
    history: list[Times] = []
    for k, now in enumerate(map(list, earliest)):
        for lag, lagged in by_lag.items():
            if lag <= k:
                push(lagged, history[k - lag], now)
        for stage, most_sweeps in stages:
            for sweep in range(most_sweeps):
                if not push(stage[::-1] if sweep % 2 else stage, now, now):
                    break
        history.append(now)
    return history


def _stages(size: int, at_once: list[Arc]) -> Iterator[tuple[list[Arc], int]]:
    """The arcs of lag 0, upstream first, and how many sweeps are sure to settle each lot.

    One is enough, except among the arcs of a circuit.
    """
    leaving: list[list[Arc]] = [[] for _ in range(size)]
    for arc in at_once:
        leaving[arc.source].append(arc)
    onward: list[Arc] = []
    for part in paths.components(size, at_once):
        members, arcs = set(part), [arc for node in part for arc in leaving[node]]
        if len(part) > 1:
            yield onward, 1
            yield [arc for arc in arcs if arc.target in members], len(part) - 1
            onward = []
        onward += [arc for arc in arcs if arc.target not in members]
    yield onward, 1
