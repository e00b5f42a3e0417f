"""The reader's own timetable, and the search that the panels share, through real ipywidgets."""

import asyncio
import re
from fractions import Fraction as F
from itertools import accumulate, product
from math import ceil

import pytest

from mplib.buses import Plan, Routes, even_waits, waits
from mplib.buses.advice import counted, mean_wait
from mplib.buses.search import best_even
from mplib.views import panel
from mplib.views.panels import PANELS
from mplib.views.panels.few_buses import leaves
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
    assert play(live, r2="")["outcome"] == "no score"
    assert "endless buses on R2" in live.picture.value and 'data-list="r2' in live.picture.value


@pytest.mark.parametrize(
    ("challenge", "praise", "room"),
    [
        ("paper", "The proved best!</b> No plan at all", "no plan at all beats ours"),
        ("random", "That is the proved best, 1.9 seconds", "0.63 seconds"),
        ("few", "The proved best!</b> No plan in whole minutes", "0.2 seconds"),
    ],
)
def test_she_is_told_when_she_reaches_the_proved_best_and_not_before(challenge, praise, room):
    start = {"challenge": challenge} | respond(challenge=challenge).offers["Start afresh"]
    reply = respond(**start)
    assert "proved best" not in reply.picture and room in reply.picture
    assert results(reply.picture)["proof"] == "proved"
    assert praise in respond(**start | reply.offers["Best found"]).picture


def test_a_tie_with_the_advice_or_with_an_unproved_plan_is_only_a_tie():
    assert "A tie." in respond(challenge="random", period="13.5", r1="0").picture
    start = respond(challenge="few").offers["Start afresh"] | {"challenge": "few", "m2": "2"}
    picture = respond(**start | respond(**start).offers["Best found"]).picture
    assert "A tie." in picture and results(picture)["proof"] == "found"


def test_the_plan_found_shows_first_and_the_proof_betters_it():
    own, seen = PANELS["few-buses"], []
    texts = {"t1": "22", "t2": "31", "n1": "51", "n2": "46", "n3": "12"}
    while own.respond(texts, finish_search=False).is_searching:
        while not own.work(texts, 0.001):
            pass
        seen.append(picture := own.respond(texts, finish_search=False).picture)
    first, last = results(seen[0]), results(picture)
    assert (first["proof"], last["proof"]) == ("proving", "proved")
    assert F(first["found-wait"]) > F(last["found-wait"]) == F(445057, 21146) > F(last["bound"])
    words = re.sub("<.*?>", "", picture)
    assert "on the short loop at minutes 0, 22, 44 and 66 in every 97, and on the long" in words


def test_a_proof_that_is_too_long_for_the_panel_says_so():
    own = PANELS["few-buses"]
    picture = own.respond(own.presets["Half change"]).picture
    assert "too long" in picture and 0 < F(845, 22) - F(results(picture)["bound"]) < F(1, 60)


def test_a_new_challenge_keeps_her_plan_and_undo_goes_back_step_by_step():
    live = panel("your-plan")
    assert live.boxes["m1"].disabled and live.sliders["m2"].disabled
    play(live, t1="11", r1="0, 12, 60")
    assert "runs 60 as 9" in live.notes["r1"].value
    play(live, challenge="few")
    assert (live.value["t1"], live.value["r1"]) == (11, [0, 12, 60])
    assert not live.boxes["m1"].disabled
    live.buttons["Start afresh"].click()
    seen = []
    while not live.buttons["Undo"].disabled:
        live.buttons["Undo"].click()
        seen.append((live.value["challenge"], live.value["t1"], len(live.value["r1"])))
    assert seen == [("few", 11, 3), ("paper", 11, 3), ("paper", 11, 4), ("paper", 12, 4)]
    live.buttons["Redo"].click()
    assert live.value["t1"] == 11
    live.boxes["r1"].value = "0, oops"
    assert live.buttons["Add a lap"].disabled
    for _ in range(3):
        live.buttons["Undo"].click()
    assert (live.value["challenge"], live.value["r1"]) == ("few", [0, 12, 60])  # it had been undone


def test_in_a_kernel_the_picture_comes_first_and_the_search_follows():
    async def type_and_rest():
        assert play(live, t1="19")["outcome"] == "searching"
        while play(live)["outcome"] == "searching":
            await asyncio.sleep(0.01)

    live = panel("your-plan", challenge="few", r2="10", r1="0", period=47)
    asyncio.run(asyncio.wait_for(type_and_rest(), 60))
    assert "to-beat" in play(live)


def respond(**texts):
    return PANELS["your-plan"].respond(texts)


def test_no_button_of_the_third_challenge_leaves_r2_without_its_times():
    offers = respond(challenge="few", r2="10, 45").offers
    assert all(offer.get("r2", "as it was") for offer in offers.values() if offer)
    assert offers["Drop a lap"] == {"period": "39", "r1": "0, 12, 24"}


def test_the_fleet_boxes_are_live_only_in_the_third_challenge():
    assert respond().idle == respond(challenge="random").idle == ("m1", "m2")
    assert respond(challenge="few").idle == respond(r2="5").idle == ()


@pytest.mark.parametrize(
    ("challenge", "arrivals"), [("paper", "per-departure"), ("random", "random")]
)
def test_best_found_is_the_best_of_the_challenge_in_play(challenge, arrivals):
    def score(holds):
        *times, period = accumulate((12 + hold for hold in holds), initial=0)
        stayer, changer, *_ = waits(Plan(Routes(12, 42), period, times), arrivals)
        return (100 * stayer + 45 * changer) / 145

    best = respond(challenge=challenge).offers["Best found"]
    assert best.keys() == {"period", "r1", "r2"} and best["r2"] == ""
    tried = (holds for k in range(1, 5) for holds in product((0, 3, 6), repeat=k))
    found = results(respond(challenge=challenge, **best).picture)["mean-wait"]
    assert F(found) == min(map(score, tried))


def test_a_time_beyond_the_period_is_explained_and_keeps_its_text():
    reply = respond(period="36", r1="0, 12, 39")
    assert reply.notes == {"r1": "The plan repeats every 36 min, so it runs 39 as 3."}
    handles = re.findall(r'data-time="(\d+)".*?valuenow="(\d+)"', reply.picture)
    assert handles == [("0", "0"), ("39", "3"), ("12", "12")]


@pytest.mark.parametrize(
    ("text", "count", "note"),
    [
        ("0, 12m 30s, 25", 3, "12m 30s is read as 12.5"),
        ("0 0:20", 2, "0:20 is read as 20"),
        ("0, 12,5", 3, "12,5 is read as two departures"),
    ],
)
def test_departures_that_may_be_misread(text, count, note):
    reply = respond(r1=text)
    assert reply.picture.count("data-time=") == count and note in reply.notes["r1"]


def test_a_long_period_still_has_every_minute():
    reply = respond(period="109")
    assert 'data-list="r1 109 1"' in reply.picture and reply.sliders["period"].position == 109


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
    slices = 0
    while (reply := own.respond(texts, finish_search=False)).is_searching:
        slices += 1
        while not own.work(texts, 0.001):
            slices += 1
    assert slices > 1 and "earching" not in reply.picture


def few_buses(*values):
    texts = dict(
        zip(("t1", "t2", "m1", "m2", "n1", "n2", "n3", "n4"), map(str, values), strict=True)
    )
    return texts, PANELS["few-buses"].respond(texts).picture


def test_each_loop_is_told_in_its_own_period_and_a_long_one_is_folded():
    r1, r2 = [k * 28 // 3 for k in range(159)], [k * 53 // 4 for k in range(112)]
    plan = Plan(Routes(28, 53), 1484, r1, r2)
    assert str(plan) == "send R1 at 0, 9 and 18 in every 28, and R2 at 0, 13, 26 and 39 in every 53"
    assert leaves(plan.r1, plan.period) == "at minutes 0, 9 and 18 in every 28"
    folded = leaves(plan.r1[:-1], plan.period)
    assert "<summary>158 times in every 1484" in folded and f"and {r1[-2]}</details>" in folded


@pytest.mark.parametrize(
    ("town", "free"),
    [((15, 45, 2, 2, 10, 60, 5, 0), "10.75"), ((17, 38, 2, 3, 45, 5, 5, 45), "6.20")],
)
def test_a_row_is_what_its_label_says(town, free):
    _, html = few_buses(*town)
    assert f"Each as often as it can</span><span>{free}<" in html
    assert round(F(results(html)["mean-wait"]), 2) <= F(free)


@pytest.mark.parametrize("town", [(7.5, 22.5, 1, 1, 10, 60, 5, 0), (17, 38, 2, 3, 45, 5, 5, 45)])
def test_the_two_panels_agree_about_one_town(town):
    texts, html = few_buses(*town)
    plan = {"challenge": "few", "period": "60", "r1": "0", "r2": "0"}
    to_beat = results(PANELS["your-plan"].respond(texts | plan).picture)["to-beat"]
    assert to_beat == results(html)["found-wait"]


def test_the_text_follows_the_handles_and_the_search():
    texts = {"challenge": "random", "period": "300", "r1": " ".join(map(str, range(0, 300, 12)))}
    html = PANELS["your-plan"].respond(texts | {"n2": "44"}, finish_search=False).picture
    assert "too many to drag" in html and "Drag a" not in html and "once the search is over" in html


@pytest.mark.parametrize("laps", [(7, 10), (5, 11), (9, 13)])
def test_the_even_search_against_every_headway_and_a_fine_grid_of_offsets(laps):
    routes, riders, own = Routes(*laps), counted((3, 5, 1, 2)), (F(laps[0], 2), F(laps[1], 3))
    either = [*own, *range(1, sum(laps) + 1)]  # a loop may also keep the other's own headway
    tried = (
        mean_wait(even_waits(routes, headways, F(k, 6)), riders)
        for headways in product(*([h for h in either if h >= least] for least in own))
        for k in range(6 * ceil(min(headways)))
    )
    assert best_even(routes, (2, 3), riders).mean_wait == min(tried)


def test_one_second_is_not_seconds():
    town = {"t1": "7.3", "t2": "18.65", "period": "25.95", "r1": "0, 7.3, 14.6"}
    picture = PANELS["your-plan"].respond(town | {"challenge": "random"}).picture
    assert ">1 second<" in picture
