"""A graph in SVG. All its lines of one weight are one path, which keeps the page light."""

from collections.abc import Iterable, Sequence
from html import escape

from . import lettering
from .arrows import Arrow, diagram, note
from .excerpt import Excerpt
from .geometry import Box


def picture(graph: Excerpt, alt: str, places: tuple[complex, ...] = ()) -> str:
    """The graph, and below it a key and a note of anything that is left out."""
    drawn = diagram(graph, places)
    arrows = list(zip(graph.edges, drawn.arrows, strict=True))
    heavy = [arrow for edge, arrow in arrows if edge.critical]
    light = [arrow for edge, arrow in arrows if not edge.critical]
    on_circuit = {edge.source for edge in graph.edges if edge.critical}
    shapes = [_arrows(light, "soft"), _arrows(heavy, "glow"), _arrows(heavy, "ink heavy")]
    for i, (name, box) in enumerate(zip(graph.names, drawn.nodes, strict=True)):
        shapes.append(
            f'<rect x="{box.left:zg}" y="{box.top:zg}" width="{box.size.real:g}" '
            f'height="{box.size.imag:g}" rx="{box.radius:g}" '
            f'class="node {"ink" if i in on_circuit else "soft"}"/>'
        )
        shapes.append(_words(box, lettering.wrap(name), "ink"))
    for edge, arrow in arrows:
        if arrow.label:
            shapes.append(_words(arrow.label, edge.label, "ink" if edge.critical else "soft"))
    frame, key = drawn.frame, []
    if heavy:
        key.append('<span><i class="ps-key ps-critical"></i>critical circuit</span>')
    if graph.has_lags:
        key.append("<span>on each arrow: time (lag)</span>")
    if left_out := note(graph, drawn):
        key.append(f"<span>{escape(left_out)}</span>")
    width, height = round(frame.size.real), round(frame.size.imag)
    return (
        f'<svg class="ps-graph ps-events" viewBox="{frame.left:z.0f} {frame.top:z.0f} {width} '
        f'{height}" style="--width:{width}px" role="img" aria-label="{escape(alt)}">'
        f'{"".join(shapes)}</svg><p class="ps-legend ps-centred">{" ".join(key)}</p>'
    )


def _points(points: Iterable[complex]) -> str:
    return " ".join(f"{z.real:z.1f},{z.imag:z.1f}" for z in points)


def _arrows(arrows: list[Arrow], style: str) -> str:
    if not arrows:
        return ""
    lines = "".join(f"M{_points(a.curve[:1])}C{_points(a.curve[1:])}" for a in arrows)
    if style == "glow":
        return f'<path d="{lines}" class="glow"/>'
    heads = "".join(f"M{_points(arrow.head)}Z" for arrow in arrows)
    return f'<path d="{lines}" class="{style}"/><path d="{heads}" class="{style} heads"/>'


def _words(box: Box, lines: Sequence[str], style: str) -> str:
    x, first = box.centre.real, box.centre.imag + 4.3 - lettering.LINE * (len(lines) - 1) / 2
    return "".join(
        f'<text x="{x:z.1f}" y="{first + lettering.LINE * i:z.1f}" class="{style}">'
        f"{escape(line)}</text>"
        for i, line in enumerate(lines)
    )
