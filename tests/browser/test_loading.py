"""Before Python is here, and when it never comes."""

import hashlib
import re
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

from book._ext.laps import as_it_starts
from mplib.views.controls import Number
from mplib.views.panels import PANELS
from tests.browser.links import STORED_LINKS
from tests.browser.site import CHAPTERS, PHONE, RUNTIME, SAME_PICTURE, SITE, live, shows
from tests.views.reading import results

# Moves a slider through all its stops, and takes the picture at each.
SWEEP = """slider => {
  const form = slider.form, picture = form.querySelector(".ps-picture"), seen = {};
  slider.value = slider.min;
  for (;;) {
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    seen[slider.value] = form.hasAttribute("data-stale") ? null : picture.innerHTML;
    if (slider.value === slider.max) return seen;
    slider.stepUp();
  }
}"""
AS_PARSED = """pictures => pictures.map(innerHTML =>
  Object.assign(document.createElement("div"), { innerHTML }).innerHTML)"""


def held_back(visit, name, fragment="", **options):
    """A page whose runtime has been asked for, and the call that lets it through."""
    held = []
    page = visit(name, fragment, lambda c: c.route(RUNTIME, lambda r: held.append(r)), **options)
    while not held:
        page.wait_for_timeout(20)
    return page, held[0].continue_


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_stop_of_each_slider_shows_the_panels_own_answer_without_python(visit, chapter):
    fragment = "&".join(link[1:] for page, link, *_ in STORED_LINKS if page == chapter)
    page, _ = held_back(visit, chapter, f"#{fragment}")
    for key, text in parse_qsl(fragment, keep_blank_values=True):  # they fill their own chapter
        name, control = key.split(".")
        form = page.locator(f'[data-panel="{name}"]')
        assert form.evaluate("(form, name) => form.elements[name].value", control) == text
    for name in CHAPTERS[chapter]:
        sweep(page, name)


def sweep(page, name):
    panel, form = as_it_starts(PANELS[name]), page.locator(f'[data-panel="{name}"]')
    reset = form.locator("[data-action=reset]")
    reset.click()
    expect(form).not_to_have_attribute("data-stale", "")  # the pictures have been unpacked
    for control in panel.controls:
        if isinstance(control, Number):
            reset.dispatch_event("click")
            seen = form.locator(f'[data-control="{control.name}"] [type=range]').evaluate(SWEEP)
            # Where there is a search, only what does not wait for it is sure to be stored.
            if panel.search:
                for text, picture in seen.items():
                    reply = panel.respond({control.name: text}, finish_search=False)
                    wanted = results(reply.picture or "").get("mean-wait")
                    assert results(picture or "").get("mean-wait") == wanted, (control.name, text)
                continue
            wanted = [panel.respond({control.name: text}).picture for text in seen]
            assert list(seen.values()) == page.evaluate(AS_PARSED, wanted), control.name
    for words, texts in panel.presets.items():
        reset.dispatch_event("click")
        form.get_by_role("button", name=words).dispatch_event("click")
        picture, errors, *_ = panel.respond(texts)
        expect(form.locator(".ps-error:not(:empty)")).to_have_text(list(errors.values()))
        assert errors or page.evaluate(SAME_PICTURE, [name, picture])
    expect(form).to_have_attribute("data-state", "loading")


def test_anything_else_waits_in_plain_sight_and_the_newest_value_wins(visit):
    page, release = held_back(
        visit, "partial-synchronicity", viewport={"width": 375, "height": 500}
    )
    form = page.locator("[data-panel=cycle-time]")
    form.locator("[name=l]").fill("0")
    shows(form, "lambda1", "10")
    form.locator("[name=t1]").fill("4")
    expect(form).to_have_attribute("data-stale", "")
    expect(form.get_by_role("progressbar")).to_be_in_viewport()
    assert 0 < form.get_by_role("progressbar").evaluate("bar => bar.value") < 0.5
    release()
    shows(live(page, "cycle-time"), "lambda1", "11")
    expect(form).not_to_have_attribute("data-stale", "")

    drag = """slider => {
      for (const value of [5, 9, 12, 7, 1]) {
        slider.value = value;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
      }
    }"""
    form.locator("[data-control=l] [type=range]").evaluate(drag)
    shows(form, "lambda1", "11/2")
    expect(form.locator("[data-control=l] [type=range]")).to_have_value("1")


def test_the_runtime_comes_last_and_all_that_lasts_is_named_by_its_contents(visit):
    page = visit("waiting-times")
    live(page, "regimes")
    entries = page.evaluate("performance.getEntriesByType('resource').map(e => e.toJSON())")
    files = {e["name"].rpartition("/")[2]: e for e in entries if "/_static/" in e["name"]}
    files.pop("icon.svg", None)
    runtime = [name for name in files if re.match("pyodide|core|mplib|worker", name)]
    others = files.keys() - runtime
    assert sum(name.startswith("pictures") for name in others) >= 2
    assert not any(name.lower().startswith("katex") for name in others)
    last = max(files[name]["responseEnd"] for name in others)
    assert all(files[name]["startTime"] >= last for name in runtime)
    lasting = list((SITE / "_static/lasting").iterdir())
    assert files.keys() <= {path.name for path in lasting}
    for path in lasting:
        assert hashlib.sha256(path.read_bytes()).hexdigest().startswith(path.suffixes[-2][1:])


def test_with_save_data_the_runtime_waits_for_a_touch(visit):
    asked = []

    def save_data(context):
        context.add_init_script(
            "Object.defineProperty(navigator.connection, 'saveData', {value: true})"
        )
        context.on("request", lambda request: asked.append(request.url))

    page = visit("two-buses", prepare=save_data)
    page.wait_for_load_state("networkidle")
    form = page.locator("[data-panel]")
    expect(form.get_by_role("status")).to_contain_text("Touch a control")
    assert any("pictures" in url for url in asked) and not any("pyodide" in url for url in asked)
    form.locator("[name=t2]").fill("22/3")
    shows(live(page, "two-buses"), "lambda", "22/3")


def is_a_still(page, why, t2="7"):
    form = page.locator("[data-panel]")
    expect(form.get_by_role("status")).to_contain_text(why)
    expect(form).to_have_attribute("data-state", "static")
    expect(form.locator("[name=t2]")).to_be_disabled()
    expect(form.locator("[name=t2]")).to_have_value(t2)
    shows(form, "lambda", t2)


@pytest.mark.parametrize(
    ("pattern", "fault"),
    [
        ("**/worker.*", "a page instead"),
        (RUNTIME, "a page instead"),
        ("**/core.*", "blocked"),
        ("**/mplib.*", "blocked"),
    ],
)
def test_a_runtime_that_does_not_come(visit, pattern, fault):
    def answer(route):
        return route.abort() if fault == "blocked" else route.fulfill(body="<h1>Sign in</h1>")

    page = visit("two-buses", "#two-buses.t2=9", lambda c: c.route(pattern, answer), strict=False)
    is_a_still(page, "did not arrive", "9")
    if pattern == RUNTIME:
        page.context.unroute(pattern)
        page.get_by_role("button", name="Try again").click()
        (form := live(page, "two-buses")).locator("[name=t1]").fill("22/7")
        shows(form, "lambda1", "22/7")
        shows(form, "lambda", "9")


@pytest.mark.parametrize(
    ("gone", "words"),
    [("**/core.*", "has been updated"), ("**/book.*.js", "may have been updated")],
)
def test_a_saved_page_whose_files_are_gone(visit, gone, words):
    page = visit("two-buses", "", lambda c: c.route(gone, lambda r: r.fulfill(status=404)), False)
    expect(page.get_by_text(words)).to_contain_text("Reload the page")


def test_a_host_may_minify_the_scripts(visit):
    def minify(route):
        route.fulfill(body=route.fetch().text().replace(";\n", ";"), content_type="text/javascript")

    live(visit("two-buses", "", lambda c: c.route("**/worker.*", minify)), "two-buses")


def test_python_starts_afresh_after_a_crash(visit):
    script = """const post = Worker.prototype.postMessage;
    window.crashes = ["install", "call"];
    Worker.prototype.postMessage = function (message) {
      if (message.method !== crashes[0]) return post.call(this, message);
      this.onmessage({ data: { id: message.id, error: `${crashes.shift()} is out of bounds` } });
    }"""
    page = visit("two-buses", "#two-buses.t2=22/3", lambda c: c.add_init_script(script))
    shows(live(page, "two-buses"), "lambda", "22/3")
    assert page.evaluate("crashes") == []


def test_an_old_browser(visit):
    page = visit("two-buses", "", lambda c: c.add_init_script("delete window.DecompressionStream"))
    expect(page.get_by_text("Safari 16.4")).to_be_in_viewport()
    is_a_still(page, "too old")


def test_without_javascript(visit):
    is_a_still(page := visit("two-buses", java_script_enabled=False), "need JavaScript")
    expect(page.locator("div.math .katex-html").first).to_be_visible()
    expect(page.locator("[data-action=edit]").first).to_be_hidden()


def test_from_a_file(visit):
    is_a_still(visit((SITE / "book" / "two-buses.html").as_uri(), strict=False), "from a file")


@pytest.mark.parametrize("name", ["index", "does-the-paper-hold"])
def test_nothing_jumps_as_the_fonts_arrive(visit, name):
    watch = """window.shift = 0;
    new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => (shift += value)))
      .observe({ type: "layout-shift" });"""
    page = visit(name, "", lambda c: c.add_init_script(watch), viewport=PHONE, python=False)
    page.evaluate("document.fonts.ready")
    expect(page.locator("html")).to_have_css("opacity", "1")
    page.screenshot()  # waits for a frame
    assert page.evaluate("shift") < 0.01
