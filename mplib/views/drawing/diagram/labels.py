"""Where the labels of arrows go."""

from collections.abc import Sequence

from .geometry import Box, Curve, along, norm, unit

GAP, WIDE_GAP = 6, 17  # the second lifts a label over the nodes of an arrow too short for it
ENOUGH = 9  # clear spots for one label, after which it is not worth looking further


def next_to(point: complex, side: complex, size: complex, gap: float = GAP) -> Box:
    """A box that just clears a line through `point`, on the given side of it."""
    reach = (abs(side.real) * size.real + abs(side.imag) * (size.imag - 3)) / 2
    return Box.at(point + (reach + gap) * side, size)


def spots_for(
    curve: Curve,
    size: complex,
    own: list[Box],
    trails: list[list[Box]],
    nodes: Sequence[Box],
    page: Box,
    sides: Sequence[complex],
    gap: float = GAP,
) -> list[Box]:
    """Where an arrow's label could stand, best first: clear of lines, and nearest to its own."""
    if not size:
        return []
    reach = Box.around(own).grown(size.real + size.imag + 16)
    dots = reach.hits(dot for trail in trails if trail is not own for dot in trail)
    solid = [node.grown(1) for node in reach.hits(nodes)]
    bulge = along(curve, 0.5) - (curve[0] + curve[3]) / 2
    outward = bulge if norm(bulge) > 0.5 else along(curve, 0.5) - page.centre
    found, clear = [], 0
    for t in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9):
        if clear >= ENOUGH:
            break
        point, way = along(curve, t), unit(along(curve, t + 0.05) - along(curve, t))
        for side in [way * turn for turn in sides]:
            beside = next_to(point, side, size, gap)
            around = beside.grown(8 + size.real / 3).hits(dots)
            for slide in (0, -size.real / 3, size.real / 3):
                box = Box.at(beside.centre + slide * abs(side.imag), size)
                if box.left < page.left or box.right > page.right or box.hits(solid):
                    continue
                near = box.grown(8).hits(around)
                letters = box.grown(-2)
                cost = 40 * len(letters.hits(near + own)) + 5 * len(near) + 30 * abs(t - 0.5)
                if side.real * outward.real + side.imag * outward.imag < 0:
                    cost += 14 if outward is bulge else 2
                if not near:
                    clear += 1
                if len(letters.hits(near)) < 2:
                    found.append((round(cost + abs(slide) / 2), box))
    if not found and gap == GAP:
        return spots_for(curve, size, own, trails, nodes, page, sides, WIDE_GAP)
    return [box for _, box in sorted(found, key=lambda spot: spot[0])]


def share_out(spots: list[list[Box]]) -> list[Box | None]:
    """A spot for each label that overlaps no other. Those with least choice choose first."""
    chosen: dict[int, Box] = {}

    def blockers(i: int, box: Box) -> list[int]:
        padded = Box.at(box.centre, box.size + 10)
        return [j for j, other in chosen.items() if j != i and padded.hits([other])]

    def settle(i: int) -> bool:
        for box in spots[i]:
            if not blockers(i, box):
                chosen[i] = box
                return True
        return False

    for i in sorted(range(len(spots)), key=lambda i: len(spots[i])):
        if settle(i):
            continue
        for box in spots[i][:6]:  # ask one label to move over
            first, *others = blockers(i, box)
            chosen[i] = box
            if not others and settle(first):
                break
            del chosen[i]
    return [chosen.get(i) for i in range(len(spots))]
