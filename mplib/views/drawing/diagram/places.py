"""Where nodes go, given their sizes, the pairs that arrows join, and the sizes of the labels."""

import cmath
import math
from collections.abc import Sequence

from .geometry import WIDTH, Box, Pair
from .grid import arrange


def as_ring(
    sizes: Sequence[complex], pairs: Sequence[Pair], labels: Sequence[complex]
) -> tuple[complex, ...]:
    """A small ring as a regular polygon, clockwise from the left; () for any other graph."""
    count, links = len(sizes), [pair for pair in pairs if pair[0] != pair[1]]
    order = [0]
    for node in order:
        near = [t for s, t in links if s == node] + [s for s, t in links if t == node]
        if len(set(near)) != 2:
            return ()
        order += [other for other in near if other not in order][:1]
    widest = max(z.real for z in sizes)
    radius = 2 * round((widest + (76 if len(links) > count else 56)) * max(count, 4.4) / 12)
    if len(order) < count or 2 * radius + max(widest, 2 * max(z.real for z in labels) + 30) > WIDTH:
        return ()
    first = math.pi * (1.25 if count == 4 else 1)
    corners = [cmath.rect(radius, first + math.tau * order.index(i) / count) for i in range(count)]
    # Whole pixels, because the last digit of a sine depends on the machine.
    return tuple(complex(round(z.real), round(z.imag)) for z in corners)


def as_tetrahedron(
    sizes: Sequence[complex], pairs: Sequence[Pair], labels: Sequence[complex]
) -> tuple[complex, ...]:
    """Four nodes that are all joined, with one inside the other three; () for any other graph."""
    if len(sizes) != 4 or len(_links(pairs)) != 6:
        return ()
    half = (WIDTH - 20 - max(z.real for z in (*sizes, *labels))) // 2
    return complex(-half, -95), complex(half, -95), 185j, 0j


def as_star(
    sizes: Sequence[complex], pairs: Sequence[Pair], labels: Sequence[complex]
) -> tuple[Box, ...]:
    """A hub with many spokes as a long platform, with the rest on either side; () for any other."""
    links = _links(pairs)
    hubs = [node for node in range(len(sizes)) if all(node in link for link in links)]
    if len(links) < 8 or not hubs:
        return ()
    (hub,) = hubs
    others = [node for node in range(len(sizes)) if node != hub]
    across = (WIDTH - 40 - max(sizes[node].real for node in others)) // 2
    down = max(z.imag for z in sizes) + 2 * max(z.imag for z in labels) + 6
    if any(s == t != hub for s, t in pairs):
        down += 30
    nodes = {
        node: Box.at(complex(across if i % 2 else -across, i // 2 * down), sizes[node])
        for i, node in enumerate(others)
    }
    foot = nodes[others[-1]].centre.imag
    nodes[hub] = Box(-sizes[hub].real / 2, -24, sizes[hub].real / 2, foot + 24)
    return tuple(nodes[node] for node in range(len(sizes)))


def on_grid(
    sizes: Sequence[complex], pairs: Sequence[Pair], labels: Sequence[complex]
) -> tuple[complex, ...]:
    node, label = (Box.around(Box.at(0, z) for z in (0, *some)).size for some in (sizes, labels))
    span = WIDTH - max(node.real + 6, min(2 * label.real + 36, 140))
    # The more arrows there are to a node, the more room their labels need.
    crowd = min(2, max(0, len(pairs) / len(sizes) - 1.5))
    least = max(node.real + 36, min(label.real + 22, 100)) / 2 + 16 * crowd
    cells = arrange(len(sizes), _links(pairs), max(5, int(span // least) + 1))
    roomy = (node.real + label.real + (84 if len(sizes) == 2 else 44 + 24 * crowd)) / 2
    across = min(roomy, span / max(1, *(x for x, _ in cells))) // 1
    down = (node.imag + label.imag + 34 + 20 * crowd) // 1
    return tuple(complex(x * across, y * down) for x, y in cells)


def _links(pairs: Sequence[Pair]) -> tuple[Pair, ...]:
    return tuple(sorted({(min(s, t), max(s, t)) for s, t in pairs if s != t}))
