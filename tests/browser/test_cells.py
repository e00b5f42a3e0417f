"""A reader's own code in the page: chapters' cells, "Try it", and the ledger's button."""

import json
import re

import pytest
from playwright.sync_api import expect

from mplib.claims import published
from tests.book.test_notebooks import NOTEBOOKS
from tests.browser.site import live, shows

# An output as a reader meets it: formulas by their LaTeX, table cells and text as they stand.
READ = r"""output => {
  const copy = output.cloneNode(true);
  for (const formula of copy.querySelectorAll(".katex")) {
    formula.replaceWith(formula.querySelector("annotation").textContent);
  }
  for (const cell of copy.querySelectorAll("td, th")) cell.append("|");
  for (const image of copy.querySelectorAll("img")) image.replaceWith(image.alt);
  return copy.textContent;
}"""


def bare(text):
    """Without spacing, and with a typeset tuple as Python prints it."""
    return re.sub(r"\s|\\ |\\displaystyle|\\left|\\right", "", text)


def cell_with(page, code):
    index = page.locator("[data-cell]", has_text=code).first.get_attribute("data-cell")
    return page.locator(f'[data-cell="{index}"]')


def begin(cell, code=None):
    if not cell.locator("textarea").count():
        cell.evaluate("cell => cell.closest('details')?.setAttribute('open', '')")
        cell.locator("[data-action=edit]").dispatch_event("click")
    if code is not None:
        cell.locator("textarea").fill(code)
    cell.locator("[data-action=run]").dispatch_event("click")


def run(cell, code=None):
    begin(cell, code)
    expect(cell).to_have_attribute("aria-busy", "false", timeout=180_000)
    return cell.locator("[data-output]")


def fetches(page):
    """The names of the files that are fetched from now on, without their hashes."""
    names = []
    page.context.on("request", lambda r: names.append(r.url.rpartition("/")[2].split(".")[0]))
    return names


@pytest.mark.parametrize("name", sorted(NOTEBOOKS))
def test_every_cell_gives_its_stored_output(visit, name):
    page, stored = visit(name), NOTEBOOKS[name]["cells"]
    fetched, cells = fetches(page), page.locator("[data-cell]").all()
    tags = {i: c["metadata"].get("tags", []) for i, c in enumerate(stored) if "outputs" in c}
    visible = [i for i in tags if not {"remove-cell", "remove-input"} & set(tags[i])]
    assert [int(cell.get_attribute("data-cell")) for cell in cells] == visible
    for index, cell in zip(visible, cells, strict=True):
        built = cell.locator("[data-output]").evaluate(READ)
        output = run(cell)
        assert cell.locator("textarea").input_value() == "".join(stored[index]["source"])
        shown, forms = output.evaluate(READ), [o.get("data", o) for o in stored[index]["outputs"]]
        if any("image/png" in form for form in forms):
            assert shown.split() == [
                *built.split(),
                *output.locator(".ps-note").text_content().split(),
            ]
            expect(output.locator(".ps-note")).to_contain_text("need the notebook")
            continue
        if any("text/html" in form for form in forms):  # a report, which the page shows as stored
            assert bare(shown) == bare(built), f"cell {index}"
            continue
        kinds = ("text/markdown", "text/latex", "text/plain", "text")
        wanted = "".join("".join(next(form[k] for k in kinds if k in form)) for form in forms)
        wanted = re.sub(r"^\|(:--\|)+$|^\||\$|(?<!\\)\\(?=[][*_<>#&])", "", wanted, flags=re.M)
        assert bare(shown) == bare(wanted), f"cell {index}"
    assert "more-sympy" not in fetched, "add what the chapter uses to SYMPY_AT_WORK"


def test_an_edit_reaches_the_cells_below_and_reset_undoes_it(visit):
    page = visit("semiring")
    fetched = fetches(page)
    top, below = cell_with(page, "A = mp.Matrix([[3, 7]"), cell_with(page, "(A**3)[1, 0]")
    output = run(top, "import mplib as mp\nA = mp.Matrix([[3, 9], [2, 4]])\nA")
    expect(output.locator(".katex mtd")).to_have_text(["3", "9", "2", "4"])
    output = run(below)
    expect(output.locator(".katex mtd")).to_have_text(["15", "20", "13", "15"])
    expect(output.locator(".ps-note")).to_contain_text("Now it finds 13 against 11")
    assert "AssertionError" not in output.text_content()
    top.get_by_role("button", name="Reset").click()
    expect(top.locator("img").first).to_be_attached()
    expect(run(below).locator(".ps-note")).to_have_count(0)
    assert not {"sympy", "library"} & set(fetched)


def test_stop_keeps_the_edits_and_the_panels_never_pause(visit):
    page = visit("semiring")
    top, below = cell_with(page, "A = mp.Matrix([[3, 7]"), cell_with(page, "mp.eigenvectors(A)")
    run(top, "mine = 6 * 7")
    begin(below, "while True: pass")
    form = live(page, "matrix")
    form.locator("textarea").fill("8")
    shows(form, "eigenvalue", "8")
    page.context.set_offline(True)  # starting again needs no download
    below.get_by_role("button", name="Stop").click()
    expect(below.get_by_role("status")).to_have_text("Stopped. Your code is kept.")
    expect(below.locator("textarea")).to_have_value("while True: pass")
    expect(run(below, "print(mine)")).to_have_text("42")


def test_sympy_comes_only_when_needed_with_progress_and_a_second_try(visit):
    page, held = visit("more-buses", strict=False), []
    page.context.route("**/sympy.*.bin", lambda route: held.append(route))
    run(cell_with(page, "mp.schedule(TOWN.graph)"))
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

    dice = "import random\nprint(random.random())"
    first = run(form, dice).text_content()
    begin(form, "while True: pass")
    form.get_by_role("button", name="Stop").click()
    expect(form.get_by_role("status")).to_contain_text("Stopped")
    assert float(run(form, dice).text_content()) != float(first)
    expect(linked.locator("[data-output]")).not_to_contain_text("42")


def test_the_ledger_is_checked_in_the_browser(visit):
    page = visit("does-the-paper-hold")
    fetched, ledger = fetches(page), page.locator("[data-ledger]")
    ledger.get_by_role("button", name="Run all the checks").click()
    expect(ledger.get_by_role("status")).to_contain_text(f"of {published.COUNT}")
    expect(ledger.get_by_role("progressbar")).to_be_visible()
    expect(ledger).to_have_attribute("aria-busy", "false", timeout=300_000)
    stored = json.dumps(NOTEBOOKS["does-the-paper-hold"])
    summary, verdict = ledger.locator("[data-output] p").all_text_contents()
    assert summary in stored and verdict.startswith("Every verdict is the one")
    assert not {"more-sympy", "library"} & set(fetched)
