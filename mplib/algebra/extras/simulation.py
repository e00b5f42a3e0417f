"""Following equation (5) round by round, in one pass over the arcs for each round."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from .. import scalars
from ..circuits import arcs_in, components
from ..graph import Arc, EventGraph, Start, numbered
from ..scalars import EPS, EXACT, SYMBOLIC, Scalar, Scalars, in_ticks, quoted, scalar, tidy
from ..spectral import eigenvalue
from .foreign import is_labelled
from .large import Rows, rows_from_ticks, rows_in_ticks

Times = list[Scalar]
# Holds the targets, in the second list, to the sources, in the first. Tells whether any moved.
Push = Callable[[list[Arc], Times, Times], bool]


def simulate(graph: EventGraph, steps: int, not_before: Start) -> dict[Any, Scalars]:
    """See `EventGraph.simulate`."""
    arcs = numbered(graph).arcs
    if any(scalars.is_symbolic(arc.lag) for arc in arcs):
        raise ValueError("a symbolic lag cannot be simulated: substitute a value for it")
    _refuse_deadlock(graph)
    steps, nodes = scalars.whole(steps, "the number of steps"), graph.nodes
    if callable(not_before):
        earliest = [[scalar(not_before(i, k), "a time") for i in nodes] for k in range(steps)]
    else:
        start = _read_start(not_before, nodes)
        earliest = [[EPS] * len(nodes) if k else start for k in range(steps)]
    history = _run(len(nodes), arcs, earliest)
    return {node: tuple(tidy(x[i]) for x in history) for i, node in enumerate(nodes)}


def _refuse_deadlock(graph: EventGraph) -> None:
    """Only the circuits with no lag are solved: the rest may be too much for symbols."""
    names, at_once = graph.nodes, [arc for arc in numbered(graph).arcs if arc.lag == 0]
    parts = components(len(names), at_once)
    place = {node: i for i, part in enumerate(parts) for node in part}
    if inner := [arc for arc in at_once if place[arc.source] == place[arc.target]]:
        inner.sort(key=lambda arc: place[arc.source])
        eigenvalue(EventGraph([(names[s], names[t], time, 0) for s, t, time, _ in inner], names))


def _read_start(start: Any, nodes: Sequence[Any]) -> Times:
    if isinstance(start, Mapping) or is_labelled(start, nodes):
        if wrong := set(start.keys()) ^ set(nodes):
            raise ValueError(
                "x(0) needs a time or None for each node, and for nothing else: "
                f"look at {quoted(min(wrong, key=str))}"
            )
        start = [start[node] for node in nodes]
    times = [scalar(time, "a time") for time in scalars.listed(start, "x(0)")]
    if len(times) != len(nodes):
        raise ValueError(f"x(0) needs a time for each of {len(nodes)} nodes, not {len(times)}")
    return times


def _run(size: int, arcs: list[Arc], earliest: Rows) -> Rows:
    """Follow the arcs in whichever arithmetic suits the numbers."""
    times = [arc.time for arc in arcs]
    if (kind := scalars.kind_of(chain(times, *earliest))) != EXACT:
        return _follow(size, arcs, earliest, _push_symbols if kind == SYMBOLIC else _push_numbers)
    scale = scalars.common_denominator(chain(times, *earliest))
    arcs = [Arc(source, target, in_ticks(time, scale), lag) for source, target, time, lag in arcs]
    history = _follow(size, arcs, rows_in_ticks(earliest, scale), _push_numbers)
    return rows_from_ticks(history, scale)


def _follow(size: int, arcs: list[Arc], earliest: Iterable[Sequence[Scalar]], push: Push) -> Rows:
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
    for part in components(size, at_once):
        if len(part) > 1:
            yield onward, 1
            yield list(arcs_in(part)), len(part) - 1
            onward = []
        onward += [arc for node in part for arc in leaving[node] if arc.target not in part]
    yield onward, 1


def _push_numbers(arcs: list[Arc], before: Times, now: Times) -> bool:
    moved = False
    for source, target, time, _ in arcs:
        start = before[source]
        if start != EPS and start + time > now[target]:
            now[target], moved = start + time, True
    return moved


def _push_symbols(arcs: list[Arc], before: Times, now: Times) -> bool:
    was = [now[arc.target] for arc in arcs]
    for source, target, time, _ in arcs:
        now[target] = scalars.oplus([now[target], scalars.otimes(time, before[source])])
    return was != [now[arc.target] for arc in arcs]
