"""A panel: some controls, and a pure function from their values to HTML."""

import contextlib
import json
import math
import re
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from mplib.algebra.extras.notation import escape, in_decimals

from .controls import Control, Number, Slider, Times
from .drawing import palette

STILL_NOTE = "A still: the controls need JavaScript."
IN_THE_BOOK = "MPLIB_IN_THE_BOOK"  # set in the environment by the builds of the site and the PDF
SHEETS = [
    Path(__file__).with_name(f"{name}.css")
    for name in ("panel", "charts", "graphs", "scenes", "bench", "jupyter")
]
# What both hosts run in the browser, to drag a handle.
SCRIPTS = [Path(__file__).with_name("scripts") / name for name in ("drag.js", "tracks.js")]


class Refusal(ValueError):
    """Values that are wrong only together. The message goes beside one of these controls."""

    def __init__(self, message: str, *names: str) -> None:
        super().__init__(message)
        self.names = names


class Search:
    """A long computation that can be done bit by bit. Each step gives None, or a newer result."""

    def __init__(self, steps: Iterator[Any]) -> None:
        self.steps, self.result, self.is_over = steps, None, False

    def work(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not self.is_over and time.monotonic() < deadline:
            try:
                self.result = next(self.steps) or self.result
            except StopIteration:
                self.is_over = True


class Reply(NamedTuple):
    picture: str | None  # None when a value is bad: the host marks its last picture as out of date
    errors: dict[str, str]
    sliders: dict[str, Slider]
    offers: Mapping[str, Mapping[str, str] | None] = {}
    is_searching: bool = False  # the picture will have more to show
    notes: Mapping[str, str] = {}  # for beside a control, such as how its text was read
    idle: Sequence[str] = ()  # the controls that have no effect at present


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
    # Like `draw`, these take the values. The search's result is passed on as `found`.
    search: Callable[..., Search] | None = None
    offers: Callable[..., Mapping[str, Mapping[str, str] | None]] | None = None  # changing presets
    notes: Callable[..., Mapping[str, str]] | None = None
    idle: Callable[..., Sequence[str]] | None = None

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
        notes, is_searching = self._readings(texts), False
        if errors:
            return Reply(None, errors, sliders, notes=notes)
        try:
            if self.search:
                search = self.search(**values)
                search.work(math.inf if finish_search else 0)
                values["found"], is_searching = search.result, not search.is_over
            with in_decimals(has_decimal_laps(texts)):
                picture = self.draw(**values)
        except ValueError as error:
            names = error.names if isinstance(error, Refusal) else tuple(values)
            words = str(error)
            for control in numbers:  # a box that says "The short loop" is not called T1
                if control.name in ("t1", "t2") and control.symbol.startswith("The "):
                    words = words.replace(control.name.upper(), control.symbol.lower())
                    words = words[0].upper() + words[1:]
            errors = {changed if changed in names else names[0]: words}
            return Reply(None, errors, sliders, notes=notes)
        for name, note in self.notes(**values).items() if self.notes else ():
            notes[name] = f"{notes.get(name, '')} {note}".strip()
        offers = self.offers(**values) if self.offers else {}
        idle = self.idle(**values) if self.idle else ()
        return Reply(picture, {}, sliders, offers, is_searching, notes, idle)

    def _readings(self, texts: Mapping[str, str]) -> dict[str, str]:
        """These go with a refusal too: it may be the misreading that made a value too large."""
        readings = {}
        for control in self.controls:
            if isinstance(control, Number | Times) and control.name in texts:
                with contextlib.suppress(ValueError):
                    readings[control.name] = control.reading(texts[control.name])
        return {name: words for name, words in readings.items() if words}

    def work(self, texts: Mapping[str, str], seconds: float) -> bool:
        """Go on with the search for texts that were answered. True when it is time to redraw."""
        assert self.search
        search = self.search(**self.read(texts)[0])
        before = search.result
        search.work(seconds)
        return search.is_over or search.result is not before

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
        rows = [self._row(control, texts[control.name], reply) for control in self.controls]
        # The keyboard meets the picture, and its handles, straight after the controls above it.
        above = list(self.defaults).index(self.breaks[0]) if self.breaks else len(rows)
        first, later = (
            f'<fieldset class="ps-controls" disabled>{"".join(some)}</fieldset>' if some else ""
            for some in (rows[:above], rows[above:])
        )
        presets = "".join(
            f'<button type="button" data-preset="{escape(json.dumps(values))}" '
            f'data-words="{escape(words)}"{" data-computed" if words in reply.offers else ""}'
            f"{'' if values else ' disabled'}>{escape(words)}</button>"
            for words, values in {**self.presets, **reply.offers}.items()
        )
        pause = '<button type="button" data-action="pause" disabled>Play</button>'
        pause = pause if self.moves else ""
        return (
            f'<form class="ps ps-panel" data-panel="{self.name}" data-state="static" '
            f'autocomplete="off" aria-label="{escape(self.title)}">'
            f'<p class="ps-title">{escape(self.title)}{pause}</p>'
            f'{first}<div class="ps-picture">{reply.picture}</div>{later}'
            f'<fieldset class="ps-buttons" disabled>{presets}'
            '<button type="button" data-action="reset">Reset</button>'
            '<button type="button" data-action="undo" disabled>Undo</button>'
            '<button type="button" data-action="redo" hidden>Redo</button>'
            '<button type="button" data-action="link">Copy link</button></fieldset>'
            f'<p class="ps-status" role="status">{STILL_NOTE}</p></form>'
        )

    def order(self, control: Control) -> int:
        """Its place in the layout. The parts of the picture take the odd places between."""
        names = list(self.defaults)
        return 2 * sum(names.index(first) <= names.index(control.name) for first in self.breaks)

    def _row(self, control: Control, text: str, reply: Reply) -> str:
        key, label = f"{self.name}-{control.name}", escape(control.label)
        html, note = control.html(key, text), escape(reply.notes.get(control.name, ""))
        if control.name in reply.idle:
            html = html.replace("<input ", "<input disabled ")
        label = f'<label for="{key}">{label}</label>' if f'id="{key}"' in html else label
        return (
            f'<div class="ps-control {control.style}" style="order:{self.order(control)}" '
            f'data-control="{control.name}"><span class="ps-label">{label}</span>{html}'
            f'<span class="ps-error" id="{key}-error" role="alert"></span>'
            f'<span class="ps-reading" id="{key}-note" aria-live="polite">{note}</span></div>'
        )


def has_decimal_laps(texts: Mapping[str, str]) -> bool:
    return any(mark in texts.get(lap, "") for mark in ".," for lap in ("t1", "t2"))


@cache
def stylesheet() -> str:
    """On one line, since it travels with every panel."""
    css = palette.css() + "".join(sheet.read_text(encoding="utf-8") for sheet in SHEETS)
    return " ".join(re.sub(r"/\*.*?\*/", "", css, flags=re.S).split())
