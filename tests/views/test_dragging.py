"""The map of the answer and Figure 6: what is drawn, and what a drag may set."""

import re
from fractions import Fraction as F
from itertools import pairwise

import pytest

from mplib.buses import P1, Routes, advise, waits
from mplib.views.panels import PANELS
from mplib.views.panels.answer_map import BOTTOM, TOP
from tests.views.reading import results


def picture(name, **texts):
    return PANELS[name].respond(texts).picture


def dragged(html, side="x"):
    """The edges of the plot, and every value that a drag may set."""
    _, *numbers = re.search(f'data-{side}="([^"]*)"', html)[1].split()
    assert all(re.fullmatch(r"\d+(\.\d+)?", number) for number in numbers)
    left, right, step, least, greatest = map(F, numbers)
    stops = [left + k * step for k in range(int((right - left) / step) + 1)]
    return left, right, [stop for stop in stops if least <= stop <= greatest]


def spot(html):
    return tuple(map(float, re.search(r"left:([\d.]+)%;top:([\d.]+)%", html).groups()))


def saved(t2, share):
    routes = Routes(1, t2)
    held, free = (waits(P1(routes, routes.n + more)) for more in (0, 1))
    return (1 - share) * (free[0] - held[0]) + share * (free[1] - held[1])


@pytest.mark.parametrize("first", [1, 5])
def test_the_teeth_end_where_followed_passengers_break_even(first):
    html = picture("answer-map", t1="1", t2=str(first + 1))
    teeth = re.search(r'<path d="([^"]*)" class="S1 ps-teeth"', html)[1].split("M")[1:]
    assert len(teeth) == 4
    for tooth in teeth:
        points = re.findall(r"([\d.]+),([\d.]+)", tooth)[1:-1]
        corners = [(first + F(x) / 500, (BOTTOM - F(y)) / (BOTTOM - TOP)) for x, y in points]
        assert corners[0][0].denominator == 1 and (corners[0][1], corners[-1][1]) == (0, 1)
        for (x1, y1), (x2, y2) in pairwise(corners[1:]):
            for x, y in (((x1 + x2) / 2, (y1 + y2) / 2), (x2, y2)):
                assert saved(x - F(1, 100), y) > 0 > saved(x + F(1, 100), y)


@pytest.mark.parametrize(
    ("t2", "share", "best"),
    [
        ("7", "50", "S1"),
        ("7", "20", "S2"),
        ("7.7", "50", "S1"),
        ("7.8", "50", "S2"),  # a tie
        ("9", "100", "S2"),
        ("25/3", "100", "S1"),
        ("26/3", "100", "S2"),
    ],
)
def test_the_map_gives_the_advice_of_the_library(t2, share, best):
    assert results(picture("answer-map", t2=t2, share=share))["best"] == best
    assert advise(Routes(3, t2), (100 - int(share), int(share), 0, 0)).rule.name == best


@pytest.mark.parametrize("name", ["answer-map", "regimes", "bench"])
@pytest.mark.parametrize(
    ("t1", "t2"), [("3", "7"), ("3", "15"), ("7/3", "5"), ("1/7", "991/13"), ("0.001", "0.0093")]
)
def test_the_point_goes_where_it_is_dragged_and_the_plot_stays(name, t1, t2):
    left, right, stops = dragged(picture(name, t1=t1, t2=t2))
    assert len(stops) >= 45
    for stop in (stops[0], stops[len(stops) // 3], stops[-1]):
        html = picture(name, t1=t1, t2=str(stop))
        assert dragged(html)[:2] == (left, right)
        assert spot(html)[0] == pytest.approx(100 * (stop - left) / (right - left), abs=0.1)


@pytest.mark.parametrize("name", ["regimes", "bench"])
@pytest.mark.parametrize("t1", [F(3), F(7, 3), F(1, 7), F("7.3")])
@pytest.mark.parametrize("n", [1, 2, 24, 25, 96, 10**5])
def test_r_can_be_dragged_past_r_s(name, t1, n):
    html = picture(name, t1=str(t1), t2=str(n * t1))
    greatest = re.search(r'data-x="[^"]* (\S+)"', html)[1]
    assert F(greatest) // t1 == n
    assert results(picture(name, t1=str(t1), t2=greatest))["regime"] == "r > r_s"


def test_the_share_is_upwards():
    html = picture("answer-map", share="80")
    assert spot(html)[1] == 20 and dragged(html, "y")[2] == list(range(0, 101, 2))
