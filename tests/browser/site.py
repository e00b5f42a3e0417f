"""Serving the built site, and finding things on it."""

import contextlib
import functools
import http.server
import re
import threading
from pathlib import Path

from playwright.sync_api import expect

SITE = Path(__file__).parents[2] / "_build" / "html"
PAGES = {
    "station": "index",
    "answer-map": "index",
    "matrix": "semiring",
    "two-buses": "two-buses",
    "cycle-time": "partial-synchronicity",
    "waiting-times": "waiting-times",
    "regimes": "waiting-times",
    "example": "example",
    "bench": "example",
    "arrivals": "random-arrivals",
    "your-plan": "anything-better",
    "few-buses": "anything-better",
    "town": "more-buses",
    "network": "your-network",
}
CHAPTERS = {page: [name for name in PAGES if PAGES[name] == page] for page in PAGES.values()}
ALL_PANELS = "all-panels"  # a page that only our server has
RUNTIME = "**/*.wasm"
PHONE = {"width": 375, "height": 740}
SAME_PICTURE = """([name, html]) => {
  const wanted = Object.assign(document.createElement("div"), { innerHTML: html });
  const shown = document.querySelector(`[data-panel="${name}"] .ps-picture`);
  return shown.innerHTML === wanted.innerHTML;
}"""
expect.set_options(timeout=60_000)


def with_all_panels():
    """The front page with every other chapter's panels too, so that one Python serves them all."""
    front, *others = ((SITE / f"book/{name}.html").read_text(encoding="utf-8") for name in CHAPTERS)
    forms = re.findall(r'<form class="ps ps-panel".*?</form>', "".join(others), re.S)
    kept = "".join(form for form in forms if re.search('data-panel=".*?"', form)[0] not in front)
    return front.replace("</article>", f"{kept}</article>", 1)


class Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass

    def do_GET(self):
        if not self.path.endswith(f"/{ALL_PANELS}.html"):
            return super().do_GET()
        self.send_response(200)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.end_headers()
        self.wfile.write(with_all_panels().encode())

    def handle(self):
        with contextlib.suppress(ConnectionError):  # a page may close in mid-download
            super().handle()


@contextlib.contextmanager
def serve():
    """The site's address. Serving its parent folder puts it under a sub-path."""
    handler = functools.partial(Quiet, directory=SITE.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{SITE.name}/"
        server.shutdown()


def quickly(controls):
    """In an order that spares a proof at each step: a second bus on R2 comes first."""
    return sorted(controls, key=lambda control: control.name not in ("challenge", "m2"))


def comes_to_match(element, selector, timeout=60_000):
    """For long waits. `expect` would describe the page at each look, which slows its Python."""
    element.and_(element.page.locator(selector)).wait_for(state="attached", timeout=timeout)


def live(page, name, kind="panel"):
    form = page.locator(f'[data-{kind}="{name}"]')
    comes_to_match(form, "[data-state=live]")
    return form


def shows(form, key, value):
    expect(form.locator(f'[data-result="{key}"]')).to_have_attribute("data-exact", value)


def press(where, words):
    where.get_by_role("button", name=words, exact=True).click()


def holds(form, **texts):
    for name, text in texts.items():
        expect(form.locator(f"[name={name}]")).to_have_value(text)


def drag(handle, right, down=0):
    handle.hover()
    box, mouse = handle.bounding_box(), handle.page.mouse
    mouse.down()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    mouse.move(x + right, y + down, steps=6)
    mouse.up()


def swipe(page, start, end):
    screen = page.context.new_cdp_session(page)
    for i in range(9):
        x, y = (a + (b - a) * i / 8 for a, b in zip(start, end, strict=True))
        touch = {"type": "touchMove" if i else "touchStart", "touchPoints": [{"x": x, "y": y}]}
        screen.send("Input.dispatchTouchEvent", touch)
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def stored(page):
    """All that the book has put in the browser's storage."""
    everything = page.evaluate("({...localStorage})")
    return {key: text for key, text in everything.items() if key.startswith("partial-sync")}


def another_tab(page, address=None):
    tab = page.context.new_page()
    tab.goto(address or page.url.partition("#")[0])
    return tab


def cell_with(page, code):
    index = page.locator("[data-cell]", has_text=code).first.get_attribute("data-cell")
    return page.locator(f'[data-cell="{index}"]')


def begin(cell, code=None):
    if not cell.locator("textarea:visible").count():
        cell.evaluate("cell => cell.closest('details')?.setAttribute('open', '')")
        cell.locator("[data-action=edit]").dispatch_event("click")
    if code is not None:
        cell.locator("textarea").fill(code)
    cell.locator("[data-action=run]").dispatch_event("click")


def run(cell, code=None):
    begin(cell, code)
    comes_to_match(cell, "[aria-busy=false]", timeout=180_000)
    return cell.locator("[data-output]")
