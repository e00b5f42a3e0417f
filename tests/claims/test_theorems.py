"""Theorems 1 and 2 are held to the definition of an eigenvalue."""

from fractions import Fraction as F
from itertools import product

import pytest

import mplib as mp
from mplib import EPS, claims
from mplib.claims.proofs import matrices


@pytest.fixture
def spectra():
    """The remembered eigenvalues, which a test may spoil. They are put back afterwards."""
    found = matrices.spectra()
    kept = [dict(at) for at in found]
    yield found
    found[:] = kept


def judged(where):
    (claim,) = (claim for claim in claims.CLAIMS if claim.where == where)
    return claim.judge()


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([[3, 7], [2, 4]], {F(9, 2)}),  # the loops of 3 and 4 are circuits, but no eigenvalues
        ([[1, 1], [EPS, 2]], {1, 2}),
        ([[2, 1], [EPS, 1]], {2}),
        ([[EPS, 1], [EPS, EPS]], set()),
    ],
)
def test_eigenvalues_by_hand(rows, expected):
    assert matrices.eigenvalues(rows) == expected


def test_eigenvalues_against_a_search_of_vectors():
    vectors = [(EPS, 0), (0, EPS), *((0, F(k, 2)) for k in range(-6, 7))]
    for a, b, c, d in product((EPS, 0, 1, 3), repeat=4):
        found = {
            value
            for value, (x, y) in product((F(k, 2) for k in range(7)), vectors)
            if (max(a + x, b + y), max(c + x, d + y)) == (value + x, value + y)
        }
        assert matrices.eigenvalues([[a, b], [c, d]]) == found


@pytest.mark.parametrize("where", ["Theorem 1, (2)", "Theorem 2"])
def test_a_library_in_which_every_ratio_is_12345_is_caught(monkeypatch, where):
    matrices.spectra.cache_clear()
    monkeypatch.setattr(mp, "spectrum", lambda A: (12345,))
    monkeypatch.setattr(mp, "eigenvalue", lambda A: 12345)
    assert judged(where).verdict == "broken"


def test_theorem_2_fails_on_its_merits_if_the_one_eigenvalue_is_wrong(spectra):
    for at in spectra:
        at["eigenvalues"] = [12345]
    assert "12345" in judged("Theorem 2").counterexample


def test_theorem_2_needs_an_irreducible_matrix(monkeypatch):
    monkeypatch.setattr(mp, "is_irreducible", lambda A: True)
    assert judged("Theorem 2").counterexample


@pytest.mark.parametrize("where", ["Theorem 1, (2)", "Theorem 1, (3)"])
def test_theorem_1_is_about_the_largest_eigenvalue(spectra, where):
    for at in spectra:
        at["lambda_"] = min(at["eigenvalues"])
    assert judged(where).counterexample
