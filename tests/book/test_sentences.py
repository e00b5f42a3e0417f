"""The numbers in the computed paragraphs, against a timetable kept by hand. It uses no mplib."""

import re
from fractions import Fraction as F
from itertools import count

import pytest

from mplib.views.panels import PANELS
from tests.book.chapters import code_cells, tags
from tests.book.running import run_all, said
from tests.views.reading import results

LAPS = [
    *((3, 7), (12, 42), (5, 5), (3, 9), (10, 19), (F(15, 2), F(25, 3))),
    *((1, 100), (1, F(201, 2)), (7, 20)),  # the last has r = r_s
]
NUMBER = r"(?:about )?\$?(?:\d*\\frac\{\d+\}\{\d+\}|\d+(?:\.\d+)?)\$?"


def paragraphs(chapter, t1, t2):
    cells = code_cells(chapter, ("t1=3, t2=7", f"t1='{t1}', t2='{t2}'"))
    code = {cell["id"]: "".join(cell["source"]) for cell in cells}
    wanted = [
        cell | {"source": [re.sub(r"figures\.\w+\(.*", "", code[cell["id"]])]}
        for cell in cells
        if {"prose", "laps"} & set(tags(cell))
        or cell["id"] == "imports"
        or "bus = 0" in code[cell["id"]]
    ]
    return " ".join(map(said, run_all(wanted, kinds=["text/plain"]))).replace("**", "")


def says(text, sentence):
    """The numbers that stand where the sentence has #, or None if it is not there."""

    def value(shown):
        if mixed := re.search(r"(\d*)\\frac\{(\d+)\}\{(\d+)\}", shown):
            return int(mixed[1] or 0) + F(int(mixed[2]), int(mixed[3]))
        return F(shown.removeprefix("about ").strip("$"))

    found = re.search(re.escape(sentence).replace(r"\#", f"({NUMBER})"), text)
    return found and [value(each) for each in found.groups()]


def stated(name, key, **settings):
    """A number that depends on a panel's settings stands in that panel."""
    texts = {control: str(value) for control, value in settings.items()}
    return F(results(PANELS[name].respond(texts).picture)[key])


def by_hand(t1, t2, every=1, hold=0):
    """Departures with one in `every` held, and the mean waits: to board, to stay, to change."""
    x = [k * F(t1) + k // every * hold for k in range(2 * every + int(t2 / t1) + 4)]
    change = sum(next(z for z in x if z >= y + t1 + t2) - y - t1 - t2 for y in x[:every])
    return x, x[every] / every / 2, F(hold) / every, change / every


def saving(t1, t2, stayers, changers, visitors=0):
    """What holding to connect saves all of them together."""
    n, r = divmod(t2, t1)
    totals = [
        stayers * (board + stay) + changers * (board + change) + visitors * board
        for _, board, stay, change in (by_hand(t1, t2), by_hand(t1, t2, n + 1, r))
    ]
    return totals[0] - totals[1]


@pytest.mark.parametrize(("t1", "t2"), LAPS)
def test_sections_3_and_4(t1, t2):
    text, (n, r) = paragraphs("two-buses", t1, t2), divmod(t2, t1)
    assert says(text, "again at #, #, #, ") == [t1, 2 * t1, 3 * t1]
    assert says(text, "together, at #, #, #.") == ([t2, 2 * t2, 3 * t2] if t1 < t2 else None)
    assert says(text, "stands still for # ") == ([t2 - t1] if t1 < t2 else None)

    text, (free, *_) = paragraphs("partial-synchronicity", t1, t2), by_hand(t1, t2)
    held, board, _, change = by_hand(t1, t2, n + 1, r)
    assert says(text, "changes at #, and is back at #.") == [t1, t1 + t2] and change == 0
    assert says(text, "$n = #$ and $r = #$") == [n, r]
    assert ("misses nothing" in text) == (t1 + t2 in free) and len(text) < 1400
    level = next(l for l in count() if (l + 1) * t1 >= t1 + t2)
    assert stated("cycle-time", "level", t1=t1, t2=t2) == level
    if r:
        missed = max(x for x in free if x < t1 + t2)
        assert says(text, "#, #, and she would miss one by # ") == [missed, missed + t1, r]
        assert says(text, "#, #. The others") == held[n : n + 2]
        assert says(text, "round of # departures now takes # ") == [n + 1, held[n + 1]]
        assert says(text, "rises from # to #.") == [t1, 2 * board]


@pytest.mark.parametrize(("t1", "t2"), LAPS)
def test_section_5(t1, t2):
    text, (n, r) = paragraphs("waiting-times", t1, t2), divmod(t2, t1)
    x, board, _, change = by_hand(t1, t2, n + 2, r)
    gap, again = x[n + 2] - x[n + 1], min(z for z in x if z >= t1 + t2)
    assert says(text, "*headway*, is # ") + says(text, "average she waits #.") == [gap, gap / 2]
    assert says(text, "and the next bus is at #.") == ([again] if again > t1 + t2 else None)
    assert says(text, "board is #, and the mean wait to change is #.") == [board, change]
    assert says(text, "$w_{24} = #$") == [board + change]

    if least := says(text, r"$n_2 \ge #$"):
        assert saving(t1, t2, 50, least[0] - 1) <= 0 < saving(t1, t2, 50, least[0])
        assert saving(t1, t2, 7, stated("regimes", "threshold", t1=t1, t2=t2, n1=7), 5) == 0
    else:
        assert saving(t1, t2, 0, 1) <= 0
    for tie, stayers in (
        (stated("waiting-times", "flip", t1=t1, t2=t2), 0),
        (stated("answer-map", "even", t1=t1, t2=t2, share=25), 3),
    ):
        assert tie // t1 == n and saving(t1, tie, stayers, 1) == 0
