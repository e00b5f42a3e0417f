"""Each step of the derivation of the waits can fail."""

import pytest

from mplib.buses import formulas
from mplib.claims.proofs import derivation, meanings, regions, timetable
from mplib.claims.proofs.evidence import proved
from mplib.claims.proofs.prover import Undecided
from mplib.claims.proofs.regions import region
from tests.claims.conftest import forget


def proof(rule):
    """The proof alone, with no simulation to catch a mistake first."""
    return proved(lambda: derivation.derived(rule, "r > 0", derivation.LAG_RANGES[rule]))


@pytest.mark.parametrize(
    ("function", "old", "new", "false"),
    [
        (derivation.wait_in_gap, "length / 2", "length / 7", "wb12 == T1/7"),
        (derivation.mean, "/ lag", "/ (7 * lag)", "wb12 == T1/14"),
    ],
)
def test_a_wrong_divisor_proves_nothing(mutate, function, old, new, false):
    mutate(function, old, new)
    with pytest.raises(Undecided):
        proof("S2")(false)


@pytest.mark.parametrize("rule", derivation.LAG_RANGES)
@pytest.mark.parametrize(("error", "fault"), [(1, "as early as"), (-1, "as late as")])
def test_the_induction_refuses_a_wrong_hold(monkeypatch, rule, error, fault):
    right = timetable.guessed_hold
    monkeypatch.setattr(timetable, "guessed_hold", lambda *case: right(*case) + error)
    for at in region("any", derivation.LAG_RANGES[rule]):
        with pytest.raises(Undecided, match=fault):
            timetable.earliest(rule, at)


@pytest.mark.parametrize(("rule", "lag"), [("S1", "l > n"), ("S2", "l ≤ n")])
def test_the_induction_refuses_the_wrong_side_of_n(rule, lag):
    for at in region("r > 0", lag):
        with pytest.raises(Undecided):
            timetable.earliest(rule, at)


@pytest.mark.parametrize(
    ("function", "old", "new", "rule", "fault"),
    [
        (timetable.Timetable.leaves, "+ place)", "+ 2 * place)", "S2", "first period"),
        (timetable.Timetable.leaves, "* self.hold", "* self.hold + 1", "S2", "first departure"),
        (
            timetable.Timetable.leaves,
            "self.hold",
            "place * (self.at['l'] - place)",
            "S2",
            "rest of a later",
        ),
        (derivation.gaps, "[(l, ", "[(l + 1, ", "S2", "counted once"),
        (derivation.gaps, "x(PERIOD, l)", "x(0, l)", "S2", "wait alike"),
        (derivation._groups, "Group(l + 1, n + 2", "Group(l + 1, n + 1", "S2", "back in time"),
        (derivation._groups, "Group(l + 1, n + 2", "Group(l + 1, n + 3", "S2", "has gone"),
        (derivation._groups, "Group(l - n - 1,", "Group(l - n,", "S4", "last bus"),
        (derivation._groups, "Group(1, n + 2", "Group(2, n + 2", "S4", "the held bus"),
        (derivation._groups, "n + 2, 1, True", "n + 2, 1", "S4", "has gone"),
        (derivation._groups, "n + 1, n + 1, 1", "n + 1, n, 1", "S4", "first bus"),
    ],
)
def test_a_wrong_step_is_caught(mutate, function, old, new, rule, fault):
    mutate(function, old, new)
    with pytest.raises(Undecided, match=fault):
        proof(rule)("T1 > 0")


def test_no_group_makes_up_for_another_by_a_negative_size():
    with pytest.raises(Undecided, match="negative size"):
        derivation.mean({"l": 1}, [(3, 0), (-1, 5)])


@pytest.mark.parametrize(
    ("rule", "journey", "error"),
    [("S2", 2, regions.r / 2), ("S3", 2, regions.r), ("S1", 1, regions.l), ("S4", 3, 1)],
)
def test_section_5_does_not_trust_the_library(monkeypatch, rule, journey, error):
    forget(monkeypatch)
    right = formulas.transit

    def wrong(*setting):
        return [wait + error * int(i == journey) for i, wait in enumerate(right(*setting), 1)]

    monkeypatch.setattr(formulas, "transit", wrong)
    with pytest.raises(Undecided, match="library"):
        meanings.holds("r > 0")(f"wm{journey}{rule[1]} > 0")
