"""The challenge, played by touch, mouse and keyboard."""

from playwright.sync_api import expect

from tests.browser.site import PHONE, holds, live, press, shows, swipe


def place(form, time, period, route=0):
    track = form.locator(".ps-track").nth(route)
    track.evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
    box = track.bounding_box()
    return box["x"] + box["width"] * time / period, box["y"] + box["height"] / 2


def test_the_second_challenge_is_won_with_a_finger(visit):
    page = visit("anything-better", viewport=PHONE, has_touch=True, is_mobile=True)
    times = (form := live(page, "your-plan")).locator("[name=r1]")
    form.get_by_label("Random", exact=True).tap()
    expect(form.locator("[name=period]")).to_have_value("54")
    shows(form, "w2", "7")
    x, y = place(form, 36, 54)
    swipe(page, (x, y), (x, y + 90))
    expect(times).to_have_value("0, 12, 24")
    page.touchscreen.tap(*place(form, 39, 54))
    expect(times).to_have_value("0, 12, 24, 39")
    swipe(page, place(form, 22, 54), place(form, 25, 54))  # from beside it
    expect(times).to_have_value("0, 12, 27, 39")
    shows(form, "outcome", "won")
    expect(form.get_by_text("You win!")).to_be_in_viewport()

    press(form, "Best found")
    holds(form, period="27", r1="0, 12")
    expect(form.get_by_label("Random", exact=True)).to_be_checked()
    for before in ("0, 12, 27, 39", "0, 12, 24, 39", "0, 12, 24", "0, 12, 24, 36"):
        press(form, "Undo")
        holds(form, period="54", r1=before)
    press(form, "Redo")
    holds(form, r1="0, 12, 24")

    (x, y), before = place(form, 24, 54), page.evaluate("scrollY")
    swipe(page, (x + 12, y), (x + 16, y - 120))
    page.wait_for_function("before => scrollY > before", arg=before)
    holds(form, r1="0, 12, 24")


def test_the_mouse_and_the_keys_and_a_search_that_gives_way(visit):
    form = live(page := visit("anything-better"), "your-plan")
    form.get_by_label("Few buses", exact=True).check()
    shows(form, "to-beat", "1241/54")
    page.mouse.move(*place(form, 10, 46, route=1))
    page.mouse.down()
    page.mouse.move(*place(form, 23, 46, route=1), steps=4)
    page.mouse.up()
    for key, times in (("ArrowLeft", "22"), ("+", "22, 34"), ("Delete", "22"), ("Delete", "22")):
        page.keyboard.press(key)
        expect(form.locator("[name=r2]")).to_have_value(times)
        expect(form.get_by_role("slider", name="of R2")).to_have_count(len(times.split()))

    # A key at the very moment that the picture of an earlier key arrives.
    form.evaluate("""form => {
      const key = (key) => document.activeElement.dispatchEvent(
        new KeyboardEvent("keydown", { key, bubbles: true }));
      new MutationObserver((_, self) => (self.disconnect(), key("ArrowRight")))
        .observe(form.querySelector("svg"), { attributes: true });
      ["ArrowRight", "ArrowRight", "+"].forEach(key);
    }""")
    holds(form, r2="24, 36")
    form.get_by_role("button", name="Add a lap").evaluate("e => (e.click(), e.click())")
    holds(form, period="86", r1="0, 23, 43, 63", r2="24, 36")

    # The picture answers first, and the score to beat follows.
    page.evaluate("""() => { window.seen = []; new MutationObserver(() => seen.push(
      document.querySelector("[data-result=outcome]").dataset.exact
    )).observe(document.querySelector("[data-panel=your-plan]"),
      { subtree: true, attributes: true }) }""")
    form.locator("[name=m2]").fill("2")
    shows(form, "to-beat", "245/18")
    assert "searching" in page.evaluate("seen")
    form.get_by_role("button", name="Best found").click()
    shows(form, "outcome", "tie")

    press(form, "Reset")
    her_plan_outlasts_a_short_period_and_a_new_challenge(page, form)


def her_plan_outlasts_a_short_period_and_a_new_challenge(page, form):
    expect(form.locator("[name=m2]")).to_be_disabled()
    mine = {"t1": "11", "n2": "70", "r1": "0, 12, 27, 39"}
    for name, text in (mine | {"period": "36"}).items():
        form.locator(f"[name={name}]").fill(text)
    expect(form.locator("[data-control=r1]")).to_contain_text("runs 39 as 3")
    form.get_by_label("Paper", exact=True).focus()
    for key in ("Tab", "Tab", "Tab", "ArrowRight"):
        page.keyboard.press(key)
    mine["r1"] = "0, 12.5, 27, 39"
    holds(form, **mine)

    form.locator("[name=r1]").fill("0, 12, oops")  # the picture's handles are now out of date
    expect(form).to_have_attribute("data-stale", "")
    expect(form.get_by_role("button", name="Add a lap")).to_be_disabled()
    form.locator(".ps-handle").first.press("ArrowRight")
    holds(form, r1="0, 12, oops")
    press(form, "Undo")

    form.locator("[name=period]").fill("54")
    for challenge in ("Random", "Few buses"):
        form.get_by_label(challenge, exact=True).check()
        holds(form, **mine, period="54", r2="")
    expect(form).to_contain_text("Tap R2’s line")
    expect(form.locator("[name=m2]")).to_be_enabled()
    page.mouse.click(*place(form, 20, 54, route=1))
    holds(form, r2="20")
    expect(form.get_by_role("slider", name="Departure 1 of R2")).to_be_focused()
