"""Sentences with computed numbers in them, so that a chapter's text follows its example."""

import re
from fractions import Fraction
from numbers import Rational
from typing import Any

from mplib.algebra.extras.notation import readable

from .typeset import MARKDOWN, Typeset

MOST_LISTED = 6


class Prose(Typeset):
    """Paragraphs and bullets, with bold, italics and formulas."""


def prose(template: str, /, **values: Any) -> Prose:
    r"""Markdown for a notebook, with a value in place of each field, as in ``str.format``.

    Numbers are exact: decimals if they all have one, and otherwise mixed fractions. ``{x:min}``
    adds the word for minutes, and ``{x:about}`` rounds. A long list is cut short.

    >>> from fractions import Fraction
    >>> print(prose("Wait {r:min} at {x}.", r=Fraction(4, 3), x=range(99)).markdown)
    Wait $1\frac{1}{3}$ minutes at 0, 1, 2, …, 98.
    """
    from string import Formatter  # here, so that a page with only panels need not fetch it

    formatter, fields = Formatter(), []
    for words, name, style, _ in formatter.parse(re.sub(r"(?m)^ +", "", template).strip()):
        if name and re.split(r"[.\[]", name)[0] not in values:
            raise ValueError(f"the text asks for {{{name}}}, but no such value is given")
        fields.append((words, formatter.get_field(name, (), values)[0] if name else "", style))
    exact = [x for _, value, style in fields if style != "about" for x in _items(value)]
    in_decimals = all(10**9 % x.denominator == 0 for x in exact if isinstance(x, Fraction))
    markdown = ""
    for words, value, style in fields:
        markdown += words
        is_in_formula = len(re.findall(r"(?<!\\)\$", markdown)) % 2 == 1
        shown = [_written(x, in_decimals, style or "") for x in _items(value)]
        markdown += ", ".join(x.strip("$") if is_in_formula else x for x in shown)
    # A paragraph's lines are joined, so that every reader of Markdown breaks them afresh.
    markdown = re.sub(r"(?<=\S)\n(?!\n|- )", " ", markdown)
    return Prose(markdown, markdown)


def _items(value: Any) -> list[Any]:
    items = value if isinstance(value, tuple | list | range) else [value]
    return list(items) if len(items) <= MOST_LISTED else [*items[:3], "…", items[-1]]


def _written(value: Any, in_decimals: bool, style: str) -> str:
    if not isinstance(value, Rational):
        return MARKDOWN.sub(r"\\\g<0>", format(value, style))
    if style not in ("", "min", "about"):
        raise ValueError(f"a number's style is min or about, not {style!r}")
    number = Fraction(value)
    if style == "about":
        return re.sub(".*≈", "about", readable(number))
    if in_decimals or number.denominator == 1:
        shown = readable(number)
    else:
        units, part = divmod(abs(number.numerator), number.denominator)
        shown = rf"${'-' * (number < 0)}{units or ''}\frac{{{part}}}{{{number.denominator}}}$"
    if style != "min":
        return shown
    return f"{shown} {'of a minute' if 0 < number < 1 else 'minute' if number == 1 else 'minutes'}"
