"""A regular timetable for an event graph, and the slack that it leaves on each arc."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, cast

from .. import scalars
from ..circuits import ExactGraph, exactly
from ..graph import Arc, numbered
from ..scalars import Scalar, Scalars, exact, from_ticks, in_ticks, is_eps, tidy
from ..spectral import System, critical_arcs, critical_circuit, cycle_times
from .decimals import entry_as_typed, unrounded
from .notation import readable, tour
from .report import MOST_ROWS, Report, Reported

NO_CIRCUIT = (
    "That stands for −∞, and means that nothing limits the headway: "
    "no chain of arcs makes an event wait for an earlier round of itself."
)


@dataclass(frozen=True, repr=False)
class Schedule(Reported):
    """Event k of a node takes place at ``timetable[node] + k * headway``.

    ``print(plan)`` gives the whole report, and a notebook shows the start of each long table.
    ``pandas.DataFrame(plan)`` has a row for each arc, in floats, with the columns from, to, time,
    lag, slack and critical.
    """

    eigenvalue: Scalar
    """The shortest headway that every node can keep; ε if no circuit limits it."""
    critical_circuit: tuple[Any, ...]
    """The bottleneck, by name, in the order travelled."""
    headway: Scalar
    """The eigenvalue, unless a longer one was asked for."""
    timetable: dict[Any, Scalar]
    """The first time of each node. The earliest is 0."""
    slacks: tuple[tuple[Arc, Scalar], ...]
    """Each arc, with how late its source may be before its target is; None for no limit."""
    cycle_times: dict[Any, Scalar]
    """The headway that each node could keep if it ignored the timetable."""
    critical_arcs: tuple[Arc, ...] = ()
    """Every arc on a critical circuit: all the bottlenecks, when several tie."""
    read_as: str = ""
    """How the input was read, if it came from a file."""
    warnings: tuple[str, ...] = ()
    """What looked like a slip in that file."""

    def __iter__(self) -> Iterator[dict[str, Any]]:
        critical = set(self.critical_arcs)
        for arc, slack in self.slacks:
            yield {
                "from": arc.source,
                "to": arc.target,
                "time": float(arc.time),
                "lag": arc.lag,
                "slack": math.inf if slack is None else float(slack),
                "critical": arc in critical,
            }

    def __repr__(self) -> str:
        return self.report(None).text()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self.report().text())

    def report(self, most: int | None = MOST_ROWS) -> Report:
        report = Report(most)
        if is_eps(self.eigenvalue):
            report.say("Eigenvalue", f"ε. {NO_CIRCUIT}")
        else:
            report.say("Eigenvalue", readable(self.eigenvalue))
            report.say("Critical circuit", tour(self.critical_circuit, most))
        if self.read_as:
            report.say("Read as", self.read_as)
        for warning in self.warnings:
            report.say("Warning", warning)
        if len(self.critical_arcs) > len(self.critical_circuit):
            title = "Several circuits tie. The arcs of all these bottlenecks"
            report.table(title, ("arc", ""), self.critical_arcs, _arc_cells)
        repeat = "" if is_eps(self.headway) else f", repeating every {readable(self.headway)}"
        head = "node", "first time", ""
        report.table(f"Timetable{repeat}", head, self.timetable, self._node_cells)
        report.table("Slack of each arc", ("arc", "slack", ""), self.slacks, _slack_cells)
        return report

    def _node_cells(self, node: Any) -> tuple[str, ...]:
        own = self.cycle_times[node]
        note = "no circuit limits it" if is_eps(own) else f"its own cycle time is {readable(own)}"
        first = readable(self.timetable[node])
        return str(node), first, "" if own == self.eigenvalue else f"({note})"


def _arc_cells(arc: Arc) -> tuple[str, ...]:
    time = entry_as_typed(arc.time)
    return f"{arc.source} → {arc.target}", f"(time {readable(time)}, lag {arc.lag})"


def _slack_cells(row: tuple[Arc, Scalar]) -> tuple[str, ...]:
    arc, slack = row
    ends, details = _arc_cells(arc)
    return ends, "no limit" if slack is None else readable(slack), details


def schedule(system: System, headway: Scalar = None) -> Schedule:
    """A regular timetable that keeps every arc, in exact arithmetic.

    For a strongly connected system it is an eigenvector. Nodes that no critical circuit leads to
    start as early as they can. A `headway` above the eigenvalue keeps the same first times, and
    so adds slack to every arc that has a lag. It takes some tens of passes over the arcs.

    >>> from mplib import Matrix
    >>> schedule(Matrix([[3, 7], [2, 4]])).timetable
    {0: Fraction(5, 2), 1: 0}
    """
    graph = exactly(system, "a schedule")
    headway = _headway(headway, graph.eigenvalue)
    times, nodes = _first_times(graph, headway), graph.given.nodes
    first = min(times, default=0)
    solved = cast(System, graph)  # it keeps its results, so no search is made twice
    return Schedule(
        graph.eigenvalue,
        critical_circuit(solved),
        headway,
        {node: tidy(time - first) for node, time in zip(nodes, times, strict=True)},
        tuple(zip(graph.given.arcs, _slacks(graph, times, headway), strict=True)),
        dict(zip(nodes, cycle_times(solved), strict=True)),
        critical_arcs(solved),
    )


def _first_times(graph: ExactGraph, headway: Scalar) -> Scalars:
    if is_eps(headway):  # nothing repeats, so only the arcs of one round count
        at_once = [arc for arc in numbered(graph.given).arcs if arc.lag == 0]
        graph, headway = ExactGraph(graph.given, at_once), Fraction(0)
    origins = [min(part) for part in graph.critical_graph]
    pace = graph.eigenvalue if origins else headway
    [times] = graph.timetables([origins], pace)
    if unreached := [node for node, time in enumerate(times) if is_eps(time)]:
        [times] = graph.timetables([origins + unreached], pace)
    return times


def _slacks(graph: ExactGraph, times: Scalars, headway: Scalar) -> Iterator[Scalar]:
    """What a timetable leaves to spare on each arc. None, across a lag, if it never repeats."""
    repeats = not is_eps(headway)
    scale = scalars.common_denominator([*times, headway], graph.scale)
    x, finer = [in_ticks(time, scale) for time in times], scale // graph.scale
    refund = in_ticks(headway, scale) if repeats else 0
    for source, target, time, lag in graph.arcs:
        spare = x[target] + lag * refund - x[source] - time * finer
        yield from_ticks(spare, scale) if repeats or lag == 0 else None


def _headway(given: Scalar, eigenvalue: Scalar) -> Scalar:
    if given is None or (is_eps(given) and is_eps(eigenvalue)):
        return eigenvalue
    headway = exact(given, "the headway")
    if is_eps(eigenvalue) and headway < 0:
        raise ValueError(f"the headway cannot be negative, and it is {headway}")
    if isinstance(given, float) and unrounded(float(given), [eigenvalue]) == eigenvalue:
        return eigenvalue  # as `eigenvalue` gives it for floats
    if headway < eigenvalue:
        raise ValueError(f"the headway cannot be shorter than the eigenvalue, {eigenvalue}")
    return headway
