"""Matrices: their labels, their direction, and the tools that print them."""

from fractions import Fraction as F

import numpy as np
import pytest

import mplib as mp
from mplib import files
from mplib.views.panels import PANELS, matrix
from tests.views.reading import results

ROWS = [[2, None, 9], [4, 1, None], [None, 5, 3]]
ARCS = {(j, i, time) for i, row in enumerate(ROWS) for j, time in enumerate(row) if time}


def read(text, **options):
    return files.read(text, files.Options(**options))


def by_position(graph):
    return {(graph.nodes.index(a), graph.nodes.index(b), time) for a, b, time, _ in graph.arcs}


PRINTED = {
    "numpy": "[[  2. -inf   9.]\n [  4.   1. -inf]\n [-inf   5.   3.]]",
    "numpy repr": "array([[2., -inf, 9.],\n  [4., 1., -inf],\n  [-inf, 5., 3.]], dtype=float32)",
    "masked": repr(np.ma.masked_invalid(np.array(ROWS, dtype=float))),
    "session": ">>> print(A)\n[[2 -- 9]\n [4 1 --]\n [-- 5 3]]\n",
    "IPython": "In [3]: A\nOut[3]:\narray([[2, -inf, 9],\n [4, 1, -inf],\n [-inf, 5, 3]])",
    "Python": "A = np.array([[2, -np.inf, 9],  # 1\n[4, 1, float('-inf')], [None, 5, 3]])  # A",
    "tuples": "((Fraction(4, 2), None, 9), (4, np.float64(1.0), None), (None, 5, 3))",
    "JSON": "[\n [2, null, 9],\n [4, 1, null],\n [null, 5, 3]\n]",
    "sympy": "Matrix([\n[  2, -oo,   9],\n[  4,   1, -oo],\n[-oo,   5,   3]])",
    "mplib": repr(mp.Matrix(ROWS)),
    "mplib's LaTeX": mp.Matrix(ROWS)._repr_latex_(),
    "MATLAB": "A = [\n2 -Inf 9; % first\n4 1 ...\n -Inf;\n-Inf 5 3;\n];\n",
    "MATLAB, bare": "2 -Inf 9; 4 1 -Inf; -Inf 5 3",
    "MATLAB, shown": ">> A\n\nA =\n\n     2  -Inf     9\n     4     1  -Inf\n  -Inf     5     3\n",
    "MATLAB, wide": "A =\n\n  1.0e+02 *\n\n  Columns 1 through 2\n\n 0.02 -Inf\n 0.04 0.01\n"
    " -Inf 0.05\n\n  Column 3\n\n 0.09\n -Inf\n 0.03\n",
    "Julia": "julia> A\n3×3 Array{Float64,2}:\n   2.0  -Inf  9.0\n 4.0 1.0 -Inf\n -Inf 5.0 3.0",
    "Julia, exact": "3×3 Matrix{Rational{Int64}}:\n 2//1 -1//0 9\n 4 1 -1//0\n -1//0 5 6//2",
    "Julia, dots": "3×3 (max,+) dense matrix:\n  2   .   9\n  4   1   ⋅\n  .   5   3\n",
    "R": "> A\n     [,1] [,2] [,3]\n[1,]    2 -Inf    9\n[2,]    4    1 -Inf\n[3,] -Inf    5    3",
    "R, wide": "  [,1] [,2]\na  2 -Inf\nb  4  1\nc -Inf  5\n  [,3]\na  9\nb -Inf\nc  3",
    "Scilab": "2 -%inf 9\n4 1 -%inf\n-%inf 5 3\n",
    "Scilab, shown": "--> A\n A  = [3x3 double]\n\n   2.  -Inf   0.9D+01\n 4. 1. -Inf\n -Inf 5. 3.",
    "LaTeX": r"\[ A_1 = \left( \begin{array}{c|cc} \frac{4}{2} & \epsilon & 9 \\[1ex] \hline"
    "\n"
    r"4 & 1 & -\infty \\ \varepsilon & 5 & 3 \\ \end{array} \right) \]",
    "MATLAB, to its prompt": ">> A\nA =\n 2 -Inf 9\n 4 1 -Inf\n -Inf 5 3\n\n>> ",
    "Julia, rows": "3-element Vector{Vector{Real}}:\n [2, -Inf, 9]\n [4, 1, -Inf]\n [-Inf, 5, 3]",
    "knitr": "##  [,1] [,2] [,3]\n## [1,] 2 -Inf 9\n## [2,] 4 1 -Inf\n## [3,] -Inf 5 3\n",
    "Scilab, old": " A  =\n\n!2. -Inf 9. !\n!   !\n!4. 1. -Inf !\n!   !\n!-Inf 5. 3. !",
    "dashes": "2,-,9\n4,1,-\n-,5,3",
    "fenced": "```text\n2 ε 9\n4 1 ε\nε 5 3\n```",
}


@pytest.mark.parametrize("tool", PRINTED)
def test_a_pasted_matrix_in_a_file_and_in_the_panel(tool):
    assert by_position(files.parse(PRINTED[tool])) == ARCS
    assert matrix.read(PRINTED[tool])[0] == mp.Matrix(ROWS)


def test_a_caption_does_not_name_the_nodes():
    assert files.parse("A =\n\n     1     7\n     4     2\n").nodes == ("1", "2")


def test_every_digit_that_numpy_saves_is_kept():
    text = "1.000000000000000056e-01 6.999999999999999556e-01\n4.000000000000000222e-01 -inf"
    plan = read(text).schedule()
    assert plan.eigenvalue == F("0.5499999999999999889") and "0.55" in str(plan)


LABELLED = {
    ",101,205,310\n101,2,,9\n205,4,1,\n310,,5,3": "101 205 310",
    ",101,205,310\n101.0,2,,9\n2.05E+02,4,1,\n310.0,,5,3": "101 205 310",
    "stop;101;205;310\n310;;5;3\n101;2;;9\n205;4;1;": "101 205 310",
    "Times\n\n,0,1,2\n0,2,,9\n1,4,1,\n2,,5,3": "0 1 2",
    ",a,7,c\na,2,,9\n7,4,1,\nc,,5,3": "a 7 c",
    ",A,B,C\na,2,,9\nb,4,1,\nc,,5,3": "a b c",
    ",a,b,c\n0,2,,9\n1,4,1,\n2,,5,3": "a b c",
    ",0,1,2\na,2,,9\nb,4,1,\nc,,5,3": "a b c",
    '"","V1","V2","V3"\n"1",2,-Inf,9\n"2",4,1,-Inf\n"3",-Inf,5,3': "1 2 3",
    '"X7" "X8" "X9"\n"7" 2 -Inf 9\n"8" 4 1 -Inf\n"9" -Inf 5 3': "7 8 9",
    "   0 1 2\n0 2.0 -inf 9.0\n1 4.0 1.0 -inf\n2 -inf 5.0 3.0": "0 1 2",
    "-,a,b,c\na,2,-,9\nb,4,1,-\nc,-,5,3": "a b c",
    ",8:00,8:30,9:00\n8:00,2,,9\n8:30,4,1,\n9:00,,5,3": "8:00 8:30 9:00",
    "to 5 6 7\nfrom\n5 2 4 -inf\n6 -inf 1 5\n7 9 -inf 3": "5 6 7",
    "Start,Middle,End\n2,,9\n4,1,\n,5,3": "Start Middle End",
}


@pytest.mark.parametrize("text", LABELLED)
def test_labels(text):
    graph, read_as, warnings = read(text)
    assert (" ".join(graph.nodes), by_position(graph)) == (LABELLED[text], ARCS)
    assert f"3×3 matrix labelled {', '.join(graph.nodes)}" in read_as and not warnings


@pytest.mark.parametrize("head", [",a,b,c\n", ""])
def test_a_named_row_with_no_arcs_is_not_a_title(head):
    graph = files.parse(head + "a,,,\nb,2,,1\nc,,5,")
    assert graph.arcs == (("a", "b", 2, 1), ("c", "b", 1, 1), ("b", "c", 5, 1))


@pytest.mark.parametrize(
    ("text", "size", "option", "other_size"),
    [
        (",5,7\n5,,3\n7,3,", 3, "labelled", 2),  # symmetric, with an empty diagonal
        (",101,205\n101,,3\n205,4,", 2, "unlabelled", 3),
        ("0,101,205\n101,1,3\n205,4,2", 3, "labelled", 2),
    ],
)
def test_numbers_that_may_be_labels_get_a_warning_and_an_option(text, size, option, other_size):
    first, second = read(text), read(text, layout=option)
    assert len(first.graph.nodes) == size and f"--layout {option}" in first.warnings[0]
    assert len(second.graph.nodes) == other_size and not second.warnings


@pytest.mark.parametrize("top", [",101,206,310", ",101,,310"])
def test_a_slip_in_a_numbered_edge_is_not_silent(top):
    assert "were read as times" in read(top + "\n101,2,,9\n205,4,1,\n310,,5,3").warnings[0]


@pytest.mark.parametrize(
    "text", [",1,2,3\n4,,5,6\n7,8,,9\n10,11,12,", "ε,1,2\n1,3,4\n2,5,6", ",5\n5,", "0,1\n1,0"]
)
def test_numbers_that_are_no_labels(text):
    graph, _, warnings = read(text)
    assert len(graph.nodes) == text.count("\n") + 1 and not warnings


@pytest.mark.parametrize(
    ("corner", "rows"),
    [
        *[(c, "from") for c in ("from\\to", "From / To", "from → to", "origin", "O/D", "von/nach")],
        *[(c, "from") for c in ("to → from ↓", "from_stop", "columns: to; rows: from")],
        *[(c, "to") for c in ("", "stop", "Start", "to\\from", "destination", "from → to ↓")],
    ],
)
def test_the_corner_gives_the_direction(corner, rows):
    text = f"{corner},A,B,C\nA,,10,\nB,,,20\nC,60,,"
    assert files.parse(text).arcs == files.parse(text, rows=rows).arcs
    plan = read(text, rows="from").schedule()
    assert plan.timetable == {"A": 30, "B": 10, "C": 0} and "row to column" in plan.read_as
    assert ("B", "A", 10, 1) in files.parse(text, rows="to").arcs


@pytest.mark.parametrize("head", ["z\\na,A,B", ",To,\n,A,B", "Rows are origins\n,A,B"])
def test_a_hint_of_a_direction_gets_a_warning(head):
    assert "--rows from" in read(head + "\nA,1,2\nB,3,4").warnings[0]
    assert not read(head + "\nA,1,2\nB,3,4", rows="from").warnings


def test_clock_times_in_a_matrix():
    assert by_position(files.parse("0,0:42\n1:00:30,ε")) == {(0, 0, 0), (1, 0, 42), (0, 1, 60.5)}
    assert files.parse(",101,205\n101,,0:10\n205,0:20,0:05").nodes == ("101", "205")
    assert matrix.read("0:10 0:20\n0:30 .")[0] == mp.Matrix([[10, 20], [30, None]])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (",1,2\n1,,5\n2,5,", "labels or entries.*--layout labelled"),
        ("0,1\n5,6\n7,8", "one edge holds labels"),
        ("from,1,2\n1,5,6\n3,7,8", "no column is called '3'"),
        (",a,a\na,1,2\na,3,4", "same name, 'a'"),
        ("1,Inf\n2,3", "write -inf"),
        ("1,NA\n2,3", "write -inf"),
        ("0:10,0:20\n0:30,5", "ambiguous"),
        ("[1 2; 3 4]'", "computes"),
        ("np.array([[1, 2], [3, 4]]).T", "computes"),
        ("2 * [1 2; 3 4]", "computes"),
        ("matrix(c(1, 2, 3, 4), nrow=2)", "square|computes"),
        ("[[1, 2] [3, 4]]", "square"),  # in Julia, these are columns
        (">> A = [1 2\n3 4\n5 6]", "square"),
        (r"3 \otimes \begin{pmatrix} 1 \end{pmatrix}", "no factor"),
        (r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^T", "transpose"),
        pytest.param(repr(np.ones((40, 40))), "abridged", id="numpy"),
        pytest.param(repr(mp.identity(40)), "abridged", id="mplib"),
        pytest.param(mp.identity(40)._repr_latex_(), "abridged", id="LaTeX"),
    ],
)
def test_what_is_no_matrix(text, cause):
    with pytest.raises(ValueError, match=cause):
        files.parse(text)


@pytest.mark.parametrize("text", ["1,5; 2,.", "1,,5\n2 -", "[[1 5\n2 eps]]", "1 5\n2 .-"])
def test_the_panel_still_parts_entries_at_every_comma(text):
    assert matrix.read(text) == (mp.Matrix([[1, 5], [2, None]]), [])


def test_the_panel_says_how_it_read_labels_and_keeps_them_text():
    html = matrix.draw("from\\to,<i>,b\n<i>,,7\nb,2,")
    assert "labelled &lt;i&gt;, b, with arcs from row to column" in html and "<i>," not in html


def test_the_panel_gives_every_bottleneck():
    html = matrix.draw("5 1\n1 5")
    assert results(html)["eigenvalue"] == "5" and "Their arcs: 1 → 1, 2 → 2." in html
    assert "tie" not in matrix.draw("5 1\n1 4").split()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1e10", "too large"),
        ("1.234;4\n4;5", "1.2340"),
        ("1e-30", "digits"),
        ("1 x\n2 3", "'x'"),
        ("1 1 1 1 1\n" * 5, "4×4"),
    ],
)
def test_the_panel_refuses_without_naming_options_that_it_lacks(text, cause):
    error = PANELS["matrix"].respond({"a": text}).errors["a"]
    assert cause in error and "--" not in error


@pytest.mark.parametrize("label", ["7:30", "-"])
@pytest.mark.parametrize("time", ["5", "0", "-inf"])
def test_one_node_may_be_labelled_by_a_clock_time_or_a_dash(label, time):
    assert files.parse(f",{label}\n{label},{time}").nodes == (label,)


def test_two_nodes_with_an_empty_diagonal_are_not_one_labelled_by_a_time():
    assert mp.eigenvalue(files.parse(",0:30\n0:30,")) == 30
