"""The exact product of large matrices of integers, with numpy to find where the maxima lie."""

import numpy as np

from . import kernel

BITS = 52  # a float holds the sum of two such integers exactly


def product(rows: list[list[int]], columns: list[list[int]]) -> list[list[int]]:
    """For each row and each column, the greatest row[k] + column[k]."""
    a, b = np.array(rows, dtype=object), np.array(columns, dtype=object)
    dropped = max(max(max(line), -min(line)) for line in rows + columns).bit_length() - BITS
    if dropped <= 0:
        return list(kernel.product(a.astype(float), b.T.astype(float)).astype(np.int64).tolist())
    # Without their last bits, the terms of a sum are each too low by less than 1. So the greatest
    # sum is among those within 1 of the rough maximum, and only they are added in full.
    rough_a, rough_b = (a >> dropped).astype(np.int64), (b >> dropped).astype(np.int64)
    result = []
    for row, rough_row in zip(a, rough_a, strict=True):
        sums = rough_b + rough_row
        near = np.flatnonzero(sums >= sums.max(axis=1, keepdims=True) - 1)
        j, k = np.divmod(near, len(row))
        firsts = np.searchsorted(j, np.arange(len(b)))
        result.append(np.maximum.reduceat(row[k] + b[j, k], firsts).tolist())
    return result
