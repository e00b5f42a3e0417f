import random
from fractions import Fraction as F
from itertools import product

import pytest

from mplib.buses import Hub, Routes, advise, hub


@pytest.mark.parametrize(
    ("town", "least", "gaps"),
    [
        (Hub(5, {8: 1, 12: 1}), "13/3", (5, 5, 8)),
        (Hub(3, {7: 60}, 10), "12/7", (3, 3, 4)),
        (Hub(10, {23: 30, 34: 20}, 10), "17/3", (11,)),
        (Hub(12, {27: 20, 42: 40}, 10), "207/28", (14, 15, 12, 13)),
        (Hub(6, {14: 3, 20: 2, 27: 2}, 1), "11/3", (6, 7, 7)),
        (Hub("5/3", {"8/3": 0.5, 4: "1/2", 999.99: 0}), "13/9", ("5/3", "5/3", "8/3")),
    ],
)
def test_worked_towns(town, least, gaps):
    assert town.best().mean_wait == town.mean_wait(gaps) == F(least)


def test_with_one_further_route_it_agrees_with_the_paper():
    dice = random.Random(1)
    for _ in range(60):
        t1 = dice.randint(1, 6)
        t2, riders = t1 + dice.randint(0, 3 * t1), [dice.randint(k, 9) for k in (0, 1, 0)]
        best = Hub(t1, {t2: riders[1]}, riders[0], riders[2]).best()
        assert best.mean_wait == advise(Routes(t1, t2), (*riders, 0)).mean_wait


def test_against_brute_force_and_against_halved_steps(monkeypatch):
    dice = random.Random(2)
    for _ in range(12):
        t1 = dice.randint(2, 4)
        laps = {t1 + more: dice.randint(1, 5) for more in dice.sample(range(1, 7), 2)}
        town = Hub(t1, laps, dice.randint(0, 1), dice.randint(0, 1))
        best = town.best()
        tried = [x for size in (1, 2, 3) for x in product(range(t1, 2 * t1 + 1), repeat=size)]
        least = min(map(town.mean_wait, tried))
        assert best.mean_wait == least if best.gaps in tried else best.mean_wait <= least
        with monkeypatch.context() as halved:
            halved.setattr(hub, "gcd", lambda *laps: F(1, 2))
            assert town.best().mean_wait == best.mean_wait


@pytest.mark.parametrize(("t1", "longest"), [(1, 1), (1, 6), (3, 10), (5, 17), (4, 8)])
def test_the_arcs_are_counted_rightly_before_they_are_made(t1, longest, monkeypatch):
    count = len(list(hub._arcs(t1, {longest: 1}, 0, 1)))
    for most in (count - 1, count):
        monkeypatch.setattr(hub, "MAX_ARCS", most)
        assert hub._is_too_large(t1, longest) == (most < count)


@pytest.mark.parametrize(
    ("act", "cause"),
    [
        (lambda: Hub(5, {4: 1}), "lap of 4 is shorter than T1"),
        (lambda: Hub(5, {8: 0}), "no riders"),
        (lambda: Hub(5, {8: -1}), "negative"),
        (lambda: Hub(5, [8, 12]), "lap: changers"),
        (lambda: Hub(5, {8: 1}).mean_wait([5, 4]), "none shorter than T1"),
        (lambda: Hub(5, {8: 1}).mean_wait([]), "give some gaps"),
        (lambda: Hub(5.01, {8: 1, 12: 1}).best(), "rounder laps"),
        (lambda: Hub(1, {500: 1}).best(), "rounder laps"),
    ],
)
def test_a_refusal_names_its_cause(act, cause):
    with pytest.raises(ValueError, match=cause):
        act()
