"""Time each live panel from an input to its paint, beside a matplotlib redraw."""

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


if __name__ == "__main__":
    site = Path(sys.argv[1]) if sys.argv[1:] else npm.ROOT / "_build/html"
    with hosted(site, Link(10_000, 0)) as host, chromium.browser() as started:
        redraws(started, host)
