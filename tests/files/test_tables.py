from dataclasses import replace
from fractions import Fraction as F

import pytest

import mplib as mp
from mplib import files

TEXT = files.SAMPLE.read_text(encoding="utf-8")
ROWS = [line.split(",") for line in TEXT.splitlines()]
HEAD = "from,to,time,lag\n"


@pytest.fixture
def analyse(tmp_path):
    def of(content, encoding=None):
        path = tmp_path / "network.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return mp.analyse(path, encoding)

    return of


SAVED = {
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "UTF-16 with no mark": TEXT.encode("utf-16-be"),
    "Windows": TEXT.replace("\n", "\r\n").encode("cp1252"),
    "old line ends": TEXT.replace("\n", "\r"),
    "semicolons": TEXT.replace(",", ";").replace(".", ","),
    "Excel's hint": "sep=;\n" + TEXT.replace(",", ";"),
    "tabs": TEXT.replace(",", "\t"),
    "quoted decimal comma": TEXT.replace("33.5", '"33,5"'),
    "title": "Time from stop to stop, 2026\n,,,\n\n" + TEXT,
    "blank rows": TEXT.replace("\n", "\n\n,,,\n"),
    "letter case and units": TEXT.replace("from,to,time,lag", "FROM, To ,Time (min),Lag"),
    "other columns": "\n".join(f"{d},note {i},{b},{c},{a}" for i, (a, b, c, d) in enumerate(ROWS)),
    "decomposed accent": TEXT.replace("Café", "Cafe\u0301", 1),
    "fraction": TEXT.replace("33.5", "67/2"),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_file_as_people_save_it(analyse, how):
    found, plain = analyse(SAVED[how]), mp.analyse(files.SAMPLE)
    if how == "other columns":
        plain = replace(plain, read_as=plain.read_as.replace(":", ", without 'note 0':"))
    assert found == plain


def test_the_sample_against_simulation():
    plan, graph = mp.analyse(files.SAMPLE), mp.read_network(files.SAMPLE)
    x = graph.simulate(91, lambda node, k: 0)["Mill"]
    assert plan.eigenvalue == F(x[90] - x[60]) / 30 == F(143, 3)
    due = graph.simulate(9, lambda node, k: plan.timetable[node] + k * plan.headway)
    assert all(due[node][8] == first + 8 * plan.headway for node, first in plan.timetable.items())


@pytest.mark.parametrize(
    ("text", "circuit"),
    [
        ("5,6,-inf\n-2,-7,7\n6,ε,\n", ("1", "3", "2")),
        ("5 6 ε\n-2 -7 7\n6 ε ε", ("1", "3", "2")),
        ("A title\n;a;b;c\na;5;6;\nb;-2;-7;7,0\nc;6;;\n", ("a", "c", "b")),
    ],
)
def test_a_matrix(analyse, text, circuit):
    plan = analyse(text)
    assert (plan.eigenvalue, plan.critical_circuit) == (F(19, 3), circuit)


def test_parallel_arcs_lag_zero_and_separate_parts(analyse):
    plan = analyse(HEAD + "a,a,3,1\na,a,7,2\na,b,1,0\nc,c,2,1\nd,a,0,0")
    assert plan.cycle_times == {"a": F(7, 2), "b": F(7, 2), "c": 2, "d": mp.EPS}
    assert min(slack for _, slack in plan.slacks) == 0


def test_another_code_page_must_be_named(analyse):
    data = (HEAD + "Вокзал,Вокзал,3,1").encode("cp1251")
    with pytest.raises(ValueError, match=r"row 2.*encoding"):
        analyse(data)
    assert analyse(data, "cp1251").critical_circuit == ("Вокзал",)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no numbers"),
        (HEAD, "no arcs"),
        ("from,to,lag\na,a,1", "row 1.*no column 'time'"),
        (HEAD + "a,b,1,1\n\nb,a,soon,1", "row 4.*'soon'"),
        (HEAD + "a,a,1,0.5", "row 2.*whole number"),
        (HEAD + "a,a,1,-1", "row 2.*0 or more"),
        (HEAD + "a,,1,1", "row 2.*'to' cell is empty"),
        (HEAD + "a,a,1,5,1", "row 2.*more cells"),
        (HEAD + 'a,a,"1,250",1', "row 2.*may mean"),
        (HEAD + "a,a,1e999999999,1", "row 2.*digits"),
        (HEAD + "Quay,b,1,1\nb,quay.,1,1", "row 3.*look like one name"),
        (HEAD + "bus,ferry,5,0\nferry,bus,1,0", "deadlock.*bus → ferry → bus"),
        ("1,2\n3,4\n5,6", "row 1.*3 entries"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        pytest.param(b"0" * (files.MAX_BYTES + 1), "larger than the limit", id="bytes"),
    ],
)
def test_what_is_wrong_gets_one_line(analyse, content, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        analyse(content)
    assert "\n" not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "limits", "cause"),
    [
        (HEAD + "a,a,1,1\n" * 9, (9, 1), None),
        (HEAD + "a,a,1,1\n" * 10, (9, 1), "limit of 9 arcs"),
        (HEAD + "a,b,1,1\nc,a,soon,1", (9, 2), "limit of 2 nodes"),  # before any number is read
        ("1,5;2,5;3\n" * 3, (9, 3), None),
        ("1,2,3\n" * 3, (8, 3), "limit of 8 arcs"),
        ("1," * 2000, (9, 3), "limit of 9 arcs"),
        (HEAD + "a,,1,1\n" * 3000, (1000, 1), "limit of 1,000 arcs"),
    ],
)
def test_the_limits(text, limits, cause):
    if cause is None:
        assert len(files.parse(text, *limits).arcs) == 9
    else:
        with pytest.raises(ValueError, match=cause):
            files.parse(text, *limits)


def test_a_network_of_ten_thousand_nodes(analyse):
    ring = "".join(f"n{i},n{(i + 1) % 10_001},{1 + (i == 0)},1\n" for i in range(10_001))
    assert analyse(HEAD + ring).eigenvalue == F(10_002, 10_001)
