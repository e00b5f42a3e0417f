"""Panels in a real JupyterLab, with anywidget and without."""

import json
import re

from playwright.sync_api import expect

from tests.book.chapters import BOOK
from tests.browser.site import drag, shows

START = """from ipywidgets import HBox, Label
from mplib.views import link, panel
"""


def box(panel, name):
    return panel.locator(f".ps-box-{name} input")


def test_handles_drag_and_linked_panels_follow(browser, lab, tmp_path):
    linked = """a, b, note = panel("answer-map"), panel("regimes"), Label()
link(a, b)
b.observe(lambda change: setattr(note, "value", f"heard {change.new['t2']}"), "value")
display(HBox([a, b]), note)"""
    page = lab.run(browser, "drags", START + linked, 'panel("your-plan")', 'panel("network")')
    teeth, regimes, plan = (page.locator(".ps-panel[data-state=live]").nth(i) for i in range(3))
    area = teeth.locator(".ps-drag").bounding_box()  # from 3 to 15 across, and 0 to 100 up
    drag(teeth.locator(".ps-handle"), area["width"] / 4, -area["height"] * 0.3)
    expect(page.get_by_text("heard 10", exact=True)).to_be_visible()
    expect(box(teeth, "share")).to_have_value("80")
    for t2 in ("10.1", "10.2"):  # the keys go on working after a redraw
        page.keyboard.press("ArrowRight")
        expect(box(regimes, "t2")).to_have_value(t2)
    drag(regimes.locator(".ps-handle"), 400)
    shows(regimes, "regime", "r > r_s")
    shows(teeth, "best", "S2")

    width = plan.locator(".ps-track").bounding_box()["width"]
    drag(plan.locator(".ps-handle").last, width * 3 / 51)
    expect(box(plan, "r1")).to_have_value("0, 12, 24, 39")

    (file := tmp_path / "a.csv").write_text("1,9\n2,3")
    network = page.locator(".ps-panel").last
    for _ in range(2):
        with page.expect_file_chooser() as chooser:
            network.get_by_role("button", name="Choose a file").click()
        chooser.value.set_files(file)
        shows(network, "eigenvalue", "11/2")
        network.get_by_role("button", name="Reset").click()
        shows(network, "eigenvalue", "143/3")
    page.close()


def test_without_anywidget_sliders_work_and_no_handle_is_offered(browser, lab):
    (settings := lab.folder / "labconfig/page_config.json").parent.mkdir()
    settings.write_text(json.dumps({"disabledExtensions": {"anywidget": True}}))
    page = lab.run(browser, "plain", START + 'panel("answer-map", t2="25/3")')
    settings.unlink()
    form = page.locator(".jupyter-widgets.ps-panel")
    shows(form, "best", "S2")
    drag(form.locator(".noUi-handle").last, 600)
    shows(form, "best", "S1")
    assert box(form, "t2").input_value() == "25/3"
    box(form, "t2").fill("60/7")
    expect(form).to_contain_text("only break even")
    expect(form.get_by_text("javascript error")).to_be_attached()
    assert "error" not in page.inner_text("body").lower()
    expect(form.locator(".ps-handle")).not_to_have_css("cursor", "grab")
    expect(form.locator(".ps-hint")).to_be_hidden()
    page.close()


# The first script comes after anywidget has given up on it, as on a very busy machine.
LATE = """from mplib.views.gestures import Gestures
script = Gestures._esm
Gestures._esm = f"await new Promise((done) => setTimeout(done, 3000));{script}"
late = panel("bench")
Gestures._esm = script
late"""


def test_the_bench_fits_a_laptop_and_its_handle_starts_even_if_late(browser, lab):
    page = lab.run(browser, "late", START + LATE)
    page.set_viewport_size({"width": 1366, "height": 768})
    bench = page.locator(".ps-panel[data-state=live]")
    box(bench, "t2").fill("290")
    shows(bench, "lambda1", "293/97")
    drag(bench.locator(".ps-handle"), 400)
    shows(bench, "regime", "r > r_s")
    assert bench.bounding_box()["height"] <= 640
    page.close()


def test_the_documented_example_follows_a_drag(browser, lab):
    docs = (BOOK.parent / "docs/teaching.md").read_text(encoding="utf-8")
    page = lab.run(browser, "teaching", re.search(r"(?s)```python\n(.*?)```", docs)[1])
    bench, pace = (page.locator(".ps-panel[data-state=live]").nth(i) for i in range(2))
    expect(box(pace, "t2")).to_have_value("29/2")
    drag(bench.locator(".ps-handle"), -900)
    expect(page.get_by_text("The long lap is now 10.", exact=True)).to_be_visible()
    page.close()
