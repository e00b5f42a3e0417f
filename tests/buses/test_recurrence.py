import pickle
from dataclasses import replace
from fractions import Fraction as F
from itertools import pairwise

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import mplib as mp
from mplib.buses import P1, P2, Recurrence, Routes, formulas, journeys, minimal_waits, waits
from mplib.views import equation

ROUTES = Routes(3, "25/3")


def gaps(plan):
    return [b - a for a, b in pairwise([*plan.r1, plan.period])]


@pytest.mark.parametrize(
    ("laps", "spans", "pace", "settled", "counted", "at_random"),
    [
        (
            (3, "25/3"),
            {2: "38/5", 3: "34/3"},
            *("19/5", "56/15 58/15", "27/10 59/30 19/10", "2308/855 1681/855 325/171"),
        ),
        ((3, 7), {2: 7, 5: 17}, "7/2", "3 4", "9/4 9/4 7/4", "31/14 31/14 25/14"),
        ((12, 42), {4: 54}, "27/2", "12 12 12 18", "33/4 27/4 27/4", "25/3 7 7"),
        ((12, 42), {2: 27}, "27/2", "12 15", "33/4 27/4 27/4", "49/6 41/6 41/6"),
    ],
)
def test_worked_rules(laps, spans, pace, settled, counted, at_random):
    rule = Recurrence(Routes(*laps), spans)
    found = [[rule.cycle_time], gaps(rule.plan()), waits(rule)[:3], waits(rule, "random")[:3]]
    assert [" ".join(map(str, each)) for each in found] == [pace, settled, counted, at_random]


spans = st.dictionaries(st.integers(1, 7), st.fractions(2, 5, max_denominator=6), max_size=4).map(
    lambda paces: {lag: lag * pace for lag, pace in paces.items()}
)


@given(spans)
def test_a_rule_agrees_with_its_matrix_and_with_its_own_late_departures(spans):
    rule = Recurrence(ROUTES, spans)
    A, plan = rule.matrix, rule.plan()
    assert mp.eigenvalue(A) == mp.eigenvalue(rule.graph) == rule.cycle_time
    assert len(plan.r1) == mp.cyclicity(A) == len(journeys(rule))
    X = (0, *[None] * (len(A) - 1))
    assert rule.departures(9) == tuple((A**k @ X)[0] for k in range(9))
    late = [(A ** (420 * 100 + k) @ X)[0] for k in range(len(plan.r1) + 1)]  # 420 = lcm(1 … 7)
    assert [b - a for a, b in pairwise(late)] == gaps(plan)
    assert waits(rule, timetable="even")[2] == rule.cycle_time / 2


@given(spans)
def test_the_settled_timetable_is_where_following_departures_ends_up(spans):
    rule = Recurrence(ROUTES, spans)
    plan = rule.plan()
    x = rule.departures(5040 + len(plan.r1) + 1)[5040:]  # a multiple of every period
    assert [time - x[0] for time in x] == [*plan.r1, plan.period]


def test_a_near_tie_settles_however_long_its_transient():
    plan = Recurrence(ROUTES, {500: 1750, 501: "1753.4999999"}).plan()
    assert plan.period == 1750 and set(gaps(plan)[:-1]) == {F("3.4999999")}


def test_a_pattern_that_holds_for_a_while_is_not_taken_for_the_settled_one():
    rule = Recurrence(ROUTES, {2: 8, 51: "203.5"})
    assert rule.departures(51)[-3:] == (192, 195, 200) and gaps(rule.plan()) == [F(7, 2), F(9, 2)]


@pytest.mark.parametrize("case", [P1, P2])
@pytest.mark.parametrize("l", range(5))
def test_the_papers_rules_are_recurrences(case, l):
    rule = case(ROUTES, l)
    same = Recurrence(ROUTES, {l + 1: rule.span})
    assert (waits(rule), rule.departures(12)) == (waits(same), same.departures(12))
    assert rule.cycle_time == formulas.cycle_time(rule.name, 3, ROUTES.r, ROUTES.n, l)
    assert isinstance(rule, Recurrence) and replace(rule, l=9) == case(ROUTES, 9)


@pytest.mark.parametrize(("l", "span"), [(2, 20), (2, 1), (0, 1), (0, "7/2")])
def test_a_subclass_with_its_own_span_agrees_with_its_matrix(l, span):
    rule = type("Mine", (P1,), {"span": span})(ROUTES, l)
    x = rule.departures(l + 2)
    assert (rule.cycle_time, rule.hold) == (mp.eigenvalue(rule.matrix), x[-1] - x[-2] - 3)


def test_a_rule_is_a_value():
    rule = Recurrence(ROUTES, {3: 11.5, "2": "38/5", 2: 7})
    rule.spans.clear()
    assert rule.spans == {2: F(38, 5), 3: F(23, 2)}
    assert {eval(repr(rule)), pickle.loads(pickle.dumps(rule)), rule} == {rule}
    assert rule != Recurrence(ROUTES, {}) and gaps(Recurrence(ROUTES, {10**9: 1}).plan()) == [3]


@pytest.mark.parametrize(
    ("spans", "cause"),
    [
        ([(2, 7)], "lag: span"),
        ({0: 7}, "a lag must be .* not 0"),
        ({1.5: 7}, "a lag must be a whole number"),
        ({2: -7}, "span of lag 2 must be positive"),
        ({2: "soon"}, "span of lag 2 must be a number"),
        ({2: None}, "span of lag 2"),
        ({10**9: 10**10}, "period has 1,000,000,000 departures"),
        ({lag: 4 * lag - F(1, lag) for lag in range(2000, 4000)}, "at most 999 can be followed"),
        ({2: sympy.Symbol("r")}, "use mplib.buses.derive"),
    ],
)
def test_a_bad_rule_names_its_cause(spans, cause):
    with pytest.raises(ValueError, match=cause):
        waits(Recurrence(ROUTES, spans))


def test_the_matrix_of_waits_is_still_tuples_and_travels_with_its_labels():
    W = minimal_waits(ROUTES)
    assert W == formulas.minimal(3, ROUTES.r, 2) == pickle.loads(pickle.dumps(W))
    frame = W.to_pandas()
    assert frame.loc["J2", "S4"] == 61 / 24 and frame.loc["J1", "S2"] == 1.5
    assert set(frame.dtypes.astype(str)) == {"float64"}
    assert r"J_2 & \frac{17}{9} & \frac{13}{6}" in W.latex
    assert W.latex in equation("W^m =", W).markdown and W.latex in W._repr_latex_()


def test_nested_tuples_are_not_flattened():
    assert equation(((1, 2), [3, 4])).markdown == equation(mp.Matrix([[1, 2], [3, 4]])).markdown
    assert equation([(1, 2), (3,)]).markdown == r"$$(1,\ 2),\ (3)$$"
