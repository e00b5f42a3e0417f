"""Time each live panel from an input to its paint, and chapters from Run to their last output."""

import io
import statistics
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from IPython.core.pylabtools import print_figure
from matplotlib.figure import Figure
from playwright.sync_api import Browser

from book._ext import chromium, npm
from mplib.views import figures

from .host import Host, Link, hosted

MOVES = 100
LIVE = "[data-panel][data-state=live]"
# A message posted from a frame callback arrives once that frame has been painted.
DRAG = """async (form, moves) => {
  form.scrollIntoView({ behavior: "instant" });
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => {
    const channel = new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(0);
  }));
  const input = form.querySelector("[data-control=t2] input, [data-control=delay] input, textarea");
  const anyChange = { childList: true, attributes: true, characterData: true, subtree: true };
  const [text, times] = [input.value, []];
  for (let i = 0; i < moves; i++) {
    await new Promise((resolve) => setTimeout(resolve, 30 + (i * 7) % 17));
    const drawn = new Promise((resolve) => new MutationObserver((_, observer) => {
      observer.disconnect();
      resolve();
    }).observe(form.querySelector(".ps-picture"), anyChange));
    const start = performance.now();
    if (input.type === "range") input.value = +input.min + (input.max - input.min) * (i * 0.37 % 1);
    else input.value = text.replace(/\\d+/, 100 + i);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await drawn;
    await painted();
    times.push(performance.now() - start);
  }
  return times;
}"""


# For each chapter, the numbers that are replaced, and what with. Each run has new ones.
EDITS = {
    "semiring": ("[3, 7]", "[3, {}]"),
    "two-buses": ("t2=7", "t2={}"),
    "partial-synchronicity": ("t2=7", "t2={}"),
}
RUN = """async (cell, code) => {
  Object.assign(cell.querySelector("textarea"), { value: code }).dispatchEvent(new Event("input"));
  await new Promise((resolve) => setTimeout(resolve, 300));
  const start = performance.now();
  cell.querySelector("[data-action=run]").click();
  do await new Promise(requestAnimationFrame);
  while (document.querySelector("[data-cell][data-stale]"));
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now() - start;
}"""


def row(name: str, times: Sequence[float]) -> None:
    high = statistics.quantiles(times, n=20, method="inclusive")[-1]
    print(f"| {name} | {statistics.median(times):.0f} | {high:.0f} |", flush=True)


def redraws(browser: Browser, host: Host) -> None:
    print("| input to paint, in ms | median | 95th percentile |\n|---|---|---|")
    page = browser.new_page(viewport={"width": 1400, "height": 1000})
    for path in sorted((host.folder / "book").glob("*.html")):
        if "data-panel=" in path.read_text(encoding="utf-8"):
            page.goto(f"{host.address}book/{path.name}")
            page.wait_for_selector(LIVE)
            page.wait_for_timeout(3000)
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


def runs(browser: Browser, host: Host) -> None:
    print("\n| Run to the last output, in ms | first | median | worst |\n|---|---|---|---|")
    for name, (old, new) in EDITS.items():
        with browser.new_context() as context:
            (page := context.new_page()).goto(f"{host.address}book/{name}.html")
            page.wait_for_selector(LIVE)
            (cell := page.locator("[data-cell]").first).locator("[data-action=edit]").click()
            page.wait_for_timeout(5000)  # the cells' Python starts while the reader types
            code = cell.locator("textarea").input_value()
            times = [cell.evaluate(RUN, code.replace(old, new.format(k))) for k in range(8, 28)]
        shown = (times[0], statistics.median(times), max(times))
        print(f"| `{name}` | {' | '.join(f'{x:.0f}' for x in shown)} |", flush=True)


if __name__ == "__main__":
    site = Path(sys.argv[1]) if sys.argv[1:] else npm.ROOT / "_build/html"
    with hosted(site, Link(10_000, 0)) as host, chromium.browser() as started:
        redraws(started, host)
        runs(started, host)
