"""A drawing as SVG, in the standard library alone. panel.css gives the styles their looks."""

import re

from mplib.algebra.extras.notation import escape

from ..drawing.lettering import Maths
from ..drawing.marks import Dot, Drawing, Label, Line, Path, Rectangle, Rigid

# A small phone, a usual one, and anything larger: panel.css shows more labels at each.
WIDTHS = {"": 268, "ps-roomy": 340, "ps-wide": 580}
GRID = 2000  # the width of the grid that paths are written on, before it is stretched
ON_THE_SITE = "MPLIB_ON_THE_SITE"  # set in the environment by the site's build, and in its pages


class Figure:
    """What `mplib.views.figures` gives on the site, in place of matplotlib's figure."""

    def __init__(self, drawing: Drawing) -> None:
        self.alt, self.html = drawing.alt, f'<div class="ps ps-figure">{draw(drawing)}</div>'

    def __repr__(self) -> str:
        return self.alt

    def _repr_html_(self) -> str:
        return self.html


def draw(drawing: Drawing, over_html: str = "") -> str:
    """`over_html` is laid on top, outside what screen readers take as one picture."""
    shapes = "".join(_shape(drawing, mark) for mark in drawing.marks)
    about = f'role="img" aria-label="{escape(drawing.alt)}"'
    if isinstance(drawing, Rigid):
        labels = "".join(_label(drawing, label) for label in drawing.labels)
        width = round(drawing.end - drawing.start)
        frame = f"{drawing.start:z.0f} {drawing.high:z.0f} {width} {drawing.height:.0f}"
        return (
            f'<svg class="ps-graph" viewBox="{frame}" style="--width:{width}px" {about}>'
            f"{shapes}{labels}</svg>{_key(drawing)}"
        )
    for style, group in zip(WIDTHS, drawing.with_room([*WIDTHS.values()]), strict=True):
        labels = "".join(_label(drawing, label) for label in group)
        shapes += f'<g class="{style}">{labels}</g>' if style else labels
    return (
        f'<div class="ps-chart" style="padding:0 {drawing.right:.0f}px 0 {drawing.left:.0f}px">'
        f'{over_html}<svg width="100%" height="{drawing.height:.0f}" {about}>{shapes}</svg></div>'
    )


def _x(drawing: Drawing, x: float) -> str:
    return f"{x:z.1f}" if isinstance(drawing, Rigid) else f"{100 * drawing.along(x):.4g}%"


def _y(drawing: Drawing, y: float, down: float = 0) -> str:
    return f"{(y if isinstance(drawing, Rigid) else drawing.depth(y)) + down:z.4g}"


def _shape(drawing: Drawing, mark: Line | Rectangle | Dot | Path) -> str:
    if isinstance(mark, Line):
        x1, y1, x2, y2, style = mark
        return (
            f'<line x1="{_x(drawing, x1)}" y1="{_y(drawing, y1)}" x2="{_x(drawing, x2)}" '
            f'y2="{_y(drawing, y2)}" class="{style}"/>'
        )
    if isinstance(mark, Dot):
        x, y, radius, style = mark
        return (
            f'<circle cx="{_x(drawing, x)}" cy="{_y(drawing, y)}" r="{radius:g}" class="{style}"/>'
        )
    if isinstance(mark, Rectangle):
        x1, y1, x2, y2, style, radius = mark
        width = _x(drawing, x2 - x1 + (0 if isinstance(drawing, Rigid) else drawing.start))
        corners = f' rx="{radius:g}"' if radius else ""
        return (
            f'<rect x="{_x(drawing, x1)}" y="{_y(drawing, y1)}" width="{width}" '
            f'height="{(y1 - y2) / drawing.pixel:.4g}"{corners} class="{style}"/>'
        )
    return _path(drawing, mark)


def _path(drawing: Drawing, path: Path) -> str:
    is_rigid, scale = isinstance(drawing, Rigid), GRID / (drawing.end - drawing.start)

    def place(x: float, y: float) -> str:
        if is_rigid:
            return f"{x:z.1f},{y:z.1f}"
        return f"{(x - drawing.start) * scale:z.0f},{drawing.depth(y):z.4g}"

    outline = "".join(
        f"M{place(*first)}{'C' if path.is_curved else 'L'}{' '.join(place(*p) for p in rest)}"
        for first, *rest in path.strokes
    )
    shape = f'<path d="{outline}" class="{path.style}"/>'
    if is_rigid:
        return shape
    # A path cannot be placed in percentages, so it gets a frame that stretches, and cuts it off.
    frame = f'viewBox="0 0 {GRID} {drawing.height:.0f}" preserveAspectRatio="none"'
    return f'<svg {frame} class="ps-stretched">{shape}</svg>'


def _label(drawing: Drawing, label: Label) -> str:
    x, y, words, style, anchor, right, down, under = label
    if under:
        half = 4 * max(len(words), len(under))
        return (
            f'<svg x="{_x(drawing, x)}" y="{_y(drawing, y, down)}" class="{style}">'
            f'<text x="{right:g}" y="-3.5">{words}</text>'
            f'<line x1="{right - half:g}" x2="{right + half:g}" stroke-width="1"/>'
            f'<text x="{right:g}" y="12.5">{under}</text></svg>'
        )
    lines = escape(words).split("\n")
    shift = f' dx="{right:g}"' if right else ""
    style += "" if anchor == "middle" else f" ps-{anchor}"
    return "".join(
        f'<text x="{_x(drawing, x)}" y="{_y(drawing, y, down + 12.3 + 16 * (i - len(lines) / 2))}"'
        f'{shift} class="{style}">{_typeset(line) if isinstance(words, Maths) else line}</text>'
        for i, line in enumerate(lines)
    )


def _typeset(line: str) -> str:
    def symbol(found: re.Match[str]) -> str:
        letter, index, rest = found.groups()
        shown = f'<tspan class="ps-symbol">{letter}</tspan>'
        if not index:
            return shown + rest
        back_up = f'<tspan dy="-3">{rest}</tspan>' if rest else ""
        return f'{shown}<tspan dy="3" class="ps-index">{index}</tspan>{back_up}'

    return re.sub(r"\$([^$_]+)(?:_\{?(\w+)\}?)?\$([^$]*)", symbol, line)


def _key(drawing: Drawing) -> str:
    items = []
    for words, style in drawing.key.items():
        sample = f'<i class="ps-key {style}"></i>' if style else ""
        items.append(f"<span>{sample}{escape(words)}</span>")
    return f'<p class="ps-legend ps-centred">{" ".join(items)}</p>' if items else ""
