"""A regular timetable for an event graph, and the slack that it leaves on each arc."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .exact import Solution
from .graph import as_graph
from .paths import Arc, tour
from .scalars import Scalar, exact, is_eps, text, tidy
from .spectral import System, solve_exactly


@dataclass(frozen=True, repr=False)
class Schedule:
    """Event k of a node takes place at ``timetable[node] + k * headway``."""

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

    def __repr__(self) -> str:
        if is_eps(self.eigenvalue):
            lines = ["Eigenvalue: ε. No circuit has a lag, so nothing limits the headway."]
        else:
            lines = [f"Eigenvalue: {self.eigenvalue}"]
            lines += [f"Critical circuit: {tour(self.critical_circuit, None)}"]
        lines += [f"Read as: {self.read_as}"] if self.read_as else []
        lines += [f"Warning: {warning}" for warning in self.warnings]
        repeat = "" if is_eps(self.headway) else f", repeating every {self.headway}"
        lines += ["", f"Timetable{repeat}:"]
        width = max((len(str(node)) for node in self.timetable), default=0)
        for node, time in self.timetable.items():
            own = self.cycle_times[node]
            note = "" if own == self.eigenvalue else f"  (its own cycle time is {text(own)})"
            lines.append(f"  {node!s:{width}}  {time}{note}")
        lines += ["", "Slack of each arc:"]
        for (source, target, time, lag), slack in self.slacks:
            shown = "no limit" if slack is None else slack
            lines.append(
                f"  {source!s:{width}} → {target!s:{width}}  {shown}  (time {time}, lag {lag})"
            )
        return "\n".join(lines)


def schedule(system: System, headway: Scalar = None) -> Schedule:
    """A regular timetable that keeps every arc, in exact arithmetic.

    For a strongly connected system it is an eigenvector. Nodes that no critical circuit leads to
    start as early as they can. A `headway` above the eigenvalue keeps the same first times, and
    so adds slack to every arc that has a lag.

    >>> from mplib import Matrix
    >>> schedule(Matrix([[3, 7], [2, 4]])).timetable
    {0: Fraction(5, 2), 1: 0}
    """
    graph = as_graph(system)
    solution = solve_exactly(graph, "a schedule")
    eigenvalue, nodes = solution.eigenvalue, range(solution.size)
    headway = eigenvalue if headway is None else exact(headway, "the headway")
    if headway < eigenvalue:
        raise ValueError(f"the headway cannot be shorter than the eigenvalue, {eigenvalue}")
    if not is_eps(eigenvalue):
        origins = [part[0].source for part in solution.critical_parts]
        reached = solution.paths_from(origins, eigenvalue)
        times = solution.paths_from(origins + [i for i in nodes if is_eps(reached[i])], eigenvalue)
    elif not is_eps(headway):
        times = solution.paths_from(nodes, headway)
    else:
        at_once = Solution(nodes, [arc for arc in graph._numbered if arc.lag == 0])
        times = at_once.paths_from(nodes, Fraction(0))
    first = min(times, default=0)
    timetable = {node: tidy(time - first) for node, time in zip(graph.nodes, times, strict=True)}

    def slack(arc: Arc) -> Scalar:
        if arc.lag and is_eps(headway):
            return None
        refund = arc.lag * headway if arc.lag else 0
        return tidy(timetable[arc.target] + refund - timetable[arc.source] - exact(arc.time))

    return Schedule(
        eigenvalue,
        tuple(graph.nodes[node] for node in solution.critical_circuit()),
        headway,
        timetable,
        tuple((arc, slack(arc)) for arc in graph.arcs),
        dict(zip(graph.nodes, solution.cycle_times(), strict=True)),
        tuple(graph.arcs[position] for position in solution.critical_arcs()),
    )
