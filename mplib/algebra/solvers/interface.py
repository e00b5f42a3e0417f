"""What every solver offers. Nodes are numbers here: their names stay with the `EventGraph`."""

from collections.abc import Iterator
from typing import Any, Protocol

from ..paths import Arc
from ..scalars import Scalar
from .solution import Solution


class Table(Protocol):
    """The entries of a matrix, row by row: nested sequences, or a numpy array."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Any]: ...
    def __getitem__(self, row: int, /) -> Any: ...


class CycleMeans(Protocol):
    eigenvalue: Scalar

    def critical_circuit(self) -> list[int]: ...
    def cycle_times(self) -> list[Scalar]: ...


class Graph(Protocol):
    """Arcs on the nodes 0 … size − 1. Solving it raises `Deadlock` if there is one."""

    size: int

    @property
    def arcs(self) -> list[Arc]: ...

    def cycle_means(self) -> CycleMeans: ...

    def exactly(self, purpose: str) -> Solution:
        """For questions that turn on ties, which rounding would break."""

    def result(self, value: Scalar) -> Scalar:
        """An exact answer as the user gets it: floats in, floats out."""


class Solver(Protocol):
    """A module of this package. It takes its own tables, and those of a lower rank."""

    RANK: int

    def stored(self, rows: Table) -> Table: ...
    def result(self, entry: Scalar) -> Scalar: ...
    def rows(self, a: Table) -> list[list[Scalar]]: ...
    def oplus(self, a: Table, b: Table) -> Table: ...
    def product(self, a: Table, b: Table) -> Table: ...
    def scaled(self, factor: Scalar, a: Table) -> Table: ...
    def star(self, a: Table) -> Table: ...
    def graph(self, size: int, arcs: list[Arc]) -> Graph: ...
    def precedence(self, a: Table) -> Graph: ...
