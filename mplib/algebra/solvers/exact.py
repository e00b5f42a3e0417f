"""The solver for integers and fractions. It computes in integers, and never rounds."""

from dataclasses import dataclass
from fractions import Fraction
from operator import add

from ..paths import Arc, PositiveCircuit
from ..scalars import EPS, Scalar, Vector, common_denominator, tidy
from . import tables
from .interface import Table
from .solution import Solution

RANK = 0
stored = tables.stored
result = tables.result
rows = tables.rows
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
    columns = [solution.paths_from([j], Fraction(0)) for j in range(len(a))]
    return list(zip(*columns, strict=True))


def product(a: Table, b: Table) -> Table:
    """The product in integers, with ε stood in for by a number too low to be mistaken."""
    finite = [entry for row in (*a, *b) for entry in row if type(entry) is not float]
    scale = common_denominator(finite)
    lowest = -2 * int(max(map(abs, finite), default=0) * scale)

    def integers(line: Vector) -> list[int]:
        return [2 * lowest - 1 if type(x) is float else int(x * scale) for x in line]

    def entry(total: int) -> Scalar:
        return EPS if total < lowest else total if scale == 1 else tidy(Fraction(total, scale))

    columns = [integers(column) for column in zip(*b, strict=True)]
    return [[entry(max(map(add, row, c))) for c in columns] for row in map(integers, a)]
