"""What the exact and the symbolic solver do alike, entry by entry."""

from .. import scalars
from ..paths import Arc
from ..scalars import Scalar
from .interface import Table


def stored(rows: Table) -> Table:
    return tuple(map(tuple, rows))


def result(entry: Scalar) -> Scalar:
    return entry


def rows(a: Table) -> list[list[Scalar]]:
    return [list(row) for row in a]


def transposed(a: Table) -> Table:
    return list(zip(*a, strict=True))


def oplus(a: Table, b: Table) -> Table:
    return [
        [scalars.oplus(pair) for pair in zip(left, right, strict=True)]
        for left, right in zip(a, b, strict=True)
    ]


def scaled(factor: Scalar, a: Table) -> Table:
    return [[scalars.otimes(factor, entry) for entry in row] for row in a]


def arcs_of(a: Table) -> list[Arc]:
    return [
        Arc(j, i, entry, 1)
        for i, row in enumerate(a)
        for j, entry in enumerate(row)
        if not scalars.is_eps(entry)
    ]
