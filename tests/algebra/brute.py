"""Slow, literal definitions that share no code with mplib, and inputs to try them on."""

from fractions import Fraction
from itertools import permutations, product

from hypothesis import strategies as st

EPS = float("-inf")
# One draw from a list costs a fraction of what Hypothesis's own fractions and unions do.
WHOLE = sorted(range(-6, 7), key=abs)
WEIGHTS = WHOLE * 2 + [Fraction(p, q) for q in (2, 3) for p in range(-4 * q, 4 * q) if p % q]
weights = st.sampled_from(WEIGHTS)


def squares(entries=st.sampled_from([EPS] * len(WEIGHTS) + WEIGHTS), most=5):
    rows = (st.tuples(*[entries] * n).map(list) for n in range(1, most + 1))
    return st.one_of(st.tuples(*[row] * n).map(list) for n, row in enumerate(rows, 1))


def arc_lists(times=weights, lags=(0, 1, 1, 2, 3), nodes=4):
    node = st.integers(0, nodes - 1)
    return st.lists(st.tuples(node, node, times, st.sampled_from(lags)), min_size=1, max_size=9)


def times(a, b):
    columns = list(zip(*b, strict=True))
    return [[max(x + y for x, y in zip(row, c, strict=True)) for c in columns] for row in a]


def powers(a, count):
    found = [[[0 if i == j else EPS for j in range(len(a))] for i in range(len(a))]]
    while len(found) < count:
        found.append(times(found[-1], a))
    return found


def arcs_of(a):
    return [(j, i, w, 1) for i, row in enumerate(a) for j, w in enumerate(row) if w != EPS]


def circuits(arcs):
    """(nodes, time, lag) of every elementary circuit, in every rotation."""
    nodes = sorted({arc[0] for arc in arcs})
    for length in range(1, len(nodes) + 1):
        for tour in permutations(nodes, length):
            hops = zip(tour, tour[1:] + tour[:1], strict=True)
            for chosen in product(*([arc for arc in arcs if arc[:2] == hop] for hop in hops)):
                yield tour, sum(arc[2] for arc in chosen), sum(arc[3] for arc in chosen)


def deadlocked(arcs):
    return any(lag == 0 and time > 0 for _, time, lag in circuits(arcs))


def best_ratio(arcs):
    return max((Fraction(time) / lag for _, time, lag in circuits(arcs) if lag), default=EPS)


def upstream(arcs, node):
    found = {node}
    for _ in arcs:
        found |= {source for source, target, *_ in arcs if target in found}
    return found


def cycle_time(arcs, node):
    feeders = upstream(arcs, node)
    return best_ratio([arc for arc in arcs if arc[1] in feeders])
