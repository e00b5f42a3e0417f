"""Three ways to compute, and the one place that chooses among them.

Exact numbers need only the standard library. One float moves the work to numpy, and one symbol
moves it to sympy. Neither is imported until then.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from ..paths import Arc
from ..scalars import Scalar, is_float, is_symbolic
from . import exact
from .interface import Graph, Solver


def choose(values: Iterable[Scalar]) -> Solver:
    """The solver for these scalars."""
    others = [value for value in values if type(value) not in (int, Fraction)]
    if any(map(is_symbolic, others)):
        from . import symbolic

        return symbolic
    return for_arrays() if any(map(is_float, others)) else exact


def for_arrays() -> Solver:
    from . import floats

    return floats


def graph(size: int, arcs: list[Arc]) -> Graph:
    """These arcs, held by the solver that their times and lags call for."""
    return choose(number for arc in arcs for number in (arc.time, arc.lag)).graph(size, arcs)


def graph_of_arrays(source: Any, target: Any, time: Any, lag: Any) -> Graph:
    from . import arrays, floats

    columns = arrays.arrays(source, target, time, lag)
    return floats.FloatGraph(columns.size, columns)


def common(*solvers: Solver) -> Solver:
    """The one of these that can take the work of all."""
    return max(solvers, key=lambda solver: solver.RANK)
