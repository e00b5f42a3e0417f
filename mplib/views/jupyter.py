"""What a notebook shows: a panel as ipywidgets 7 or 8, and the cards of journeys and rules."""

import asyncio
import contextlib
import math
import time
from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as widgets
import traitlets

from mplib import files
from mplib.algebra.extras.notation import escape
from mplib.algebra.scalars import exact, quoted
from mplib.buses.routes import Routes, checked

from .controls import Choice, Control, Number, Times
from .drawing import cast
from .model import Panel, Reply, stylesheet

WIDGET = "application/vnd.jupyter.widget-view+json"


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
        return f"<style>{stylesheet()}</style>{cast.cards(self.codes)}"


class LivePanel(widgets.ValueWidget, widgets.VBox):  # type: ignore[misc]
    """What `panel` gives: an ipywidgets widget, which shows as a still where there is no kernel.

    Its `value` is a dict with the last good value of each control, exact. To hear of each change,
    call ``observe(callback, "value")``. An entry that is refused changes nothing.
    """

    value = traitlets.Dict()
    _ipython_display_ = None  # ipywidgets 7 would show the widget without its still

    def __init__(self, panel: Panel, settings: Mapping[str, object]) -> None:
        super().__init__()
        self.panel, self.widget = panel, self
        self.start = self.texts = {**panel.defaults, **self._as_texts(settings)}
        reply = self._accepted(self.start)
        self.boxes: dict[str, Any] = {}
        self.sliders: dict[str, Any] = {}
        self.messages: dict[str, Any] = {}
        self.notes: dict[str, Any] = {}
        self.picture = widgets.HTML().add_class("ps-picture")
        self._is_updating = False
        self._slid_to: dict[str, str] = {}
        self._steps, self._place, self._last_change = [self.start], 0, ("", 0.0)
        self._computed = list(reply.offers)
        self.presets = {**panel.presets, **reply.offers, "Reset": self.start}
        self.presets |= {"Undo": None, "Redo": None}
        self.buttons = {words: self._button(words) for words in self.presets}
        title = f'<style>{stylesheet()}</style><p class="ps-title">{escape(panel.title)}</p>'
        rows = [self._row(control) for control in panel.controls]
        buttons = list(self.buttons.values())
        if panel.moves:
            buttons.append(self._play_button())
        self.children = [
            widgets.HTML(title),
            widgets.Box(rows).add_class("ps-controls"),
            self.picture,
            widgets.Box(buttons).add_class("ps-buttons"),
        ]
        # Under ipywidgets 7, a front end without anywidget would lose the whole panel.
        if "ps-over" in (reply.picture or "") and not widgets.__version__.startswith("7."):
            from .dragging import Dragging

            self.children += (widgets.Box([Dragging(self.update)]).add_class("ps-script"),)
        self.add_class("ps").add_class("ps-panel")
        self._show(self.start, reply)

    @property
    def routes(self) -> Routes:
        """The two laps of `value`, in a panel that has a control for each."""
        if not {"t1", "t2"} <= self.value.keys():
            raise AttributeError(f"{self.panel.name} has no routes: it does not set both laps")
        return Routes(self.value["t1"], self.value["t2"])

    def set(self, **settings: object) -> None:
        """Change some settings, as in ``set(t2="29/2")`` or ``set(routes=…)``, and redraw once.

        A bad one raises a ValueError, and changes nothing.
        """
        texts = {**self.texts, **self._as_texts(settings)}
        self._show(texts, self._accepted(texts))

    @traitlets.validate("value")
    def _assigned(self, proposal: Any) -> Any:
        """To assign a value, as ipywidgets' own `link` does, is to `set` it."""
        if proposal.value != self.panel.read(self.texts)[0]:
            self.set(**proposal.value)
        return self.panel.read(self.texts)[0]

    def _as_texts(self, settings: Mapping[str, object]) -> dict[str, str]:
        name, known, given = self.panel.name, self.panel.defaults, dict(settings)
        if "routes" in given and {"t1", "t2"} <= known.keys():
            routes: Any = given.pop("routes")
            if given.keys() & {"t1", "t2"}:
                raise ValueError("give either routes, or t1 and t2, but not both")
            given |= {"t1": checked(routes).t1, "t2": routes.t2}
        if unknown := sorted(given.keys() - known.keys()):
            raise ValueError(f"{name} has no setting {quoted(unknown[0])}, only {', '.join(known)}")
        return {key: _typed(value) for key, value in given.items()}

    def _accepted(self, texts: Mapping[str, str]) -> Reply:
        reply = self.panel.respond(texts)
        if reply.picture is None:
            raise ValueError("; ".join(reply.errors.values()))
        return reply

    def update(self, texts: Mapping[str, str], changed: str = "") -> None:
        """Type these texts into their boxes, as a user would: a bad one gets a message."""
        if not self._is_updating:
            texts = {name: box.value for name, box in self.boxes.items()} | dict(texts)
            loop = None
            with contextlib.suppress(RuntimeError):  # only a kernel has one
                loop = asyncio.get_running_loop()
            reply = self.panel.respond(texts, changed, finish_search=not loop)
            self._show(texts, reply, changed)
            if loop and reply.is_searching:
                loop.call_later(0.12, self._search, texts)

    def _search(self, texts: dict[str, str]) -> None:
        """A search goes in slices while the user rests, and ends at her next move."""
        if self.texts is texts and self._steps[self._place] == texts:
            if self.panel.work(texts, 0.02):
                self.update({})
            else:
                asyncio.get_running_loop().call_later(0.001, self._search, texts)

    def _remember(self, texts: dict[str, str], changed: str) -> dict[str, Any]:
        """Give the texts for Undo and Redo. A run of changes to one control is one step."""
        if texts != self._steps[self._place]:
            if self._steps[self._place + 1 :]:  # what was undone stays, as earlier steps
                self._steps.append(self._steps[self._place])
                self._place = len(self._steps) - 1
            (last, when), self._last_change = self._last_change, (changed, time.monotonic())
            self._place += not (changed and changed == last and time.monotonic() - when < 1)
            self._steps[self._place :] = [texts]
        steps = dict(enumerate(self._steps))
        return {"Undo": steps.get(self._place - 1), "Redo": steps.get(self._place + 1)}

    def _show(self, texts: dict[str, str], reply: Reply, changed: str = "") -> None:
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
                box.disabled = self.sliders.get(name, box).disabled = name in reply.idle
            self._slid_to = {k: text for k, text in self._slid_to.items() if text == texts[k]}
            for name, wanted in reply.sliders.items():
                # A slider that has just given this text keeps its range, or it would jump.
                if name not in self._slid_to:
                    slider = self.sliders[name]
                    with slider.hold_trait_notifications():
                        slider.min, slider.max, slider.step, slider.value = wanted
            # An offer that was worked out from earlier texts would overwrite the refused ones.
            offers = dict.fromkeys(self._computed) | dict(reply.offers)
            for words, offer in (offers | self._remember(texts, changed)).items():
                self.presets[words], self.buttons[words].disabled = offer, not offer
        finally:
            self._is_updating = False
        self.value = self.panel.read(self.texts)[0]  # last, so that an observer may call `set`

    def _slide(self, name: str, old: float, new: float) -> None:
        # The front end echoes a position, rounded its own way. That must not overwrite 25/3.
        if not math.isclose(old, new) and not self._is_updating:
            self._slid_to[name] = f"{new:.12g}"
            self.update({name: self._slid_to[name]}, name)

    def _complain(self, name: str, message: str) -> None:
        html = f'<div class="ps-error">{escape(message)}</div>'
        self.messages[name].value = html if message else ""

    def _row(self, control: Control) -> Any:
        name, value, wide = control.name, self.start[control.name], {"width": "auto"}
        inputs = []
        if isinstance(control, Number):
            least, greatest, step = control.slider
            slider = self.sliders[name] = widgets.FloatSlider(
                min=least, max=greatest, step=step, readout=False
            )
            slider.tooltip = control.label
            slider.observe(lambda change: self._slide(name, change.old, change.new), "value")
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
        is_stock = any(each.items() <= self._steps[self._place].items() for each in loads.values())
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
                    self._complain(name, f"The file was not loaded: {error}")
                    self.add_class("ps-refused")

        self.upload = widgets.FileUpload(description="Choose a file", layout={"width": "12em"})
        self.upload.observe(read, "value")
        return self.upload

    def _button(self, words: str) -> Any:
        def press(_: object) -> None:
            if texts := self.presets[words]:
                self._place += {"Undo": -1, "Redo": 1}.get(words, 0)
                self._last_change = ("", 0.0)
                self.update(texts)

        button = widgets.Button(description=words, layout={"width": "auto"})
        button.on_click(press)
        return button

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
        html = f"<style>{stylesheet()}</style>{self.still}"
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        return {WIDGET: view, "text/html": html, "text/plain": repr(self)}


def _typed(value: object) -> str:
    """A setting as it would be typed: the float 5/3 as that fraction, and 8.5 as it is."""
    if isinstance(value, list | tuple) and not any(isinstance(x, list | tuple) for x in value):
        return ", ".join(map(_typed, value))
    if isinstance(value, float) and exact(value) != exact(str(value)):
        return str(exact(value))
    return str(value)


def link(panels: Sequence[LivePanel]) -> None:
    if len(panels) < 2 or not all(isinstance(each, LivePanel) for each in panels):
        raise ValueError("give two panels or more, as in link(p, q)")

    following: set[LivePanel] = set()  # these must not lead: the others have yet to catch up

    def follow(leader: LivePanel) -> None:
        for other in () if leader in following else panels:
            texts = {name: text for name, text in leader.texts.items() if name in other.boxes}
            if other is not leader and any(other.boxes[k].value != texts[k] for k in texts):
                following.add(other)
                try:
                    other.update(texts)
                finally:
                    following.discard(other)

    for each in panels:
        follow(each)
        each.observe(lambda change: follow(change.owner), "value")
