"""Sections 3 to 5, with a reader's own laps and her own slips."""

import json
import re
import sys
from fractions import Fraction as F
from types import ModuleType

import pytest

from book._ext.in_browser import runner
from book._ext.laps import follower
from mplib import schedule
from mplib.buses import M2, P1, Hub, Routes, advise, best_timetable
from mplib.cli import main
from mplib.views import equation, figures, panel
from mplib.views.model import IN_THE_BOOK
from mplib.views.panels import PANELS
from mplib.views.pens import svg
from tests.book.chapters import code_cells, tags
from tests.book.running import run_all

CHAPTERS = ("two-buses", "partial-synchronicity", "waiting-times")


def outputs(chapter, *edit):
    """What the page is told of each cell that this replacement reaches, by the cell's id."""
    cells = [c for c in code_cells(chapter) if "remove-cell" not in tags(c) and not follower(c)]
    given = [
        runner.Cell(code.replace(*edit), code, runner.PUBLISHED, has_laps="laps" in tags(cell))
        for cell in cells
        for code in ["".join(cell["source"])]
    ]
    news = runner.update(given)
    return {cells[each["cell"]]["id"]: str(each["blocks"]) for each in news if "blocks" in each}


def needless_fractions(text):
    """Among the words that are seen, and those that a screen reader says."""
    words = " ".join([re.sub("<[^>]*>", "", text), *re.findall('aria-label="(.*?)"', text)])
    found = re.findall(r"frac\{(\d+)\}\{(\d+)\}|(\d+)/(\d+)", words)
    return [
        x for x in (F(int(a or c), int(b or d)) for a, b, c, d in found) if 100 % x.denominator == 0
    ]


@pytest.mark.parametrize("chapter", CHAPTERS)
@pytest.mark.parametrize("laps", ["t1=7.3, t2=18.65", "t1=7.5, t2=20"])
def test_she_who_writes_decimals_is_answered_in_decimals(chapter, laps, monkeypatch):
    monkeypatch.setenv(svg.ON_THE_SITE, "yes")
    shown = outputs(chapter, "t1=3, t2=7", laps)
    assert len(shown) > 5
    assert {key: found for key, text in shown.items() if (found := needless_fractions(text))} == {}


@pytest.mark.parametrize("name", ["two-buses", "cycle-time", "regimes", "bench", "example"])
def test_and_so_she_is_by_a_panel_but_a_fraction_stays_one(name):
    assert not needless_fractions(PANELS[name].respond({"t1": "7.3", "t2": "18.65"}).picture)
    assert needless_fractions(PANELS[name].respond({"t1": "3", "t2": "17/2"}).picture)


@pytest.fixture
def notebook(monkeypatch):
    """The names of a kernel, which are those of its main module."""
    monkeypatch.setitem(sys.modules, "__main__", module := ModuleType("__main__"))
    module.get_ipython = None
    return vars(module)


@pytest.mark.parametrize("chapter", CHAPTERS)
@pytest.mark.parametrize("laps", ["t1=7.3, t2=18.65", 't1="7.5", t2=20'])
def test_and_so_she_is_in_a_notebook(chapter, laps, notebook, monkeypatch):
    monkeypatch.setenv(svg.ON_THE_SITE, "yes")
    monkeypatch.setenv(IN_THE_BOOK, "yes")  # so that the words in a panel's picture are text
    cells = [c for c in code_cells(chapter, ("t1=3, t2=7", laps)) if "remove-cell" not in tags(c)]
    shown = run_all(cells, ["text/markdown", "text/latex", "text/html"], notebook)
    found = {c["id"]: needless_fractions(str(x)) for c, x in zip(cells, shown, strict=True)}
    assert {key: each for key, each in found.items() if each} == {}


def test_and_by_advice_and_plans_in_words(notebook):
    town, riders = notebook.setdefault("town", Routes(7.3, 18.65)), (10, 60, 5, 0)
    assert str(advise(town, riders)) == "hold every third departure for 4.05"
    assert str(P1(town, 2).plan()).startswith("in every 25.95, send R1 at 0, 7.3 and 14.6,")
    assert "every 9.35 and R2 every 18.7," in str(best_timetable(town, (1, 1), riders, 0.05))


def test_and_by_the_descriptions_of_figures_that_those_chapters_lack(notebook):
    town = notebook.setdefault("town", Routes(7.3, 18.65))
    plan = schedule(M2(town), headway=20)
    drawn = [
        figures.settling(M2(town), (0, 0)),
        figures.hub(Hub(7.3, {18.65: 1}), (7.3, 11.35)),
        figures.timetables(P1(town, 2).plan()),
        figures.schedule(schedule(M2(town))),
        figures.slacks(plan),
        figures.delays({"late": {"R1": (town.t1, town.r)}}),
    ]
    assert [each.alt for each in drawn if needless_fractions(each.alt)] == []


@pytest.mark.parametrize("more", ["", "--buses 1 1 --step 0.5 --prove"])
def test_and_on_the_command_line_except_in_json(more, capsys):
    command = f"advise --t1 7.3 --t2 18.65 --riders 1 60 1 1 {more}".split()
    assert main(command) == 0 and not needless_fractions(capsys.readouterr().out)
    assert main([*command, "--json"]) == 0
    assert needless_fractions(json.loads(capsys.readouterr().out)["advice"])


def test_and_when_her_laps_are_refused():
    with pytest.raises(ValueError, match=r"T1 = 18\.65 and T2 = 7\.3:"):
        Routes(18.65, 7.3)


def test_and_in_a_chapter_whose_text_keeps_the_books_laps(notebook):
    edit = 't1=3, t2="26/3"', "t1=7.3, t2=18.65"
    cells = [
        c for c in code_cells("example", edit) if {"numbers"} & {*tags(c)} or c["id"] == "imports"
    ]
    assert "$18.65$" in str(run_all(cells, ["text/markdown"], notebook))
    assert "18.65" in outputs("example", *edit)[cells[-1]["id"]]


@pytest.mark.parametrize(
    ("laps", "boxes", "half"),
    [
        ((7.5, "25/3"), ("7.5", "25/3"), "0.5"),
        ((3, "17/2"), ("3", "17/2"), r"\frac{1}{2}"),
        ((3.0, 25 / 3), ("3", "25/3"), r"\frac{1}{2}"),
    ],
)
def test_her_spelling_goes_from_routes_to_a_panel_and_back(laps, boxes, half, notebook):
    shown = panel("bench", routes=Routes(*laps))
    assert (shown.boxes["t1"].value, shown.boxes["t2"].value) == boxes
    notebook.update(town=shown.routes, _7=Routes(1.5, 2))
    assert equation(F(1, 2)).latex == half and shown.routes == Routes(*laps)
    del notebook["get_ipython"]  # a script's output does not depend on the names of its variables
    assert equation(F(1, 2)).latex == r"\frac{1}{2}"


def test_the_tables_of_section_4_reach_the_first_hold():
    shown = outputs("partial-synchronicity", "t1=3, t2=7", "t1=5, t2=483")
    assert r"480,\\ 488" in shown["cell-5"] and r"485,\\ 493" in shown["cell-13"]


def test_a_slip_reaches_only_the_outputs_that_use_it():
    shown = outputs("waiting-times", "bus = 0", "bus = 9")
    assert sorted(shown) == ["cell-3", "her-two-waits"]


@pytest.mark.parametrize(
    ("code", "alters"),
    [
        ("import mplib as mp\nmp.eigenvalue = 5", True),
        ("from mplib import Matrix\nsetattr(Matrix, 'x', 1)", True),
        ("import mplib as mp\nx = [1]\nx[0] = mp.EPS", False),
    ],
)
def test_the_page_is_told_to_replace_a_python_that_her_code_has_altered(code, alters):
    news = runner.update([runner.Cell(code)])
    next(news)  # the warning comes next, before any of the code has run
    assert ("has_altered_python" in next(news)) == alters


@pytest.mark.parametrize(
    ("code", "name"),
    [
        ('panel("regimes", routes=routes, n1=5)', "regimes"),
        ("p = panel(\n  'bench', routes = routes)", "bench"),
        ('panel("town")  # not routes=routes', None),
    ],
)
def test_which_panels_follow_the_laps(code, name):
    assert follower({"cell_type": "code", "source": [code]}) == name
