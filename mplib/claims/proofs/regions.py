"""The settings that a statement ranges over, written so that every inequality is built in.

To say 0 < r < T1, put T1 = rest + spare and r = rest, with both positive. To say l > n, put
l = n + 1 + more_lag. A region is a list of such pieces, which together cover it.
"""

from typing import Any

import sympy

from mplib.buses import formulas

from ..formula import Values

# The paper's letters, for formulas that are later put on a piece.
T1, n = sympy.symbols("T1 n", positive=True)
r, l = sympy.symbols("r l", nonnegative=True)

# The parameters of the pieces, which are free of one another.
lap, rest, spare = sympy.symbols("lap rest spare", positive=True)
more_laps, more_lag = sympy.symbols("more_laps more_lag", integer=True, nonnegative=True)

LAGS: dict[str, list[tuple[Any, Any]]] = {  # the values of (n, l)
    "n ≥ 1": [(1 + more_laps, None)],
    "n ≥ 2": [(2 + more_laps, None)],
    "l = 0": [(1 + more_laps, 0)],
    "1 ≤ l ≤ n": [(1 + more_lag + more_laps, 1 + more_lag)],
    "l = n": [(1 + more_laps, 1 + more_laps)],
    "l = n + 1": [(1 + more_laps, 2 + more_laps)],
    "l > n": [(1 + more_laps, 2 + more_laps + more_lag)],
}
LAGS["l ≤ n"] = LAGS["l = 0"] + LAGS["1 ≤ l ≤ n"]
LAGS["l ≥ 1"] = LAGS["1 ≤ l ≤ n"] + LAGS["l > n"]
LAGS["any"] = LAGS["l ≤ n"] + LAGS["l > n"]


def _remainders(which: str, laps: Any) -> list[tuple[Any, Any]]:
    """The values of (T1, r)."""
    r_c, r_s = formulas.r_c(lap, laps), formulas.r_s(lap, laps)

    def between(low: Any, high: Any) -> tuple[Any, Any]:
        return lap, (spare * low + rest * high) / (rest + spare)

    zero, positive = (lap, 0), (rest + spare, rest)
    return {
        "any": [positive, zero],
        "r = 0": [zero],
        "r > 0": [positive],
        "r < r_c": [between(0, r_c), zero],
        "0 < r < r_c": [between(0, r_c)],
        "r = r_c": [(lap, r_c)],
        "r > r_c": [between(r_c, lap)],
        "r_c < r < r_s": [between(r_c, r_s)],
        "0 < r < r_s": [between(0, r_s)],
        "r < r_s": [between(0, r_s), zero],
        "r = r_s": [(lap, r_s)],
        "r > r_s": [between(r_s, lap)],
    }[which]


def piece(t1: Any, remainder: Any, laps: Any, lag: Any = None) -> Values:
    at = {"T1": t1, "T2": laps * t1 + remainder, "r": remainder, "n": laps}
    return at if lag is None else {**at, "l": lag}


def region(remainder: str = "any", lag: str = "n ≥ 1") -> list[Values]:
    """All T1, r and n with such a remainder; and all such l, for a statement that involves l."""
    return [
        piece(t1, value, laps, lags)
        for laps, lags in LAGS[lag]
        for t1, value in _remainders(remainder, laps)
    ]
