import pickle
from fractions import Fraction as F
from math import lcm

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mplib as mp
from mplib.buses import P1, TOWN, Network, Routes

small = st.integers(1, 4)


def pair(t1, t2, m1, m2, a, b):
    return Network({"R1": (t1, m1), "R2": (t2, m2)}, {("R2", "R1"): a, ("R1", "R2"): b})


def drive(network, steps, due):
    """Move single buses: each departure takes the bus that has waited longest, in its turn."""
    ready = {name: [0] * buses for name, (_, buses) in network.routes.items()}
    x = {name: [] for name in ready}
    for k in range(steps):
        now = {name: max(due(name, k), ready[name].pop(0), *x[name][-1:]) for name in ready}
        for (feeder, route), lag in list(network.connections.items()) * len(ready):
            if lag <= k:
                left = x[feeder][k - lag] if lag else now[feeder]
                now[route] = max(now[route], left + network.routes[feeder][0])
        for name, time in now.items():
            x[name].append(time)
            ready[name].append(time + network.routes[name][0])
    return x


@given(st.integers(1, 12), st.integers(1, 12), small, small, small, st.integers(0, 3))
def test_two_fleets(t1, t2, m1, m2, a, b):
    network = pair(t1, t2, m1, m2, a, b)
    value = mp.eigenvalue(network.graph)
    assert value == max(F(t1, m1), F(t2, m2), F(t1 + t2, a + b))
    period = lcm(m1, m2, a + b)
    x = drive(network, 300 + period, lambda name, k: 0)["R1"]
    assert F(x[-1] - x[-1 - period], period) == value


@pytest.mark.parametrize("l", range(5))
def test_p1_is_a_special_case(l):
    network, rule = pair(3, "25/3", 1, 50, l + 1, 0), P1(Routes(3, "25/3"), l)
    assert tuple(drive(network, 12, lambda name, k: 0)["R1"]) == rule.departures(12)


@given(st.integers(0, 60), st.integers(0, 3), st.sampled_from(["R1", "R2"]))
def test_delays_against_single_buses(delay, margin, route):
    network = pair(9, 20, 2, 3, 3, 1)
    plan = mp.schedule(network.graph, F(29, 4) + margin)

    def due(name, k):
        return plan.timetable[name] + k * plan.headway

    x = drive(network, 15, lambda name, k: due(name, k) + delay * ((name, k) == (route, 0)))
    expected = {name: tuple(t - due(name, k) for k, t in enumerate(x[name])) for name in x}
    assert network.delays(route, delay, 15, plan.headway) == expected


@pytest.mark.parametrize("route", TOWN.routes)
def test_buses_do_not_overtake(route):
    for late in TOWN.delays(route, 30, 12, headway=21).values():
        times = [21 * k + minutes for k, minutes in enumerate(late)]
        assert times == sorted(times)


def test_changes_leave_the_original_alone():
    network = pair(9, 20, 2, 2, 3, 1)
    assert mp.eigenvalue(network.with_buses("R2").graph) == F(29, 4)
    assert mp.eigenvalue(network.with_buses("R2").without("R1", "R2").graph) == F(20, 3)
    assert mp.eigenvalue(network.graph) == 10


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: pair(3, 5, 0, 1, 1, 1), "fleet of R1"),
        (lambda: pair(0, 5, 1, 1, 1, 1), "lap time of R1"),
        (lambda: Network({"A": (1, 1)}, {("A", "B"): 1}), "no route 'B'"),
        (lambda: pair(3, 5, 1, 1, 1, 1).without("R1", "R1"), "no connection"),
        (lambda: pair(3, 5, 1, 1, 1, 1).delays("R1", -1, 5), "negative"),
        (lambda: pair(3, 5, 1, 1, 0, 0).delays("R1", 1, 5), "deadlock"),
    ],
)
def test_bad_input(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()


def test_a_network_pickles_and_compares():
    assert pickle.loads(pickle.dumps(TOWN)) == TOWN != TOWN.with_buses("Hill")
    assert len({TOWN, TOWN.with_buses("Hill").with_buses("Hill", -1)}) == 1


@pytest.mark.parametrize("given", [([], {}), ({"a": 3}, {}), ({"a": (3, 1)}, {"a": 1})])
def test_a_network_of_the_wrong_types_says_what_to_write(given):
    with pytest.raises(ValueError, match="write"):
        Network(*given)
