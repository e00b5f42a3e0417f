"""Graphs of events that wait for each other, with any lags: equations (5) and (6).

A matrix is the special case in which every lag is 1. So the theory is written once, for graphs,
and a matrix comes to it as its precedence graph. Three lists hold the same arcs, in one order:

    named     EventGraph.arcs            the user's names and times, for the answers
    numbered  Numbered.arcs              nodes 0 … size − 1, so that they can index a list
    in ticks  circuits.ExactGraph.arcs   numbered, and with whole times, for the searches
"""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from . import extras, scalars
from .matrix import Matrix, contents, order
from .scalars import EPS, EXACT, FLOAT, Scalar, Scalars, is_eps, is_symbolic, oplus, quoted

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

MAX_STATES = 2000
Start = Iterable[Scalar] | Callable[[Any, int], Scalar]


class Arc(NamedTuple):
    """x_target(k) ≥ time + x_source(k − lag)."""

    source: Any
    target: Any
    time: Any
    lag: Any


class Numbered:
    """A graph as the algorithms see it, with the numbers 0 … size − 1 in place of names."""

    kind = EXACT

    def __init__(self, size: int, arcs: list[Arc]) -> None:
        self.size, self.arcs = size, arcs


def precedence(matrix: Matrix) -> Numbered:
    """The precedence graph: an arc from j to i, of lag 1, wherever A[i, j] is not ε."""
    size, (kind, rows) = order(matrix), contents(matrix)
    if kind == FLOAT:
        return extras.floats.precedence(rows)
    nodes = range(size)
    arcs = [Arc(j, i, rows[i][j], 1) for i in nodes for j in nodes if not is_eps(rows[i][j])]
    return _of_kind(kind, size, arcs)


class EventGraph:
    """Events that wait for each other.

    An arc ``(source, target, time, lag)`` means x_target(k) ≥ time + x_source(k − lag). Nodes
    are any hashable names, in order of first mention unless `nodes` lists them. Parallel arcs and
    a lag of 0 are allowed, a time of ε is no arc, and times and lags may be sympy expressions.

    The arcs may also be a pandas frame with the columns from, to, time and lag, a directed networkx
    graph whose edges have a time and a lag, or a `Matrix`. Two graphs are equal if they have the
    same nodes and arcs, in whatever order.

    >>> G = EventGraph([("bus", "bus", 3, 1), ("bus", "bus", 7, 2)])
    >>> G.first_order()
    Matrix([[3, 7], [0, EPS]])
    """

    def __init__(
        self, arcs: Iterable[Iterable[Any]] | Matrix, nodes: Iterable[Hashable] = ()
    ) -> None:
        if isinstance(arcs, Matrix):
            self._graph = precedence(arcs)
            self._names: Sequence[Any] = tuple(_numbering(nodes)) or range(len(arcs))
            if len(self._names) != len(arcs):
                raise ValueError(f"a matrix of {len(arcs)} rows needs as many different names")
            return
        is_plain = isinstance(arcs, scalars.PLAIN_LISTS)
        arcs, others = (arcs, ()) if is_plain else extras.foreign.arcs_of(arcs)
        numbers = _numbering(nodes)
        for node in others:
            numbers.setdefault(node, len(numbers))
        read = (_read_arc(arc, numbers) for arc in arcs)
        finite = [arc for arc in read if not is_eps(arc.time)]
        kind = scalars.kind_of(number for arc in finite for number in (arc.time, arc.lag))
        self._names = tuple(numbers)
        self._graph = _of_kind(kind, len(numbers), finite)

    @classmethod
    def from_arrays(
        cls, source: ArrayLike, target: ArrayLike, time: ArrayLike, lag: ArrayLike
    ) -> EventGraph:
        """A large graph on nodes 0 … n−1, from four numpy arrays. It is solved in floats.

        An arc whose time is ε or masked is left out.
        """
        graph = cls.__new__(cls)
        graph._graph = extras.floats.from_arrays(source, target, time, lag)
        graph._names = range(graph._graph.size)
        return graph

    @cached_property
    def nodes(self) -> tuple[Any, ...]:
        """The names of the events. Vectors follow this order."""
        return tuple(self._names)

    @cached_property
    def arcs(self) -> tuple[Arc, ...]:
        """The arcs, as named tuples ``(source, target, time, lag)``."""
        names = self._names
        return tuple(Arc(names[s], names[t], time, lag) for s, t, time, lag in self._graph.arcs)

    def first_order(self) -> Matrix:
        """The matrix A of X(k) = A ⊗ X(k − 1), as in equation (6).

        X lists the nodes, and then the artificial states that remember each node's past.
        """
        count, arcs = self._graph.size, self._graph.arcs
        if any(is_symbolic(arc.lag) for arc in arcs):
            raise ValueError("a symbolic lag has no first-order matrix: its size would be unknown")
        # Each node must be remembered for as long as any arc looks back at it.
        memory = [1] * count
        for arc in arcs:
            memory[arc.source] = max(memory[arc.source], arc.lag)
        if (size := sum(memory)) > MAX_STATES:
            raise ValueError(
                f"the first-order matrix would have {size} rows, and the limit is {MAX_STATES}; "
                "eigenvalue and cycle_times take the graph itself"
            )
        # The state (node, age) holds x_node(k − age). It copies the state that is a round younger.
        present = [(node, 0) for node in range(count)]
        past = [(node, age) for node in range(count) for age in range(1, memory[node])]
        place = {state: i for i, state in enumerate(present + past)}
        rows: list[list[Scalar]] = [[EPS] * size for _ in range(size)]
        for node, age in past:
            rows[place[node, age]][place[node, age - 1]] = 0
        # To look `lag` rounds back is to look one round back, at a state of age lag − 1.
        for source, target, time, lag in arcs:
            if lag:
                column = place[source, lag - 1]
                rows[target][column] = oplus([rows[target][column], time])
        # Section 2 has no lags of 0. Such arcs pass times on within a round, as their star does.
        if not all(arc.lag for arc in arcs):
            rows[:count] = (extras.equations.within_a_round(self) @ Matrix(rows[:count])).tolist()
        return Matrix(rows)

    def simulate(self, steps: int, not_before: Start) -> dict[Any, Scalars]:
        """The earliest times x(0) … x(steps − 1) of each node.

        `not_before` is x(0), in the order of `nodes` or by name. Or it is a whole timetable: a
        function ``not_before(node, k)``, which gives ε where there is none. With either, nothing
        precedes k = 0, and a warning says when that makes a schedule's first times start up
        differently. Or it is a `schedule`, which is followed with its earlier departures included.
        A step takes one pass over the arcs, and more only round a circuit with no lag.

        >>> G = EventGraph([("bus", "bus", 3, 1), ("bus", "bus", 7, 2)])
        >>> G.simulate(5, [0])
        {'bus': (0, 3, 7, 10, 14)}
        >>> G.simulate(5, lambda node, k: 5 * k)
        {'bus': (0, 5, 10, 15, 20)}
        >>> from mplib import schedule
        >>> G.simulate(3, schedule(G))
        {'bus': (0, Fraction(7, 2), 7)}
        """
        return extras.simulation.simulate(self, steps, not_before)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, EventGraph):
            return NotImplemented
        return set(self.nodes) == set(other.nodes) and Counter(self.arcs) == Counter(other.arcs)

    def __hash__(self) -> int:
        return hash(frozenset(self.arcs))

    def __repr__(self) -> str:
        return f"<EventGraph with {len(self._names)} nodes>"


def as_graph(system: Matrix | EventGraph) -> EventGraph:
    """An event graph as it is, and a matrix as its precedence graph."""
    if isinstance(system, EventGraph):
        return system
    if isinstance(system, Matrix):
        return EventGraph(system)
    if isinstance(getattr(system, "graph", None), EventGraph):
        hint = "give its .graph"
    elif isinstance(system, str | os.PathLike):
        hint = "write read_network(path)"
    else:
        hint = "write Matrix(rows) or EventGraph(arcs)"
    raise ValueError(f"expected a Matrix or an EventGraph, not {type(system).__name__}: {hint}")


def numbered(graph: EventGraph) -> Numbered:
    return graph._graph


def solved_by_extras(system: Matrix | EventGraph) -> Any:
    """Floats and symbols have their own ways to the circuits' means. For exact numbers, None."""
    if isinstance(system, Matrix) and contents(system)[0] != EXACT:
        system = EventGraph(system)
    if not isinstance(system, EventGraph) or system._graph.kind == EXACT:
        return None
    method = extras.floats.cycle_means if system._graph.kind == FLOAT else extras.symbols.Circuits
    return method(system._graph, system._names)


def _of_kind(kind: int, size: int, arcs: list[Arc]) -> Numbered:
    if kind == EXACT:
        return Numbered(size, arcs)
    return (extras.floats.FloatGraph if kind == FLOAT else extras.symbols.SymbolicGraph)(size, arcs)


def _numbering(nodes: Iterable[Hashable]) -> dict[Hashable, int]:
    if isinstance(nodes, range):
        nodes = scalars.listed(nodes, "the list of nodes")  # which refuses an absurd length
    try:
        return {node: i for i, node in enumerate(dict.fromkeys(nodes))}
    except TypeError:
        raise ValueError(f"the nodes must be a list of names, not {quoted(nodes)}") from None


def _read_arc(arc: Any, numbers: dict[Hashable, int]) -> Arc:
    """The arc between numbered nodes. A node that is new gets the next number."""
    try:
        if not isinstance(arc, tuple) and isinstance(arc, str | Mapping):
            raise TypeError
        source, target, time, lag = arc
        start = numbers.setdefault(source, len(numbers))
        end = numbers.setdefault(target, len(numbers))
    except (TypeError, ValueError):
        raise ValueError(f"an arc is (source, target, time, lag), not {quoted(arc)}") from None
    if not (is_symbolic(lag) and extras.symbols.may_be_a_lag(lag)):
        lag = scalars.whole(lag, "the lag of an arc")
    return Arc(start, end, scalars.scalar(time, "the time of an arc"), lag)
