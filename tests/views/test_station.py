"""The front page's film, read from its keyframes."""

import re
from fractions import Fraction as F

import pytest

from mplib.buses import P1, Routes, waits
from mplib.views.drawing.film import ACTION
from mplib.views.panels import PANELS
from tests.views.reading import results

TIMES = ["3", "6", "6.1", "7", "7.5", "25/3", "8.9", "9", "29.99"]


@pytest.mark.parametrize("bus", ["waits", "leaves"])
@pytest.mark.parametrize("t2", TIMES)
def test_the_counters_climb_from_nothing_to_the_table(bus, t2):
    html = PANELS["station"].respond({"bus": bus, "t2": t2}).picture
    counters = re.findall(r'class="ps-counter"><span[^>]*>([^<]*)', html)
    routes = Routes(3, t2)
    followed = waits(P1(routes, routes.n + (bus == "leaves")))
    for counter, journey in zip(counters, (2, 1), strict=True):
        readings, key = counter.split(), f"j{journey}-{bus}"
        assert readings[0] == "0.00" and readings == sorted(readings, key=float)
        assert readings[-1] == re.search(f'data-result="{key}"[^>]*>([^<]*)', html)[1]
        assert F(results(html)[key]) == followed[journey - 1]


@pytest.mark.parametrize("t2", ["7", "8.5", "13"])
def test_the_bus_is_seen_to_stand_for_the_remainder(t2):
    html, routes = PANELS["station"].respond({"t2": t2}).picture, Routes(3, t2)
    name = re.search(r'animation-name:([\w-]+)"><rect[^>]*class="hold"', html)[1]
    start = re.search(rf"@keyframes {name}{{0%{{opacity:0}}([\d.]+)%,to{{opacity:1}}", html)[1]
    assert (1 - F(start) / ACTION) * (3 + routes.t2) == pytest.approx(routes.r, abs=0.02)


def test_two_films_on_one_page_keep_their_own_keyframes():
    first, second = (
        set(re.findall(r"@keyframes ([\w-]+)", PANELS["station"].respond({"t2": t2}).picture))
        for t2 in ("7", "7.1")
    )
    assert first and not first & second
