"""To and from numpy, scipy, pandas, networkx and matplotlib, and what is refused."""

import inspect
import io
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from matplotlib.figure import Figure
from scipy import sparse

import mplib as mp
from mplib import EPS, EventGraph, Matrix, Vector
from mplib.buses import TOWN

GAPPY = Matrix([[0, 7], [2, None]])
ARCS = [("a", "b", 3, 1), ("b", "a", 4.5, 2), ("b", "a", 1, 0)]
FRAME = pd.DataFrame(ARCS, columns=["from", "to", "time", "lag"])


@pytest.mark.parametrize("kind", [int, float, np.float32])
def test_a_masked_entry_is_eps(kind):
    masked = np.ma.masked_equal(np.array([[0, 7], [2, 99]], kind), 99)
    assert Matrix(masked) == Matrix(list(masked)) == GAPPY
    assert type(Matrix(masked)[0, 1]) is (int if kind is int else float)
    assert Vector(masked[1]) == (2, EPS) and GAPPY @ masked[1] == (2, 4)
    graph = EventGraph.from_arrays([0, 0], [0, 0], masked[1], [1, 1])
    assert graph.arcs == ((0, 0, 2, 1),)
    assert EventGraph(np.ma.masked_equal([[0, 0, 2, 1], [0, 0, 99, 1]], 99)) == graph
    with pytest.raises(ValueError, match="an arc is"):
        EventGraph(np.ma.masked_equal([[99, 0, 2, 1]], 99))


@pytest.mark.parametrize("form", ["coo", "csr", "csc", "dok", "lil"])
@pytest.mark.parametrize("make", [sparse.coo_array, sparse.coo_matrix])
@pytest.mark.parametrize("kind", [int, float])
def test_an_unstored_entry_is_eps_and_a_stored_zero_is_an_arc(form, make, kind):
    stored = make((np.array([0, 7, 2], kind), ([0, 0, 1], [0, 1, 0]))).asformat(form)
    assert Matrix(stored) == GAPPY and type(Matrix(stored)[0, 1]) is kind


def test_a_frame_is_read_by_its_labels():
    assert Matrix(pd.read_csv(io.StringIO(",2,1\n1,7,0\n2,,2"), index_col=0)) == GAPPY
    assert Matrix(pd.DataFrame([[0, 7], [2, None]], dtype="Int64")) == GAPPY
    assert mp.eigenvalue(Matrix(pd.DataFrame([[3, 7], [2, 4]], columns=["a", "b"]))).numerator == 9
    pivot = FRAME[:2].pivot(index="to", columns="from", values="time")
    assert Matrix(pivot) == Matrix([[None, 4.5], [3, None]])


def test_frames_and_networkx_give_the_same_graph_as_a_list():
    graph = EventGraph(ARCS)
    digraph = nx.from_pandas_edgelist(FRAME, "from", "to", True, nx.MultiDiGraph)
    assert EventGraph(FRAME) == EventGraph(FRAME.iloc[:, ::-1]) == EventGraph(digraph) == graph
    assert EventGraph(pd.DataFrame(graph.arcs)) == graph
    digraph.add_node("alone")
    assert EventGraph(digraph).nodes == ("a", "b", "alone")
    assert graph.simulate(2, pd.Series({"b": 0, "a": 9})) == graph.simulate(2, (9, 0))


def test_results_go_to_numpy_pandas_and_matplotlib():
    a = Matrix([["1/2", None]])
    assert np.asarray(a).tolist() == pd.DataFrame(a).to_numpy().tolist() == [[0.5, EPS]]
    assert np.array(a[0]).dtype == float and type(np.array(a, object)[0, 0]) is Fraction
    plan = mp.schedule(TOWN.graph)
    frame = pd.DataFrame(plan)
    assert EventGraph(frame) == TOWN.graph
    assert frame.slack.tolist() == [slack for _, slack in plan.slacks]
    assert frame.loc[frame.critical, "from"].tolist() == ["Campus"]
    axes = Figure().subplots()
    assert axes.imshow(GAPPY).get_array().tolist() == [[0, 7], [2, None]]
    assert axes.plot(Vector(["1/2", 3]))[0].get_ydata().tolist() == [0.5, 3]


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Matrix(FRAME), r"EventGraph\(frame\)"),
        (lambda: Matrix(FRAME[:2].pivot(index="from", columns="to", values="time")), r"frame\.T"),
        (lambda: Matrix(pd.DataFrame(1, ["a", "b"], ["b", "c"])), "same nodes"),
        (lambda: Matrix(nx.grid_2d_graph(2, 1)), r"EventGraph\(graph\)"),
        (lambda: Matrix(sparse.coo_array(([1, 2], ([0, 0], [0, 0])))), "twice"),
        (lambda: Matrix(sparse.coo_array((10**5, 10**5))), "from_arrays"),
        (lambda: EventGraph(sparse.coo_array((4, 4))), r"Matrix\(sparse\)"),
        (lambda: EventGraph(FRAME.drop(columns="lag")), "0 for lag"),
        (lambda: EventGraph(FRAME.assign(to=["b", None, "a"])), "row 1 .* to"),
        (lambda: EventGraph(nx.path_graph(2)), "to_directed"),
        (lambda: EventGraph(nx.DiGraph([(1, 2, {"weight": 3})])), "1 → 2 has no time"),
        (lambda: EventGraph("arcs.csv"), "read_network"),
        (lambda: EventGraph.from_arrays(np.ma.masked_equal([0], 0), [0], [1], [1]), "masked"),
        (lambda: np.asarray(Matrix([[sympy.Symbol("t")]])), "dtype=object"),
        (lambda: mp.eigenvalue(TOWN), r"\.graph"),
        (lambda: mp.star(TOWN.graph), "first_order"),
    ],
)
def test_what_could_be_misread_is_refused(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()


WRONG = [object(), "x", 2.5, {"a": 1}, [[object()]], np.array(2.5), sympy.eye(2), FRAME[:0].T, TOWN]
GOOD = {"system": GAPPY, "matrix": GAPPY, "b": (0, 0), "steps": 2, "not_before": (0, 0)}
GOOD |= {name: [0] for name in ("source", "target", "time", "lag")}
FUNCTIONS = [getattr(mp.algebra, name) for name in mp.algebra.__all__ if name.islower()]


@pytest.mark.parametrize(
    "function", [*FUNCTIONS, EventGraph(GAPPY).simulate, EventGraph.from_arrays]
)
def test_a_wrong_type_in_any_place_is_a_value_error(function):
    names = inspect.signature(function).parameters
    good = {name: GOOD[name] for name in names if name in GOOD}
    for name in names:
        for wrong in WRONG:
            if function is mp.residual and name == "matrix" and isinstance(wrong, sympy.Matrix):
                continue  # it takes whatever Matrix takes
            with pytest.raises(ValueError):
                function(**good | {name: wrong})


@pytest.mark.parametrize("corner", ["from\\to", "From / To", "from_to"])
def test_a_corner_that_makes_the_rows_origins_is_not_read_backwards(corner):
    frame = pd.DataFrame([[1, 2], [3, 4]], pd.Index(["a", "b"], name=corner), ["a", "b"])
    with pytest.raises(ValueError, match=r"frame\.T"):
        mp.Matrix(frame)
    assert mp.Matrix(frame.T) == mp.Matrix([[1, 3], [2, 4]])


@pytest.mark.parametrize("unit", ["ns", "m"])
def test_durations_are_refused_since_their_unit_is_hidden(unit):
    times = np.array([[42, 30], [5, 6]], dtype=f"timedelta64[{unit}]")
    for read in (
        lambda: mp.Matrix(times),
        lambda: mp.Matrix([[times[0, 0]]]),
        lambda: mp.Vector(times[0]),
        lambda: mp.EventGraph([(0, 0, times[0, 0], 1)]),
        lambda: mp.EventGraph.from_arrays([0, 1], [1, 0], list(times[0]), [1, 1]),
    ):
        with pytest.raises(ValueError, match="a unit"):
            read()
