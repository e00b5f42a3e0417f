"""Time new laps to the last sentence, figure and panel, and to the next chapter's."""

import statistics
import sys
from pathlib import Path

from playwright.sync_api import Browser

from book._ext import chromium, npm

from .host import Host, Link, hosted
from .loading import FAIR, PHONE
from .redraws import LIVE

CHAPTERS = ("two-buses", "partial-synchronicity", "waiting-times")
# Gives the time at which the chapter's cell has this T2, nothing is out of date, and it is painted.
SETTLED = """async (t2) => {
  const isBehind = () => document.querySelector("[data-stale], .ps-behind")
    || !document.querySelector(".tag_laps")?.textContent.includes(`t2=${t2})`);
  while (isBehind()) await new Promise(requestAnimationFrame);
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now();
}"""
ENTER = f"""async (t2) => {{
  await new Promise((resolve) => setTimeout(resolve, 300));
  const box = Object.assign(document.querySelector("[data-laps] [name=t2]"), {{ value: t2 }});
  const start = performance.now();
  box.dispatchEvent(new Event("input", {{ bubbles: true }}));
  box.dispatchEvent(new KeyboardEvent("keydown", {{ key: "Enter", bubbles: true }}));
  return (await ({SETTLED})(t2)) - start;
}}"""


def typed(browser: Browser, host: Host) -> None:
    print("| new laps, in ms | first | median | worst |\n|---|---|---|---|")
    for name in CHAPTERS:
        with browser.new_context(viewport=PHONE) as context:  # type: ignore[arg-type]
            (page := context.new_page()).goto(f"{host.address}book/{name}.html")
            page.wait_for_selector(LIVE)
            page.focus("[data-laps] [name=t2]")
            page.wait_for_timeout(3000)
            times = [page.evaluate(ENTER, t2) for t2 in range(8, 28)]
        shown = (times[0], statistics.median(times), max(times))
        print(f"| `{name}` | {' | '.join(f'{x:.0f}' for x in shown)} |", flush=True)


def carried(browser: Browser, host: Host) -> None:
    times: dict[str, list[float]] = {name: [] for name in CHAPTERS[1:]}
    for _ in range(5):
        with browser.new_context(viewport=PHONE) as context:  # type: ignore[arg-type]
            page = context.new_page()
            page.goto(f"{host.address}book/{CHAPTERS[0]}.html#laps.t1=12&laps.t2=42")
            page.evaluate(SETTLED, 42)
            for name in times:
                page.wait_for_timeout(2000)
                page.goto(f"{host.address}book/{name}.html", wait_until="domcontentloaded")
                times[name].append(page.evaluate(SETTLED, 42) / 1000)
    print(f"\n| the next chapter has her laps, {FAIR}, in s | median | worst |\n|---|---|---|")
    for name, each in times.items():
        print(f"| `{name}` | {statistics.median(each):.2f} | {max(each):.2f} |")


if __name__ == "__main__":
    site = Path(sys.argv[1]) if sys.argv[1:] else npm.ROOT / "_build/html"
    with chromium.browser() as started:
        with hosted(site, Link(10_000, 0)) as host:
            typed(started, host)
        with hosted(site, FAIR) as host:
            carried(started, host)
