"""Starting a simulation from a schedule."""

import warnings
from fractions import Fraction

import pytest
import sympy
from hypothesis import assume, given

import mplib as mp
from mplib import EPS, EventGraph
from tests.algebra import brute

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
BUS = EventGraph([("bus", "bus", 3, 1), ("bus", "bus", 10, 3)])


def by_definition(arcs, given_times, steps):
    """Equation (5), with `given_times` as the past and as the least times of the present."""
    x = dict(given_times)
    for k in range(steps):
        for source, target, time, lag in arcs * 4:
            x[target, k] = max(x.get((target, k), EPS), time + x.get((source, k - lag), EPS))
    return {node: tuple(x.get((node, k), EPS) for k in range(steps)) for node, _ in given_times}


def timetabled(plan, rounds):
    return {(i, k): time + k * plan.headway for i, time in plan.timetable.items() for k in rounds}


def has_a_schedule(arcs):
    return not brute.deadlocked(arcs) and brute.best_ratio(arcs) != EPS


@given(brute.arc_lists())
def test_a_schedule_is_kept_and_slower_trips_feel_its_past(arcs):
    assume(has_a_schedule(arcs))
    graph = EventGraph(arcs)
    slower = [(source, target, time + 2 * lag, lag) for source, target, time, lag in arcs]
    for plan in (mp.schedule(graph), mp.schedule(graph, mp.eigenvalue(graph) + 1)):
        due = timetabled(plan, range(-3, 5))
        assert graph.simulate(5, plan) == by_definition([], due, 5)
        assert EventGraph(slower[::-1]).simulate(5, plan) == by_definition(slower, due, 5)


@given(brute.arc_lists())
def test_first_times_alone_warn_just_when_the_past_would_have_mattered(arcs):
    assume(has_a_schedule(arcs))
    graph = EventGraph(arcs)
    plan = mp.schedule(graph)
    with warnings.catch_warnings(record=True, action="always") as said:
        ran = graph.simulate(5, plan.timetable)
    assert ran == by_definition(arcs, timetabled(plan, [0]), 5)
    assert len(said) == (ran != by_definition(arcs, timetabled(plan, range(-3, 1)), 5))


def test_the_warning_names_the_place_and_the_remedy():
    plan = mp.schedule(BUS)
    assert BUS.simulate(4, plan) == {"bus": (0, Fraction(10, 3), Fraction(20, 3), 10)}
    with pytest.warns(UserWarning, match=r"10/3.*'bus' .* k = 1.*schedule\(graph\)") as said:
        assert BUS.simulate(4, plan.timetable) == {"bus": (0, 3, 6, 10)}
    assert said[0].filename == __file__
    ring = EventGraph([("a", "b", 0.1, 0), ("b", "a", 0.7, 2)])
    with pytest.warns(UserWarning, match="0.4, "):
        ring.simulate(3, mp.eigenvectors(ring)[0])


def test_a_start_that_is_no_schedule_brings_no_warning():
    assert BUS.simulate(4, [0]) == {"bus": (0, 3, 6, 10)}
    ring = EventGraph([("a", "b", 1, 0), ("b", "a", 7, 2)])
    for start in ((0, 5), (5, 0), (0, None), (0, sympy.Symbol("t", positive=True))):
        assert ring.simulate(3, start)["a"][1] == EPS
    too_soon = EventGraph([("a", "a", 10, 3), ("a", "b", 5, 0)])
    assert too_soon.simulate(2, (0, 1)) == {"a": (0, EPS), "b": (5, EPS)}
    rounded = EventGraph([("a", "a", 0.7, 1), ("a", "a", 2.8, 4)])
    assert rounded.simulate(4, {"a": 0})["a"] == (0, 0.7, 1.4, 0.7 + 0.7 + 0.7)


def test_floats_keep_to_a_schedule_without_drifting():
    graph = EventGraph([("a", "a", 0.1, 1)])
    times = graph.simulate(50, mp.schedule(graph))["a"]
    assert times == tuple(k / 10 for k in range(50)) and type(times[0]) is float


def test_schedules_that_never_repeat_look_far_back_or_meet_symbols():
    line = EventGraph([("a", "b", 2, 0), ("b", "c", 5, 1)])
    assert line.simulate(2, mp.schedule(line)) == {"a": (0, EPS), "b": (2, EPS), "c": (0, 7)}
    far = EventGraph([("a", "a", 10**12, 10**12)])
    assert far.simulate(3, mp.schedule(far)) == {"a": (0, 1, 2)}
    late = sympy.Symbol("late", positive=True)
    slow = EventGraph([("bus", "bus", 10 + late, 3)])
    assert slow.simulate(1, mp.schedule(BUS)) == {"bus": (late,)}
    with pytest.raises(ValueError, match="other nodes: look at 'a'"):
        BUS.simulate(2, mp.schedule(far))
