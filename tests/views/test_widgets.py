"""A panel is a widget like any other."""

from fractions import Fraction as F

import ipywidgets
import pytest

from mplib.buses import Routes
from mplib.views import link, panel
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
    assert (
        live.boxes["t2"].value == "29/2" and 'value="29/2"' in live._repr_mimebundle_()["text/html"]
    )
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
