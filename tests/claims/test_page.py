"""How the ledger is written out."""

import re
from dataclasses import replace

import pytest

from mplib import claims
from mplib.claims import page, report
from mplib.claims.paper import notes


@pytest.fixture(scope="module")
def whole(entries):
    parts = [page.picture(entries), page.small_slips(entries), page.grids(entries)]
    parts += [page.side_by_side(entries, note.name) for note in notes.WEIGHTY]
    return "\n\n".join([*parts, page.folded(entries, dict.fromkeys(claims.SECTIONS, "x.ipynb"))])


def tiles(text):
    found = re.findall(r'ledger-tile (\w+)" href="#([\w-]+)">\((\d+)\)', text)
    return {int(number): (verdict, target) for verdict, target, number in found}


def test_each_equation_has_a_tile_with_its_verdict(whole):
    assert list(tiles(whole)) == list(range(1, 33))
    assert {k: tile for k, tile in tiles(whole).items() if tile[0] != "confirmed"} == {
        13: ("conditional", "no-states"),
        20: ("corrected", "reversed"),
        25: ("corrected", "half"),
        28: ("conditional", "uniform"),
        30: ("conditional", "earlier-bus"),
        31: ("conditional", "earlier-bus"),
        32: ("corrected", "missing-three"),
    }


def test_the_picture_follows_the_verdicts(entries):
    mended = [replace(e, verdict="confirmed") if e.where == "(20)" else e for e in entries]
    assert tiles(page.picture(mended))[20][0] == "confirmed"


def test_every_link_leads_somewhere(whole):
    addresses = re.findall(r' id="([\w-]+)"', whole)
    assert len(addresses) == len(set(addresses))
    assert set(re.findall(r'href="#([\w-]+)"', whole)) <= set(addresses)


def test_every_statement_is_listed_once(whole, entries):
    assert whole.count('class="ledger-evidence"') == len(entries)


def test_a_formula_of_ours_is_never_called_printed(whole, entries):
    ours = [entry for entry in entries if entry.claim.in_words]
    assert {"s == n", "wt1j == 0", "wb1j == lambda1/2"} <= {entry.claim.printed for entry in ours}
    lines = [line for line in whole.splitlines() if "Our formula for that fails" in line]
    assert len(lines) == len(ours) and not any("printed" in line for line in lines)


def test_no_variable_name_is_printed_as_mathematics(whole):
    for maths in re.findall(r"\$([^$]+)\$", whole):
        letters = re.sub(r"\\(begin|end|mathrm)\{\w+\}|\\[A-Za-z]+", " ", maths)
        assert maths.isascii() and not re.search(r"[A-Za-z]{3}", letters), maths


def test_the_calls_of_the_released_chapter_still_work(entries):
    assert report.summary(entries).startswith(f"Of {len(entries)} statements")
    errata = report.errata(entries, "corrected")
    assert (errata.count("*Printed:*"), errata.count("*Stated:*")) == (3, 2)
    assert "holds if" in report.errata(entries, "conditional")
    table = report.table(entries, {number: f"{number}.ipynb" for number in range(2, 7)})
    rows = table.splitlines()[2:]
    assert len(rows) == len(entries) and "[(20)](4.ipynb)" in table
    assert all(row.count("|") == 4 for row in rows)
