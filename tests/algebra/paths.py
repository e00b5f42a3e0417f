"""The core's plain methods and their faster twins, so that one test can be run on each."""

import math
from functools import wraps

import pytest

from mplib.algebra import circuits, matrix
from mplib.algebra.extras import large

# The sizes at which the twins take over: FEW_SUMS, MANY_SUMS, FEW_ARCS and FEW_SWEEPS.
PATHS = {
    "plain": (math.inf, math.inf, math.inf, math.inf),
    "large": (0, math.inf, 0, 0),
    "numpy": (0, 0, 0, 0),
}


def take(path, patch):
    few_sums, many_sums, few_arcs, few_sweeps = PATHS[path]
    patch.setattr(matrix, "FEW_SUMS", few_sums)
    patch.setattr(large, "MANY_SUMS", many_sums)
    patch.setattr(circuits, "FEW_ARCS", few_arcs)
    patch.setattr(circuits, "FEW_SWEEPS", few_sweeps)


def on_every_path(test):
    """Run a test on each path. Beneath `given`, an example is drawn once and serves all three."""

    @wraps(test)
    def thrice(*args, **kwargs):
        for path in PATHS:
            with pytest.MonkeyPatch.context() as patch:
                take(path, patch)
                try:
                    test(*args, **kwargs)
                except Exception as failure:
                    failure.add_note(f"on the {path} path")
                    raise

    return thrice
