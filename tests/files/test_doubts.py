"""Ordinary files that could be misread without a word."""

import pytest

from mplib import files
from mplib.views.panels import matrix


def analysed(text, **options):
    return files.read(text, files.Options(**options)).schedule()


def latex(first):
    return rf"\begin{{pmatrix}} {first} & 7 \\ 2 & 1 \end{{pmatrix}}"


@pytest.mark.parametrize("entry", [r"3\frac{1}{2}", r"2\,\tfrac12", r"\frac{1}{2}3"])
def test_digits_beside_a_latex_fraction_are_not_glued_to_it(entry):
    with pytest.raises(ValueError, match=r"must be a number.*1/2"):
        analysed(latex(entry))


def test_a_latex_fraction_keeps_its_sign():
    assert matrix.read(latex(r"-\mathbf{\frac{1}{2}}"))[0][0, 0] == -0.5


@pytest.mark.parametrize(
    ("text", "spare"),
    [
        ("id,from,to,time\n1,A,B,40\n2,B,A,50", "'id'"),
        ("from,to,time,km\nA,B,40,12\nB,A,50,12", "'km'"),
        ("origin,destination,minutes,note,km\nA,B,40,x,1\nB,A,50,y,2", "'km'"),
    ],
)
def test_a_spare_column_is_not_taken_for_the_lag(text, spare):
    plan = analysed(text, layout="arcs")
    assert plan.eigenvalue == 45
    assert spare in plan.read_as.partition("without")[2] and not plan.warnings


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1O,5,9\n5,2,4\n9,4,3", "'1O' is not a number"),
        (r"\begin{pmatrix} x & 5 \\ 5 & 0 \end{pmatrix}", "'x' is not a number"),
        (",A,B,Total\nA,3,7,10\nB,2,4,6\nTotal,5,11,16", "totals"),
        ("from,to,time,lag\nA,A,3,1\nTotal,Total,3,1", "totals"),
        (",A,B,C\nA,0,10,0\nB,0,0,50\nC,0.0,0,0", "each 0"),
        ("from,to,time (min),lag (min)\nA,B,30,5\nB,A,20,5", "counts departures"),
    ],
)
def test_a_doubtful_file_gets_a_warning(text, words):
    (warning,) = analysed(text).warnings
    assert words in warning


@pytest.mark.parametrize(
    "text", ["stop,5,9\n5,2,4\n9,4,3", "0,5,9\n5,0,4\n9,4,0", "0,0,ε\n0,0,0\n0,0,0"]
)
def test_a_plain_file_gets_none(text):
    assert analysed(text).warnings == ()


def test_the_matrix_panel_repeats_a_warning():
    assert "Warning: &#x27;1O&#x27; is not a number" in matrix.draw("1O 5 9\n5 2 4\n9 4 3")


def test_an_option_that_does_nothing_says_so():
    assert "does nothing" in analysed("from,to,time,lag\na,a,1,1", rows="from").warnings[0]


def test_minutes_and_seconds_are_not_read_as_hours_and_minutes():
    with pytest.raises(ValueError, match="row 2: the heading says mm:ss"):
        analysed("from,to,time (mm:ss),lag\nA,A,1:30,1")
    assert analysed("from,to,time (hh:mm:ss),lag\nA,A,0:01:30,1").eigenvalue == 1.5


def test_the_advice_on_thousands_works():
    text = "from;to;time;lag\nA;B;1.250;1\nB;A;30,5;1"
    with pytest.raises(ValueError, match="thousands, set decimal to 'comma'"):
        analysed(text)
    assert analysed(text, decimal="comma").eigenvalue == 640.25


def test_a_printed_sparse_matrix_is_named():
    with pytest.raises(ValueError, match="sparse"):
        analysed("   (1,1)  3\n   (2,1)  2\n   (1,2)  7")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Dock,Zoo,12,15\nZoo,Dock,15,20", "column 4, with its 15, is only guessed to be the lag"),
        ("Dock, Zoo, 12,5\nZoo, Dock, 14,0", "column 4, with its 5, is only guessed"),
        ("0,1,2\n,7.0,\n2.0,,3.0\n,,", "0, 1, … along the edge were read as times"),
        (",101,102,103\n0,,14,19\n1,46,,51\n2,52,8,", "the numbers in row 1 and in the first"),
        ("101,102,\n3,7,\n2,4,", "101, 102, … along the edge were read as times"),
        ("1,,7,\n2,2,,\n3,5,6,", "1, 2, … along the edge were read as times"),
        ("Route;Buses;\n1;81;\n5;60;\n3;65;", "the headings do not fit the columns"),
        ("u,v,w\n0,1,12\n1,0,15", "only one edge names 'v', 'w'"),
    ],
)
def test_a_reading_that_rests_on_a_guess_is_named(text, words):
    assert analysed(text).warnings[0].startswith(words)


@pytest.mark.parametrize(
    ("text", "size", "eigenvalue"),
    [
        ("- 5 -\n5 2 3\n- 3 1", 3, 5),
        ("- -\n- 8", 2, 8),
        ("Dock,Zoo\n-,-\n-,3", 2, 3),
        ("0:52,0:49\n0:49,-inf", 2, 52),
        (". 0:23\n0:23 .", 2, 23),
    ],
)
def test_the_dashes_and_clock_times_of_a_symmetric_matrix_are_no_labels(text, size, eigenvalue):
    plan = analysed(text)
    assert (len(plan.timetable), plan.eigenvalue) == (size, eigenvalue)


@pytest.mark.parametrize(
    "text",
    [
        ",,,\n,Our buses,,\n,,Dock,Zoo\n,Dock,0,12\n,Zoo,15,0",
        "# from to time lag\n1.0e+00 2.0e+00 1.2e+01 1.0e+00\n2.0e+00 1.0e+00 1.5e+01 1.0e+00",
        ",Source,Target,Time\nSource,,12,\nTarget,15,,\nTime,,,1",
        "Times, 2024\nMeasured, not planned\nfrom;to;minutes\nA;B;12,5\nB;A;14,5",
    ],
)
def test_what_spreadsheets_and_numpy_save(text):
    plan = analysed(text)
    assert (plan.eigenvalue, plan.warnings) == (13.5, ())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("From,To,Time\nDock,Zoo,12 min\nZoo,Dock,15 h", "^row 2: the time must be a number"),
        ("Origin,Target,Minutes\nA,B,n/a\nB,A,15", "^row 2: 'A,B,n/a' is not an arc"),
        ("to,time,lag\nA,12,1\nB,15,1", "the header has no column 'from'"),
        ("Cost|Destination|Start\n0|20|15\n30|0|20\n5|15|0", "^the headings .* seem to be those"),
    ],
)
def test_a_refusal_has_the_true_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        analysed(text)
