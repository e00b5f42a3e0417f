"""How much room the words of a picture need, judged without a font at hand."""

import re
from collections.abc import Sequence
from functools import lru_cache

LINE = 14  # the height of a line of 12 px text
NAME_WIDTH, NAME_LINES = 78, 3


class Maths(str):
    """Our own words, with symbols between dollars, as in "$r_c$". Any other string is only text."""


@lru_cache(maxsize=1024)
def width(words: str) -> int:
    """In pixels, at 12 px in a wide font. Other fonts leave more room."""
    return sum(map(_tenths, words)) // 10 + 1


def _tenths(letter: str) -> int:
    if letter in " ijlIJ.,:;'/":
        return 38
    if letter in "frt()-":
        return 48
    if letter in "mwMW…@%→" or ord(letter) >= 0x2E80:  # Chinese and the like are square
        return 120
    if letter in "−+≈<>=&":
        return 101
    if letter.isdigit():
        return 77
    return 88 if letter.isupper() else 75


@lru_cache(maxsize=1024, typed=True)
def extent(words: str, under: str, is_bold: bool) -> tuple[float, float]:
    """The width and height of a label, of one line or more, or of a stacked fraction."""
    lines = (re.sub("[$_{}]", "", words) if isinstance(words, Maths) else words).split("\n")
    widest = max(map(width, [*lines, under]))
    return widest * (1.12 if is_bold else 1), 16 * (2 if under else len(lines))


def size(lines: Sequence[str]) -> complex:
    return complex(max(map(width, lines), default=0), LINE * len(lines))


@lru_cache(maxsize=256)
def wrap(name: str) -> tuple[str, ...]:
    """A name in a few short lines. If it is cut, its end stays, since that tells names apart."""
    rest, lines = " ".join(name.split()), list[str]()
    while width(rest) > NAME_WIDTH and len(lines) < NAME_LINES - 1:
        fits = 1
        while width(rest[: fits + 1].rstrip()) <= NAME_WIDTH:
            fits += 1
        gaps = [gap.end() for gap in re.finditer(r"[ _/-]", rest[:fits])]
        cut = gaps[-1] if gaps else min(fits - 1, (len(rest) + 1) // 2)
        lines.append(rest[:cut].rstrip() if gaps else rest[:cut] + "-")
        rest = rest[cut:]
    if width(rest) > NAME_WIDTH:
        rest = rest[-20:]
        while width("…" + rest) > NAME_WIDTH:
            rest = rest[1:]
        rest = "…" + rest
    return (*lines, rest)
