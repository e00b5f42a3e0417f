"""A panel is a widget like any other."""

import math
from fractions import Fraction as F
from types import SimpleNamespace

import ipywidgets
import numpy as np
import pytest

from mplib.buses import Routes
from mplib.views import jupyter, link, panel
from mplib.views.panels import PANELS
from tests.views.reading import results


def heard(widget):
    changes = []
    widget.observe(lambda change: changes.append(change.new), "value")
    return changes


def test_a_panel_has_a_value_and_goes_in_a_box():
    live = panel("regimes", routes=Routes(10, 23))
    assert ipywidgets.HBox([live]).children == (live,) and live.widget is live
    assert live.value == {"t1": 10, "t2": 23, "n1": 10, "n2": 60, "n3": 5, "n4": 0}
    changes, pictures = heard(live), heard(live.picture)
    live.set(t1=4, t2="29/2")
    assert (len(changes), len(pictures), live.routes) == (1, 1, Routes(4, F(29, 2)))
    assert live.boxes["t2"].value == "29/2" and "T₂ = 29/2" in live._repr_mimebundle_()["text/html"]
    live.sliders["n2"].value = 7
    live.value = live.value | {"n1": 0.5 * 4}
    assert [(each["n1"], each["n2"]) for each in changes[1:]] == [(10, 7), (2, 7)]


def test_a_refused_entry_changes_nothing_and_tells_nobody():
    live = panel("regimes")
    before, changes = dict(live.value), heard(live)
    for bad, cause in (
        ({"t1": 9}, "must not exceed|longer"),
        ({"t3": 1}, "no setting 't3'"),
        ({"routes": (3, 7)}, "expected Routes"),
        ({"routes": Routes(3, 7), "t2": 8}, "not both"),
    ):
        with pytest.raises(ValueError, match=cause):
            live.set(n1=1, **bad)
    assert live.boxes["n1"].value == "10"
    live.boxes["t2"].value = "2"
    live.boxes["n1"].value = "1"
    assert (live.value, changes) == (before, [])
    assert not hasattr(panel("town"), "routes")


@pytest.mark.parametrize("name", sorted(PANELS))
def test_a_value_sets_a_panel_to_itself(name):
    live = panel(name)
    value, picture = live.value, live.picture.value
    live.set(**value)
    assert (live.value, results(live.picture.value)) == (value, results(picture))


def test_an_observer_may_set_the_panel():
    live = panel("cycle-time")
    live.observe(lambda _: live.set(l=live.routes.n), "value")
    live.boxes["t2"].value = "16"
    assert (live.value["l"], results(live.picture.value)["lambda1"]) == (5, "19/6")


def test_linked_panels_move_together_and_one_that_refuses_catches_up():
    pace, regime, few = panel("cycle-time", t2=7), panel("regimes"), panel("few-buses")
    link(pace, regime, few)
    assert regime.routes == few.routes == Routes(3, 7) and few.value["n2"] == 60
    changes = heard(pace)
    regime.set(t2="29/2", n2=1)
    assert pace.routes == Routes(3, "29/2") and few.value["n2"] == 1 and len(changes) == 1
    pace.set(t2=500)
    assert regime.routes.t2 == 500 and few.routes.t2 == F(29, 2) and few.messages["t2"].value
    pace.set(t2="29/2")
    assert not few.messages["t2"].value
    with pytest.raises(ValueError, match="two panels"):
        link(pace, ipywidgets.IntSlider())


def test_a_value_is_changed_in_full_or_not_at_all():
    live, other = panel("regimes"), panel("bench")
    link(live, other)
    changes = heard(live)
    live.value["t2"] = 11
    assert (live.routes.t2, changes) == (F(25, 3), [])
    live.value |= {"t2": 13}
    assert [each["t2"] for each in changes] == [13] and other.routes == Routes(3, 13)
    assert results(live.picture.value) == results(panel("regimes", t2=13).picture.value)


@pytest.mark.parametrize("t1", [math.pi, 10 * 2**0.5 / 7, F(1, 3), 1e-3 * math.e])
def test_a_panel_takes_its_own_value(t1):
    live = panel("regimes", t1=t1)
    before = live.value["t1"]
    live.value = {**live.value, "t2": 10}
    assert (live.value["t1"], live.value["t2"]) == (before, 10)


def test_an_array_is_read_from_its_numbers_and_not_from_its_printout():
    live = panel("matrix", a=np.array([[100 / 3, 2], [3, 4]]))
    assert results(live.picture.value)["eigenvalue"] == "100/3"
    plan = panel("your-plan")
    plan.set(r1=np.array([0, 20]))
    assert plan.value["r1"] == [0, 20]


def test_with_no_script_only_a_rest_ends_a_step_of_undo(monkeypatch):
    live, clock = panel("bench"), SimpleNamespace(monotonic=lambda: now)
    monkeypatch.setattr(jupyter, "time", clock)
    for now, text in ((100, "9"), (100.5, "9.5"), (105, "9.55")):  # noqa: B007
        live.boxes["t2"].value = text
    for text in ("9.5", "25/3"):
        live.buttons["Undo"].click()
        assert live.boxes["t2"].value == text
