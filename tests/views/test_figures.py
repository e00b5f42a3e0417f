import re
from html import unescape
from itertools import combinations

import pytest
import sympy
from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from matplotlib.text import Annotation, Text

import mplib as mp
from book._ext.in_browser.output import Output
from mplib.buses import P1, P2, TOWN, Hub, Plan, Recurrence, Routes, advise, derive, ring
from mplib.views import equation, figures, table
from mplib.views.pens import svg
from tests.views.drawings import DRAWINGS


def lines(figure, style="None"):
    """What matplotlib drew with this marker, as lists of points."""
    return [line.get_xydata() for line in figure.axes[0].lines if line.get_marker() == style]


def test_figure_6_marks_the_crossings_of_its_own_lines():
    figure = figures.figure_6(3, 2)
    *_, s1, s2, s4 = lines(figure)
    for ((x, y),), line, r in zip(lines(figure, "o"), (s4, s1), (2, 18 / 7), strict=True):
        heights = [start[1] + (end[1] - start[1]) * x / 3 for start, end in (line, s2)]
        assert [x, *heights] == pytest.approx([r, y, y], abs=1e-4)
    assert s2.tolist() == [[0, 4.5], [3, 1.5]]  # in minutes, so that a user can draw on top


def test_a_graph_is_drawn_from_its_object():
    figure = figures.rule(P2(Routes(3, 7), 2), ring(2, "1/2"))
    assert "z2 to x1, weight 4" in figure.alt and "y2 to x2, weight 1/2" in figure.alt
    data, _ = figure._repr_mimebundle_()
    assert data["image/png"].startswith("iVBOR") and data["text/plain"] == figure.alt


SLOW = mp.Matrix([[2, 8, None], [2, 3, 2], [None, 2, 4]])
PLAN = mp.schedule(TOWN.graph)


def written(figure):
    return [label.get_text() for label in figure.axes[0].texts]


def test_an_event_graph_has_its_names_times_and_lags():
    shown = written(figures.precedence(TOWN.graph))
    assert {*TOWN.routes, "45 (3)", "16 (1)", "On each arrow: time (lag)."} <= set(shown)


@pytest.mark.parametrize(("loop", "heavy"), [(4, 2), (5, 3), (6, 1)])
def test_every_circuit_that_ties_is_heavy(loop, heavy):
    patches = figures.precedence(mp.Matrix([[3, 7], [3, loop]])).axes[0].patches
    (glow,) = (patch for patch in patches if patch.get_alpha())
    assert len(glow.get_path().vertices) == 4 * heavy


@pytest.mark.parametrize(
    ("matrix", "start", "settled", "period"),
    [
        (SLOW, (0, 0, 6), mp.transient(SLOW), mp.cyclicity(SLOW)),
        (SLOW, mp.eigenvectors(SLOW)[0], 0, 1),
        (mp.Matrix([[5, 1], [1, 4]]), (0, 0), 4, 1),
    ],
)
def test_settling_marks_the_transient_and_the_pattern(matrix, start, settled, period):
    figure = figures.settling(matrix, start, rounds=12)
    assert f"after {settled} rounds into a pattern of {period} round" in figure.alt
    y = [dot[0][1] for dot in lines(figure, "o")[settled:13]]
    assert y[period:] == pytest.approx(y[:-period])
    assert str((matrix**12 @ start)[0]) in written(figure)


def test_a_plan_is_drawn_to_scale():
    dots = [dot[0][0] for dot in lines(figures.schedule(PLAN, 3), "o")]
    assert dots == [first + later for first in PLAN.timetable.values() for later in (0, 20, 40)]
    figure = figures.slacks(PLAN)
    widths = [bar.get_width() for bar in figure.axes[0].patches]
    assert sorted(widths) == sorted(slack for _, slack in PLAN.slacks if slack)
    heights = {label.get_text(): label.xy[1] for label in figure.axes[0].texts}
    assert heights["0, the bottleneck"] == heights["Campus → itself"]


@pytest.mark.parametrize("name", DRAWINGS)
def test_in_matplotlib_labels_are_there_and_legible_and_never_overlap(name):
    draw, wanted = DRAWINGS[name]
    figure = draw()
    figure.draw_without_rendering()
    labels = figure.findobj(Annotation)
    assert set(wanted) <= set(written(figure))
    assert min(label.get_size() for label in labels) * 351 / (5.4 * 72) > 11.5
    boxes = {label: label.get_window_extent().padded(-1.5) for label in labels}
    assert [
        k for k, box in boxes.items() if not all(figure.bbox.contains(*z) for z in box.corners())
    ] == []
    assert [(a, b) for a, b in combinations(boxes, 2) if boxes[a].overlaps(boxes[b])] == []


@pytest.mark.parametrize("name", DRAWINGS)
def test_both_pens_draw_the_same_picture(name, monkeypatch):
    draw, wanted = DRAWINGS[name]
    in_a_notebook = draw()
    monkeypatch.setenv(svg.ON_THE_SITE, "yes")
    on_the_site = draw()
    texts = re.findall(r"<text[^>]*>(.*?)</text>", on_the_site.html)
    assert set(wanted) <= {unescape(re.sub("<[^>]*>", "", text)) for text in texts}
    assert on_the_site.alt == in_a_notebook.alt and len(on_the_site.alt) > 40
    dots = len(lines(in_a_notebook, "o")) + len(in_a_notebook.findobj(Circle))
    assert on_the_site.html.count("<circle") == dots


def test_on_the_site_a_users_text_stays_text(monkeypatch):
    monkeypatch.setenv(svg.ON_THE_SITE, "yes")
    graph = mp.EventGraph([("<b>$x$", '"&', 1, 1), ('"&', "<b>$x$", 1, 1)])
    plan = mp.schedule(graph)
    for figure in (figures.precedence(graph), figures.schedule(plan), figures.slacks(plan)):
        assert "<b>" not in figure.html and "&lt;b&gt;$x$" in figure.html.partition("<text")[2]


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (lambda: figures.precedence(SLOW, ["a"]), "3 nodes, but 1 names"),
        (lambda: figures.precedence([[1]]), "not a list"),
        (lambda: figures.settling(SLOW, (0, 0, 6), 7), "not repeated by round 7"),
        (lambda: figures.settling(SLOW, (0, 0)), "needs 3 times"),
        (lambda: figures.settling(mp.Matrix([[1, 1], [None, 2]]), (0, 0)), "irreducible"),
        (lambda: table(["x"], [1, 2]), "list of rows"),
        (lambda: figures.schedule(TOWN), "result of mplib.schedule"),
        (lambda: figures.schedule(mp.schedule(mp.EventGraph([(1, 2, 3, 1)]))), "does not repeat"),
    ],
)
def test_bad_input(draw, cause):
    with pytest.raises(ValueError, match=cause):
        draw()


def test_a_users_text_stays_text():
    figure = figures.precedence(mp.Matrix([[1]]), [r"$\nonsense$"])
    assert r"$\nonsense$" in figure._repr_mimebundle_()[0]["text/plain"]
    plan = mp.schedule(mp.EventGraph([("$^$", "$_$", 1, 1), ("$_$", "$^$", 1, 1)]))
    assert figures.schedule(plan)._repr_mimebundle_() and figures.slacks(plan)._repr_mimebundle_()
    assert r"\<b\>\|\$x\$" in table(["name"], [["<b>|$x$"]]).markdown


RULE = P2(Routes(3, 7), 2)
ARGUMENTS = {
    "hub": (Hub(5, {8: 1, 12: 1}), (5, 5, 8)),
    "rivals": ({"mine": derive({}, 2)}, (1, 1, 1, 1)),
    "answer_map": (RULE.routes,),
    "cycle_time": (RULE.routes,),
    "delays": ({"late": TOWN.delays("Campus", 5, 4)},),
    "figure_6": (3, 2),
    "journey": (RULE, 1),
    "loops": (RULE.routes,),
    "patterns": (),
    "precedence": (TOWN.graph, ()),
    "reversal": (3, 2),
    "rule": (RULE, ring(2, 1)),
    "schedule": (PLAN, 2),
    "settling": (SLOW, (0, 0, 6), 12),
    "slacks": (PLAN,),
    "timetables": (RULE, 4),
    "trade": (RULE.routes, [(2, 3)]),
}


@pytest.mark.parametrize("name", figures.__all__)
def test_a_figure_draws_on_the_axes_that_it_is_given_and_nowhere_else(name):
    figure = Figure(figsize=(10, 4))
    other, axes = figure.subplots(1, 2)
    assert getattr(figures, name)(*ARGUMENTS[name], ax=axes) is figure
    assert figure.axes == [other, axes] and axes.texts and not other.has_data()
    assert axes.get_position().x0 > 0.5
    assert axes.get_legend_handles_labels()[1]


@pytest.mark.parametrize("name", ["figure_6", "answer_map", "cycle_time", "settling", "delays"])
def test_on_a_users_axes_a_chart_is_like_any_other(name):
    for size in (7, 12):
        with rc_context({"font.size": size}):
            getattr(figures, name)(*ARGUMENTS[name], ax=(axes := Figure().subplots()))
            assert {x.get_size() for x in [*axes.texts, *axes.get_xticklabels()]} == {size}
    ours = axes.get_xlabel()
    axes.set_xlabel("mine")
    assert ours and ours not in [text.get_text() for text in axes.figure.findobj(Text)]


def test_a_legend_finds_the_lines_of_figure_6():
    figures.figure_6(3, 2, ax=(axes := Figure().subplots()))
    found = dict(zip(*reversed(axes.get_legend_handles_labels()), strict=True))
    assert list(found) == ["S1 hold to connect", "S2 never hold", "S4 hold rarely"]
    assert found["S2 never hold"].get_xydata().tolist() == [[0, 4.5], [3, 1.5]]


def test_the_two_pictures_of_the_panels_are_in_the_problems_own_units():
    routes = Routes(10, 23)
    dots = [tuple(dot[0]) for dot in lines(figures.cycle_time(routes), "o")]
    paces = [(l, mp.eigenvalue(P(routes, l).matrix)) for P in (P1, P2) for l in range(13)]
    assert dots == [(l, float(pace)) for l, pace in paces]
    ((ratio, share),) = lines(figures.answer_map(routes), "o")[-1]
    advised = [advise(routes, (1 - x, x, 0, 0)).rule.name for x in (share - 1e-6, share + 1e-6)]
    assert (ratio, advised) == (2.3, ["S2", "S1"])


def test_the_figures_take_a_rule_of_ones_own_and_a_plan():
    rule = Recurrence(Routes(3, "25/3"), {2: "38/5", 3: "34/3"})
    assert "earliest timetable is 0, 3, 38/5. The settled timetable is 0, 56/15, 38/5" in (
        figures.timetables(rule, 3).alt
    )
    assert "waits 29/15 to board at 0" in figures.journey(rule).alt
    assert "z2 to x1, weight 34/3" in figures.rule(rule, ring(1, 1)).alt
    plan = Plan(Routes(20, 45), 46, (0, 23), (10,))
    assert "waits 13, rides R2, is back at 101, and waits 14" in figures.journey(plan, 1).alt
    assert {"138", "102"} <= set(written(figures.timetables(plan)))
    assert figures.trade(rule.routes, [rule, rule.plan()]).alt.startswith("2 timetables")


@pytest.mark.parametrize("name", figures.__all__)
def test_a_wrong_type_in_any_place_is_a_value_error(name):
    draw, good = getattr(figures, name), ARGUMENTS[name]
    for wrong in (None, "x", object(), {"a": 1}, {"a": {"b": 1}}, TOWN):
        for i in range(len(good)):
            with pytest.raises(ValueError):
                draw(*good[:i], wrong, *good[i + 1 :])
    with pytest.raises(ValueError, match="ax must be"):
        draw(*good, ax=Figure())


def test_all_the_bottlenecks_are_marked_when_they_tie():
    plan = mp.schedule(mp.EventGraph([("a", "a", 2, 1), ("b", "b", 4, 2), ("c", "c", 1, 1)]))
    assert written(figures.slacks(plan)).count("0, the bottleneck") == 2


def test_a_vector_is_a_column_in_a_notebook_and_in_the_browser():
    x, output = mp.Vector((4, None)), Output()
    output.display(x)
    assert output.blocks == [["latex", x._repr_latex_().strip("$")]]
    assert r"4 \\[2pt] \varepsilon" in x._repr_latex_()
    assert r"4 \\[5pt] \varepsilon" in equation(x).markdown


def test_her_legend_can_leave_our_labels_out():
    for legend, count in ((True, 4), (False, 1)):
        ax = Figure().subplots()
        figures.figure_6(3, 2, ax=ax, legend=legend)
        ax.plot([0, 3], [2, 2], label="mine")
        assert len(ax.legend().get_texts()) == count


def test_rivals_are_drawn_with_their_ties_and_a_hub_with_its_waits():
    T1, r = sympy.symbols("T1 r", positive=True)
    rules = {
        "mine": derive({3: 7 * T1 / 2}, 2),
        "S1": derive({3: 3 * T1 + r}, 2),
        "S2": derive({}, 2),
    }
    assert "Ties: 1/2, 6/7." in figures.rivals(rules, (0, 1, 0, 0)).alt
    assert "wait 5, 0, 0; 1, 1, 1." in figures.hub(Hub(5, {8: 1, 12: 1}), (5, 5, 8)).alt
