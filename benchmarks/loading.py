"""Time a first visit over slow links, beside a bare start of Pyodide over the same links."""

import argparse
import statistics
from collections import defaultdict
from pathlib import Path

from playwright.sync_api import Browser

from book._ext import chromium, npm

from .host import Host, Link, hosted

SLOW, FAIR = Link(1.6, 0.150), Link(9, 0.060)
PHONE = {"width": 375, "height": 740}
# Moves the first panel's slider as soon as it can be moved, and notes when things are painted.
WATCH = r"""
window.seen = { shift: 0 };
const note = (name) => (seen[name] ??= performance.now());
let still;
(function look() {
  const form = document.querySelector("[data-panel]");
  const slider = form?.querySelector("[type=range]:enabled");
  const picture = form?.querySelector(".ps-picture");
  if (slider && !still) {
    still = picture.innerHTML;
    slider.stepUp(3);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  }
  const isShown = document.documentElement?.style.opacity !== "0";
  if (isShown && still && picture.innerHTML !== still) setTimeout(note, 0, "answered");
  if (form?.dataset.state === "live") note("live");
  const formula = document.querySelector("article .math");
  const fonts = [...document.fonts].filter((font) => /KaTeX|MJX/.test(font.family));
  const hasFonts = fonts.every((font) => font.status !== "loading");
  if (formula?.querySelector(".katex, mjx-container") && hasFonts && isShown) note("formulas");
  requestAnimationFrame(look);
})();
new PerformanceObserver((list) => {
  seen.painted ??= list.getEntriesByName("first-contentful-paint")[0]?.startTime;
}).observe({ type: "paint" });
new PerformanceObserver((list) => {
  for (const { value } of list.getEntries()) seen.shift += value;
}).observe({ type: "layout-shift" });
"""
BARE = """() => new Promise((resolve) => {
  const loader = new URL("pyodide.mjs", location);
  const code = `await (await import("${loader}")).loadPyodide(); postMessage(0);`;
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  new Worker(url, { type: "module" }).onmessage = () => resolve(performance.now());
})"""
Figures = dict[str, float]


def visit(browser: Browser, host: Host, pages: list[str], until: str) -> list[Figures]:
    """What is seen on each page in turn, starting with an empty cache."""
    found = []
    with browser.new_context(viewport=PHONE) as context:  # type: ignore[arg-type]
        context.add_init_script(WATCH)
        page = context.new_page()
        for name in pages:
            before = host.sent
            page.goto(f"{host.address}book/{name}.html", wait_until="commit")
            page.wait_for_function(f"window.seen && {until}", polling=100, timeout=180_000)
            found.append(page.evaluate("seen") | {"sent": host.sent - before})
    return found


def bare(browser: Browser, host: Host) -> Figures:
    with browser.new_context() as context:
        before, page = host.sent, context.new_page()
        page.goto(f"{host.address}package.json")
        return {"live": page.evaluate(BARE), "sent": host.sent - before}


def main(site: Path, loads: int) -> None:
    rows = defaultdict[str, list[float]](list)
    with (
        chromium.browser() as browser,
        hosted(site, SLOW) as slow,
        hosted(site, FAIR) as fair,
        hosted(npm.unpacked(npm.PYODIDE), FAIR) as plain,
    ):
        for _ in range(loads):
            front, second = visit(browser, fair, ["index", "partial-synchronicity"], "seen.live")
            baseline = bare(browser, plain)
            (first,) = visit(browser, slow, ["index"], "seen.answered")
            (longest,) = visit(browser, slow, ["waiting-times"], "seen.answered && seen.formulas")
            for name, value in {
                "sent until the front page is live, in MB": front["sent"] / 1e6,
                "sent for a bare Pyodide, in MB": baseline["sent"] / 1e6,
                f"{FAIR}: the front page is live, in s": front["live"] / 1e3,
                f"{FAIR}: a second page is live, in s": second["live"] / 1e3,
                f"{FAIR}: a bare Pyodide has started, in s": baseline["live"] / 1e3,
                f"{SLOW}: first drag answered, front page, in s": first["answered"] / 1e3,
                f"{SLOW}: first drag answered, Section 5, in s": longest["answered"] / 1e3,
                f"{SLOW}: first paint of Section 5, in s": longest["painted"] / 1e3,
                f"{SLOW}: its formulas are readable, in s": longest["formulas"] / 1e3,
                f"{SLOW}: its layout shift, the drag included": longest["shift"],
            }.items():
                rows[name].append(value)
        (whole,) = visit(browser, slow, ["index"], "seen.live")
        rows[f"{SLOW}: the front page is live, in s (one visit)"] = [whole["live"] / 1e3]
    print("| | median | worst |\n|---|---|---|")
    for name, values in rows.items():
        print(f"| {name} | {statistics.median(values):.2f} | {max(values):.2f} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", nargs="?", type=Path, default=npm.ROOT / "_build/html")
    parser.add_argument("--loads", type=int, default=5)
    main(**vars(parser.parse_args()))
