"""Comments, rules and the ways in which books and packages write a matrix."""

from fractions import Fraction as F

import pytest

from mplib import files
from mplib.views.panels import PANELS
from tests.views.reading import results

MATRICES = {
    "e 6\n6 1": 6,
    "𝑒 6\n6 1": 6,
    "e 5 9\n5 2 4\n9 4 3": 9,
    "e -1\n-1 -2": 0,
    "# a note\ne 6\n6 1": 6,
    r"\begin{pmatrix} e & 5 \\ 5 & 0 \end{pmatrix}": 5,
    ",d,e\nd,e,-4\ne,-4,-1": 0,
    "1 𝜀\n9 5": 5,
    "1 𝜖\n9 5": 5,
    "1 ɛ\n9 5": 5,
    "1 –∞\n–9 5": 5,
    "# as measured ...\n1 8\n3 2": F(11, 2),
    "# in 2024, by hand\n# twice, too\n1 8\n3 2\n# 2 rows in all": F(11, 2),
    "% in 2024\n1,8\n% row 2 follows\n3,2": F(11, 2),
    "// run 3 of 4\n1 8\n3 2": F(11, 2),
    ",#7,#9\n#7,1,8\n#9,3,2": F(11, 2),
    "2×2 Matrix{TropicalF64}:\n 1.0ₜ  8.0ₜ\n 3.0ₜ  -Infₜ": F(11, 2),
    "TropicalF64[1.0ₜ 8.0ₜ; 3.0ₜ 2.0ₜ]": F(11, 2),
    "Tropical.([1 8; 3 2])": F(11, 2),
    "m = #([1,8;3,2])": F(11, 2),
    "m=#([%1,%0;3,-2]) // two nodes": 0,
    "| | A | B |\n|:--|--:|--:|\n| **A** | 1 | 8 |\n| **B** | 3 | 2 |": F(11, 2),
    "| A | B |\n|-|-|\n| 3 | - |\n| - | - |": 3,
    "+---+---+\n| 1 | 8 |\n+---+---+\n| 3 | 2 |\n+---+---+": F(11, 2),
}


@pytest.mark.parametrize("text", MATRICES)
def test_a_matrix(everywhere, text):
    outcome = everywhere(text)
    assert outcome.eigenvalue == MATRICES[text]
    assert all(words.startswith("nothing") for words in outcome.warnings)
    picture = PANELS["matrix"].respond({"a": text}).picture
    assert results(picture)["eigenvalue"] == str(MATRICES[text])


def test_the_report_says_what_e_was_taken_for(everywhere):
    assert "e for 0" in everywhere("e 6\n6 1").read_as
    assert "e for 0" in PANELS["matrix"].respond({"a": "e 6\n6 1"}).picture
    assert "e for 0" not in everywhere(",d,e\nd,1,6\ne,6,1").read_as


def test_e_stays_a_label_above_clock_times():
    assert files.parse("d,e\n0:05,ε\nε,0:10").arcs == (("d", "d", 5, 1), ("e", "e", 10, 1))


@pytest.mark.parametrize(
    "text",
    [
        "| from | to | time | lag |\n|---|---|---|---|\n| X | Y | 4 | 1 |\n| Y | X | 9 | 1 |",
        "from | to | time | lag\n:-- | :-- | --: | --:\nX | Y | 4 | 1\nY | X | 9 | 1",
        "│ from │ to │ time │ lag │\n├───┼───┼───┼───┤\n│ X │ Y │ 4 │ 1 │\n│ Y │ X │ 9 │ 1 │",
        "===  ===\nfrom to time lag\n===  ===\nX Y 4 1\nY X 9 1\n===  ===",
        "from  to  time  lag\n----  --  ----  ---\nX  Y  4  1\nY  X  9  1",
        "from,to,time,lag\n# a, note, of, four\nX,Y,4,1\n#checked\n# in, 2024\nY,X,9,1",
        "from to time lag\nX Y 4 1\n# X Y 40 1\nY X 9 1",
    ],
)
def test_a_table(everywhere, text):
    assert everywhere(text) == (F(13, 2), "a table of arcs: 2 arcs on 2 nodes", (), "")


@pytest.mark.parametrize("name", ["#7", "#A", "# 7", "#", "%7"])
@pytest.mark.parametrize("head", ["from,to,time\n", ""])
def test_a_name_that_starts_as_a_comment_does(everywhere, head, name):
    text = f"{head}{name},Dock,20\n# a note\nDock,{name},24\nDock,Dock,5"
    assert everywhere(text, layout="arcs").eigenvalue == 22


@pytest.mark.parametrize("row", ["#7,Dock,,", "#A,Dock,,1"])
def test_such_a_row_with_a_slip_is_not_dropped(everywhere, row):
    text = f"from,to,time,lag\n{row}\nDock,Dock,5,1"
    assert f"row 2: '{row}' is not an arc, as its 'time' cell is empty" in everywhere(text).refusal


def test_such_a_node_with_no_arcs_is_kept():
    assert files.parse(",A,#B\nA,1,2\n#B,,").nodes == ("A", "#B")


def test_a_comment_does_not_name_the_nodes():
    assert files.parse("# survey\n1 8\n3 2").nodes == ("1", "2")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2×2 (min,+) dense matrix:\n 1 8\n 3 .", "(min,+)"),
        ("2×2 Matrix{TropicalMinPlusF64}:\n 1.0ₛ 8.0ₛ\n 3.0ₛ 2.0ₛ", "(min,+)"),
        ("# as measured ...\n1 8\n3", "one length"),
        ('{"rows": [[1, 8], [3, 2]]}', "JSON"),
    ],
)
def test_the_true_cause(everywhere, text, cause):
    assert cause in everywhere(text).refusal
    assert cause in PANELS["matrix"].respond({"a": text}).errors["a"]


def test_the_matrix_panel_takes_no_table():
    error = PANELS["matrix"].respond({"a": "from,to,time,lag\nA,A,6,2"}).errors["a"]
    assert "table of arcs" in error


EDGES = {
    "printed with no corner": ("5,7\n5,1,2\n7,3,4", 2, ""),
    "the corner may be a slip": ("1O,5,9\n5,2,4\n9,4,3", 2, "labels"),
    "the corner is a heading": ("stop,5,9\n5,2,4\n9,4,3", 2, ""),
    "words beside a blank corner": (",a,7\na,1,2\n7,3,4", 2, ""),
    "the same numbers, beyond chance": (",1,2\n1,5,6\n2,7,8", 2, ""),
    "the same numbers": (",5,7\n5,1,2\n7,3,4", 2, "labels"),
    "shuffled": (",5,7,9\n9,1,2,3\n5,4,5,6\n7,7,8,9", 3, "labels"),
    "the same but for a slip": (",9,7,5\n9,1,2,3\n7,4,5,6\n6,7,8,9", 4, "times"),
    "the same beside a 0": ("0,5,7\n5,1,2\n7,3,4", 3, "times"),
    "like a table of distances": (",5,7\n5,,3\n7,3,", 3, "times"),
    "stops in no order, and an index": (",310,101\n1,5,6\n2,7,8", 3, "times"),
    "a comment under the first row": ("0,5,7\n# checked\n5,0,3\n7,3,0", 3, ""),
}


@pytest.mark.parametrize("name", EDGES)
def test_numbers_along_the_edges(name):
    text, size, guess = EDGES[name]
    graph, _, warnings = files.read(text, files.Options())
    assert (len(graph.nodes), len(warnings)) == (size, bool(guess))
    assert all(f"were read as {guess}" in words for words in warnings)
