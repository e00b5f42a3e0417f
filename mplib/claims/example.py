"""Section 6: every number of the worked example."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from mplib.buses import P1, P2, Routes, boarding_waits, transit_waits, waits

from . import formula
from .claim import Claim
from .evidence import Values, computed

FIRST, SECOND = "26/3", "25/3"
PRINTED = {
    FIRST: {
        "n": "2",
        "r": "8/3",
        "r_s": "18/7",
        "wm22": "33/18",
        "wm23": "35/18",
        "departures_under_S2": "(0, 3, 6, 9, 12, 15)",
        "departures_under_S3": "(0, 3, 6, 35/3, 44/3, 53/3)",
    },
    SECOND: {
        "r": "7/3",
        "wm22": "39/18",
        "wm23": "34/18",
        "departures_under_S2": "(0, 3, 6, 9, 12, 15)",
        "departures_under_S3": "(0, 3, 6, 34/3, 43/3, 52/3)",
    },
}


def values(t2: str) -> Values:
    """Timetables by powers of the matrix, and waits by following passengers."""
    routes = Routes(3, t2)
    n = routes.n
    found: dict[str, Any] = {"T2": routes.t2, "n": n, "r": routes.r, "r_s": routes.r_s}
    for rule in (P1(routes, n), P1(routes, n + 1), P2(routes, n), P2(routes, n + 1)):
        found[f"wm2{rule.name[1]}"] = waits(rule)[1]
        found[f"departures_under_{rule.name}"] = tuple((rule.matrix**k)[0, 0] for k in range(6))
    return found


def differences() -> Values:
    """The second case less the first, under S2."""
    first, second = (P1(Routes(3, t2), 3) for t2 in (FIRST, SECOND))
    parts = {"boarding": boarding_waits, "transit": transit_waits, "total": waits}
    timetables = {"first": first.departures(6), "second": second.departures(6)}
    return {name: wait(second)[1] - wait(first)[1] for name, wait in parts.items()} | timetables


class Number(NamedTuple):
    """A number or a timetable of Section 6."""

    t2: str
    name: str
    printed: str
    computed: Any
    agrees: bool


def section_6() -> Iterator[Number]:
    for t2, printed in PRINTED.items():
        found = values(t2)
        for name, text in printed.items():
            yield Number(t2, name, text, found[name], formula.value(text, {}) == found[name])


def _at(t2: str, printed: str, words: str = "") -> Claim:
    says = f"With T1 = 3 and T2 = {t2}, {words}{{}}"
    return Claim("Section 6", says, printed, computed(lambda: values(t2)))


CLAIMS = [
    *(_at(FIRST, f"{name} == {text}") for name, text in PRINTED[FIRST].items()),
    _at(FIRST, "r > r_s"),
    _at(FIRST, "wm22 < wm21 == wm23 < wm24", "S2 is best on J2: "),
    *(_at(SECOND, f"{name} == {text}") for name, text in PRINTED[SECOND].items()),
    _at(SECOND, "r < r_s"),
    _at(SECOND, "wm23 == wm21 < wm22 < wm24", "S3 is best on J2: "),
    Claim(
        "Section 6",
        "Under S2 the two cases have one timetable: {}",
        "first == second",
        computed(differences),
    ),
    Claim(
        "Section 6",
        "Their waits on J2 differ only in transit. Of the difference, {}",
        "boarding == 0; transit == total",
        computed(differences),
    ),
]
