"""Event graphs: recurrences with any lags, as in equation (5)."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

from . import paths, solvers
from .extras import foreign
from .matrix import Matrix, precedence, star
from .paths import Arc, Deadlock, PositiveCircuit
from .scalars import EPS, Scalar, Vector, is_eps, is_symbolic, oplus, quoted, scalar, tidy, whole
from .solvers.interface import CycleMeans, Graph
from .solvers.solution import Solution

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

MAX_STATES = 2000
Start = Iterable[Scalar] | Callable[[Any, int], Scalar]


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
        arcs, own_nodes = foreign.arcs_of(arcs)
        index = _numbering(nodes)
        for node in own_nodes:
            index.setdefault(node, len(index))
        read = (_read_arc(arc, index) for arc in arcs)
        finite = [arc for arc in read if not is_eps(arc.time)]
        self._names = tuple(index)
        self._graph = solvers.graph(len(index), finite)

    @classmethod
    def from_arrays(
        cls, source: ArrayLike, target: ArrayLike, time: ArrayLike, lag: ArrayLike
    ) -> EventGraph:
        """A large graph on nodes 0 … n−1, from four numpy arrays. It is solved in floats.

        An arc whose time is ε or masked is left out.
        """
        graph = cls.__new__(cls)
        graph._graph = solvers.graph_of_arrays(source, target, time, lag)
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
        if any(is_symbolic(arc.lag) for arc in self._graph.arcs):
            raise ValueError("a symbolic lag has no first-order matrix: its size would be unknown")
        count = len(self._names)
        depth = [1] * count
        for arc in self._graph.arcs:
            depth[arc.source] = max(depth[arc.source], arc.lag)
        if (size := sum(depth)) > MAX_STATES:
            raise ValueError(
                f"the first-order matrix would have {size} rows, and the limit is {MAX_STATES}; "
                "eigenvalue and cycle_times take the graph itself"
            )
        past = [(node, age) for node in range(count) for age in range(1, depth[node])]
        state = {key: i for i, key in enumerate([(node, 0) for node in range(count)] + past)}
        rows: list[list[Scalar]] = [[EPS] * size for _ in range(size)]
        for node, age in past:
            rows[state[node, age]][state[node, age - 1]] = 0
        for source, target, time, lag in self._graph.arcs:
            if lag:
                column = state[source, lag - 1]
                rows[target][column] = oplus([rows[target][column], time])
        if (at_once := self._without_lag()) is not None:
            rows[:count] = (at_once @ Matrix(rows[:count])).tolist()
        return Matrix(rows)

    def simulate(self, steps: int, not_before: Start) -> dict[Any, Vector]:
        """The earliest times x(0) … x(steps − 1) of each node. Nothing precedes k = 0.

        `not_before` is x(0), in the order of `nodes` or by name. Or it is a whole timetable: a
        function ``not_before(node, k)``, which gives ε where there is none. A step takes one pass
        over the arcs, and more only round a circuit with no lag.

        >>> G = EventGraph([("bus", "bus", 3, 1), ("bus", "bus", 7, 2)])
        >>> G.simulate(5, [0])
        {'bus': (0, 3, 7, 10, 14)}
        >>> G.simulate(5, lambda node, k: 5 * k)
        {'bus': (0, 5, 10, 15, 20)}
        """
        size, arcs = self._graph.size, self._graph.arcs
        if any(is_symbolic(arc.lag) for arc in arcs):
            raise ValueError("a symbolic lag cannot be simulated: substitute a value for it")
        at_once = [arc for arc in arcs if arc.lag == 0]
        on_circuits = paths.inner_arcs(paths.components(size, at_once), at_once)
        with _deadlocks_named(self):
            solvers.graph(size, list(chain(*on_circuits))).cycle_means()
        earliest = self._earliest(whole(steps, "the number of steps"), not_before)
        solver = solvers.choose(chain((arc.time for arc in arcs), *earliest))
        history = solver.follow(size, arcs, earliest)
        return {node: tuple(tidy(x[i]) for x in history) for i, node in enumerate(self._names)}

    def _earliest(self, steps: int, not_before: Any) -> list[list[Scalar]]:
        nodes = self._names
        if callable(not_before):
            return [[scalar(not_before(i, k), "a time") for i in nodes] for k in range(steps)]
        if isinstance(not_before, Mapping) or foreign.is_labelled(not_before, nodes):
            if wrong := set(not_before.keys()) ^ set(nodes):
                raise ValueError(
                    "x(0) needs a time or None for each node, and for nothing else: "
                    f"look at {quoted(min(wrong, key=str))}"
                )
            not_before = [not_before[node] for node in nodes]
        start = [scalar(time, "a time") for time in foreign.listed(not_before, "x(0)")]
        if len(start) != len(nodes):
            raise ValueError(f"x(0) needs a time for each of {len(nodes)} nodes, not {len(start)}")
        return [[EPS] * len(nodes) if k else start for k in range(steps)]

    def _without_lag(self) -> Matrix | None:
        """The star of the arcs with lag 0, which settles them all within one step."""
        if all(arc.lag for arc in self._graph.arcs):
            return None
        rows: list[list[Scalar]] = [[EPS] * len(self._names) for _ in self._names]
        for source, target, time, lag in self._graph.arcs:
            if lag == 0:
                rows[target][source] = oplus([rows[target][source], time])
        try:
            return star(Matrix(rows))
        except PositiveCircuit as error:
            raise Deadlock([self._names[node] for node in error.circuit]) from None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, EventGraph):
            return NotImplemented
        return set(self.nodes) == set(other.nodes) and Counter(self.arcs) == Counter(other.arcs)

    def __hash__(self) -> int:
        return hash(frozenset(self.arcs))

    def __repr__(self) -> str:
        return f"<EventGraph with {len(self._names)} nodes>"


def _numbering(nodes: Iterable[Hashable]) -> dict[Hashable, int]:
    try:
        return {node: i for i, node in enumerate(dict.fromkeys(nodes))}
    except TypeError:
        raise ValueError(f"the nodes must be a list of names, not {quoted(nodes)}") from None


def _read_arc(arc: Any, index: dict[Hashable, int]) -> Arc:
    """The arc between numbered nodes. A node that is new joins the index."""
    try:
        if isinstance(arc, str | Mapping):
            raise TypeError
        source, target, time, lag = arc
        start, end = index.setdefault(source, len(index)), index.setdefault(target, len(index))
    except (TypeError, ValueError):
        raise ValueError(f"an arc is (source, target, time, lag), not {quoted(arc)}") from None
    if not is_symbolic(lag) or not _may_be_a_lag(lag):
        lag = whole(lag, "the lag of an arc")
    return Arc(start, end, scalar(time, "the time of an arc"), lag)


def _may_be_a_lag(symbol: Any) -> bool:
    return hasattr(symbol, "is_negative") and not symbol.is_number and not symbol.is_negative


def as_graph(system: Matrix | EventGraph) -> EventGraph:
    """The precedence graph of a matrix: an arc from j to i, of lag 1, for each finite A[i, j]."""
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


def numbered(graph: EventGraph) -> Graph:
    """The graph as its solver has it."""
    return graph._graph


def names_of(graph: EventGraph, nodes: Iterable[int]) -> tuple[Any, ...]:
    return tuple(graph._names[node] for node in nodes)


def cycle_means(graph: EventGraph) -> CycleMeans:
    with _deadlocks_named(graph):
        return graph._graph.cycle_means()


def solve_exactly(graph: EventGraph, purpose: str) -> Solution:
    with _deadlocks_named(graph):
        return graph._graph.exactly(purpose)


@contextmanager
def _deadlocks_named(graph: EventGraph) -> Iterator[None]:
    try:
        yield
    except Deadlock as error:
        raise Deadlock(list(names_of(graph, error.circuit))) from None
