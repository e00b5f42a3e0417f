import random
from fractions import Fraction as F
from itertools import product

import pytest

from mplib.buses import P1, Routes, advise, best_timetable, even_waits, waits
from tests.buses.following import followed, mean, tried_one_by_one


def any_riders(dice):
    while not any(riders := [dice.choice([0, 0, 1, 3, 20, F(1, 2)]) for _ in range(4)]):
        pass
    return riders


def test_even_waits_match_the_passengers():
    dice = random.Random(1)
    for _ in range(600):
        t1, t2, h1, h2 = (F(dice.randint(1, 24), dice.choice([1, 1, 2, 3])) for _ in range(4))
        t1, t2, offset = min(t1, t2), max(t1, t2), F(dice.randint(-30, 30), dice.choice([1, 5]))
        assert even_waits(Routes(t1, t2), (h1, h2), offset) == followed(t1, t2, h1, h2, offset)


@pytest.mark.parametrize("seed", range(60))
def test_the_search_matches_one_that_leaves_nothing_out(seed):
    dice = random.Random(seed)
    step, grain = dice.choice([(1, 1), (1, 1), (1, F(1, 4)), (F(2, 3), F(1, 2))])
    t1, t2 = sorted(grain * dice.randint(int(1 / grain), int(7 * step / grain)) for _ in "12")
    buses, riders = [dice.choice([1, 1, 2, 3, 9]) for _ in "12"], any_riders(dice)
    best = best_timetable(Routes(t1, t2), buses, riders, step)
    found = best.mean_wait, *best.headways, best.offset
    assert found == tried_one_by_one(t1, t2, buses, riders, step)
    assert best.waits == followed(t1, t2, *found[1:])


@pytest.mark.parametrize(
    ("laps", "buses", "riders", "timetable", "wait"),
    [
        ((40, 55), (1, 1), (45, 5, 5, 45), (40, 55, 0), "2467/88"),
        ((40, 55), (1, 1), (1, 1, 1, 1), (55, 55, 0), "155/4"),
        ((15, 35), (1, 1), (10, 60, 5, 0), (18, 36, 0), "328/15"),
        ((15, 35), (1, 4), (10, 60, 5, 0), (17, 17, 15), "289/30"),
        ((30, 60), (1, 1), (1, 1, 1, 1), (30, 60, 0), "135/4"),
    ],
)
def test_reference_values(laps, buses, riders, timetable, wait):
    best = best_timetable(Routes(*laps), buses, riders)
    assert (*best.headways, best.offset) == timetable
    assert best.mean_wait == mean(followed(*laps, *timetable), riders) == F(wait)


@pytest.mark.parametrize(("t1", "t2"), [(3, 4), (3, 7), (4, 15), (5, 23), (15, 35)])
def test_n_plus_1_buses_give_the_papers_hold_and_n_do_not(t1, t2):
    routes = Routes(t1, t2)
    rule, n = P1(routes, routes.n), routes.n
    assert even_waits(routes, [rule.cycle_time] * 2, t1)[:3] == waits(rule)[:3]
    paper = advise(routes, (1, 200, 1, 0))
    enough, fewer = (
        best_timetable(routes, (1, m), (1, 200, 1, 0), F(1, n + 1)) for m in (n + 1, n)
    )
    assert paper.rule == rule and enough.mean_wait == paper.mean_wait < fewer.mean_wait


def test_the_papers_wait_is_a_floor_that_many_buses_come_near():
    dice = random.Random(2)
    for _ in range(40):
        routes, riders = Routes(dice.randint(2, 6), dice.randint(6, 20)), any_riders(dice)
        floor, step = advise(routes, riders).mean_wait, F(1, routes.n + 1)
        means = [best_timetable(routes, (1, m), riders, step).mean_wait for m in (1, 3, 1000)]
        assert floor <= means[2] <= floor + step / 2 and means == sorted(means, reverse=True)


def waits_with_holds(t1, t2, holds):
    """J1 … J4, each departure counting equally, when these holds repeat for ever."""
    x = [0]
    for hold in holds * (t2 // t1 + 4):
        x.append(x[-1] + t1 + hold)
    backs = [leaves + t1 + t2 for leaves in x[: len(holds)]]
    change = F(sum(min(y for y in x if y >= back) - back for back in backs), len(holds))
    hold = F(sum(holds), len(holds))
    return (t1 + hold) / 2 + hold, (t1 + hold) / 2 + change, (t1 + hold) / 2, 0


@pytest.mark.parametrize("t2", range(4, 14))
def test_no_periodic_timetable_beats_the_advice(t2):
    every = [holds for period in range(1, 5) for holds in product(range(5), repeat=period)]
    found = {waits_with_holds(4, t2, holds) for holds in every}
    for riders in [(1, 1, 1, 1), (0, 1, 0, 0), (3, 2, 0, 0), (1, 9, 4, 0)]:
        assert min(mean(w, riders) for w in found) == advise(Routes(4, t2), riders).mean_wait


ROUTES, RIDERS = Routes(15, 35), (1, 1, 1, 1)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: even_waits((15, 35), (18, 36)), "expected Routes"),
        (lambda: even_waits(ROUTES, (18,)), "two numbers"),
        (lambda: even_waits(ROUTES, 18), "headways"),
        (lambda: even_waits(ROUTES, (18, 0)), "positive"),
        (lambda: even_waits(ROUTES, (18, 36), "soon"), "the offset"),
        (lambda: best_timetable(ROUTES, (1, 0), RIDERS), "1 or more"),
        (lambda: best_timetable(ROUTES, (1, 1.5), RIDERS), "whole number"),
        (lambda: best_timetable(ROUTES, (1, 1, 1), RIDERS), "two numbers"),
        (lambda: best_timetable(ROUTES, (1, 1), (0, 0, 0, 0)), "no riders"),
        (lambda: best_timetable(ROUTES, (1, 1), RIDERS, 0), "positive"),
        (lambda: best_timetable(ROUTES, (1, 1), RIDERS, 30), "shorter step"),
        (lambda: best_timetable(ROUTES, (1, 1), RIDERS, "1e-300"), "longer step, of 1/120"),
    ],
)
def test_bad_input(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
