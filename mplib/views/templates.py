"""The text that `prose` is given, taken apart into words, formulas and fields.

Braces mean a field to Python and a group to LaTeX, and a dollar may be a price.
"""

import contextlib
import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

_INSIDE = r"(?:\\.|[^$\\\n]|\n(?!\n))+"
# A dollar before a number or a field is a price, unless the next one plainly closes a formula.
_FORMULA = re.compile(
    rf"\\.|(\$\${_INSIDE}\$\$|\$(?![\d{{]){_INSIDE}\$|\${_INSIDE}(?<!\s)\$(?![\d{{]))", re.S
)
_FIELD = re.compile(r"(?<!\\)\{([^\W\d]\w*(?:\.\w+|\[\w+\])*)(?::([^{}]*))?\}")
# What Python has made of \times, \frac, \beta, \alpha, \vec, \rho, \nu or \neq.
_SWALLOWED = re.compile(r"[\t\f\b\a\v\r][a-z]+|\n(?:u|eq?|abla|ot|otin|eg)\b")


class Piece(NamedTuple):
    words: str
    name: str = ""  # of the field that follows them, if any
    style: str = ""
    is_in_formula: bool = False


def pieces(template: str, names: Collection[str]) -> Iterator[Piece]:
    done = 0
    for found in _FORMULA.finditer(template):
        if formula := found[1]:
            yield from _of_words(template[done : found.start()], names)
            gap = "\n\n" if formula.startswith("$$") else ""  # it is displayed, on its own
            yield from (Piece(gap), *_of_formula(formula, names), Piece(gap))
            done = found.end()
    yield from _of_words(template[done:], names)


def _is_given(name: str, names: Collection[str]) -> bool:
    return re.split(r"[.\[]", name)[0] in names


def _as_python_reads(text: str, names: Collection[str], is_in_formula: bool) -> list[Piece]:
    from string import Formatter  # here, so that a page with only panels need not fetch it

    try:
        parsed = list(Formatter().parse(text))
    except ValueError:
        raise ValueError("the text has a lone brace: to show one, write {{ or }}") from None
    for _, name, _, _ in parsed:
        if name is not None and not name[:1].isidentifier():
            raise ValueError(f"{{{name}}} names no value: write {{x}}, and give x=…")
        if name and not _is_given(name, names):
            raise ValueError(f"the text asks for {{{name}}}, but no such value is given")
    return [
        Piece(words, name or "", style or "", is_in_formula) for words, name, style, _ in parsed
    ]


def _of_words(text: str, names: Collection[str]) -> list[Piece]:
    prices_escaped = re.sub(r"(\\.)|\$", lambda found: found[1] or r"\$", text)
    return _as_python_reads(prices_escaped, names, False)


def _of_formula(formula: str, names: Collection[str]) -> list[Piece]:
    """With doubled braces, as in `str.format`; or else as LaTeX, whose given names are fields."""
    if lost := _SWALLOWED.search(formula):
        command = "\\" + "tfbavrn"["\t\f\b\a\v\r\n".index(lost[0][0])] + lost[0][1:]
        raise ValueError(f'Python has taken the backslash of {command}: write the text as r"…"')
    with contextlib.suppress(ValueError):
        return _as_python_reads(formula, names, True)
    found, done = [], 0
    for field in _FIELD.finditer(formula):
        if _is_given(field[1], names):
            found.append(Piece(formula[done : field.start()], field[1], field[2] or "", True))
            done = field.end()
        elif not takes_argument(formula[: field.start()].rstrip()):
            raise ValueError(f"the text asks for {field[0]}, but no such value is given")
    return [*found, Piece(formula[done:])]


def takes_argument(latex: str) -> bool:
    """Whether a group that follows this may belong to it, as after a power or a command."""
    return bool(re.search(r"([_^}\]]|\\[A-Za-z]+\*?)$", latex))
