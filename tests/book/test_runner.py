"""The runner of readers' code: what it runs again after an edit, and what it leaves alone."""

import json
import sys
from zipfile import ZipFile

import pytest

from book._ext.in_browser import host
from book._ext.in_browser.archives import Archives
from book._ext.in_browser.runner import ASKED, NO_INPUT, PUBLISHED, Cell, update
from mplib.views.pens import svg
from tests.book.chapters import EDITS, code_cells, is_hidden, tags


def outputs(cells):
    return {news["cell"]: news.get("blocks") for news in update(cells) if "cell" in news}


def run(code, *above):
    return outputs([*(Cell(each, each, None) for each in above), Cell(code)])[len(above)]


def after_editing(first, *published):
    """The new outputs, once the first of these cells has been replaced and run."""
    others = [Cell(code, code, PUBLISHED) for code in published[1:]]
    return outputs([Cell(first, published[0], ASKED), *others])


@pytest.mark.parametrize(
    ("code", "blocks"),
    [
        ("print('a')\nx = 1", [["text", "a\n"]]),
        ("", []),
        ("from fractions import Fraction\nFraction(9, 2)", [["latex", r"\frac{9}{2}"]]),
        ("display('<b>', (1, 2))", [["text", "<b>\n"], ["latex", r"\left(1,\ 2\right)"]]),
        (
            "x = 1\nx / 0\nprint(x)",
            [["error", "Line 2: x / 0\nZeroDivisionError: division by zero"]],
        ),
        ("raise SystemExit(3)", [["error", "Line 1: raise SystemExit(3)\nSystemExit: 3"]]),
        ("input('T1?')", [["error", f"Line 1: input('T1?')\n{NO_INPUT}"]]),
        ("x = (", [["error", "Line 1: x = (\nSyntaxError: '(' was never closed"]]),
        (
            "from mplib.views import table\ntable(['<b>'], [[2]])",
            [["table", ((("words", "<b>"),), (("math", "2"),))]],
        ),
    ],
)
def test_running_a_readers_program(code, blocks):
    assert run(code) == blocks


def test_endless_output_is_cut_short():
    ((_, text),) = run("for i in range(10**5): print(i)")
    assert len(text) < 21_000 and text.endswith("not shown.")
    (_, rows), (_, words) = run("from mplib.views import table\ntable([0] * 99, [[1] * 99] * 99)")
    assert len(rows) < 50 and "99 rows and 99 columns" in words


@pytest.mark.parametrize(
    ("above", "code"),
    [
        ("x = 1; x = x + 1; x += 5", "x"),
        ("x = [1]; x.append(2); x[0] = 7; y = x; x = 0", "y"),
        ("x = [1]; y = x; y.append(2)", "x"),
        ("x = [1]; d = {'a': x}; x += [2]", "d"),
        ("x = [[1]]\nfor row in x: row.append(2)", "x"),
        ("x = [1, 2]; y = x.pop()", "x"),
        ("x = [3, 1]\ndef tidy(items): items.sort()\ny = tidy(x)", "x"),
        ("x = 1\ndef bump():\n    global x\n    x += 1\nbump()", "x"),
        ("x = iter([1, 2]); y = next(x)", "list(x)"),
        ("def f(): return k\nk = 1\nk = 2", "f()"),
        ("k = 3\ndef f(k=k): return k\nk = 4", "f()"),
        ("g = lambda: h()\ndef h(): return k\nk = 9", "g()"),
        ("x = 1\nfor i in range(0): x = 2", "x"),
        ("k = [1, 2]; y = [k * 2 for k in k]", "y"),
        ("import random; random.seed(4)", "random.random()"),
        ("import random; random.seed(4); a = random.random(); b = random.random()", "b"),
        ("from random import *; seed(4); a = randint(1, 999)", "randint(1, 999)"),
        ("import bisect; x = [1]; bisect.insort(x, 0); y = 0", "x"),
        ("from math import *", "floor(2.5)"),
        ("exec('x = 4')", "x"),
        ("import os.path; x = 3", "os.path.basename(eval('str(x)'))"),
        ("class A:\n    def put(self, v): self.v = v\na = A(); b = a.put(3)", "a.v"),
        ("x = 1", "x = x + 1\nx"),
    ],
)
def test_leaving_statements_out_changes_no_value(above, code):
    exec(f"{above}\nresult = 0", names := {})
    *first, last = code.split("\n")
    exec("\n".join([*first, f"result = {last}"]), names)
    assert run(code, above) == run(repr(names["result"]))


def test_only_the_cells_that_an_edit_reaches_run_again():
    cells = "import math\na = 1\nb = 2", "a * 10", "b * 10", "c = a + 1", "c", "a = 5\na", "math.e"
    found = after_editing("import math\na = 3  # mine\nb = 2", *cells)
    assert found == {0: [], 1: [["latex", "30"]], 3: [], 4: [["latex", "4"]]}
    assert list(after_editing("import math\n\na = 1  # mine\nb = 2\nprint(b)", *cells)) == [0]


def test_a_cell_that_is_back_as_published_gets_its_published_output_without_running():
    cells = [Cell("a = 1", "a = 1", "mine"), Cell("1 / 0 + a", "1 / 0 + a", "mine")]
    assert outputs(cells) == {0: None, 1: None}


def test_a_failure_is_told_in_its_place_and_the_rest_go_on():
    found = after_editing("a = 0", "a = 1", "b = 1 / a\nc = a + 2", "b", "c", "b = a\nb")
    assert found[1] == [["error", "Line 1: b = 1 / a\nZeroDivisionError: division by zero"]]
    assert found[2] == [["skipped", "Not run: this needs `b`, from a cell above that failed."]]
    assert (found[3], found[4]) == ([["latex", "2"]], [["latex", "0"]])


def test_a_program_ends_at_its_error_and_what_it_prints_is_told_at_once(tmp_path):
    told, trace = [], tmp_path / "trace"
    code = f"print('a')\n1 / 0\nopen({str(trace)!r}, 'w').close()"
    *_, last = update([Cell(code)], told.append)
    assert told == [{"printed": ["text", "a"]}, {"printed": ["text", "\n"]}]
    assert last["blocks"][-1][0] == "error" and not trace.exists()


@pytest.mark.parametrize(
    "code",
    [
        "import random\nfirst = random.random()\nx = random.random()\nx",
        "from random import uniform as u\ndef draw(): return u(0, 1)\nx = [draw(), draw()][1]\nx",
        "def draw():\n    import random\n    return random.random()\nx = draw()\nx",
    ],
)
def test_a_cell_below_meets_the_random_numbers_that_are_on_show(code):
    def news(top_luck, top_shown, lower_shown):
        cells = [Cell(code, "", top_shown, top_luck), Cell("x", "", lower_shown, 0.9)]
        return {each["cell"]: each for each in update(cells) if "cell" in each}

    top, lower = news(0.1, ASKED, ASKED).values()
    assert news(0.1, top["signature"], ASKED) == {1: lower} and top["blocks"] == lower["blocks"]
    again = news(0.2, ASKED, lower["signature"])
    assert again[0]["blocks"] == again[1]["blocks"] != top["blocks"]


def test_a_large_matrix_is_not_walked_and_the_chapter_goes_on(monkeypatch):
    monkeypatch.setenv(svg.ON_THE_SITE, "yes")
    edit = ("[[3, 7], [2, 4]]", "[[i * j % 7 for j in range(8)] for i in range(8)]")
    cells = [c for c in code_cells("semiring", edit) if not is_hidden(c) or c["id"] == "imports"]
    found = outputs([Cell("".join(cell["source"])) for cell in cells])
    assert "That is why mplib uses another method" in str(found)
    assert [b for blocks in found.values() for b in blocks if b[0] in ("error", "skipped")] == []


def test_a_slip_of_syntax_stops_only_what_needs_that_cells_values():
    found = after_editing("import math\na = (", "import math\na = 1", "a", "math.e")
    assert [blocks[0][0] for blocks in found.values()] == ["error", "skipped"]


@pytest.mark.parametrize("name", ["semiring", "two-buses", "partial-synchronicity", "more-buses"])
def test_new_numbers_do_not_bring_in_sympy(name, monkeypatch):
    monkeypatch.setitem(sys.modules, "sympy", None)
    pairs = zip(code_cells(name, EDITS[name][0]), code_cells(name), strict=True)
    cells = [
        Cell("".join(new["source"]), "".join(old["source"]), PUBLISHED)
        for new, old in pairs
        if "remove-cell" not in tags(old)
    ]
    found = outputs(cells)
    assert len(found) > 3
    assert [b for blocks in found.values() for b in blocks if b[0] in ("error", "skipped")] == []


def test_an_import_asks_for_its_archive_and_holds_up_no_other_cell(tmp_path, monkeypatch):
    archives = Archives({"extra": ["made_up", "made_up.part"]}, tmp_path)
    monkeypatch.setattr(host, "ARCHIVES", archives)
    monkeypatch.setattr(sys, "meta_path", [*sys.meta_path, archives])
    job = json.dumps([[{"code": "import made_up.part\nmade_up.part.x"}, {"code": "7"}]])
    news = []
    assert json.loads(host.call("run", job, news.append)) == {"wanted": "extra"}
    assert [json.loads(each).get("cell") for each in news] == [None, 1]
    with ZipFile(tmp_path / "extra.zip", "w") as archive:
        archive.writestr("made_up/__init__.py", "")
        archive.writestr("made_up/part.py", "x = 5")
    assert json.loads(host.call("run", job, news.append)) == {"result": None}
    assert json.loads(news[-2])["blocks"] == [["latex", "5"]]
