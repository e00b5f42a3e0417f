"""Any plan: its waits, its fleet, and the search for a good one."""

import pickle
from fractions import Fraction as F
from itertools import count, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mplib.buses import (
    P1,
    P2,
    Plan,
    Routes,
    best_plan,
    best_timetable,
    boarding_waits,
    even_waits,
    transit_waits,
    waits,
)
from tests.buses.following import mean


def fractions(text):
    return tuple(map(F, text.split()))


@pytest.mark.parametrize(
    ("plan", "at_random", "per_departure"),
    [
        (Plan(Routes(3, "25/3"), "34/3", (0, 3, 6)), "8/3 209/102 209/102 0", "8/3 17/9 17/9 0"),
        (Plan(Routes(12, 42), 27, (0, 12)), "49/6 41/6 41/6 0", "33/4 27/4 27/4 0"),
        (Plan(Routes(15, 35), 36, (0, 18), (0,)), "12 22 40 19", "12 22 40 19"),
        (Plan(Routes(20, 45), 45, (0, 20), (20,)), "245/18 45/2 95/2 45/2", "55/4 95/4 95/2 45/2"),
    ],
)
def test_worked_plans(plan, at_random, per_departure):
    assert waits(plan, "random") == fractions(at_random) and waits(plan) == fractions(per_departure)
    parts = zip(boarding_waits(plan, "random"), transit_waits(plan, "random"), strict=True)
    assert tuple(map(sum, parts)) == waits(plan, "random")
    assert eval(repr(plan)) == pickle.loads(pickle.dumps(plan)) == plan


@st.composite
def plans(draw):
    t1, period = draw(st.integers(1, 9)), draw(st.integers(1, 20))
    times = st.lists(st.integers(0, period - 1), min_size=1, max_size=4)
    return Plan(Routes(t1, t1 + draw(st.integers(0, 20))), period, draw(times), draw(times))


@given(plans())
def test_the_waits_are_those_of_a_rider_who_comes_in_each_minute_and_watches_the_clock(plan):
    leaves, laps = {1: plan.r1, 2: plan.r2}, {1: plan.routes.t1, 2: plan.routes.t2}

    def wait(minute, legs):
        now = minute + 1
        for route in legs:
            now = next(t for t in count(now) if t % plan.period in leaves[route]) + int(laps[route])
        return now - minute - F(1, 2) - sum(laps[route] for route in legs)

    minutes = range(int(plan.period))
    journeys = ((1, 1), (1, 2, 1), (2, 1, 2), (2, 2))
    means = tuple(sum(wait(minute, legs) for minute in minutes) / plan.period for legs in journeys)
    assert waits(plan, "random") == means
    assert means[1] >= plan.routes.t2 / (2 * plan.buses[1])


@given(plans())
def test_the_fleet_is_the_most_buses_that_are_ever_out_at_once(plan):
    for times, lap, fleet in zip(
        (plan.r1, plan.r2), (plan.routes.t1, plan.routes.t2), plan.buses, strict=True
    ):
        every = [x + k * plan.period for k in range(-30, 1) for x in times]
        assert fleet == max(sum(x <= now < x + lap for x in every) for now in times)


def test_an_even_timetable_as_a_plan_has_the_waits_of_its_closed_form():
    for t2, buses in product((20, 31, "45/2", 57), ((1, 1), (2, 3))):
        even = best_timetable(routes := Routes(20, t2), buses, (9, 2, 1, 9))
        assert waits(even.plan(routes)) == even_waits(routes, even.headways, even.offset)


def test_a_rules_plan():
    rule = P2(Routes(3, "25/3"), 2)
    assert rule.plan() == Plan(rule.routes, "34/3", (0, 3, 6)) and rule.plan().buses == (1, None)
    assert rule.plan("even").r1 == fractions("0 34/9 68/9")
    assert str(P1(Routes(3, 7), 3).plan()).startswith("in every 12, send R1 every 3 from 0")


def test_p2_meets_the_bound_for_changers_with_one_bus_on_each_loop():
    for t1, t2 in ((a, b) for a in range(3, 9) for b in range(2 * a, 40)):
        routes = Routes(t1, t2)
        plan, r = Plan(routes, t2, P2(routes, routes.n - 1).plan().r1, [t1]), routes.r
        stayer = F(t1, 2) + r * (3 * t1 + r) / (2 * t2)
        assert waits(plan, "random") == (stayer, F(t2, 2), F(3 * t2, 2) - t1, F(t2, 2))
        assert plan.buses == (1, 1)


def test_times_outside_the_period_and_buses_that_leave_together():
    routes = Routes(20, 45)
    assert Plan(routes, 45, (65, 0.0), ["-25"]) == Plan(routes, 45, (0, 20), (20,))
    alone, together = Plan(routes, 45, [0]), Plan(routes, 45, [0, 0])
    assert together.buses == (2, None) and waits(together, "random") == waits(alone, "random")
    assert boarding_waits(together)[0] == boarding_waits(alone)[0] / 2


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda x: Plan(x, 45, ()), "R1 has no departures"),
        (lambda x: Plan(x, 45, [0], []), "R2 has no departures"),
        (lambda x: Plan(x, 0, [0]), "period must be positive"),
        (lambda x: Plan(x, 45, [0, "noon"]), "departures of R1 must be a number"),
        (lambda x: Plan(x, 45, [float("nan")]), "must be a number"),
        (lambda x: Plan(x, 45, 20), "must be a list"),
        (lambda x: Plan(x, 45, (0, 20, 45)), "0 and 45 are the same departure"),
        (lambda x: Plan((20, 45), 45, [0]), "expected Routes"),
        (lambda x: waits(Plan(x, 45, [0]), timetable="even"), "only for a rule"),
        (lambda x: best_plan(x, (1, 0), (1, 1, 1, 1)), "1 or more"),
        (lambda x: best_plan(x, (1, 1), (0, 0, 0, 0)), "no riders"),
        (lambda x: best_plan(x, (1, 1), (1, 1, 1, 1), step=0), "step must be positive"),
        (lambda x: best_plan(None, (1, 1), (1, 1, 1, 1)), "expected Routes"),
    ],
)
def test_bad_input(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt(Routes(20, 45))


# Upper bounds, from simulated annealing.
@pytest.mark.parametrize(
    ("laps", "buses", "riders", "wait"),
    [
        ((20, 45), (1, 1), (10, 60, 5, 0), "1241/54"),
        ((15, 35), (1, 1), (10, 60, 5, 0), "755/42"),
        ((28, 85), (1, 1), (29, 21, 76, 0), "46.805"),
        ((20, 45), (1, 2), (10, 60, 5, 0), "245/18"),
        ((25, 62), (2, 3), (82, 76, 69, 40), "10.575"),
        ((40, 55), (1, 1), (1, 1, 1, 1), "845/22"),
        ((40, 55), (1, 1), (45, 5, 5, 45), "28.035"),
    ],
)
def test_the_search_does_as_well_as_annealing(laps, buses, riders, wait):
    assert best_plan(Routes(*laps), buses, riders).mean_wait <= F(wait)


@settings(max_examples=25)
@given(
    st.fractions(F(1, 2), 30, max_denominator=3),
    st.fractions(0, 90, max_denominator=3),
    st.tuples(st.integers(1, 3), st.sampled_from([1, 2, 3, 7, 500])),
    st.tuples(*[st.integers(0, 9)] * 3, st.integers(1, 9)).flatmap(st.permutations),
    st.sampled_from([None, 1, "1/2"]),
)
def test_what_is_found_can_be_run_and_is_no_worse_than_even(t1, more, buses, riders, step):
    routes = Routes(t1, t1 + more)
    found = best_plan(routes, buses, riders, step)
    plan = found.plan
    assert all(needed <= given for needed, given in zip(plan.buses, buses, strict=True))
    assert found.waits == waits(plan, "random") and found.mean_wait == mean(found.waits, riders)
    assert found.mean_wait <= best_timetable(routes, buses, riders, step or 1).mean_wait
    assert 0 < found.bound <= found.mean_wait and not found.is_best
    assert not step or not any(x % F(step) for x in (plan.period, *plan.r1, *plan.r2))


@pytest.mark.parametrize(
    ("laps", "buses", "riders"),
    [
        ((13, 240), (12, 1), (100, 1, 0, 0)),
        ((1, 10_000), (1, 1), (1, 0, 0, 0)),
        ((20, 21), (1, 997), (0, 0, 1, 50)),
        (("20.37", "45.11"), (1, 1), (100, 1, 1, 100)),
    ],
)
def test_the_search_never_loses_to_each_route_at_its_own_pace(laps, buses, riders):
    routes = Routes(*laps)
    found = best_plan(routes, buses, riders)
    own_pace = even_waits(routes, (routes.t1 / buses[0], routes.t2 / buses[1]))
    assert found.bound <= found.mean_wait <= mean(own_pace, riders)
    assert found.waits == waits(found.plan, "random")
    assert all(needed <= given for needed, given in zip(found.plan.buses, buses, strict=True))


def test_a_route_that_runs_very_often():
    setting = Routes(13, 240), (12, 1), (100, 1, 0, 0)
    assert best_plan(*setting).mean_wait <= best_timetable(*setting, step="1/12").mean_wait
    # In whole minutes, twelve buses leave a minute apart and none is held.
    unheld = Plan(setting[0], 3120, [x for x in range(3120) if x % 13 < 12], range(0, 3120, 240))
    found = best_plan(*setting, step=1)
    assert found.mean_wait <= mean(waits(unheld, "random"), setting[2]) < 1.8
    assert found.plan.buses == unheld.buses == (12, 1)


def test_of_equal_plans_the_shortest_is_taken_every_time():
    first, again = (best_plan(Routes(30, 60), (1, 1), (1, 1, 1, 1)) for _ in range(2))
    assert first == again and (first.plan.period, len(first.plan.r1)) == (60, 2)
