"""A panel: some controls, and a pure function from their values to HTML."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from .controls import Control, Number, Slider
from .drawing import palette
from .drawing.markup import minutes

STILL_NOTE = "This is a still picture. Run the cell to bring it to life."
SHEETS = [
    Path(__file__).with_name(f"{name}.css")
    for name in ("panel", "charts", "graphs", "scenes", "jupyter")
]


class Refusal(ValueError):
    """Values that are wrong only together. The message goes beside one of these controls."""

    def __init__(self, message: str, *names: str) -> None:
        super().__init__(message)
        self.names = names


class Reply(NamedTuple):
    picture: str | None  # None when a value is bad: the host marks its last picture as out of date
    errors: dict[str, str]
    sliders: dict[str, Slider]


@dataclass(frozen=True)
class Panel:
    name: str
    title: str
    controls: tuple[Control, ...]
    draw: Callable[..., str]
    presets: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    moves: bool = False
    # For a picture made by `markup.parts`: the first control of each part after the first.
    breaks: tuple[str, ...] = ()

    @property
    def defaults(self) -> dict[str, str]:
        return {control.name: control.default for control in self.controls}

    def respond(self, texts: Mapping[str, str], changed: str = "") -> Reply:
        """What a host should show for these texts, the latest being that of `changed`."""
        values: dict[str, Any] = {}
        errors, sliders, readings = {}, {}, ""
        for control in self.controls:
            text = texts.get(control.name, control.default)
            try:
                value = values[control.name] = control.read(text)
            except ValueError as error:
                errors[control.name] = str(error)
            else:
                if isinstance(control, Number):
                    sliders[control.name] = control.slider_at(values[control.name])
                    if ":" in text:  # or the reader might take it for minutes and seconds
                        readings += f"{escape(text)} is read as {minutes(value)}. "
        if not errors:
            try:
                note = readings and f'<p class="ps-aside ps-reading">{readings}</p>'
                return Reply(self.draw(**values) + note, {}, sliders)
            except ValueError as error:
                names = error.names if isinstance(error, Refusal) else tuple(values)
                errors[changed if changed in names else names[0]] = str(error)
        return Reply(None, errors, sliders)

    def still(self, texts: Mapping[str, str] | None = None) -> str:
        """The whole panel as HTML, with its controls disabled until a host takes it over."""
        texts = {**self.defaults, **(texts or {})}
        reply = self.respond(texts)
        if reply.picture is None:
            raise ValueError("; ".join(reply.errors.values()))
        controls = "".join(self._row(control, texts[control.name]) for control in self.controls)
        presets = "".join(
            f'<button type="button" data-preset="{escape(json.dumps(values))}">{escape(words)}'
            "</button>"
            for words, values in self.presets.items()
        )
        pause = '<button type="button" data-action="pause" disabled>Play</button>'
        pause = pause if self.moves else ""
        return (
            f'<form class="ps ps-panel" data-panel="{self.name}" data-state="static" '
            f'aria-label="{escape(self.title)}"><p class="ps-title">{escape(self.title)}{pause}</p>'
            f'<fieldset class="ps-controls" disabled>{controls}</fieldset>'
            f'<div class="ps-picture">{reply.picture}</div>'
            f'<fieldset class="ps-buttons" disabled>{presets}'
            '<button type="button" data-action="reset">Reset</button>'
            '<button type="button" data-action="link">Copy link</button></fieldset>'
            f'<p class="ps-status" role="status">{STILL_NOTE}</p></form>'
        )

    def _row(self, control: Control, text: str) -> str:
        key, label = f"{self.name}-{control.name}", escape(control.label)
        html = control.html(key, text)
        label = f'<label for="{key}">{label}</label>' if f'id="{key}"' in html else label
        names = list(self.defaults)
        part = sum(names.index(first) <= names.index(control.name) for first in self.breaks)
        return (
            f'<div class="ps-control {control.style}" style="order:{2 * part}" '
            f'data-control="{control.name}"><span class="ps-label">{label}</span>{html}'
            f'<span class="ps-error" id="{key}-error" role="alert"></span></div>'
        )


@cache
def stylesheet() -> str:
    return palette.css() + "".join(sheet.read_text(encoding="utf-8") for sheet in SHEETS)
