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


def spaced(labels: list[Label], width: int, placed: list[Label]) -> list[Label]:
    """The labels that, taken in turn, have room beside `placed` in a chart this wide."""
    kept = list(placed)
    for label in labels:
        percent, left, right, top, bottom, _ = label
        for other in reversed(kept):
            if top < other.bottom and other.top < bottom:
                shift = (other.percent - percent) * width / 100
                if left < other.right + shift + 3 and other.left + shift < right + 3:
                    break
        else:
            kept.append(label)
    return kept[len(placed) :]


class Chart:
    def __init__(self, alt: str, start: Scalar, end: Scalar, gutter: bool = False) -> None:
        self.alt, self.start, self.end, self.gutter = alt, float(start), float(end), gutter
        self.shapes: list[str] = []
        self.labels: list[Label] = []

    def _percent(self, x: Scalar) -> float:
        along = (float(x) - self.start) / (self.end - self.start)
        return 0 if along <= 0 else 100 if along >= 1 else round(10_000 * along) / 100

    def line(self, x1: Scalar, y1: float, x2: Scalar, y2: float, style: str = "line") -> None:
        self.shapes.append(
            f'<line x1="{self._percent(x1)}%" y1="{y1:.4g}" x2="{self._percent(x2)}%" '
            f'y2="{y2:.4g}" class="{style}"/>'
        )

    def bar(self, x1: Scalar, x2: Scalar, y: float, style: str, height: float = 8) -> None:
        left, right = self._percent(x1), self._percent(x2)
        if right > left:
            self.shapes.append(
                f'<rect x="{left}%" y="{y - height / 2:.4g}" width="{right - left:.2f}%" '
                f'height="{height}" class="{style}"/>'
            )

    def dot(self, x: Scalar, y: float, style: str, radius: float = 3.5) -> None:
        self.shapes.append(
            f'<circle cx="{self._percent(x)}%" cy="{y:.4g}" r="{radius}" class="{style}"/>'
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
        if below:
            base += f'<tspan dy="3" font-size="10">{below}</tspan>'
        svg = (
            f'<text x="{percent}%" y="{y + 4:.4g}" dx="{side}" text-anchor="{anchor}" '
            f'class="{style}">{base}</text>'
        )
        self.labels.append(Label(percent, left, left + width, y - 8.5, y + 8.5, svg))

    def note(self, x: Scalar, y: float, words: str, style: str = "soft", shift: int = 0) -> None:
        """Words that start `shift` pixels from x, and always show: the caller leaves them room."""
        self.shapes.append(
            f'<text x="{self._percent(x)}%" y="{y + 4}" dx="{shift}" class="{style}">'
            f"{escape(words)}</text>"
        )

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

    def svg(self, height: float, over_html: str = "") -> str:
        """The chart. `over_html` is laid on top of it, outside what screen readers take as one."""
        always = spaced(self.labels, NARROW, [])
        extra = spaced([label for label in self.labels if label not in always], WIDE, always)
        style = "ps-chart ps-gutter" if self.gutter else "ps-chart"
        return (
            f'<div class="{style}">{over_html}<svg width="100%" '
            f'height="{height:.0f}" role="img" aria-label="{escape(self.alt)}">'
            f"{''.join(self.shapes)}{''.join(label.svg for label in always)}"
            f'<g class="ps-wide">{"".join(label.svg for label in extra)}</g></svg></div>'
        )
