"""The solver for sympy expressions. It decides only what the symbols' assumptions settle."""

from dataclasses import dataclass

from .. import scalars
from ..paths import Arc, PositiveCircuit, tour
from ..scalars import EPS, Scalar, is_symbolic
from ..symbolic import Circuits, at_least
from . import recurrence, tables
from .interface import Table
from .recurrence import Times
from .solution import Solution

RANK = 2
stored = tables.stored
result = tables.result
rows = tables.rows
transposed = tables.transposed
oplus = tables.oplus
scaled = tables.scaled


class ListedMeans:
    def __init__(self, circuits: Circuits) -> None:
        self.leaving, self.means = circuits.leaving, circuits.means
        self.eigenvalue = scalars.oplus(mean for _, mean in self.means)

    def critical_circuit(self) -> list[int]:
        for nodes, mean in self.means:
            if at_least(mean, self.eigenvalue):
                return nodes
        if is_symbolic(self.eigenvalue):
            raise ValueError(f"the critical circuit depends on the symbols: λ = {self.eigenvalue}")
        return []

    def cycle_times(self) -> list[Scalar]:
        upstream: list[list[Scalar]] = [[] for _ in self.leaving]
        for nodes, mean in self.means:
            reached = list(nodes)
            for node in reached:
                upstream[node].append(mean)
                reached += {arc.target for arc in self.leaving[node]} - set(reached)
        return [scalars.oplus(means) for means in upstream]


@dataclass
class SymbolicGraph:
    size: int
    arcs: list[Arc]

    def cycle_means(self) -> ListedMeans:
        return ListedMeans(Circuits(self.size, self.arcs))

    def exactly(self, purpose: str) -> Solution:
        raise ValueError(f"{purpose} needs numbers: substitute values for the symbols first")

    def result(self, value: Scalar) -> Scalar:
        return value


def graph(size: int, arcs: list[Arc]) -> SymbolicGraph:
    return SymbolicGraph(size, arcs)


def precedence(a: Table) -> SymbolicGraph:
    return SymbolicGraph(len(a), tables.arcs_of(a))


def product(a: Table, b: Table) -> Table:
    columns = list(zip(*b, strict=True))
    return [[scalars.oplus(map(scalars.otimes, row, column)) for column in columns] for row in a]


def star(a: Table) -> Table:
    size = len(a)
    for circuit, mean in Circuits(size, tables.arcs_of(a)).means:
        if mean.is_positive:
            raise PositiveCircuit(circuit)
        if not at_least(0, mean):
            raise ValueError(f"cannot tell whether the circuit {tour(circuit)} is positive")
    paths = oplus(a, [[0 if i == j else EPS for j in range(size)] for i in range(size)])
    # Each squaring doubles the number of arcs, and no path needs more than size − 1.
    for _ in range(max(size - 2, 0).bit_length()):
        paths = product(paths, paths)
    return paths


def follow(size: int, arcs: list[Arc], earliest: list[Times]) -> list[Times]:
    return recurrence.follow(size, arcs, earliest, _push)


def _push(arcs: list[Arc], before: Times, now: Times) -> bool:
    was = [now[arc.target] for arc in arcs]
    for source, target, time, _ in arcs:
        now[target] = scalars.oplus([now[target], scalars.otimes(time, before[source])])
    return was != [now[arc.target] for arc in arcs]
