"""What a notebook shows: a panel as ipywidgets 7 or 8, and the cards of journeys and rules."""

import asyncio
import contextlib
import os
import threading
import time
from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as widgets
import traitlets

from mplib import files
from mplib.algebra.extras.notation import escape, in_decimals, spelt
from mplib.algebra.scalars import quoted
from mplib.buses.routes import Routes

from . import stills
from .controls import Choice, Control, Number, Times
from .drawing import cast
from .history import History
from .model import IN_THE_BOOK, Panel, Reply, has_decimal_laps, stylesheet
from .panels.network import in_our_words
from .settings import as_texts
from .slider import Slider

WIDGET = "application/vnd.jupyter.widget-view+json"
PAUSE = 1  # seconds. Without widget.mjs, only a rest this long tells that a gesture is over.
LOCK = threading.RLock()  # a kernel may hear the reader in one thread while a cell runs in another


class Cards:
    def __init__(self, codes: Sequence[str]) -> None:
        if unknown := [code for code in codes if code not in cast.NAMES]:
            raise ValueError(f"there is no {quoted(unknown[0])}, only {', '.join(cast.NAMES)}")
        self.codes = codes

    def __repr__(self) -> str:
        return "\n".join(
            f"{code}, {cast.NAMES[code]}: {cast.MEANINGS[code]}" for code in self.codes
        )

    def _repr_html_(self) -> str:
        html = cast.cards(self.codes)
        return html if IN_THE_BOOK in os.environ else stills.plain(html)


class Values(traitlets.Dict):
    """Each reading is a new dict, so that nobody can change a panel behind its back."""

    def get(self, panel: Any, cls: Any = None) -> Any:
        return panel.panel.read(panel.texts)[0]


class LivePanel(widgets.ValueWidget, widgets.VBox):  # type: ignore[misc]
    """What `panel` gives: an ipywidgets widget, which shows as a still where there is no kernel.

    Its `value` is a dict with the last good value of each control, exact. That dict is a copy: to
    change the panel, call `set`, or assign a new one. To hear of each change, call
    ``observe(callback, "value")``. An entry that is refused changes nothing.
    """

    value = Values()
    _ipython_display_ = None  # ipywidgets 7 would show the widget without its still

    def __init__(self, panel: Panel, settings: Mapping[str, object]) -> None:
        self.panel, self.widget = panel, self
        self.start = self.texts = as_texts(panel, settings, panel.defaults)
        reply = self._accepted(self.start)
        super().__init__()
        self.boxes: dict[str, Any] = {}
        self.sliders: dict[str, Slider] = {}
        self.messages: dict[str, Any] = {}
        self.notes: dict[str, Any] = {}
        self.picture = widgets.HTML().add_class("ps-picture")
        self._is_updating = self._has_script = False
        self._slid_to: dict[str, str] = {}
        self._history, self._changed_at = History(self.start), 0.0
        self._computed = list(reply.offers)
        self.presets = {**panel.presets, **reply.offers, "Reset": self.start}
        self.buttons = {words: self._button(words) for words in (*self.presets, "Undo", "Redo")}
        title = f'<style>{stylesheet()}</style><p class="ps-title">{escape(panel.title)}</p>'
        rows = [self._row(control) for control in panel.controls]
        buttons = list(self.buttons.values())
        if panel.moves:
            buttons.append(self._play_button())
        self._scripts = widgets.Box().add_class("ps-script")
        self.children = [
            widgets.HTML(title),
            widgets.Box(rows).add_class("ps-controls"),
            self.picture,
            widgets.Box(buttons).add_class("ps-buttons"),
            self._scripts,
        ]
        for name in ("ps", "ps-panel", f"ps-panel-{panel.name}", f"ps-{self.model_id}"):
            self.add_class(name)
        # Under ipywidgets 7, a front end without anywidget would lose the whole panel.
        if not widgets.__version__.startswith("7."):
            self._add_script()
        self._show(self.start, reply)

    @property
    def routes(self) -> Routes:
        """The two laps of `value`, in a panel that has a control for each."""
        if not {"t1", "t2"} <= self.value.keys():
            raise AttributeError(f"{self.panel.name} has no routes: it does not set both laps")
        with in_decimals(has_decimal_laps(self.texts)):
            return Routes(spelt(self.value["t1"]), spelt(self.value["t2"]))

    def set(self, **settings: object) -> None:
        """Change some settings, as in ``set(t2="29/2")`` or ``set(routes=…)``, and redraw once.

        A bad one raises a ValueError, and changes nothing.
        """
        with LOCK:
            texts = as_texts(self.panel, settings, self.texts)
            self._show(texts, self._accepted(texts))

    @traitlets.validate("value")
    def _assigned(self, proposal: Any) -> Any:
        """To assign a value, as ipywidgets' own `link` does, is to `set` it."""
        if as_texts(self.panel, proposal.value, self.texts) != self.texts:
            self.set(**proposal.value)
        return self.value

    def _accepted(self, texts: Mapping[str, str]) -> Reply:
        reply = self.panel.respond(texts)
        if reply.picture is None:
            raise ValueError("; ".join(reply.errors.values()))
        return reply

    def update(self, texts: Mapping[str, str], changed: str = "", gesture: str = "") -> None:
        """Type these texts into their boxes, as a user would: a bad one gets a message."""
        with LOCK:
            if self._is_updating:
                return
            texts = {name: box.value for name, box in self.boxes.items()} | dict(texts)
            loop = None
            with contextlib.suppress(RuntimeError):  # only a kernel has one
                loop = asyncio.get_running_loop()
            reply = self.panel.respond(texts, changed, finish_search=not loop)
            self._show(texts, reply, gesture or changed)
            if loop and reply.is_searching:
                loop.call_later(0.12, self._search, texts)

    def _search(self, texts: dict[str, str]) -> None:
        """A search goes in slices while the user rests, and ends at her next move."""
        with LOCK:
            if self.texts is texts and self._history.now == texts:
                if self.panel.work(texts, 0.02):
                    self.update({})
                else:
                    asyncio.get_running_loop().call_later(0.001, self._search, texts)

    def _add_script(self) -> None:
        from .gestures import Gestures

        self._scripts.children += (Gestures(f"ps-{self.model_id}", self._act),)

    def _act(self, message: dict[str, Any]) -> None:
        """Do what widget.mjs asks. Its type `Message` says what each key means."""
        if message.get("isStuck"):
            return self._add_script()
        self._has_script = True
        if message["isNew"]:
            self._history.pause()
        if "press" in message:
            list(self.buttons.values())[message["press"]].click()
        elif "texts" in message:
            self.update(message["texts"], message["changed"], message["gesture"])

    def _remember(self, texts: dict[str, str], gesture: str) -> None:
        if not self._has_script and time.monotonic() - self._changed_at > PAUSE:
            self._history.pause()
        self._changed_at = time.monotonic()
        self._history.record(texts, gesture)
        self.buttons["Undo"].disabled = not self._history.earlier
        self.buttons["Redo"].disabled = not self._history.later

    def _show(self, texts: dict[str, str], reply: Reply, gesture: str = "") -> None:
        self._is_updating = True
        try:
            if reply.picture is not None:
                self.texts, self.picture.value = texts, reply.picture
            (self.remove_class if reply.picture else self.add_class)("ps-refused")
            for name, box in self.boxes.items():
                box.value = texts[name]
                self._complain(name, reply.errors.get(name, ""))
                note = escape(reply.notes.get(name, ""))
                self.notes[name].value = note and f'<div class="ps-reading">{note}</div>'
                if reply.picture is not None or name in reply.errors:
                    box.disabled = self.sliders.get(name, box).disabled = name in reply.idle
            self._slid_to = {k: text for k, text in self._slid_to.items() if text == texts[k]}
            for name, wanted in reply.sliders.items():
                # A slider that has just given this text keeps its range, or it would jump.
                if name not in self._slid_to:
                    self.sliders[name].place(*wanted)
            # An offer that was worked out from earlier texts would overwrite the refused ones.
            for words, offer in (dict.fromkeys(self._computed) | dict(reply.offers)).items():
                self.presets[words], self.buttons[words].disabled = offer, not offer
            self._remember(texts, gesture)
        finally:
            self._is_updating = False
        self.value = self.value  # this tells the observers. It is last, so that they may call `set`

    def _slide(self, name: str, position: float) -> None:
        with LOCK:
            if not self._is_updating:
                self._slid_to[name] = f"{position:.12g}"
                self.update({name: self._slid_to[name]}, name)

    def _complain(self, name: str, message: str) -> None:
        html = f'<div class="ps-error">{escape(message)}</div>'
        self.messages[name].value = html if message else ""

    def _row(self, control: Control) -> Any:
        name, value, wide = control.name, self.start[control.name], {"width": "auto"}
        inputs = []
        if isinstance(control, Number):
            slider = self.sliders[name] = Slider(readout=False)
            slider.tooltip = control.label
            slider.observe(lambda change: self._slide(name, change.new), "value")
            inputs.append(slider)
            box = widgets.Text(value, layout={"width": "5em" if control.kind == "count" else "7em"})
        elif isinstance(control, Choice):
            options = [(words, key) for key, words in control.options.items()]
            box = widgets.Dropdown(options=options, value=value, layout=wide)
        elif isinstance(control, Times):
            box = widgets.Text(value, layout={"width": "100%"})
        else:
            box = widgets.Textarea(value, rows=control.rows, layout={"width": "100%"})
        box.tooltip = control.label
        box.add_class(f"ps-box-{name}")
        box.observe(lambda change: self.update(self._loads(control, change.new), name), "value")
        self.notes[name] = widgets.HTML()
        self.boxes[name], self.messages[name] = box, widgets.HTML()
        label = widgets.HTML(f'<span class="ps-label">{escape(control.label)}</span>')
        upload = [self._upload(name)] if getattr(control, "takes_file", False) else []
        below = [*upload, self.messages[name], self.notes[name]]
        row = widgets.VBox([label, widgets.HBox([*inputs, box]), *below])
        row.layout.order = str(self.panel.order(control))
        return row.add_class("ps-row").add_class(control.style)

    def _loads(self, control: Control, option: str) -> Mapping[str, str]:
        loads = control.loads if isinstance(control, Choice) else {}
        is_stock = any(each.items() <= self._history.now.items() for each in loads.values())
        return loads[option] if is_stock else {}

    def _upload(self, name: str) -> Any:
        def read(change: Any) -> None:
            # Version 7 has a dictionary of the files, where version 8 has a tuple.
            for file in change.new.values() if isinstance(change.new, dict) else change.new:
                # Forget the file, or to choose it again would be no change.
                self.upload.set_trait("value", type(change.new)())
                try:
                    self.update({name: files.decode(bytes(file["content"]))}, name)
                except ValueError as error:
                    self._complain(name, f"The file was not loaded: {in_our_words(str(error))}")
                    self.add_class("ps-refused")

        self.upload = widgets.FileUpload(description="Choose a file", layout={"width": "12em"})
        self.upload.observe(read, "value")
        return self.upload

    def _button(self, words: str) -> Any:
        def press(_: object) -> None:
            history = self._history
            if words == "Undo":
                self.update(history.step(history.earlier, history.later))
            elif words == "Redo":
                self.update(history.step(history.later, history.earlier))
            elif texts := self.presets[words]:
                self._slid_to.clear()
                self.update(texts)

        button = widgets.Button(description=words, layout={"width": "auto"})
        button.on_click(press)
        return button.add_class("ps-press")

    def _play_button(self) -> Any:
        def toggle(change: Any) -> None:
            (self.add_class if change.new else self.remove_class)("ps-playing")

        button = widgets.ToggleButton(description="Play or pause", layout={"width": "auto"})
        button.observe(toggle, "value")
        return button

    @property
    def still(self) -> str:
        return self.panel.still(self.texts)

    def __repr__(self) -> str:
        return f"<panel {self.panel.name!r}>"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        html = self.still if IN_THE_BOOK in os.environ else stills.of_panel(self.panel, self.texts)
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        return {WIDGET: view, "text/html": html, "text/plain": repr(self)}


def link(panels: Sequence[LivePanel]) -> None:
    if len(panels) < 2 or not all(isinstance(each, LivePanel) for each in panels):
        raise ValueError("give two panels or more, as in link(p, q)")

    following: set[LivePanel] = set()  # these must not lead: the others have yet to catch up

    def follow(leader: LivePanel) -> None:
        history = leader._history  # one step of its Undo is one step of the others'
        step = history.gesture and f"{leader.model_id} {len(history.earlier)}"
        for other in () if leader in following else panels:
            texts = {name: text for name, text in leader.texts.items() if name in other.boxes}
            if other is not leader and any(other.boxes[k].value != texts[k] for k in texts):
                following.add(other)
                try:
                    other.update(texts, gesture=step)
                finally:
                    following.discard(other)

    for each in panels:
        follow(each)
        each.observe(lambda change: follow(change.owner), "value")
