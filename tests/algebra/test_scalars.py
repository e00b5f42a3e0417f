import math
import random
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import mplib as mp
from mplib.algebra.extras.decimals import as_typed
from mplib.algebra.extras.notation import readable
from mplib.algebra.scalars import exact, whole
from mplib.buses import Routes, advise
from tests.algebra.programs import fresh


def test_a_long_float_means_the_fraction_that_made_it():
    dice = random.Random(0)
    for _ in range(3000):
        fraction = Fraction(dice.randint(-99_999, 99_999), dice.randint(1, 4000))
        assert exact(float(fraction)) == fraction
        typed = Decimal(repr(float(fraction)))
        is_long = len(typed.normalize().as_tuple().digits) >= 16
        assert as_typed(float(fraction)) == (fraction if is_long else Fraction(typed))
    assert exact(np.float64(25) / 3) == Fraction(25, 3)
    assert Routes(5 / 3, 5).regime == "r = 0"
    assert mp.schedule(mp.Matrix([[5 / 3]])).eigenvalue == Fraction(5, 3)


@pytest.mark.parametrize(
    "sweep",
    [
        "5 9 0.1",
        "5 9 0.001",
        "100 200 0.01",
        "-1 1 0.1",
        "100 -1 -0.1",
        "0 1440 0.35",
        "0 1e-8 1e-10",
    ],
)
def test_every_stop_of_a_sweep_is_the_decimal_that_was_meant(sweep):
    first, _, step = map(Fraction, sweep.split())
    stops = np.arange(*map(float, sweep.split()))
    meant = [first + k * step for k in range(len(stops))]
    assert list(map(exact, stops)) == meant != [Fraction(str(stop)) for stop in stops]


def test_every_stop_of_an_even_division_is_the_fraction_that_was_meant():
    for period, parts in product((1, 20, 45, 1440), (3, 7, 12, 49, 99)):
        meant = [Fraction(period * k, parts) for k in range(parts)]
        stops = np.linspace(0, period, parts, endpoint=False)
        assert list(map(exact, stops)) == meant
        assert list(map(exact, np.cumsum([0] + [period / parts] * (parts - 1)))) == meant
        assert list(map(exact, stops + 600 - 600)) == meant
    assert exact(0.333333333333333) == Fraction(1, 3)  # as a spreadsheet shows it


def test_laps_riders_counts_and_headways_are_read_by_that_rule():
    six = np.arange(5, 9, 0.1)[10]
    assert six < 6 and whole(six, "n") == 6
    assert (Routes(3, six).n, Routes(3, six).r) == (2, 0)
    riders = (six, 0.1 * 3, 5, 0.3 - 0.1 - 0.2)
    assert advise(Routes(3, 8), riders) == advise(Routes(3, 8), (6, "0.3", 5, 0))
    assert mp.schedule(mp.Matrix([[1]]), six).headway == 6
    for typed in (str(six), Decimal(str(six)), Fraction(str(six))):
        assert exact(typed) == Fraction(59999999999999964, 10**16)


def test_a_matrix_of_floats_stays_as_it_is():
    six = 5.9999999999999964
    a = mp.Matrix([[six, None], [None, 6.0]])
    assert a[0, 0] == mp.Vector([six])[0] == six and mp.spectrum(a) == (six, 6)
    assert mp.critical_arcs(a) == ((1, 1, 6, 1),)
    plan = mp.schedule(a[:1, :1], headway=six)
    assert plan.headway == plan.eigenvalue == Fraction(str(six))
    program = (
        f"import sys; sys.modules['numpy'] = None; import mplib; print(mplib.Vector([{six}])[0])"
    )
    assert Fraction(fresh(program)) == Fraction(str(six))


def test_other_floats_and_all_text_stay_the_decimal_that_they_show():
    dice = random.Random(0)
    timestamps = [1.7e9 + dice.random() for _ in range(3000)]
    near_misses = 5.999999999, 6 + 1e-10, 1e-15, -3e-13, 1e15 + 1, 1.7e9 + 0.001, 123456.789012
    for value in (*near_misses, math.pi, 0.33333333, 1e300 / 3, 1e-300 / 3, *timestamps):
        assert exact(value) == Fraction(repr(value))
    for typed in (repr(5 / 3), Decimal(repr(5 / 3))):
        assert exact(typed) == Fraction(16666666666666667, 10**16)


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (Fraction(20), "20"),
        (Fraction(-9, 2), "-4.5"),
        (Fraction(1, 10**8), "0.00000001"),
        (Fraction(2, 3), "2/3 ≈ 0.6667"),
        (Fraction(1, 70_000), "≈ 0.00001429"),
        (Fraction(10**30, 3), "≈ " + "3" * 30 + ".333"),
        (Fraction(10**9 + 1, 10**10), "≈ 0.1"),
    ],
)
def test_numbers_in_reports(value, shown):
    assert readable(value) == shown
