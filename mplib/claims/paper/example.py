"""Section 6: every number of the worked example."""

from typing import NamedTuple

from ..claim import Claim
from ..proofs import worked
from ..proofs.evidence import computed

FIRST, SECOND = "26/3", "25/3"


class Number(NamedTuple):
    """A number or a timetable, as printed for one value of T2."""

    name: str
    printed: str
    rule: str = "S2"  # whose timetable it is


NUMBERS = {
    FIRST: [
        Number("n", "2"),
        Number("r", "8/3"),
        Number("r_s", "18/7"),
        Number("wm22", "33/18"),
        Number("wm23", "35/18"),
        Number("departures", "(0, 3, 6, 9, 12, 15)", "S2"),
        Number("departures", "(0, 3, 6, 35/3, 44/3, 53/3)", "S3"),
    ],
    SECOND: [
        Number("r", "7/3"),
        Number("wm22", "39/18"),
        Number("wm23", "34/18"),
        Number("departures", "(0, 3, 6, 9, 12, 15)", "S2"),
        Number("departures", "(0, 3, 6, 34/3, 43/3, 52/3)", "S3"),
    ],
}


def _at(t2: str, printed: str, words: str = "we have ", rule: str = "S2") -> Claim:
    says = f"With `T1 = 3` and `T2 = {t2}`, {words}{{}}"
    return Claim("Section 6", says, printed, computed(lambda: worked.values(t2, rule)))


def _numbers(t2: str) -> list[Claim]:
    claims = []
    for name, printed, rule in NUMBERS[t2]:
        words = f"rule {rule} gives " if name == "departures" else "we have "
        claims.append(_at(t2, f"{name} == {printed}", words, rule))
    return claims


BETWEEN_THE_CASES = computed(lambda: worked.differences(FIRST, SECOND))

CLAIMS = [
    *_numbers(FIRST),
    _at(FIRST, "r > r_s"),
    _at(FIRST, "wm22 < wm21 == wm23 < wm24", "rule S2 is best on J2: "),
    *_numbers(SECOND),
    _at(SECOND, "r < r_s"),
    _at(SECOND, "wm23 == wm21 < wm22 < wm24", "rule S3 is best on J2: "),
    Claim(
        "Section 6",
        "Under S2 the two cases have one timetable: {}",
        "departures == other_departures",
        BETWEEN_THE_CASES,
    ),
    Claim(
        "Section 6",
        "From one case to the other, only the wait in transit changes: {}",
        "dwb22 == 0; dwt22 == dwm22",
        BETWEEN_THE_CASES,
    ),
]
