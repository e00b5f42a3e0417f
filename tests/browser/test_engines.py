"""Every panel and an edited cell, in the two engines that the other tests do not use."""

import contextlib

import pytest

from book._ext.laps import as_it_starts
from mplib.views.controls import Number
from mplib.views.panels import PANELS
from tests.browser.conftest import started
from tests.browser.engines import ENGINES, eventually
from tests.browser.site import ALL_PANELS, SAME_PICTURE, quickly

STATE = "selector => document.querySelector(selector).dataset.state"
TEXT = "selector => document.querySelector(selector).textContent"
CENTRE = """selector =>
  document.querySelector(selector).scrollIntoView({ block: "center", behavior: "instant" })"""


@pytest.fixture(scope="module", params=ENGINES)
def engine(request):
    with contextlib.ExitStack() as stack:
        yield started(request.param, lambda: ENGINES[request.param](stack))


def click(engine, selector):
    engine.evaluate(CENTRE, selector)
    engine.click(selector)


def test_every_panel(engine, address):
    engine.open(f"{address}book/{ALL_PANELS}.html")
    drag_the_point(engine)
    for name in PANELS:
        try_panel(engine, name)


def test_a_chapter(engine, address):
    engine.open(f"{address}book/two-buses.html")
    try_panel(engine, "two-buses")
    edit_a_cell_that_needs_sympy_and_one_above(engine)


def try_panel(engine, name):
    panel, form = as_it_starts(PANELS[name]), f'[data-panel="{name}"]'
    eventually(lambda: engine.evaluate(STATE, form) != "loading", "Python")
    assert engine.evaluate(STATE, form) == "live", engine.evaluate(TEXT, f"{form} .ps-status")
    opacity = "() => getComputedStyle(document.documentElement).opacity"
    assert engine.evaluate(opacity) == "1", "the page is still waiting for its fonts"

    def shows(texts):
        if picture := panel.respond(texts).picture:
            eventually(lambda: engine.evaluate(SAME_PICTURE, [name, picture]), texts, 30)

    texts = {}
    for control in quickly(panel.controls):
        idle = panel.respond(texts, finish_search=False).idle
        if isinstance(control, Number) and control.name not in idle:
            engine.press(f'{form} [data-control="{control.name}"] [type=range]', "End")
            texts[control.name] = str(control.slider[1])
            if not panel.search or control is panel.controls[-1]:  # a search takes a second
                shows(texts)
    # The last preset of `few-buses` has a long proof, which Chromium's tests wait for.
    presets = list(panel.presets.values())[: 1 if panel.search else None]
    for place, preset in enumerate(presets, 1):
        click(engine, f"{form} [data-preset]:nth-child({place})")
        shows(texts := texts | preset)
    assert texts, "nothing was moved"


def drag_the_point(engine):
    form, value = "[data-panel=answer-map]", "box => document.querySelector(box).value"
    eventually(lambda: engine.evaluate(STATE, form) == "live", "Python")
    click(engine, f"{form} .ps-drag")  # in its middle
    engine.press(f"{form} .ps-handle", "ArrowRight")
    assert engine.evaluate(value, f"{form} [name=t2]") == "9.1"
    eventually(lambda: "1 bus in 4" in engine.evaluate(TEXT, form), "the advice", 30)
    click(engine, f"{form} [data-action=reset]")


def edit_a_cell_that_needs_sympy_and_one_above(engine):
    cell = engine.evaluate("""() => `[data-cell="${[...document.querySelectorAll("[data-cell]")]
      .find(cell => cell.textContent.includes("cycle_times(apart)")).dataset.cell}"]`""")
    click(engine, f"{cell} [data-action=edit]")
    edit = """(selector, value) =>
      Object.assign(document.querySelector(selector), {value}).dispatchEvent(new Event("input"))"""
    engine.evaluate(edit, f"{cell} textarea", "mp.cycle_times(apart ** 7)[1] / 2")
    click(engine, f"{cell} [data-action=run]")
    status = f"{cell} .ps-status"
    eventually(lambda: engine.evaluate(TEXT, status).endswith("."), "the cell")
    assert engine.evaluate(TEXT, status) == "Done.", engine.evaluate(TEXT, cell).strip()
    shown = engine.evaluate(TEXT, f"{cell} [data-output] annotation")
    assert shown == r"\displaystyle \frac{7 T_{2}}{2}"

    first = "[data-cell]"
    click(engine, f"{first} [data-action=edit]")
    code = engine.evaluate("box => document.querySelector(box).value", f"{first} textarea")
    engine.evaluate(edit, f"{first} textarea", code.replace("t2=7", "t2=19"))
    click(engine, f"{first} [data-action=run]")
    eventually(lambda: engine.evaluate(TEXT, f"{first} .ps-status") == "Done.", "the chapter")
    assert "= 19" in engine.evaluate(TEXT, f"{first} .ps-figure")
    assert "57" in engine.evaluate(TEXT, "[data-changed] table")
    assert "7, 14" not in engine.evaluate(TEXT, ".tag_prose")
    eventually(lambda: engine.evaluate(TEXT, "[data-laps] b") == "Your laps", "her laps", 30)
    click(engine, "[data-action=book-laps]")
    eventually(lambda: "7, 14" in engine.evaluate(TEXT, ".tag_prose"), "the book's laps", 30)
