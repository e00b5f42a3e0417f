"""The book's figures, each drawn from the object that it shows.

Each function returns a new matplotlib figure, which shows itself in a notebook. Given ``ax=``, it
draws on those axes instead, and returns their figure. It then follows ``font.size``, its labels and
ticks are the axes' own, and ``ax.legend()`` names its lines. A chart of curves labels them
itself, so ``legend=False`` leaves the legend to yours. In the book's pages, a function gives SVG.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import TYPE_CHECKING, Any, cast

import mplib as mp
from mplib.algebra.extras.decimals import entry_as_typed
from mplib.algebra.extras.scheduling import Schedule
from mplib.algebra.scalars import Scalar, exact, is_eps, is_symbolic, listed, quoted, tidy, whole
from mplib.buses import P1, P2, Hub, Plan, Recurrence, Routes
from mplib.buses import waits as waits_under
from mplib.buses.advice import counted
from mplib.buses.derivation import Derived
from mplib.buses.passengers import as_plan
from mplib.buses.routes import checked
from mplib.buses.rules import Rule

from .drawing.marks import Drawing
from .pens import svg
from .pictures import alternatives, buses, graphs, pace, plans, rhythm, schedules, teeth, waits

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = [
    "answer_map",
    "cycle_time",
    "delays",
    "figure_6",
    "hub",
    "journey",
    "loops",
    "patterns",
    "precedence",
    "reversal",
    "rivals",
    "rule",
    "schedule",
    "settling",
    "slacks",
    "timetables",
    "trade",
]
__path__: list[str] = []  # pickles name a module below this one, which `mplib.moved` serves


def _drawn(drawing: Drawing, ax: Axes | None, legend: bool = True) -> Figure:
    drawing.legend = drawing.legend if legend else {}
    if ax is None and svg.ON_THE_SITE in os.environ:
        return cast("Figure", svg.Figure(drawing))
    from .pens import plot

    return plot.draw(drawing, ax)


def precedence(
    matrix: mp.Matrix | mp.EventGraph, names: Sequence[str] = (), *, ax: Axes | None = None
) -> Figure:
    """Figures 2 and 3: the graph of a matrix or an event graph, with its critical circuits heavy.

    A matrix's nodes are 1, 2, …, unless `names` such as "x1" are given. Where a lag is not 1,
    all lags follow their times in brackets. Above 30 nodes, only the bottleneck and its
    neighbours are drawn.
    """
    names = names if isinstance(names, str) else listed(names, "the names")
    return _drawn(graphs.precedence(matrix, names), ax)


def settling(
    matrix: mp.Matrix, start: Sequence[Scalar], rounds: int = 12, *, ax: Axes | None = None
) -> Figure:
    """The timetable x(0) = `start`, …, x(`rounds`) of an irreducible matrix, a line for each node.

    Heights are x(k) − kλ, so a steady pace is level. The transient and the pattern are those of
    this start: at most `transient(matrix)` rounds, and a divisor of `cyclicity(matrix)`.
    """
    if not isinstance(matrix, mp.Matrix):
        raise ValueError(f"give Matrix(rows), not a {type(matrix).__name__}")
    rounds, size = whole(rounds, "the number of rounds", least=1), matrix.shape[0]
    if size > 6 or rounds > 60:
        raise ValueError("the figure has room for 6 nodes and 60 rounds")
    start = listed(start, "the start")
    if len(start) != size:
        raise ValueError(f"the matrix has {size} rows, so it needs {size} times to start from")
    if not mp.is_irreducible(matrix) or is_eps(mp.eigenvalue(matrix)):
        raise ValueError("Theorem 3 needs an irreducible matrix with a circuit")
    if any(is_symbolic(x) for row in matrix.tolist() for x in row):
        raise ValueError("the figure needs numbers: put them in with Matrix.subs")
    matrix = mp.Matrix(map(entry_as_typed, row) for row in matrix.tolist())
    return _drawn(rhythm.settling(matrix, [tidy(exact(x, "a start")) for x in start], rounds), ax)


def loops(routes: Routes, *, ax: Axes | None = None) -> Figure:
    """Figure 1: the two routes, the longer lap on the larger loop."""
    return _drawn(buses.loops(checked(routes)), ax)


def rule(rule: Recurrence, ring: mp.EventGraph, *, ax: Axes | None = None) -> Figure:
    """Figures 4 and 5: the graph of a rule's matrix, and the ring of buses on R2."""
    if not isinstance(rule, Recurrence):
        raise ValueError(f"only a rule such as P1(routes, l) has a graph, not {quoted(rule)}")
    return _drawn(graphs.rule_and_ring(rule, ring), ax)


def cycle_time(routes: Routes | Rule, *, ax: Axes | None = None, legend: bool = True) -> Figure:
    """λ1 against l under P1 and P2: equations (15) and (19). Given one of them, it marks its l."""
    if isinstance(routes, Rule):
        return _drawn(pace.curves([routes], 240, marks_l=True), ax, legend)
    return _drawn(pace.curves([P1(routes, 0), P2(routes, 0)], 290, marks_l=False), ax, legend)


def answer_map(routes: Routes, *, ax: Axes | None = None, legend: bool = True) -> Figure:
    """Where holding pays, by (27), for stayers and changers. These routes are a dashed line."""
    return _drawn(teeth.with_routes(checked(routes)), ax, legend)


def timetables(rule: Recurrence | Plan, count: int = 7, *, ax: Axes | None = None) -> Figure:
    """A rule's earliest timetable, the settled one if that differs, and the even one.

    The tall bars are holds. A plan is drawn with both its routes, for `count` departures of R1.
    """
    count = whole(count, "the number of departures", least=1)
    if isinstance(rule, Recurrence):
        return _drawn(buses.timetables(rule, count), ax)
    plan = as_plan(rule)
    periods, k = divmod(count - 1, len(plan.r1))
    end = max(periods * plan.period + plan.r1[k], plan.routes.t1)
    if count + (end / plan.period + 60) * len(plan.r1 + (plan.r2 or ())) > 20_000:
        raise ValueError("that is too many departures to draw")
    return _drawn(plans.arches(plan, float(end)), ax)


def journey(rule: Recurrence | Plan, k: int = 0, *, ax: Axes | None = None) -> Figure:
    """The passenger on J2 who takes departure k of a period, below the bus's settled timetable."""
    plan = as_plan(rule)
    if (k := whole(k, "k")) > (last := len(plan.r1) - 1):
        raise ValueError(f"the timetable repeats, so k must be from 0 to {last}, not {k}")
    return _drawn(buses.journey(plan, k), ax)


def figure_6(t1: Scalar, n: int, *, ax: Axes | None = None, legend: bool = True) -> Figure:
    """Figure 6: the wait on J2 against the remainder r, under S1, S2 and S4."""
    return _drawn(waits.figure_6(_routes(t1, n)), ax, legend)


def reversal(t1: Scalar, n: int, *, ax: Axes | None = None, legend: bool = True) -> Figure:
    """The band of r in which random arrivals reverse the paper's verdict on J2."""
    return _drawn(waits.reversal(_routes(t1, n)), ax, legend)


def rivals(
    rules: Mapping[str, Derived],
    riders: Iterable[Scalar],
    *,
    ax: Axes | None = None,
    legend: bool = True,
) -> Figure:
    """The mean wait against r under up to four named results of `derive`, with their ties."""
    are_derived = isinstance(rules, Mapping) and all(type(x) is Derived for x in rules.values())
    if not are_derived or not 1 <= len(rules) <= 4:
        raise ValueError('give one to four rules by name, as in {"mine": derive(…)}')
    return _drawn(waits.rivals(rules, counted(riders)), ax, legend)


def hub(hub: Hub, gaps: Iterable[Scalar], *, ax: Axes | None = None) -> Figure:
    """The bus of a `Hub` with these gaps, and below it the changers of each departure."""
    if not isinstance(hub, Hub):
        raise ValueError(f"expected a Hub, not {quoted(hub)}")
    return _drawn(buses.changers(list(hub.plans(gaps).values())), ax)


def trade(routes: Routes, points: Iterable[Any], *, ax: Axes | None = None) -> Figure:
    """Timetables as dots, at (a stayer's wait, a changer's), above the line of the paper's two.

    A point is that pair of waits, or else a rule or a plan.
    """
    points = points if isinstance(points, Set) else listed(points, "the points")
    points = [waits_under(x)[:2] if isinstance(x, Recurrence | Plan) else x for x in points]
    pairs = [[float(exact(x, "a wait")) for x in listed(point, "a point")] for point in points]
    if not pairs or any(len(pair) != 2 for pair in pairs):
        raise ValueError("give one point or more, each a stayer's wait and a changer's")
    return _drawn(alternatives.trade(checked(routes), sorted((x, y) for x, y in pairs)), ax)


def patterns(*, ax: Axes | None = None) -> Figure:
    """The best even timetable for one bus a loop and a short lap of 20, as more riders change."""
    return _drawn(alternatives.patterns(), ax)


def schedule(plan: Schedule, rounds: int = 4, *, ax: Axes | None = None) -> Figure:
    """The first `rounds` departures of each node, for a result of `mplib.schedule`."""
    _check(plan, "timetable")
    if (rounds := whole(rounds, "the number of rounds", least=1)) > 50:
        raise ValueError(f"the figure has room for 50 rounds, not {rounds}")
    if is_eps(plan.headway) or plan.headway <= 0:
        raise ValueError("the timetable does not repeat: give mplib.schedule a positive headway")
    return _drawn(schedules.schedule(plan, rounds), ax)


def slacks(plan: Schedule, *, ax: Axes | None = None) -> Figure:
    """The slack of each arc as a bar, for a result of `mplib.schedule`. Loops come last."""
    _check(plan, "slacks")
    return _drawn(schedules.slacks(plan), ax)


def delays(
    cases: Mapping[str, Mapping[str, Sequence[Scalar]]], *, ax: Axes | None = None
) -> Figure:
    """For each named result of `Network.delays`, the minutes lost at each departure, in all."""
    if not isinstance(cases, Mapping) or not all(isinstance(d, Mapping) for d in cases.values()):
        raise ValueError('give each result a name, as in {"a late start": network.delays(…)}')
    totals = {str(name): _totals(case) for name, case in cases.items()}
    if not totals or not all(totals.values()):
        raise ValueError("there is nothing to draw: give at least one case, with some departures")
    return _drawn(schedules.delays(totals, "Minutes late, added up over all routes", 44), ax)


def _totals(case: Mapping[str, Sequence[Scalar]]) -> list[Scalar]:
    rows = [listed(row, "a route's delays") for row in case.values()]
    if len({len(row) for row in rows}) > 1:
        raise ValueError("the routes of one case must have the same number of departures")
    return [sum(exact(late, "a delay") for late in each) for each in zip(*rows, strict=True)]


def _routes(t1: Scalar, n: int) -> Routes:
    return Routes(t1, exact(t1, "T1") * whole(n, "n", least=1))


def _check(plan: Schedule, rows: str) -> None:
    if not isinstance(plan, Schedule):
        raise ValueError(f"give the result of mplib.schedule, not a {type(plan).__name__}")
    if not 1 <= (count := len(getattr(plan, rows))) <= 80:
        raise ValueError(f"the figure has room for 1 to 80 rows, and this needs {count}")
