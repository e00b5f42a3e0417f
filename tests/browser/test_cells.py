"""A reader's own code in the page: chapters' cells, "Try it", and the ledger's button."""

import json
import re

import pytest
from playwright.sync_api import expect

from mplib.claims import published
from mplib.views.pens import svg
from tests.book.chapters import EDITS, NOTEBOOKS, code_cells, is_hidden, tags
from tests.book.running import run_all
from tests.browser.site import begin, cell_with, comes_to_match, live, press, run, shows

# An output as a reader meets it: formulas by their LaTeX, figures by their descriptions.
READ = r"""output => {
  const copy = output.cloneNode(true);
  for (const twin of copy.querySelectorAll(".ps-narrow-form")) twin.remove();
  for (const formula of copy.querySelectorAll(".katex")) {
    formula.replaceWith(formula.querySelector("annotation").textContent);
  }
  for (const cell of copy.querySelectorAll("td, th")) cell.append("|");
  for (const figure of copy.querySelectorAll(".ps-figure")) {
    figure.replaceWith(figure.querySelector("[role=img]").getAttribute("aria-label"));
  }
  return copy.textContent;
}"""
TOUCH_ALL = """() => document.querySelectorAll("[data-action=edit]").forEach(edit => {
  const cell = edit.closest("[data-cell]");
  edit.click();
  const box = cell.querySelector("textarea");
  Object.assign(box, { value: "pass\\n" + box.value }).dispatchEvent(new Event("input"));
})"""


def on_the_page(name, edit=None):
    return [cell for cell in code_cells(name, edit) if "notebook-only" not in tags(cell)]


def bare(text):
    return re.sub(r"\s|\\ |\\displaystyle|\\left|\\right", "", text)


def as_read(outputs):
    """A notebook's outputs, as READ would find them."""
    text = ""
    for form in (each.get("data", each) for each in outputs):
        if "<table" in (html := "".join(form.get("text/html", ""))):
            text += re.sub("<[^>]*>", "", re.sub("</t[dh]>", "|", html))
        else:
            kinds = ("text/markdown", "text/latex", "text/plain", "text")
            text += "".join(next(form[kind] for kind in kinds if kind in form))
    return bare(re.sub(r"^\|(:--\|)+$|^\||\$|(?<!\\)\\(?=[][*_<>#&])", "", text, flags=re.M))


def fetches(page):
    """The names of the files that are fetched from now on, without their hashes."""
    names = []
    page.context.on("request", lambda r: names.append(r.url.rpartition("/")[2].split(".")[0]))
    return names


@pytest.mark.parametrize("name", EDITS)
def test_every_cell_runs_and_then_follows_an_edit_as_the_notebook_does(visit, name, monkeypatch):
    has_laps = "routes=routes" in json.dumps(NOTEBOOKS[name])  # the panels' Python reads those
    page = visit(name, panels=has_laps)
    stored = [cell for cell in on_the_page(name) if not is_hidden(cell)]
    fetched, cells = fetches(page), page.locator("[data-cell]:has(.ps-listing)").all()
    page.evaluate(TOUCH_ALL)
    page.locator("[data-action=update]").click()
    expect(page.locator("[data-stale]")).to_have_count(0, timeout=180_000)
    for cell, source in zip(cells, stored, strict=True):
        # The page puts the published output back only if the new one says the same.
        output = cell.locator("[data-output]")
        assert not output.locator(":scope > :not(.cell_output)").count(), output.evaluate(READ)
        assert bare(output.evaluate(READ)) == as_read(source["outputs"]), source["id"]
    page.get_by_role("button", name="Restore").click()
    expect(page.locator("[data-changed], [data-stale]")).to_have_count(0)

    edited = on_the_page(name, EDITS[name][0])
    edited = [cell for cell in edited if not is_hidden(cell) or cell["id"] == "imports"]
    monkeypatch.setenv(svg.ON_THE_SITE, "yes")  # only to spare the time that a PNG takes
    pairs = zip(edited, run_all(edited), strict=True)
    for cell, (source, _) in zip(
        cells, wanted := [x for x in pairs if not is_hidden(x[0])], strict=True
    ):
        if "numbers" in tags(source):
            run(cell, "".join(source["source"]))
    expect(page.locator("[data-stale]")).to_have_count(0)
    for cell, before, (source, outputs) in zip(cells, stored, wanted, strict=True):
        assert bare(cell.locator("[data-output]").evaluate(READ)) == as_read(outputs), source["id"]
        differs = as_read(outputs) != as_read(before["outputs"]) or "numbers" in tags(source)
        assert (cell.get_attribute("data-changed") is not None) == differs, source["id"]
    assert "more-sympy" not in fetched, "add what the chapter uses to SYMPY_AT_WORK"


def test_outputs_are_marked_until_they_follow_and_a_failure_stays_in_its_place(visit):
    page = visit("semiring", panels=False)
    fetched, bar = fetches(page), page.get_by_role("complementary", name="Your changes")
    top, cube, apart = (cell_with(page, code) for code in ("[[3, 7]", "A**3", "first_order"))
    expect(bar).to_be_hidden()
    top.get_by_role("button", name="Edit").click()
    top.locator("textarea").fill("A = mp.Matrix([[1, 1], [None, 2]])\nfigures.precedence(A)")
    expect(cube).to_have_attribute("data-stale", "")
    expect(apart).not_to_have_attribute("data-stale", "")
    expect(bar).to_be_in_viewport()
    expect(bar).to_contain_text("still describes the book’s numbers")
    bar.get_by_role("button", name="Run").click()
    expect(bar).to_contain_text("one cell could not run")
    expect(cell_with(page, "mp.cyclicity(A)").locator(".ps-failure")).to_contain_text("reducible")
    expect(cube.locator(".katex mtd")).to_have_text(["3", "5", "ε", "6"])
    expect(page.locator("[data-stale]")).to_have_count(0)

    run(top, "A = mp.Matrix([[1, 1], [2]])")
    expect(cube.locator("[data-output]")).to_have_text(
        "Not run: this needs A, from a cell above that failed."
    )
    assert not {"sympy", "library"} & set(fetched)


def test_stop_keeps_the_edits_and_the_panels_never_pause(visit):
    page = visit("semiring")
    top, below = cell_with(page, "A = mp.Matrix([[3, 7]"), cell_with(page, "mp.eigenvectors(A)")
    run(top, "A = mp.Matrix([[3, 7], [2, 4]])\nmine = 6 * 7")
    begin(below, "while True: pass")
    expect(below).to_have_attribute("data-running", "")
    form = live(page, "matrix")
    form.locator("textarea").fill("8")
    shows(form, "eigenvalue", "8")
    page.context.set_offline(True)  # starting again needs no download
    below.get_by_role("button", name="Stop").click()
    expect(below.get_by_role("status")).to_have_text("Stopped. Your code is kept.")
    expect(below.locator("textarea")).to_have_value("while True: pass")
    expect(below).to_have_attribute("data-stale", "")
    expect(run(top, "A = mp.Matrix([[1]])\nmine = 42\nprint(7)")).to_have_text("7")  # no loop
    expect(run(below, "print(mine)")).to_have_text("42")
    drawn = run(top, "import random\nA = mp.Matrix([[1]])\nprint(mine := random.random())")
    assert float(drawn.text_content()) == float(run(below).text_content())


def test_sympy_comes_only_when_needed_with_progress_and_a_second_try(visit):
    page, held = visit("more-buses", strict=False, panels=False), []
    page.context.route("**/sympy.*.bin", lambda route: held.append(route))
    run(cell_with(page, "mp.schedule(town.graph)"))
    assert not held
    cell = cell_with(page, "sympy.symbols")
    begin(cell)
    expect(cell.get_by_role("status")).to_contain_text(re.compile(r"Loading sympy, \d\.\d MB"))
    expect(cell.get_by_role("progressbar")).to_be_visible()
    while not held:
        page.wait_for_timeout(20)
    held[0].abort()
    expect(cell.get_by_role("status")).to_contain_text("did not arrive")
    page.context.unroute("**/sympy.*.bin")
    expect(run(cell).locator("annotation")).to_contain_text(r"\max")


def test_try_it(visit):
    page = visit("try-it", "#rule.code=print(6*7)")
    fetched = fetches(page)
    linked, form = (live(page, name, "example") for name in ("rule", "matrix"))
    expect(linked.locator("textarea")).to_have_value("print(6*7)")
    expect(linked.locator("[data-output]")).to_contain_text("has not been run")
    sample = "import mplib as mp\nprint(mp.analyse(mp.files.SAMPLE).eigenvalue)"
    expect(run(form, sample)).to_have_text("143/3")
    assert not {"katex", "library"} & set(fetched)

    output = run(form, "import mplib as mp, pprint\nmp.eigenvalue(mp.Matrix([[3, 8.0], [3, 4]]))")
    expect(output.locator("mfrac mn")).to_have_text(["11", "2"])
    assert "library" in fetched and "sympy" not in fetched
    expect(run(form, "print('<b>')\nimport numpy")).to_contain_text(
        "<b>\nLine 2: import numpy\nnumpy does not run in the browser"
    )
    expect(run(form, "b'\\xe8'.decode('cp1250')")).to_have_text("č")
    code = "from sympy.physics import units\nprint(units.convert_to(units.hour, units.minute))"
    expect(run(form, code)).to_have_text("60*minute")
    code = r"from mplib.views import equation; equation(r'\href{https://example.org}{x}')"
    expect(run(form, code).locator("a")).to_have_count(0)

    code = "from mplib import buses\nfrom mplib.views import figures\n"
    code += "x = figures.loops(buses.Routes(1, 2))\n"
    expect(run(form, code + "x").locator("circle")).to_have_count(2)
    forged = "x.html = '<img src=x><p onclick=x style=color:red>hi</p>'\nx"
    assert run(form, code + forged).inner_html() == '<div class=""><p>hi</p></div>'
    expect(run(form, "import matplotlib")).to_contain_text("matplotlib does not run in the browser")

    dice = "import random\nprint(random.random())"
    first = run(form, dice).text_content()
    begin(form, "while True: pass")
    form.get_by_role("button", name="Stop").click()
    expect(form.get_by_role("status")).to_contain_text("Stopped")
    assert float(run(form, dice).text_content()) != float(first)
    expect(linked.locator("[data-output]")).not_to_contain_text("42")

    expect(run(form, "1 / 0\nwhile True: pass")).to_contain_text("ZeroDivisionError")
    begin(form, "print('so far')\nwhile True: pass")
    expect(form.locator("[data-output]")).to_have_text("so far")
    begin(linked)
    expect(linked.get_by_role("status")).to_contain_text("Waiting for another box")
    press(linked, "Stop")
    expect(linked.get_by_role("status")).to_contain_text("Stopped")
    expect(form).to_have_attribute("aria-busy", "true")
    press(form, "Stop")
    expect(form.locator("[data-output]")).to_have_text("so far\nStopped here.")


def test_the_ledger_is_checked_in_the_browser(visit):
    page = visit("does-the-paper-hold")
    fetched, ledger = fetches(page), page.locator("[data-ledger]")
    ledger.get_by_role("button", name="Run all the checks").click()
    expect(ledger.get_by_role("status")).to_contain_text(f"of {published.COUNT}")
    expect(ledger.get_by_role("progressbar")).to_be_visible()
    comes_to_match(ledger, "[aria-busy=false]", timeout=300_000)
    stored = json.dumps(NOTEBOOKS["does-the-paper-hold"])
    summary, verdict = ledger.locator("[data-output] p").all_text_contents()
    assert summary in stored and verdict.startswith("Every verdict is the one")
    assert not {"more-sympy", "library"} & set(fetched)


def test_an_import_that_was_cut_short_by_a_download_starts_afresh(visit):
    """Here mplib.claims is half loaded when it turns out to need sympy."""
    name = "does-the-paper-hold"
    (edited,) = (cell for cell in code_cells(name, EDITS[name][0]) if "numbers" in tags(cell))
    cell = cell_with(visit(name), EDITS[name][0][0])
    output = run(cell, "".join(edited["source"]))
    assert output.locator(".ps-failure").all_text_contents() == []
    expect(output.locator("table")).to_be_visible()
    expect(cell).to_have_attribute("data-changed", "")
