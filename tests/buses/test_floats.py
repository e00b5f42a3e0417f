"""The same arithmetic in floats and in Fractions gives the same fleets and the same waits."""

import random
from fractions import Fraction as F

import pytest

from mplib.buses import P1, Hub, Plan, Recurrence, Routes, advise, even_waits, waits


def answers(a, b):
    routes, both = Routes(a, b), a + b
    plans = [
        Plan(routes, 3 * a, [0, a, 2 * a]),
        Plan(routes, both, [0], [a]),
        Plan(routes, 2 * both, [b, b + both], [b + a, b + a + both]),
        Recurrence(routes, {routes.n + 1: both}).plan(),
        Recurrence(routes, {2: 2 * both, 3: 3 * both}).plan(),
    ]
    numbers = [wait for plan in plans for wait in waits(plan, "random")]
    numbers += [*even_waits(routes, (both / 2, both), a), *waits(P1(Routes(a, 3 * a), 3))]
    numbers += [advise(Routes(a, 7 * a), (0, 1, 0, 0)).mean_wait, Hub(a, {b: 1}).mean_wait([a, b])]
    return [plan.buses for plan in plans], [float(x) for x in numbers]


def test_towns_of_distances_and_speeds():
    dice = random.Random(1)
    for _ in range(200):
        tenths = [(dice.randint(20, 200), dice.randint(120, 300)) for _ in "ab"]
        laps = sorted(F(km, speed) * 60 * F(100_003, 100_019) for km, speed in tenths)
        rounded = sorted((km / 10) / (speed / 10) * 60 * 100_003 / 100_019 for km, speed in tenths)
        (fleets, exact), (fleets_too, rough) = answers(*laps), answers(*rounded)
        assert fleets == fleets_too and rough == pytest.approx(exact, abs=1e-6)


def test_two_worked_cases():
    a, b, t = 4.3 / 17.3 * 60, 12.7 / 19.1 * 60, 10 * 2**0.5
    assert round(float(waits(Recurrence(Routes(a, b), {2: a + b}))[1]), 2) == 13.70
    assert Plan(Routes(t, 45), 3 * t, [0, t, 2 * t]).buses == (1, None)


def test_an_exact_miss_is_a_miss():
    hair = F(1, 10**12)
    assert Plan(Routes(10 + hair, 45), 30, [0, 10, 20]).buses == (2, None)
    assert waits(Plan(Routes(10, 20 + hair), 10, [0]))[1] == 15 - hair
