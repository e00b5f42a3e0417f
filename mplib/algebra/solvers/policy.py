"""The value of one policy in Howard's algorithm, without a Python loop over the nodes."""

import numpy as np

from .arrays import Floats, Indices


def evaluate(
    parent: Indices, time: Floats, lag: Floats, floor: float
) -> tuple[Floats, Floats, Indices]:
    """Each node's rate and bias, and the nodes of the best circuit, when i follows parent[i].

    A circuit with no lag gets the rate `floor`.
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
