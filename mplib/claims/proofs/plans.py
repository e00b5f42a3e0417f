"""Beyond the paper: any plan, a few buses on R2 as well, and riders who arrive at random."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, combinations, product
from typing import Any

import sympy

from mplib import EventGraph, eigenvalue
from mplib.buses import P1, Hub, Plan, Routes, advise, best_plan, derive, waits
from mplib.buses.advice import mean_wait
from mplib.buses.walks import TwoBuses, every_arc

from ..formula import Values
from .derivation import gaps, wait_for, wait_in_gap
from .evidence import Check, both, sampled
from .prover import require
from .regions import piece, region
from .timetable import PERIOD, PLACE, earliest

CROWDS = (1, 0, 0, 0), (0, 1, 0, 0), (3, 1, 0, 0), (1, 6, 2, 1)
ROUTES = [Routes(3, t2) for t2 in (3, 4, 5, 7, 10, 11, 17)]


def derived() -> list[Values]:
    """The waits for all T2 ≥ 2·T1, when R1 runs P2 with l = n − 1 and R2 leaves at T1."""
    return [_with_waits(at) for at in region("any", "n ≥ 2")]


def _with_waits(at: Values) -> Values:
    t1, t2, l = at["T1"], at["T2"], at["n"] - 1
    timetable = earliest("S3", {**at, "l": l})
    x, ((_, short), (_, long)) = timetable.leaves, gaps(timetable)
    require(x(PERIOD, PLACE), "=", PERIOD * t2 + PLACE * t1, "each period is like the first")
    require(l, "≥", 1, "R1 leaves at T1")

    def mean(first: Any, others: Any) -> Any:
        """A departure takes riders in proportion to its gap, and the first has the long one."""
        return (long * first + l * short * others) / t2

    def to_r2(place: Any, period: int) -> Any:
        return wait_for(t1 + period * t2, t1 + (period - 1) * t2, back=x(0, place) + t1)

    board = mean(wait_in_gap(long), wait_in_gap(short))
    held = wait_for(x(1, 0), x(0, l), back=x(0, l) + t1)  # only the last departure's riders
    # Departures 1 … l all catch the same bus. Their waits fall evenly, so the ends give the mean.
    change = mean(to_r2(0, period=0), (to_r2(1, period=1) + to_r2(l, period=1)) / 2)
    to_r1 = wait_for(x(1, 1), x(1, 0), back=t1 + t2)
    return {
        **at,
        "m1": 1,  # the rule keeps departures at least T1 apart
        "m2": 1,  # R2 leaves every T2
        "w1": board + short * held / t2,
        "w2": board + change + to_r1,
        "w3": wait_in_gap(t2) + to_r1 + to_r2(1, period=1),
        "w4": wait_in_gap(t2) + wait_for(t1 + t2, t1, back=t1 + t2),
    }


def followed(t1: Any, t2: Any, period: Any, r1: Sequence[Any], r2: Sequence[Any]) -> Values:
    """The four waits of any plan, by following its riders. `r1` and `r2` are sorted departures."""
    plan = Plan(Routes(t1, t2), period, r1, r2)
    found = dict(
        zip(
            ("w1", "w2", "w3", "w4", "m1", "m2"), (*waits(plan, "random"), *plan.buses), strict=True
        )
    )
    # A counterexample shows each route up to its first departure in the next period.
    return {"T1": t1, "T2": t2, "R1": (*r1, period + r1[0]), "R2": (*r2, period + r2[0]), **found}


def simulated() -> Iterator[Values]:
    """The plan of `derived`, with whole times."""
    for t1, laps in product((1, 3, 7), (2, 3, 4, 9)):
        for remainder in range(t1):
            t2 = laps * t1 + remainder
            yield {"r": remainder, **followed(t1, t2, t2, range(0, laps * t1, t1), [t1])}


@cache
def small_plans() -> list[Values]:
    """Every plan with a period of 4 and whole times, on a few pairs of routes."""
    routes = [times for count in (1, 2, 3, 4) for times in combinations(range(4), count)]
    laps = (1, 2), (1, 4), (2, 3), (3, 8)
    return [followed(*pair, 4, r1, r2) for pair, r1, r2 in product(laps, routes, routes)]


def with_one_more() -> Iterator[Values]:
    """Each wait, before and after R1 or R2 gains a departure."""
    for at in small_plans():
        t1, t2, (*r1, _), (*r2, _) = at["T1"], at["T2"], at["R1"], at["R2"]
        if len(r1 + r2) <= 3:
            for more in (followed(t1, t2, 4, [*r1, 3], r2), followed(t1, t2, 4, r1, [*r2, 3])):
                yield from ({**at, "w": at[f"w{i}"], "v": more[f"w{i}"]} for i in "1234")


def with_enough_buses() -> Iterator[Values]:
    """The even hold, with a bus on R2 only where it meets R1."""
    for x in ROUTES:
        rule = P1(x, x.n)
        paper = dict(zip(("wm11", "wm21", "wm31"), waits(rule), strict=False))
        yield {**followed(x.t1, x.t2, rule.cycle_time, [0], [x.t1]), **paper, "n": x.n}


def _setting(routes: Routes, riders: Sequence[int]) -> Values:
    counts = dict(zip(("n1", "n2", "n3", "n4"), riders, strict=True))
    return {**piece(routes.t1, routes.r, routes.n), **counts, "N": sum(riders)}


def _holding(routes: Routes, holds: Sequence[Any]) -> Plan:
    *leaves, period = 0, *accumulate(routes.t1 + hold for hold in holds)
    return Plan(routes, period, leaves)


@cache
def lists_of_holds() -> list[Values]:
    """Every list of three whole holds, with each departure counted equally."""
    tried = [(x, waits(_holding(x, h))) for x in ROUTES for h in product(range(3), repeat=3)]
    advice = {(x, n): advise(x, n).mean_wait for x, n in product(ROUTES, CROWDS)}
    return [
        {**_setting(x, n), "mean": mean_wait(each, n), "advised": advice[x, n]}
        for (x, each), n in product(tried, CROWDS)
    ]


def every_other_bus() -> Iterator[Values]:
    for x, riders in product((x for x in ROUTES if x.n % 2), CROWDS):
        even, uneven = (_holding(x, [k * x.r / (x.n + 1) for k in h]) for h in ((1,), (0, 2)))
        gain = mean_wait(waits(even, "random"), riders) - mean_wait(waits(uneven, "random"), riders)
        yield {**_setting(x, riders), "g": gain}


@cache
def tiny_towns() -> list[Values]:
    """The best plans in whole and in half minutes, beside the eigenvalue of the unpruned graph."""
    found: list[Values] = []
    for laps, riders in (((1, 3), (1, 6, 2, 1)), ((2, 3), (1, 6, 2, 1)), ((2, 5), (1, 0, 1, 0))):
        whole, halves = (best_plan(Routes(*laps), (1, 1), riders, x, True) for x in (1, "1/2"))
        graph = EventGraph(every_arc(TwoBuses(laps, riders)))
        means = {"b": whole.mean_wait, "mean": halves.mean_wait, "lambda_": eigenvalue(graph)}
        found.append({**_setting(Routes(*laps), riders), **means})
    return found


@cache
def from_the_rules_alone() -> list[Values]:
    """W^m, r_c and r_s as `derive` finds them, in T1 and r, for a few values of n."""
    T1, r = sympy.symbols("T1 r", positive=True)
    found: list[Values] = []
    for n in (1, 2, 3, 6):
        held, rarely = (derive({lag: lag * T1 + r}, n) for lag in (n + 1, n + 2))
        free = derive({}, n)
        (r_c,), (r_s,) = (free.ties(other, CROWDS[1]) for other in (rarely, held))
        columns = enumerate((held, free, held, rarely), 1)
        wm = {f"wm{i}{j}": wait for j, rule in columns for i, wait in enumerate(rule.waits, 1)}
        found.append({**piece(T1, r, sympy.Integer(n), n + 1), "r_c": r_c, "r_s": r_s, **wm})
    return found


def small_hubs() -> Iterator[Values]:
    """Every list of up to three gaps in half minutes, beside the timetable of `Hub.best`."""
    for hub in (Hub(2, {3: 1, 5: 1}), Hub(2, {3: 4, 7: 3}, stayers=1)):
        best = hub.best().mean_wait
        for size in (1, 2, 3):
            for tried in product((2, "5/2", 3, "7/2", 4), repeat=size):
                yield {"T1": hub.t1, "R1": tried, "mean": hub.mean_wait(tried), "b": best}


def also_derived(check: Check) -> Check:
    return both(check, sampled(from_the_rules_alone, "derived formulas"), is_test_plainer=False)
