"""A picture as a list of marks, placed in the problem's own units. Sizes are in pixels.

A style is a colour of the palette, and words such as "heavy" or "dashed" that both pens know.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mplib.algebra.scalars import Scalar

from . import lettering
from .markup import round_step, short, written_out

Point = tuple[float, float]
OVERHANG = 10  # how far a label may reach past the margins


class Line(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float
    style: str


class Rectangle(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float
    style: str
    radius: float = 0


class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    style: str


class Path(NamedTuple):
    """Several strokes of one style. A curved stroke is the four points of a Bézier curve."""

    strokes: Sequence[Sequence[Point]]
    style: str
    is_curved: bool = False


class Label(NamedTuple):
    x: float
    y: float
    words: str
    style: str
    anchor: str = "middle"  # or "start" or "end"
    right: float = 0  # pixels from (x, y)
    down: float = 0
    under: str = ""  # a fraction's denominator


class Drawing:
    """A picture that stretches to any width, while its height and its letters keep their size.

    x runs over `across`. y runs over `up`, or with no `up` is in pixels from the top.
    """

    def __init__(
        self,
        alt: str,
        across: tuple[Scalar, Scalar],
        height: float,
        up: tuple[Scalar, Scalar] | None = None,
        left: float = 12,
        top: float = 0,
        bottom: float = 0,
    ) -> None:
        self.alt, self.height = alt, height
        self.start, self.end = map(float, across)
        self.low, self.high = map(float, up or (height, 0))
        self.left, self.top, self.right, self.bottom = left, top, 12.0, bottom
        self.pixel = (self.high - self.low) / (height - top - bottom)  # one pixel up, in y
        self.marks: list[Line | Rectangle | Dot | Path] = []
        self.notes: list[Label] = []
        self.labels: list[Label] = []
        self.key: dict[str, str] = {}  # words below the picture, each with the style it explains
        # On a user's own axes, matplotlib draws the frame itself, and can make a legend.
        self.frame: dict[Line | Label, str] = {}  # "edge", "xlabel", "xtick", "ylabel" or "ytick"
        self.legend: dict[str, str] = {}  # what the marks of each style stand for

    def along(self, x: float) -> float:
        return min(1, max(0, (x - self.start) / (self.end - self.start)))

    def depth(self, y: float) -> float:
        return self.top + (self.high - y) / self.pixel

    def line(self, x1: Scalar, y1: Scalar, x2: Scalar, y2: Scalar, style: str = "line") -> None:
        self.marks.append(Line(float(x1), float(y1), float(x2), float(y2), style))

    def bar(self, x1: Scalar, x2: Scalar, y: float, style: str, thickness: float = 8) -> None:
        left, right = max(float(x1), self.start), min(float(x2), self.end)
        if right > left:
            half = self.pixel * thickness / 2
            self.marks.append(Rectangle(left, y + half, right, y - half, style))

    def band(self, x1: Scalar, x2: Scalar, style: str) -> None:
        self.marks.append(Rectangle(float(x1), self.high, float(x2), self.low, style))

    def dot(self, x: Scalar, y: Scalar, style: str, radius: float = 3.5) -> None:
        self.marks.append(Dot(float(x), float(y), radius, style))

    def path(self, strokes: Sequence[Sequence[Point]], style: str, is_curved: bool = False) -> None:
        if strokes:
            self.marks.append(Path(strokes, style, is_curved))

    def label(
        self, x: Scalar, y: Scalar, words: str, style: str = "soft", side: int = 0, down: int = 0
    ) -> None:
        """Words on (x, y), or `side` pixels off it. Of two that collide, the first stays."""
        anchor = "start" if side > 0 else "end" if side < 0 else "middle"
        self.labels.append(Label(float(x), float(y), words, style, anchor, side, down))

    def note(
        self, x: Scalar, y: Scalar, words: str, style: str, right: float = 0, down: int = 0
    ) -> None:
        """Words that start near (x, y), and always show: the caller leaves them room."""
        self.notes.append(Label(float(x), float(y), words, style, "start", right, down))

    def value(self, x: Scalar, y: float, value: Scalar, style: str = "soft") -> None:
        """A number that stands on (x, y), stacked if it is a fraction."""
        top, _, under = short(value, 7).partition("/")
        self.labels.append(Label(float(x), y, top, style, down=-19 if under else -10, under=under))

    def edge(self, x1: Scalar, y1: Scalar, x2: Scalar, y2: Scalar) -> None:
        self.marks.append(line := Line(float(x1), float(y1), float(x2), float(y2), "soft"))
        self.frame[line] = "edge"

    def axes(self, across: str, up: str) -> None:
        """The two edges of a plot, with their titles in the margins."""
        self.edge(self.start, self.low, self.start, self.high)
        self.edge(self.start, self.low, self.end, self.low)
        self.note(self.start, self.high, up, "ink heavy", 4 - self.left, 8 - round(self.top))
        self.frame[self.notes[-1]] = "ylabel"
        if across:
            self.xlabel(across)

    def xlabel(self, words: str, down: int = 36) -> None:
        self.label((self.start + self.end) / 2, self.low, words, "ink heavy", down=down)
        self.frame[self.labels[-1]] = "xlabel"

    def xtick(self, x: Scalar, words: str, down: int = 16) -> None:
        self.label(x, self.low, words, down=down)
        self.frame[self.labels[-1]] = "xtick"

    def ytick(self, y: Scalar, words: str) -> None:
        self.label(self.start, y, words, side=-7)
        self.frame[self.labels[-1]] = "ytick"

    def ticks(self, places: Iterable[Scalar], unit: str = "") -> None:
        for x in places:
            self.edge(x, self.low, x, self.low - 4 * self.pixel)
            self.xtick(x, written_out(x) + unit)

    def scales(self) -> None:
        """Round numbers along both edges."""
        self.ticks(round_numbers(self.start, self.end))
        for y in round_numbers(self.low, self.high):
            self.ytick(y, written_out(y))

    def with_room(self, widths: Sequence[float]) -> list[list[Label]]:
        """The labels that have room in a picture of each width, beyond those of the one before."""
        boxes = [self._box(label, widths[0]) for label in self.notes + self.labels]
        kept, waiting = boxes[: len(self.notes)], boxes[len(self.notes) :]
        found: list[list[Label]] = []
        for width in widths:
            plot, before, crowded_out = width - self.left - self.right, len(kept), list[Box]()
            for box in waiting:
                (kept if self._fits(box, kept, plot) else crowded_out).append(box)
            found.append([box[-1] for box in kept[before if found else 0 :]])
            waiting = crowded_out
        return found

    def _box(self, label: Label, narrowest: float) -> "Box":
        width, height = lettering.extent(label.words, label.under, "heavy" in label.style)
        along, y = self.along(label.x), self.depth(label.y) + label.down
        left = label.right - {"start": 0, "middle": width / 2, "end": width}[label.anchor]
        if label.anchor == "middle":  # near an edge, it moves inwards
            plot = narrowest - self.left - self.right
            inwards = max(0, -(along * plot + left + self.left + OVERHANG))
            inwards -= max(0, left + width - (1 - along) * plot - self.right - OVERHANG)
            if inwards := math.trunc(1.1 * inwards):
                label, left = label._replace(right=label.right + inwards), left + inwards
        return along, left, left + width, y - height / 2, y + height / 2, label

    def _fits(self, box: "Box", others: list["Box"], plot: float) -> bool:
        along, left, right, top, bottom, _ = box
        left, right = along * plot + left, along * plot + right
        if left < -self.left - OVERHANG - 1 or right > plot + self.right + OVERHANG + 1:
            return False
        for at, its_left, its_right, its_top, its_bottom, _ in reversed(others):
            is_level = top < its_bottom and its_top < bottom
            if is_level and left < at * plot + its_right + 3 and at * plot + its_left < right + 3:
                return False
        return True


Box = tuple[float, float, float, float, float, Label]  # a share of the width, then four edges


class Rigid(Drawing):
    """A picture in pixels both ways, which grows or shrinks as a whole. All its labels show."""

    def __init__(self, alt: str, left: float, top: float, right: float, bottom: float) -> None:
        super().__init__(alt, (left, right), bottom - top, (bottom, top), left=0)


def round_numbers(low: float, high: float) -> list[Scalar]:
    step = round_step((high - low) / 3)
    return [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
