"""Seeded matrices for the theorems of Section 2, and their eigenvalues from the definition."""

import math
import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, permutations, product
from typing import Any

import mplib as mp

from ..formula import Values

Rows = Sequence[Sequence[Any]]


def eigenvalues(rows: Rows) -> set[Fraction]:
    """Every finite λ with A ⊗ v = λ ⊗ v for some v that is not all −∞. The entries are whole.

    Such a v is finite on some rows, and in each of them one column attains the maximum. Every
    choice of rows and columns is tried, so no eigenvalue is missed. The library is not used.
    """
    nodes, scale = range(len(rows)), math.factorial(len(rows))  # so that every mean is whole
    A = [[entry * scale for entry in row] for row in rows]
    found = set()
    for finite in (chosen for size in nodes for chosen in combinations(nodes, size + 1)):
        for columns in product(*([j for j in finite if A[i][j] != mp.EPS] for i in finite)):
            attains = dict(zip(finite, columns, strict=True))
            value = _forced_value(A, attains)
            if value not in found and _has_eigenvector(A, attains, value):
                found.add(value)
    return {Fraction(value, scale) for value in found}


def _forced_value(A: Rows, attains: dict[int, int]) -> int:
    """Add up A[i][j] + v[j] = λ + v[i] until a row comes again: v cancels, and leaves λ."""
    path = [min(attains)]
    while attains[path[-1]] not in path:
        path.append(attains[path[-1]])
    loop = path[path.index(attains[path[-1]]) :]
    return int(sum(A[i][attains[i]] for i in loop)) // len(loop)


def _has_eigenvector(A: Rows, attains: dict[int, int], value: int) -> bool:
    """Raise v until it meets every constraint, if it can, and then try the definition on it."""
    v = [0 if i in attains else mp.EPS for i in range(len(A))]

    def times_v(row: Sequence[Any]) -> Any:
        return max(entry + x for entry, x in zip(row, v, strict=True))

    for _ in attains:
        for i, j in attains.items():
            v[i] = max(v[i], times_v(A[i]) - value)
            v[j] = max(v[j], v[i] + value - A[i][j])
    return all(times_v(row) == value + x for row, x in zip(A, v, strict=True))


def mean_of(walk: tuple[int, ...], rows: Rows) -> Any:
    """The mean weight of a closed walk."""
    return sum(rows[i][j] for i, j in pairwise(walk + walk[:1])) / Fraction(len(walk))


def circuits(rows: Rows) -> list[tuple[int, ...]]:
    """Each circuit once, shortest first."""
    nodes = range(len(rows))
    walks = (walk for size in nodes for walk in permutations(nodes, size + 1))
    return [walk for walk in walks if walk[0] == min(walk) and mean_of(walk, rows) != mp.EPS]


@cache
def samples() -> list[mp.Matrix]:
    """Matrices of up to four rows, each with a circuit. A third of the entries are −∞."""
    dice, entries = random.Random(1), [*range(-4, 6), *[mp.EPS] * 5]
    sizes = [dice.randint(1, 4) for _ in range(150)]
    drawn = [mp.Matrix(dice.choices(entries, k=size) for _ in range(size)) for size in sizes]
    return [A for A in drawn if circuits(A.tolist())]


@cache
def spectra() -> list[Values]:
    """The eigenvalues of each sample, beside the paper's formulas taken literally."""
    found: list[Values] = []
    for A in samples():
        rows, nodes = A.tolist(), range(A.shape[0])
        values = sorted(eigenvalues(rows))
        # The chapters compute with the library, so it is held to the definition too.
        if list(mp.spectrum(A)) != values or mp.eigenvalue(A) != values[-1]:
            raise ArithmeticError(f"the library's eigenvalues of {A} are not the definition's")
        walks = (walk for size in nodes for walk in product(nodes, repeat=size + 1))
        powers = {k: A**k for k in range(1, len(rows) + 1)}
        found.append(
            {
                "A": A,
                "eigenvalues": values,
                "lambda_": max(values),
                "walk_mean": max(mean_of(walk, rows) for walk in walks),
                "circuit_mean": max(mean_of(circuit, rows) for circuit in circuits(rows)),
                "trace_mean": max(powers[k][i, i] / Fraction(k) for k in powers for i in nodes),
            }
        )
    return found


def irreducible() -> list[Values]:
    return [at for at in spectra() if mp.is_irreducible(at["A"])]


def each_eigenvalue() -> Iterator[Values]:
    for at in irreducible():
        for value in at["eigenvalues"]:
            yield {"A": at["A"], "mu": value, "lambda_": at["walk_mean"]}


def late_powers() -> Iterator[Values]:
    for at in irreducible():
        A = at["A"]
        c, start = mp.cyclicity(A), mp.transient(A)
        for k in (start, start + 1, start + 17):
            power, later = A**k, A ** (k + c)
            for place in product(range(A.shape[0]), repeat=2):
                yield {**at, "c": c, "entry": power[place], "later_entry": later[place]}


def recurrences() -> Iterator[Values]:
    """Twelve steps of a recurrence with lags of up to 4, and of its first-order matrix."""
    dice = random.Random(2)
    for _ in range(60):
        arcs = [
            (dice.randint(0, 2), dice.randint(0, 2), dice.randint(0, 9), dice.randint(1, 4))
            for _ in range(5)
        ]
        graph = mp.EventGraph(arcs)
        x = graph.simulate(13, lambda node, step: mp.EPS if step else 0)
        A = graph.first_order()
        start = [0] * len(x) + [mp.EPS] * (A.shape[0] - len(x))
        state = tuple(times[12] for times in x.values())
        yield {"A": A, "state": state, "iterated": tuple(A**12 @ start)[: len(x)]}
