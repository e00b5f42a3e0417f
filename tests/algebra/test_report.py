import html
import string
from dataclasses import replace
from xml.etree import ElementTree

from IPython.lib.pretty import pretty

import mplib as mp
from mplib.algebra.extras.notation import escape


def test_decimals_in_give_decimals_out():
    arcs = [("a", "b", "300.1", 1), ("b", "a", "4.5982", 0), ("b", "c", 1 / 3, 0)]
    plan = replace(mp.schedule(mp.EventGraph(arcs)), read_as="arcs", warnings=("c is a dead end",))
    assert str(plan).splitlines() == [
        "Eigenvalue: 304.6982",
        "Critical circuit: a → b → a",
        "Read as: arcs",
        "Warning: c is a dead end",
        "",
        "Timetable, repeating every 304.6982:",
        "  a  4.5982",
        "  b  0",
        "  c  1/3 ≈ 0.3333",
        "",
        "Slack of each arc:",
        "  a → b  0  (time 300.1, lag 1)",
        "  b → a  0  (time 4.5982, lag 0)",
        "  b → c  0  (time 1/3 ≈ 0.3333, lag 0)",
    ]


def test_all_the_bottlenecks_are_given_when_they_tie():
    plan = mp.schedule(mp.EventGraph([("a", "a", 2, 1), ("b", "b", 4, 2), ("c", "c", 1, 1)]))
    tie = str(plan).split("\n\n")[1].splitlines()
    assert "tie" in tie[0] and tie[1:] == ["  a → a  (time 2, lag 1)", "  b → b  (time 4, lag 2)"]


def test_a_notebook_keeps_names_as_text():
    name = "<i>$a$ & b</i>"
    plan = replace(mp.schedule(mp.EventGraph([(name, name, 1, 1)])), warnings=(name,))
    page = ElementTree.fromstring(plan._repr_html_().replace("<br>", "<br/>"))
    assert page.find(".//i") is None and page.find(".//td").text == name


def test_text_is_escaped_as_the_standard_library_would():
    words = f"{string.printable} &amp; λ → −∞"
    assert escape(words) == html.escape(words)


def test_a_notebook_abridges_a_long_schedule_and_print_does_not():
    plan = mp.schedule(mp.EventGraph((i, (i + 1) % 500, 1, 1) for i in range(500)))
    for shown in (plan._repr_html_(), pretty(plan)):
        assert shown.count("and 460 more") == 2 and "250" not in shown
    assert "250 → 251  0" in str(plan)
