"""Graphs in panels, judged from their SVG alone."""

import os
import re
import subprocess
import sys
from html import unescape
from itertools import combinations, pairwise

import pytest

from mplib.views.drawing import lettering
from mplib.views.panels import PANELS
from tests.views.networks import PLANAR, STATIONS, as_table, both_ways, ring, timed, tree
from tests.views.reading import results

NETWORK = PANELS["network"]
TABLES = {"sample": NETWORK.defaults["arcs"]} | {k: as_table(arcs) for k, arcs in PLANAR.items()}


def svg(html):
    return re.search(r'<svg class="ps-graph.*?</svg>', html)[0]


def texts(html):
    found = re.findall(r'<text x="(.*?)" y="(.*?)".*?>(.*?)</text>', svg(html))
    return [(float(x), float(y), unescape(words)) for x, y, words in found]


def words(html):
    return [text for _, _, text in texts(html)]


def nodes(html):
    found = re.findall(r'<rect x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"', svg(html))
    return [tuple(map(float, box)) for box in found]


def curves(html, style="soft|ink heavy"):
    """Each arrow as a line of many points, by de Casteljau's construction."""

    def at(points, t):
        return at([a + t * (b - a) for a, b in pairwise(points)], t) if points[1:] else points[0]

    paths = "".join(re.findall(rf'<path d="([^"]*)" class="(?:{style})"', svg(html)))
    for curve in paths.split("M")[1:]:
        points = [complex(float(x), float(y)) for x, y in re.findall(r"([-\d.]+),([-\d.]+)", curve)]
        yield [at(points, i / 11) for i in range(12)]


def crossings(html):
    def apart(a, b, c, d):
        return ((c - a) * (b - a).conjugate()).imag * ((d - a) * (b - a).conjugate()).imag < 0

    return sum(
        any(apart(*p, *q) and apart(*q, *p) for p in pairwise(one) for q in pairwise(other))
        for one, other in combinations(curves(html), 2)
    )


def test_the_count_sees_a_crossing_that_cannot_be_avoided():
    assert crossings(NETWORK.draw(as_table(timed(combinations(range(5), 2))))) >= 1


@pytest.mark.parametrize("name", TABLES)
def test_nothing_crosses_and_all_fits_a_phone(name):
    html = NETWORK.draw(TABLES[name])
    assert crossings(html) == 0
    points = [z for curve in curves(html) for z in curve[2:-2]]
    for x, y, width, height in nodes(html):
        assert not any(3 < z.real - x < width - 3 and 3 < z.imag - y < height - 3 for z in points)
    for (x, y, one), (u, v, other) in combinations(texts(html), 2):
        assert abs(y - v) > 13 or abs(x - u) > (lettering.width(one) + lettering.width(other)) / 2
    width = int(re.search(r'viewBox="\S+ \S+ (\d+)', html)[1])
    assert 12 * 321 / width >= 10


@pytest.mark.parametrize("name", sorted(PLANAR.keys() - {"long names"}))
def test_every_name_and_time_is_shown(name):
    arcs = PLANAR[name]
    has_lags = any(lag != 1 for *_, lag in arcs)
    labels = [f"{time} ({lag})" if has_lags else str(time) for *_, time, lag in arcs]
    names = {node for arc in arcs for node in arc[:2]}
    assert sorted(words(NETWORK.draw(TABLES[name]))) == sorted([*labels, *names])


def test_the_critical_circuit_is_heavy():
    html = NETWORK.draw(TABLES["sample"])
    heavy = re.findall(r'class="ink">(\d[^<]*)', svg(html))
    assert sorted(heavy) == ["42 (1)", "46 (1)", "55 (1)"]
    assert len(list(curves(html, "ink heavy"))) == 3


def test_a_large_network_shows_its_bottleneck_and_neighbours():
    arcs = [*timed(both_ways(ring(31))), ("7", "8", 999, 1)]
    html = NETWORK.draw(as_table(arcs))
    assert words(html)[:4] in (["7", "8", "6", "9"], ["8", "7", "9", "6"]) and len(nodes(html)) == 4
    assert "Of 31 nodes, the picture shows the bottleneck and its neighbours" in html


def test_a_huge_bottleneck_is_cut_short_but_still_closed():
    html = NETWORK.draw(as_table(timed(ring(400))))
    assert "380 more" in words(html) and "20 of its 400" in html
    assert len(nodes(html)) == len(list(curves(html, "ink heavy"))) == 21
    assert results(html)["circuit"].count("→") == 400


def test_a_dense_graph_says_what_it_leaves_out():
    html = NETWORK.draw(as_table(timed((i, j) for i in range(12) for j in range(12))))
    assert len(nodes(html)) == 12
    assert f"Of 144 arcs, {len(list(curves(html)))} are drawn" in html


def test_long_names_keep_their_ends():
    lines = lettering.wrap("Saint Petersburg Moskovsky railway terminal, platform 12")
    assert lines[0] == "Saint" and lines[-1].endswith(" 12")
    assert len(lines) == 3 and max(map(lettering.width, lines)) <= lettering.NAME_WIDTH


def test_another_process_draws_the_same_picture():
    table = as_table(timed(both_ways(tree(12, 3)), STATIONS))
    code = f"from mplib.views.panels import network; print(ascii(network.draw({table!r})))"
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    shown = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert shown.strip() == ascii(NETWORK.draw(table))


@pytest.mark.parametrize("drop", PANELS["town"].controls[5].options)
def test_the_town_is_in_three_parts_with_every_arrow_labelled(drop):
    html = PANELS["town"].respond({"drop": drop, "market": "100"}).picture
    assert html.count('class="ps-part"') == len(PANELS["town"].breaks) + 1 == 3
    assert crossings(html) == 0 and "no room" not in html


def test_the_towns_bars_are_as_long_as_its_slacks():
    html = PANELS["town"].respond({"margin": "0"}).picture
    slacks = [int(slack) for key, slack in results(html).items() if key.startswith("slack-")]
    bars = re.findall(r'width="([\d.]+)%" height="11"', html)
    assert sorted(slacks) == [0, 0, 0, 0, 10, 12, 14]
    assert [round(0.14 * float(width)) for width in bars] == list(filter(None, slacks))
