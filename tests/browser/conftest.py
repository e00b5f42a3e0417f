"""The built site, served under a sub-path to a real Chromium."""

import contextlib
import os
import shutil
import warnings

import pytest

from benchmarks.lab import served
from book._ext import chromium
from tests.browser.site import RUNTIME, SITE, serve

# A test's page closes too soon to repay the optimising of Python's WebAssembly, and nobody sees
# the address bar. These save a third of the time.
THRIFT = ("--js-flags=--liftoff-only", "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup")
# The same engine with no window around it, which a full Chromium builds for every test.
SHELL = shutil.which("chromium-headless-shell")


def pytest_collection_modifyitems(items):
    """The longest file goes first. At the end, it would leave the other workers idle."""
    items.sort(key=lambda item: item.path.name != "test_what_was_typed.py")


def started(name, start):
    """A browser. If it is missing, its tests are skipped aloud; under .ci/run they fail."""
    try:
        return start()
    except chromium.NoBrowser as problem:
        message = f"THE TESTS IN {name.upper()} DID NOT RUN: {problem}"
        if os.environ.get("ALL_ENGINES") or (name == "Chromium" and os.environ.get("CI")):
            pytest.fail(message)
        warnings.warn(message, stacklevel=1)
        pytest.skip(message)


@pytest.fixture(scope="package")
def browser():
    with contextlib.ExitStack() as stack:
        opening = chromium.browser(*THRIFT, preferred=SHELL)
        yield started("Chromium", lambda: stack.enter_context(opening))


@pytest.fixture(scope="module")
def address():
    if not (SITE / "_static/lasting").exists():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("the tests of the site need it built: run `jupyter-book build .` first")
    with serve() as root:
        yield root


@pytest.fixture(scope="package")
def lab(tmp_path_factory):
    with served(tmp_path_factory.mktemp("lab")) as lab:
        yield lab


@pytest.fixture
def visit(browser, address):
    """Open a page. The test fails if a script throws, a file is missing or a request leaves.

    Each Python costs two seconds. With `python=False`, the page goes on waiting for its runtime.
    With `panels=False`, only the panels wait, and the reader's code still runs.
    """
    contexts, faults = [], []

    def open_page(
        name, fragment="", prepare=None, strict=True, python=True, panels=True, **options
    ):
        options.setdefault("reduced_motion", "reduce")  # a film takes half a processor
        contexts.append(context := browser.new_context(**options))
        context.set_default_timeout(60_000)
        context.on("weberror", lambda error: faults.append(error.error))
        local = (address, "blob:", "data:", "file:")
        context.on("request", lambda r: r.url.startswith(local) or faults.append(r.url))
        page = context.new_page()
        if strict:
            context.on("response", lambda r: r.status < 400 or faults.append(r.url))
            page.on("console", lambda line: line.type != "error" or faults.append(line.text))
        if not python:
            context.route(RUNTIME, lambda route: None)
        if not panels:
            context.route("**/pictures-*", lambda route: None)  # their Python comes after these
        if prepare:
            prepare(context)
        page.goto(name if ":" in name else f"{address}book/{name}.html{fragment}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
