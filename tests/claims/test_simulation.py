from fractions import Fraction as F

import pytest

from mplib import claims
from mplib.buses import P1, P2, Routes, waits
from mplib.claims.proofs import derivation, entries, simulation
from mplib.claims.proofs.simulation import Station

ROUTES = Routes(3, 7)
RULES = [P1(ROUTES, 1), P1(ROUTES, 3), P2(ROUTES, 2), P2(Routes("5/2", "25/3"), 5)]


def j3_at_random(station):
    """Each departure of R2 counts equally."""
    r1, r2 = station.r1, station.r2
    transit = [simulation.in_transit(time, r2, r1, r2) for time in r2.until(station.cycle)]
    return station.delta / 2 + F(sum(transit), len(transit)) * station.tick


def test_a_timetable_small_enough_to_follow_by_hand():
    # R1 leaves at 0, 3, 6, 9, 12, 15 and R2 every 2. Riders back at 8, 10 and 12 wait 1, 2 and 0
    # for R1. They are back again at 12, 15 and 15, and wait 0, 1 and 1 for R2.
    station = Station(P1(Routes(3, 8), 3), buses=4)
    assert j3_at_random(station) == 1 + F(5, 3)
    assert station.j4() == (1, 0)


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_the_waits_tend_to_the_papers(rule):
    for buses in (4, 40, 400):
        station = Station(rule, buses)
        for followed, limit in zip((station.j3(), station.j4()), waits(rule)[2:], strict=True):
            assert abs(sum(followed) - limit) <= 2 * station.delta


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_equally_full_buses_on_r2_are_random_arrivals(rule):
    station = Station(rule, 400)
    assert abs(j3_at_random(station) - waits(rule, "random")[2]) <= 2 * station.delta


def test_the_held_bus_is_missed_unless_r2_is_in_step():
    rule = P1(ROUTES, 2)
    assert Station(rule, 700).change_on_j2() == 0
    assert Station(rule, 701).change_on_j2() == F(6, 7) * rule.cycle_time  # six in seven miss it


@pytest.mark.parametrize("buses", [0, 1.5, 2])
def test_too_few_buses_are_refused(buses):
    with pytest.raises(ValueError):
        Station(P1(ROUTES, 2), buses)


@pytest.mark.parametrize("tag", ["wb31", "wt32", "w33", "wt44", "wm41"])
def test_j3_and_j4_are_really_followed(monkeypatch, tag):
    """With a rider who dawdles, the ledger breaks."""
    (claim,) = (claim for claim in claims.CLAIMS if claim.tag == tag)
    wait, j3 = simulation.Line.wait, Station.j3
    monkeypatch.setattr(simulation, "from_r2", simulation.from_r2.__wrapped__)
    if tag.startswith("wb"):
        monkeypatch.setattr(Station, "j3", lambda station: (j3(station)[0] + 1, j3(station)[1]))
    else:  # she lets whole periods go by
        monkeypatch.setattr(
            simulation.Line, "wait", lambda line, now: wait(line, now) + 512 * line.period
        )
    entry = claim.judge()
    assert entry.verdict == "broken" and entry.counterexample


def test_the_condition_on_s3_is_also_necessary():
    for at in simulation.from_r1("S3"):
        is_right = at["wt23"] == (at["n"] - at["l"]) * at["r"] / (at["l"] + 1)
        assert is_right == entries.meets(entries.NO_EARLIER_BUS, at), at


def test_the_grid_reaches_the_corners():
    grid = [at for rule in derivation.LAG_RANGES for at in simulation.from_r1(rule)]
    assert {0, 2, F(18, 7)} <= {at["r"] for at in grid if at["n"] == 2}
    assert min(at["l"] for at in grid) == 0 and max(at["n"] for at in grid) >= 50
