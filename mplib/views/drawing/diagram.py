"""Where the nodes, arrows and labels of a graph go. Panels and figures draw the same geometry.

Points are complex numbers, in pixels, with y pointing down.
"""

import cmath
import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from html import escape
from typing import Any, NamedTuple


class Arrow(NamedTuple):
    curve: tuple[complex, complex, complex, complex]  # a cubic Bézier curve
    head: tuple[complex, complex, complex]
    label: str
    label_at: complex
    critical: bool


def circle(nodes: Sequence[Hashable], radius: float, centre: complex = 0) -> dict[Any, complex]:
    """Nodes placed clockwise, the first on the left."""
    turn = 2 * math.pi / len(nodes)
    first = math.pi + (turn / 2 if len(nodes) == 4 else 0)
    size = radius if len(nodes) > 1 else 0
    return {node: centre + cmath.rect(size, first + i * turn) for i, node in enumerate(nodes)}


def hops(circuit: Sequence[Any]) -> set[tuple[Any, Any]]:
    return set(zip(circuit, [*circuit[1:], *circuit[:1]], strict=True))


def arrows(
    places: Mapping[Any, complex],
    arcs: Iterable[tuple[Any, Any, str]],
    critical: set[tuple[Any, Any]],
    radius: float,
    loops: Mapping[Any, complex] | None = None,
) -> list[Arrow]:
    """One arrow for each (source, target, label). A loop points outward, or as `loops` says."""
    centre, found = sum(places.values()) / len(places), []
    for source, target, label in arcs:
        a, b = places[source], places[target]
        if source == target:
            out = (loops or {}).get(source) or (_unit(a - centre) if abs(a - centre) > 1 else -1j)
            pulls = a + out * complex(radius + 38, -30), a + out * complex(radius + 38, 30)
        else:
            bend = _unit(b - a) * (-13j if len(places) == 4 else -20j)
            pulls = (2 * a + b) / 3 + bend, (a + 2 * b) / 3 + bend
        start, inward = a + radius * _unit(pulls[0] - a), _unit(b - pulls[1])
        tip = b - (radius + 1) * inward
        curve = start, *pulls, tip - 7 * inward
        head = tip, tip - inward * complex(10, 4.5), tip - inward * complex(10, -4.5)
        if source == target:
            label_at = _along(curve, 0.5) + (11 + 3.5 * len(label) * abs(out.real)) * out
        else:
            # Arrows that cross in the middle of a square carry their labels near their tails.
            crossing = len(places) == 4 and abs(a + b - 2 * centre) < 1
            # Upright arrows run side by side, so their labels are staggered.
            is_upright = abs(_unit(b - a).imag) > 0.8
            label_at = _along(curve, 0.24 if crossing else 0.4 if is_upright else 0.5)
        found.append(Arrow(curve, head, label, label_at, (source, target) in critical))
    return found


def _unit(z: complex) -> complex:
    return z / abs(z)


def _along(curve: Sequence[complex], t: float) -> complex:
    return sum(math.comb(3, i) * t**i * (1 - t) ** (3 - i) * p for i, p in enumerate(curve))


def svg(alt: str, places: Mapping[Any, complex], drawn: list[Arrow], radius: float) -> str:
    """The graph, with each node labelled by its key and critical arrows drawn heavy."""

    def points(values: Iterable[complex]) -> str:
        return " ".join(f"{z.real:.1f},{z.imag:.1f}" for z in values)

    def words(z: complex, label: object, style: str) -> str:
        place = f'x="{z.real:.1f}" y="{z.imag + 4.5:.1f}"'
        return f'<text {place} class="{style}">{escape(str(label))}</text>'

    shapes, labels = [], []
    corners = [z + (radius + 3) * d for z in places.values() for d in (1 + 1j, -1 - 1j)]
    for arrow in drawn:
        style = "ink heavy" if arrow.critical else "soft"
        path = f'd="M{points(arrow.curve[:1])} C{points(arrow.curve[1:])}"'
        shapes += [f'<path {path} class="glow"/>'] * arrow.critical
        shapes += [f'<g class="{style}"><path {path}/><polygon points="{points(arrow.head)}"/></g>']
        labels += [words(arrow.label_at, arrow.label, f"{style} halo")] * bool(arrow.label)
        reach = complex(5 * len(arrow.label) + 4, 12)
        corners += [arrow.label_at + reach, arrow.label_at - reach, *arrow.curve[1:3]]
    for node, z in places.items():
        shapes.append(f'<circle cx="{z.real:.1f}" cy="{z.imag:.1f}" r="{radius}" class="node"/>')
        labels.append(words(z, node, "ink"))
    left, top = min(z.real for z in corners), min(z.imag for z in corners)
    width, height = max(z.real for z in corners) - left, max(z.imag for z in corners) - top
    return (
        f'<svg class="ps-graph" viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}" '
        f'style="max-width:{1.1 * width:.0f}px" role="img" aria-label="{escape(alt)}">'
        f"{''.join(shapes + labels)}</svg>"
    )
