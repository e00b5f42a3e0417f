"""What `python -m mplib reproduce` prints."""

import re
from dataclasses import replace

import pytest

from mplib import claims
from mplib.claims import report
from mplib.claims.paper import example


@pytest.fixture
def entries():
    return claims.ledger()


def unwrapped(text):
    return " ".join(text.split())


def test_section_6_the_errata_and_the_totals_fit_two_screens(entries):
    text = report.terminal(entries, everything=False)
    assert len(text.splitlines()) <= 80 and max(map(len, text.splitlines())) <= 80
    assert text.count("agrees") == 12 and "DIFFERS" not in text
    order = ["35/18", "counted equally", "3r/(2(n + 2))", "≥ T1", "Of 159 statements", "--all"]
    places = [unwrapped(text).index(words) for words in order]
    assert places == sorted(places)


def test_everything_lists_each_statement_with_its_evidence(entries):
    text = unwrapped(report.terminal(entries, everything=True))
    for entry in entries:
        assert f"{entry.statement} {entry.verdict}: {entry.evidence}" in text
        assert (entry.counterexample or "") in text
    assert "--all" not in text and not re.search(r"`|\*|==|[a-z]{2}_[a-z]{2}", text)


def test_only_what_the_paper_prints_is_called_printed(entries):
    text = report.terminal(entries, everything=False)
    assert [line.split()[1] for line in text.splitlines() if line.startswith("  printed")] == [
        *("w^m_14", "w^t_23", "w^t_22", "((l", "dw24/dl", "P(r"),
    ]
    assert "paper says before (13), that the number s of artificial states is n" in unwrapped(text)


def test_a_broken_check_shows_without_being_asked_for(entries):
    broken = replace(entries[0].claim, check=lambda printed: 1 / 0).judge()
    text = unwrapped(report.terminal([broken, *entries[1:]], everything=False))
    assert "broken: the check failed: ZeroDivisionError" in text and "Broken checks: 1" in text


def test_a_wrong_number_in_section_6_differs(monkeypatch):
    monkeypatch.setitem(example.NUMBERS, "26/3", [example.Number("r", "7/3")])
    assert report.terminal([], everything=False).count("DIFFERS") == 1
