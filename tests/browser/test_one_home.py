"""What a reader types has one home, which her tabs, the address and Undo all follow."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.site import (
    PHONE,
    another_tab,
    cell_with,
    holds,
    live,
    press,
    run,
    shows,
    stored,
)

# A translator puts each text inside two elements of its own, unless it is told to leave it.
TRANSLATE = """() => {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), texts = [];
  while (walker.nextNode()) texts.push(walker.currentNode);
  for (const text of texts) {
    const left = "script, style, svg, [translate=no], .notranslate";
    if (!text.data.trim() || text.parentElement.closest(left)) continue;
    const font = document.createElement("font");
    font.appendChild(document.createElement("font")).append(`«${text.data}»`);
    text.replaceWith(font);
  }
}"""


def typed(cell, code):
    if not cell.locator("textarea:visible").count():
        press(cell, "Edit")
    cell.locator("textarea").fill(code)
    return cell.locator("textarea")


def same_in(tab, cell):
    return tab.locator(f'[data-cell="{cell.get_attribute("data-cell")}"]')


def test_two_tabs_follow_each_other_and_neither_loses_the_others_edit(visit):
    first = visit("your-network", panels=False)
    second, cell = another_tab(first), first.locator("[data-cell]").last
    other = same_in(second, cell)
    run(cell, "print('mine')")
    expect(other.locator("textarea")).to_have_value("print('mine')")
    expect(other).to_have_attribute("data-stale", "")  # nothing has run unasked
    before = stored(first)
    expect(run(other)).to_have_text("mine")
    assert stored(second) == before

    press(second, "Restore")
    expect(first.locator("[data-changed], [data-stale]")).to_have_count(0)
    first.reload()
    bar = first.get_by_role("complementary", name="Your changes")
    expect(bar).to_contain_text("Undo brings back your edits")
    press(bar, "Undo")
    expect(cell.locator("[data-output]")).to_have_text("mine")
    expect(other.locator("textarea")).to_have_value("print('mine')")


def test_undo_goes_back_many_steps_in_each_cell_and_outlasts_the_page(visit):
    page = visit("two-buses", viewport=PHONE, python=False)
    top, below = cell_with(page, "t1=3, t2=7"), cell_with(page, "def departures")
    for cell in (top, below):
        for code in ("1", "2", "3"):
            typed(cell, code)
        press(cell, "Reset")
    page.reload()
    for cell in (top, below):
        press(cell, "Edit")
        for words, code in (("Undo", "3"), ("Undo", "2"), ("Undo", "1"), ("Redo", "2")):
            press(cell, words)
            expect(cell.locator("textarea")).to_have_value(code)

    press(bar := page.get_by_role("complementary", name="Your changes"), "Restore")
    top.locator("textarea").press("Space")
    spaced = top.locator("textarea").input_value()
    press(bar, "Undo")
    expect(page.locator("[data-changed] textarea")).to_have_count(2)
    expect(top.locator("textarea")).to_have_value("2")
    press(top, "Undo")
    expect(top.locator("textarea")).to_have_value(spaced)
    press(bar, "Restore")
    press(bar, "Dismiss")
    expect(bar).to_be_hidden()


def test_what_she_undid_outlasts_the_next_key(visit):
    cell = visit("try-it", python=False).locator("[data-example=rule]")
    box = typed(cell, "a_long_program()")
    press(cell, "Undo")
    published = box.input_value()
    box.press("Space")
    for code in (published, "a_long_program()", published):
        press(cell, "Undo")
        expect(box).to_have_value(code)
    expect(cell.get_by_role("button", name="Undo")).to_be_hidden()


def test_a_friends_program_and_her_own_are_both_kept(visit):
    page = visit("try-it")
    mine = page.locator("[data-example=rule] textarea")
    mine.fill("mine = 1")
    tab = another_tab(page, f"{page.url}#rule.code=print(6*7)")
    form, before = live(tab, "rule", "example"), stored(page)
    expect(tab.locator(".ps-offer textarea")).to_have_value("mine = 1")
    expect(run(form)).to_have_text("42")
    assert stored(tab) == before

    form.locator("textarea").fill("print(6*8)")
    tab.reload()
    for each in (page, tab):
        expect(each.locator("[data-example=rule] textarea")).to_have_value("print(6*8)")
        expect(each.locator(".ps-offer textarea")).to_have_value("mine = 1")
    press(page, "Put it back")
    expect(form.locator("textarea")).to_have_value("mine = 1")
    expect(page.locator(".ps-offer textarea")).to_have_value("print(6*8)")


def test_a_panels_settings_outlast_a_heading_a_trip_and_a_link(visit, address):
    page = visit("two-buses", python=False)
    form, chapter = page.locator("[data-panel]"), page.url

    def is_at(t2):
        holds(form, t2=t2)
        expect(form.get_by_role("slider").last).to_have_value(t2)
        shows(form, "lambda", t2)

    form.locator("[name=t2]").fill("9")
    expect(page).to_have_url(re.compile("t2=9"))
    page.locator("h2 a.headerlink").first.dispatch_event("click")
    page.reload()
    is_at("9")
    assert "t2=" not in page.url  # the heading's link stays

    tab = another_tab(page)
    (tab := tab.locator("[data-panel]")).locator("[name=t2]").fill("11")
    is_at("11")
    page.go_back()  # to an address that says 9
    is_at("11")
    page.goto(f"{address}book/about.html")
    page.go_back()
    is_at("11")

    page.goto(f"{chapter}#two-buses.t2=13")
    is_at("13")
    holds(tab, t2="11")
    form.locator("[name=t2]").fill("14")
    page.reload()
    for t2 in ("14", "13", "11", "9"):
        is_at(t2)
        press(form, "Undo")
    is_at("7")
    expect(form.get_by_role("button", name="Undo")).to_be_disabled()


def test_a_link_is_not_written_over_before_its_event_comes(visit):
    page = visit("two-buses", python=False)
    holds(form := page.locator("[data-panel]"), t2="7")
    # The page's own write of the address is held back until just after the link has come.
    form.locator("[name=t2]").evaluate("""box => {
      const set = window.setTimeout, due = [];
      window.setTimeout = (act, wait) => (wait > 300 ? due.push(act) : set(act, wait));
      Object.assign(box, { value: "9" }).dispatchEvent(new Event("input", { bubbles: true }));
      window.setTimeout = set;
      location.hash = "two-buses.t2=13";
      for (const act of due) act();
    }""")
    holds(form, t2="13")


def test_a_long_network_outlasts_a_trip_and_a_preset(visit, address):
    page = visit("your-network", python=False)
    arcs = "from,to,time,lag\n" + "".join(f"stop {i},stop {i + 1},5,1\n" for i in range(300))
    page.locator("[name=arcs]").fill(arcs)
    page.goto(f"{address}book/about.html")
    page.go_back()
    holds(form := page.locator("[data-panel]"), arcs=arcs)
    press(form, "A matrix")
    press(form, "Undo")
    holds(form, arcs=arcs)


# Readers' browsers hold entries like the first, so it must open in every release.
@pytest.mark.parametrize(
    ("text", "t2"),
    [
        ('{"version":1,"texts":{"t1":"3","t2":"9"}}', "9"),
        ('{"version":2,"texts":{"t2":"9"}}', "7"),
        ('{"version":1,"texts":{"t2":[9]}}', "7"),
    ],
)
def test_stored_settings_open_or_are_left_alone(visit, text, t2):
    key = "partial-synchronicity/panel/two-buses/two-buses"
    script = f"localStorage.setItem({json.dumps(key)}, {json.dumps(text)})"
    page = visit("two-buses", prepare=lambda c: c.add_init_script(script), python=False)
    shows(form := page.locator("[data-panel]"), "lambda", t2)
    form.locator("[name=t2]").fill("12")
    press(form, "Undo")
    assert stored(page)[key] == text


def test_a_translated_page_keeps_its_buttons_its_code_and_its_formulas(visit):
    page = visit("anything-better", python=False)
    page.evaluate(TRANSLATE)
    expect(page.locator(":is(.katex, .ps-code, textarea) font")).to_have_count(0)
    form = page.locator("[data-panel=your-plan]")
    for words, period in (
        ("Add a lap", "63"),
        ("Add a lap", "75"),
        ("Undo", "63"),
        ("Reset", "51"),
    ):
        form.get_by_text(f"«{words}»").click()
        holds(form, period=period)
        if period == "63":
            expect(form).not_to_have_attribute("data-stale", "")


def test_the_front_page_has_one_home_at_either_address_until_it_is_cleared(visit, address):
    page = visit(f"{address}book/", python=False)
    (form := page.locator("[data-panel=station]")).locator("[name=t2]").fill("8")
    tab = another_tab(page, f"{address}book/index.html")
    holds(tab.locator("[data-panel=station]"), t2="8")
    tab.evaluate("localStorage.clear()")
    holds(form, t2="7")
