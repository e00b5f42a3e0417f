"""Firefox and WebKit behind one interface: open, evaluate, click and press keys."""

import contextlib
import json
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from selenium import webdriver
from selenium.common import WebDriverException

from book._ext.chromium import NoBrowser

KEYS = {"Home": "\ue011", "End": "\ue010", "ArrowRight": "\ue014"}  # as WebDriver codes them


def eventually(look, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := look()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


@contextlib.contextmanager
def running(*command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


class Firefox:
    """Spoken to in Marionette. Mozilla's own client would hold back psutil and IPython."""

    def __init__(self, stack):
        if not (program := shutil.which("firefox-esr") or shutil.which("firefox")):
            raise NoBrowser("there is no Firefox (apt-get install firefox-esr)")
        profile = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        (profile / "user.js").write_text('user_pref("marionette.port", 0);')
        options = ("--headless", "--marionette", "--no-remote", "--profile", profile)
        stack.enter_context(running(program, *options, stdout=subprocess.DEVNULL))
        note = profile / "MarionetteActivePort"
        port = eventually(lambda: note.exists() and note.read_text(), "Firefox to start")
        link = stack.enter_context(socket.create_connection(("127.0.0.1", int(port)), 180))
        self.stream = stack.enter_context(link.makefile("rwb"))
        self._receive()
        self._ask("NewSession")

    def _receive(self):
        size = b""
        while (digit := self.stream.read(1)).isdigit():
            size += digit
        return json.loads(self.stream.read(int(size)))

    def _ask(self, command, **parameters):
        message = json.dumps([0, 0, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, result = self._receive()
        assert not error, error["message"]
        return result.get("value")

    def _find(self, selector):
        (reference,) = self._ask("FindElement", using="css selector", value=selector).values()
        return reference

    def open(self, url):
        self._ask("Navigate", url=url)

    def evaluate(self, function, *arguments):
        return self._ask(
            "ExecuteScript", script=f"return ({function})(...arguments)", args=arguments
        )

    def click(self, selector):
        self._ask("ElementClick", id=self._find(selector))

    def press(self, selector, key):
        self.evaluate("selector => document.querySelector(selector).focus()", selector)
        strokes = [{"type": kind, "value": KEYS[key]} for kind in ("keyDown", "keyUp")]
        self._ask("PerformActions", actions=[{"type": "key", "id": "keys", "actions": strokes}])


class WebKit:
    """WebKitGTK, which has no headless mode and so gets a virtual screen."""

    def __init__(self, stack):
        programs = sorted(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"))
        if not (programs and (driver := shutil.which("WebKitWebDriver")) and shutil.which("Xvfb")):
            raise NoBrowser("there is no WebKit (apt-get install webkit2gtk-driver xvfb)")
        command = ("Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp")
        screen = stack.enter_context(running(*command, stdout=subprocess.PIPE, text=True))
        options = webdriver.WebKitGTKOptions()
        options.binary_location = str(programs[-1])
        options.add_argument("--automation")
        # There is no GPU, and no page stays open long enough to repay optimising.
        thrift = {"WEBKIT_DISABLE_COMPOSITING_MODE": "1", "JSC_useOMGJIT": "false"}
        environment = os.environ | thrift | {"DISPLAY": f":{screen.stdout.readline().strip()}"}
        service = webdriver.WebKitGTKService(driver, env=environment)
        self.driver = stack.enter_context(webdriver.WebKitGTK(options, service))

    def open(self, url):
        def has_arrived():
            with contextlib.suppress(WebDriverException):
                return self.evaluate("() => document.readyState === 'complete' && location.href")

        self.driver.get(url)  # on a busy machine, this may return while the last page is still up
        eventually(lambda: has_arrived() == url, url)

    def evaluate(self, function, *arguments):
        return self.driver.execute_script(f"return ({function})(...arguments)", *arguments)

    def click(self, selector):
        self.driver.find_element("css selector", selector).click()

    def press(self, selector, key):
        self.evaluate("selector => document.querySelector(selector).focus()", selector)
        webdriver.ActionChains(self.driver).send_keys(KEYS[key]).perform()


ENGINES = {"Firefox": Firefox, "WebKit": WebKit}
