"""Worked examples from other authors.

"Stanczyk" is the manual of the Max-Plus Algebra Toolbox for Matlab, version 1.7.
"""

from fractions import Fraction

import mplib as mp
from mplib import EPS, Matrix
from tests.algebra.paths import on_every_path

_ = None


@on_every_path
def test_stanczyk_examples_2_41_and_2_46():
    a = Matrix([[3, 7], [2, 4]])
    assert [a**k @ (1, 0) for k in range(4)] == [(1, 0), (7, 4), (11, 9), (16, 13)]
    assert mp.eigenvalue(a) == Fraction(9, 2)
    assert [(x + Fraction(23, 2), y + Fraction(23, 2)) for x, y in mp.eigenvectors(a)] == [
        (11.5, 9)
    ]
    assert (mp.cyclicity(a), mp.transient(a)) == (2, 2)


@on_every_path
def test_heidergott_olsder_and_van_der_woude_example_2_2_3():
    a = Matrix([[_, 15, _], [_, _, 14], [10, _, 12]])
    assert mp.eigenvalue(a) == 13
    assert [tuple(x + 3 for x in v) for v in mp.eigenvectors(a)] == [(3, 1, 0)]
    assert (mp.critical_circuit(a), mp.cyclicity(a), mp.transient(a)) == ((0, 2, 1), 3, 4)


@on_every_path
def test_stanczyk_example_2_44():
    a = Matrix(
        [
            [4, _, _, _, _, 4],
            [2, 5, 1, _, _, _],
            [_, _, _, 6, _, _],
            [_, _, 8, 3, _, _],
            [9, _, _, _, _, _],
            [_, _, _, _, 8, 3],
        ]
    )
    assert (mp.eigenvalue(a), mp.spectrum(a), mp.cycle_times(a)) == (7, (5, 7), (7,) * 6)
    assert mp.eigenvectors(a) == ((0, -5, EPS, EPS, 2, 3), (EPS, 0, 6, 7, EPS, EPS))
    span = Matrix(zip(*mp.eigenvectors(a), strict=True))
    for v in [(0, -5, 0, 1, 2, 3), (-2, -6, 0, 1, 0, 1), (-3, -7, -1, 0, -1, 0)]:
        assert span @ mp.residual(span, v) == v


@on_every_path
def test_stanczyk_on_the_star():
    a = Matrix([[_, 2, 3], [-2, -10, -1], [-5, -2, 0]])
    assert mp.star(a) == Matrix([[0, 2, 3], [-2, 0, 1], [-4, -2, 0]])
    assert mp.star(a) @ (1, 2, 3) == (6, 4, 3)
    assert mp.eigenvectors(a) == ((0, -2, -4), (0, -2, -3))
    assert (mp.cyclicity(a), mp.transient(a)) == (2, 3)


@on_every_path
def test_stanczyk_on_residuation():
    a = Matrix([[2, 3], [4, 5]])
    assert (mp.residual(a, (6, 8)), a @ (4, 3)) == ((4, 3), (6, 8))
    assert (mp.residual(a, (6, 7)), a @ (3, 2)) == ((3, 2), (5, 7))


@on_every_path
def test_the_two_eigenvalues_in_the_tests_of_maxplus_jl():
    a = Matrix([[1, 1], [_, 2]])
    assert (mp.cycle_times(a), mp.spectrum(a), mp.eigenvectors(a)) == ((2, 2), (1, 2), ((0, 1),))
