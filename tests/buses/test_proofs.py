"""The best plan as an eigenvalue: the graphs, the pruning, both lemmas, and the limit of work."""

import random
from fractions import Fraction as F
from functools import cache
from itertools import combinations, pairwise, product
from math import floor

import pytest

import mplib as mp
from mplib.buses import Plan, Routes, best_plan, search, waits, walks
from mplib.buses.bounds import Grid, simple_bound
from mplib.buses.walks import OneBus, TwoBuses, Walk, every_arc
from tests.buses.following import mean

POOR = F(100)  # a guess that any plan here beats


def settings(count, most, seed=0):
    dice = random.Random(seed)
    for _ in range(count):
        while not any(riders := tuple(dice.choice([0, 1, 1, 4, 15]) for _ in range(4))):
            pass
        yield (t1 := dice.randint(1, most[0]), dice.randint(t1, most[1])), riders


def on_grid(laps, riders, is_endless=False, step=1, guess=POOR, **more):
    """The best plan and its mean wait, by the pruned search."""
    steps = Grid(Routes(*laps), riders, is_endless, F(step), **more).best(guess, 10**7)
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value


@cache
def by_eigenvalue(model, laps, riders):
    """Nothing is pruned, and none of the search's code is used."""
    return -F(mp.eigenvalue(mp.EventGraph(every_arc(model(laps, riders))))) / sum(riders)


SMALL = [(TwoBuses, *x) for x in settings(10, (2, 4))] + [
    (OneBus, *x) for x in settings(9, (4, 13))
]
SMALL += [(TwoBuses, (3, 4), (4, 4, 1, 0)), (OneBus, (3, 10), (100, 45, 0, 0))]


def disagreements():
    for model, laps, riders in SMALL:
        plan, least = on_grid(laps, riders, model is OneBus)
        if not least == by_eigenvalue(model, laps, riders) == mean(waits(plan, "random"), riders):
            yield laps, riders


def test_the_pruned_search_finds_the_whole_graphs_eigenvalue_and_a_plan_that_has_it():
    assert list(disagreements()) == []


def test_pruning_that_forgets_the_crowds_is_noticed(monkeypatch):
    monkeypatch.setattr(Walk, "beats", lambda self, other, dearest: self.cost <= other.cost)
    assert any(disagreements())


@pytest.mark.parametrize(
    ("model", "laps"), [(TwoBuses, (4, 7)), (TwoBuses, (5, 5)), (OneBus, (4, 6))]
)
def test_a_rider_in_each_crowd_can_wait_nearly_as_long_as_the_pruning_allows_and_no_longer(
    model, laps
):
    """One rider is put in one crowd of an empty town, and every way of going on is tried."""
    graph = model(laps, (0, 0, 0, 0))

    @cache
    def longest(node):
        if not any(node[1]):
            return 0
        return max(waiting // 2 + longest(end) for end, waiting, _, _ in graph.arcs(node))

    places, size = {place for (place, _), *_ in every_arc(graph)}, len(graph.start[1])
    for route, crowd in product({place[0] for place in places}, range(size)):
        alone = tuple(int(i == crowd) for i in range(size))
        most = max(longest((place, alone)) for place in places if place[0] == route)
        assert 0 <= graph.longest_waits(route)[crowd] - most <= 2


def test_a_walk_beats_another_only_if_it_is_as_cheap_in_every_future():
    dice, prices = random.Random(0), (4, 1, 3)
    for _ in range(300):
        a, b = (Walk(((), tuple(dice.choices(range(4), k=3))), dice.randint(0, 15)) for _ in "ab")
        futures = product(*(range(price + 1) for price in prices))
        costs = ([x.cost + sum(map(int.__mul__, x.node[1], f)) for x in (a, b)] for f in futures)
        assert a.beats(b, prices) == all(mine <= theirs for mine, theirs in costs)


def test_the_search_prunes_at_the_full_price(monkeypatch):
    """Waiting is doubled, and a guess of 7/3 for two riders triples every cost."""
    seen, beats = set(), Walk.beats
    monkeypatch.setattr(Walk, "beats", lambda *given: seen.add(given[2]) or beats(*given))
    graph = TwoBuses((3, 7), (1, 1, 0, 0))
    list(walks.better_circuit(graph, F(7, 3)))
    assert seen == {tuple(6 * wait for wait in graph.longest_waits(route)) for route in (0, 1)}


@cache
def short_plans(laps, is_endless):
    """The waits of every plan with a period up to 14. Holds of any length, so no Lemma 1."""

    def runs(period, lap):
        sizes = range(1, period // lap + 1)
        every = (x for size in sizes for x in combinations(range(period), size))
        return [x for x in every if all(b - a >= lap for a, b in pairwise([*x, x[0] + period]))]

    return {
        waits(Plan(Routes(*laps), period, r1, r2), "random")
        for period in range(1, 15)
        for r1 in runs(period, laps[0])
        if r1[0] == 0
        for r2 in ([None] if is_endless else runs(period, laps[1]))
    }


@pytest.mark.parametrize(
    ("laps", "is_endless"), [((3, 7), 0), ((4, 6), 0), ((3, 4), 1), ((3, 7), 1)]
)
def test_against_every_short_plan(laps, is_endless):
    reached = 0
    for _, riders in settings(8, (1, 1)):
        plan, least = on_grid(laps, riders, is_endless)
        tried = min(mean(each, riders) for each in short_plans(laps, is_endless))
        assert least == tried if plan.period <= 14 else least <= tried
        assert simple_bound(plan.routes, plan.buses, riders) <= least
        reached += least == tried
    assert reached >= 4  # the other best plans have longer periods


@pytest.mark.parametrize(
    ("laps", "riders", "is_endless", "wait"),
    [
        ((3, 7), (10, 60, 5, 0), True, "87/50"),
        ((6, 26), (100, 16, 0, 0), True, "3287/928"),
        ((12, 42), (100, 45, 0, 0), True, "1349/174"),
        ((3, 7), (10, 60, 5, 0), False, "151/42"),
        ((12, 42), (10, 60, 5, 0), False, "107/5"),
        ((28, 85), (29, 21, 76, 0), False, "95201/2034"),
    ],
)
def test_reference_values(laps, riders, is_endless, wait):
    assert on_grid(laps, riders, is_endless, guess=F(wait) + F(1, 1000))[1] == F(wait)


def test_the_proof_finds_a_plan_that_the_search_misses():
    setting = Routes(22, 31), (1, 1), (51, 46, 12, 0)
    found, best = best_plan(*setting, step=1), best_plan(*setting, step=1, prove=True)
    assert best.is_best and not found.is_best and best.plan.buses == (1, 1)
    assert (best.mean_wait, best.plan.period) == (F(445057, 21146), 97)
    assert found.bound < best.bound < best.mean_wait < found.mean_wait / F("1.026")
    assert best.mean_wait - best.bound == (F(51, 22) + F(58, 31)) / (8 * 109)


@pytest.mark.parametrize(("is_endless", "nearly"), [(False, F(1, 3)), (True, F(5, 6))])
def test_finer_grids_gain_no_more_than_lemma_2_allows(is_endless, nearly):
    """And one gains nearly so much that a lemma which promised more would fail."""
    shares = []
    for laps, riders in [*settings(12, (3, 7)), ((2, 7), (1, 0, 1, 0)), ((3, 4), (0, 1, 0, 0))]:
        room = Grid(Routes(*laps), riders, is_endless, F(1)).room
        _, least = on_grid(laps, riders, is_endless)
        for step in (F(1, 2), F(1, 3)) if room else ():
            shares.append((least - on_grid(laps, riders, is_endless, step, least)[1]) / room)
    assert nearly < max(shares) <= 1


def test_laps_that_are_not_whole_steps():
    for (t1, t2), riders in settings(10, (6, 13), seed=1):
        laps = F(t1 + 2, 2), F(t2 + 2, 2)
        plan, least = on_grid(laps, riders)
        assert least == mean(waits(plan, "random"), riders) and plan.buses == (1, 1)
        finest = on_grid(laps, riders, step="1/2", guess=least)[1]
        room = Grid(Routes(*laps), riders, False, F(1), floor).room
        assert on_grid(laps, riders, guess=least, rounded=floor)[1] - room <= finest


def test_a_step_that_does_not_divide_the_laps_is_proved_and_bounded():
    setting = Routes("2.5", 7), (1, 1), (10, 60, 5, 0)
    whole, halves = (best_plan(*setting, step, prove=True) for step in (1, None))
    assert whole.is_best and halves.is_best and (whole.step, halves.step) == (1, F(1, 2))
    assert best_plan(*setting).bound < whole.bound <= halves.mean_wait < whole.mean_wait


def test_past_its_limit_the_proof_falls_back_and_says_so(monkeypatch):
    setting = Routes(20, 45), (1, 1), (10, 60, 5, 0)
    simple = best_plan(*setting).bound
    monkeypatch.setattr(search, "WORK", 10_000)
    found = best_plan(*setting, prove=True)
    assert not found.is_best and simple < found.bound < F(1241, 54) == found.mean_wait
    assert "limit of work" in found.report().text() and "steps of 5/3" in found.report().text()
    assert best_plan(*setting, prove=True).bound == found.bound
    monkeypatch.setattr(search, "LESS_WORK", 1000)
    found = best_plan(*setting, prove=True)
    assert found.bound == simple == F(10 * 20 + 65 * 45, 2 * 75)
    assert "the simple bound" in found.report().text()


def test_larger_fleets_stay_the_best_found():
    found = best_plan(Routes(20, 45), (1, 2), (10, 60, 5, 3), prove=True)
    assert not found.is_best and found.bound == (10 * 10 + 68 * F(45, 4)) / 78


@pytest.mark.parametrize(
    ("laps", "step"), [((20, 45), 1), ((3, "25/3"), "1/3"), ((1200, 2700), 50), ((201, 452), 1)]
)
def test_the_step_that_is_chosen_divides_both_laps(laps, step):
    assert search.dividing(Routes(*laps)) == F(step)


def test_room_is_rounded_up():
    found = search.Found(None, None, F(5), 5 - F(1201, 10**6))
    assert (found.room(), found.room(60), found.room(10**6)) == ("0.0013", "0.073", "1300")
