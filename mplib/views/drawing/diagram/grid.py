"""Cells of a narrow grid for the nodes of a graph, such that its links are short and do not cross.

A node is two columns wide, so that rows can be staggered like bricks. The search is the same on
every Python: its costs are integers, its dice are its own, and of floats it asks only + − × ÷ √.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

Cell = tuple[int, int]  # column, row
Link = tuple[int, int]

THROUGH_NODE, CROSSING, SHARP_ANGLE, ROW = 1200, 500, 22, 10  # what each costs
ATTEMPTS, MOVES = 8, 130  # the moves are for each node
EFFORT = 900_000  # pairs of links compared, after which a tangle is left as it is
TURNS = [(1, 0), (4, 1), (2, 1), (1, 1), (1, 2), (1, 4)]
TURNS += [(-y, x) for x, y in TURNS]


class Dice:
    def __init__(self) -> None:
        self.state = 1

    def roll(self, sides: int) -> int:
        self.state = self.state * 48271 % 2147483647
        return self.state % sides


@lru_cache(maxsize=64)
def arrange(count: int, links: tuple[Link, ...], columns: int) -> tuple[Cell, ...]:
    """A cell for each of the nodes 0 … count − 1. Separate pieces are set in lines, like words."""
    cells: dict[int, Cell] = {}
    left = top = bottom = 0
    for first in range(count):
        if first in cells:
            continue
        nodes = sorted(_distances(first, links))
        inside = [(nodes.index(a), nodes.index(b)) for a, b in links if a in nodes]
        piece = _search(len(nodes), inside, columns)
        width = max(x for x, _ in piece)
        if left + width >= columns:
            left, top = 0, bottom + 1
        for node, (x, y) in zip(nodes, piece, strict=True):
            cells[node] = left + x, top + y
            bottom = max(bottom, top + y)
        left += width + 2
    return tuple(cells[node] for node in range(count))


def _distances(start: int, links: Sequence[Link]) -> dict[int, int]:
    found, queue = {start: 0}, [start]
    for node in queue:
        for other in [a + b - node for a, b in links if node in (a, b)]:
            if other not in found:
                found[other] = found[node] + 1
                queue.append(other)
    return found


def _search(count: int, links: list[Link], columns: int) -> list[Cell]:
    if count <= 2:
        return [(0, 0), (2, 0)][:count]
    if count > 8 and all(sum(node in link for link in links) == 2 for node in range(count)):
        return _racetrack(count, links)
    dice, boards = Dice(), []
    distances = [_distances(node, links) for node in range(count)]
    effort = EFFORT * count // max(count, 30)
    for attempt in range(ATTEMPTS):
        board = _start(_unfold(distances, dice), links, columns)
        board.improve(dice, effort)
        boards.append(board)
        effort -= board.effort + 2000 * count
        if effort <= 0 or ((attempt >= 3 or count > 12) and not board.is_tangled()):
            break
    cells = min(boards, key=Board.cost).cells
    left, top = min(x for x, _ in cells), min(y for _, y in cells)
    width = max(x for x, _ in cells) - left
    # Of two mirror images, take the one that reads from the left.
    if cells[0][0] - left > width / 2:
        return [(width - (x - left), y - top) for x, y in cells]
    return [(x - left, y - top) for x, y in cells]


def _racetrack(count: int, links: list[Link]) -> list[Cell]:
    """A long ring, down one side and up the other."""
    order = [0]
    for node in order:
        order += [a + b - node for a, b in links if node in (a, b) and a + b - node not in order][
            :1
        ]
    rows = (count - 1) // 2
    track = [(2, 0), *((4, y) for y in range(1, rows + 1))]
    if count % 2 == 0:
        track.append((2, rows + 1))
    track += [(0, y) for y in range(rows, 0, -1)]
    return [track[order.index(node)] for node in range(count)]


def _start(points: list[tuple[float, float]], links: list[Link], columns: int) -> "Board":
    """The best way to turn the points, and then the best height to stretch them to."""

    def board(turn: Cell, stretch: float) -> Board:
        c, s = turn
        turned = [(x * c - y * s, x * s + y * c) for x, y in points]
        return Board(_snap(turned, links, columns, stretch), links, columns)

    turn = min(TURNS, key=lambda turn: board(turn, 1).cost())
    return min((board(turn, stretch) for stretch in (0.5, 0.6, 0.7, 0.85, 1, 1.3)), key=Board.cost)


def _unfold(distances: list[dict[int, int]], dice: Dice) -> list[tuple[float, float]]:
    """Points about as far apart as their nodes are in the graph, by nudging a pair at a time."""
    xs, ys = ([dice.roll(10**6) / 10**6 for _ in distances] for _ in "xy")
    pairs = [(i, j, row[j]) for i, row in enumerate(distances) for j in range(i)]
    rate = float(max(d * d for _, _, d in pairs))
    while rate > 0.1:
        pairs.sort(key=lambda _: dice.roll(10**6))
        for i, j, wanted in pairs:
            dx, dy = xs[i] - xs[j], ys[i] - ys[j]
            apart = math.sqrt(dx * dx + dy * dy) or 1
            pull = min(1, rate / (wanted * wanted)) * (apart - wanted) / (2 * apart)
            xs[i], ys[i] = xs[i] - pull * dx, ys[i] - pull * dy
            xs[j], ys[j] = xs[j] + pull * dx, ys[j] + pull * dy
        rate *= 0.65
    return list(zip(xs, ys, strict=True))


def _snap(
    points: list[tuple[float, float]], links: list[Link], columns: int, stretch: float
) -> list[Cell]:
    """The nearest free cells, once the points are squeezed into the columns."""
    steps = [(points[a][0] - points[b][0], points[a][1] - points[b][1]) for a, b in links]
    unit = math.sqrt(sorted(x * x + y * y for x, y in steps)[len(steps) // 2]) or 1
    left, top = min(x for x, _ in points), min(y for _, y in points)
    width = (max(x for x, _ in points) - left) / unit
    across = min(2, (columns - 1) / max(width, 1))
    down = stretch * math.sqrt(2 / across)
    cells: list[Cell] = []
    taken: set[Cell] = set()
    spare = (columns - 1 - width * across) // 2
    for x, y in points:
        x, y = spare + (x - left) / unit * across, (y - top) / unit * down
        free: list[tuple[float, int, int]] = []
        reach = 0
        while not free:
            reach += 1
            free = [
                ((i - x) * (i - x) + 3 * (j - y) * (j - y), i, j)
                for j in range(round(y) - reach, round(y) + reach + 1)
                for i in range(max(0, round(x) - 2), min(columns, round(x) + 3))
                if (i, j) not in taken
            ]
        _, i, j = min(free)
        cells.append((i, j))
        taken |= {(i - 1, j), (i, j), (i + 1, j)}
    return cells


def _length(a: Cell, b: Cell) -> int:
    dx, dy = a[0] - b[0], a[1] - b[1]
    return max(12, 3 * dx * dx + 9 * dy * dy) + (1 if dx and dy else 0)


@lru_cache(maxsize=1024)
def _swept(dx: int, dy: int) -> list[Cell]:
    """The cells, counted from the start of a link, where a node would be in its way."""
    return [
        (x, y)
        for y in range(min(0, dy), max(0, dy) + 1)
        for x in range(min(0, dx), max(0, dx) + 1)
        if 20 * abs(x * dy - y * dx) <= 17 * abs(dy) + 6 * abs(dx)
        and (x, y) not in ((0, 0), (dx, dy))
    ]


class Board:
    """Nodes in their cells, to be moved about until the picture is tidy."""

    def __init__(self, cells: list[Cell], links: list[Link], columns: int) -> None:
        self.cells, self.links, self.columns = cells, links, columns
        self.at_node = [[link for link in links if node in link] for node in range(len(cells))]
        self.effort = 0

    def cost(self) -> int:
        return self._size(self.links) + self._faults(self.links, range(len(self.cells)))

    def is_tangled(self) -> bool:
        return self._faults(self.links, range(len(self.cells)), sharp=0) > 0

    def improve(self, dice: Dice, effort: int) -> None:
        """Move or swap nodes, accepting less and less of a change for the worse."""
        cells, total = self.cells, MOVES * len(self.cells)
        known: dict[tuple[int, ...], int] = {}  # the faults round some nodes, until one moves
        for step in range(total):
            if self.effort > effort:
                break
            node = dice.roll(len(cells))
            link = self.at_node[node][dice.roll(len(self.at_node[node]))]
            x, y = cells[link[dice.roll(2)]]
            x, y = x + dice.roll(5) - 2, y + dice.roll(3) - 1
            there = [i for i, (a, b) in enumerate(cells) if b == y and -2 < a - x < 2 and i != node]
            if not 0 <= x < self.columns or len(there) > 1 or (x, y) == cells[node]:
                continue
            moved, before = (node, *there), cells[:]
            links = list(dict.fromkeys(link for i in moved for link in self.at_node[i]))
            if moved not in known:
                known[moved] = self._faults(links, moved)
            allowed = self._size(links) + known[moved] + dice.roll(24) * (total - step) // total
            cells[node] = x, y
            for other in there:
                cells[node], cells[other] = before[other], before[node]
            allowed -= self._size(links)
            if allowed > 0 and self._faults(links, moved, allowed) < allowed:
                known.clear()
            else:
                cells[:] = before
        self._close_rows()

    def _close_rows(self) -> None:
        for row in sorted({y for _, y in self.cells}, reverse=True)[:-1]:
            while all(y != row - 1 for _, y in self.cells):
                before, cost = self.cells, self.cost()
                self.cells = [(x, y - 1 if y >= row else y) for x, y in before]
                if self.cost() > cost:
                    self.cells = before
                    break
                row -= 1

    def _size(self, links: list[Link]) -> int:
        rows = [y for _, y in self.cells]
        lengths = sum([_length(self.cells[a], self.cells[b]) for a, b in links])
        return lengths + ROW * (max(rows) - min(rows))

    def _faults(
        self, links: list[Link], nodes: Sequence[int], limit: int = 10**9, sharp: int = SHARP_ANGLE
    ) -> int:
        """The cost of all the faults that involve these nodes and their links, up to a limit."""
        cells, taken, cost = self.cells, set(self.cells), 0
        others = [(*cells[a], *cells[b]) for a, b in self.links if (a, b) not in links]
        for x, y in [cells[node] for node in nodes]:
            for cx, cy, dx, dy in others:
                if (cy - y) * (dy - y) <= 0 and (x - cx, y - cy) in _swept(dx - cx, dy - cy):
                    cost += THROUGH_NODE
        for a, b in links:
            (ax, ay), (bx, by) = cells[a], cells[b]
            ux, uy, low, high = bx - ax, by - ay, min(ay, by), max(ay, by)
            for x, y in _swept(ux, uy):
                if (ax + x, ay + y) in taken:
                    cost += THROUGH_NODE
            for cx, cy, dx, dy in others:
                if (cy < low and dy < low) or (cy > high and dy > high):
                    continue
                vx, vy = dx - cx, dy - cy
                astride = (ux * (cy - ay) - uy * (cx - ax)) * (ux * (dy - ay) - uy * (dx - ax))
                if astride < 0:
                    if (vx * (ay - cy) - vy * (ax - cx)) * (vx * (by - cy) - vy * (bx - cx)) < 0:
                        cost += CROSSING
                elif astride == 0:
                    dot = ux * vx + 3 * uy * vy
                    if (ax, ay) == (dx, dy) or (bx, by) == (cx, cy):
                        dot = -dot
                    elif (ax, ay) != (cx, cy) and (bx, by) != (dx, dy):
                        continue
                    sizes = (ux * ux + 3 * uy * uy) * (vx * vx + 3 * vy * vy)
                    if dot > 0 and 10 * dot * dot > 6 * sizes:  # under 40°
                        cost += sharp if 10 * dot * dot < 8 * sizes else 4 * sharp
            self.effort += len(others)
            if cost >= limit:
                break
            others.append((ax, ay, bx, by))
        return cost
