"""A condition that we add to the paper asks for no more than the statement needs."""

from contextlib import suppress
from dataclasses import replace
from itertools import product

import pytest

from mplib import claims
from mplib.claims import published
from mplib.claims.proofs import evidence, meanings, timetable
from mplib.claims.proofs.evidence import proved
from mplib.claims.proofs.prover import Undecided, on
from mplib.claims.proofs.regions import region
from tests.claims import displayed

BY_KEY = {claim.key: claim for claim in claims.CLAIMS}
# These say how to read the paper, or are about −∞. The others compare the settings.
IN_WORDS = ["Section 2 inverse", "Section 4 share under P1", "Section 5 boarding", "(28)"]


def points(at):
    """A sample as it is, or a piece at some small values of its parameters."""
    symbols = {s for value in at.values() for s in getattr(value, "free_symbols", ())}
    names = [s.name for s in symbols]
    for numbers in product(*((1, 5) if s.is_positive else (0, 1) for s in symbols)):
        point = dict(zip(names, numbers, strict=True))
        yield {name: on(point, value) for name, value in at.items()}


def settings(claim):
    """All on which the statement is tried when it has no condition, whether it fails or not."""
    seen = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(evidence, "_counterexample", lambda printed, at: seen.append(at))
        patch.setattr(evidence, "_is_proved", lambda printed, at: seen.append(at) or True)
        with suppress(Undecided):  # with no condition, S3 has samples but no derivation
            claim.check(claim.printed)
    return [point for at in seen for point in points(at)]


def is_exact(claim):
    """Whether the statement is true wherever the displayed condition is, and false elsewhere."""
    conditions = displayed.conditions_in(claim.provided[0])
    outcomes = {
        (displayed.is_met(conditions, at), not evidence._fault(claim.printed, at))
        for at in settings(claim)
        if displayed.is_met(displayed.hypotheses(claim, at.keys()), at)
    }
    return outcomes == {(True, True), (False, False)}


@pytest.mark.parametrize("key", [key for key in published.CONDITIONAL if key not in IN_WORDS])
def test_a_condition_is_needed(key):
    assert is_exact(BY_KEY[key])


@pytest.mark.parametrize(
    ("key", "change"),
    [
        # The condition, and the region with it, asks too much.
        ("(32) wm22", {"provided": ("`r > r_s`", meanings.holds("r > r_s"))}),
        ("(12), (13)", {"provided": ("`l > n`", proved(region("any", "l > n")))}),
        # The statement fails only outside its own hypothesis.
        ("Section 5 rising", {"check": meanings.holds("r > r_c", "l > n")}),
    ],
)
def test_a_needless_condition_is_noticed(key, change):
    claim = replace(BY_KEY[key], **change)
    assert claim.judge().verdict == "conditional"
    assert not is_exact(claim)


@pytest.mark.parametrize(
    ("key", "values"),
    [
        ("Section 2 inverse", ("−∞", "0")),
        ("Section 4 share under P1", ("1/2", "2/3")),  # one bus in two is held, at n = 2 and l = 1
        ("Section 5 boarding", ("17/10", "5/3")),  # gaps of 3, 3 and 4
        ("(28)", ("0 ≥ 4/5",)),
    ],
)
def test_a_condition_in_words_is_needed(key, values):
    claim = BY_KEY[key]
    found = claim.check(claim.printed)
    assert not found.holds and all(f"`{value}`" in found.detail for value in values), found


def test_the_share_of_displaced_departures_needs_a_remainder_too():
    for at in region("r = 0", "l ≤ n"):
        with pytest.raises(Undecided, match="after the last slot"):
            timetable.share_of_slots_lost(at)
