"""Files as a person makes them, who has not read how: each gets its answer or its true cause."""

from fractions import Fraction as F

import pytest

import mplib as mp
from mplib import files
from mplib.views.panels import PANELS

HEAD = "from,to,time,lag\n"
THERE_AND_BACK = {
    "From stop\tTo stop\tTravel time (min)\tLag\nDock\tZoo\t12\t1\nZoo\tDock\t15\t1": "lag = 'Lag'",
    "From stop, To stop, Travel time, Lag\nDock, Zoo, 12, 1\nZoo, Dock, 15, 1": "to = 'To stop'",
    "Origin,Destination,Minutes\nDock,Zoo,12\nZoo,Dock,15": "time = 'Minutes', every lag 1",
    "Minutes,Destination,Origin\n12,Zoo,Dock\n15,Dock,Zoo": "from = 'Origin'",
    "Origin,Destination,Minutes\n1,2,12\n2,1,15": "to = 'Destination'",
    "Origin,Destination,Minutes\n1,2,12\n2,1,15\n1,1,3": "to = 'Destination'",
    "Origin destination minutes\n1 2 12\n2 1 15\n1 1 3": "to = 'destination'",
    "source,target,weight\nDock,Zoo,12\nZoo,Dock,15": "time = 'weight'",
    "from,to,time,notes,km\nDock,Zoo,12,slow,2.5\nZoo,Dock,15,,2.5": "every lag 1",
    "Line,Stop A,Stop B,Minutes\n4,Dock,Zoo,12\n4,Zoo,Dock,15": "from = 'Stop A'",
    "Start,End,Minutes\nStart,Zoo,12\nZoo,Start,15": "from = 'Start'",
    "Our buses\n\nDock,Zoo,12,1\nZoo,Dock,15,1": "from = column 1",
    "Dock;Zoo;0:12\nZoo;Dock;0:15": "time = column 3",
    "Dock Zoo 12,5\nZoo Dock 14,5": "time = column 3",
    "1,2,12\n2,1,15\n2,3,4\n3,2,5": "time = column 3",
    "7,8,12,1\n8,7,15,1": "lag = column 4",
}


@pytest.mark.parametrize("text", THERE_AND_BACK)
def test_arcs_under_any_headings_or_none(everywhere, text):
    outcome = everywhere(text)
    assert (outcome.eigenvalue, outcome.warnings) == (F(27, 2), ())
    assert THERE_AND_BACK[text] in outcome.read_as


def test_a_heading_in_another_language_is_guessed_to_be_the_time(everywhere):
    outcome = everywhere("Haltestelle;Ziel;Fahrzeit\nDom;Zoo;12\nZoo;Dom;15")
    assert outcome.eigenvalue == F(27, 2) and "'Fahrzeit' is only guessed" in outcome.warnings[0]


@pytest.mark.parametrize(
    "text", ["11,12,21,1\n12,13,24,1\n13,14,32,1\n14,11,31,1", "201 202 21\n202 203 28\n203 201 32"]
)
def test_arcs_round_numbered_stops_that_happen_to_be_square(everywhere, text):
    outcome = everywhere(text)
    assert outcome.eigenvalue == 27 and "--layout unlabelled" in outcome.warnings[0]
    assert "matrix" in everywhere(text, layout="unlabelled").read_as
    assert PANELS["matrix"].respond({"a": text}).picture


@pytest.mark.parametrize(
    "text",
    [
        "Travel times:\n\n3 7\n2 4",
        "Travel times\n3 7\n2 4",
        "Travel Times\n3 7\n2 4",
        "Times (min)\n3 7\n2 4",
        "Line 7:\n3 7\n2 4",
        "Times, in minutes:\n3,7\n2,4",
        "(3 7)\n(2 4)",
        "(3, 7)\n(2, 4)",
        "Our matrix:\nA = ( 3  7 )\n    ( 2  4 )",
        "Our matrix:\n[3 7]\n[2 4]",
        "{3 7}\n{2 4}",
        "⎛3 7⎞\n⎝2 4⎠",
        "⎡3  7⎤\n⎢    ⎥\n⎣2  4⎦",
        "| 3 7 |\n| 2 4 |",
        "3,5 6,5\n2,5 4",
        "-inf 6,5\n2,5 4,25",
        "(3,5 6,5)\n(2,5 4)",
        "[3,5 6,5; 2,5 4]",
        "Times, as measured\n3,5 6,5\n2,5 4",
    ],
)
def test_a_matrix_as_it_is_typed(everywhere, text):
    assert everywhere(text)[::2] == (F(9, 2), ())
    assert files.parse(text).nodes == ("1", "2")


@pytest.mark.parametrize(
    ("title", "size"),
    [("Minutes from row to column", 6), ("# time from i to j", 6), ("# from to", 3)],
)
@pytest.mark.parametrize("delimiter", " ,")
def test_a_title_with_from_and_to_makes_no_table(title, size, delimiter):
    rows = (delimiter.join(str(7 * i + j) for j in range(size)) for i in range(size))
    assert len(files.parse("\n".join([title, *rows])).arcs) == size**2


@pytest.mark.parametrize(
    ("text", "nodes"),
    [
        ("Dock,fair\n3,7\n2,4", ("Dock", "fair")),
        ("Main Line,Fleet Street\n3,7\n2,4", ("Main Line", "Fleet Street")),
        ("Line 1,Line 2\n3,7\n2,4", ("Line 1", "Line 2")),
        ("Dock Fair\n\n3 7\n\n2 4", ("Dock", "Fair")),
        ("Stop north south\nnorth 3 7\nsouth 2 4", ("north", "south")),
        ("Travel times:\nDock 3 7\nFair 2 4", ("Dock", "Fair")),
        (",Origin,Hub,End\nOrigin,1,2,3\nHub,4,5,6\nEnd,7,8,9", ("Origin", "Hub", "End")),
        ("Line 1,5", ("Line 1",)),
        ("Dock fair\n3 7\n2 4", ("Dock", "fair")),
        ('Dock "Zoo (north)"\n3 7\n2 4', ("Dock", "Zoo (north)")),
    ],
)
def test_labels_are_still_labels(text, nodes):
    assert files.parse(text).nodes == nodes


@pytest.mark.parametrize(
    "stops",
    [
        ("Route", "Market", "Depot"),
        ("Route", "Buses", "Depot"),
        ("Line", "Fleet Street", "Quay"),
        ("Start", "End", "Time Square"),
        ("Time Square", "West End", "Start"),
    ],
)
@pytest.mark.parametrize("delimiter", ",\t ")
@pytest.mark.parametrize("edge", ["top", "left", "top and an index"])
def test_stops_that_sound_like_headings_label_a_matrix(stops, delimiter, edge):
    rows, names = [[2, 7, 9], [4, 1, 6], [8, 5, 3]], [f'"{stop}"' for stop in stops]
    lines = {
        "top": [names, *rows],
        "left": [[name, *row] for name, row in zip(names, rows, strict=True)],
        "top and an index": [["", *names], *([i, *row] for i, row in enumerate(rows))],
    }[edge]
    graph = files.parse("\n".join(delimiter.join(map(str, line)) for line in lines))
    assert (graph.nodes, len(graph.arcs), mp.eigenvalue(graph)) == (stops, 9, F(17, 2))


def test_three_digits_do_not_make_times_into_stop_numbers():
    assert len(files.parse("120 150 300\n150 180 240\n180 120 300").arcs) == 9


@pytest.mark.parametrize("header", ["Route,Next route,Minutes,Lag", "Service,Next,Minutes,Offset"])
def test_routes_may_be_the_nodes_of_a_table(header):
    graph = files.parse(header + "\nRed,Blue,12,1\nBlue,Red,15,2", layout="arcs")
    assert graph.arcs == (("Red", "Blue", 12, 1), ("Blue", "Red", 15, 2))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "A,B,12,1\nB,A,15,1\nTotal,,27,2", "row 4: 'Total,,27,2' is not an arc"),
        ("A,B,12\nB,A,15\n,,27", "row 3: ',,27' is not an arc"),
        ("Origin,Target,Minutes\nA,B,12\nB,A,15\nAs of May", "row 4: 'As of May' is not an arc"),
        (",A,B\nA,3,7\nB,2,4\nSum,5,11", "row 4: 'Sum,5,11' is not a row of the matrix"),
        (",A,B\nA,3,7\nB,2,4\nAs of May,,", "row 4: 'As of May,,' is not a row of the matrix"),
        ("3 7\n2 4\nAll in minutes", "row 3: 'All in minutes' is not a row of the matrix"),
    ],
)
def test_a_total_or_a_note_is_quoted(everywhere, text, cause):
    refusal = everywhere(text).refusal
    assert refusal.startswith(cause) and "remove any totals and notes" in refusal


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Origin,Destination,Minutes\nA,B,12\nB,A,soon", "row 3: the time must be a number"),
        ("Origin,Destination,Minutes\nA,B,\nB,A,15", "row 2: 'A,B,' is not an arc"),
        ("Origin,Destination,Minutes\nA,B,soon\nB,A,5\nA,B,7", "row 2: 'A,B,soon' is not an arc"),
        ("A,B,,1\nB,A,15,1", "row 1: 'A,B,,1' is not an arc, as its 'time' cell is empty"),
        ("A,B,12,\nB,A,15,2", "row 1: 'A,B,12,' is not an arc, as its 'lag' cell is empty"),
        ("A,B,soon\nB,A,5\nA,B,7", "row 1: 'A,B,soon' is not an arc"),
        ("A,B,12,1,9\nB,A,15,1,9", "cannot tell which columns"),
        ("Origin,Target,Run time,Dwell time\n" + "1,2,12,4\n" * 4, "the headings 'Origin', 'Tar"),
        ("a,b,c,d,e\n" + "1,2,12,1,9\n2,1,15,0,9\n" * 2 + "1,1,7,1,9", "cannot tell which columns"),
        ("Origin,Hub,End\n1,2,3\n4,5,6\n7,8,9", "the headings 'Origin', 'Hub'"),
        ("Start,End,Time Square\n5,9,8\n9,5,9\n8,9,2", "the headings 'Start', 'End'"),
        ("Start,End,Time Square\n0,32,4\n32,0,2", "row 2: the rows and the columns name"),
        ("A,B,,1\nC,D,,1", "this is no matrix, since a column holds names such as 'B'"),
        ("x,1,2\n3,x,4\n5,6,x", "row 1: 'x' is not a number"),
        ("No.,Length,Buses\n4,48,2\n5,75,5\n9,20,1", "this seems to be a list of routes"),
        ("Route,Length,Stops\n4,48,12\n5,75,25\n9,20,11", "this seems to be a list of routes"),
    ],
)
def test_a_refusal_leads_with_its_cause(everywhere, text, cause):
    assert everywhere(text).refusal.startswith(cause)


@pytest.mark.parametrize(("name", "page"), [("Plzeň", "cp1250"), ("Beşiktaş", "cp1254")])
def test_a_guessed_encoding_is_named(everywhere, tmp_path, name, page):
    data = f"from;to;time;lag\r\n{name};{name};12;1\r\n".encode(page)
    (warning,) = everywhere(data).warnings
    assert "cp1252" in warning and data.decode("cp1252").split(";")[4] in warning
    plan = mp.analyse(tmp_path / "network.txt", page)
    assert (plan.critical_circuit, plan.warnings) == ((name,), ())


def test_the_panel_names_its_own_controls_beside_the_text():
    reply = PANELS["network"].respond({"arcs": "1,2,5\n2,1,7"}, changed="decimal")
    assert reply.errors["arcs"].endswith("set Layout to “arcs, one to a row”")


def test_the_panel_explains_an_eigenvalue_of_eps():
    picture = PANELS["network"].respond({"arcs": HEAD + "A,B,5,1"}).picture
    assert "nothing limits the headway" in picture and "<td>ε</td>" not in picture


def ring(bottoms):
    return HEAD + "".join(f"{i},{(i + 1) % len(bottoms)},60/{q},1\n" for i, q in enumerate(bottoms))


def test_many_different_denominators(everywhere, monkeypatch):
    speeds = range(20, 150)
    assert everywhere(ring(speeds)).eigenvalue == sum(F(60, q) for q in speeds) / 130
    with pytest.raises(ValueError, match="over 1,000 digits; round them"):
        files.parse(ring(range(10**5, 10**5 + 500)))
    monkeypatch.setattr(files.entries, "FEW_ARCS", 129)
    with pytest.raises(ValueError, match="over 60 digits; round them"):
        files.parse(ring(speeds))
