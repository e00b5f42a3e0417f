"""Following equation (5) round by round, in one pass over the arcs for each round."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain
from typing import Any

from .. import scalars
from ..circuits import arcs_in, components, exactly
from ..graph import Arc, EventGraph, Start, numbered
from ..scalars import EPS, EXACT, FLOAT, SYMBOLIC, Scalar, Scalars, is_eps, quoted, scalar, tidy
from ..spectral import eigenvalue
from .decimals import ROUNDING, arcs_as_typed, entry_as_typed, rounded
from .foreign import is_labelled
from .large import Rows, rows_from_ticks, rows_in_ticks
from .notation import readable
from .scheduling import Schedule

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
    # However few the nodes, a step takes as much memory as some twenty entries.
    if steps > (most := scalars.MAX_ENTRIES // max(20, len(nodes), len(arcs) // 10)):
        raise ValueError(
            f"the number of steps is too large: the limit for this graph is {most:,}; "
            "cycle_times gives the pace in the long run"
        )
    if isinstance(not_before, Schedule):
        history = _on_schedule(graph, steps, not_before)
    elif callable(not_before):
        earliest = [[scalar(not_before(i, k), "a time") for i in nodes] for k in range(steps)]
        history = _run(len(nodes), arcs, earliest)
    else:
        start = _read_start(not_before, nodes)
        history = _run(len(nodes), arcs, [[EPS] * len(nodes) if k else start for k in range(steps)])
        # A plain list of equal times is a standing start, even if it happens to be a timetable.
        if isinstance(not_before, Mapping) or len(set(start)) > 1:
            _warn_of_a_missing_past(graph, start, history)
    return {node: tuple(tidy(x[i]) for x in history) for i, node in enumerate(nodes)}


def _refuse_deadlock(graph: EventGraph) -> None:
    """Only the circuits with no lag are solved: the rest may be too much for symbols."""
    names, at_once = graph.nodes, [arc for arc in numbered(graph).arcs if arc.lag == 0]
    if inner := [arc for part in components(len(names), at_once) for arc in arcs_in(part)]:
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


def _on_schedule(graph: EventGraph, steps: int, plan: Schedule) -> Rows:
    """No event is early, and those before k = 0 were on time. Exact, as the schedule is."""
    if wrong := plan.timetable.keys() ^ set(graph.nodes):
        raise ValueError(f"the schedule has other nodes: look at {quoted(min(wrong, key=str))}")
    first, headway = [plan.timetable[node] for node in graph.nodes], plan.headway
    arcs = arcs_as_typed(numbered(graph).arcs)
    if is_eps(headway):  # it never repeats, so it has no past
        due = [[EPS] * len(first) if k else first for k in range(steps)]
    else:
        due = [[time + k * headway for time in first] for k in range(steps)]
        for k, target, time in _arrivals_from_the_past(arcs, first, headway, steps):
            due[k][target] = scalars.oplus([due[k][target], time])
    history = _run(len(first), arcs, due)
    return list(map(rounded, history)) if numbered(graph).kind == FLOAT else history


def _arrivals_from_the_past(
    arcs: list[Arc], first: Times, headway: Fraction, steps: int
) -> Iterator[tuple[int, int, Scalar]]:
    """What regular departures before k = 0 still ask of later ones: a round, a node and a time."""
    for source, target, time, lag in arcs:
        for k in range(min(lag, steps)):
            yield k, target, first[source] + (k - lag) * headway + time


def _warn_of_a_missing_past(graph: EventGraph, start: Times, history: Rows) -> None:
    """Warn if x(0) is a timetable for the headway λ, which the run leaves for want of a past."""
    arcs = numbered(graph).arcs
    if len(history) < 2 or all(arc.lag < 2 for arc in arcs) or any(map(is_eps, start)):
        return
    if SYMBOLIC in (numbered(graph).kind, scalars.kind_of(start)):
        return
    arcs, x = arcs_as_typed(arcs), list(map(entry_as_typed, start))
    if any(x[s] + time > x[t] for s, t, time, lag in arcs if lag == 0):
        return
    headway = max(Fraction(x[s] + time - x[t], lag) for s, t, time, lag in arcs if lag)
    missed = [
        (k, node, time)
        for k, node, time in _arrivals_from_the_past(arcs, x, headway, len(history))
        if time > (ran := history[k][node])
        and not (scalars.is_float(ran) and math.isclose(time, ran, rel_tol=ROUNDING))
    ]
    if missed and headway == exactly(graph).eigenvalue:
        k, node, _ = min(missed)
        warnings.warn(
            f"x(0) is a timetable for a headway of {readable(headway)}, but no departures precede "
            f"it, so {quoted(graph.nodes[node])} falls out of step at k = {k}. To include them, "
            "write graph.simulate(steps, schedule(graph))",
            stacklevel=4,
        )


def _run(size: int, arcs: list[Arc], earliest: Rows) -> Rows:
    """Follow the arcs in whichever arithmetic suits the numbers."""
    times = [arc.time for arc in arcs]
    if (kind := scalars.kind_of(chain(times, *earliest))) != EXACT:
        finite = (time for time in chain(times, *earliest) if not is_eps(time))
        is_plain = kind == FLOAT and all(abs(time) < 1e290 for time in finite)  # no sum overflows
        return _follow(size, arcs, earliest, _push_numbers if is_plain else _push_anything)
    scale = scalars.common_denominator(chain(times, *earliest))
    arcs = [
        Arc(source, target, scalars.in_ticks(time, scale), lag)
        for source, target, time, lag in arcs
    ]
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


def _push_anything(arcs: list[Arc], before: Times, now: Times) -> bool:
    was = [now[arc.target] for arc in arcs]
    for source, target, time, _ in arcs:
        now[target] = scalars.oplus([now[target], scalars.otimes(time, before[source])])
    return was != [now[arc.target] for arc in arcs]
