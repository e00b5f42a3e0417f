import pickle
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mplib as mp
from mplib import EPS, Matrix, Vector
from tests.algebra import brute

A, X = Matrix([[3, 7], [2, 4]]), Vector((4, 0))


@given(brute.squares(), brute.weights, st.data())
def test_a_vector_computes_as_a_matrix_of_one_column(rows, c, data):
    a = Matrix(rows)
    x, b = (Vector(data.draw(brute.weights | st.just(EPS)) for _ in rows) for _ in range(2))
    column, other = Matrix([x]).T, Matrix([b]).T
    assert a @ x + c * b == (a @ column + c * other)[:, 0]
    assert x @ a == tuple(brute.times([x], rows)[0])
    assert x @ b == brute.times([x], other.tolist())[0][0]
    assert (x <= b) == (b >= x) == (tuple(x) <= b) == (x + b == b)


def test_a_vector_in_gives_a_vector_out_and_a_tuple_a_tuple():
    for result in (A @ X, X @ A, X[:1], (1, 1) + X, X + [1, 1], mp.residual(A, X)):  # noqa: RUF005
        assert type(result) is Vector
    plain = A @ (0, 0), (0, 0) @ A, A @ np.zeros(2), mp.residual(A, (0, 0)), *mp.eigenvectors(A)
    assert {type(result) for result in (*plain, mp.cycle_times(A), mp.spectrum(A))} == {tuple}


def test_numpy_on_the_left_does_not_bring_its_own_arithmetic():
    assert np.int64(2) * X == np.float64(2) * X == Fraction(2) * X == (6, 2)
    assert np.array([1, 1]) + X == (4, 1)
    assert np.array([0, 9]) @ X == 9
    assert np.array([0, 0]) @ A == (3, 7)
    assert (np.array([4, 1]) == X).tolist() == [True, False]


def test_a_vector_is_its_tuple():
    x = Vector(["1/2", None, 3])
    assert x in {(Fraction(1, 2), EPS, 3)}
    for copy in (eval(repr(x)), pickle.loads(pickle.dumps(x))):
        assert type(copy) is Vector and copy == x
    assert eval(repr(x[:1])) == x[:1]


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: X + 1, r"time \* x"),
        (lambda: A + 1, r"time \* A"),
        (lambda: X + Vector((1, 2, 3)), "lengths"),
        (lambda: X + A, "second vector"),
        (lambda: A + X, "second Matrix"),
        (lambda: X * X, "x @ y"),
        (lambda: X < X, "x <= y"),
        (lambda: A <= [[1, 1], [1, 1]], r"Matrix\(rows\)"),
        (lambda: A @ np.eye(2), r"Matrix\(rows\)"),
        (lambda: np.eye(2) @ A, r"Matrix\(rows\)"),
        (lambda: X @ np.eye(2), r"Matrix\(rows\)"),
        (lambda: X - X, "no subtraction"),
        (lambda: np.eye(2) * A, "A @ B"),
        (lambda: Vector("12"), "must be a list"),
    ],
)
def test_a_slip_is_told_what_to_write(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
