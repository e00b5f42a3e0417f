"""The reader's own timetable, and the search that the panels share, through real ipywidgets."""

import pytest

from mplib.views import panel
from mplib.views.panels import PANELS
from tests.views.reading import results


def play(live, **texts):
    for name, text in texts.items():
        live.boxes[name].value = text
    assert not any(message.value for message in live.messages.values())
    return results(live.picture.value)


def test_the_first_challenge_can_only_be_tied():
    live = panel("your-plan")
    assert play(live)["outcome"] == "behind" and "misses the 51</b> by 3" in live.picture.value
    assert play(live, period="54")["outcome"] == "tie" and "misses" not in live.picture.value
    assert play(live, r1="0, 12", period="27")["outcome"] == "tie"
    crowded = play(live, r1="0 9 18")
    assert crowded["outcome"] == "no score" and "2 buses on R1" in live.picture.value


def test_the_second_can_be_won():
    live = panel("your-plan")
    assert play(live, challenge="random")["outcome"] == "behind"
    live.buttons["Spread the hold"].click()
    assert play(live)["outcome"] == "tie"
    won = play(live, r1="0; 12", period="27")
    assert (won["outcome"], won["w1"], won["w2"]) == ("won", "49/6", "41/6")


def test_the_third_has_the_best_found_to_beat_and_only_the_buses_given():
    live = panel("your-plan")
    assert play(live, challenge="few")["to-beat"] == "1241/54"
    live.buttons["Best found"].click()
    assert [live.boxes[name].value for name in ("period", "r1", "r2")] == ["45", "0, 20", "20"]
    assert play(live)["outcome"] == "tie"
    assert play(live, r2="0, 20")["outcome"] == "no score"
    live.buttons["Hold to connect"].click()
    assert play(live)["outcome"] == "no score" and "endless buses on R2" in live.picture.value


def test_a_plan_with_times_for_r2_is_in_the_third_challenge_whatever_is_chosen():
    town = {"t1": 20, "t2": 45, "n1": 10, "n2": 60, "n3": 5}
    live = panel("your-plan", **town, period=45, r1="0,20", r2="0:20")
    assert play(live)["mean-wait"] == "1241/54" and "third challenge" in live.picture.value


def test_laps_are_added_and_dropped_until_one_is_left():
    live = panel("your-plan", period=27, r1="0, 12 1/2")
    live.buttons["Add a lap"].click()
    assert (live.boxes["period"].value, live.boxes["r1"].value) == ("39", "0, 12.5, 24.5")
    for _ in range(2):
        live.buttons["Drop a lap"].click()
    assert live.boxes["r1"].value == "0" and live.buttons["Drop a lap"].disabled


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("r1", "", "no departures"),
        ("r1", "0, <b>", "must be a number"),
        ("r2", "0, 51", "same departure"),
        ("r1", "1 " * 400, "300 departures"),
        ("period", "0", "must be positive"),
    ],
)
def test_a_bad_plan_is_refused_beside_its_box(name, text, cause):
    ((where, words),) = PANELS["your-plan"].respond({name: text}, name).errors.items()
    assert where == name and cause in words


@pytest.mark.parametrize("name", ["few-buses", "your-plan"])
def test_a_host_that_will_not_wait_gets_the_same_picture_in_the_end(name):
    own, texts = PANELS[name], {"t1": "17", "n4": "3", "challenge": "few"}
    assert own.respond(texts, finish_search=False).is_searching
    slices = 1
    while not own.work(texts, 0.001):
        slices += 1
    reply = own.respond(texts, finish_search=False)
    assert slices > 1 and not reply.is_searching and "earching" not in reply.picture
