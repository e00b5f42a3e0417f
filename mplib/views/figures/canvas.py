"""What all figures share: their width, their type, and how they show themselves."""

import base64
import io
from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from mplib.algebra.scalars import quoted

from ..drawing.palette import LIGHT

INK, SOFT = LIGHT["ink"], LIGHT["soft"]
INCHES, SIZE = 5.4, 15  # on a phone, 15 pt of this width is 13.5 px
# matplotlib brings both fonts. The second has letters that the first lacks.
FONT: dict[str, Any] = {"fontfamily": ["STIXGeneral", "DejaVu Sans"], "math_fontfamily": "stix"}


class Picture(Figure):
    """A figure that shows itself in a notebook, with `alt` as its text."""

    alt = ""

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, str], dict[str, Any]]:
        png = io.BytesIO()
        self.savefig(png, format="png", dpi=200, transparent=True, metadata={"Software": None})
        data = {"image/png": base64.b64encode(png.getvalue()).decode(), "text/plain": self.alt}
        size = {"width": round(100 * self.get_figwidth())}
        return data, {"image/png": size, "needs_background": "light"}


def canvas(
    ax: Axes | None, alt: str, height: float, x: str = "", y: str = ""
) -> tuple[Figure, Axes]:
    """A new picture, or the user's `ax` and its figure. Only axes that are given a title show."""
    if ax is None:
        picture = Picture(figsize=(INCHES, height), layout="constrained")
        picture.alt, axes = alt, picture.add_subplot()
    elif isinstance(ax, Axes):
        axes = ax
    else:
        raise ValueError(f"ax must be one Axes, as from plt.subplots(), not {quoted(ax)}")
    figure = axes.figure.figure  # the whole figure, even from within a subfigure
    axes.spines[:].set(visible=False, color=SOFT)
    axes.tick_params(labelsize=SIZE, color=SOFT, labelcolor=INK, labelfontfamily="STIXGeneral")
    for axis, side, title in ((axes.xaxis, "bottom", x), (axes.yaxis, "left", y)):
        axis.set_visible(bool(title))
        axis.set_label_text(title, size=SIZE, color=INK, **FONT)
        axes.spines[side].set_visible(bool(title))
    return figure, axes


def write(axes: Axes, x: Any, y: Any, words: str, colour: str = "ink", **style: Any) -> Text:
    style = {"ha": "center", "va": "center", "size": SIZE, "xytext": (0, 0), **FONT, **style}
    style = {"linespacing": 1.05, "textcoords": "offset points", "annotation_clip": False, **style}
    return axes.annotate(words, (float(x), float(y)), color=LIGHT[colour], **style)


def thin(figure: Figure, labels: Iterable[Text], fixed: Sequence[Text] = ()) -> None:
    """Remove each label that would touch an earlier one, or one that is fixed."""
    figure.draw_without_rendering()
    taken = [label.get_window_extent() for label in fixed]
    for label in labels:
        box = label.get_window_extent()
        if box.padded(2, 0).count_overlaps(taken):
            label.remove()
        else:
            taken.append(box)


def plain(words: object) -> str:
    """Text that matplotlib will not take for mathematics."""
    return str(words).replace("$", r"\$")
