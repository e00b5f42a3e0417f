from fractions import Fraction as F

import pytest

import mplib as mp
from mplib import EPS
from mplib.buses import M1, M2, P1, P2, Routes, advise, formulas, ring, waits

ROUTES = Routes(3, "25/3")


def test_a_float_is_the_decimal_that_was_typed():
    assert (Routes(0.1, 0.3).n, Routes(0.1, 0.3).r) == (3, 0)
    assert eval(repr(ROUTES)) == ROUTES


@pytest.mark.parametrize(
    ("t2", "regime"),
    [
        (6, "r = 0"),
        (7, "r < r_c"),
        (8, "r = r_c"),
        ("25/3", "r_c < r < r_s"),
        ("60/7", "r = r_s"),
        ("26/3", "r > r_s"),
    ],
)
def test_regimes(t2, regime):
    assert Routes(3, t2).regime == regime


def test_the_two_extremes_and_the_ring():
    assert mp.cycle_times(M1(ROUTES)) == (3, F(25, 3))
    assert mp.cycle_times(M2(ROUTES)) == (F(25, 3), F(25, 3))
    assert (mp.eigenvalue(ring(5, "1/4")), len(mp.critical_circuit(ring(5, "1/4")))) == (F(1, 4), 6)


def test_the_matrix_is_in_the_papers_order():
    assert P1(ROUTES, 3).matrix.tolist() == [
        [3, F(16, 3), EPS, EPS],
        [EPS, EPS, 2, EPS],
        [EPS, EPS, EPS, 2],
        [2, EPS, EPS, EPS],
    ]


@pytest.mark.parametrize("case", [P1, P2])
@pytest.mark.parametrize("t2", [3, 6, "25/3", "29/2"])
@pytest.mark.parametrize("l", range(7))
def test_matrix_graph_recurrence_and_closed_form_agree(case, t2, l):
    rule = case(Routes(3, t2), l)
    assert mp.eigenvalue(rule.matrix) == mp.eigenvalue(rule.graph) == rule.cycle_time
    start = (0,) + (EPS,) * l
    x = rule.departures(2 * l + 3)
    assert x == tuple((rule.matrix**k @ start)[0] for k in range(2 * l + 3))
    assert x[l + 1] - x[l] - 3 == rule.hold
    v = mp.eigenvectors(rule.matrix)[0]
    assert rule.departures(5, "even") == tuple((rule.matrix**k @ v)[0] for k in range(5))


def test_a_huge_l_is_cheap_where_it_can_be():
    rule = P2(ROUTES, 10**9)
    assert (rule.departures(3), rule.departures(0), rule.hold) == ((0, 3, 6), (), F(7, 3))
    assert advise(Routes(1, "1000000000.5"), (0, 1, 0, 0)).rule.l == 10**9


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Routes(5, 3), "T1 must not exceed T2"),
        (lambda: Routes(0, 3), "T1 must be positive"),
        (lambda: Routes(1, -3), "T2 must be positive"),
        (lambda: Routes(1, float("inf")), "T2 must be a number"),
        (lambda: P1(ROUTES, 1.5), "l must be a whole number"),
        (lambda: P2(ROUTES, -1), "l must be a whole number"),
        (lambda: P2((3, 8), 1), "Routes"),
        (lambda: P2(ROUTES, 10**9).matrix, "too large"),
        (lambda: waits(P2(ROUTES, 10**9)), "at most"),
        (lambda: waits(ROUTES), "expected a rule"),
        (lambda: waits(P2(ROUTES, 1), arrivals="often"), "arrivals"),
        (lambda: waits(P2(ROUTES, 1), timetable="late"), "timetable"),
        (lambda: advise(ROUTES, (0, 0, 0, 0)), "no riders"),
        (lambda: advise(ROUTES, (1, 2, 3)), "four"),
        (lambda: advise(ROUTES, (1, -2, 3, 4)), "negative"),
        (lambda: advise(ROUTES, (1, 2, 3, 4), arrivals="often"), "arrivals"),
        (lambda: ring(2, 0), "δ"),
        (lambda: formulas.total("S5", 3, 1, 2, 2), "S5"),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
