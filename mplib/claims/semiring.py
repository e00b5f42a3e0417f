"""Section 2. Its theorems are classical; here they are tested on seeded matrices, not proved."""

import random
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import pairwise, permutations, product

import sympy

import mplib as mp
from mplib.algebra.scalars import oplus, otimes

from . import notes
from .claim import Claim
from .evidence import Values, computed, proved, sampled

a = sympy.Symbol("a", real=True)
k = sympy.Symbol("k", integer=True, positive=True)
REAL: list[Values] = [{"a": a, "eps": mp.EPS}]
ALL: list[Values] = [*REAL, {"a": mp.EPS, "eps": mp.EPS}]


@cache
def matrices() -> list[mp.Matrix]:
    dice, entries = random.Random(1), [*range(-4, 6), *[mp.EPS] * 5]
    sizes = [dice.randint(1, 4) for _ in range(150)]
    return [mp.Matrix(dice.choices(entries, k=size) for _ in range(size)) for size in sizes]


@cache
def means() -> list[Values]:
    return list(_means())


def _means() -> Iterator[Values]:
    """λ, once it is seen to have an eigenvector, beside the formulas taken literally."""
    for A in matrices():
        value, nodes = mp.eigenvalue(A), range(A.shape[0])
        lengths = range(1, len(nodes) + 1)
        if value == mp.EPS:
            continue
        vector = mp.eigenvectors(A)[0]
        if A @ vector != tuple(otimes(value, x) for x in vector):
            raise ArithmeticError(f"{vector} is no eigenvector of {A}")

        def mean(walk: tuple[int, ...], A: mp.Matrix = A) -> Fraction:
            return sum((A[hop] for hop in pairwise(walk + walk[:1])), Fraction(0)) / len(walk)

        yield {
            "A": A,
            "lambda_": value,
            "best_closed_walk": max(mean(w) for c in lengths for w in product(nodes, repeat=c)),
            "best_circuit": max(mean(w) for c in lengths for w in permutations(nodes, c)),
            "best_trace": max(oplus((A**c)[i, i] for i in nodes) / Fraction(c) for c in lengths),
        }


def irreducible() -> list[mp.Matrix]:
    return [A for A in matrices() if mp.is_irreducible(A) and mp.eigenvalue(A) != mp.EPS]


def powers() -> Iterator[Values]:
    for A in irreducible():
        c, start = mp.cyclicity(A), mp.transient(A)
        for step in (start, start + 1, start + 17):
            pairs = zip((A**step).tolist(), (A ** (step + c)).tolist(), strict=True)
            entries = [pair for rows in pairs for pair in zip(*rows, strict=True)]
            for entry, later in entries:
                yield {"A": A, "c": c, "lambda_": mp.eigenvalue(A), "entry": entry, "later": later}


def recurrences() -> Iterator[Values]:
    dice = random.Random(2)
    for _ in range(60):
        arcs = [[dice.randint(*span) for span in ((0, 2), (0, 2), (0, 9), (1, 4))] for _ in "12345"]
        graph = mp.EventGraph(arcs)
        x = graph.simulate(13, lambda node, step: mp.EPS if step else 0)
        A = graph.first_order()
        start = [0] * len(x) + [mp.EPS] * (A.shape[0] - len(x))
        last = tuple(times[12] for times in x.values())
        yield {"A": A, "by_the_recurrence": last, "by_the_matrix": (A**12 @ start)[: len(x)]}


CLAIMS = [
    Claim("Section 2", "−∞ is the identity of ⊕: {}", "max(a, eps) == a", proved(ALL)),
    Claim("Section 2", "0 is the identity of ⊗: {}", "a + 0 == a", proved(ALL)),
    Claim("Section 2", "⊕ is idempotent: {}", "max(a, a) == a", proved(ALL)),
    Claim(
        "Section 2",
        "⊗ is invertible: each a has an inverse, with {}",
        "a + inverse == 0",
        computed(lambda: {"a": mp.EPS, "inverse": 0}),  # any inverse at all gives −∞
        provided=("a ≠ −∞", proved(REAL, inverse=-a)),
        note=notes.INVERSE,
        tag="inverse",
    ),
    Claim(
        "(1)",
        "The worked example: {}",
        "product == (7, 5)",
        computed(lambda: {"product": mp.Matrix([[3, -1], [0, 5]]) @ (4, 0)}),
    ),
    Claim(
        "Section 2",
        "For k factors a ⊗ … ⊗ a, {}",
        "power == k*a",
        proved([{"a": a, "k": k}], power=sympy.summation(a, (sympy.Dummy(), 1, k))),
    ),
    Claim(
        "Theorem 1, (2)",
        "The largest eigenvalue is the greatest mean of a closed walk: {}",
        "lambda_ == best_closed_walk",
        sampled(means, "matrices"),
    ),
    Claim(
        "Theorem 1, (3)",
        "It is also the greatest trace of a k-th power, divided by k: {}",
        "lambda_ == best_trace",
        sampled(means, "matrices"),
    ),
    Claim(
        "Theorem 2",
        "For an irreducible matrix, {}",
        "number_of_eigenvalues == 1",
        sampled(
            lambda: ({"A": A, "number_of_eigenvalues": len(mp.spectrum(A))} for A in irreducible()),
            "matrices",
        ),
    ),
    Claim(
        "Section 2",
        "λ is the maximum cycle mean of the precedence graph: {}",
        "lambda_ == best_circuit",
        sampled(means, "matrices"),
    ),
    Claim(
        "(4), (5), (6)",
        "A linear recurrence with any lags can be rewritten with lag 1: {}",
        "by_the_matrix == by_the_recurrence",
        sampled(recurrences, "recurrences"),
    ),
    Claim(
        "Theorem 3, (7)",
        "From the M-th power of an irreducible matrix on, each entry recurs c powers later: {}",
        "later == entry + c*lambda_",
        sampled(powers, "entries of powers"),
    ),
]
