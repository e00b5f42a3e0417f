import ast
from dataclasses import replace

import pytest

from mplib import claims
from mplib.claims import formula, published, report

CLAIMS = claims.CLAIMS


def with_verdict(*verdicts):
    chosen = [claim for claim in CLAIMS if published.verdict(claim.key) in verdicts]
    return pytest.mark.parametrize("claim", chosen, ids=lambda claim: claim.key)


def test_the_verdicts_are_the_published_ones(entries):
    assert claims.surprises(entries) == []
    keys = [entry.claim.key for entry in entries]
    assert all(keys.count(key) == 1 for key in published.CORRECTED + published.CONDITIONAL)


def test_every_equation_and_every_entry_of_the_matrices_is_there(entries):
    places = " ".join(entry.where for entry in entries)
    assert [k for k in range(1, 33) if f"({k})" not in places] == []
    assert len({e.claim.tag for e in entries if e.claim.tag.startswith("w")}) == 64


def test_each_slip_is_explained(entries):
    for entry in entries:
        if entry.verdict != "confirmed":
            assert entry.counterexample and entry.claim.note and (entry.right or entry.condition)
            assert entry in report.points(entries)[entry.claim.note]


def test_a_sample_is_never_called_a_proof(entries):
    theorems = [entry for entry in entries if entry.where.startswith("Theorem")]
    assert len(theorems) == 4 and all(entry.evidence.startswith("tested") for entry in theorems)


def test_a_wait_for_r2_is_a_definition_and_is_never_called_proved(entries):
    of_the_matrices = [entry for entry in entries if entry.claim.tag.startswith("w")]
    defined = {entry.claim.tag for entry in of_the_matrices if entry.kind == "definition"}
    assert defined == {f"{row}{j}" for row in ("wb3", "wb4", "wt4", "w4", "wm4") for j in "1234"}
    assert all(entry.evidence.split()[0] in ("proved", "computed", "tested") for entry in entries)
    assert not any("proved" in entry.evidence for entry in entries if entry.kind == "definition")


def test_what_only_restates_a_definition_is_never_called_proved(entries):
    kinds = {entry.claim.printed: entry.kind for entry in entries}
    restated = [
        "a + inverse == 0",
        "T2/m == (1 + 1/m)*delta",
        "l*T1 + (T1 + r) == (l + 1)*T1 + r",
        "c == 2",
        "c == 1",
        "max(T1, r) == T1",
    ]
    assert {kinds[printed] for printed in restated} == {"definition"}


def test_the_evidence_names_its_kind(entries):
    for entry in entries:
        is_defined = entry.evidence.endswith("it holds by definition")
        assert entry.kind == ("definition" if is_defined else entry.evidence.split()[0])


def test_what_the_author_put_fairly_is_no_erratum(entries):
    fair = [entry for entry in entries if entry.claim.tag in ("spacing", "80%")]
    assert [(entry.verdict, entry.claim.note) for entry in fair] == [("confirmed", None)] * 2


def spoiled(printed):
    """The formula with one comparison spoiled, for each comparison in turn."""
    opposite = {ast.Lt: ast.Gt, ast.LtE: ast.Gt, ast.Gt: ast.Lt, ast.GtE: ast.Lt}
    for part, original in enumerate(formula.parts(printed)):
        for i, op in enumerate(original.ops):
            tree = ast.parse(printed)
            node = tree.body[part].value
            side = node.comparators[i]
            if type(op) in opposite:
                node.ops[i] = opposite[type(op)]()
            elif isinstance(side, ast.Tuple):
                side.elts[-1] = ast.BinOp(side.elts[-1], ast.Add(), ast.parse("1/7").body[0].value)
            else:
                node.comparators[i] = ast.BinOp(side, ast.Add(), ast.parse("1/7").body[0].value)
            yield "; ".join(ast.unparse(line.value) for line in tree.body)


@with_verdict("confirmed", "conditional")
def test_a_spoiled_formula_loses_its_verdict(claim):
    for text in spoiled(claim.printed):
        entry = replace(claim, printed=text).judge()
        assert entry.verdict == "broken", text
        # It must fail on its merits. Only two names that stand for whole lists cannot take 1/7.
        assert entry.counterexample or text.startswith(("departures ==", "state ==")), entry


@with_verdict("corrected")
def test_a_repaired_formula_is_confirmed(claim):
    assert replace(claim, printed=claim.right, right=None).judge().verdict == "confirmed"
    assert replace(claim, right=next(spoiled(claim.right))).judge().verdict == "broken"


@pytest.mark.parametrize("tag", ["wb31", "wt42", "w43", "wm41", "wm31"])
def test_a_slip_within_the_tolerance_of_the_simulation_is_caught(tag):
    (claim,) = (claim for claim in CLAIMS if claim.tag == tag)
    entry = replace(claim, printed=f"{claim.printed} + r/100").judge()
    assert entry.verdict == "broken" and entry.counterexample


@pytest.mark.parametrize(
    ("key", "right", "slip"),
    [
        ("(32) wm14", "3*r", "r"),
        ("(25)", "(2*(l + 1)**2)", "(l + 1)**2"),
        ("(20)", ">=", "<="),
        ("before (13)", "l", "n"),
        ("Section 5 transit", "lambda1 - T1", "0"),
    ],
)
def test_a_corrected_formula_has_the_papers_slip_and_no_other(key, right, slip):
    """It fails whatever is done to it, so no check would notice a second slip, of our copying."""
    (claim,) = (claim for claim in CLAIMS if claim.key == key)
    assert claim.printed == claim.right.replace(right, slip)


def test_the_formula_for_random_arrivals_is_checked_too():
    (claim,) = (claim for claim in CLAIMS if claim.tag == "boarding")
    assert replace(claim, right=next(spoiled(claim.right))).judge().verdict == "broken"
