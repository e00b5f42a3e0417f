"""Charts in SVG that stretch to any width while their text keeps its size.

x is in the chart's own units and becomes a percentage; y is in pixels from the top.
"""

import math
from html import escape
from typing import NamedTuple

from mplib.algebra.scalars import Scalar

from .markup import short

NARROW, WIDE = 200, 510  # the least widths in pixels, on a small phone and past the CSS breakpoint
LETTER = 8.4  # the width of a bold digit in a wide font
MARGIN = 22  # how far a label may hang over either end


class Label(NamedTuple):
    percent: float
    left: float
    right: float
    top: float
    bottom: float
    svg: str

    def hits(self, other: "Label", width: int) -> bool:
        shift = (other.percent - self.percent) * width / 100
        across = self.left < other.right + shift + 3 and other.left + shift < self.right + 3
        return across and self.top < other.bottom and other.top < self.bottom


class Chart:
    def __init__(self, alt: str, start: Scalar, end: Scalar, gutter: bool = False) -> None:
        self.alt, self.start, self.end, self.gutter = alt, float(start), float(end), gutter
        self.shapes: list[str] = []
        self.labels: list[Label] = []

    def _percent(self, x: Scalar) -> float:
        return round(100 * min(1, max(0, (float(x) - self.start) / (self.end - self.start))), 2)

    def line(self, x1: Scalar, y1: float, x2: Scalar, y2: float, style: str = "line") -> None:
        self.shapes.append(
            f'<line x1="{self._percent(x1)}%" y1="{y1:.1f}" x2="{self._percent(x2)}%" '
            f'y2="{y2:.1f}" class="{style}"/>'
        )

    def bar(self, x1: Scalar, x2: Scalar, y: float, style: str, height: float = 8) -> None:
        left, right = self._percent(x1), self._percent(x2)
        if right > left:
            self.shapes.append(
                f'<rect x="{left}%" y="{y - height / 2}" width="{right - left:.2f}%" '
                f'height="{height}" class="{style}"/>'
            )

    def dot(self, x: Scalar, y: float, style: str, radius: float = 3.5) -> None:
        self.shapes.append(
            f'<circle cx="{self._percent(x)}%" cy="{y:.1f}" r="{radius}" class="{style}"/>'
        )

    def label(self, x: Scalar, y: float, words: str, style: str = "soft", side: int = 0) -> None:
        """Words centred on (x, y), or `side` pixels off it. "r_c" gets its subscript.

        Where labels would collide, the one added first stays.
        """
        width = LETTER * len(words.replace("_", ""))
        anchor = "start" if side > 0 else "end" if side < 0 else "middle"
        percent = self._percent(x)
        if not side:
            spill = max(
                0, math.ceil(width / 2 - MARGIN - min(percent, 100 - percent) * NARROW / 100)
            )
            side = spill if percent < 50 else -spill
        left = side - {"start": 0, "end": width, "middle": width / 2}[anchor]
        base, _, below = escape(words).partition("_")
        below = below and f'<tspan dy="3" font-size="10">{below}</tspan>'
        svg = (
            f'<text x="{percent}%" y="{y + 4:.1f}" dx="{side}" text-anchor="{anchor}" '
            f'class="{style}">{base}{below}</text>'
        )
        self.labels.append(Label(percent, left, left + width, y - 8.5, y + 8.5, svg))

    def value(self, x: Scalar, y: float, value: Scalar, style: str = "soft") -> None:
        """A number centred on (x, y), stacked if it is a fraction."""
        top, slash, bottom = short(value).partition("/")
        if not slash:
            return self.label(x, y, top, style)
        half, percent = LETTER * max(len(top), len(bottom)) / 2, self._percent(x)
        svg = (
            f'<svg x="{percent}%" y="{y}" class="{style}" text-anchor="middle">'
            f'<text y="-3.5">{top}</text><line x1="{-half:.1f}" x2="{half:.1f}"/>'
            f'<text y="12.5">{bottom}</text></svg>'
        )
        self.labels.append(Label(percent, -half, half, y - 16, y + 16, svg))

    def svg(self, height: float) -> str:
        always: list[Label] = []
        extra: list[Label] = []
        for label in self.labels:
            if not any(label.hits(other, NARROW) for other in always):
                always.append(label)
        for label in self.labels:
            if not any(label.hits(other, WIDE) for other in always + extra):
                extra.append(label)
        return (
            f'<div class="ps-chart{" ps-gutter" * self.gutter}"><svg width="100%" '
            f'height="{height:.0f}" role="img" aria-label="{escape(self.alt)}">'
            f"{''.join(self.shapes)}{''.join(label.svg for label in always)}"
            f'<g class="ps-wide">{"".join(label.svg for label in extra)}</g></svg></div>'
        )
