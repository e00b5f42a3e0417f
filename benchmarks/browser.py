"""Time the built site in Chromium, beside a matplotlib redraw and a bare start of Pyodide."""

import functools
import http.server
import io
import statistics
import threading
import time
from collections.abc import Callable, Sequence

from IPython.core.pylabtools import print_figure
from matplotlib.figure import Figure
from playwright.sync_api import Browser, Page

from book._ext import chromium, runtime
from mplib.views import figures
from tasks import ROOT, Site

LOADS, MOVES = 7, 100
LIVE = "[data-panel][data-state=live]"
WATCH = """new MutationObserver(() => {
  if (document.querySelector("[data-panel][data-state=live]")) window.liveAt ??= performance.now();
}).observe(document, { subtree: true, attributeFilter: ["data-state"] });"""
BARE = """(folder) => new Promise((resolve) => {
  const code = `await (await import("${folder}pyodide.mjs")).loadPyodide(); postMessage(0);`;
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const start = performance.now();
  new Worker(url, { type: "module" }).onmessage = () => resolve(performance.now() - start);
})"""
# A message posted from a frame callback arrives once that frame has been painted.
DRAG = """async (form, moves) => {
  form.scrollIntoView({ behavior: "instant" });
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => {
    const channel = new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(0);
  }));
  const input = form.querySelector("[data-control=t2] input, [data-control=delay] input, textarea");
  const [text, times] = [input.value, []];
  for (let i = 0; i < moves; i++) {
    await new Promise((resolve) => setTimeout(resolve, 30 + (i * 7) % 17));
    const drawn = new Promise((resolve) => new MutationObserver((_, observer) => {
      observer.disconnect();
      resolve();
    }).observe(form.querySelector(".ps-picture"), { childList: true }));
    const start = performance.now();
    if (input.type === "range") input.value = +input.min + (input.max - input.min) * (i * 0.37 % 1);
    else input.value = text.replace(/\\d+/, i);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await drawn;
    await painted();
    times.push(performance.now() - start);
  }
  return times;
}"""


def row(name: str, times: Sequence[float]) -> None:
    high = statistics.quantiles(times, n=20, method="inclusive")[-1]
    print(f"| {name} | {statistics.median(times):.0f} | {high:.0f} |", flush=True)


def load(page: Page, url: str) -> float:
    page.goto(url)
    page.wait_for_selector(LIVE)
    return float(page.evaluate("liveAt"))


def starts(browser: Browser, root: str) -> None:
    site, times = f"{root}_build/html/book/", list[tuple[float, ...]]()
    for _ in range(LOADS):
        with browser.new_context() as context:
            page = context.new_page()
            page.goto(f"{root}benchmarks/")  # a folder listing: as plain a page as there is
            bare = page.evaluate(BARE, f"{root}.cache/{runtime.pyodide().name}/")
        with browser.new_context() as context:
            context.add_init_script(WATCH)
            page = context.new_page()
            pages = ("index", "partial-synchronicity")
            times.append((bare, *(load(page, f"{site}{name}.html") for name in pages)))
    print("| to live, in ms | median | 95th percentile |\n|---|---|---|")
    names = ("a bare start of Pyodide", "the front page, with an empty cache", "a second page")
    for name, column in zip(names, zip(*times, strict=True), strict=True):
        row(name, column)


def redraws(browser: Browser, root: str) -> None:
    print("\n| input to paint, in ms | median | 95th percentile |\n|---|---|---|")
    page = browser.new_page(viewport={"width": 1400, "height": 1000})
    for path in sorted((ROOT / "_build/html/book").glob("*.html")):
        if "data-panel=" in path.read_text(encoding="utf-8"):
            page.goto(f"{root}_build/html/book/{path.name}")
            page.wait_for_selector(LIVE)
            page.evaluate("window.MathJax?.startup?.promise")
            page.wait_for_timeout(1000)
            for form in page.locator(LIVE).all():
                row(f"`{form.get_attribute('data-panel')}`", form.evaluate(DRAG, MOVES))
    page.close()
    baselines: dict[str, Callable[[Figure], object]] = {
        "Figure 6 by IPython's inline renderer, as under `interact`": print_figure,
        "Figure 6 by a bare `savefig`": lambda figure: figure.savefig(io.BytesIO(), format="png"),
    }
    for name, render in baselines.items():
        times = []
        for i in range(21):
            start = time.perf_counter()
            render(figures.figure_6(3, 1 + i % 5))
            times.append(1000 * (time.perf_counter() - start))
        row(name, times[1:])


if __name__ == "__main__":
    handler = functools.partial(Site, directory=str(ROOT))
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        with chromium.browser() as started:
            for measure in (starts, redraws):
                measure(started, f"http://127.0.0.1:{server.server_port}/")
