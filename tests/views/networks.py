"""Networks of the shapes that readers bring, as lists of arcs."""

import random

NAMES = """Quay Castle Orchard Mill Abbey Bridge Cross Dock Elm Ferry Grove Heath Inn Junction
Kiln Lock Moor North Oak Park Quarry Ridge Spa Tower Union Vale Wharf Yard Zoo Bay"""
STATIONS = NAMES.split()
LONG = [f"{name} Street Interchange platform {i}" for i, name in enumerate(STATIONS)]


def timed(pairs, names=None, lags=(1,)):
    dice, pairs = random.Random(1), list(pairs)
    dice.shuffle(pairs)
    names = names or [str(i) for i in range(1000)]
    return [(names[s], names[t], dice.randint(2, 60), dice.choice(lags)) for s, t in pairs]


def both_ways(pairs):
    return [arc for s, t in pairs for arc in ((s, t), (t, s))]


def ring(size):
    return [(i, (i + 1) % size) for i in range(size)]


def tree(size, seed):
    dice = random.Random(seed)
    return [(dice.randrange(max(0, i - 6), i), i) for i in range(1, size)]


def grid(across, down):
    size = across * down
    rows = [(i, i + 1) for i in range(size) if (i + 1) % across]
    return rows + [(i, i + across) for i in range(size - across)]


def railway():
    """A circle line with a chord, and four branches."""
    lines = [[0, 10, 11, 5], [1, 12, 13, 14, 15], [3, 16, 17, 18, 19, 20], [6, 21, 22, 23, 24]]
    lines += [[8, 25, 26, 27], [26, 28, 29]]
    return ring(10) + both_ways((line[i], b) for line in lines for i, b in enumerate(line[1:]))


PLANAR = {
    "small ring": timed(ring(6), STATIONS),
    "ring": timed(ring(30), STATIONS, (1, 2)),
    "tree": timed(both_ways(tree(30, 1))),
    "named tree": timed(both_ways(tree(30, 2)), STATIONS, (1, 2)),
    "grid": timed([*grid(5, 6), (1, 0)]),
    "railway": timed(railway(), STATIONS, (1, 2)),
    "long names": timed([*ring(12), (0, 6), (3, 12), (12, 3), (12, 12)], LONG),
    "loops": timed(ring(14) + [(i, i) for i in range(14)], STATIONS, (1, 2)),
    "parallel": timed([*ring(4), *ring(4), (0, 2), (2, 0), (1, 1), (1, 1)], STATIONS, (1, 2, 3)),
    "star": timed(both_ways((0, i) for i in range(1, 7)), STATIONS),
    "hub": timed([*both_ways((0, i) for i in range(1, 30)), (0, 0), (4, 4)], STATIONS, (1, 2)),
    "pieces": timed([*ring(3), (3, 4), (4, 3), (5, 5), (6, 6), (7, 8)], STATIONS),
    "complete four": timed((i, j) for i in range(4) for j in range(4)),
}


def as_table(arcs):
    return "from,to,time,lag\n" + "\n".join(",".join(map(str, arc)) for arc in arcs)
