"""Howard's policy iteration, in numpy.

A policy gives each node one entering arc. Followed backwards, those arcs lead every node to a
circuit, whose ratio is the node's `rate`, and the path there gives its `bias`. A node changes its
arc for one with a higher rate or, at equal rates, a higher bias. When none can, the rates are the
cycle times.
"""

import math
import zlib
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..circuits import Deadlock
from .arrays import Arrays, Floats, Indices
from .decimals import rounded

ROUNDING = 4 * float(np.finfo(np.float64).eps)
NO_ARC = -1
BATCH = 16384  # arcs at a time, so that the working arrays stay in the cache
PATIENCE = 32  # rounds in which higher rates may spread arc by arc, before they are flooded


class Howard:
    def __init__(self, graph: Arrays, names: Sequence[Any]) -> None:
        self.graph, self.names, self.eigenvalue = graph, names, -math.inf
        self.critical_arcs: Indices = np.empty(0, np.intp)
        if not len(graph.time):
            return
        self._refuse_deadlock()
        self.unit_lags = bool(graph.lag.min() == graph.lag.max() == 1)
        # A power of two rescales without rounding, and keeps long sums from overflowing.
        largest, power = math.frexp(max(graph.time.max(), -graph.time.min()))
        self.shift = power - 800 if abs(power) > 800 else 0
        self.time = np.ldexp(graph.time, -self.shift) if self.shift else graph.time
        # A node with no arc gets an imagined loop, whose mean is below any real circuit's.
        self.floor = -2 * graph.size * math.ldexp(largest or 1, power - self.shift)
        self.policy = np.full(graph.size, NO_ARC)
        self._adopt(np.arange(len(self.time)), self.time, graph.target)
        self._iterate()
        if self.rate.max() > self.floor:
            self.critical_arcs = arcs = self.policy[self.best_circuit]
            ratio = self.time[arcs].sum() / graph.lag[arcs].sum(dtype=float)
            [self.eigenvalue] = rounded([Fraction(ratio) * Fraction(2) ** self.shift])

    def critical_circuit(self) -> list[Any]:
        sources = self.graph.source[self.critical_arcs].tolist()
        targets = self.graph.target[self.critical_arcs].tolist()
        following, circuit = dict(zip(sources, targets, strict=True)), targets[:1]
        while len(circuit) < len(following):
            circuit.append(following[circuit[-1]])
        return [self.names[node] for node in circuit]

    def cycle_times(self) -> list[float]:
        if self.eigenvalue == -math.inf:
            return [-math.inf] * self.graph.size
        times = np.ldexp(np.where(self.rate > self.floor, self.rate, -np.inf), self.shift)
        return list(np.where(times == times.max(), self.eigenvalue, times).tolist())

    def tight_arcs(self) -> Indices:
        """The arcs with no time to spare, or nearly none. They alone decide the cycle times."""
        if self.eigenvalue == -math.inf:
            return self.critical_arcs
        _, source, target, _, lag = self.graph
        spare = self.bias[target] - self.bias[source] + self.rate[source] * lag - self.time
        noise = np.abs(self.time) + np.abs(self.bias).max() + np.abs(self.time[self.policy]).max()
        return np.flatnonzero((self.rate[source] == self.rate[target]) & (spare <= 1e-9 * noise))

    def is_positive(self) -> bool:
        """Whether the eigenvalue is above 0 by more than the rounding of the weights."""
        if self.eigenvalue <= 0:
            return False
        # A weight near 0 may be a difference of typical ones. The median ignores a huge outlier.
        weights = np.abs(self.graph.time)
        size = max(weights[self.critical_arcs].max(), np.median(weights))
        return bool(self.eigenvalue > 4 * ROUNDING * size)

    def _refuse_deadlock(self) -> None:
        size, source, target, time, lag = self.graph
        if lag.min() == 0:
            at_once = lag == 0
            ones = lag[at_once] + 1
            arcs = Arrays(size, source[at_once], target[at_once], time[at_once], ones)
            part = Howard(arcs, self.names)
            if part.is_positive():
                raise Deadlock(part.critical_circuit())

    def _iterate(self) -> None:
        tolerance, seen, spreading = ROUNDING, set(), 0
        while True:
            self._evaluate()
            # A policy can come round again only by rounding. A wider tolerance stops that.
            if (mark := zlib.crc32(self.policy.data)) in seen:
                tolerance *= 4
            seen.add(mark)
            faster, better = self._improve(tolerance)
            if not faster and not better:
                return
            spreading = spreading + 1 if faster else 0
            if spreading > PATIENCE:
                self._flood()
                spreading = 0

    def _evaluate(self) -> None:
        parent, time = self.graph.source.take(self.policy), self.time.take(self.policy)
        lag = np.ones(len(time)) if self.unit_lags else self.graph.lag[self.policy].astype(float)
        idle = np.flatnonzero(self.policy == NO_ARC)
        parent[idle], time[idle], lag[idle] = idle, self.floor, 1
        self.rate, self.bias, self.best_circuit = _value_of_policy(parent, time, lag, self.floor)

    def _improve(self, tolerance: float) -> tuple[int, int]:
        """Change the policy. Counts the arcs that offered a higher rate, and a higher bias."""
        # Fetching from scattered nodes is most of the cost, so one fetch brings both numbers.
        values = np.empty(self.graph.size, complex)
        values.real, values.imag = self.rate, self.bias
        found = [self._offers(values, i, tolerance) for i in range(0, len(self.time), BATCH)]
        faster, rates, better, gains = map(np.concatenate, zip(*found, strict=True))
        self._adopt(better, gains, self.graph.target[better])
        self._adopt(faster, rates, self.graph.target[faster])
        return len(faster), len(better)

    def _offers(
        self, values: NDArray[np.complex128], first: int, tolerance: float
    ) -> tuple[Indices, Floats, Indices, Floats]:
        """In one batch, the arcs that offer a higher rate or a higher bias, and what they offer."""
        batch = slice(first, first + BATCH)
        target, time, lag = self.graph.target[batch], self.time[batch], self.graph.lag[batch]
        start, end = values.take(self.graph.source[batch]), values.take(target)
        faster = np.flatnonzero(start.real > end.real)
        gain = time - (start.real if self.unit_lags else start.real * lag)
        gain += start.imag
        gain -= end.imag
        better = np.flatnonzero((gain > 0) & (start.real == end.real))
        better = better[self.policy[target[better]] != better + first]
        # The tolerance follows each arc's own numbers, so one huge weight blurs only its paths.
        noise = np.abs(start.imag[better]) + np.abs(end.imag[better])
        noise += np.abs(time[better]) + np.abs(start.real[better]) * lag[better]
        better = better[gain[better] > tolerance * noise]
        return faster + first, start.real[faster], better + first, gain[better]

    def _adopt(self, arcs: Indices, merit: Floats, target: Indices) -> None:
        """Give each target the best of these arcs."""
        best = np.full(self.graph.size, -np.inf)
        np.maximum.at(best, target, merit)
        winners = np.flatnonzero(merit == best[target])
        self.policy[target[winners]] = arcs[winners]

    def _flood(self) -> None:
        """Hand each rate to all it can reach. In a corridor this saves a round for every node."""
        self._evaluate()
        size, source, target, _, _ = self.graph
        arcs = np.argsort(source)
        first = np.searchsorted(source[arcs], np.arange(size + 1)).tolist()
        heads, rate = target[arcs].tolist(), self.rate.tolist()
        entering, done = {}, [False] * size
        for origin in np.argsort(-self.rate).tolist():
            queue = [] if done[origin] else [origin]
            for node in queue:
                done[node] = True
                for position in range(first[node], first[node + 1]):
                    if rate[head := heads[position]] < rate[node]:
                        rate[head], entering[head] = rate[node], position
                        queue.append(head)
        self.policy[list(entering)] = arcs[list(entering.values())]


def _value_of_policy(
    parent: Indices, time: Floats, lag: Floats, floor: float
) -> tuple[Floats, Floats, Indices]:
    """Each node's rate and bias, and the nodes of the best circuit, when i follows parent[i].

    There is no Python loop over the nodes. A circuit with no lag gets the rate `floor`.
    """
    size = len(parent)
    core, layers = np.arange(size), []
    # Most nodes of a bushy policy are near a leaf: peeling them off is cheaper than doubling.
    while len(core) > 64:
        is_parent = np.zeros(size, bool)
        is_parent[parent[core]] = True
        inner = is_parent[core]
        if 16 * (len(core) - np.count_nonzero(inner)) < len(core):
            break
        layers.append(core[~inner])
        core = core[inner]
    if not layers:
        return _by_doubling(parent, time, lag, floor)
    position = np.empty(size, np.intp)
    position[core] = np.arange(len(core))
    rate, bias = np.empty(size), np.empty(size)
    rate[core], bias[core], best = _by_doubling(
        position[parent[core]], time[core], lag[core], floor
    )
    for leaves in reversed(layers):
        above = parent[leaves]
        rate[leaves] = inherited = rate[above]
        bias[leaves] = bias[above] + (time[leaves] - inherited * lag[leaves])
    return rate, bias, core[best]


def _by_doubling(
    parent: Indices, time: Floats, lag: Floats, floor: float
) -> tuple[Floats, Floats, Indices]:
    """Pointer doubling: after k rounds each node has seen its 2^k nearest ancestors."""
    size = len(parent)
    jump, least = parent, np.arange(size, dtype=np.int32)
    for _ in range(size.bit_length()):
        np.minimum(least, least.take(jump), out=least)
        jump = jump.take(jump)
    root = least.take(jump).astype(np.intp)  # the lowest node of the circuit that i leads to
    on_circuit = np.zeros(size, bool)
    on_circuit[jump] = True
    members = np.flatnonzero(on_circuit)
    labels, times, lags = root[members], time[members], lag[members]

    total_lag = np.bincount(labels, lags)
    ratio = np.zeros(len(total_lag))
    for _ in range(2):  # the second pass mends the rounding of a long sum
        ratio += np.bincount(labels, times - ratio[labels] * lags) / np.maximum(total_lag, 1)
    rate = np.where(total_lag > 0, ratio, floor)[root]

    roots = members[labels == members]
    bias, jump = time - rate * lag, parent.copy()
    bias[roots], jump[roots] = 0, roots
    while not np.array_equal(jump, root):
        bias += bias.take(jump)
        jump = jump.take(jump)
    return rate, bias, members[labels == root[rate.argmax()]]
