"""z3 confirms what our prover proves, and that it was asked about all that the page displays."""

import sys
from dataclasses import replace
from typing import NamedTuple

import pytest
import sympy

import mplib as mp
from mplib import claims
from mplib.claims.paper import appendix
from mplib.claims.proofs import derivation, entries, evidence, meanings, plans, prover, regions
from tests.claims import displayed, second_prover
from tests.claims.conftest import forget

# Those that depend on no other letter come first, which helps in solving for the parameters.
ORDER = ["l", "n", *sorted(displayed.LETTERS - {"l", "n", "T2", "n2"}), "T2", "n2"]


class Audit(NamedTuple):
    entry: claims.Entry
    obligations: set  # each (left, sign, right) that our prover accepted
    pieces: list  # on which the statement, or its right form, was proved


def audit(claim):
    """Judge a claim, and note all that the prover does."""
    follows, is_proved, obligations, pieces = prover.follows, evidence._is_proved, set(), []

    def noting_obligations(*comparison):
        if found := follows(*comparison):
            obligations.add(comparison)
        return found

    def noting_pieces(printed, values):
        pieces.append(values)
        return is_proved(printed, values)

    def afresh(check):
        """Only the last check to run bears out the verdict."""
        return lambda printed: pieces.clear() or check(printed)

    provided = claim.provided and (claim.provided[0], afresh(claim.provided[1]))
    with pytest.MonkeyPatch.context() as patch:
        for name, module in list(sys.modules.items()):
            if name.startswith("mplib.claims") and getattr(module, "follows", None) is follows:
                patch.setattr(module, "follows", noting_obligations)
        patch.setattr(evidence, "_is_proved", noting_pieces)
        entry = replace(claim, check=afresh(claim.check), provided=provided).judge()
    return Audit(entry, obligations, pieces)


def is_covered(found):
    """Whether the pieces that were proved cover all that the page says of the statement."""
    claim = found.entry.claim
    riders = {count.name: count for count in meanings.RIDERS if "Wbar" in claim.printed}
    settings = [riders | at for at in found.pieces if at.get("a") != mp.EPS]
    letters = [x for x in ORDER if x != "n2" or riders]  # elsewhere n2 is what is solved for
    pieces = tuple(tuple((x, at[x]) for x in letters if x in at) for at in settings)
    conditions = displayed.hypotheses(claim, {x for piece in pieces for x, _ in piece})
    if found.entry.condition:
        conditions += displayed.conditions_in(claim.provided[0])
    return second_prover.covers(pieces, tuple(sorted(conditions)))


def doubted(obligations):
    """A tuple is proved entry by entry, and −∞ is no real number: it can only equal itself."""
    single = [each for each in obligations if not isinstance(each[0], tuple)]
    return [
        (left, sign, right)
        for left, sign, right in single
        if not (
            displayed.COMPARE[sign](left, right)
            if mp.EPS in (left, right)
            else second_prover.confirms(left, sign, right)
        )
    ]


@pytest.fixture(scope="module")
def audits():
    with pytest.MonkeyPatch.context() as patch:
        forget(patch)
        return [audit(claim) for claim in claims.CLAIMS]


def test_the_audit_sees_every_proof(audits):
    assert claims.surprises([found.entry for found in audits]) == []
    for found in audits:
        is_symbolic = found.entry.kind == "proved" or "with symbols" in found.entry.evidence
        assert is_symbolic == bool(found.pieces and found.obligations), found.entry


def test_z3_confirms_every_obligation(audits):
    obligations = set().union(*(found.obligations for found in audits))
    assert len(obligations) > 600
    assert doubted(obligations) == []


def test_the_pieces_cover_what_the_page_displays(audits):
    assert [f.entry.statement for f in audits if f.pieces and not is_covered(f)] == []


@pytest.mark.parametrize(
    "false",
    [
        (regions.r, ">", 0),
        (regions.T1, "≥", regions.r),
        (1 / regions.r, "=", 1 / regions.r),
        (sympy.Max(regions.T1, regions.r), "=", regions.T1),
        (regions.n, "<", 1000),
    ],
)
def test_z3_refuses_what_is_false_or_undefined(false):
    assert doubted([false]) == [false]


def claim_that(words):
    (claim,) = (c for c in claims.CLAIMS if words in f"{c.key}: {c.says} {c.printed}")
    return claim


def test_z3_catches_a_prover_that_takes_at_most_for_less(monkeypatch):
    monkeypatch.setitem(prover.ENOUGH, "<", {"<", "≤"})
    found = audit(replace(claim_that("4*T1/5"), printed="4*T1/5 < r_s"))
    assert found.entry.verdict == "confirmed" and doubted(found.obligations)


def assert_only_z3_notices(claim):
    found = audit(claim)
    assert found.entry.verdict == claims.published.verdict(claim.key)
    assert not is_covered(found)


BETWEEN = "(spare * low + rest * high) / (rest + spare)"


@pytest.mark.parametrize(
    ("function", "old", "new", "words"),
    [
        (regions._remainders, BETWEEN, "(low + high) / 2", "If `r_c < r < r_s`"),
        (regions._remainders, "between(r_s, lap)", "between((r_s + lap) / 2, lap)", "S2 is best,"),
        (regions._remainders, '"any": [positive, zero]', '"any": [positive]', "4*T1/5"),
        (regions._remainders, "(rest + spare, rest)", "(2 * rest + spare, rest)", "(30) wt22"),
        (regions._remainders, "(lap, r_s)]", "(1, r_s / lap)]", "At `r = r_s`"),
        (regions.region, "LAGS[lag]", "LAGS[lag][:1]", "(31) w11"),
        (derivation.no_earlier_bus, "found.append(", "(", "(30) wt23"),
        (derivation.no_earlier_bus, "(holds - 1) * rest", "holds * rest", "(30) wt23"),
        (derivation.no_earlier_bus, "several = 2 +", "several = 3 +", "(31) w23"),
        (derivation.derived, ' + derived(rule, "r = 0", lag)', "", "(29) wb11"),
        (meanings.beyond_threshold, "least + sympy", "least + 1 + sympy", "then S1 is best"),
        (meanings.every_rule, "in RULES", "in RULES[:3]", "Section 5 transit"),
        (meanings.every_rule, '"any"', '"r > 0"', "Section 5 boarding"),
        (appendix._sums, "range(4)", "range(3)", "all 16 places"),
        (plans.derived, '"any"', '"r > 0"', "four waits"),
    ],
)
def test_a_region_that_has_shrunk_is_noticed(mutate, function, old, new, words):
    mutate(function, old, new)
    assert_only_z3_notices(claim_that(words))


def test_a_journey_that_is_left_out_is_noticed():
    claim = claim_that("S2 is best for J1")
    assert_only_z3_notices(replace(claim, check=meanings.holds(journeys=(1, 3))))


@pytest.mark.parametrize(
    ("words", "old", "new"),
    [
        ("wm22 < wm21 < wm24", "r > r_s", "r > r_c"),
        ("wm22 < wm21 < wm24", "r > r_s", "r ≥ r_s"),
        ("(16)", "l > n", "l ≥ n"),
        ("(25)", "For `r > 0`, the", "The"),
        ("then S1 is best", "3n1", "2n1"),
        ("80%", "n ≥ 2", "n ≥ 1"),
        ("four waits", "T2 ≥ 2T1", "T2 > T1"),
    ],
)
def test_a_weaker_hypothesis_is_noticed(words, old, new):
    claim = claim_that(words)
    assert_only_z3_notices(replace(claim, says=claim.says.replace(old, new)))


@pytest.mark.parametrize(
    ("words", "weaker"),
    [
        ("(30) wt22", "r ≥ 0"),
        ("(12), (13)", "l ≥ 0"),
        ("(30) wt23", entries.NO_EARLIER_BUS.replace("− 1", "− 2")),
        ("(30) wt23", entries.NO_EARLIER_BUS.replace("<", "≤")),
    ],
)
def test_a_weaker_condition_is_noticed(words, weaker):
    claim = claim_that(words)
    assert_only_z3_notices(replace(claim, provided=(f"`{weaker}`", claim.provided[1])))
