"""Nothing that looks like data is left out, or taken for a stop, without a word."""

from fractions import Fraction as F

import pytest

from mplib import files
from mplib.views.panels import PANELS

TRIANGLE = F(143, 3)


def read(text):
    return files.read(text, files.Options()).schedule()


@pytest.mark.parametrize(
    ("text", "eigenvalue", "read_as"),
    [
        ("Nr,From,To,Minutes\n1,A,B,42\n2,B,C,55\n3,C,A,46", TRIANGLE, "without 'Nr'"),
        ("Origin,Destination,Km,Minutes\nA,B,12,42\nB,C,20,55\nC,A,17,46", TRIANGLE, "out 'Km'"),
        (
            "From     To       Minutes\nOld Mill  New Inn  42\nNew Inn  Old Mill  55",
            48.5,
            "2 nodes",
        ),
        ("From,To,Time\nA,B,42 min\nB,C,55 min\nC,A,46 min", TRIANGLE, "times in min"),
        ("Start;End;Duration\nA;B;4,5h\nB;A;5,5 h", 5, "times in h"),
        ("Summer service\n\n3 7\n2 4", 4.5, "with no labels"),
        (",1,2,3,\n1,,42,,\n2,,,55,\n3,46,,,", TRIANGLE, "labelled 1, 2, 3"),
        ("1001,1002,1200\n1002,1003,1300\n1003,1001,1400", 1300, "table of arcs"),
    ],
)
def test_it_opens_rightly(text, eigenvalue, read_as):
    found = read(text)
    assert found.eigenvalue == eigenvalue and read_as in found.read_as
    assert not [words for words in found.warnings if "could be a matrix" not in words]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("A\tB\t20\t0\nB\tA\t44\t1\nFrom\tTo\tTime\tLag\nM\tM\t3\t1", r"row 2, 'B\tA\t44\t1', was"),
        (",Yht,A,B,C\nYht,143,46,42,55\nA,42,,42,\nB,55,,,55\nC,46,46,,", "'Yht' is read as a"),
        ("x;A;B;C;Razem\nA;;42;;42\nB;;;55;55\nC;46;;;46\nRazem;46;42;55;", "'Razem' is read as a"),
        ("from,to,time,lag\nA,B,42,1\nB,A,55,1\nBoth,Both,97,1", "sums of the others"),
        ("from,to,time,lag\nA,B,-7,1\nB,A,3,1", "from A to B is negative"),
    ],
)
def test_it_opens_with_a_warning(text, warning):
    assert warning in " ".join(read(text).warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Centre,0700,0715,0730\nMill,0712,0727,0742\nPier,0725,0740,0755", "be a timetable"),
        ("Centre,1700,1715,1730\nMill,1712,1727,1742\nPier,1725,1740,1755", "be a timetable"),
        ("From,To,Time\nA,B,42 min\nB,A,1 h", "not '42 min'"),
        ("From,To,Time\nA,B,42 min\nB,A,1", "not '42 min'"),
        ("From,To,Time\nA,B,42 km\nB,A,10 km", "not '42 km'"),
        (
            "From,To,Seats,Time\nA,B,40,42\nB,A,60,55",
            "vehicles under way, call it 'lag', and other",
        ),
    ],
)
def test_it_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)


def test_the_panel_gives_only_a_remedy_that_it_has():
    text = files.decode("from,to,time,lag\nPlzeň,B,1,1\nB,Plzeň,2,1".encode("cp1250"))
    picture = PANELS["network"].respond({"arcs": text}).picture
    assert "save the file as UTF-8" in picture and "analyse" not in picture
