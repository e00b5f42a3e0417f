import ast
from dataclasses import replace
from fractions import Fraction as F

import pytest
import sympy

from mplib import claims
from mplib.claims import derivation, evidence, formula, published, regions, report

CLAIMS = claims.CLAIMS


@pytest.fixture(scope="module")
def entries():
    return claims.ledger()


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
            assert entry.claim.note.title.split()[-1] in report.errata(entries, entry.verdict)


def test_a_sample_is_never_called_a_proof(entries):
    theorems = [entry for entry in entries if entry.where.startswith("Theorem")]
    assert len(theorems) == 4 and all(entry.evidence.startswith("tested") for entry in theorems)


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
        assert entry.counterexample or text.startswith(("first ==", "by_the_matrix ==")), entry


@with_verdict("corrected")
def test_a_repaired_formula_is_confirmed(claim):
    assert replace(claim, printed=claim.right, right=None).judge().verdict == "confirmed"
    assert replace(claim, right=next(spoiled(claim.right))).judge().verdict == "broken"


def test_what_is_true_only_for_small_values_is_not_proved():
    check = evidence.proved(regions.region("any", "any"))
    with pytest.raises(evidence.Undecided):
        check("n < 1000")
    assert not check("r > 0").holds and check("r >= 0").holds


def test_a_wrong_step_in_the_derivation_is_caught():
    (at,) = regions.region("r > 0", "l > n")
    too_early, too_late = ([derivation.Group(at["l"] + 1, at["n"] + k, 0)] for k in (1, 3))
    for groups in (too_early, too_late):
        with pytest.raises(evidence.Undecided):
            derivation._change(at, 0, groups)


def test_the_condition_on_s3_is_also_necessary():
    for at in derivation.simulated()["S3"]:
        holds = sympy.ceiling(at["n"] / (at["l"] + 1))
        is_right = at["wt23"] == (at["n"] - at["l"]) * at["r"] / (at["l"] + 1)
        assert is_right == bool((holds - 1) * at["r"] < at["T1"]), at


def test_the_grid_reaches_the_corners():
    grid = [at for samples in derivation.simulated().values() for at in samples]
    assert {0, 2, F(18, 7)} <= {at["r"] for at in grid if at["n"] == 2}
    assert min(at["l"] for at in grid) == 0 and max(at["n"] for at in grid) >= 50


def test_a_formula_is_typeset_as_it_is_written():
    text = "w22 <= (T1 - (n - l))*r/(2*(l + 1))"
    assert formula.latex(text) == r"$w_{22} \le \frac{(T_{1} - (n - l))\,r}{2\,(l + 1)}$"
    assert formula.plain(text) == "w22 ≤ (T1 − (n − l))·r/(2·(l + 1))"
