"""Every panel, driven through its real ipywidgets."""

import re
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mplib as mp
from mplib.buses import P1, P2, TOWN, Routes, best_timetable, waits
from mplib.buses.advice import counted
from mplib.buses.search import best_even
from mplib.views import panel
from mplib.views.controls import Choice, Number
from mplib.views.drawing.markup import decimal
from mplib.views.panels import PANELS
from tests.buses.following import followed, mean
from tests.views.reading import results

REGIMES = {
    "6": "r = 0",
    "7": "r < r_c",
    "8": "r = r_c",
    "25/3": "r_c < r < r_s",
    "60/7": "r = r_s",
    "26/3": "r > r_s",
}


def shown(live):
    assert not any(message.value for message in live.messages.values())
    return results(live.picture.value)


def sweep(live):
    """Each slider to its ends and middle, each choice, then T2 across every regime."""
    # With more buses first, `few-buses` has no proof to wait for at each step.
    for control in sorted(live.panel.controls, key=lambda control: control.name != "m2"):
        if isinstance(control, Number):
            least, greatest, step = control.slider
            for position in (greatest, least, least + step * round((greatest - least) / step / 2)):
                live.sliders[control.name].value = position
                assert float(F(live.boxes[control.name].value)) == pytest.approx(position)
                yield {name: box.value for name, box in live.boxes.items()}
        elif isinstance(control, Choice):
            for option in control.options:
                live.boxes[control.name].value = option
                yield {name: box.value for name, box in live.boxes.items()}
    live.buttons["Reset"].click()
    if live.panel.name == "few-buses":
        live.boxes["t1"].value = "3"
    for t2 in REGIMES if "t2" in live.boxes else ():
        live.boxes["t2"].value = t2
        yield {name: box.value for name, box in live.boxes.items()}


def best_rules(routes):
    return (
        P1(routes, routes.n),
        P1(routes, routes.n + 1),
        P2(routes, routes.n),
        P2(routes, routes.n + 1),
    )


def expected(name, at):
    """What a panel should show, by another road than its own where there is one."""
    if name == "town":
        town = TOWN
        for route, (_, buses) in TOWN.routes.items():
            town = town.with_buses(route, int(at[route.lower()]) - buses)
        if at["drop"] != "none":
            town = town.without(*at["drop"].title().split("-"))
        best = mp.eigenvalue(town.graph.first_order())
        late = town.delays(at["late"].title(), at["delay"], 12, best + F(at["margin"]))
        return {"headway": best, "late": sum(x > 0 for row in late.values() for x in row)}
    routes = Routes(at.get("t1", 3), at["t2"])
    if name == "few-buses":
        riders = [int(at[f"n{i}"]) for i in range(1, 5)]
        fleets = int(at["m1"]), int(at["m2"])
        best = best_even(routes, fleets, counted(riders))
        assert best.mean_wait <= best_timetable(routes, fleets, riders).mean_wait
        h1, h2 = best.headways
        wait = mean(followed(routes.t1, routes.t2, h1, h2, best.offset), riders)
        return {"h1": h1, "h2": h2, "mean-wait": wait}
    s1, s2, s3, s4 = map(waits, best_rules(routes))
    if name == "cycle-time":
        rule = {"P1": P1, "P2": P2}[at["case"]](routes, at["l"])
        return {"lambda1": mp.eigenvalue(rule.matrix), "rule": rule.name}
    if name == "regimes":
        riders = [int(at[f"n{i}"]) for i in range(1, 5)]
        held, free = (sum(map(F.__mul__, w, riders)) / sum(riders) for w in (s1, s2))
        best = "S1" if held < free else "S2"
        return {"regime": routes.regime, "best": best, "mean-wait": min(held, free)}
    if name == "answer-map":
        share = F(at["share"]) / 100
        saved = (1 - share) * (s2[0] - s1[0]) + share * (s2[1] - s1[1])
        return {"best": "S1", "saved": saved} if saved > 0 else {"best": "S2"}
    bunched = waits(P2(routes, routes.n), "random")[1]
    columns = enumerate((s1, s2, s3, s4), 1)
    matrix = {f"w{i + 1}{j}": column[i] for j, column in columns for i in range(4)}
    if name == "bench":
        keys = "lambda1", "lambda1-S2", "lambda1-S3", "lambda1-S4"
        paces = (mp.eigenvalue(rule.matrix) for rule in best_rules(routes))
        return matrix | dict(zip(keys, paces, strict=True)) | {"regime": routes.regime}
    return {
        "station": {"j2-waits": s3[1], "j2-leaves": s2[1], "j1-waits": s3[0]},
        "two-buses": {"lambda1": routes.t1, "lambda2": routes.t2, "lambda": routes.t2},
        "waiting-times": matrix,
        "example": {"w22": s2[1], "w23": s1[1]},
        "arrivals": {"free": s2[1], "paper": s3[1], "random": bunched, "even": s3[1]},
    }[name]


@pytest.mark.parametrize("name", sorted(PANELS.keys() - {"matrix", "network", "your-plan"}))
def test_sweeping_the_controls(name):
    live = panel(name)
    for at in sweep(live):
        wanted = {key: str(value) for key, value in expected(name, at).items()}
        assert wanted.items() <= shown(live).items(), at


@pytest.mark.parametrize(("t2", "regime"), REGIMES.items())
def test_the_regimes_and_their_boundaries(t2, regime):
    assert shown(panel("regimes", t2=t2))["regime"] == regime


def test_the_two_cases_of_the_paper_are_presets():
    live, seen = panel("example", t2=7), []
    for words in live.panel.presets:
        live.buttons[words].click()
        seen.append(tuple(shown(live).values()))
    assert seen == [("11/6", "35/18", "S2"), ("13/6", "17/9", "S3")]


def test_the_presets_of_few_buses_show_each_pattern():
    live = panel("few-buses")
    seen = [shown(live)["pattern"]]
    for words in live.panel.presets:
        live.buttons[words].click()
        seen.append(shown(live)["pattern"])
    assert seen == ["Two laps to one", "No bus waits", "All leave together"]
    assert shown(panel("few-buses", m2=3))["pattern"] == "In step, one after the other"


@pytest.mark.parametrize(
    ("typed", "facts"),
    [
        ("[[3, 7], [2, 4]]", ("9/2", "1 → 2 → 1", "0 -5/2", "2", "2")),
        ("0 -1000000\n0 -1", ("0", "1 → 1", "0 0", "1", "1000000")),
        ("1 1; . 2", ("2", "2 → 2", "0 1")),
        ("ε", ("ε", "none", "0", "1", "0")),
    ],
)
def test_the_matrix_panel(typed, facts):
    live = panel("matrix")
    live.boxes["a"].value = typed
    assert tuple(shown(live).values()) == facts


def test_a_chosen_file_is_read_and_its_names_stay_text():
    live = panel("network")
    data = "from;to;time;lag\n<img src=x>é;<img src=x>é;2,5;1".encode("utf-16")
    file = {"name": "a.csv", "type": "", "size": len(data), "last_modified": 0, "content": data}
    live.upload.set_state({"value": [file]})
    assert shown(live)["eigenvalue"] == "5/2"
    assert "<img" not in live.picture.value and "&lt;img src=x&gt;é" in live.picture.value


@pytest.mark.parametrize(
    ("name", "control", "text", "cause"),
    [
        ("cycle-time", "t1", "<b>", "must be a number"),
        ("cycle-time", "t1", "9", "must not exceed"),
        ("cycle-time", "t2", "2", "must not exceed"),
        ("cycle-time", "t1", "0", "positive"),
        ("cycle-time", "t2", "1/0", "divides by zero"),
        ("cycle-time", "t2", "1e999999999", "too many digits"),
        ("cycle-time", "t1", "1e-9", "1,000 times"),
        ("cycle-time", "t2", "1,000", "type 1000 or 1"),
        ("cycle-time", "t2", "7,250", "type 7250 or 7.25"),
        ("cycle-time", "t2", "50%", "must be a number"),
        ("cycle-time", "t2", "7 5", "must be a number"),
        ("cycle-time", "t2", "1:75", "not a clock time"),
        ("cycle-time", "l", "0:02", "must be a number"),
        ("cycle-time", "l", "1.5", "whole number"),
        ("cycle-time", "l", "1000000000", "too large"),
        ("answer-map", "share", "101", "limit is 100"),
        ("answer-map", "t2", "2", "must not exceed"),
        ("few-buses", "t1", "50", "must not exceed"),
        ("few-buses", "t2", "5000", "limit is 120"),
        ("few-buses", "m2", "0", "1 or more"),
        ("regimes", "n2", "-1", "0 or more"),
        ("matrix", "a", "1 2\n3", "one length"),
        ("matrix", "a", "1 2", "square"),
        ("matrix", "a", "0 " * 9, "up to 4×4"),
        ("network", "arcs", "from,to,time,lag\na,a,1,0", "deadlock"),
    ],
)
def test_a_bad_value_marks_the_last_picture_as_out_of_date(name, control, text, cause):
    live = panel(name)
    picture = live.picture.value
    live.boxes[control].value = text
    complaints = {key: note.value for key, note in live.messages.items() if note.value}
    assert list(complaints) == [control] and cause in complaints[control]
    assert live.picture.value == picture and "<b>" not in complaints[control]
    assert "ps-refused" in live.widget._dom_classes
    live.buttons["Reset"].click()
    assert shown(live) == results(picture) and "ps-refused" not in live.widget._dom_classes


REFUSALS = re.compile(
    "must not exceed|must be positive|cannot be less than|whole number|too large for this panel"
    "|times (T1|the short loop), no more|no riders|same departure|over 200 buses|the map below"
)
extremes = st.sampled_from(
    ["0", "1", "3", "1000", "1e6", "1e-6", "1e-24", "999999.999999999999999", "1/999999937", "2999"]
)


@settings(max_examples=300)
@given(st.sampled_from(sorted(PANELS)), st.data())
def test_no_number_breaks_a_panel(name, data):
    numbers = [control.name for control in PANELS[name].controls if isinstance(control, Number)]
    texts = data.draw(st.fixed_dictionaries({}, optional=dict.fromkeys(numbers, extremes)))
    reply = PANELS[name].respond(texts, finish_search=False)
    assert bool(reply.picture) != bool(reply.errors)
    # `respond` shows any ValueError as a refusal, so one from deep inside would pass for one.
    assert all(REFUSALS.search(words) for words in reply.errors.values()), reply.errors
    assert not re.search(r"\b(nan|inf)\b", reply.picture or "")
    for least, greatest, step, position in reply.sliders.values():
        assert 0 <= least <= position <= greatest and 0 < step <= greatest - least


@pytest.mark.parametrize(
    "name",
    sorted(PANELS.keys() - {"matrix", "network", "town", "station", "few-buses", "your-plan"}),
)
@pytest.mark.parametrize(
    ("t1", "t2"), [("3", "3"), ("3", "6"), ("3", "4"), ("3", "301"), ("2001/2", "4500")]
)
def test_a_panel_answers_at_the_edges(name, t1, t2):
    live = panel(name, t1=t1, t2=t2)
    wanted = expected(name, {key: box.value for key, box in live.boxes.items()})
    assert {key: str(value) for key, value in wanted.items()}.items() <= shown(live).items()
    assert not re.search(r">[^<]*\de\d", live.picture.value)


def test_the_example_shows_a_hold_when_there_is_one_and_only_then():
    for t2, is_held in (("6", False), ("7", True), ("301", True), ("3.001", True)):
        picture = panel("example", t2=t2).picture.value
        holds = re.findall(r'<rect [^>]*width="([\d.]+)%"[^>]*class="hold"', picture)
        assert any(float(width) > 0.5 for width in holds) == is_held
        assert ("are longer" in picture) == ("1 bus in" in picture) == is_held


@pytest.mark.parametrize(
    ("typed", "value", "note"),
    [
        ("7,5", "15/2", ""),
        ("7 1/2", "15/2", ""),
        ("7½", "15/2", ""),
        ("7.250", "29/4", ""),
        ("7:30", "450", "7:30 is read as 450 min. For minutes and seconds, type 7m30s."),
        ("0:07:30", "15/2", "0:07:30 is read as 7.5 min."),
        ("7m30s", "15/2", "7m30s is read as 7.5 min."),
        ("7m30", "15/2", "7m30 is read as 7.5 min."),
        ("7 min 20 s", "22/3", "7 min 20 s is read as 7.33 min."),
        ("1h30", "90", "1h30 is read as 90 min."),
        ("1,5H", "90", "1,5H is read as 90 min."),
        ("450s", "15/2", "450s is read as 7.5 min."),
        ("12 min", "12", ""),
    ],
)
def test_a_box_takes_a_number_as_people_type_it_and_says_how(typed, value, note):
    reply = PANELS["two-buses"].respond({"t2": typed})
    assert results(reply.picture)["lambda"] == value
    assert reply.notes.get("t2", "").replace("\N{NO-BREAK SPACE}", " ") == note


@pytest.mark.parametrize("typed", ["h", "7s30m", "1,000m", "7m 30s 5", "1/2h", "7 mm"])
def test_units_that_do_not_add_up_are_refused(typed):
    assert "must be a number" in PANELS["two-buses"].respond({"t2": typed}).errors["t2"]


def test_the_front_page_refuses_in_its_own_words_and_shows_the_reading_behind_it():
    reply = PANELS["answer-map"].respond({"t1": "2:30"}, "t1")
    assert reply.errors == {
        "t1": "The short loop must not exceed the long loop, but they take 150 and 7 min"
    }
    assert "type 2m30s" in reply.notes["t1"]
    for texts in ({"t1": "0"}, {"t2": "0"}, {"t1": "1e-9"}):
        (words,) = PANELS["answer-map"].respond(texts).errors.values()
        assert "loop" in words and not re.search("T[12]", words)


@pytest.mark.parametrize(("share", "is_noted"), [("1/2", True), ("0.5", True), ("0.5%", False)])
def test_a_share_that_may_mean_half_says_how_it_was_read(share, is_noted):
    note = f"{share} is read as 0.5%. For 50% of the riders, type 50."
    assert PANELS["answer-map"].respond({"share": share}).notes == (
        {"share": note} if is_noted else {}
    )


@pytest.mark.parametrize(
    ("name", "texts", "words"),
    [
        ("regimes", {"t1": "12.1", "t2": "42.1"}, "departure for 5.8&nbsp;min."),
        ("arrivals", {}, "2.5 min for 1 bus in 3, or if it is spread evenly, 0.83 min"),
        ("matrix", {"a": "ε 1\nε ε"}, "ε means that no arcs form a circuit"),
    ],
)
def test_words_for_a_newcomer(name, texts, words):
    assert words in PANELS[name].respond(texts).picture


def test_a_half_rounds_up():
    assert [decimal(F(x)) for x in ("49/8", "55/8", "1.005", "-49/8")] == [
        *("6.13", "6.88", "1.01", "−6.13")
    ]
    for thousandths in range(105, 20_000, 10):
        assert F(decimal(F(thousandths, 1000))) == F(thousandths + 5, 1000)


def test_a_share_takes_its_sign():
    assert shown(panel("answer-map", share="12,5 %")) == shown(panel("answer-map", share="12.5"))


def test_a_slider_is_sent_whole_steps_with_its_range_so_the_front_end_has_nothing_to_correct():
    live = panel("two-buses", t2="25/3")
    slider, sent = live.sliders["t2"], []
    slider._send = lambda message, buffers=None: sent.append(message["state"])
    live.set(t2=42)
    assert [[each[key] for key in ("min", "max", "step", "value")] for each in sent] == [
        [0, 100, 1, 34]
    ]
    slider.set_state({"value": 35})
    assert live.boxes["t2"].value == "42.5"


def test_a_sliders_range_follows_what_is_typed_and_not_what_is_slid():
    live = panel("two-buses")
    live.boxes["t2"].value, live.boxes["t1"].value = "100", "45"
    slider = live.sliders["t1"]
    slider.value += slider.step
    assert 45 < F(live.boxes["t1"].value) <= 47
    before = slider.min, slider.max
    slider.value = slider.min
    live.sliders["t2"].value += live.sliders["t2"].step
    assert (slider.min, slider.max) == before
    live.buttons["Reset"].click()
    assert (slider.min, slider.max, slider.value) == (1, 5, 3)


@given(st.sampled_from(sorted(PANELS)), st.fractions(F(1, 100), 10**6, max_denominator=100))
def test_any_value_has_a_slider_with_a_stop_near_it(name, value):
    for control in PANELS[name].controls:
        number = round(value) if getattr(control, "kind", "") == "count" else value
        if isinstance(control, Number) and control.least <= number <= control.most:
            least, greatest, step, position = control.slider_at(number)
            assert control.least <= least and greatest <= control.most
            assert abs(position - number) <= step, (control, number)
            assert least <= number <= greatest or number < step + control.least


def test_a_panel_is_a_widget_and_a_still_with_nothing_random_in_it():
    first, second = (panel("regimes")._repr_mimebundle_() for _ in range(2))
    widget = "application/vnd.jupyter.widget-view+json"
    assert first.pop(widget) != second.pop(widget) and first == second


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: panel("regime"), "only station"),
        (lambda: panel("regimes", T1=3), "no setting 'T1'"),
        (lambda: panel("regimes", n1=0, n2=0, n3=0), "no riders"),
    ],
)
def test_bad_settings(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()


def test_a_float_that_is_a_fraction_is_typed_as_one():
    live = panel("regimes", t1=5 / 3, t2=5.0)
    assert (live.boxes["t1"].value, shown(live)["regime"]) == ("5/3", "r = 0")


def test_a_network_in_decimals_is_answered_in_decimals():
    picture = PANELS["network"].respond({"arcs": "from,to,time,lag\na,a,304.6982,1"}).picture
    assert 'data-exact="1523491/5000">304.6982<' in picture and "ps-frac" not in picture


@pytest.mark.parametrize(("delay", "margin"), [("8", "1"), ("30", "1"), ("30", "0"), ("19", "0.5")])
def test_on_the_narrowest_phone_every_bar_of_delay_has_its_number(delay, margin):
    html = PANELS["town"].respond({"delay": delay, "margin": margin}).picture
    chart = html.partition("Minutes late at each departure")[2].partition('<g class="ps-roomy"')[0]
    numbers = re.findall(r'class="ink">[\d.]+<', chart)
    assert len(numbers) == chart.count('class="hold"') == int(results(html)["late"])
