"""Panels in a real JupyterLab, with anywidget and without."""

import json

import pytest
from playwright.sync_api import expect

from benchmarks.lab import served
from tests.browser.site import shows

START = """from ipywidgets import HBox, Label
from mplib.views import link, panel
"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with served(tmp_path_factory.mktemp("lab")) as lab:
        yield lab


def drag(handle, right, down=0):
    handle.hover()
    box, mouse = handle.bounding_box(), handle.page.mouse
    mouse.down()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    mouse.move(x + right, y + down, steps=6)
    mouse.up()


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
