"""The panels on the built site, against the same Python under CPython."""

import re

import pytest
from playwright.sync_api import expect

from book._ext.laps import as_it_starts
from mplib.views.controls import Choice, Number
from mplib.views.panels import PANELS
from tests.browser.links import STORED_LINKS
from tests.browser.site import ALL_PANELS, SAME_PICTURE, live, quickly, shows
from tests.views.reading import results


def test_stored_links_open_and_every_control_gives_the_picture_that_cpython_gives(visit):
    page = visit(ALL_PANELS, "#" + "&".join(link[1][1:] for link in STORED_LINKS))
    for *_, name, key, value in STORED_LINKS:
        shows(live(page, name), key, value)
    for name in PANELS:
        try_every_control(page, name)


def try_every_control(page, name):
    panel = as_it_starts(PANELS[name])
    form, texts = live(page, name), panel.defaults

    def agrees(finish_search=True, **changes):
        texts.update(changes)
        reply = panel.respond(texts, finish_search=finish_search)
        picture, errors = reply.picture, reply.errors
        if errors:
            expect(form.locator(".ps-error:not(:empty)")).to_have_text(list(errors.values()))
        elif reply.is_searching:
            shows(form, "mean-wait", results(picture)["mean-wait"])
        else:
            page.wait_for_function(SAME_PICTURE, arg=[name, picture])

    form.get_by_role("button", name="Reset").click()
    agrees()
    for control in quickly(panel.controls):
        row = form.locator(f'[data-control="{control.name}"]')
        if isinstance(control, Number):
            slider = row.get_by_role("slider")
            # A search takes a second, so only the last slider's and the buttons' are waited for.
            for key, end in (("Home", "min"), ("End", "max")):
                slider.press(key)
                agrees(control is panel.controls[-1], **{control.name: slider.get_attribute(end)})
        elif isinstance(control, Choice):
            last = list(control.options)[-1]
            if control.as_switch:
                row.get_by_label(control.options[last], exact=True).check()
            else:
                row.locator("select").select_option(last)
            agrees(**{control.name: last}, **control.loads.get(last, {}))
    for words, values in {"Reset": panel.defaults, **panel.presets}.items():
        form.get_by_role("button", name=words).click()
        agrees(**values)


def test_a_link_restores_the_settings_and_reset_clears_them(visit):
    page = visit("partial-synchronicity", permissions=["clipboard-read", "clipboard-write"])
    form = live(page, "cycle-time")
    form.locator("[name=t2]").fill("60/7")
    form.locator("select[name=case]").select_option("P2")
    shows(form, "lambda1", "27/7")
    expect(page).to_have_url(re.compile("t2=60/7.*case=P2"))
    form.get_by_role("button", name="Copy link").click()
    expect(form.get_by_role("status")).to_have_text("The link is copied.")

    other = visit(page.evaluate("navigator.clipboard.readText()"))
    form.locator("[name=t2]").fill("7:30")
    expect(form.get_by_role("status")).not_to_contain_text("copied")
    expect(form.locator("[data-control=t2]")).to_contain_text("is read as 450")
    form = live(other, "cycle-time")
    shows(form, "lambda1", "27/7")
    expect(form).to_be_in_viewport()
    expect(form.get_by_role("slider").nth(1)).to_have_value("8.6")
    form.get_by_role("button", name="Reset").click()
    shows(form, "lambda1", "10/3")
    expect(other).not_to_have_url(re.compile("t2="))


def test_bad_values_from_the_address_and_the_keyboard(visit):
    fragment = "#cycle-time.t1=<img src=x>&cycle-time.t2=1e999999999&cycle-time.l=1000000000"
    page = visit("partial-synchronicity", fragment + "&cycle-time.case=P9")
    form = live(page, "cycle-time")
    causes = ["not '<img src=x>'", "too many digits", "not one of the choices", "too large"]
    expect(form.get_by_role("alert")).to_contain_text(causes)
    assert form.locator("img").count() == 0
    shows(form, "lambda1", "10/3")

    form.get_by_role("button", name="Reset").click()
    form.locator("[name=l]").fill("1")
    shows(form, "lambda1", "5")
    form.locator("[name=t1]").fill("9")
    expect(form.locator("[data-control=t1] .ps-error")).to_contain_text("must not exceed")
    expect(form.locator("[name=t1]")).to_have_attribute("aria-invalid", "true")
    expect(form).to_have_attribute("data-stale", "")
    notice = "e => getComputedStyle(e, '::before').content"
    assert "Out of date" in form.locator(".ps-picture").evaluate(notice)
    form.locator("[name=t1]").fill("2,5")
    shows(form, "lambda1", "19/4")
    expect(form).not_to_have_attribute("data-stale", "")


def test_a_slider_follows_what_is_typed_and_then_stands_still(visit):
    form = live(visit("two-buses"), "two-buses")
    form.locator("[name=t2]").fill("100")
    form.locator("[name=t1]").fill("45")
    shows(form, "lambda1", "45")
    slider = form.get_by_role("slider").first
    slider.press("ArrowRight")
    expect(form.locator("[name=t1]")).to_have_value(re.compile("4[67]|48"))
    ends = slider.get_attribute("min"), slider.get_attribute("max")
    slider.press("Home")
    shows(form, "lambda1", ends[0])
    assert (slider.get_attribute("min"), slider.get_attribute("max")) == ends


def test_a_huge_matrix_in_the_address(visit):
    form = live(visit("semiring", "#matrix.a=" + ("1+" * 200 + "%0A") * 200), "matrix")
    expect(form.get_by_role("alert")).to_contain_text("too long")
    shows(form, "eigenvalue", "9/2")


def test_a_chosen_file_stays_in_the_browser(visit):
    page = visit("your-network")
    form, requests = live(page, "network"), []
    page.wait_for_load_state("networkidle")
    page.context.on("request", lambda request: requests.append(request.url))
    for encoding, time, value in (("utf-16", "2,5", "5/2"), ("cp1252", "3,5", "7/2")):
        data = f"From;To;Time;Lag\r\n<i>Gare é;<i>Gare é;{time};1".encode(encoding)
        form.locator("[type=file]").set_input_files({"name": "a", "mimeType": "", "buffer": data})
        shows(form, "eigenvalue", value)
        expect(form.locator("[data-result=circuit]")).to_have_text("<i>Gare é → <i>Gare é")
    form.locator("[type=file]").set_input_files({"name": "a", "mimeType": "", "buffer": b"PK\3\4"})
    expect(form.get_by_role("alert").first).to_contain_text("save the sheet as CSV")
    huge = {"name": "a", "mimeType": "", "buffer": b"a,b,1,1\n" * 200_000}
    form.locator("[type=file]").set_input_files(huge)
    expect(form.get_by_role("alert").first).to_contain_text("too long for the panel")
    shows(form, "eigenvalue", "7/2")
    expect(form.locator(".ps-part").first).to_have_css("opacity", "0.3")
    message, layout = (form.locator(x).first.bounding_box() for x in (".ps-error", "select"))
    assert 0 < layout["y"] - message["y"] < 100
    assert [url for url in requests if not url.endswith("icon.svg")] == []


@pytest.mark.parametrize(
    ("motion", "at_first"), [("no-preference", "running"), ("reduce", "paused")]
)
def test_the_front_page_moves_unless_asked_not_to(visit, motion, at_first):
    form = visit("index", reduced_motion=motion, python=False).locator("[data-panel=station]")
    moving = form.locator(".ps-moving").first
    expect(moving).to_have_css("animation-play-state", at_first)
    form.locator("[data-action=pause]").press("Enter")
    form.get_by_label("Leaves", exact=True).check()
    expect(form).to_contain_text("leaves without you")
    expect(moving).to_have_css("animation-play-state", ({"running", "paused"} - {at_first}).pop())
