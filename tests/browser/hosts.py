"""Every panel on one page, in JupyterLab or on the site, behind the same few methods."""

import json
import time

from book._ext.laps import as_it_starts
from mplib.views.panels import PANELS
from tests.browser.site import ALL_PANELS, live

CELL = """import json
from mplib.views import link, panel
from mplib.views.panels import PANELS
shown = {name: panel(name) for name in PANELS}
display(*shown.values())"""
EXECUTE = """async (code) => {
  const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
  const [future, printed] = [kernel.requestExecute({ code }), []];
  future.onIOPub = ({ content }) => printed.push(content.text ?? "");
  const { content } = await future.done;
  if (content.status !== "ok") throw new Error(content.evalue);
  return printed.join("");
}"""
LOOK = """(wanted) => wanted.map(([root, box]) => {
  const panel = document.querySelector(root);
  const field = panel.querySelector(box);
  const slider = field.closest(".ps-control, .ps-row").querySelector("[type=range], .noUi-handle");
  const [least, greatest, now] = slider?.type
    ? [slider.min, slider.max, slider.value]
    : ["min", "max", "now"].map((each) => slider?.getAttribute(`aria-value${each}`));
  const results = [...panel.querySelectorAll("[data-result]")];
  return {
    text: field.value,
    share: slider && (now - least) / (greatest - least),
    results: Object.fromEntries(results.map(({ dataset }) => [dataset.result, dataset.exact])),
  };
})"""
# Each frame of the kernel's socket waits this long, either way, and `lose` drops the next gestures.
SLOW_SOCKET = """(delay) => {
  window.lose = 0;
  window.WebSocket = class extends WebSocket {
    send(data) {
      const text = typeof data === "string" ? data : new TextDecoder().decode(data);
      if (window.lose > 0 && text.includes('"texts"')) window.lose--;
      else setTimeout(() => super.send(data), delay);
    }
    set onmessage(listener) {
      super.onmessage = (event) => setTimeout(() => listener.call(this, event), delay);
    }
  };
}"""


class Host:
    delay = 0  # milliseconds

    def panel(self, name):
        return self.page.locator(self.root(name))

    def box(self, name, control):
        return self.panel(name).locator(self.field(control))

    def look(self, controls):
        """For each panel, the text and slider of one control, and the results in its picture."""
        wanted = [(self.root(name), self.field(control)) for name, control in controls.items()]
        return dict(zip(controls, self.page.evaluate(LOOK, wanted), strict=True))

    def press(self, name, words):
        """Unlike Playwright's click, this does not wait for the button to be enabled."""
        self.panel(name).get_by_role("button", name=words, exact=True).dispatch_event("click")

    def rest(self):
        """Long enough for an echo to go to Python and come back."""
        time.sleep(0.15 + 3 * self.delay / 1000)


class InJupyter(Host):
    def __init__(self, lab, browser, name, delay=0):
        self.delay = delay
        self.page = lab.run(browser, name, CELL, script=f"({SLOW_SOCKET})({delay / 2})")
        for each in PANELS:
            self.page.wait_for_selector(f"{self.root(each)}[data-state=live]", state="attached")

    def start(self, name):
        return PANELS[name].defaults

    def root(self, name):
        return f".ps-panel-{name}"

    def field(self, control):
        return f".ps-box-{control} :is(input, textarea)"

    def execute(self, code):
        return self.page.evaluate(EXECUTE, code)

    def values(self, controls):
        pairs = f"{{name: str(shown[name].value[key]) for name, key in {controls}.items()}}"
        return json.loads(self.execute(f"print(json.dumps({pairs}))"))

    def give(self, settings):
        self.execute(f"for name, each in {settings}.items(): shown[name].set(**each)")

    def link(self, settings):
        self.execute(
            "if 'leaders' not in dir():\n"
            "    leaders = {name: panel(name, **each.texts) for name, each in shown.items()}\n"
            "    for name in shown: link(leaders[name], shown[name])\n"
            f"for name, each in {settings}.items(): leaders[name].set(**each)"
        )


class OnTheSite(Host):
    def __init__(self, visit):
        self.page = visit(ALL_PANELS)
        for each in PANELS:
            live(self.page, each)

    def start(self, name):
        return as_it_starts(PANELS[name]).defaults

    def root(self, name):
        return f'[data-panel="{name}"]'

    def field(self, control):
        return f'[name="{control}"]'
