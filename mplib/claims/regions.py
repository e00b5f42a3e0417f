"""The settings that a statement ranges over, written so that every inequality is built in.

To say 0 < r < T1, put r = u and T1 = u + v with u and v positive. To say l > n, put
l = n + 1 + e with e a whole number. The pieces of a region cover it exactly.
"""

from collections.abc import Iterable
from typing import Any

import sympy

from mplib.buses import formulas

from .evidence import Values

T1 = sympy.Symbol("T1", positive=True)
r = sympy.Symbol("r", nonnegative=True)
n = sympy.Symbol("n", positive=True)
l = sympy.Symbol("l", nonnegative=True)
T2 = n * T1 + r

g, u, v = sympy.symbols("g u v", positive=True)
d, e = sympy.symbols("d e", integer=True, nonnegative=True)

LAGS: dict[str, list[tuple[Any, Any]]] = {  # the values of (n, l)
    "l = 0": [(1 + d, 0)],
    "1 ≤ l ≤ n": [(1 + e + d, 1 + e)],
    "l = n": [(1 + d, 1 + d)],
    "l = n + 1": [(1 + d, 2 + d)],
    "l > n": [(1 + d, 2 + d + e)],
}
LAGS["l ≤ n"] = LAGS["l = 0"] + LAGS["1 ≤ l ≤ n"]
LAGS["l ≥ 1"] = LAGS["1 ≤ l ≤ n"] + LAGS["l > n"]
LAGS["any"] = LAGS["l ≤ n"] + LAGS["l > n"]


def _remainders(which: str, laps: Any) -> list[tuple[Any, Any]]:
    """The values of (T1, r)."""
    r_c, r_s = formulas.r_c(g, laps), formulas.r_s(g, laps)

    def between(low: Any, high: Any) -> tuple[Any, Any]:
        return g, (u * low + v * high) / (u + v)

    zero, positive = (g, 0), (u + v, u)
    return {
        "any": [positive, zero],
        "r = 0": [zero],
        "r > 0": [positive],
        "r < r_c": [between(0, r_c), zero],
        "0 < r < r_c": [between(0, r_c)],
        "r = r_c": [(g, r_c)],
        "r > r_c": [between(r_c, g)],
        "r_c < r < r_s": [between(r_c, r_s)],
        "0 < r < r_s": [between(0, r_s)],
        "r < r_s": [between(0, r_s), zero],
        "r = r_s": [(g, r_s)],
        "r > r_s": [between(r_s, g)],
    }[which]


def piece(t1: Any, rest: Any, laps: Any, lag: Any) -> Values:
    return {"T1": t1, "T2": laps * t1 + rest, "r": rest, "n": laps, "l": lag}


def region(remainder: str = "any", lag: str | None = None) -> list[Values]:
    """All T1, r and n with such a remainder; and all such l, for a statement that involves l."""
    pieces: Iterable[Values] = (
        piece(t1, rest, laps, value)
        for laps, value in LAGS[lag or "l = n"]
        for t1, rest in _remainders(remainder, laps)
    )
    return [{k: value for k, value in each.items() if lag or k != "l"} for each in pieces]
