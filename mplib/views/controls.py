"""The controls of a panel. Each reads text, from a keyboard or an address alike, within bounds."""

import json
import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from mplib.algebra.extras.notation import escape
from mplib.algebra.scalars import exact, quoted, whole
from mplib.files.entries import CLOCK, Numbers

from .drawing.markup import minutes, round_step, rounded

MOST_CHARACTERS = 24
_MIXED = re.compile(r"(\d+) +(\d+ ?/ ?\d+)")
_AMOUNT = r"(\d+(?:\.\d+|,\d\d?)?) ?"
# Hours, minutes and seconds. The last unit may be left out, as in 1h30 and 7m30.
_WITH_UNITS = re.compile(
    rf"(?=.*[hms])(?:{_AMOUNT}h ?)?(?:{_AMOUNT}(?:min|m|$) ?)?(?:{_AMOUNT}(?:s|$))?", re.I
)
_SIGN_OF_A_FRACTION = re.compile("[¼-¾⅐-⅞]")


class Slider(NamedTuple):
    least: float
    greatest: float
    step: float
    position: float


@dataclass(frozen=True)
class Number:
    """A slider for exploring, and a box for exact values. The slider's range follows the box."""

    name: str
    symbol: str
    meaning: str
    default: str
    slider: tuple[float, float, float]  # least, greatest, step
    least: int = 0
    most: int = 10**6
    kind: Literal["time", "count", "share"] = "time"

    @property
    def label(self) -> str:
        return f"{self.symbol}: {self.meaning}" if self.meaning else self.symbol

    @property
    def style(self) -> str:
        return "ps-count" if self.kind == "count" and len(self.label) < 20 else "ps-number"

    def read(self, text: str) -> Fraction | int:
        value = typed(text, self.symbol, self.kind)
        if abs(value) > self.most:
            limit = f"whose limit is {self.most:,}"
            raise ValueError(f"{self.symbol} is too large for this panel, {limit}")
        if self.kind == "count":
            return whole(value, self.symbol, self.least)
        if value < self.least:
            raise ValueError(f"{self.symbol} cannot be less than {self.least}, and it is {value}")
        return value

    def reading(self, text: str) -> str:
        return reading(text, self.kind)

    def slider_at(self, value: Fraction | int) -> Slider:
        """The usual range, or one of like shape round a value beyond it, and the nearest stop."""
        least, greatest, step = self.slider
        if value and not least <= (number := float(value)) <= greatest:
            factor = float(round_step(3 * number / greatest))
            if self.kind == "count" or step == 1 < factor:  # whole numbers stay within reach
                step = int(round_step(max(1, greatest * factor / 200)))
            else:
                step *= factor
            least = min(least * factor, number * 0.7) // step * step
            least = max(least, math.ceil(self.least / step) * step) if least else self.least
            greatest = min(greatest * factor, self.most)
        position = min(max(least + round((value - least) / step) * step, least), greatest)
        return Slider(*(float(f"{x:.12g}") for x in (least, greatest, step, position)))

    def html(self, key: str, text: str) -> str:
        least, greatest, step, position = self.slider_at(self.read(text))
        return (
            f'<input type="range" min="{least:.12g}" max="{greatest:.12g}" step="{step:.12g}" '
            f'value="{position:.12g}" aria-label="{escape(self.label)}, slider">'
            f'<input type="text" {_field(self.name, key)} value="{escape(text)}" size="5">'
        )


def typed(text: str, name: str, kind: str = "time") -> Fraction:
    """A number as people type one: 7.5, 7,5, 15/2, 7 1/2 or 7½.

    A time, in minutes, may also be 1:30, 1h30 or 7m30s, and a share may be 50%.
    """
    if len(text) > MOST_CHARACTERS:
        raise ValueError(f"{name} has too many digits: {quoted(text)}")
    words = _SIGN_OF_A_FRACTION.sub(lambda sign: f" {unicodedata.normalize('NFKC', sign[0])}", text)
    words = words.replace("⁄", "/").strip()
    if kind == "share":
        words = words.removesuffix("%").rstrip()
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", words):
        whole_number, decimal = words.replace(",", ""), words.replace(",", ".").rstrip("0")
        raise ValueError(f"{words} reads two ways: type {whole_number} or {decimal.rstrip('.')}")
    if (mixed := _MIXED.fullmatch(words)) and (part := exact(mixed[2], name)) < 1:
        return int(mixed[1]) + part
    if kind == "time" and CLOCK.fullmatch(words):
        return Fraction(Numbers([], "").time(words) or 0)
    if kind == "time" and (units := _WITH_UNITS.fullmatch(words)):
        hours, mins, seconds = (exact(x.replace(",", "."), name) for x in units.groups("0"))
        return 60 * hours + mins + seconds / 60
    value = exact(re.sub(r"^(-?\d*),(\d+)$", r"\1.\2", words), name)
    if value.denominator > 10**MOST_CHARACTERS:
        raise ValueError(f"{name} has too many digits: {quoted(text)}")
    return value


def reading(text: str, kind: str = "time") -> str:
    """What a number is taken for, if the reader may have meant another, and how to type that."""
    value = typed(text := text.strip(), "", kind)
    if kind == "share" and 0 < value < 1 and "%" not in text:
        other = rounded(100 * value)
        return f"{text} is read as {rounded(value)}%. For {other}% of the riders, type {other}."
    said = f"{text} is read as {minutes(value)}."
    if clock := re.fullmatch(r"0*(\d+):(\d\d)", text):
        return f"{said} For minutes and seconds, type {clock[1]}m{clock[2]}s."
    is_plain = not re.search(r"[:hs]|m.*\d", text, re.I)
    return "" if is_plain else said


@dataclass(frozen=True)
class Choice:
    name: str
    label: str
    default: str
    options: Mapping[str, str]  # each value, and the words shown for it
    as_switch: bool = False
    # The texts that each option starts with. They replace another option's, never the reader's own.
    loads: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    style = "ps-choice"

    def read(self, text: str) -> str:
        if text not in self.options:
            raise ValueError(f"choose one of {', '.join(self.options)}, not {quoted(text)}")
        return text

    def html(self, key: str, text: str) -> str:
        if self.as_switch:
            buttons = "".join(
                f'<label><input type="radio" name="{self.name}" value="{escape(value)}"'
                f"{self._loading(value)}{' checked' if value == text else ''}> {escape(words)}"
                "</label>"
                for value, words in self.options.items()
            )
            return f'<div role="radiogroup" aria-label="{escape(self.label)}">{buttons}</div>'
        options = "".join(
            f'<option value="{escape(value)}"{" selected" if value == text else ""}>'
            f"{escape(words)}</option>"
            for value, words in self.options.items()
        )
        return f"<select {_field(self.name, key)}>{options}</select>"

    def _loading(self, value: str) -> str:
        return f' data-loads="{escape(json.dumps(self.loads[value]))}"' if self.loads else ""


@dataclass(frozen=True)
class Times:
    """A list of times. Commas part them, unless semicolons do, and so do spaces."""

    name: str
    label: str
    default: str
    style = "ps-times"
    most = 300

    def words(self, text: str) -> list[str]:
        words = []
        for piece in map(str.strip, text.split(";" if ";" in text else ",")):
            mixed = _MIXED.fullmatch(piece)
            is_mixed = mixed and int(mixed[1]) and exact(mixed[2], "a departure") < 1
            words += [piece] if is_mixed or _WITH_UNITS.fullmatch(piece) else piece.split()
        return words

    def reading(self, text: str) -> str:
        if ", " in text and ";" not in text and (pair := re.search(r"(\d+),(\d+)", text)):
            return f"{pair[0]} is read as two departures. For one, type {pair[1]}.{pair[2]}."
        return next(filter(None, map(reading, self.words(text))), "")

    def read(self, text: str) -> list[Fraction]:
        words = self.words(text)
        if len(words) > self.most:
            raise ValueError(f"this panel takes {self.most} departures at most")
        times = [typed(word, "a departure") for word in words]
        if any(abs(time) > 10**6 for time in times):
            raise ValueError("a departure is too large for this panel, whose limit is 1,000,000")
        return times

    def html(self, key: str, text: str) -> str:
        return f'<input type="text" {_field(self.name, key)} value="{escape(text)}">'


@dataclass(frozen=True)
class Text:
    name: str
    label: str
    default: str
    rows: int
    most: int  # characters
    takes_file: bool = False
    style = "ps-text"

    def read(self, text: str) -> str:
        if len(text) > self.most:
            raise ValueError(f"this is too long for the panel: {self.most:,} characters at most")
        return text

    def html(self, key: str, text: str) -> str:
        box = f'<textarea {_field(self.name, key)} rows="{self.rows}">{escape(text)}</textarea>'
        chooser = '<label class="ps-file">Or choose a file <input type="file"></label>'
        return box + chooser if self.takes_file else box


def _field(name: str, key: str) -> str:
    return (
        f'name="{name}" id="{key}" aria-describedby="{key}-error {key}-note" autocomplete="off" '
        'autocapitalize="off" spellcheck="false" translate="no"'
    )


Control = Number | Choice | Times | Text
