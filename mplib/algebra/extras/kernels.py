"""The inner loops in numpy: products and paths of floats, and exact products of any integers."""

import numpy as np

from .arrays import Floats

BITS = 52  # a float holds the sum of two such integers exactly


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


def longest_paths(a: Floats) -> Floats:
    """Floyd and Warshall's method. No circuit may be positive."""
    paths = np.array(a)
    for k in range(len(paths)):
        paths[k, k] = 0
        np.maximum(paths, paths[:, k, None] + paths[k], out=paths)
    np.fill_diagonal(paths, 0)
    return paths


def integer_product(rows: list[list[int]], columns: list[list[int]]) -> list[list[int]]:
    """For each row and each column, the greatest row[k] + column[k]. It never rounds."""
    a, b = np.array(rows, dtype=object), np.array(columns, dtype=object)
    dropped = max(max(max(line), -min(line)) for line in rows + columns).bit_length() - BITS
    if dropped <= 0:
        return list(product(a.astype(float), b.T.astype(float)).astype(np.int64).tolist())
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
