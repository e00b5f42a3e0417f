"""Our own results: the bounds, the plan for two buses that meets one, and random arrivals."""

import random
from bisect import bisect_left
from fractions import Fraction as F
from itertools import combinations, count

import pytest

from mplib import buses
from mplib.buses import P1, Plan, Routes, formulas
from mplib.buses.bounds import Grid
from mplib.claims import formula
from mplib.claims.paper.optimum import OURS
from mplib.claims.proofs import plans
from mplib.claims.proofs.evidence import proved
from mplib.claims.proofs.prover import Undecided


def waits(found):
    return tuple(found[f"w{i}"] for i in (1, 2, 3, 4))


def random_plans(number):
    """Uneven gaps, buses that leave together, laps longer than the period, and T1 = T2."""
    dice = random.Random(0)
    for _ in range(number):
        period, t1 = dice.randint(1, 24), dice.randint(1, 9)
        r1, r2 = (sorted(dice.choices(range(period), k=dice.randint(1, 5))) for _ in range(2))
        yield t1, t1 + dice.randint(0, 20), period, r1, r2


def unrolled(departures, period):
    return [time + k * period for k in range(200) for time in departures]


def changer(t1, t2, period, r1, r2):
    """A rider comes in the middle of each minute, and her wait is her time less her rides."""
    one, two, total = unrolled(r1, period), unrolled(r2, period), 0
    for minute in range(period):
        now = comes = minute + F(1, 2)
        for times, lap in ((one, t1), (two, t2), (one, 0)):
            now = times[bisect_left(times, now)] + lap
        total += now - comes - t1 - t2
    return total / period


def fleet(departures, lap, period):
    x = unrolled(departures, period)
    return next(m for m in count(1) if all(x[k + m] >= x[k] + lap for k in range(len(departures))))


@pytest.mark.parametrize(
    ("plan", "expected"),
    [
        ((20, 45, 45, (0, 20), (20,)), (F(245, 18), F(45, 2), F(95, 2), F(45, 2))),
        ((15, 35, 36, (0, 18), (0,)), (12, 22, 40, 19)),
    ],
)
def test_plans_by_hand(plan, expected):
    assert waits(plans.followed(*plan)) == expected


def test_the_simulation_against_one_rider_at_a_time():
    for t1, t2, period, r1, r2 in random_plans(150):
        found = plans.followed(t1, t2, period, r1, r2)
        assert found["w2"] == changer(t1, t2, period, r1, r2), found
        assert (found["m1"], found["m2"]) == (fleet(r1, t1, period), fleet(r2, t2, period)), found


def test_no_random_plan_beats_the_bound():
    for plan in random_plans(2000):
        found = plans.followed(*plan)
        assert found["w2"] >= F(found["T2"], 2 * found["m2"]), found


def test_the_ledgers_sample_reaches_the_bound_with_several_fleets():
    tight = [at for at in plans.small_plans() if at["w2"] == F(at["T2"], 2 * at["m2"])]
    assert {at["m2"] for at in tight} >= {1, 2, 4}


def stated(tag):
    (claim,) = (claim for claim in OURS if claim.tag == tag)
    return claim.printed


@pytest.mark.parametrize(
    ("tag", "samples"),
    [
        ("bound", plans.small_plans),
        ("other bounds", plans.small_plans),
        ("nothing better", plans.lists_of_holds),
        ("Lemma 1", plans.with_one_more),
    ],
)
def test_each_bound_is_stated_so_tightly_that_a_sample_meets_it(tag, samples):
    found = (formula.comparisons(stated(tag), at) for at in samples())
    assert all(any(a == b for a, _, b in each) for each in zip(*found, strict=True))


def test_lemma_2_is_stated_as_the_library_uses_it():
    for at in plans.tiny_towns():
        ((_, _, bound),) = formula.comparisons(stated("Lemma 2"), at)
        riders = [at[f"n{i}"] for i in "1234"]
        assert bound == at["b"] - Grid(Routes(at["T1"], at["T2"]), riders, False, F(1)).room
    assert any(at["mean"] < at["b"] for at in plans.tiny_towns())


@pytest.mark.parametrize("n", [1, 2, 3, 10])
def test_holding_stops_helping_changers_who_arrive_at_random_at_r_s_random(n):
    def gain(r):
        routes = Routes(3, 3 * n + F(r))
        return buses.waits(P1(routes, n + 1))[1] - buses.waits(P1(routes, n), "random")[1]

    root = formulas.r_s_random(3, n)
    assert gain(root - 1e-9) > 0 > gain(root + 1e-9)


@pytest.mark.parametrize(("t1", "t2"), [(3, 3), (3, 4), (3, 5), (3, 6), (3, 7), (2, 7)])
def test_two_buses_meet_the_bound_only_if_t2_is_t1_or_at_least_twice_it(t1, t2):
    """The bound needs R2 to leave every T2, so only R1 is searched, over two laps of R2."""
    choices = (r1 for size in range(1, 8) for r1 in combinations(range(2 * t2), size))
    possible = (r1 for r1 in choices if Plan(Routes(t1, t2), 2 * t2, r1).buses[0] == 1)
    least = min(plans.followed(t1, t2, 2 * t2, r1, (0, t2))["w2"] for r1 in possible)
    assert (least == F(t2, 2)) == (t2 == t1 or t2 >= 2 * t1)


def test_the_bound_needs_random_arrivals():
    """If each departure counts equally, R1 gains by sending an empty bus along with a full one."""
    t1, t2, r1 = 20, 45, (0, 0, 20)
    to_r2 = [(20 - (leaves + t1)) % t2 for leaves in r1]  # R2 leaves at 20, and meets R1 there
    assert F(t2, 2 * len(r1)) + F(sum(to_r2), len(r1)) < F(t2, 2)
    assert plans.followed(t1, t2, t2, r1, (20,))["w2"] == F(t2, 2)


@pytest.mark.parametrize(
    ("function", "old", "new", "fault"),
    [
        (plans.derived, "n ≥ 2", "n ≥ 1", "R1 leaves at T1"),
        (plans._with_waits, 'at["n"] - 1', 'at["n"]', "like the first"),
        (plans._with_waits, "to_r2(0, period=0)", "to_r2(0, period=1)", "has gone"),
        (plans._with_waits, "to_r2(l, period=1)", "to_r2(l, period=0)", "back in time"),
    ],
)
def test_a_wrong_step_is_caught(mutate, function, old, new, fault):
    mutate(function, old, new)
    with pytest.raises(Undecided, match=fault):
        proved(plans.derived)("w2 > 0")


def test_the_proof_notices_equal_weights(mutate):
    mutate(
        plans._with_waits,
        "(long * first + l * short * others) / t2",
        "(first + l * others) / (l + 1)",
    )
    assert not proved(plans.derived)("w2 == T2/2").holds
