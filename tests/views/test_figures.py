import pytest

import mplib as mp
from mplib.buses import P2, Routes, ring
from mplib.views import figures, table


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


def test_a_users_text_stays_text():
    figure = figures.precedence(mp.Matrix([[1]]), [r"$\nonsense$"])
    assert r"$\nonsense$" in figure._repr_mimebundle_()[0]["text/plain"]
    assert r"\<b\>\|\$x\$" in table(["name"], [["<b>|$x$"]]).markdown
