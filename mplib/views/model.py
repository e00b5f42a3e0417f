"""A panel: some controls, and a pure function from their values to HTML."""

import json
import math
import re
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from mplib.algebra.extras.notation import escape

from .controls import Control, Number, Slider
from .drawing import palette
from .drawing.markup import minutes

STILL_NOTE = "This is a still picture. Run the cell to bring it to life."
SHEETS = [
    Path(__file__).with_name(f"{name}.css")
    for name in ("panel", "charts", "graphs", "scenes", "jupyter")
]
# What both hosts run in the browser, to drag a handle and to redraw around it.
SCRIPTS = [Path(__file__).parent / f"scripts/{name}.js" for name in ("patch", "drag", "tracks")]


class Refusal(ValueError):
    """Values that are wrong only together. The message goes beside one of these controls."""

    def __init__(self, message: str, *names: str) -> None:
        super().__init__(message)
        self.names = names


class Search:
    """A long computation, which gives None until its result, and so can be done bit by bit."""

    def __init__(self, steps: Iterator[Any]) -> None:
        self.steps, self.result = steps, None

    def work(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while self.result is None and time.monotonic() < deadline:
            self.result = next(self.steps)


class Reply(NamedTuple):
    picture: str | None  # None when a value is bad: the host marks its last picture as out of date
    errors: dict[str, str]
    sliders: dict[str, Slider]
    offers: Mapping[str, Mapping[str, str] | None] = {}
    is_searching: bool = False  # the picture will have more to show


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
    # Like `draw`, these two take the values. The search's result is passed on as `found`.
    search: Callable[..., Search] | None = None
    offers: Callable[..., Mapping[str, Mapping[str, str] | None]] | None = None  # changing presets

    @property
    def defaults(self) -> dict[str, str]:
        return {control.name: control.default for control in self.controls}

    def respond(
        self, texts: Mapping[str, str], changed: str = "", finish_search: bool = True
    ) -> Reply:
        """What a host should show for these texts, the latest being that of `changed`.

        Without `finish_search`, the host calls `work` until the panel's search is over.
        """
        values, errors = self.read(texts)
        numbers = [c for c in self.controls if isinstance(c, Number) and c.name in values]
        sliders = {c.name: c.slider_at(values[c.name]) for c in numbers}
        if errors:
            return Reply(None, errors, sliders)
        try:
            if self.search:
                search = self.search(**values)
                search.work(math.inf if finish_search else 0)
                values["found"] = search.result
            picture = self.draw(**values)
        except ValueError as error:
            names = error.names if isinstance(error, Refusal) else tuple(values)
            return Reply(None, {changed if changed in names else names[0]: str(error)}, sliders)
        for name in sliders:
            if ":" in texts.get(name, ""):  # or the reader might take it for minutes and seconds
                reading = f"{escape(texts[name])} is read as {minutes(values[name])}."
                picture += f'<p class="ps-aside ps-reading">{reading}</p>'
        offers = self.offers(**values) if self.offers else {}
        return Reply(picture, {}, sliders, offers, values.get("found", True) is None)

    def work(self, texts: Mapping[str, str], seconds: float) -> bool:
        """Go on with the search for texts that were answered. True once it is over."""
        assert self.search
        search = self.search(**self.read(texts)[0])
        search.work(seconds)
        return search.result is not None

    def read(self, texts: Mapping[str, str]) -> tuple[dict[str, Any], dict[str, str]]:
        """The value of each control whose text is good, and a message for each of the others."""
        values, errors = dict[str, Any](), {}
        for control in self.controls:
            try:
                values[control.name] = control.read(texts.get(control.name, control.default))
            except ValueError as error:
                errors[control.name] = str(error)
        return values, errors

    def still(self, texts: Mapping[str, str] | None = None) -> str:
        """The whole panel as HTML, with its controls disabled until a host takes it over."""
        texts = {**self.defaults, **(texts or {})}
        reply = self.respond(texts)
        if reply.picture is None:
            raise ValueError("; ".join(reply.errors.values()))
        controls = "".join(self._row(control, texts[control.name]) for control in self.controls)
        presets = "".join(
            f'<button type="button" data-preset="{escape(json.dumps(values))}"'
            f"{'' if values else ' disabled'}>{escape(words)}</button>"
            for words, values in {**self.presets, **reply.offers}.items()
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
    """On one line, since a notebook stores it with every panel."""
    css = palette.css() + "".join(sheet.read_text(encoding="utf-8") for sheet in SHEETS)
    return " ".join(re.sub(r"/\*.*?\*/", "", css, flags=re.S).split())
