"""What is solved in floats agrees with what is solved exactly, and overflow is never ε."""

from fractions import Fraction

import numpy as np
import pytest

import mplib as mp
from mplib import EPS, EventGraph, Matrix, Vector

LOW = -1e308


def test_the_eigenvalue_of_decimals_is_a_decimal():
    a = Matrix([[None, 0.1], [0.2, None]])
    assert mp.spectrum(a) == (mp.eigenvalue(a),) == (0.15,) and mp.cycle_times(a) == (0.15, 0.15)


def test_a_float_eigenvalue_is_a_headway():
    a = Matrix([[None, 0.0, None], [None, None, 2 / 3], [7.0, None, 1.5]])
    for value in (mp.eigenvalue(a), 2.555555555555556, 2.5555555555555):
        assert mp.schedule(a, value).headway == Fraction(23, 9)


@pytest.mark.parametrize("kind", ["any", "decimals", "near ties", "level"])
def test_every_answer_agrees_to_the_last_digit(kind):
    random = np.random.default_rng(0)
    for size in [*range(1, 9)] * 4 + [30]:
        tenths = random.integers(-3, 9, (size, size))
        times = {"any": random.random((size, size)), "decimals": tenths / 10}.get(
            kind, tenths * 0.1
        )
        a = Matrix(np.where(random.random((size, size)) < 0.4, times, EPS))
        if kind == "level" and mp.spectrum(a):
            a = -mp.eigenvalue(a) * a
        value, plan = mp.eigenvalue(a), mp.schedule(a)
        assert value == max(mp.spectrum(a), default=EPS) == float(plan.eigenvalue)
        assert mp.cycle_times(a) == tuple(map(float, plan.cycle_times.values()))
        assert mp.schedule(a, value) == plan and mp.eigenvectors(a, value) == mp.eigenvectors(a)
        tour = mp.critical_circuit(a)
        hops = zip(tour, tour[1:] + tour[:1], strict=True)
        assert set(hops) <= {arc[:2] for arc in plan.critical_arcs} and bool(tour) == (value > EPS)


def test_rounding_alone_makes_no_deadlock():
    arcs = [("a", "b", 0.1 + 0.2, 0), ("b", "a", -0.3, 0), ("a", "a", 2.5, 1)]
    assert mp.eigenvalue(EventGraph(arcs)) == 2.5


@pytest.mark.parametrize("huge", [LOW, -LOW])
@pytest.mark.parametrize(
    "attempt",
    [
        lambda x: Matrix([[x]]) ** 2,
        lambda x: Matrix([[x, None], [0, x]]) @ (x, x),
        lambda x: x * Matrix([[x, None]]),
        lambda x: x * Vector([x]),
        lambda x: Vector([x]) @ [x],
        lambda x: mp.star(Matrix([[None] * 3, [x, None, None], [None, x, None]])),
        lambda x: mp.residual(Matrix([[-x]]), [x]),
        lambda x: mp.eigenvalue(EventGraph([(0, 1, x, 0), (1, 0, x, 1)])),
        lambda x: mp.spectrum(EventGraph([(0, 1, x, 0), (1, 0, x, 1)])),
        lambda x: EventGraph([(0, 0, x, 1)]).simulate(3, [0]),
    ],
)
def test_an_overflow_is_refused(attempt, huge):
    with pytest.raises(ValueError, match="too far from 0 for a float"):
        attempt(huge)


def test_an_overflow_in_a_sum_that_loses_does_no_harm():
    a = Matrix([[1, LOW, None], [LOW, 2, None], [None] * 3])
    assert a @ a == Matrix([[2, LOW, None], [LOW, 4, None], [None] * 3])
