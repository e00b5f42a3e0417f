"""The controls of a panel. Each reads text, from a keyboard or an address alike, within bounds."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from html import escape

from mplib.algebra.scalars import exact, quoted, whole

MOST_CHARACTERS = 24


def bounded(text: str, name: str, most: int = 10**6) -> Fraction:
    """A number small and plain enough to compute with at once, and to draw."""
    if len(text) > MOST_CHARACTERS:
        raise ValueError(f"{name} has too many digits: {quoted(text)}")
    value = exact(text, name)
    if abs(value) > most:
        raise ValueError(f"{name} is too large for this panel, whose limit is {most:,}")
    if value.denominator > 10**MOST_CHARACTERS:
        raise ValueError(f"{name} has too many digits: {quoted(text)}")
    return value


@dataclass(frozen=True)
class Number:
    """A slider for exploring, and a box for exact values, which may lie beyond its ends."""

    name: str
    symbol: str
    meaning: str
    default: str
    slider: tuple[float, float, float]  # least, greatest, step
    least: int = 0
    most: int = 10**6
    is_whole: bool = False

    @property
    def label(self) -> str:
        return f"{self.symbol}: {self.meaning}" if self.meaning else self.symbol

    @property
    def style(self) -> str:
        return "ps-count" if self.is_whole and len(self.label) < 20 else "ps-number"

    def read(self, text: str) -> Fraction | int:
        value = bounded(text, self.symbol, self.most)
        if self.is_whole:
            return whole(value, self.symbol, self.least)
        if value < self.least:
            raise ValueError(f"{self.symbol} cannot be less than {self.least}, and it is {value}")
        return value

    def position(self, value: Fraction | int) -> float:
        """The slider's nearest stop."""
        least, greatest, step = self.slider
        return round(min(max(round(value / step) * step, least), greatest), 6)

    def html(self, key: str, text: str) -> str:
        least, greatest, step = self.slider
        return (
            f'<input type="range" min="{least}" max="{greatest}" step="{step}" '
            f'value="{self.position(self.read(text)):g}" aria-label="{escape(self.label)}, slider">'
            f'<input type="text" {_field(self.name, key)} value="{escape(text)}" size="5">'
        )


@dataclass(frozen=True)
class Choice:
    name: str
    label: str
    default: str
    options: Mapping[str, str]  # each value, and the words shown for it
    as_switch: bool = False
    style = "ps-choice"

    def read(self, text: str) -> str:
        if text not in self.options:
            raise ValueError(f"choose one of {', '.join(self.options)}, not {quoted(text)}")
        return text

    def html(self, key: str, text: str) -> str:
        if self.as_switch:
            buttons = "".join(
                f'<label><input type="radio" name="{self.name}" value="{escape(value)}"'
                f"{' checked' if value == text else ''}> {escape(words)}</label>"
                for value, words in self.options.items()
            )
            return f'<div role="radiogroup" aria-label="{escape(self.label)}">{buttons}</div>'
        options = "".join(
            f'<option value="{escape(value)}"{" selected" if value == text else ""}>'
            f"{escape(words)}</option>"
            for value, words in self.options.items()
        )
        return f"<select {_field(self.name, key)}>{options}</select>"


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
        f'name="{name}" id="{key}" aria-describedby="{key}-error" autocomplete="off" '
        'autocapitalize="off" spellcheck="false"'
    )


Control = Number | Choice | Text
