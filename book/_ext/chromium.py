"""Find or install a Chromium, for the browser tests, the benchmark and the PDF's stills."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

COMMANDS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
USUAL_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


class NoBrowser(Exception):
    pass


def find(playwright: Playwright, preferred: str | None = None) -> str:
    if chosen := os.environ.get("CHROMIUM"):
        if not (found := shutil.which(chosen)):
            raise NoBrowser(f"CHROMIUM is set to {chosen}, and there is no such program")
        return found
    own = playwright.chromium.executable_path
    for path in (preferred, *map(shutil.which, COMMANDS), own, *USUAL_PLACES):
        if path and Path(path).exists():
            return path
    subprocess.run([sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"])
    if not Path(own).exists():
        raise NoBrowser(
            "there is no Chromium here, and Playwright could not download one. Install Chrome or "
            "Chromium (apt-get install chromium), or set CHROMIUM to its path"
        )
    return own


@contextmanager
def browser(*flags: str, preferred: str | None = None) -> Iterator[Browser]:
    with sync_playwright() as playwright:
        program = find(playwright, preferred)
        yield playwright.chromium.launch(executable_path=program, args=[*QUIET, *flags])


if __name__ == "__main__":
    try:
        with sync_playwright() as started:
            find(started)
    except NoBrowser as problem:
        sys.exit(f"No browser: {problem}.")
