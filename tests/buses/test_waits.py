from fractions import Fraction as F
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mplib.buses import (
    P1,
    P2,
    Routes,
    advise,
    boarding_waits,
    formulas,
    minimal_waits,
    transit_waits,
    waits,
)

MODELS = list(product(["per-departure", "random"], ["earliest", "even"]))
any_routes = st.builds(lambda k: Routes(3, 3 + F(k, 14)), st.integers(0, 250))


@pytest.mark.parametrize("n", range(1, 10))
def test_closed_forms_match_the_passengers_everywhere(n):
    for twelfths, case, l in product(range(12), (P1, P2), range(n + 4)):
        routes = Routes(1, n + F(twelfths, 12))
        rule = case(routes, l)
        arguments = rule.name, routes.t1, routes.r, n, l
        assert formulas.boarding(*arguments) == boarding_waits(rule)
        assert formulas.transit(*arguments) == transit_waits(rule)
        assert formulas.total(*arguments) == waits(rule)


@given(any_routes)
def test_minimal_waits_are_those_of_the_best_lags(routes):
    rules = (
        P1(routes, routes.n),
        P1(routes, routes.n + 1),
        P2(routes, routes.n),
        P2(routes, routes.n + 1),
    )
    assert minimal_waits(routes) == tuple(zip(*map(waits, rules), strict=True))


def test_the_cases_where_the_printed_matrices_fail():
    assert waits(P2(Routes(3, 17), 1))[1] == F(9, 2)
    assert minimal_waits(Routes(3, 6))[1] == (F(3, 2),) * 4
    assert minimal_waits(Routes(3, 7))[0][3] == F(3, 2) + F(3, 8)


@pytest.mark.parametrize(
    ("t2", "expected"),
    [
        ("26/3", ["35/18", "451/210", "35/18"]),
        ("17/2", ["23/12", "193/92", "23/12"]),
        ("25/3", ["17/9", "209/102", "17/9"]),
    ],
)
def test_reference_values_on_j2(t2, expected):
    rule = P2(Routes(3, t2), 2)
    found = waits(rule), waits(rule, "random"), waits(rule, "random", "even")
    assert [str(column[1]) for column in found] == expected


@pytest.mark.parametrize("timetable", ["earliest", "even"])
@pytest.mark.parametrize(
    ("case", "l"), [(P1, 0), (P1, 1), (P1, 5), (P2, 1), (P2, 3), (P2, 4), (P2, 6)]
)
def test_random_arrivals_against_single_passengers(case, l, timetable):
    rule = case(Routes(3, "41/4"), l)
    x = np.array(rule.departures(40, timetable), float)
    arrives = np.random.default_rng(0).uniform(0, x[l + 1], 200_000)
    bus = np.searchsorted(x, arrives)
    board, back = x[bus] - arrives, x[bus] + 3 + 41 / 4
    change = x[np.searchsorted(x, back - 1e-9)] - back
    sampled = (board + x[bus + 1] - x[bus] - 3).mean(), (board + change).mean(), board.mean(), 0
    assert sampled == pytest.approx([float(w) for w in waits(rule, "random", timetable)], abs=0.03)


@given(any_routes, st.tuples(*[st.integers(0, 5)] * 4).filter(any), st.sampled_from(MODELS))
def test_no_rule_beats_the_advice(routes, counts, model):
    riders = counts[0], counts[1] ** 3, *counts[2:]

    def mean(rule):
        return sum(n * w for n, w in zip(riders, waits(rule, *model), strict=True)) / sum(riders)

    best = advise(routes, riders, *model)
    least = min(mean(case(routes, l)) for case in (P1, P2) for l in range(routes.n + 8))
    assert best.mean_wait == mean(best.rule) == least
    assert best.waits == waits(best.rule, *model)
    assert (best.rule.hold == 0) == (mean(P1(routes, routes.n + 1)) == least)


@pytest.mark.parametrize("timetable", ["earliest", "even"])
@pytest.mark.parametrize("n", [1, 2, 3, 6])
def test_with_random_arrivals_no_crowd_prefers_a_third_rule(n, timetable):
    """Each rule is, on every journey at once, no better than some blend of the two advised."""
    for r in (1, 10, 30, 50, 75, 85, 99):
        routes = Routes(100, 100 * n + r)
        held, free = (waits(P1(routes, l), "random", timetable) for l in (n, n + 1))
        for case, l in product((P1, P2), range(n + 6)):
            rows = list(zip(waits(case(routes, l), "random", timetable), held, free, strict=True))
            blends = [0, 1, *((w - b) / (a - b) for w, a, b in rows if a != b)]
            assert any(
                all(w >= share * a + (1 - share) * b for w, a, b in rows)
                for share in blends
                if 0 <= share <= 1
            )


def test_on_the_threshold_no_bus_is_held():
    routes = Routes(3, "25/3")
    assert advise(routes, (10, 49, 5, 0)).threshold == 49
    assert str(advise(routes, (10, 49, 5, 0))) == "hold no bus"
    assert str(advise(routes, (10, 50, 5, 0))) == "hold every third departure for 7/3"
    assert str(advise(routes, (10, 50, 5, 0), timetable="even")) == "hold every departure for 7/9"
    assert str(advise(Routes(2, 41), (0, 1, 0, 0))) == "hold one departure in 21 for 1"


def test_an_advice_shows_decimals_beside_its_fractions():
    html = advise(Routes(3, "25/3"), (10, 60, 5, 0))._repr_html_()
    assert "hold every third departure for 7/3" in html and "17/9 ≈ 1.889" in html
