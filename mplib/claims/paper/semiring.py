"""Section 2. Its theorems are classical; here they are tested on seeded matrices, not proved."""

import sympy

import mplib as mp

from ..claim import Claim
from ..formula import Values
from ..proofs import matrices
from ..proofs.evidence import by_definition, computed, proved, sampled
from . import notes

REAL: list[Values] = [{"a": sympy.Symbol("a", real=True), "eps": mp.EPS}]
ALL: list[Values] = [*REAL, {"a": mp.EPS, "eps": mp.EPS}]
POWERS: list[Values] = [
    {"a": a, "k": k, "power": (mp.Matrix([[a]]) ** k)[0, 0]} for a in (-2, 7) for k in range(1, 6)
]

CLAIMS = [
    Claim(
        "Section 2",
        "`−∞` is the identity of `⊕`: {}",
        "max(a, eps) == a",
        by_definition(proved(ALL)),
    ),
    Claim("Section 2", "0 is the identity of `⊗`: {}", "a + 0 == a", by_definition(proved(ALL))),
    Claim("Section 2", "`⊕` is idempotent: {}", "max(a, a) == a", by_definition(proved(ALL))),
    Claim(
        "Section 2",
        "`⊗` is invertible: each `a` has an inverse, with {}",
        "a + inverse == 0",
        computed(lambda: {"a": mp.EPS, "inverse": 0}),  # any inverse at all gives −∞
        provided=("`a ≠ −∞`", by_definition(proved(REAL, inverse=lambda at: -at["a"]))),
        note=notes.INVERSE,
        tag="inverse",
        in_words="as Section 2 opens, that `⊗` has inverses",
    ),
    Claim(
        1,
        "The worked example: {}",
        "product == (7, 5)",
        computed(lambda: {"product": mp.Matrix([[3, -1], [0, 5]]) @ (4, 0)}),
    ),
    Claim(
        "Section 2",
        "With `k` factors, {}",
        "power == k*a",
        by_definition(sampled(lambda: POWERS, "powers")),
    ),
    Claim(
        ("Theorem 1", 2),
        "The largest eigenvalue is the greatest mean of a closed walk: {}",
        "lambda_ == walk_mean",
        sampled(matrices.spectra, "matrices"),
    ),
    Claim(
        ("Theorem 1", 3),
        "It can be found from traces: {}",
        "lambda_ == trace_mean",
        sampled(matrices.spectra, "matrices"),
    ),
    Claim(
        "Theorem 2",
        "An irreducible matrix has no other eigenvalue: if `A ⊗ v = μ ⊗ v`, then {}",
        "mu == lambda_",
        sampled(matrices.each_eigenvalue, "matrices"),
    ),
    Claim(
        "Section 2",
        "`λ` is the greatest mean of a circuit `C`, of weight `w(C)`, in the precedence graph: {}",
        "lambda_ == circuit_mean",
        sampled(matrices.spectra, "matrices"),
    ),
    Claim(
        (4, 5, 6),
        "A linear recurrence with any lags can be rewritten with lag 1, so that {}",
        "state == iterated",
        sampled(matrices.recurrences, "recurrences"),
    ),
    Claim(
        ("Theorem 3", 7),
        "The powers of an irreducible matrix settle into a cycle: {} for `k ≥ M`",
        "later_entry == c*lambda_ + entry",
        sampled(matrices.late_powers, "entries of powers"),
    ),
]
