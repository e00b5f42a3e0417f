"""The prover may fail to prove what is true, but must never prove what is false."""

import random
from fractions import Fraction as F
from functools import cache
from itertools import product

import pytest
import sympy

from mplib.buses import Routes
from mplib.claims.proofs import evidence, meanings, prover, regions
from mplib.claims.proofs.evidence import proved, sampled
from mplib.claims.proofs.prover import Undecided, follows, on
from mplib.claims.proofs.regions import T1, l, n, r, region


def is_proved(check, text):
    try:
        return check(text).holds
    except Undecided:
        return False


@pytest.mark.parametrize("check", [proved([]), proved(list), sampled(list, "cases")])
def test_nothing_follows_from_no_cases(check):
    with pytest.raises(Undecided, match="empty"):
        check("1 == 2")


def test_a_region_is_not_used_up():
    check = proved(iter(region()))
    assert check("r >= 0").holds and not check("1 == 2").holds


def test_a_divisor_that_may_be_zero_does_not_cancel():
    found = proved(region("any", "l ≤ n"))("(n - l)/(n - l) == 1")
    assert not found.holds and "`n = 1`, `l = 1`, it divides by 0" in found.detail
    assert proved(region("any", "l > n"))("(n - l)/(n - l) == 1").holds


@pytest.mark.parametrize("text", ["0/r == 0", "1/r == 1/r", "r*(1/r) >= 0", "1/(1/r) == r"])
def test_what_is_undefined_somewhere_is_not_proved(text):
    assert not is_proved(proved(region()), text)
    assert is_proved(proved(region("r > 0")), text)


def test_nor_does_a_divisor_hide_in_a_meaning():
    check = proved(region("r = 0", "l ≤ n"), w11=lambda at: on(at, r / (n - l)))
    assert not is_proved(check, "w11 == 0")
    assert not follows(sympy.nan, "=", sympy.nan) and not follows(1 / r, "≥", 1 / r)


def test_what_is_true_only_for_small_values_is_not_proved():
    with pytest.raises(Undecided):
        proved(region("any", "any"))("n < 1000")


def test_a_symbol_of_either_sign_is_not_taken_as_positive():
    assert not follows(sympy.Symbol("a", real=True) + T1, "≥", 0)


PRINTED_W23 = "w23 == ((l + 1)*T1 + (2*n - 2*l + 1)*r)/(2*(l + 1))"


@pytest.mark.parametrize(
    ("lag", "text"),
    [
        ("l ≤ n", PRINTED_W23),
        ("l ≤ n", "wt23 == (n - l)*r/(l + 1)"),
        ("l > n", "w21 == ((n + 1)*T1 + r)/(2*(l + 1))"),
        ("l ≤ n", "w12 == T1/2"),
        ("n ≥ 1", "w21 > 0"),
    ],
)
def test_a_wait_is_not_used_where_it_was_not_derived(lag, text):
    with pytest.raises(Undecided):
        meanings.holds("any", lag)(text)


def test_the_printed_w23_is_proved_where_it_was_derived():
    assert meanings.holds("any", "l = n")(PRINTED_W23).holds


# The regions again, as conditions on numbers, which know nothing of pieces.
REMAINDERS = {
    "any": lambda routes: True,
    "r = 0": lambda routes: routes.r == 0,
    "r > 0": lambda routes: routes.r > 0,
    "r < r_c": lambda routes: routes.r < routes.r_c,
    "r_c < r < r_s": lambda routes: routes.r_c < routes.r < routes.r_s,
    "r > r_s": lambda routes: routes.r > routes.r_s,
}
LAGS = {
    "any": lambda n, l: True,
    "l = 0": lambda n, l: l == 0,
    "1 ≤ l ≤ n": lambda n, l: 1 <= l <= n,
    "l ≤ n": lambda n, l: l <= n,
    "l = n": lambda n, l: l == n,
    "l = n + 1": lambda n, l: l == n + 1,
    "l > n": lambda n, l: l > n,
    "l ≥ 1": lambda n, l: l >= 1,
}


@pytest.mark.parametrize("name", LAGS)
def test_the_pieces_cover_the_lags_exactly(name):
    covered = {
        tuple(on({"more_laps": laps, "more_lag": lag}, value) for value in pair)
        for pair, laps, lag in product(regions.LAGS[name], range(7), range(7))
    }
    assert all(n >= 1 and LAGS[name](n, l) for n, l in covered)
    assert covered >= {pair for pair in product(range(1, 7), range(7)) if LAGS[name](*pair)}


def expression(dice, depth):
    if depth == 0 or dice.random() < 0.2:
        return dice.choice(["T1", "r", "n", "l", "(n - l)", "(T1 - r)", "one", "(one - one)"])
    a, b = expression(dice, depth - 1), expression(dice, depth - 1)
    return dice.choice([f"({a} {op} {b})" for op in "++-*/"] + [f"max({a}, {b})", f"({a})**2"])


def statement(dice):
    """Mostly near misses: the two sides are alike, so that much of them cancels."""
    a, b = expression(dice, 2), expression(dice, 1)
    other = dice.choice([expression(dice, 2), f"{a} + {b}", f"{a}*{b}/{b}", f"max({a}, {b})"])
    return f"{a} {dice.choice(['==', '<', '<=', '<=', '>', '>='])} {other}"


@cache
def settings(remainder, lag):
    found, shares = [], (0, F(1, 50), F(1, 2), F(3, 4), F(49, 50))
    for t1, laps, share, value in product((F(1, 9), 20), (1, 2, 9), shares, (0, 1, 2, 3, 9, 40)):
        routes = Routes(t1, (laps + share) * t1)
        if REMAINDERS[remainder](routes) and LAGS[lag](laps, value):
            found.append({"T1": routes.t1, "r": routes.r, "n": F(laps), "l": F(value), "one": F(1)})
    return found


def is_true(text, remainder, lag):
    """Python is the judge here, and the ledger's own evaluation plays no part."""
    code = compile(text, "statement", "eval")
    try:
        return all(eval(code, numbers) for numbers in settings(remainder, lag))
    except ZeroDivisionError:
        return False


def proofs(seed):
    dice = random.Random(seed)
    for _ in range(200):
        text, remainder, lag = statement(dice), dice.choice([*REMAINDERS]), dice.choice([*LAGS])
        if is_proved(proved(region(remainder, lag), one=lambda at: 1), text):
            yield text, remainder, lag


@pytest.fixture
def no_search(monkeypatch):
    """Looking for a counterexample is slow, and cannot turn a failure into a proof."""
    monkeypatch.setattr(evidence, "_search", lambda printed, values: "not sought")


@pytest.mark.parametrize("seed", range(3))
def test_no_false_statement_is_proved(no_search, seed):
    found = list(proofs(seed))
    assert [each for each in found if not is_true(*each)] == []
    assert len(found) >= 30  # a prover that proved nothing would be sound as well


@pytest.mark.parametrize("hole", ["divisors", "strictness"])
def test_that_property_catches_an_unsound_prover(no_search, monkeypatch, hole):
    if hole == "divisors":
        monkeypatch.setattr(evidence, "never_zero", lambda value: True)
    else:
        monkeypatch.setitem(prover.ENOUGH, "<", {"<", "≤"})
    assert not all(is_true(*each) for seed in range(3) for each in proofs(seed))
