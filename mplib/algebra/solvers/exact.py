"""The solver for integers and fractions. It computes in integers, and never rounds."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from operator import add

from ..paths import Arc, PositiveCircuit
from ..scalars import EPS, HAS_NUMPY, Scalar, common_denominator, scaled_down, scaled_up
from . import recurrence, tables
from .interface import Table
from .recurrence import Times
from .solution import Solution

RANK = 0
MANY_SUMS = 100**3  # in one product: from here on, numpy repays the time that it takes to load
stored = tables.stored
result = tables.result
rows = tables.rows
transposed = tables.transposed
oplus = tables.oplus
scaled = tables.scaled


@dataclass
class ExactGraph:
    size: int
    arcs: list[Arc]

    def cycle_means(self) -> Solution:
        return Solution(self.size, self.arcs)

    def exactly(self, purpose: str) -> Solution:
        return self.cycle_means()

    def result(self, value: Scalar) -> Scalar:
        return value


def graph(size: int, arcs: list[Arc]) -> ExactGraph:
    return ExactGraph(size, arcs)


def precedence(a: Table) -> ExactGraph:
    return ExactGraph(len(a), tables.arcs_of(a))


def star(a: Table) -> Table:
    solution = precedence(a).cycle_means()
    if solution.eigenvalue > 0:
        raise PositiveCircuit(solution.critical_circuit())
    size = len(a)
    is_dense = 4 * len(solution.arcs) >= size**2
    if not (is_dense and _suits_numpy(size**3)):
        return transposed([solution.paths_from([j], Fraction(0)) for j in range(size)])
    paths = [_scaled_up(row, solution.scale) for row in a]
    for i in range(size):
        paths[i][i] = 0
    # Each squaring doubles the number of arcs that a path may have.
    while (longer := product(paths, paths)) != paths:
        paths = longer
    return [_scaled_down(row, solution.scale) for row in paths]


def product(a: Table, b: Table) -> list[list[Scalar]]:
    """In integers, with ε stood in for by a number too low to be mistaken."""
    scale = common_denominator(chain(*a, *b))
    left = [_scaled_up(row, scale) for row in a]
    right = [_scaled_up(column, scale) for column in zip(*b, strict=True)]
    lowest = -2 * max((abs(x) for x in chain(*left, *right) if type(x) is int), default=0)
    stand_in = 2 * lowest - 1
    left = [[x if type(x) is int else stand_in for x in row] for row in left]
    right = [[x if type(x) is int else stand_in for x in column] for column in right]
    if _suits_numpy(len(a) * len(b) * len(right)):
        from . import integers

        sums = integers.product(left, right)
    else:
        sums = [[max(map(add, row, column)) for column in right] for row in left]
    return [_scaled_down([EPS if x < lowest else x for x in row], scale) for row in sums]


def follow(size: int, arcs: list[Arc], earliest: list[Times]) -> list[Times]:
    scale = common_denominator(chain((arc.time for arc in arcs), *earliest))
    arcs = [Arc(source, target, scaled_up(time, scale), lag) for source, target, time, lag in arcs]
    history = recurrence.follow(size, arcs, [_scaled_up(times, scale) for times in earliest])
    return [_scaled_down(times, scale) for times in history]


def _suits_numpy(sums: int) -> bool:
    return HAS_NUMPY and sums >= MANY_SUMS


def _scaled_up(line: Iterable[Scalar], scale: int) -> list[Scalar]:
    """The only float here is ε, which stays."""
    if scale == 1:
        return list(line)
    return [x if type(x) is float else scaled_up(x, scale) for x in line]


def _scaled_down(line: list[Scalar], scale: int) -> list[Scalar]:
    if scale == 1:
        return line
    return [x if type(x) is float else scaled_down(x, scale) for x in line]
