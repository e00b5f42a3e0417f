"""Sentences with computed numbers in them, so that a chapter's text follows its example."""

import re
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

from mplib.algebra.extras.notation import readable, spelt
from mplib.algebra.scalars import exact

from . import templates
from .typeset import MARKDOWN, Typeset, latex_text

MOST_LISTED = 6
_START = "\0"  # marks where a value begins, until it is known whether a line does too


class Prose(Typeset):
    """Paragraphs and bullets, with bold, italics and formulas."""


def prose(template: str, /, **values: Any) -> Prose:
    r"""Markdown for a notebook, with a value in place of each field, as in ``str.format``.

    Numbers are exact: decimals if they all have one, and otherwise mixed fractions. ``{x:min}``
    adds the word for minutes, and ``{x:about}`` rounds. A long list is cut short.

    A formula is ordinary LaTeX, in which ``{x}`` is a field if a value has that name.

    >>> from fractions import Fraction
    >>> print(prose("Wait {r:min} at {x}.", r=Fraction(4, 3), x=range(99)).markdown)
    Wait $1\frac{1}{3}$ minutes at 0, 1, 2, …, 98.
    >>> print(prose(r"So $w_{22} = \frac{a}{2}$.", a=13).markdown)
    So $w_{22} = \frac{13}{2}$.
    """
    from string import Formatter  # here, so that a page with only panels need not fetch it

    fields = [
        (piece, _items(Formatter().get_field(piece.name, (), values)[0]) if piece.name else [])
        for piece in templates.pieces(re.sub(r"(?m)^ +", "", template).strip(), values)
    ]
    in_full = [x for piece, items in fields if piece.style != "about" for x in items]
    in_decimals = all(10**9 % x.denominator == 0 for x in in_full if isinstance(x, Fraction))
    markdown = ""
    for (words, name, style, is_in_formula), items in fields:
        markdown += words
        shown = ", ".join(_written(x, in_decimals, style, is_in_formula) for x in items)
        if name and is_in_formula:
            markdown += f"{{{shown}}}" if templates.takes_argument(markdown) else shown
        elif name:
            markdown += _START + shown
    # A paragraph's lines are joined, so that every reader of Markdown breaks them afresh.
    markdown = re.sub(r"(?<=\S)\n(?!\n|- )", " ", markdown)
    markdown = re.sub(r"\s*\n\n\s*", "\n\n", markdown).strip()
    # A value such as "1. Quay" must not start a list.
    markdown = re.sub(
        rf"(?m)^((?:- )?{_START})(\d+(?=[.)](?: |$))|(?=[-+][- ]))", r"\1\2\\", markdown
    )
    markdown = markdown.replace(_START, "")
    return Prose(markdown, markdown)


def _items(value: Any) -> list[Any]:
    items = value if isinstance(value, tuple | list | range) else [value]
    return list(items) if len(items) <= MOST_LISTED else [*items[:3], "…", items[-1]]


def _written(value: Any, in_decimals: bool, style: str, is_in_formula: bool) -> str:
    if isinstance(value, Rational) or (isinstance(value, Real) and style in ("min", "about")):
        before, number, after = _number(value, in_decimals, style)
        if is_in_formula:
            return latex_text(before) + number + latex_text(after)
        return before + (f"${number}$" if "frac" in number else number) + after
    if style in ("min", "about"):
        raise ValueError(f"the style {style} is for a number, not for {value!r}")
    words = re.sub(r"\s*\n\s*", " ", format(value, style))
    if is_in_formula:
        return words if re.fullmatch(r"[A-Za-z\d.,+/…-]*", words) else latex_text(words)
    return MARKDOWN.sub(r"\\\g<0>", words)


def _number(value: Any, in_decimals: bool, style: str) -> tuple[str, str, str]:
    """The number as LaTeX, between the words that go before it and after it."""
    if style not in ("", "min", "about"):
        raise ValueError(f"a number's style is min or about, not {style!r}")
    is_float, before = not isinstance(value, Rational), ""
    number = exact(value) if is_float else Fraction(value)
    if style == "about" or is_float:
        _, is_rounded, shown = readable(number).rpartition("≈ ")
        before = "about " if is_rounded else ""
    elif in_decimals or "/" not in spelt(number):
        shown = readable(number)
    else:
        units, part = divmod(abs(number.numerator), number.denominator)
        shown = rf"{'-' * (number < 0)}{units or ''}\frac{{{part}}}{{{number.denominator}}}"
    unit = " of a minute" if 0 < number < 1 else " minute" if number == 1 else " minutes"
    return before, shown, unit if style == "min" else ""
