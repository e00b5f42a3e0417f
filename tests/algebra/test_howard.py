"""The float path, held to the exact one."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mplib as mp
from mplib import EPS, EventGraph, Matrix
from mplib.algebra.extras import floats, howard
from tests.algebra import brute


@pytest.fixture(autouse=True, scope="module")
def as_for_large_graphs():
    """Or the exact finish that small graphs get would hide a fault."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(floats, "FEW_TIGHT", 0)
        yield


def both(source, target, time, lag):
    rounded = EventGraph.from_arrays(source, target, time, lag)
    columns = (np.asarray(column).tolist() for column in (source, target, time, lag))
    arcs = [(s, t, Fraction(w), k) for s, t, w, k in zip(*columns, strict=True)]
    return rounded, EventGraph(arcs, rounded.nodes)


def assert_agree(rounded, exact, error):
    expected = [float(time) for time in mp.cycle_times(exact)]
    assert mp.cycle_times(rounded) == pytest.approx(expected, rel=0, abs=error)
    assert mp.eigenvalue(rounded) == pytest.approx(max(expected), rel=0, abs=error)
    tour = mp.critical_circuit(rounded)
    hops = set(zip(tour, tour[1:] + tour[:1], strict=True))
    on_tour = EventGraph(arc for arc in exact.arcs if arc[:2] in hops)
    assert float(mp.eigenvalue(on_tour)) == pytest.approx(max(expected), rel=0, abs=error)


@settings(max_examples=400)
@given(brute.arc_lists(st.integers(-5, 5)))
def test_small_graphs_with_ties_lag_zero_and_dead_ends(arcs):
    rounded, exact = both(*zip(*arcs, strict=True))
    if brute.deadlocked(arcs):
        with pytest.raises(ValueError, match="deadlock"):
            mp.eigenvalue(rounded)
    else:
        assert_agree(rounded, exact, 1e-13)


@pytest.mark.parametrize(
    ("scale", "offset"),
    [(1, 0), (1e6, 0), (1e-3, 0), (1e-300, 0), (1e307, 0), (1, 1e9), (1e-6, -1e6), (0, 0.1)],
)
@pytest.mark.parametrize("most_lag", [1, 4])
def test_any_scale_or_offset(scale, offset, most_lag):
    random = np.random.default_rng(7)
    for _ in range(12):
        size = random.integers(2, 200)
        count = size * random.integers(1, 5)
        source, target = random.integers(0, size, (2, count))
        time, lag = offset + scale * random.random(count), random.integers(1, most_lag + 1, count)
        assert_agree(*both(source, target, time, lag), 2e-14 * (scale + abs(offset)))


def test_a_graph_of_several_batches(monkeypatch):
    monkeypatch.setattr(howard, "BATCH", 1600)
    random = np.random.default_rng(11)
    source, target, time = random.integers(0, 300, (3, 4000))
    assert_agree(*both(source, target, time, random.integers(0, 3, 4000) + 1), 1e-10)


def test_a_huge_negative_weight_does_not_blur_the_rest():
    random = np.random.default_rng(3)
    rows = random.random((40, 40))
    forbidden = random.random((40, 40)) < 0.5
    big_m, absent = (Matrix(np.where(forbidden, value, rows)) for value in (-1e18, EPS))
    assert mp.eigenvalue(big_m) == pytest.approx(mp.eigenvalue(absent), rel=1e-15)


def test_a_corridor_along_which_the_best_rate_must_travel():
    random, left = np.random.default_rng(5), np.arange(1499)
    time = random.integers(0, 1000, 2998)
    graphs = both(np.r_[left, left + 1], np.r_[left + 1, left], time, np.ones(2998, int))
    assert_agree(*graphs, 1e-10)


@pytest.mark.parametrize(("loop", "expected"), [(3.0, 3 + 2 / 50_000), (4.0, 4.0)])
def test_the_shape_of_p2(loop, expected):
    nodes, time = np.arange(50_000), np.r_[5.0, np.full(49_999, 3.0), loop]
    graph = EventGraph.from_arrays(np.r_[np.roll(nodes, 1), 0], np.r_[nodes, 0], time, time * 0 + 1)
    assert mp.eigenvalue(graph) == pytest.approx(expected, rel=1e-15)


def test_floats_in_give_floats_out():
    a = Matrix([[0.3, 0.7], [0.2, 0.4]])
    assert mp.eigenvalue(a) == pytest.approx(0.45)
    assert (mp.eigenvectors(a), mp.spectrum(a)) == (((0.0, -0.25),), (0.45,))
    assert (mp.cyclicity(a), mp.transient(a)) == (2, 2)
    assert mp.critical_circuit(EventGraph([("a", "b", 0.5, 1), ("b", "b", 1.5, 2)])) == ("b",)


def test_the_float_star_forgives_rounding_but_not_a_positive_circuit():
    for seed in range(20):
        a = Matrix(np.random.default_rng(seed).random((6, 6)) * 100)
        level = -mp.eigenvalue(a) * a
        expected = sum((level**k for k in range(6)), level**0)
        assert np.allclose(mp.star(level).tolist(), expected.tolist())
        with pytest.raises(ValueError, match="positive"):
            mp.star(1e-9 * level)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        (([0], [0, 1], [1], [1]), "one length"),
        (([-1], [0], [1], [1]), "source"),
        (([0], [0.5], [1], [1]), "target"),
        (([0], [0], [np.nan], [1]), "NaN"),
        (([0], [0], [1], [-1]), "lag"),
        (([0], [0], [2**62], [1]), "rounded"),
        (([10**12], [0], [1], [1]), "numbered"),
    ],
)
def test_bad_arrays(columns, cause):
    with pytest.raises(ValueError, match=cause):
        EventGraph.from_arrays(*map(np.array, columns))


def test_no_arcs():
    assert mp.cycle_times(EventGraph.from_arrays([0], [1], [EPS], [1])) == (EPS, EPS)
