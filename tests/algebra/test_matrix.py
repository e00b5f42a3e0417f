import pickle
import random
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mplib as mp
from mplib import EPS, Matrix
from tests.algebra import brute
from tests.algebra.paths import on_every_path


@given(brute.squares(), st.integers(0, 9))
@on_every_path
def test_powers_match_the_definition(rows, k):
    assert (Matrix(rows) ** k).tolist() == brute.powers(rows, k + 1)[k]


@given(brute.squares(), brute.weights)
@on_every_path
def test_semiring_laws(rows, c):
    a, b = Matrix(rows), Matrix(rows[::-1])
    assert a + a == a
    assert a + b == b + a
    assert a @ (a + b) == a @ a + a @ b
    assert (c * a) @ b == c * (a @ b)
    assert (EPS * a).tolist() == [[EPS] * len(rows)] * len(rows)


@given(brute.squares(st.integers(-9, 9) | st.just(EPS)))
def test_floats_agree_with_integers(rows):
    whole, rounded = Matrix(rows), Matrix(np.array(rows, float))
    x = tuple(range(len(rows)))
    assert rounded**3 + 2 * rounded == whole**3 + 2 * whole
    assert rounded @ whole == whole @ whole
    assert rounded @ x == whole @ x


def test_a_large_rectangular_float_product():
    random = np.random.default_rng(1)
    a, b = random.normal(size=(37, 301)), random.normal(size=(301, 259))
    assert (Matrix(a) @ Matrix(b)).tolist() == (a[:, :, None] + b).max(axis=1).tolist()


def test_strings_and_none_are_read_exactly():
    assert Matrix([["25/3", "8.5", None, "ε", "-inf", "−2"]]).tolist() == [
        [Fraction(25, 3), Fraction(17, 2), EPS, EPS, EPS, -2]
    ]


def test_a_transposed_view_is_the_same_as_its_copy():
    array = np.arange(9.0).reshape(3, 3) ** 2
    expected = brute.times(array.T.tolist(), array.tolist())
    assert (Matrix(array.T) @ Matrix(array)).tolist() == expected


@on_every_path
def test_huge_integers_stay_exact():
    big = 2**63 - 1
    assert (Matrix(np.array([[big]])) ** 3)[0, 0] == 3 * big
    assert mp.eigenvalue(Matrix([[None, big], [big - 1, None]])) == Fraction(2 * big - 1, 2)
    assert (Matrix([[10**400, None], [None, 0]]) ** 2).tolist() == [[2 * 10**400, EPS], [EPS, 0]]


def test_the_zeroth_power_has_zeros_on_the_diagonal():
    assert (Matrix([[3, 7], [2, 4]]) ** 0).tolist() == [[0, EPS], [EPS, 0]]


def test_a_matrix_is_immutable_and_keeps_no_link_to_its_input():
    array = np.zeros((2, 2))
    a = Matrix(array)
    array[0, 0] = a.tolist()[0][0] = 9
    assert a[0, 0] == 0
    with pytest.raises(TypeError):
        a[0, 0] = 1
    assert pickle.loads(pickle.dumps(a)) in {a}


def test_repr_and_latex():
    a = Matrix([["-1/2", None]])
    assert eval(repr(a)) == a
    assert r"-\frac{1}{2} & \varepsilon" in a._repr_latex_()
    assert np.float64(1) * Matrix([[1]]) == Matrix([[2]])


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Matrix([[1, 2]]) @ Matrix([[1, 2]]), "shapes"),
        (lambda: Matrix([[1, 2]]) @ (1, 2, 3), "shapes"),
        (lambda: Matrix([[1, 2]]) + Matrix([[1]]), "shapes"),
        (lambda: Matrix([[1, 2]]) ** 2, "square"),
        (lambda: Matrix([[1]]) ** -1, "exponent"),
        (lambda: Matrix([[1]]) * Matrix([[1]]), "A @ B"),
        (lambda: Matrix([[1]])["a"], "row and column"),
        (lambda: Matrix([[float("inf")]]), "inf"),
        (lambda: Matrix([[float("nan")]]), "nan"),
        (lambda: Matrix(np.array([[np.nan]])), "NaN"),
        (lambda: Matrix(np.zeros(3)), "shape"),
        (lambda: Matrix([[1], [1, 2]]), "one length"),
        (lambda: Matrix([]), "empty"),
        (lambda: Matrix([1, 2]), "row must be a list"),
        (lambda: Matrix(["12"]), "row must be a list"),
        (lambda: Matrix([["three"]]), "three"),
        (lambda: Matrix([[True]]), "True"),
        (lambda: Matrix([["1/0"]]), "zero"),
        (lambda: Matrix([["1e999999999"]]), "digits"),
        (lambda: mp.eigenvalue([[1]]), "Matrix"),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()


def test_the_exact_library_and_the_panels_import_nothing_heavy():
    code = (
        "import sys, mplib.buses, mplib.cli, mplib.views.panels as p;"
        "[panel.still() for panel in p.PANELS.values()];"
        "print({'numpy', 'sympy', 'matplotlib', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize("kind", [int, float])
def test_rows_columns_and_blocks_are_those_of_numpy(kind):
    array = np.arange(12).reshape(3, 4).astype(kind)
    a = Matrix(array)
    for index in (1, -1, (0, 2), np.s_[1, :], np.s_[1:], np.s_[np.int64(2), ::2]):
        assert np.array_equal(a[index], array[index])
    assert a[:, 1] == (1, 5, 9) and a[1:, :2] == Matrix(array[1:, :2]) and Matrix(array.T) == a.T
    assert len(a) == 3 and list(a) == list(map(tuple, array))
    assert {type(line) for line in (a[0], a[:, 0], *a)} == {mp.Vector}
    assert {type(x) for x in (a[0, 0], *a[0], *a[:, 0], a[:, :3].trace())} == {kind}
    assert type((a[:, :3] ** 0)[0, 0]) is kind


@given(brute.squares())
def test_order_trace_and_identity(rows):
    a, b = Matrix(rows), Matrix(rows[::-1])
    assert (a <= b) == (b >= a) == (a + b == b)
    assert a <= a + b and a @ mp.identity(len(a)) == a and (a @ b).T == b.T @ a.T
    assert a.trace() == max(row[i] for i, row in enumerate(rows))


@pytest.mark.parametrize("bits", [3, 49, 50, 51, 52, 53, 70, 1100])
@on_every_path
def test_the_exact_product_never_rounds(bits):
    dice = random.Random(bits)

    def entry():
        """Near ties, which differ only in the bits that a float would lose."""
        return dice.choice([None, 2**bits, -(2**bits), 2 ** (bits - 1)])

    def table(height, width):
        rows = [[entry() for _ in range(width)] for _ in range(height)]
        return [[x and x + dice.randint(-99, 99) for x in row] for row in rows]

    a, b = table(9, 12), table(12, 7)
    a[0] = [None] * 12
    sums = [[zip(row, column, strict=True) for column in zip(*b, strict=True)] for row in a]
    expected = [
        [max((x + y for x, y in pairs if None not in (x, y)), default=EPS) for pairs in row]
        for row in sums
    ]
    assert (Matrix(a) @ Matrix(b)).tolist() == expected


def test_a_large_matrix_is_abridged():
    a = Matrix(np.arange(40 * 500).reshape(40, 500))
    assert repr(a).startswith("<Matrix of 40×500: [[0, 1, 2, ..., 497, 498, 499], [500,")
    assert repr(a).endswith("19999]]>") and len(repr(a)) < 400
    assert r"\vdots & \ddots" in a._repr_latex_() and len(a._repr_latex_()) < 600
    assert repr(a[0]) == "<Vector of 500: 0, 1, 2, ..., 497, 498, 499>"


@pytest.mark.parametrize("operation", [lambda a: -a, lambda a: a / 2, lambda a: a < a])
def test_an_ordinary_operation_says_what_to_write(operation):
    for value in (mp.Matrix([[1]]), mp.Vector((1,))):
        with pytest.raises(ValueError, match="write"):
            operation(value)
