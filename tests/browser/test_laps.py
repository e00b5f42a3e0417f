"""The reader says her laps once, and Sections 3 to 5 are about her town."""

import json
import re
from pathlib import Path

from playwright.sync_api import expect

from mplib.algebra.extras.notation import in_decimals
from tests.book.chapters import code_cells, tags
from tests.book.running import run_all, said
from tests.browser.site import PHONE, RUNTIME, cell_with, holds, live, press, run, shows

# A paragraph as it would be typed: a formula is its LaTeX, less the marks on its symbols.
AS_TYPED = """(cells) => cells.map((cell) => {
  const copy = cell.querySelector("[data-output]").cloneNode(true);
  for (const each of copy.querySelectorAll(".katex")) {
    each.replaceWith(each.querySelector("annotation").textContent);
  }
  return copy.textContent;
})"""


def type_laps(page, t1, t2):
    page.locator("[data-laps] [name=t1]").fill(t1)
    page.locator("[data-laps] [name=t2]").fill(t2)
    page.keyboard.press("Enter")


def reads(page, words):
    page.locator(".tag_prose", has_text=words).wait_for()
    expect(page.locator("[data-cell][data-stale]")).to_have_count(0)


def bare(text):
    return re.sub(r"\\htmlData\{symbol=\w+\}|(?m:^- )|[\s${}*]", "", text)


def test_laps_are_typed_once_and_go_with_her(visit, address):
    page, requests = visit("index", viewport=PHONE, python=False), []
    page.context.on("request", lambda request: requests.append(request.url))
    teeth = page.locator("[data-panel=answer-map]")
    teeth.locator("[name=t2]").fill("42")
    teeth.locator("[name=t1]").fill("12")
    page.context.unroute(RUNTIME)
    page.get_by_role("link", name="Read on with your laps, 12 and 42").click()
    reads(page, "stands still for 30 minutes in every 42")
    shows(panel := live(page, "two-buses"), "lambda", "42")
    panel.locator("[name=t2]").fill("50")
    shows(panel, "lambda", "50")
    panel.get_by_role("button", name="Reset").click()
    shows(panel, "lambda", "42")
    panel.locator("[name=t2]").fill("50")

    other = page.context.new_page()
    other.goto(f"{address}book/waiting-times.html")
    reads(other, "one bus in 4 should wait 6 minutes")
    type_laps(other, "7m30s", "25/3")
    expect(other.locator("[data-laps]")).to_contain_text("7m30s is read as 7.5")
    reads(other, "one bus in 2 should wait")
    shows(live(other, "waiting-times"), "w12", "15/4")
    shows(panel, "lambda", "25/3")  # in the first tab

    cells = code_cells("waiting-times", ("t1=3, t2=7", 't1=7.5, t2="25/3"'))
    cells = [cell for cell in cells if "remove-cell" not in tags(cell)]
    with in_decimals(True):  # since she wrote 7.5
        outputs = zip(cells, run_all(cells, kinds=["text/plain"]), strict=True)
    in_jupyter = [bare(said(shown)) for cell, shown in outputs if "prose" in tags(cell)]
    on_the_page = other.locator(".ps-prose").evaluate_all(AS_TYPED)
    assert list(map(bare, on_the_page)) == in_jupyter
    assert not [url for url in requests if "sympy" in url]
    with other.expect_download() as download:
        other.locator("a.btn-download-source-button").dispatch_event("click")
    notebook = json.loads(Path(download.value.path()).read_text(encoding="utf-8"))
    sources = ["".join(cell["source"]) for cell in notebook["cells"]]
    assert sum('Routes(t1=7.5, t2="25/3")' in source for source in sources) == 1

    other.get_by_role("heading", name="Counting heads").scroll_into_view_if_needed()
    expect(button := other.locator("[data-action=book-laps]")).to_be_in_viewport()
    button.click()
    reads(other, "one bus in 3 should wait 1 minute")
    reads(page, "stands still for 4 minutes in every 7")
    other.locator(".ps-laps-more").get_by_role("button", name="Undo").click()
    reads(other, "one bus in 2 should wait")


def test_bad_laps_change_nothing_and_her_code_wins(visit):
    held = []
    page = visit("two-buses", prepare=lambda context: context.route(RUNTIME, held.append))
    form, top = page.locator("[data-laps]"), cell_with(page, "figures.loops")
    type_laps(page, "soon", "9")
    expect(top).to_have_attribute("data-stale", "")
    expect(form).to_contain_text("out of date")
    page.context.unroute(RUNTIME)
    expect(form).to_contain_text("must be a number")
    reads(page, "stands still for 4 minutes in every 7")
    type_laps(page, "10", "9")
    expect(form).to_contain_text("must not exceed")
    expect(form).to_have_attribute("data-laps", "book")
    form.locator("[name=t2]").fill("19")  # and no Enter
    reads(page, "stands still for 9 minutes in every 19")

    # To change only the cell's two numbers is to type them in the boxes.
    code = top.locator(".ps-code").text_content().strip()
    run(top, code.replace("t1=10, t2=19", "t1=4, t2=19"))
    expect(form.locator("[name=t1]")).to_have_value("4")
    expect(page.locator(".ps-changes")).to_be_hidden()

    below = cell_with(page, "def departures")
    run(below, "print('mine', routes.t2)")
    type_laps(page, "4", "21")
    expect(page.locator(".tag_prose", has_text="17 minutes in every 21")).to_be_visible()
    expect(below).to_have_attribute("data-stale", "")
    expect(below).to_contain_text("mine 19")  # her code has not run unasked

    run(top, "routes = Routes(2, 5 * 5)")
    shows(panel := live(page, "two-buses"), "lambda", "25")
    type_laps(page, "6", "30")
    expect(form).to_contain_text("your own code sets the laps, to 2 and 25")
    reads(page, "23 minutes in every 25")
    top.get_by_role("button", name="Reset").click()
    reads(page, "24 minutes in every 30")
    shows(panel, "lambda", "30")


def test_laps_outlast_a_hasty_reload_and_either_undo(visit):
    page = visit("two-buses", python=False)
    panel, boxes, more = map(page.locator, ("[data-panel]", "[data-laps]", ".ps-laps-more"))
    panel.locator("[name=t2]").fill("9")
    boxes.locator("[name=t2]").fill("19")
    page.reload()
    holds(boxes, t2="19")
    holds(panel, t2="19")
    press(panel, "Undo")
    holds(panel, t2="9")
    for words, t2 in (("Undo", "7"), ("Redo", "19")):
        press(more, words)
        holds(boxes, t2=t2)


# Never change these: readers' browsers and links hold the like.
STORED = {"partial-synchronicity/laps/own": '{"version":1,"t1":"10","t2":"19"}'}
LINK = "#laps.t1=12&laps.t2=42&cycle-time.t1=3&cycle-time.t2=9&cycle-time.l=0"


def test_a_link_shows_its_laps_and_leaves_hers_stored(visit, address):
    page = visit("about")
    page.evaluate("stored => Object.assign(localStorage, stored) && 0", STORED)
    page.goto(f"{address}book/partial-synchronicity.html{LINK}")
    reads(page, "is back at 54")
    shows(live(page, "cycle-time"), "lambda1", "12")  # the panel's own settings win
    page.locator(".right-next").click()
    expect(page.locator("[data-laps=link] [name=t2]")).to_have_value("42")
    page.locator(".ps-laps-more").get_by_role("button", name="Undo").click()
    expect(page.locator("[data-laps=own] [name=t2]")).to_have_value("19")
    page.reload()
    expect(page.locator("[data-laps=own] [name=t2]")).to_have_value("19")


def test_the_laps_cell_a_copied_link_and_a_later_chapter(visit, address):
    page = visit("partial-synchronicity", permissions=["clipboard-read", "clipboard-write"])
    boxes, top = page.locator("[data-laps]"), cell_with(page, "figures.journey")
    code = top.locator(".ps-code").text_content().strip()
    run(top, code.replace("t1=3, t2=7", "t1=10, t2=34"))
    reads(page, "is back at 44")
    for words, back in (("Reset", 10), ("Undo", 44), ("Undo", 10), ("Redo", 44)):
        press(top, words)
        reads(page, f"is back at {back}.")

    press(panel := live(page, "cycle-time"), "Copy link")
    friend = visit(page.evaluate("navigator.clipboard.readText()"), python=False)
    holds(friend.locator("[data-laps]"), t1="10", t2="34")
    friend.goto(f"{address}book/random-arrivals.html")
    press(friend, "Your laps: 10 and 34")
    holds(friend.locator("[data-panel]"), t1="10", t2="34")

    run(top, "routes = Routes(t1=5, t2=12)  # my town")
    holds(panel, t2="12")
    page.reload()
    holds(boxes, t2="34")
    expect(panel).to_have_attribute("data-unsure", "")
    run(cell_with(page, "extra_buses ="), "extra_buses = ring(3, 1)")
    expect(page.locator(".ps-changes")).to_contain_text("text still describes the book’s code")
    holds(panel, t2="12")
    expect(panel).not_to_have_attribute("data-unsure", "")
