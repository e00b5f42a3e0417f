from itertools import combinations

import pytest
from matplotlib.figure import Figure
from matplotlib.text import Annotation

import mplib as mp
from book._ext.in_browser.output import Output
from mplib.buses import P1, P2, TOWN, Routes, ring
from mplib.views import equation, figures, table


def test_figure_6_marks_the_crossings_of_its_own_lines():
    axes = figures.figure_6(3, 2).axes[0]
    s1, s2, s4, at_r_c, at_r_s = (line.get_xydata() for line in axes.lines)
    for ((x, y),), line, r in ((at_r_c, s4, 2), (at_r_s, s1, 18 / 7)):
        heights = [start[1] + (end[1] - start[1]) * x / 3 for start, end in (line, s2)]
        assert [x, *heights] == pytest.approx([r, y, y], abs=1e-4)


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
    assert sum(patch.get_alpha() is not None for patch in patches) == heavy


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
    x, y = figure.axes[0].lines[1].get_data()
    assert x[0] == settled and y[period:] == pytest.approx(y[:-period])
    assert str((matrix**12 @ start)[0]) in written(figure)


def test_a_plan_is_drawn_to_scale():
    dots = [line for line in figures.schedule(PLAN, 3).axes[0].lines if line.get_marker() == "o"]
    assert [list(line.get_xdata()) for line in dots] == [
        [first, first + 20, first + 40] for first in PLAN.timetable.values()
    ]
    figure = figures.slacks(PLAN)
    widths = [bar.get_width() for bar in figure.axes[0].patches]
    assert sorted(widths) == sorted(slack for _, slack in PLAN.slacks)
    shown = written(figure)
    assert shown[shown.index("0, the bottleneck") - 1] == "Campus → itself"


@pytest.mark.parametrize(
    "draw",
    [
        lambda: figures.loops(Routes(1, 15)),
        lambda: figures.rule(P2(Routes(3, 7), 3), ring(4, "7/5")),
        lambda: figures.figure_6(3, 2),
        lambda: figures.reversal(3, 2),
        lambda: figures.journey(P2(Routes(3, 7), 3)),
        lambda: figures.timetables(P1(Routes(3, "8.5"), 2), 30),
        lambda: figures.delays({"No margin": TOWN.delays("Campus", "8.5", 30)}),
        lambda: figures.schedule(PLAN, 20),
        lambda: figures.slacks(PLAN),
        lambda: figures.settling(SLOW, (0, 0, 6), 30),
    ],
)
def test_labels_are_legible_on_a_phone_and_never_overlap(draw):
    figure = draw()
    figure.draw_without_rendering()
    labels = figure.findobj(Annotation)
    assert min(label.get_size() for label in labels) * 351 / (5.4 * 72) > 11.5
    boxes = [label.get_window_extent().padded(-1) for label in labels]
    assert all(box.x0 >= 0 and box.x1 <= figure.bbox.x1 for box in boxes)
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2)) and len(figure.alt) > 40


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
