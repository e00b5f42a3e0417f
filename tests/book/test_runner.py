"""The runner of readers' code, and what it takes from the cells above."""

import ast
import json
import sys
from zipfile import ZipFile

import pytest

from book._ext.in_browser import host as browser
from book._ext.in_browser.archives import Archives
from book._ext.in_browser.needs import needed
from book._ext.in_browser.runner import Cell, run


def unedited(*codes):
    return [Cell(code, code) for code in codes]


@pytest.mark.parametrize(
    ("code", "blocks"),
    [
        ("print('a')\nx = 1", [["text", "a\n"]]),
        ("from fractions import Fraction\nFraction(9, 2)", [["latex", r"\frac{9}{2}"]]),
        ("display('<b>', (1, 2))", [["text", "<b>\n"], ["latex", r"\left(1,\ 2\right)"]]),
        ("x = 1\nx / 0", [["error", "Line 2: x / 0\nZeroDivisionError: division by zero"]]),
        ("raise SystemExit(3)", [["error", "Line 1: raise SystemExit(3)\nSystemExit: 3"]]),
        ("x = (", [["error", "Line 1: x = (\nSyntaxError: '(' was never closed"]]),
        (
            "assert 0, 'x'\n1",
            [
                [
                    "error",
                    "Line 1: assert 0, 'x'\nThis assertion is false, so the cell stopped here. x",
                ]
            ],
        ),
        (
            "from mplib.views import table\ntable(['<b>'], [[2]])",
            [["table", ((("words", "<b>"),), (("math", r"\displaystyle 2"),))]],
        ),
    ],
)
def test_running_a_readers_program(code, blocks):
    assert run(Cell(code)) == blocks


def test_endless_printing_is_cut_short():
    ((_, text),) = run(Cell("for i in range(10**5): print(i)"))
    assert len(text) < 21_000 and text.endswith("not shown.")


def test_a_check_of_the_books_is_explained_once_and_the_cell_runs_on():
    original = "x = 2\nfor i in range(3):\n    assert x * x == 4\nassert (\n  x\n  < 3\n)\nx"
    assert run(Cell(original, original)) == [["latex", "2"]]
    value, square, bound = run(Cell(original.replace("2", "5"), original))
    assert value == ["latex", "5"] and square[0] == bound[0] == "note"
    assert "Line 3" in square[1] and "25 against 4" in square[1] and "x < 3" in bound[1]


def test_the_cells_above_are_silent_and_a_fault_there_is_placed():
    above = [Cell("x = 0\nprint(x)\nassert x == 1", "x = 1\nassert x == 1"), *unedited("y = 1 / x")]
    assert run(Cell("x"), above) == [["latex", "0"]]
    ((kind, words),) = run(Cell("y"), above)
    assert kind == "error" and words.startswith("Line 1 of a cell above: y = 1 / x")


@pytest.mark.parametrize(
    ("above", "code"),
    [
        ("x = 1; x = x + 1; x += 5", "x"),
        ("x = [1]; x.append(2); x[0] = 7; y = x; x = 0", "y"),
        ("def f(): return k\nk = 1\nk = 2", "f()"),
        ("k = 3\ndef f(k=k): return k\nk = 4", "f()"),
        ("g = lambda: h()\ndef h(): return k\nk = 9", "g()"),
        ("x = 1\nfor i in range(0): x = 2", "x"),
        ("k = [1, 2]; y = [k * 2 for k in k]", "y"),
        ("import random; random.seed(4)", "random.random()"),
        ("import os.path; x = 3", "os.path.basename(eval('str(x)'))"),
        ("x = 1", "x = x + 1\nx"),
    ],
)
def test_leaving_statements_out_changes_no_value(above, code):
    assert run(Cell(code), unedited(above)) == run(Cell(f"{above}\n{code}"))


def test_what_is_not_needed_is_left_out():
    *above, last = ast.parse(
        "import sympy\nimport math\nrows = sympy.x\nrows = [n for n in (1, 2)]\nn = sympy.n\n"
        "math.prod(rows)"
    ).body
    assert [each.lineno for each in needed([*above, last], [last])] == [2, 4, 6]


def test_an_import_asks_for_its_archive_even_past_a_bare_except(tmp_path, monkeypatch):
    archives = Archives({"extra": ["made_up", "made_up.part"]}, tmp_path)
    monkeypatch.setattr(browser, "ARCHIVES", archives)
    monkeypatch.setattr(sys, "meta_path", [*sys.meta_path, archives])
    job = json.dumps([["try: import made_up.part\nexcept: pass\nmade_up.part.x"], []])
    assert json.loads(browser.call("run", job, print)) == {"wanted": "extra"}
    with ZipFile(tmp_path / "extra.zip", "w") as archive:
        archive.writestr("made_up/__init__.py", "")
        archive.writestr("made_up/part.py", "x = 5")
    assert json.loads(browser.call("run", job, print)) == {"result": [["latex", "5"]]}
