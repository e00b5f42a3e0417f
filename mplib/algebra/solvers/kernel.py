"""The product of two arrays of floats."""

import numpy as np

from .arrays import Floats


def product(a: Floats, b: Floats) -> Floats:
    """A ⊗ B, a slab of B at a time so that the sums stay in the processor's cache."""
    if b.shape[1] == 1:
        return np.asarray((a + b.T).max(axis=1, keepdims=True))
    columns, inner = np.ascontiguousarray(b.T), len(b)
    result, depth = np.empty((len(a), len(columns))), max(1, 32768 // inner)
    # With a buffer longer than a row, numpy copies the row that it broadcasts.
    usual = np.setbufsize(min(max(16, inner // 16 * 16), 8192))
    try:
        for j in range(0, len(columns), depth):
            slab = columns[j : j + depth]
            sums = np.empty_like(slab)
            for row, best in zip(a, result[:, j : j + depth], strict=True):
                np.maximum.reduce(np.add(slab, row, out=sums), axis=1, out=best)
    finally:
        np.setbufsize(usual)
    return result
