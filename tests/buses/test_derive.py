"""`derive` against `waits`, which follows passengers in numbers."""

import pickle
import random
from fractions import Fraction as F

import pytest
import sympy

from mplib.buses import Recurrence, Routes, derive, formulas, waits
from mplib.buses.advice import mean_wait

T1, r, T2 = sympy.symbols("T1 r T2", positive=True)
CHANGERS = 0, 1, 0, 0


def any_spans(dice):
    return {
        lag: (lag + F(dice.randint(0, 2), 4)) * T1 + F(dice.randint(-1, 6), dice.randint(1, 4)) * r
        for lag in dice.sample(range(2, 11), dice.randint(0, 3))
    }


def at(expression, x):
    return F(str(expression.xreplace({T1: sympy.Integer(3), r: 3 * sympy.Rational(x)})))


def followed(spans, n, x, arrivals):
    rule = Recurrence(Routes(3, 3 * (n + x)), {lag: at(span, x) for lag, span in spans.items()})
    return rule.cycle_time, *waits(rule, arrivals)


@pytest.mark.parametrize("arrivals", ["per-departure", "random"])
def test_random_rules_at_random_points_and_at_and_beside_every_breakpoint(arrivals):
    dice, with_a_point = random.Random(arrivals), 0
    rules = [(any_spans(dice), dice.randint(1, 6)) for _ in range(30)]
    for spans, n in [({4: 9 * T1 / 2, 10: 10 * T1 + 6 * r}, 4), *rules]:
        found = derive(spans, n, arrivals)
        places = [F(dice.randint(1, 996), 997) for _ in range(3)]
        places += [x + F(k, 10**6) for x in found._breakpoints for k in (-1, 0, 1)]
        for x in places:
            values = tuple(at(each, x) for each in (found.cycle_time, *found.waits))
            assert values == followed(spans, n, x, arrivals), (spans, n, x)
        with_a_point += any(wait.has(sympy.Eq) for wait in found.waits)
    assert with_a_point  # some breakpoint has a value of its own


@pytest.mark.parametrize("n", [1, 2, 3, 7, 20])
def test_it_finds_the_papers_formulas(n):
    held, free, rarely = derive({n + 1: T1 + T2}, n), derive({}, n), derive({n + 2: 2 * T1 + T2}, n)
    found = sympy.Matrix([rule.waits for rule in (held, free, held, rarely)]).T
    assert (found - sympy.Matrix(formulas.minimal(T1, r, n))).expand().is_zero_matrix
    assert held.ties(free, CHANGERS) == free.ties(held, CHANGERS) == [formulas.r_s(T1, n)]
    assert free.ties(rarely, CHANGERS) == [formulas.r_c(T1, n)]
    assert held.ties(held, CHANGERS) == held.ties(rarely, CHANGERS) == []


def test_holding_every_other_bus_with_random_arrivals():
    mine, held, free = (derive(x, 3, "random") for x in ({2: 2 * T1 + r / 2}, {4: T1 + T2}, {}))
    gain = (100 * (held.waits[0] - mine.waits[0]) + 45 * (held.waits[1] - mine.waits[1])) / 145
    assert sympy.cancel(gain - r**2 / (4 * (4 * T1 + r))) == 0
    (tie,) = mine.ties(free, (100, 45, 0, 0))
    assert round(float(tie / T1), 3) == 0.515


@pytest.mark.parametrize("arrivals", ["per-departure", "random"])
def test_the_better_rule_changes_at_each_tie_and_nowhere_else(arrivals):
    dice, count = random.Random(2), 0
    for _ in range(12):
        pair, n, riders = [any_spans(dice) for _ in "ab"], dice.randint(1, 4), (1, 9, 1, 0)
        first, second = (derive(spans, n, arrivals) for spans in pair)
        ties = [float(tie / T1) for tie in first.ties(second, riders)]
        places = [F(k, 41) for k in range(1, 41)]
        places += [F(tie) + F(k, 10**7) for tie in ties for k in (-1, 1)]
        signs = {}
        for x in places:
            a, b = (mean_wait(followed(spans, n, x, arrivals)[1:], riders) for spans in pair)
            signs.setdefault(sum(tie < x for tie in ties), set()).add((a > b) - (a < b))
        assert all(len(each) == 1 for each in signs.values())
        assert all(signs[k] != signs[k + 1] for k in range(len(ties)))
        count += len(ties)
    assert count > 5


def test_cases_are_typeset_in_her_own_symbols_and_neighbours_that_agree_are_merged():
    lap = sympy.Symbol("T1")
    found = derive({3: 3.5 * lap}, n=2)
    assert found.cycle_time == 7 * lap / 6 and len(found.waits[1].args) == 2
    assert found.latex.count("cases") == 2 and r"r \le \tfrac{1}{2} T_1" in found._repr_latex_()
    assert pickle.loads(pickle.dumps(found)).waits == found.waits


@pytest.mark.parametrize(
    ("spans", "cause"),
    [
        ({2: r**2 / T1}, "not linear"),
        ({2: 2 * T1 + 1}, "not linear"),
        ({2: 7}, "not linear"),
        ({2: sympy.Max(T1, r)}, "not linear"),
        ({2: sympy.Symbol("h") + T1}, "unknown symbol h"),
        ({2: sympy.sqrt(5) * T1}, "not linear"),
        ({101: 101 * T1 + r}, "lags up to 100"),
        ({60: 60 * T1 + r, 59: (59 + F(1, 100)) * T1 + 59 * r / 61}, "300,000 comparisons"),
        ([2], "lag: span"),
    ],
)
def test_a_refusal_names_its_cause(spans, cause):
    with pytest.raises(ValueError, match=cause):
        derive(spans, n=40)


def test_symbols_elsewhere_point_here_and_unlike_rules_are_not_compared():
    with pytest.raises(ValueError, match="derive"):
        Routes(T1, T2)
    with pytest.raises(ValueError, match="same n"):
        derive({}, 2).ties(derive({}, 3), CHANGERS)
