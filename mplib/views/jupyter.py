"""What a notebook shows: a panel as ipywidgets 7 or 8, and the cards of journeys and rules."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as widgets

from mplib import files
from mplib.algebra.extras.notation import escape
from mplib.algebra.scalars import quoted

from .controls import Choice, Control, Number, Times
from .drawing import cast
from .model import Panel, stylesheet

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


class LivePanel:
    """Real widgets where there is a kernel, and the panel's still everywhere else."""

    def __init__(self, panel: Panel, settings: Mapping[str, str]) -> None:
        self.panel, self.start = panel, {**panel.defaults, **settings}
        self.still = panel.still(self.start)
        self.boxes: dict[str, Any] = {}
        self.sliders: dict[str, Any] = {}
        self.messages: dict[str, Any] = {}
        self.picture = widgets.HTML().add_class("ps-picture")
        self._is_updating = False
        self._slid_to: dict[str, str] = {}
        self.presets = {**panel.presets, **panel.respond(self.start).offers, "Reset": self.start}
        self.buttons = {words: self._button(words) for words in self.presets}
        title = f'<style>{stylesheet()}</style><p class="ps-title">{escape(panel.title)}</p>'
        rows = [self._row(control) for control in panel.controls]
        buttons = list(self.buttons.values())
        if panel.moves:
            buttons.append(self._play_button())
        self.widget = widgets.VBox(
            [
                widgets.HTML(title),
                widgets.Box(rows).add_class("ps-controls"),
                self.picture,
                widgets.Box(buttons).add_class("ps-buttons"),
            ]
        )
        self.widget.add_class("ps").add_class("ps-panel")
        self.update({})

    def update(self, texts: Mapping[str, str], changed: str = "") -> None:
        """Type these texts into their boxes, and redraw once."""
        if self._is_updating:
            return
        self._is_updating = True
        try:
            for name, text in texts.items():
                self.boxes[name].value = text
            self._slid_to = {k: v for k, v in self._slid_to.items() if v == self.boxes[k].value}
            reply = self.panel.respond({k: box.value for k, box in self.boxes.items()}, changed)
            for name, wanted in reply.sliders.items():
                # A slider that has just given this text keeps its range, or it would jump.
                if name not in self._slid_to:
                    slider = self.sliders[name]
                    with slider.hold_trait_notifications():
                        slider.min, slider.max, slider.step, slider.value = wanted
            for name in self.boxes:
                self._complain(name, reply.errors.get(name, ""))
            for words, offer in reply.offers.items():
                self.presets[words], self.buttons[words].disabled = offer, not offer
            if reply.picture is None:
                self.widget.add_class("ps-refused")
            else:
                self.widget.remove_class("ps-refused")
                self.picture.value = reply.picture
        finally:
            self._is_updating = False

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
            box = widgets.Text(value, layout={"width": "7em"})
        elif isinstance(control, Choice):
            options = [(words, key) for key, words in control.options.items()]
            box = widgets.Dropdown(options=options, value=value, layout=wide)
        elif isinstance(control, Times):
            box = widgets.Text(value, layout={"width": "100%"})
        else:
            box = widgets.Textarea(value, rows=control.rows, layout={"width": "100%"})
        box.tooltip = control.label
        loads = control.loads if isinstance(control, Choice) else {}
        box.observe(lambda change: self.update(loads.get(change.new, {}), name), "value")
        self.boxes[name], self.messages[name] = box, widgets.HTML()
        label = widgets.HTML(f'<span class="ps-label">{escape(control.label)}</span>')
        upload = [self._upload(name)] if getattr(control, "takes_file", False) else []
        row = widgets.VBox([label, widgets.HBox([*inputs, box]), *upload, self.messages[name]])
        return row.add_class("ps-row").add_class(control.style)

    def _upload(self, name: str) -> Any:
        def read(change: Any) -> None:
            # Version 7 has a dictionary of the files, where version 8 has a tuple.
            file, *_ = change.new.values() if isinstance(change.new, dict) else change.new
            try:
                self.update({name: files.decode(bytes(file["content"]))}, name)
            except ValueError as error:
                self._complain(name, str(error))

        self.upload = widgets.FileUpload(description="Choose a file", layout={"width": "12em"})
        self.upload.observe(read, "value")
        return self.upload

    def _button(self, words: str) -> Any:
        button = widgets.Button(description=words, layout={"width": "auto"})
        button.on_click(lambda _: self.update(self.presets[words] or {}))
        return button

    def _play_button(self) -> Any:
        def toggle(change: Any) -> None:
            (self.widget.add_class if change.new else self.widget.remove_class)("ps-playing")

        button = widgets.ToggleButton(description="Play or pause", layout={"width": "auto"})
        button.observe(toggle, "value")
        return button

    def __repr__(self) -> str:
        return f"<panel {self.panel.name!r}>"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        html = f"<style>{stylesheet()}</style>{self.still}"
        view = {"version_major": 2, "version_minor": 0, "model_id": self.widget.model_id}
        return {WIDGET: view, "text/html": html, "text/plain": repr(self)}
