"""The site as something to read: on a phone, with a screen reader, by search."""

import io
import json
import re
from urllib.parse import quote
from zipfile import ZipFile

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from mplib.views.model import stylesheet
from mplib.views.panels import PANELS
from mplib.views.pens import svg
from tests.browser.site import CHAPTERS, PHONE, SITE, shows
from tests.views.drawings import DRAWINGS

# These addresses are published, so each must go on working.
PAGES = """index semiring two-buses partial-synchronicity waiting-times example conclusion
does-the-paper-hold random-arrivals anything-better good-timetables more-buses your-network
try-it api about source"""
QUICK = {"resultTypes": ["violations"], "preload": False}
VIOLATIONS = "async options => (await axe.run('article.bd-article', options)).violations"
# axe takes its time over each element. It has nothing to say about the glyphs of formulas, and
# nothing new about a second token, label, paragraph or row that is built and styled like the first.
THIN_OUT = """(known) => {
  document.querySelectorAll(".bd-sidebar-primary, .bd-sidebar-secondary").forEach(e => e.remove());
  document.querySelectorAll(".katex > *").forEach(part => part.replaceChildren());
  const seen = new Set(known);
  for (const token of document.querySelectorAll(".highlight span[class], .ps-code span span")) {
    const kind = `${token.closest("pre").className} ${token.className}`;
    if (seen.has(kind)) token.remove();
    else if (token.checkVisibility()) seen.add(kind);
  }
  const look = (node) => [node.localName, node.getAttribute("class"), node.dataset.symbol].join();
  for (const block of document.querySelectorAll("article :is(p, tbody tr, text, .ps-code > *)")) {
    const own = "a, button, input, [role], [id]";
    if (block.querySelector(own) || block.matches(`${own}, summary *`)) continue;
    const around = [block, block.parentNode, block.closest("div, section") ?? block].map(look);
    const kind = [around, ...new Set([...block.querySelectorAll("*")].map(look).sort())].join();
    if (seen.has(kind)) block.remove();
    else if (block.checkVisibility()) seen.add(kind);
  }
  return [...seen];
}"""
SIDEWAYS = """() => [...document.querySelectorAll("article *")].filter(box =>
  box.scrollWidth > box.clientWidth + 1 && /auto|scroll/.test(getComputedStyle(box).overflowX)
).map(box => box.textContent.slice(0, 60))"""
# For each control, the height from its top to the foot of the first drawing that follows it.
REACH = """form => [...form.querySelectorAll("[data-control]")].map(control => {
  const top = control.getBoundingClientRect().top;
  const drawings = [...form.querySelectorAll("svg[role=img], table, dl, .ps-weight:last-child")]
    .map(drawing => drawing.getBoundingClientRect()).filter(box => box.top > top);
  const first = Math.min(...drawings.map(box => box.top));
  return drawings.find(box => box.top === first).bottom - top;
})"""


@pytest.fixture(scope="module")
def seen():
    """The kinds of block that axe has met on the pages so far."""
    return []


@pytest.mark.parametrize("name", PAGES.split())
def test_a_page_on_a_phone_in_both_themes(visit, name, seen):
    is_live = name in ("index", "try-it")  # once for each kind of form is enough
    page = visit(name, viewport=PHONE, python=is_live)
    expect(page.locator("[data-state=static]")).to_have_count(0)
    if is_live:
        expect(page.locator("[data-state=loading]")).to_have_count(0)
    for panel in CHAPTERS.get(name, ()):
        assert max(page.locator(f'[data-panel="{panel}"]').evaluate(REACH)) < 620, panel
    page.evaluate("document.querySelectorAll('.ps-solution').forEach(e => e.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert len(sideways := page.evaluate(SIDEWAYS)) <= 2, sideways
    assert "\\(" not in page.locator("body").text_content()
    assert page.evaluate("performance.getEntries().filter(e => /KaTeX_/.test(e.name))") == []
    expect(page.locator("article img")).to_have_count(0)
    assert all(
        len(x.get_attribute("aria-label")) > 40 for x in page.locator(".ps-figure [role=img]").all()
    )
    seen[:] = page.evaluate(THIN_OUT, seen)
    page.evaluate(Axe().axe_script)
    for theme, options in (("light", {}), ("dark", {"runOnly": ["color-contrast"]})):
        page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        violations = page.evaluate(VIOLATIONS, QUICK | options)
        assert [
            (
                theme,
                found["id"],
                found["nodes"][0]["html"][:200],
                found["nodes"][0]["failureSummary"],
            )
            for found in violations
            if found["impact"] in ("serious", "critical")
        ] == []


@pytest.mark.parametrize("label", ["faster-road", "cyclicity", "two-operations"])
def test_a_released_anchor_is_still_there(label, address):
    assert f'id="{label}"' in (SITE / "book/semiring.html").read_text(encoding="utf-8")


def test_a_released_link_follows_its_theorem_to_another_chapter(visit):
    expect(visit("anything-better", "#p2-is-best", python=False)).to_have_url(
        re.compile("good-timetables.html#p2-is-best")
    )


def test_search_and_download(visit, address):
    page = visit(f"{address}search.html?q=cyclicity", python=False)
    page.locator("#search-results").get_by_role(
        "link", name="The arithmetic of waiting"
    ).first.click()
    link = page.locator("a.btn-download-source-button").first.evaluate("link => link.href")
    assert any(cell.get("outputs") for cell in json.loads(page.request.get(link).text())["cells"])
    page.goto(f"{address}book/about.html")
    link = page.get_by_role("link", name="wheel").evaluate("link => link.href")
    assert "mplib/sample.csv" in ZipFile(io.BytesIO(page.request.get(link).body())).namelist()


def test_search_puts_chapters_first_and_sets_fractions_in_line(visit, address):
    page = visit(f"{address}search.html?q=eigenvalue")
    expect(page.locator("#search-results li").last).to_contain_text("The library")
    assert "api.html" not in page.locator("#search-results li a").first.get_attribute("href")
    page.goto(f"{address}search.html?q=tropical")
    expect(page.locator("#search-results")).to_contain_text("The arithmetic of waiting")
    page.goto(f"{address}search.html?q=luck")  # the word is in a computed paragraph
    expect(page.locator("#search-results")).to_contain_text("connections are a matter of luck")
    page.goto(f"{address}search.html?q=alternate")
    expect(page.locator("#search-results")).to_contain_text("every 4 1/2 minutes")


def test_search_knows_where_a_term_is_explained_and_both_spellings(visit, address):
    page = visit("about", python=False)
    # Each result's summary costs a whole chapter, and another test reads those.
    page.add_init_script("if (location.search) window.fetch = async () => new Response('')")

    def found(words):
        page.goto(f"{address}search.html?q={words}")
        expect(page.locator("#search-results")).to_contain_text("Search finished")
        return page.locator("#search-results li > a").evaluate_all("all => all.map(a => a.href)")

    assert found("synchronization") == found("synchronisation") != []
    for words, place in {
        "18/7": "example.html#which-side-of-the-threshold",
        "33/18": "example.html#the-waits",
        "(27)": "waiting-times.html#equation-27",
        "eq. 9": "two-buses.html#equation-9",
        "λ₁": "partial-synchronicity.html#waiting-only-sometimes",
        "S1": "partial-synchronicity.html#turn-the-dial",
        "W^m": "waiting-times.html#equation-32",
        "(max,+)": "semiring.html#two-operations",
        "eigenvalue": "semiring.html#the-eigenvalue",
        "r_s": "waiting-times.html#equation-26",
    }.items():
        assert found(quote(words))[0].endswith(place)
    page.locator("#search-results li > a").first.click()
    expect(page.locator("#equation-26 .ps-found:visible")).to_be_in_viewport()

    found("hold")
    page.locator("#search-results a[href$='waiting-times.html']").click()
    marks = page.locator(".highlighted")
    expect(marks.locator("visible=true").first).to_be_in_viewport()
    expect(page.locator(":is(svg, .ps) .highlighted")).to_have_count(0)
    page.get_by_role("button", name="Hide search matches").click()
    expect(marks).to_have_count(0)

    page.keyboard.press("Tab")
    (download := page.locator(".dropdown-download-buttons > button")).focus()
    expect(download).to_have_css("outline-style", "solid")


def test_the_root_keeps_the_rest_of_a_link(visit, address):
    shows(visit(f"{address}#station.t2=8", python=False), "j2-leaves", "5/2")


def test_a_printed_page_has_no_buttons_and_nothing_sticks_out(visit):
    page = visit("waiting-times", python=False)
    edge = page.locator("article.bd-article").bounding_box()
    for tag in page.locator(".katex-tag:visible").all():
        assert (
            tag.bounding_box()["x"] + tag.bounding_box()["width"] <= edge["x"] + edge["width"] + 1
        )
    page.emulate_media(media="print")
    expect(page.locator("button:visible")).to_have_count(0)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("NOTICE", "Mozilla Public License"),
        ("sympy", "SymPy Development Team"),
        ("mpmath", "Fredrik Johansson"),
        ("katex", "Khan Academy"),
        ("stix-two-text", "Open Font License"),
        ("source-sans-3", "Open Font License"),
    ],
)
def test_other_peoples_software_ships_with_its_licence(name, words, address):
    assert words in (SITE / f"_static/licences/{name}.txt").read_text(encoding="utf-8")


CLASHES = """() => [...document.querySelectorAll("form, .ps-figure")].flatMap(form => {
  const [edge, spare] = [form.getBoundingClientRect(), form.matches("form") ? 0 : 16];
  const em = text => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
  const boxes = [...form.querySelectorAll("text:not(.ps-moving *)")]
    .map(text => [text.textContent, text.getBoundingClientRect(), em(text)])
    .filter(([, box]) => box.width);
  return boxes.flatMap(([words, a, size], i) => [
    ...(a.left < edge.left - spare || a.right > edge.right + spare ? [[words, "the edge"]] : []),
    // A text's box is taller than its letters.
    ...boxes.slice(0, i).filter(([, b]) =>
      a.left < b.right && b.left < a.right &&
      Math.abs(a.top + a.bottom - b.top - b.bottom) / 2 < 0.9 * size
    ).map(([other]) => [words, other]),
  ]).map(pair => [form.previousSibling.textContent, ...pair]);
})"""


@pytest.fixture(scope="module")
def stills():
    times = [
        ("1", "15"),
        ("5", "5"),
        ("3", "8.99"),
        ("3", "6.01"),
        ("4.7", "13.3"),
        ("1/7", "991/13"),
    ]
    times += [("1000.001", "999999")]
    wide = "\n".join(" ".join(f"-{i}{j}7/3" for j in range(1, 5)) for i in range(1, 5))
    settings = [{"t1": t1, "t2": t2, "l": l} for t1, t2 in times for l in ("0", "12", "999")]
    settings += [
        {"a": wide},
        {"a": "-1234.5 " * 3 + ";" + "-22/17 " * 3 + ";1 2 3"},
        {"delay": "29/7"},
    ]
    stills = {}
    for panel in PANELS.values():
        for texts in [{}, *panel.presets.values(), *settings]:
            texts = {key: text for key, text in texts.items() if key in panel.defaults}
            if (label := f"{panel.name} {texts}") not in stills and panel.respond(texts).picture:
                stills[label] = f"<p>{label}</p>{panel.still(texts)}"
    return stills


@pytest.mark.parametrize("width", [300, 345, 615, 780])
def test_labels_never_overlap(visit, stills, width):
    page = visit("about:blank", viewport={"width": width, "height": 800})
    page.set_content(
        f'<style>{stylesheet()}</style><body style="margin:0">{"".join(stills.values())}'
    )
    assert len(stills) > 50 and page.evaluate(CLASHES) == []


@pytest.mark.parametrize("width", [320, 375, 1300])
def test_a_figures_labels_show_at_a_legible_size_and_never_overlap(visit, width, monkeypatch):
    monkeypatch.setenv(svg.ON_THE_SITE, "yes")
    page = visit("about", viewport={"width": width, "height": 800})
    html = "".join(f"<p>{name}</p>{draw().html}" for name, (draw, _) in DRAWINGS.items())
    page.locator("article.bd-article").evaluate("(e, html) => e.innerHTML = html", html)
    assert page.evaluate(CLASHES) == []
    heights = """figure => [...figure.querySelectorAll("text")]
      .map(text => [text.textContent, text.getBoundingClientRect().height]).filter(x => x[1])"""
    for figure, (_, wanted) in zip(
        page.locator(".ps-figure").all(), DRAWINGS.values(), strict=True
    ):
        shown = dict(figure.evaluate(heights))
        assert min(shown.values()) > (10 if width < 375 else 13), shown
        assert width < 375 or set(wanted) <= set(shown)


def test_on_a_phone_the_source_keeps_its_indentation(visit):
    page = visit("source", viewport=PHONE)
    edges = """line => {
      const range = new Range();
      range.selectNodeContents(line);
      const boxes = [...range.getClientRects()].filter(box => box.width);
      return [boxes[0].left, ...boxes.filter(box => box.top > boxes[0].top + 9).map(x => x.left)];
    }"""
    line = page.locator(".ps-code > span", has_text="while circuits")
    margin, *wrapped = line.evaluate(edges)
    assert wrapped and min(wrapped) > line.get_by_text("while").bounding_box()["x"] > margin
