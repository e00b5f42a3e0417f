"""A reader changes a chapter's numbers in Jupyter, and chooses "Run All"."""

import ast

import pytest

import mplib as mp
from book._ext.in_browser.runner import Cell, chapter_of
from mplib import buses
from mplib.buses import formulas
from tests.book.chapters import EDITS, NOTEBOOKS, code_cells, is_hidden, tags
from tests.book.running import run_all, said


def code(cell):
    return "".join(cell["source"])


def follows(cell):
    """Whether it is hidden, and yet computed from the reader's laps: a paragraph or a panel."""
    return "prose" in tags(cell) or "routes=routes)" in code(cell)


def is_read(cell):
    return "prose" in tags(cell) or not is_hidden(cell)


def to_follow(name, edit=None):
    """The cells that a reader sees and all that they need. The others stand alone, as is shown."""
    cells = code_cells(name, edit)
    chapter = chapter_of([Cell(code(cell)) for cell in cells])
    shown = [part for cell, part in zip(cells, chapter.cells, strict=True) if is_read(cell)]
    needed = chapter.needed(statement for part in shown for statement in part)
    parts = zip(cells, chapter.cells, strict=True)
    return [cell for cell, part in parts if needed & set(part)]


def test_every_chapter_with_code_in_view_has_its_numbers_edited():
    assert set(EDITS) == {name for name in NOTEBOOKS if not all(map(is_hidden, code_cells(name)))}


@pytest.mark.filterwarnings("error:the text has")  # from `written`
@pytest.mark.parametrize(("name", "edit"), [(k, edit) for k in EDITS for edit in EDITS[k]])
def test_the_chapter_runs_to_its_end_and_follows(name, edit):
    cells = to_follow(name, edit)
    outputs = zip(cells, run_all(cells, kinds=["text/plain"]), strict=True)
    changed = [cell for cell, shown in outputs if said(shown) != said(cell["outputs"])]
    assert len(changed) >= (1 if name == "does-the-paper-hold" else 2)


@pytest.mark.parametrize("name", sorted(NOTEBOOKS))
def test_only_paragraphs_and_panels_are_hidden_and_depend_on_what_a_reader_can_edit(name):
    cells = code_cells(name)
    chapter = chapter_of([Cell(code(cell)) for cell in cells])
    parts = list(zip(cells, chapter.cells, strict=True))
    editable = {statement for cell, part in parts if not is_hidden(cell) for statement in part}
    for cell, part in parts:
        asserts = any(isinstance(node, ast.Assert) for node in ast.walk(ast.parse(code(cell))))
        assert asserts == ("remove-cell" in tags(cell)), cell["id"]
        if is_hidden(cell) and not follows(cell):
            assert not editable & chapter.needed(part), cell["id"]


@pytest.mark.parametrize("name", sorted(EDITS.keys() - {"does-the-paper-hold", "your-network"}))
def test_a_chapters_checks_fail_when_the_library_is_wrong(name, monkeypatch):
    eigenvalue, cycle_time, waits = mp.eigenvalue, formulas.cycle_time, buses.waits
    monkeypatch.setattr(buses, "waits", lambda *given: tuple(x + 1 for x in waits(*given)))
    monkeypatch.setattr(mp, "eigenvalue", lambda system: eigenvalue(system) + 1)
    monkeypatch.setattr(formulas, "cycle_time", lambda *values: cycle_time(*values) * 2)
    with pytest.raises(AssertionError):
        run_all([cell for cell in code_cells(name) if "remove-cell" in tags(cell)])
