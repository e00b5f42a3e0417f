"""Input that could be taken to mean something else."""

from fractions import Fraction
from itertools import count

import numpy as np
import pandas as pd
import pytest
import sympy

from mplib.buses import Network, Plan, Routes, advise, best_timetable, formulas, waits

T1, r, n = sympy.symbols("T1 r n", positive=True)


@pytest.mark.parametrize(
    ("function", "values", "cause"),
    [
        (formulas.total, ("S1", 3, 1, 2, 7), "S1 needs l ≤ n"),
        (formulas.boarding, ("S3", 3, 1, 2, 3), "S3 needs l ≤ n"),
        (formulas.cycle_time, ("S2", 3, 1, 2, 2), "S2 needs l > n"),
        (formulas.transit, ("S4", T1, r, n, n), "S4 needs l > n"),
        (formulas.total, ("S1", 3, 1, 2, -1), "l must be a whole number"),
        (formulas.total, ("S1", 3, 1, 2, 1.5), "l must be a whole number"),
        (formulas.minimal, (3, 5, 2), "0 ≤ r < T1"),
        (formulas.minimal, (3, 3, 2), "0 ≤ r < T1"),
        (formulas.minimal, (T1, -1, n), "0 ≤ r < T1"),
        (formulas.minimal, (sympy.Integer(3), sympy.Integer(5), n), "0 ≤ r < T1"),
        (formulas.minimal, (-3, 1, 2), "T1 must be positive"),
        (formulas.r_c, (0, 2), "T1 must be positive"),
        (formulas.r_s, (3, 0), "n must be a whole number"),
        (formulas.r_s_random, (3, "5/2"), "n must be a whole number"),
        (formulas.random_surcharge, (3, 4, 2), "0 ≤ r < T1"),
    ],
)
def test_a_closed_form_refuses_numbers_outside_its_domain(function, values, cause):
    with pytest.raises(ValueError, match=cause):
        function(*values)


def test_symbols_pass_and_sympys_numbers_are_numbers():
    assert formulas.total("S1", 3, r, n, 7)[3] == 0 and formulas.r_s(T1, 2) == 6 * T1 / 7
    earlier_bus = "S3", 3, 2, 5, 1
    in_sympy = formulas.total("S3", *map(sympy.Integer, earlier_bus[1:]))
    assert in_sympy == formulas.total(*earlier_bus)


@pytest.mark.parametrize("kind", [dict, pd.Series])
def test_riders_are_read_by_their_labels(kind):
    routes, riders = Routes(3, "25/3"), kind({"J2": 60, "j4": 0, "J1": 10, "J3": 5})
    assert advise(routes, riders) == advise(routes, (10, 60, 5, 0))
    assert best_timetable(routes, (1, 2), riders) == best_timetable(routes, (1, 2), (10, 60, 5, 0))
    for labels in ("abcd", (3, 2, 1, 0), ("J1", "J2", "J3", "J5")):
        with pytest.raises(ValueError, match="need J1, J2, J3 and J4"):
            advise(routes, kind(dict.fromkeys(labels, 1)))
    assert advise(routes, pd.Series([10, 60, 5, 0])) == advise(routes, riders)


@pytest.mark.parametrize("kind", [dict, pd.Series])
def test_so_are_the_fleets(kind):
    routes, riders = Routes(20, 45), (10, 60, 5, 0)
    labelled = best_timetable(routes, kind({"R2": 3, "R1": 1}), riders)
    assert labelled == best_timetable(routes, (1, 3), riders)


def test_routes_may_be_numbered():
    with pytest.raises(ValueError, match="there is no route 9, only 1, 2"):
        Network({1: (3, 1), 2: (8, 4)}, {(1, 9): 0})


def test_an_absurd_number_of_steps_is_refused():
    with pytest.raises(ValueError, match="too large"):
        Network({"a": (3, 1)}, {}).delays("a", 1, steps=10**8)


def test_a_sweep_in_floats_meets_r_0():
    remainders = [Routes(3, t2).r for t2 in np.arange(5, 9, 0.1)]
    assert [10 * r for r in remainders] == [k % 30 for k in range(50, 90)]


def test_a_plan_from_linspace_is_even():
    plan = Plan(Routes(10, 45), 20, np.linspace(0, 20, 12, endpoint=False))
    assert (plan.buses[0], waits(plan)[0]) == (6, Fraction(5, 6))


@pytest.mark.parametrize("times", [range(10**8), count()])
def test_an_absurd_number_of_departures_is_refused(times):
    with pytest.raises(ValueError, match="R2 has too many departures: the limit is 1,000,000"):
        Plan(Routes(10, 45), 45, [0], times)
