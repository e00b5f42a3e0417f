import math
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import mplib as mp
from mplib.algebra.scalars import exact, readable
from mplib.buses import Routes


def test_a_long_float_means_the_fraction_that_made_it():
    dice = random.Random(0)
    for _ in range(3000):
        fraction = Fraction(dice.randint(-99_999, 99_999), dice.randint(1, 4000))
        typed = Decimal(repr(float(fraction)))
        is_long = len(typed.normalize().as_tuple().digits) >= 16
        assert exact(float(fraction)) == (fraction if is_long else Fraction(typed))
    assert exact(np.float64(25) / 3) == Fraction(25, 3)
    assert Routes(5 / 3, 5).regime == "r = 0"
    assert mp.schedule(mp.Matrix([[5 / 3]])).eigenvalue == Fraction(5, 3)


def test_other_floats_and_all_text_stay_the_decimal_that_they_show():
    dice = random.Random(0)
    timestamps = [1.7e9 + dice.random() for _ in range(3000)]
    for value in (0.1 + 0.2, math.pi, 0.333333333333333, 1e300 / 3, 1e-300 / 3, *timestamps):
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
