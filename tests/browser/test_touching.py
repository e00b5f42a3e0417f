"""What a reader can do to the page itself: drag a point, recall a symbol, unfold the code."""

import pytest
from playwright.sync_api import expect

from tests.browser.site import PAGES, PHONE, holds, live, shows, stored, swipe


def spot(form, across, up):
    """A place on the plot, in the page's pixels."""
    form.locator(".ps-drag").evaluate(
        "e => e.scrollIntoView({block: 'center', behavior: 'instant'})"
    )
    box = form.locator(".ps-drag").bounding_box()
    return box["x"] + across * box["width"], box["y"] + (1 - up) * box["height"]


def test_the_point_on_the_map_follows_the_mouse_and_the_arrow_keys(visit):
    form = live(page := visit("index"), "answer-map")
    page.mouse.move(*spot(form, 1 / 3, 0.5))
    page.mouse.down()
    page.mouse.move(*spot(form, 0.45, 0.2), steps=5)
    holds(form, t2="8.4", share="20")
    shows(form, "best", "S2")
    page.mouse.move(*spot(form, 0.525, 1.2), steps=5)
    page.mouse.up()
    holds(form, t2="9.3", share="100")
    shows(form, "best", "S1")
    for key in ("ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowDown"):
        page.keyboard.press(key)
    holds(form, t2="8.9", share="98")
    shows(form, "best", "S2")


def test_a_finger_drags_the_point_and_still_scrolls_the_page(visit):
    page = visit("index", viewport=PHONE, has_touch=True, is_mobile=True, python=False)
    form = page.locator("[data-panel=answer-map]")
    swipe(page, spot(form, 1 / 3, 0.5), spot(form, 0.45, 0.2))
    holds(form, t2="8.4", share="20")
    start, end, before = spot(form, 0.9, 0.1), spot(form, 0.9, 0.9), page.evaluate("scrollY")
    swipe(page, start, end)
    page.wait_for_function("before => scrollY > before", arg=before)
    holds(form, t2="8.4", share="20")


def test_a_finger_that_scrolls_from_a_slider_leaves_its_number_alone(visit):
    page = visit("two-buses", viewport=PHONE, has_touch=True, is_mobile=True, python=False)
    slider = (form := page.locator("[data-panel]")).get_by_role("slider").first
    slider.evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
    box = slider.bounding_box()
    left, right, y = box["x"] + 2, box["x"] + box["width"] - 2, box["y"] + box["height"] / 2
    page.touchscreen.tap(left, y)
    holds(form, t1="1")
    swipe(page, (left, y), (right, y))
    holds(form, t1="5")
    before, top = stored(page), page.evaluate("scrollY")
    swipe(page, (left, y), (left + 3, y - 150))
    page.wait_for_function("top => scrollY > top", arg=top)
    expect(slider).to_have_value("5")
    assert stored(page) == before


def test_figure_6s_remainder_drags_and_stays_in_its_lap(visit):
    form = live(page := visit("waiting-times"), "regimes")
    page.mouse.click(*spot(form, 0.2, 0.5))
    shows(form, "regime", "r < r_c")
    page.mouse.down()
    page.mouse.move(*spot(form, 1.1, 0.5), steps=4)
    page.mouse.up()
    shows(form, "regime", "r > r_s")
    assert 8.8 < float(form.locator("[name=t2]").input_value()) < 9


def test_a_symbol_recalls_its_meaning_and_a_rule_has_one_colour(visit):
    page = visit("waiting-times", viewport=PHONE, has_touch=True, python=False)
    tip = page.locator(".ps-tip")
    page.locator("p .katex [data-symbol=rs]").first.tap()
    expect(tip).to_contain_text("holding helps nobody")
    expect(tip).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    expect(tip).to_be_hidden()
    page.locator("td [data-symbol=S3]").first.hover()
    expect(tip).to_contain_text("hold often")
    places = (".katex [data-symbol=S2]", "td [data-symbol=S2]", "svg line.S2", ".ps-card .S2")
    colours = {page.locator(p).first.evaluate("e => getComputedStyle(e).color") for p in places}
    assert len(colours) == 1 and colours != {page.evaluate("getComputedStyle(document.body).color")}


def test_one_remembered_switch_unfolds_all_code(visit, address):
    page = visit("semiring", python=False)
    imports = page.locator(".ps-code > span", has_text="import ").first
    expect(imports).to_be_hidden()
    expect(page.locator(".ps-code > span", has_text="A = mp.Matrix").first).to_be_visible()
    page.get_by_role("switch", name="All code").check()
    page.goto(f"{address}book/two-buses.html")
    expect(imports).to_be_visible()
    expect(page.get_by_role("switch", name="All code")).to_be_checked()


@pytest.mark.parametrize("name", ["two-buses", "cycle-time", "waiting-times"])
def test_the_page_does_not_jump_between_a_whole_number_a_fraction_and_a_decimal(visit, name):
    page = visit(PAGES[name], viewport=PHONE)
    form, heights = live(page, name), set()
    for t2, has_fraction in (("7", False), ("15/2", True), ("7.4", False)):
        form.locator("[name=t2]").fill(t2)
        expect(form).not_to_have_attribute("data-stale", "")  # till then, a notice adds height
        expect(form.locator("p .ps-frac:not([data-result=flip] *)").first).to_be_visible(
            visible=has_fraction
        )
        heights.add(round(form.bounding_box()["height"]))
    assert len(heights) == 1


def test_the_film_stands_while_its_slider_moves_and_then_starts_as_one(visit):
    form = live(visit("index", reduced_motion="no-preference"), "station")
    states = """form => [...new Set(form.getAnimations({ subtree: true })
      .map(part => `${part.playState} from ${part.startTime}`))]"""
    slide = f"""form => {{
      const slider = form.querySelector("[type=range]");
      slider.value = 8.8;
      slider.dispatchEvent(new Event("input", {{ bubbles: true }}));
      return ({states})(form);
    }}"""
    assert all(state.startswith("paused") for state in form.evaluate(slide))
    expect(form).to_contain_text("The bus waits 2.8")
    expect(form.locator(".ps-moving").first).to_have_css("animation-play-state", "running")
    (state,) = form.evaluate(states)
    assert state.startswith("running")
