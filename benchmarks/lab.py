"""Time a drag in a real JupyterLab, from the pointer's last move to the settled picture."""

import contextlib
import json
import os
import secrets
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import nbformat
from playwright.sync_api import Browser, Locator, Page

from book._ext import chromium

PANELS = ("answer-map", "regimes", "bench", "your-plan")
DRAGS = 20
WATCH = """(panel) => {
  const times = (window.times = {});
  panel.addEventListener("pointermove", () => (times.moved = performance.now()));
  new MutationObserver(() => requestAnimationFrame(() => {
    const channel = new MessageChannel(); // its message arrives once the frame has been painted
    channel.port1.onmessage = () => (times.painted = performance.now());
    channel.port2.postMessage(0);
  })).observe(panel.querySelector(".ps-picture .widget-html-content"), { childList: true });
}"""


class Lab:
    def __init__(self, folder: Path, address: str, token: str) -> None:
        self.folder, self.address, self.token = folder, address, token

    def open(self, browser: Browser, name: str, script: str = "") -> Page:
        """A notebook of the folder, as it is stored. The `script` runs before JupyterLab's own."""
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        page.set_default_timeout(90_000)
        page.add_init_script(script)
        page.goto(f"{self.address}lab/workspaces/{name}/tree/{name}.ipynb?token={self.token}")
        return page

    def run(self, browser: Browser, name: str, *codes: str, script: str = "") -> Page:
        """Open a notebook, a new one if there are `codes`, and run all its cells."""
        if codes:
            kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
            cells = [nbformat.v4.new_code_cell(code) for code in codes]
            notebook = nbformat.v4.new_notebook(cells=cells, metadata=kernel)
            nbformat.write(notebook, self.folder / f"{name}.ipynb")
        page = self.open(browser, name, script)
        kernel_of = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        page.wait_for_function(f"{kernel_of}?.status === 'idle'")
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        return page


@contextlib.contextmanager
def served(folder: Path, python: str = sys.executable) -> Iterator[Lab]:
    """JupyterLab on this folder, which also holds all its settings."""
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    token = secrets.token_hex()
    server = subprocess.Popen(
        [
            *(python, "-m", "jupyterlab", "--no-browser", "--allow-root", "--log-level=ERROR"),
            *("--ip=127.0.0.1", "--port=0", "--expose-app-in-browser", "--LabApp.news_url=None"),
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            "--LabApp.extension_manager=readonly",
            "--ServerApp.tornado_settings={'page_config_data': {'buildCheck': False}}",
            "--ServerApp.jpserver_extensions=jupyter_lsp=False",
        ],
        cwd=folder,
        env=os.environ | dict.fromkeys(folders, str(folder)) | {"JUPYTER_TOKEN": token},
    )
    try:
        while not list(folder.glob("jpserver-*-open.html")):
            assert server.poll() is None, "JupyterLab did not start"
            time.sleep(0.1)
        yield Lab(
            folder, json.loads(next(folder.glob("jpserver-*.json")).read_text())["url"], token
        )
    finally:
        server.terminate()
        server.wait()


def drag(panel: Locator, moves: int, way: int) -> float:
    """Milliseconds from the last of these moves, 60 to a second, to the last picture."""
    page = panel.page
    panel.locator(".ps-handle").last.hover()
    box = panel.locator(".ps-handle").last.bounding_box()
    assert box
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.down()
    for i in range(1, moves + 1):
        page.mouse.move(x + way * (60 if i == moves else 18 * (i % 3)), y)  # each to another stop
        time.sleep(1 / 60)
    page.mouse.up()
    page.wait_for_function("performance.now() - Math.max(times.painted, times.moved) > 700")
    return float(page.evaluate("times.painted - times.moved"))


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        served(Path(folder)) as lab,
        chromium.browser() as browser,
    ):
        print("| panel | after one move | worst | after 120 moves | worst |\n" + "|---" * 5 + "|")
        for name in PANELS:
            page = lab.run(browser, name, f"from mplib.views import panel\npanel({name!r})")
            panel = page.locator(".ps-panel[data-state=live]")
            panel.evaluate(WATCH)
            cells = []
            for moves, drags in ((1, DRAGS), (120, DRAGS // 2)):
                times = [drag(panel, moves, (-1) ** (i + 1)) for i in range(drags)]
                cells += [f"{statistics.median(times):.0f}", f"{max(times):.0f}"]
            print(f"| `{name}` | {' | '.join(cells)} |", flush=True)
            page.close()


if __name__ == "__main__":
    main()
