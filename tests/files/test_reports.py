"""What the function, the command and the panel say about a file, and the options that they take."""

import io
import json
import zipfile
from fractions import Fraction as F
from html import escape

import pytest

import mplib as mp
from mplib import files
from mplib.cli import main
from mplib.views import panel
from mplib.views.panels import PANELS, network
from tests.views.reading import results

HEAD = "from,to,time,lag\n"
SAMPLE = files.SAMPLE.read_text(encoding="utf-8")
OWN_HEADINGS = "from_stop,to_stop,travel_time,vehicles\n1,2,10,1\n2,3,12,1\n3,4,8,0\n4,1,6,1"
TIED = HEAD + "A,B,10,1\nB,A,10,1\nB,C,12,1\nC,B,8,1\nC,C,1,1"


def plan_of(text, **options):
    return files.read(text, files.Options(**options)).schedule()


@pytest.fixture
def command(monkeypatch, capsys):
    def run(*arguments, given=b""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(given)))
        status = main(arguments)
        out, err = capsys.readouterr()
        assert bool(err) == (status == 2) != bool(out)
        return out or err

    return run


@pytest.mark.parametrize(
    ("text", "options", "eigenvalue", "read_as"),
    [
        (SAMPLE, {}, "143/3", "a table of arcs: 7 arcs on 5 nodes"),
        (HEAD + "A,B,0:42,1\nB,A,0:18:00,1", {}, "30", "in minutes"),
        (HEAD + "A,B,1 days 00:00:30,1\nB,A,-1 day 23:59:30,1", {}, "720", "in minutes"),
        ("1 2 4\n2 3 5\n3 1 9", {}, "9", "a 3×3 matrix with no labels"),
        ("1 2 4\n2 3 5\n3 1 9", {"layout": "arcs"}, "6", "time = column 3, every lag 1"),
        (OWN_HEADINGS, {"layout": "arcs"}, "12", "lag = 'vehicles'"),
        (OWN_HEADINGS, {"layout": "labelled"}, "8", "labelled from_stop"),
        ("from,to,time\na,b,3\nb,a,4", {"layout": "arcs"}, "7/2", "every lag 1"),
        ("Rail\n,a,b,c,d\n0,x,y,3,1\n1,y,x,4,0", {"layout": "arcs"}, "7", "from = 'a'"),
        ("7,8\n1,2\n3,4", {"layout": "labelled"}, "4", "labelled 7, 8"),
        ("7,1,2\n8,3,4", {"layout": "labelled"}, "4", "labelled 7, 8"),
        ("1,2\n3,4", {"rows": "from"}, "4", "from row to column"),
        (HEAD + 'a,a,"1,250",1', {"decimal": "comma"}, "5/4", "1 arc on 1 node"),
        (HEAD + 'a,a,"1,250.5",1', {"decimal": "point"}, "2501/2", "1 arc"),
    ],
)
def test_the_three_hosts_agree(text, options, eigenvalue, read_as, command, tmp_path):
    (path := tmp_path / "network.csv").write_text(text, encoding="utf-8")
    plan = mp.analyse(path, **options)
    assert plan.eigenvalue == F(eigenvalue) == mp.eigenvalue(mp.read_network(path, **options))
    assert read_as in plan.read_as and plan.read_as in str(plan)
    flags = [f"--{name}={value}" for name, value in options.items()]
    for source in (str(path), "-"):
        found = json.loads(command("analyse", source, "--json", *flags, given=text.encode()))
        assert (found["eigenvalue"], found["read_as"]) == (eigenvalue, plan.read_as)
        assert found["warnings"] == list(plan.warnings)
    html = PANELS["network"].respond({"arcs": text, **options}).picture
    assert results(html)["eigenvalue"] == eigenvalue and escape(plan.read_as) in html


def test_a_mistyped_name_shows(command):
    text = SAMPLE.replace("Quay", "<Qauy>", 1)
    assert plan_of(text).warnings == ("nothing leads to <Qauy>", "nothing leaves Quay")
    assert "nothing leads to <Qauy>" in command("analyse", "-", given=text.encode("utf-16"))
    assert "nothing leads to &lt;Qauy&gt;" in network.draw(text)
    assert "<Qauy>" not in network.draw(text) and not plan_of(SAMPLE).warnings


def test_many_loose_ends_are_counted():
    warnings = plan_of(HEAD + "a,a,1,1\n" + "".join(f"a,n{i},1,1\n" for i in range(25))).warnings
    assert warnings[9:] == ("nothing leaves n9", "nothing leaves 15 other nodes")


@pytest.mark.parametrize("head", ["", "a b c\n"])
def test_a_square_that_may_be_arcs_gets_a_warning(head):
    assert "--layout arcs" in plan_of(head + "1 2 4\n2 3 5\n3 1 9").warnings[0]


def test_every_bottleneck_is_given(command):
    found = json.loads(command("analyse", "-", "--json", given=TIED.encode()))
    assert [arc["from"] + arc["to"] for arc in found["critical_arcs"]] == ["AB", "BA", "BC", "CB"]
    assert found["critical_arcs"][2] == {"from": "B", "to": "C", "time": "12", "lag": "1"}
    html = network.draw(TIED)
    assert "A → B, B → A, B → C, C → B." in html and html.count("<small>critical") == 4
    assert "Several" not in network.draw(SAMPLE)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (OWN_HEADINGS, {}, "^'vehicles' is taken as the lag.*from,to,time,lag"),
        ("de,a,durée,rames\n" + OWN_HEADINGS.partition("\n")[2], {}, "^'rames' is only guessed"),
        ("a,b,c,d,e\nx,y,1,1,1", {"layout": "arcs"}, "which columns"),
        ("no,arcs,here", {"layout": "arcs"}, "no arcs"),
        (HEAD + "a,b,0:42,1\nb,a,18,1", {}, "row 3.*ambiguous.*0:42"),
        (HEAD + "a,a,0:75,1", {}, "row 2.*end at 59"),
        (HEAD + "a,a,2.5,1", {"decimal": "comma"}, "row 2.*decimal mark"),
        (SAMPLE, {"layout": "table"}, "one of auto, arcs"),
        ("%%MatrixMarket matrix coordinate\n%\n2 2 2\n1 2 7\n2 1 4", {}, "Matrix Market"),
        ('{"arcs": [{"from": "a", "to": "b", "time": 5}]}', {}, "JSON"),
        ('[{"from": "a", "to": "b", "time": 5, "lag": 1}]', {}, "JSON"),
        ("digraph {\n a->b [w=3];\n}", {}, "DOT.*from,to,time,lag"),
        ("trip_id,arrival_time,stop_id,stop_sequence\nt1,09:00:00,hub,1", {}, "GTFS"),
        ('<?xml version="1.0"?>\n<graphml>\n</graphml>', {}, "GraphML"),
        ("graph [\n node [\n id 1\n ]\n]", {}, "GML"),
        ("c roads\np sp 2 2\na 1 2 7\na 2 1 4", {}, "DIMACS"),
        (b"1", {}, "expected text"),
    ],
)
def test_a_refusal_names_the_cause(text, options, cause):
    with pytest.raises(ValueError, match=cause):
        files.parse(text, **options)


@pytest.mark.parametrize(
    ("member", "cause"), [("stop_times.txt", "GTFS"), ("xl/book.xml", "workbook"), ("a.npy", "npz")]
)
def test_an_archive_is_named(member, cause):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr(member, "1")
    with pytest.raises(ValueError, match=cause):
        files.decode(data.getvalue())


@pytest.mark.parametrize(("path", "cause"), [([[1]], "Matrix"), (SAMPLE, "parse reads text")])
def test_what_is_no_path(path, cause):
    with pytest.raises(ValueError, match=cause):
        mp.analyse(path)


def test_the_panel_s_controls_choose_and_its_presets_undo_them():
    live = panel("network", arcs="1 2 4\n2 3 5\n3 1 9")
    live.boxes["layout"].value = "arcs"
    assert results(live.picture.value)["eigenvalue"] == "6"
    live.buttons["A matrix"].click()
    assert results(live.picture.value)["eigenvalue"] == "9/2"
    offered = {control.name: set(control.options) for control in live.panel.controls[1:]}
    assert offered == {name: set(values) for name, values in files.CHOICES.items()}


def test_help_with_no_arguments(command):
    assert command().startswith("usage:")


def test_the_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"mplib {mp.__version__}\n"


def test_the_sample_from_any_folder(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "143/3" in command("analyse", "--sample")
    assert "one of" in command("analyse") and "one of" in command("analyse", "a.csv", "--sample")
