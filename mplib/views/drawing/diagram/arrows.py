"""A whole diagram: its nodes, and the arrows between them. Panels and figures both draw it."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from .. import lettering
from .excerpt import Excerpt
from .geometry import LEFT, WIDTH, Box, Curve, Pair, along, dots_on, norm, unit
from .labels import next_to, share_out, spots_for
from .places import as_ring, as_star, as_tetrahedron, on_grid

COMPASS = (-1j, 1j, -1, 1, -0.6 - 0.8j, 0.6 - 0.8j, -0.6 + 0.8j, 0.6 + 0.8j)


class Arrow(NamedTuple):
    curve: Curve
    head: tuple[complex, complex, complex]
    label: Box | None  # None if it has no label, or there is no room for it


class Diagram(NamedTuple):
    nodes: tuple[Box, ...]
    arrows: tuple[Arrow, ...]
    frame: Box


def diagram(graph: Excerpt, places: tuple[complex, ...] = ()) -> Diagram:
    """The geometry of a graph: laid out to fit a phone, unless `places` says where nodes go."""
    sizes = [lettering.size(lettering.wrap(name)) for name in graph.names]
    nodes = tuple(complex(z.real + 14 if z.real > 18 else 28, z.imag + 14) for z in sizes)
    labels = tuple(lettering.size(edge.label) for edge in graph.edges)
    return _diagram(nodes, tuple(edge[:2] for edge in graph.edges), labels, places)


def note(graph: Excerpt, drawn: Diagram) -> str:
    """All that the picture leaves out, in words."""
    missing = _unlabelled(drawn) - sum(1 for edge in graph.edges if not edge.label)
    if missing:
        return f"{graph.note} There is no room to label {missing} of the arrows.".lstrip()
    return graph.note


# Cached by sizes and not by words, so that a change of one time redraws at once.
@lru_cache(maxsize=64)
def _diagram(
    sizes: tuple[complex, ...],
    pairs: tuple[Pair, ...],
    labels: tuple[complex, ...],
    places: tuple[complex, ...],
) -> Diagram:
    def at(centres: Iterable[complex], is_ring: bool = False) -> Diagram:
        return _drawn(tuple(map(Box.at, centres, sizes)), pairs, labels, is_ring)

    if places := places or as_tetrahedron(sizes, pairs, labels):
        return at(places)
    if places := as_ring(sizes, pairs, labels):
        return at(places, is_ring=True)
    if nodes := as_star(sizes, pairs, labels):
        return _drawn(nodes, pairs, labels)
    places = on_grid(sizes, pairs, labels)
    first = at(places)
    if _unlabelled(first) == labels.count(0):
        return first
    return min(first, at(complex(z.real, z.imag * 7 // 5) for z in places), key=_unlabelled)


def _unlabelled(drawn: Diagram) -> int:
    return sum(1 for arrow in drawn.arrows if not arrow.label)


def _drawn(
    nodes: tuple[Box, ...], pairs: Sequence[Pair], labels: Sequence[complex], is_ring: bool = False
) -> Diagram:
    middle = Box.around(Box.at(node.centre, 0) for node in nodes).centre
    page = Box.at(middle, complex(WIDTH - 4, 10**6))
    curves = {(s, t): _between(nodes, s, t, pairs, is_ring) for s, t in pairs if s != t}
    trails = {pair: dots_on(curve) for pair, curve in curves.items()}
    for (s, t), label in zip(pairs, labels, strict=True):
        if s == t:
            others = [*nodes[:s], *nodes[s + 1 :], *(dot for d in trails.values() for dot in d)]
            curves[s, s] = _best_loop(nodes[s], label, others, page, is_ring)
            trails[s, s] = dots_on(curves[s, s])
    spots = []
    for (s, t), label in zip(pairs, labels, strict=True):
        # Between two opposite arrows, a label could be taken for that of either.
        sides = (LEFT,) if (t, s) in pairs else (LEFT, -LEFT)
        everyone = list(trails.values())
        spots.append(spots_for(curves[s, t], label, trails[s, t], everyone, nodes, page, sides))
    chosen = share_out(spots)
    arrows = tuple(_arrow(curves[pair], box) for pair, box in zip(pairs, chosen, strict=True))
    dots = [dot for trail in trails.values() for dot in trail]
    return Diagram(nodes, arrows, Box.around([*nodes, *dots, *filter(None, chosen)]).grown(2))


def _between(nodes: Sequence[Box], s: int, t: int, pairs: Sequence[Pair], in_ring: bool) -> Curve:
    """Straight, or bowed to its left where an arrow comes back, as far as its neighbours allow."""
    a, b = nodes[s].facing(nodes[t]), nodes[t].facing(nodes[s])
    way, length, slope, aside = unit(b - a), norm(b - a), 0.0, 0j
    if (t, s) in pairs:
        slope, aside = min(0.4, max(12, 100 / len(nodes) - 4) / length), -3.5j * way
        for end, far in ((s, t), (t, s)):
            here = nodes[end].centre
            for other in {sum(pair) - end for pair in pairs if end in pair} - {s, t}:
                gap = unit(nodes[other].centre - here) - unit(nodes[far].centre - here)
                slope = min(slope, max(0, 0.3 * norm(gap) - 0.12))
    elif in_ring:
        is_clockwise = a.real * b.imag > a.imag * b.real
        slope = (1.5 if is_clockwise else -1.5) / len(nodes)
    out, back = unit(way - slope * 1j * way), unit(-way - slope * 1j * way)
    start, tip = nodes[s].rim(a + aside, out), nodes[t].rim(b + aside, back) + 2 * back
    pull = norm(tip - start) / 3
    return start, start + pull * out, tip + pull * back, tip


def _best_loop(node: Box, label: complex, others: list[Box], page: Box, is_ring: bool) -> Curve:
    """A loop on the side with most room, and for choice facing away from the middle."""
    others = node.grown(90).hits(others)

    def loop(way: complex) -> Curve:
        out, back = unit(way - 0.55j * way), unit(way + 0.55j * way)
        # On a long node, the search for the rim starts near the end.
        inside = node.centre + 1j * way.imag * max(0, node.size.imag / 2 - 28)
        base = node.rim(inside, way) - 13 * way
        start, tip = node.rim(base, out), node.rim(base, back) + 2 * back
        return start, start + 38 * out, tip + 38 * back, tip

    def trouble(way: complex) -> float:
        apex = along(loop(way), 0.5)
        body, words = Box.at(apex - 9 * way, 26 + 26j), next_to(apex, way, label)
        cost = 4 * len(body.hits(others)) + len(words.hits(others))
        cost += len(body.grown(16).hits(others)) // 2
        if words.left < page.left or words.right > page.right:
            cost += 6
        if way.real and way.imag and not is_ring:
            cost += 1
        outward = node.centre - page.centre
        return 1000 * cost - (outward.real * way.real + outward.imag * way.imag) // 1

    return loop(min(COMPASS, key=trouble))


def _arrow(curve: Curve, label: Box | None) -> Arrow:
    start, first, second, tip = curve
    back = unit(along(curve, 0.9) - tip)
    head = tip, tip + 9 * back + 3.8j * back, tip + 9 * back - 3.8j * back
    return Arrow((start, first, second, tip + 6 * back), head, label)
