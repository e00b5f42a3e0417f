import pickle
import random
from fractions import Fraction

import pytest
from hypothesis import assume, given

import mplib as mp
from mplib import EPS, EventGraph
from mplib.algebra import circuits
from tests.algebra import brute
from tests.algebra.paths import on_every_path


@given(brute.arc_lists())
@on_every_path
def test_the_cycle_ratio_or_a_deadlock(arcs):
    graph = EventGraph(arcs)
    if brute.deadlocked(arcs):
        for function in (mp.eigenvalue, mp.schedule, EventGraph.first_order):
            with pytest.raises(ValueError, match="deadlock"):
                function(graph)
        return
    assert mp.eigenvalue(graph) == brute.best_ratio(arcs) == mp.eigenvalue(graph.first_order())
    assert mp.cycle_times(graph) == tuple(brute.cycle_time(arcs, node) for node in graph.nodes)


@given(brute.arc_lists())
def test_first_order_and_simulate_follow_the_recurrence(arcs):
    assume(not brute.deadlocked(arcs))
    graph = EventGraph(arcs)
    x = {(node, 0): 0 for node in graph.nodes}
    for k in range(7):
        for source, target, time, lag in arcs * 4:
            x[target, k] = max(x.get((target, k), EPS), time + x.get((source, k - lag), EPS))
    expected = {node: tuple(x.get((node, k), EPS) for k in range(7)) for node in graph.nodes}
    assert graph.simulate(7, lambda node, k: EPS if k else 0) == expected

    a = graph.first_order()
    start = [x[node, 0] for node in graph.nodes] + [EPS] * (a.shape[0] - len(graph.nodes))
    assert (a**6 @ start)[: len(graph.nodes)] == tuple(times[6] for times in expected.values())


@given(brute.arc_lists())
@on_every_path
def test_a_schedule_keeps_every_arc_and_is_tight_on_the_bottleneck(arcs):
    assume(not brute.deadlocked(arcs) and brute.best_ratio(arcs) != EPS)
    graph = EventGraph(arcs)
    plan = mp.schedule(graph)
    ran = graph.simulate(6, lambda node, k: plan.timetable[node] + k * plan.headway)
    assert ran == {
        i: tuple(t + k * plan.headway for k in range(6)) for i, t in plan.timetable.items()
    }
    assert min(plan.timetable.values()) == 0
    for (source, target, time, lag), slack in plan.slacks:
        assert slack == ran[target][5] - ran[source][5 - lag] - time >= 0
    tight = {arc[:2] for arc, slack in plan.slacks if slack == 0}
    tour = plan.critical_circuit
    assert set(zip(tour, tour[1:] + tour[:1], strict=True)) <= tight
    if mp.is_irreducible(graph):
        assert {target for _, target in tight} == set(graph.nodes)


@on_every_path
def test_a_schedule_with_no_circuit():
    graph = EventGraph([("a", "b", 2, 0), ("b", "c", 5, 1)])
    plan = mp.schedule(graph)
    assert (plan.eigenvalue, plan.timetable) == (EPS, {"a": 0, "b": 2, "c": 0})
    assert [slack for _, slack in plan.slacks] == [0, None]
    assert mp.schedule(graph, headway=4).timetable["c"] == 3
    assert mp.schedule(graph, mp.eigenvalue(graph)) == plan
    assert "ε. That stands for −∞, and means that nothing limits the headway" in str(plan)
    with pytest.raises(ValueError, match="cannot be negative"):
        mp.schedule(graph, headway=-5)


@on_every_path
def test_a_deadlock_is_named_in_the_order_travelled():
    with pytest.raises(ValueError, match="a → b → c → a"):
        mp.eigenvalue(EventGraph([("a", "b", 1, 0), ("b", "c", 0, 0), ("c", "a", 0, 0)]))


def test_a_weight_of_zero_is_an_arc_and_eps_is_none():
    assert mp.eigenvalue(EventGraph([("a", "a", 0, 1)])) == 0
    assert mp.eigenvalue(EventGraph([("a", "a", None, 1)])) == EPS


def test_a_huge_lag_needs_no_expansion():
    graph = EventGraph([("a", "a", 1, 10**12)])
    assert mp.eigenvalue(graph) == Fraction(1, 10**12)
    with pytest.raises(ValueError, match="limit"):
        graph.first_order()


@on_every_path
def test_a_long_ring_needs_no_recursion():
    ring = EventGraph([((i + 1) % 2999, i, i, 1) for i in range(2999)])
    assert (mp.eigenvalue(ring), len(mp.critical_circuit(ring))) == (1499, 2999)


@pytest.mark.parametrize(
    ("arc", "cause"),
    [(("a", "b", 1), "an arc is"), (("a", "b", 1, -1), "lag"), (("a", "b", 1, 0.5), "lag")],
)
def test_bad_arcs(arc, cause):
    with pytest.raises(ValueError, match=cause):
        EventGraph([arc])


def test_a_headway_below_the_eigenvalue_is_refused():
    with pytest.raises(ValueError, match="shorter"):
        mp.schedule(EventGraph([("a", "a", 3, 1)]), headway=2)


def by_definition(arcs, size, start, steps):
    x = {(node, 0): time for node, time in enumerate(start)}
    for k in range(steps):
        for source, target, time, lag in arcs * size:
            x[target, k] = max(x.get((target, k), EPS), time + x.get((source, k - lag), EPS))
    return {node: tuple(x.get((node, k), EPS) for k in range(steps)) for node in range(size)}


@pytest.mark.parametrize("unit", [1, Fraction(1, 3), 0.25])
def test_simulate_settles_circuits_of_lag_zero(unit):
    dice = random.Random(2)
    for _ in range(40):
        size = dice.randint(2, 12)
        level = [dice.randint(0, 9) for _ in range(size)]  # so that no circuit of lag 0 gains
        pairs = [(dice.randrange(size), dice.randrange(size)) for _ in range(2 * size)]
        arcs = [(a, b, (level[b] - level[a] - dice.randint(0, 1)) * unit, 0) for a, b in pairs]
        arcs += [(b, a, dice.randint(0, 9) * unit, dice.randint(1, 2)) for a, b in pairs[:3]]
        start = [dice.choice([EPS, dice.randint(0, 30)]) for _ in range(size)]
        ran = EventGraph(arcs, range(size)).simulate(4, start)
        assert ran == by_definition(arcs, size, start, 4)


def test_simulate_takes_a_start_in_order_or_by_name():
    graph = EventGraph(mp.Matrix([[3, 7], [2, 4]]), ["a", "b"])
    for start in ((1, 0), mp.Vector((1, 0)), {"b": 0, "a": 1}):
        assert graph.simulate(4, start) == {"a": (1, 7, 11, 16), "b": (0, 4, 9, 13)}
    for start, cause in (((1,), "2 nodes, not 1"), ({"a": 0, "b": 0, "c": 0}, "'c'"), (0, "list")):
        with pytest.raises(ValueError, match=cause):
            graph.simulate(4, start)


@pytest.mark.parametrize("time", [1, 0.5])
def test_simulate_names_a_deadlock(time):
    with pytest.raises(ValueError, match=r"a → b → a|b → a → b"):
        EventGraph([("a", "b", time, 0), ("b", "a", 0, 0)]).simulate(2, (0, 0))


def test_tarjans_tree_finds_what_the_sweeps_find(monkeypatch):
    dice, graphs = random.Random(3), []
    for size in [*range(1, 40)] * 3:
        ends = [(dice.randrange(size), dice.randrange(size)) for _ in range(2 * size)]
        arcs = [(a, b, dice.randint(-5, 9), dice.randint(0 if a < b else 1, 2)) for a, b in ends]
        graphs.append(EventGraph(arcs))

    def solved(sweeps):
        monkeypatch.setattr(circuits, "FEW_SWEEPS", sweeps)
        return [(p.cycle_times, p.critical_arcs, p.slacks) for p in map(mp.schedule, graphs)]

    assert solved(0) == solved(1) == solved(10**6)


def test_graphs_pickle_and_compare():
    arcs = [("a", "b", "1/2", 1), ("b", "a", 2, 0)]
    graph = EventGraph(arcs)
    assert graph in {EventGraph(arcs[::-1])}
    assert graph not in (EventGraph(arcs[:1]), EventGraph(arcs * 2), EventGraph(arcs, "c"), arcs)
    floats = EventGraph.from_arrays([0, 1], [1, 0], [0.5, 2], [1, 0])
    for each in (graph, floats, EventGraph([(0, 0, 2.5, 1)]), mp.Matrix([[2.5]])):
        copy = pickle.loads(pickle.dumps(each))
        assert copy == each and repr(mp.eigenvalue(copy)) in ("2.5", "Fraction(5, 2)")
    assert pickle.loads(pickle.dumps(mp.schedule(graph))) == mp.schedule(graph)


def test_the_rounded_eigenvalue_of_floats_is_taken_as_a_headway():
    graph = EventGraph([("a", "b", 0.1, 1), ("b", "a", 0.7, 1)])
    assert mp.schedule(graph, (0.1 + 0.7) / 2).headway == Fraction(2, 5)
    odd = EventGraph([("a", "a", 0.123456789, 7)])
    for rounding in (1 - 1e-15, 1 + 1e-15):
        assert mp.schedule(odd, rounding * mp.eigenvalue(odd)) == mp.schedule(odd)
