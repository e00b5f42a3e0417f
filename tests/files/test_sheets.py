"""Sheets that are not networks, columns that must be guessed, and the advice that each gets."""

from fractions import Fraction as F

import pytest

from mplib.views.panels import PANELS

ROUTE = ("list of routes", "name different things", "Red,Red,60,3")
TIMETABLE = ("timetable", "Quay,Castle,42,1")
REFUSED = {
    "line,round trip time,fleet\n1,48,2\n2,75,5": ROUTE,
    "line,minutes,trams\n1,48,2\n2,75,5\n3,20,1": ROUTE,
    "line,minutes,trams\nEast,48,2\nWest,75,5\nRing,20,1": ROUTE,
    ",lap,buses\n0,48,2\n1,75,5": ROUTE,
    "Route\tLength\tBuses\n4\t48\t2\n5\t75\t5\n9\t20\t1": ROUTE,
    "Route\tLength\tBuses\nEast\t48\t2\nWest\t75\t5\nRing\t20\t1": ROUTE,
    "lap time;buses\n48;2\n75;5": ROUTE,
    "run,Dock,Fair\n1,6:05,6:20\n2,6:35,6:50": TIMETABLE,
    "Dock,Fair\n6:05,6:20\n6:35,6:50": TIMETABLE,
    "stop,1,2\nDock,6:05,6:35\nFair,6:20,6:50": TIMETABLE,
    "run,Dock,Fair,Zoo\n1,6:05,-,6:25\n2,6:35,6:50,6:58\n3,23:55,0:10,0:18": TIMETABLE,
    "from,to,departure,arrival\nDock,Fair,6:05,6:20\nFair,Dock,6:25,6:40": TIMETABLE,
    "id;from_event;to_event;lower_bound;upper_bound;weight\n1;1;2;3;8;500\n2;2;1;4;9;70": (
        "'lower_bound' and 'upper_bound' are bounds",
    ),
    "from,to,min_time,max_time\nA,B,5,6\nB,A,7,9": ("'min_time' and 'max_time' are bounds",),
    "from,to,min,max\nA,B,5,6\nB,A,7,9": ("'min' and 'max' are bounds",),
}


@pytest.mark.parametrize("layout", ["auto", "arcs"])
@pytest.mark.parametrize("text", REFUSED)
def test_a_sheet_of_a_known_kind_is_named(everywhere, text, layout):
    refusal = everywhere(text, layout=layout).refusal
    assert all(words in refusal for words in REFUSED[text])
    assert "from,to,time,lag" in refusal and "--" not in refusal


@pytest.mark.parametrize("text", REFUSED)
def test_the_matrix_panel_names_it_too(text):
    error = PANELS["matrix"].respond({"a": text}).errors["a"]
    assert REFUSED[text][0] in error and "3 7; 2 4" in error and "from,to" not in error


def test_routes_written_as_the_refusal_says(everywhere):
    assert everywhere("from,to,time,lag\nRed,Red,60,3\nBlue,Blue,90,3").eigenvalue == 30


@pytest.mark.parametrize(
    "text",
    [
        "Linie;Umlauf;Busse\n1;48;2\n2;75;5",
        "run,Dock,Fair\n1,605,620\n2,635,650",
        "job,M1,M2\n1,3,7\n2,2,4",
        "job,M1,M2\nJ1,3,7\nJ2,2,4",
        "job,width,depth\n1,3,\n2,2,4",
    ],
)
def test_edges_that_name_different_things_are_no_matrix(everywhere, text):
    refusal = everywhere(text).refusal
    assert "name different things" in refusal and "--" not in refusal


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("height,age\n170,30\n180,40", {}, "only one edge names 'height', 'age'"),
        ("East,48,2\nWest,75,5", {}, "only one edge names 'East', 'West'"),
        ("stop,lat,lon\n1,51,2\n2,52,3", {}, "only one edge names 'lat', 'lon'"),
        ("job,A,B\n1,ε,7\n2,2,4", {}, "only one edge names 'A', 'B'"),
        ("a b\nc 4", {}, "only one edge names 'c'"),
        ("id,age,size,notes\n1,16,30,\n2,19,31,\n3,13,11,", {}, "taken for a title"),
        (",8:00,9:00\n8:00,0:00,0:04\n9:00,0:04,0:00", {}, "were read as times"),
        ("6:05,6:20\n6:35,6:50", {}, "timetable"),
        ("line lap time buses\n1 48 2\n2 75 5\n3 20 1", {}, "list of routes"),
        ("line,minutes,trams\n1,48,2\n2,75,5", {"layout": "labelled"}, "list of routes"),
    ],
)
def test_a_square_read_as_a_matrix_on_little_evidence(everywhere, text, options, words):
    (warning,) = everywhere(text, **options).warnings
    assert words in warning


@pytest.mark.parametrize(
    ("text", "eigenvalue"),
    [
        ('"","V1","V2"\n"1",3,7\n"2",2,4', F(9, 2)),
        (",a,b\n0,3,7\n1,2,4", F(9, 2)),
        (",Dock,Fair\n0,3,7\n1,2,-inf", F(9, 2)),
        (",Dock,Fair\n0,0,7\n1,2,0", F(9, 2)),
        ("Dock,Fair\n,7\n2,", F(9, 2)),
        ("Dock,Fair,Zoo\n1,5,9\n5,2,4\n9,4,3", 9),
        (",6,9\n6,,4\n9,4,", 9),
        (",Lap,Fleet\nLap,3,7\nFleet,2,4", F(9, 2)),
        (",a,b\na,6:05,6:20\nb,6:35,6:50", 410),
        ("a,b\n0:10,0:20\n0:30,0:40", 40),
        ("a,b\n6:00,7:00\n4:00,5:00", 360),
    ],
)
def test_a_matrix_with_evidence_opens(everywhere, text, eigenvalue):
    outcome = everywhere(text)
    assert outcome.eigenvalue == eigenvalue
    assert not any("edge names" in words or "seems" in words for words in outcome.warnings)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("line,from,to,minutes,trams\n4,Dock,Zoo,28,2\n4,Zoo,Dock,32,2", "lags add up"),
        ("a,b,minutes,riders\nA,B,5,90\nB,A,7,80", "'riders' is only guessed to be the lag"),
        ("from,to,departure_time\nA,B,6:05\nB,A,6:20", "time of day"),
        ("from,to,time,cars\nA,B,5,2\nB,A,7,1", "'cars' could be it"),
        ("A,B,\nB,A,7\nA,B,1", "row 1 is no whole arc"),
        ("3\nA B 2\nB A 3\nC A 0", "row 1 is no whole arc"),
    ],
)
def test_a_guess_is_warned_of_and_never_advised(everywhere, text, words):
    assert words in everywhere(text, layout="arcs").warnings[0]
    refusal = everywhere(text).refusal
    assert words in refusal.partition(";")[0] and "Quay,Castle,42,1" in refusal
    assert "--" not in refusal


def test_a_fleet_written_as_the_warning_says(everywhere):
    outcome = everywhere("from,to,minutes,lag\nDock,Zoo,28,2\nZoo,Dock,32,0", layout="arcs")
    assert (outcome.eigenvalue, outcome.warnings) == (30, ())


@pytest.mark.parametrize(
    "text",
    ["1,2,5\n2,1,7", "Dock,7,5\n7,Dock,7"],
)
def test_an_advised_option_gives_the_right_answer(everywhere, text):
    outcome = everywhere(text, layout="arcs")
    assert (outcome.eigenvalue, outcome.warnings) == (6, ())
    refusal = everywhere(text).refusal
    assert "--layout arcs" in refusal and outcome.read_as.partition(":")[0] in refusal


@pytest.mark.parametrize("text", ["1,48,2\n3,75,5", "x,y,3\nz,w,4", "7,8\n1,2\n3,4"])
def test_no_option_is_advised_without_evidence(everywhere, text):
    refusal = everywhere(text).refusal
    assert "Quay,Castle,42,1" in refusal and "--" not in refusal


@pytest.mark.parametrize(
    "text",
    [
        "from,to,minutes,weight\nA,B,5,100\nB,A,7,90",
        "from,to,weight,minutes\nA,B,100,5\nB,A,90,7",
        "from,to,time,arrival\nA,B,5,12\nB,A,7,30",
        "from,to,dwell_time,time\nA,B,1,5\nB,A,2,7",
        "from,to,lower,upper,duration\nA,B,1,9,5\nB,A,2,9,7",
    ],
)
def test_the_most_telling_heading_is_the_time(everywhere, text):
    outcome = everywhere(text, layout="arcs")
    assert outcome.eigenvalue == 6 and "every lag 1" in outcome.read_as


def test_two_times_are_not_a_time_and_a_lag(everywhere):
    text = "from,to,run_time,dwell_time\nA,B,5,1\nB,A,7,2"
    assert "cannot tell which columns" in everywhere(text, layout="arcs").refusal


def test_one_heading_in_the_style_of_gtfs_does_not_make_a_feed(everywhere):
    assert everywhere("route_id,from,to,time\n1,A,A,5").eigenvalue == 5


def test_events_named_by_clock_times_are_no_timetable(everywhere):
    text = "6:00,6:30,10\n6:30,7:00,20\n7:00,6:00,60"
    assert everywhere(text, layout="arcs").eigenvalue == 30


def test_a_matrix_of_small_numbers_is_not_refused_as_arcs(everywhere):
    assert everywhere("a,b,c,d\n1,2,0,3\n2,1,1,2\n1,1,3,0\n2,2,1,1").eigenvalue == 3


def test_arcs_with_a_column_of_lines_are_no_list_of_routes(everywhere):
    text = "line,from,to,minutes\n4,A,B,5\n4,B,A,7"
    assert everywhere(text).eigenvalue == 6


def test_headings_in_a_comment_still_tell_the_columns(everywhere):
    outcome = everywhere("# minutes,a,b\n5,1,2\n7,2,1", layout="arcs")
    assert outcome.eigenvalue == 6 and "time = '# minutes'" in outcome.read_as
