"""Event graphs: recurrences with any lags, as in equation (5)."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import scalars, solvers
from .matrix import Matrix, precedence, star
from .paths import Arc, Deadlock, PositiveCircuit
from .scalars import EPS, Scalar, Vector, is_eps, is_symbolic, oplus, otimes, scalar, whole
from .solvers.interface import CycleMeans, Graph
from .solvers.solution import Solution

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

MAX_STATES = 2000


class EventGraph:
    """Events that wait for each other.

    An arc ``(source, target, time, lag)`` means x_target(k) ≥ time + x_source(k − lag). Nodes
    are any hashable names, in order of first mention unless `nodes` lists them. Parallel arcs and
    a lag of 0 are allowed, a time of ε is no arc, and times and lags may be sympy expressions.

    >>> G = EventGraph([("bus", "bus", 3, 1), ("bus", "bus", 7, 2)])
    >>> G.first_order()
    Matrix([[3, 7], [0, EPS]])
    """

    def __init__(self, arcs: Iterable[Iterable[Any]], nodes: Iterable[Hashable] = ()) -> None:
        index = {node: i for i, node in enumerate(dict.fromkeys(nodes))}
        numbered = []
        for arc in arcs:
            try:
                source, target, time, lag = arc
                ends = index.setdefault(source, len(index)), index.setdefault(target, len(index))
            except (TypeError, ValueError):
                shown = scalars.quoted(arc)
                raise ValueError(f"an arc is (source, target, time, lag), not {shown}") from None
            time = scalar(time, "the time of an arc")
            if not is_symbolic(lag) or lag.is_number or lag.is_negative:
                lag = whole(lag, "the lag of an arc")
            if not is_eps(time):
                numbered.append(Arc(*ends, time, lag))
        self._names: Sequence[Any] = tuple(index)
        self._graph = solvers.graph(len(index), numbered)

    @classmethod
    def from_arrays(
        cls, source: ArrayLike, target: ArrayLike, time: ArrayLike, lag: ArrayLike
    ) -> EventGraph:
        """A large graph on nodes 0 … n−1, from four numpy arrays. It is solved in floats."""
        return cls._unnamed(solvers.graph_of_arrays(source, target, time, lag))

    @classmethod
    def _unnamed(cls, numbered: Graph) -> EventGraph:
        graph = cls.__new__(cls)
        graph._names, graph._graph = range(numbered.size), numbered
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

    def simulate(self, steps: int, not_before: Callable[[Any, int], Scalar]) -> dict[Any, Vector]:
        """The earliest times x(0) … x(steps − 1) of each node.

        ``not_before(node, k)`` is a timetable, or ε where there is none. Nothing precedes k = 0.

        >>> G = EventGraph([("bus", "bus", 3, 1), ("bus", "bus", 7, 2)])
        >>> G.simulate(5, lambda node, k: 0)
        {'bus': (0, 3, 7, 10, 14)}
        """
        at_once = self._without_lag()
        history: list[Vector] = []
        for k in range(whole(steps, "the number of steps")):
            now = [scalar(not_before(node, k), "a time") for node in self._names]
            for source, target, time, lag in self._graph.arcs:
                if 0 < lag <= k:
                    now[target] = oplus([now[target], otimes(time, history[k - lag][source])])
            history.append(tuple(now) if at_once is None else at_once @ now)
        return {node: tuple(x[i] for x in history) for i, node in enumerate(self._names)}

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

    def __repr__(self) -> str:
        return f"<EventGraph with {len(self._names)} nodes>"


def as_graph(system: Matrix | EventGraph) -> EventGraph:
    """The precedence graph of a matrix: an arc from j to i, of lag 1, for each finite A[i, j]."""
    if isinstance(system, EventGraph):
        return system
    return EventGraph._unnamed(precedence(system))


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
