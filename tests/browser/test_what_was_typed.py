"""A panel holds what it was given, whatever the value, the way that it came, or the host."""

import time

import pytest
from playwright.sync_api import expect

from mplib.views.controls import Number
from mplib.views.panels import PANELS
from tests.browser.hosts import InJupyter, OnTheSite
from tests.browser.site import drag, shows
from tests.views.reading import results

# A control of each panel, and its values: inside the slider's range, on its edge, far above it,
# below it, and a fraction. Where a panel takes nothing beyond its range, it has others instead.
LONG_LAP = "t2", ("14.5", "15", "420", "3.5", "60/7")
CASES = {
    "station": ("t2", ("7.5", "9", "8.85", "6", "60/7")),
    "answer-map": LONG_LAP,
    "matrix": ("a", ("1 9\n2 3", "5", "1 900\n2 3", "1 -9\n2 3", "1/3 9\n2 3")),
    "two-buses": ("t1", ("2.5", "5", "6.5", "0.05", "7/3")),
    "cycle-time": LONG_LAP,
    "waiting-times": LONG_LAP,
    "regimes": ("t2", ("14.5", "5", "42", "3.5", "60/7")),
    "example": LONG_LAP,
    "bench": LONG_LAP,
    "arrivals": LONG_LAP,
    "your-plan": ("period", ("60", "96", "480", "48", "101/2")),
    "few-buses": ("m2", ("3", "8", "40", "2", "10/2")),
    "town": ("margin", ("2.5", "5", "42", "0", "7/3")),
    "network": ("arcs", ("1,9\n2,3", "5", "1,900\n2,3", "1,0\n2,3", "1/3,9\n2,3")),
}
CONTROLS = {name: control for name, (control, _) in CASES.items()}
SEARCHED = ("your-plan", "few-buses")  # most of their results depend on how far a search has got


@pytest.fixture(params=["JupyterLab", "JupyterLab, 200 ms away", "the site"])
def host(request, browser):
    if request.param == "the site":
        yield OnTheSite(request.getfixturevalue("visit"))
        return
    delay = 200 if "200" in request.param else 0
    host = InJupyter(request.getfixturevalue("lab"), browser, f"typed{delay}", delay)
    yield host
    host.page.close()


def expected(name, texts):
    panel, control = PANELS[name], CONTROLS[name]
    reply = panel.respond(texts, finish_search=False)
    assert reply.picture, (name, reply.errors)
    share = None
    if control in reply.sliders:
        least, greatest, _, position = reply.sliders[control]
        share = round((position - least) / (greatest - least), 6)
    return comparable(
        name, {"text": texts[control], "share": share, "results": results(reply.picture)}
    )


def comparable(name, seen):
    kept = seen["results"]
    if name in SEARCHED:
        kept = {key: kept[key] for key in kept if key == "mean-wait"}
    return seen | {"share": seen["share"] and round(seen["share"], 6), "results": kept}


def settles(host, settings):
    """Box, slider, picture and value come to agree with these texts, and then stay so."""
    settings = {name: host.start(name) | texts for name, texts in settings.items()}
    wanted = {name: expected(name, texts) for name, texts in settings.items()}
    controls = {name: CONTROLS[name] for name in settings}

    def seen():
        return {name: comparable(name, each) for name, each in host.look(controls).items()}

    deadline = time.monotonic() + 60
    while seen() != wanted and time.monotonic() < deadline:
        time.sleep(0.1)
    host.rest()
    assert seen() == wanted
    if isinstance(host, InJupyter):
        read = {name: PANELS[name].read(texts)[0] for name, texts in settings.items()}
        assert host.values(controls) == {name: str(read[name][controls[name]]) for name in read}


def pasted(host, settings):
    for name, texts in settings.items():
        host.box(name, CONTROLS[name]).fill(texts[CONTROLS[name]])


def keyed(host, settings):
    for name, texts in settings.items():
        host.box(name, CONTROLS[name]).select_text()
        host.page.keyboard.type(texts[CONTROLS[name]], delay=host.delay / 8)


def test_the_table_has_every_panel_and_leaves_the_sliders_range():
    assert CASES.keys() == PANELS.keys()
    for name, (key, texts) in CASES.items():
        control = next(each for each in PANELS[name].controls if each.name == key)
        if isinstance(control, Number) and name != "station":
            assert control.slider_at(control.read(texts[2]))[:3] != control.slider


def test_a_panel_holds_what_it_is_given(host):
    ways = [pasted, keyed] + (
        [InJupyter.give, InJupyter.link] if isinstance(host, InJupyter) else []
    )
    for way in ways:
        # Keys take every value. The others take those that move a slider's range, and a fraction.
        for column in range(5) if way is keyed else (2, 3, 4):
            settings = {name: {key: texts[column]} for name, (key, texts) in CASES.items()}
            way(host, settings)
            settles(host, settings)
        if way is keyed:
            for words, column in (("Undo", 3), ("Undo", 2), ("Redo", 3)):
                for name in CASES:
                    host.press(name, words)
                settles(host, {name: {key: texts[column]} for name, (key, texts) in CASES.items()})
            presets = {name: next(iter(PANELS[name].presets), "Reset") for name in CASES}
            for name, words in presets.items():
                host.press(name, "Reset")
                host.press(name, words)
            settles(host, {name: PANELS[name].presets.get(presets[name], {}) for name in CASES})
            for name in CASES:
                host.press(name, "Reset")
    steps_are_the_same_in_both_hosts(host)
    if isinstance(host, InJupyter):
        a_lost_message_is_sent_again(host)


def steps_are_the_same_in_both_hosts(host):
    name = "waiting-times"
    box = host.box(name, "t2")

    def after(words, text):
        host.press(name, words)
        settles(host, {name: {"t2": text}})

    # Typing is one step however slow, and one that was undone is still within reach.
    pasted(host, {name: {"t2": "10"}})
    keyed(host, {name: {"t2": "4"}})
    time.sleep(1.2)
    host.page.keyboard.type("2")
    after("Undo", "10")
    keyed(host, {name: {"t2": "100"}})
    after("Undo", "10")
    after("Undo", "42")

    # A slider keeps its range while it gives the values, and its whole drag is one step.
    slider = host.panel(name).locator("[type=range], .noUi-handle").last
    least = PANELS[name].respond({"t2": "42"}).sliders["t2"].least
    drag(slider, -900)
    expect(box).to_have_value(f"{least:g}")
    host.rest()
    assert host.look({name: "t2"})[name]["share"] == 0
    after("Undo", "42")
    after("Reset", host.start(name)["t2"])


def a_lost_message_is_sent_again(host):
    form = host.panel("regimes")
    host.page.evaluate("window.lose = 1")
    drag(form.locator(".ps-handle"), 400)
    shows(form, "regime", "r > r_s")
    assert host.page.evaluate("window.lose") == 0
    drag(form.locator(".ps-handle"), -900)
    expect(host.box("regimes", "t2")).to_have_value("6")
