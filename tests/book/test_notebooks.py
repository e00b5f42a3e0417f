"""nbval compares stored outputs, so it passes a notebook that has none. These tests do not."""

import ast
import json
import re
import shutil
import subprocess
import sys
from itertools import pairwise

import pytest

from book._ext import blocks, folding, wheel
from book._ext.in_browser import runner
from mplib.views.panels import PANELS
from tests.book.chapters import BOOK, NOTEBOOKS, code_cells, is_hidden, tags

each_notebook = pytest.mark.parametrize("name", sorted(NOTEBOOKS))


def unchecked(notebook):
    """The code cells that nbval would not hold to a stored output."""
    found = []
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            source = "".join(cell["source"])
            shows = isinstance(ast.parse(source).body[-1], ast.Expr) and "remove-cell" not in tags(
                cell
            )
            is_waived = "nbval" in f"{source}{cell['metadata']}".lower()
            if cell["execution_count"] is None or (shows and not cell["outputs"]) or is_waived:
                found.append(source)
    return found


@each_notebook
def test_outputs_are_stored(name):
    assert unchecked(NOTEBOOKS[name]) == [], "run: python tasks.py refresh"


@pytest.mark.parametrize("lost", [{"outputs": []}, {"execution_count": None}])
def test_a_notebook_without_outputs_is_refused(lost):
    assert unchecked({"cells": [cell | lost for cell in NOTEBOOKS["example"]["cells"]]})


@each_notebook
def test_outputs_hold_no_error_and_no_local_path(name):
    for cell in NOTEBOOKS[name]["cells"]:
        for output in cell.get("outputs", []):
            assert output["output_type"] != "error" and output.get("name") != "stderr"
            assert not re.search(r"site-packages|ipykernel_\d| at 0x", json.dumps(output))


def test_every_equation_figure_and_panel_is_in_the_book():
    text = "".join("".join(cell["source"]) for nb in NOTEBOOKS.values() for cell in nb["cells"])
    assert sorted(map(int, re.findall(r"\\tag\{(\d+)\}", text))) == list(range(1, 33))
    assert sorted(re.findall(r"\*Figure (\d)\.", text)) == list("123456")
    assert sorted(set(re.findall(r'panel\("([\w-]+)"', text))) == sorted(PANELS)


@each_notebook
def test_a_notebook_reads_well_outside_the_book(name):
    cells = NOTEBOOKS[name]["cells"]
    first = "".join(cells[0]["source"])
    assert wheel.NAME in first and "PyPI is not ours" in first
    for cell in cells:
        shown = [o.get("data", {}).get("text/markdown", "") for o in cell.get("outputs", [])]
        for text in map("".join, [cell["source"], *shown]):
            assert not re.search(r"^:::|^```\{|\{[\w:]+\}`|^\(\S+\)=$", text, re.M), text
        if "prose" in tags(cell):
            assert cell["metadata"]["jupyter"]["source_hidden"] and "remove-input" in tags(cell)
        if "".join(cell["source"]) == blocks.SOLUTION:
            assert cell["metadata"]["jp-MarkdownHeadingCollapsed"]
        assert not re.search(
            r"(?i)\bhover\b|\*Edit\*", "".join([*cell["source"], *map("".join, shown)])
        )


@each_notebook
def test_every_cell_of_a_solution_carries_the_tag_and_no_other_does(name):
    is_within = False
    for cell in NOTEBOOKS[name]["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown" and source.startswith("#"):
            is_within = source == blocks.SOLUTION
        assert ("solution" in tags(cell)) == is_within, cell["id"]


def test_each_notebook_leads_to_the_next():
    pages = re.findall(r"book/([\w-]+)", (BOOK.parent / "_toc.yml").read_text(encoding="utf-8"))
    order = [page for page in pages if page in NOTEBOOKS]
    for name, following in pairwise([*order, order[0]]):
        last = NOTEBOOKS[name]["cells"][-1]
        # The heading keeps the link out of the folded solution above it.
        assert last["source"][0] == "## Next\n" and tags(last) == ["remove-cell"]
        assert f"]({following}.ipynb)" in last["source"][-1]


def test_the_mathematics_stays_in_view_and_the_rest_folds():
    code = """import mplib as mp

x = 1

# Only for show.
rows = [
    [x],
]

y = x
table(["x"], rows)"""
    lines = zip(code.split("\n"), folding.in_view(code), strict=True)
    assert [line for line, shows in lines if shows] == ["x = 1", "", "y = x"]


@each_notebook
def test_no_cell_folds_all_its_code(name):
    for cell in code_cells(name):
        assert is_hidden(cell) or any(folding.in_view("".join(cell["source"]))), cell["id"]


@each_notebook
def test_no_cell_of_a_handout_needs_one_that_is_left_out(name):
    cells = code_cells(name)
    chapter = runner.chapter_of([runner.Cell("".join(cell["source"])) for cell in cells])
    parts = zip(cells, chapter.cells, strict=True)
    kept = {
        x for cell, part in parts if not {"solution", "remove-cell"} & {*tags(cell)} for x in part
    }
    assert chapter.needed(kept) == kept


def convert_as_documented(kind, folder):
    docs = (BOOK.parent / "docs/teaching.md").read_text(encoding="utf-8")
    command = re.search(rf"jupyter (nbconvert \S+ --to {kind} [^`]*)```", docs)[1]
    (folder / "book").mkdir()
    shutil.copy(BOOK / "example.ipynb", folder / "book")
    arguments = command.replace("\\\n", "").split()
    subprocess.run([sys.executable, "-m", *arguments], cwd=folder, check=True)


def test_the_documented_command_exports_stills(tmp_path):
    convert_as_documented("html", tmp_path)
    html = (tmp_path / "exports/example.html").read_text(encoding="utf-8")
    assert html.count("A still picture.") == 2 and "widget-view+json" not in html


def test_the_documented_command_makes_a_handout(tmp_path):
    convert_as_documented("notebook", tmp_path)
    handout = (tmp_path / "handouts/example.ipynb").read_text(encoding="utf-8")
    assert "### Exercise 3" in handout and "bench.routes" in handout and wheel.NAME in handout
    assert not re.search("Solution|holding now wins|assert ", handout)


def test_the_menu_gives_each_section_its_number_and_its_chapters_title():
    contents = (BOOK.parent / "_toc.yml").read_text(encoding="utf-8")
    found = re.findall(r"book/([\w-]+)\s+title: §(\d) (.*)", contents)
    assert [number for _, number, _ in found] == list("234567")
    for name, number, title in found:
        cells = NOTEBOOKS.get(name, {}).get("cells")
        text = "".join(cells[1]["source"]) if cells else (BOOK / f"{name}.md").read_text("utf-8")
        assert text.startswith(f"# {title}\n\n*Section {number} of the paper")
