"""A drawing in matplotlib, for notebooks, the PDF and a user's own axes."""

import base64
import copy
import io
import math
import textwrap
from typing import Any

from matplotlib import patches, path, rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mplib.algebra.scalars import quoted

from ..drawing.lettering import Maths
from ..drawing.marks import OVERHANG, Dot, Drawing, Label, Line, Path, Rectangle, Rigid
from ..drawing.palette import LIGHT

INCHES, WIDTH = 5.4, 410  # a figure's width, and the pixels of a drawing that fill it
# matplotlib brings both fonts. The second has letters that the first lacks.
FONT: dict[str, Any] = {"fontfamily": ["STIXGeneral", "DejaVu Sans"], "math_fontfamily": "stix"}
LOOKS: dict[str, dict[str, Any]] = {
    "heavy": {"linewidth": 2.3},
    "glow": {"linewidth": 8, "alpha": 0.45},
    "dashed": {"linestyle": (0, (3.5, 2))},
    "dotted": {"linestyle": (0, (1, 1.3))},
    "wait": {"linewidth": 2.5, "linestyle": (0, (1, 1))},
    "comb": {"linewidth": 8, "linestyle": (0, (0.25, 0.12))},
    "half": {"alpha": 0.5},
    "pale": {"alpha": 0.32},
    "faint": {"alpha": 0.16},
    "ps-wash": {"alpha": 0.07},
    "ps-shade": {"alpha": 0.12},
    "ps-teeth": {"facecolor": "#d6e9e2", "linewidth": 1.3, "fill": True},
}


class Picture(Figure):
    """A figure that shows itself in a notebook, with `alt` as its text."""

    alt = ""

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, str], dict[str, Any]]:
        png = io.BytesIO()
        self.savefig(png, format="png", dpi=200, transparent=True, metadata={"Software": None})
        data = {"image/png": base64.b64encode(png.getvalue()).decode(), "text/plain": self.alt}
        size = {"width": round(100 * self.get_figwidth())}
        return data, {"image/png": size, "needs_background": "light"}


def draw(drawing: Drawing, ax: Axes | None = None) -> Figure:
    """A new picture, or the user's `ax` drawn on, and its figure."""
    if not isinstance(ax, Axes | None):
        raise ValueError(f"ax must be one Axes, as from plt.subplots(), not {quoted(ax)}")
    key = textwrap.wrap(" ".join(words for words, style in drawing.key.items() if not style), 50)
    axes = ax or _new_axes(drawing, len(key))
    axes.spines[:].set_visible(False)
    axes.set(xticks=[], yticks=[])
    axes.set(xlim=(drawing.start, drawing.end), ylim=(drawing.low, drawing.high))

    room = axes.get_position(original=True).transformed(axes.figure.transSubfigure)
    width, height = (72 * side / axes.figure.dpi for side in (room.width, room.height))
    # Points to a pixel. Our own font is so narrow that 14.5 px fill the room left for 12.
    font, size = ({}, 12) if ax else (FONT, 14.5)
    scale = rcParams["font.size"] / size if ax else 72 * INCHES / WIDTH
    if isinstance(drawing, Rigid):
        fitting = min(height / drawing.height, width / (drawing.end - drawing.start))
        scale, labels = min(scale, fitting) if ax else fitting, drawing.labels
        axes.set_aspect("equal")
    else:
        stretched = copy.copy(drawing)
        stretched.pixel = (drawing.high - drawing.low) * scale / height
        (labels,) = stretched.with_room([width / scale + drawing.left + drawing.right])
    marks, unnamed = drawing.marks, dict(drawing.legend)
    if ax:
        marks = [x for x in marks if isinstance(x, Path) or x not in drawing.frame]
        labels = _hand_over_the_frame(drawing, labels, ax)
    for order, mark in enumerate(marks):
        look = {"zorder": 1 + order / len(marks), "label": unnamed.pop(mark.style, None)}
        _shape(axes, mark, scale, look, isinstance(drawing, Rigid))
    if key and not (ax and drawing.frame):  # it would lie on the user's own ticks
        middle, words = (drawing.start + drawing.end) / 2, "\n".join(key)
        down = drawing.bottom + 6 + 8 * len(key)
        below = Label(middle, drawing.low, words, "soft", down=down)
        _label(axes, below, min(scale, 1), size, font)
    for label in labels:
        _label(axes, label, scale, size, font)
    return axes.figure.figure  # the whole figure, even from within a subfigure


def _hand_over_the_frame(drawing: Drawing, labels: list[Label], axes: Axes) -> list[Label]:
    """Make the titles, and the ticks among `labels`, the axes' own. The other labels are left."""
    # A label is known by its place and words, since it may have been nudged away from an edge.
    roles = {part[:3]: role for part, role in drawing.frame.items()}
    for letter, axis, side in (("x", axes.xaxis, "bottom"), ("y", axes.yaxis, "left")):
        for title in drawing.notes + drawing.labels:
            if roles.get(title[:3]) == f"{letter}label":
                axis.set_label_text(_words(title))
        ticks = [label for label in labels if roles.get(label[:3]) == f"{letter}tick"]
        axis.set_ticks([getattr(tick, letter) for tick in ticks], list(map(_words, ticks)))
        axes.spines[side].set_visible(bool(ticks))
    return [label for label in labels if label[:3] not in roles]


def _new_axes(drawing: Drawing, lines_of_key: int) -> Axes:
    width, left, right = WIDTH, drawing.left + OVERHANG, drawing.right + OVERHANG
    if isinstance(drawing, Rigid):
        width = max(290, round(drawing.end - drawing.start) + 4)
        left = right = 2
    top, bottom = drawing.top + 4, drawing.bottom + 4 + 20 * lines_of_key
    plot = drawing.height - drawing.top - drawing.bottom
    height = top + plot + bottom
    picture = Picture(figsize=(INCHES, INCHES * height / width))
    picture.set_layout_engine("none")
    picture.alt = drawing.alt
    place = left / width, bottom / height, 1 - (left + right) / width, plot / height
    return picture.add_axes(place)


def _shape(
    axes: Axes,
    mark: Line | Rectangle | Dot | Path,
    scale: float,
    look: dict[str, Any],
    is_rigid: bool,
) -> None:
    colour, *words = mark.style.split()
    look = look | {"color": LIGHT[colour], "linewidth": 1.1}
    for word in words:
        look |= LOOKS.get(word, {})
    look["linewidth"] *= scale
    is_open = type(mark) is Path and not {"solid", "ps-shade"} & set(words)
    outline = {"edgecolor": look["color"], "facecolor": look["color"], "fill": False} | look
    del outline["color"]
    if not (is_hollow := is_open or "node" in words or "ring" in words):
        outline |= {"fill": True, "linewidth": 0}
    match mark:
        case Line(x1, y1, x2, y2):
            axes.plot([x1, x2], [y1, y2], solid_capstyle="butt", clip_on=False, **look)
        case Path([stroke], _, False) if not outline["fill"]:
            axes.plot(*zip(*stroke, strict=True), **look)
        case Dot(x, y, radius) if is_hollow and is_rigid:
            axes.add_patch(patches.Circle((x, y), radius, **outline))
        case Dot(x, y, radius):
            look |= {"mfc": "none", "mew": 1.4 * scale} if is_hollow else {"mew": 0}
            axes.plot(x, y, "o", ms=2 * radius * scale, clip_on=False, **look)
        case Rectangle(x1, y1, x2, y2, _, 0):
            axes.add_patch(patches.Rectangle((x1, y1), x2 - x1, y2 - y1, **outline))
        case Rectangle(x1, y1, x2, y2, _, radius):
            left, top, right, bottom = x1 + radius, y1 + radius, x2 - radius, y2 - radius
            corners = (right, bottom), (left, bottom), (left, top), (right, top)
            turns = ((*corners[i], (i + k / 12) * math.pi / 2) for i in range(4) for k in range(13))
            rim = [(x + radius * math.cos(a), y + radius * math.sin(a)) for x, y, a in turns]
            axes.add_patch(patches.Polygon(rim, **outline))
        case Path(strokes, _, is_curved):
            step = path.Path.CURVE4 if is_curved else path.Path.LINETO
            codes = [step if i else path.Path.MOVETO for s in strokes for i in range(len(s))]
            points = [point for stroke in strokes for point in stroke]
            axes.add_patch(patches.PathPatch(path.Path(points, codes), **outline))


def _words(label: Label) -> str:
    if label.under:
        return rf"$\dfrac{{{label.words}}}{{{label.under}}}$"
    return label.words if isinstance(label.words, Maths) else label.words.replace("$", r"\$")


def _label(axes: Axes, label: Label, scale: float, size: float, font: dict[str, Any]) -> None:
    x, y, words, style, anchor, right, down, under = label
    axes.annotate(
        _words(label),
        (x, y),
        xytext=(right * scale, -(down + 4.3 + 8 * words.count("\n")) * scale),
        textcoords="offset points",
        annotation_clip=False,
        ha={"start": "left", "middle": "center", "end": "right"}[anchor],
        va="baseline",
        size=(size - 1 if under else size) * scale,
        linespacing=1.05,
        color=LIGHT[style.split()[0]],
        weight="bold" if "heavy" in style else "normal",
        **font,
    )
