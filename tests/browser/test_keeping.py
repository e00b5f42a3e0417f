"""A reader's work is not lost, and the editor is a decent place to do it."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from book._ext.cells import stamp
from tests.book.running import run_all, said
from tests.browser.site import cell_with, live, press, run, stored

MINE = "routes = Routes(t1=4, t2=19)\nfigures.loops(routes)"


def test_an_edit_outlives_a_trip_a_reset_and_a_restore_and_can_be_downloaded(visit, address):
    page = visit("two-buses")
    top, below = cell_with(page, "t1=3, t2=7"), cell_with(page, "def departures")
    run(top, MINE)
    page.goto(f"{address}book/example.html")
    expect(page.locator("[data-changed]")).to_have_count(0)
    page.goto(f"{address}book/two-buses.html")
    bar = page.get_by_role("complementary", name="Your changes")
    expect(top.locator("textarea")).to_have_value(MINE)
    live(page, "two-buses")
    expect(below).to_have_attribute("data-stale", "")  # nothing has run unasked
    bar.get_by_role("button", name="Run").click()
    expect(below).to_contain_text("57")
    expect(top).not_to_contain_text("Run it")

    for where, words in ((top, "Reset"), (bar, "Restore")):
        where.get_by_role("button", name=words).click()
        expect(page.locator("[data-changed], [data-stale]")).to_have_count(0)
        expect(below).not_to_contain_text("57")
        assert page.evaluate("Object.keys(localStorage).filter(k => k.includes('/edit/'))") == []
        where.get_by_role("button", name="Undo").click()
        expect(top.locator("textarea")).to_have_value(MINE)
        expect(below).to_contain_text("57")

    with page.expect_download() as download:
        bar.get_by_role("button", name="Download notebook").click()
    assert download.value.suggested_filename == "two-buses.ipynb"
    cells = json.loads(Path(download.value.path()).read_text(encoding="utf-8"))["cells"]
    cells = [cell for cell in cells if cell["cell_type"] == "code"]
    assert ["".join(cell["source"]) for cell in cells].count(MINE) == 1
    for cell, outputs in zip(cells, run_all(cells), strict=True):
        assert not cell["outputs"] or said(cell["outputs"]) == said(outputs)


# Readers' browsers hold entries like these, so they must open in every release. Never change them.
STORED = {
    "partial-synchronicity/edit/two-buses/cell-7/STAMP": '{"version":1,"code":"6 * 7","ran":true}',
    "partial-synchronicity/edit/two-buses/cell-1/000000000000": (
        '{"version":1,"code":"<b>old</b>","ran":true}'
    ),
}


# Exactly as release 8129679 stored them. If their cells change, they must be offered instead.
RELEASED = {
    "partial-synchronicity/edit/two-buses/cell-1/82ee3c9520b0": (
        '{"version":1,"code":"routes = Routes(t1=4, t2=19)\\nfigures.loops(routes)","ran":true}'
    ),
    "partial-synchronicity/edit/try-it/rule/b07088b9c06f": (
        '{"version":1,"code":"print(\\"λ\\")","ran":false}'
    ),
}


@pytest.mark.parametrize(("key", "text"), RELEASED.items())
def test_an_edit_of_a_release_opens_whole_and_stays_as_it_was(visit, key, text):
    page = visit(key.split("/")[2], python=False)
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, text])
    page.reload()
    is_unchanged = key.split("/")[-1] in page.content()
    box = page.locator(f"{'[data-changed]' if is_unchanged else '.ps-offer'} textarea")
    expect(box).to_have_value(json.loads(text)["code"])
    assert stored(page) == {key: text}


def test_a_stored_edit_opens_in_its_cell_or_is_offered_back(visit):
    assert stamp("x = 1") == "8ff436def145"
    page = visit("two-buses", python=False)
    specs = json.loads(page.locator("#ps-cells").text_content())
    spec = next(each for each in specs if each["id"] == "cell-7")
    entries = {key.replace("STAMP", spec["stamp"]): text for key, text in STORED.items()}
    page.evaluate("entries => Object.assign(localStorage, entries) && 0", entries)
    page.reload()
    expect(page.locator(f'[data-cell="{spec["index"]}"] textarea')).to_have_value("6 * 7")
    expect(page.locator("[data-changed]")).to_have_count(1)
    expect(page.locator(".ps-offer textarea")).to_have_value("<b>old</b>")
    for words in ("Discard", "Keep it after all"):
        press(page, words)
    assert stored(page) == entries
    press(page, "Discard")
    page.reload()
    expect(page.locator(".ps-offer")).to_have_count(0)


@pytest.mark.parametrize(
    "script",
    [
        "Object.defineProperty(window, 'localStorage', {configurable: true, get() { throw 0 }})",
        """const put = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, text) {
          if (text.length > 20) throw Error("full");
          put.call(this, key, text);
        }""",
    ],
    ids=["blocked", "full"],
)
def test_with_no_storage_editing_still_works(visit, script):
    page = visit("two-buses", "", lambda context: context.add_init_script(script), panels=False)
    expect(run(cell_with(page, "t1=3, t2=7"), MINE)).to_contain_text("= 19")
    expect(page.get_by_text("will not keep your edits")).to_be_visible()


def test_a_link_neither_runs_nor_takes_the_place_of_the_readers_own_code(visit, address):
    page = visit("try-it", python=False)
    (form := page.locator("[data-example=rule]")).locator("textarea").fill("mine = 1")
    page.goto(f"{address}book/about.html")
    page.goto(f"{address}book/try-it.html#rule.code=print(6*7)")
    expect(form.locator("textarea")).to_have_value("print(6*7)")
    expect(form.locator("[data-output]")).to_contain_text("has not been run")
    press(form, "Undo")
    expect(form.locator("textarea")).to_have_value("mine = 1")
    expect(form).not_to_contain_text("42")


def test_the_editor_indents_closes_and_lets_the_keyboard_go(visit):
    page = visit("two-buses", python=False)
    cell = cell_with(page, "t1=3, t2=7")
    cell.get_by_role("button", name="Edit").press("Enter")
    box = cell.locator("textarea")
    box.fill("")
    page.keyboard.type("for k in x:\ny\nz")
    expect(box).to_have_value("for k in x:\n    y\n    z")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Control+a")
    page.keyboard.press("Tab")
    expect(box).to_have_value("    for k in x:\n        y\n    z")
    page.keyboard.press("Escape")
    expect(box).to_be_hidden()
    expect(cell.get_by_role("button", name="Edit")).to_be_focused()
    expect(cell.locator(".ps-code")).to_contain_text("for k in x:")

    form = visit("try-it", python=False).locator("[data-example=matrix]")
    form.locator("textarea").focus()
    form.page.keyboard.press("Tab")
    expect(form.get_by_role("button", name="Run")).to_be_focused()


def test_a_program_that_alters_the_library_spoils_no_other(visit):
    form = live(visit("try-it"), "matrix", "example")
    run(form, "import mplib as mp\nmp.eigenvalue = 5")
    press(form, "Reset")
    expect(run(form).locator("annotation").last).to_contain_text(r"\frac{9}{2}")


def test_a_download_keeps_no_output_of_a_cell_that_the_page_lacks(visit):
    page = visit("example", python=False)
    press(cell := cell_with(page, "first = Routes"), "Edit")
    cell.locator("textarea").fill("first = second = Routes(4, 9)")
    with page.expect_download() as download:
        press(page, "Download notebook")
    cells = json.loads(Path(download.value.path()).read_text(encoding="utf-8"))["cells"]
    outputs = {cell["id"]: cell.get("outputs") for cell in cells}
    assert outputs["bench-value"] == [] and outputs["cell-1"]
