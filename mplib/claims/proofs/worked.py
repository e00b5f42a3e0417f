"""The worked example of Section 6, computed afresh."""

from functools import cache
from typing import Any

from mplib.buses import P1, P2, Routes, boarding_waits, transit_waits, waits

from ..formula import Values


@cache
def values(t2: str, rule: str = "S2") -> Values:
    """Waits by following passengers, and one rule's timetable by powers of its matrix."""
    routes = Routes(3, t2)
    n = routes.n
    found: dict[str, Any] = {"T2": routes.t2, "n": n, "r": routes.r, "r_s": routes.r_s}
    for each in (P1(routes, n), P1(routes, n + 1), P2(routes, n), P2(routes, n + 1)):
        found[f"wm2{each.name[1]}"] = waits(each)[1]
        if each.name == rule:
            found["departures"] = tuple((each.matrix**k)[0, 0] for k in range(6))
    return found


def differences(first: str, second: str) -> Values:
    """What changes under S2, from one value of T2 to the other."""
    before, after = (P1(Routes(3, t2), 3) for t2 in (first, second))
    parts = {"dwb22": boarding_waits, "dwt22": transit_waits, "dwm22": waits}
    return {
        **{name: wait(after)[1] - wait(before)[1] for name, wait in parts.items()},
        "departures": before.departures(6),
        "other_departures": after.departures(6),
    }
