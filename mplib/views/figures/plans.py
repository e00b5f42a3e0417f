"""A network's regular timetable, its slacks, and what a delay does to it."""

from collections.abc import Mapping, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from mplib.algebra.foreign import listed
from mplib.algebra.scalars import Scalar, exact, is_eps, whole
from mplib.algebra.scheduling import Schedule

from ..drawing.diagram.excerpt import brief
from ..drawing.palette import LIGHT
from .canvas import INK, SOFT, canvas, plain, thin, write

MOST_ROWS, MOST_ROUNDS = 80, 50


def schedule(plan: Schedule, rounds: int = 4, *, ax: Axes | None = None) -> Figure:
    """The first `rounds` departures of each node, for a result of `mplib.schedule`."""
    _check(plan, "timetable")
    rounds = whole(rounds, "the number of rounds", least=1)
    if rounds > MOST_ROUNDS:
        raise ValueError(f"the figure has room for {MOST_ROUNDS} rounds, not {rounds}")
    if is_eps(plan.headway) or plan.headway <= 0:
        raise ValueError("the timetable does not repeat: give mplib.schedule a positive headway")
    firsts = ", ".join(f"{node} at {time}" for node, time in plan.timetable.items())
    alt = f"A timetable that repeats every {plan.headway}. The first departures: {firsts}."
    figure, axes = canvas(ax, alt, 0.5 * len(plan.timetable) + 0.6)
    end = float(max(plan.timetable.values()) + (rounds - 1) * plan.headway) or 1
    names, labels, critical = [], [], {arc.source for arc in plan.critical_arcs}
    for row, (node, first) in enumerate(plan.timetable.items()):
        times = [first + k * plan.headway for k in range(rounds)]
        names.append(write(axes, 0, row, _name(node), ha="right", xytext=(-16, 0)))
        axes.plot([0, end], [row, row], lw=1, color=LIGHT["line"])
        if node in critical:
            names[-1].set_fontweight("bold")
            axes.plot([0, end], [row, row], lw=7, color=LIGHT["hold"], alpha=0.45)
        axes.plot(list(map(float, times)), [row] * rounds, "o", ms=6, color=INK)
        labels += [write(axes, time, row, brief(time), xytext=(0, 12)) for time in times]
    if rounds > 1:
        start = next(iter(plan.timetable.values()))
        span = [float(start)] * 2 + [float(start + plan.headway)] * 2
        axes.plot(span, [-0.68, -0.82, -0.82, -0.68], lw=1, color=SOFT)
        words = f"headway {brief(plan.headway)}"
        write(axes, start + plan.headway / 2, -0.82, words, "soft", xytext=(0, 10), style="italic")
    axes.set(xlim=(-0.02 * end, 1.02 * end), ylim=(len(plan.timetable) - 0.75, -1.3))
    thin(figure, labels, names)
    return figure


def slacks(plan: Schedule, *, ax: Axes | None = None) -> Figure:
    """The slack of each arc as a bar, for a result of `mplib.schedule`. Loops come last."""
    _check(plan, "slacks")
    rows = sorted(plan.slacks, key=lambda row: row[0].source == row[0].target)
    alt = "; ".join(
        f"{arc.source} to {arc.target}, {'no limit' if slack is None else slack}"
        for arc, slack in rows
    )
    figure, axes = canvas(
        ax, f"Bars that show the slack of each arc: {alt}.", 0.3 * len(rows) + 0.3
    )
    most = float(max(slack or 0 for _, slack in rows)) or 1
    for i, (arc, slack) in enumerate(rows):
        is_loop = arc.source == arc.target
        y = i + 0.5 if is_loop else i
        name = f"{_name(arc.source)} → {'itself' if is_loop else _name(arc.target)}"
        label = write(axes, 0, y, name, ha="right", xytext=(-8, 0))
        words = "no limit" if slack is None else brief(slack)
        if arc in plan.critical_arcs:
            label.set_fontweight("bold")
            words += ", the bottleneck" if slack <= most / 4 else ""
        axes.barh(y, float(slack or 0), 0.5, color=SOFT)
        axes.plot([0, 0], [y - 0.5, y + 0.5], lw=1, color=INK)
        write(axes, slack or 0, y, words, ha="left", xytext=(6, 0))
    axes.set(xlim=(-0.01 * most, 1.15 * most), ylim=(len(rows), -0.5))
    return figure


def delays(
    cases: Mapping[str, Mapping[str, Sequence[Scalar]]], *, ax: Axes | None = None
) -> Figure:
    """For each named result of `Network.delays`, the minutes lost at each departure, in all."""
    if not isinstance(cases, Mapping) or not all(isinstance(d, Mapping) for d in cases.values()):
        raise ValueError('give each result a name, as in {"a late start": network.delays(…)}')
    totals = {name: _totals(case) for name, case in cases.items()}
    if not totals or not all(totals.values()):
        raise ValueError("there is nothing to draw: give at least one case, with some departures")
    alt = " ".join(f"{name}: {', '.join(map(str, row))}." for name, row in totals.items())
    height = 1.15 * len(cases) + 0.6
    figure, axes = canvas(
        ax, f"Minutes late, added up over all routes. {alt}", height, "departure $k$"
    )
    most, labels = float(max(map(max, totals.values()))) or 1, []
    for i, (name, row) in enumerate(totals.items()):
        heights = [0.45 * float(late) / most for late in row]
        axes.bar(range(len(row)), heights, bottom=-i, color=LIGHT["hold"])
        axes.axhline(-i, lw=0.8, color=SOFT)
        write(axes, -0.4, 0.76 - i, plain(name), ha="left", weight="bold")
        for k, late in enumerate(row):
            if late:
                labels.append(write(axes, k, heights[k] - i, brief(late), xytext=(0, 8), size=14))
    axes.xaxis.set_major_locator(MaxNLocator(8, integer=True, steps=[1, 2, 5, 10]))
    axes.set(xlim=(-0.6, max(map(len, totals.values())) - 0.4), ylim=(1 - len(cases), 0.9))
    thin(figure, labels)
    return figure


def _totals(case: Mapping[str, Sequence[Scalar]]) -> list[Scalar]:
    rows = [listed(row, "a route's delays") for row in case.values()]
    if len({len(row) for row in rows}) > 1:
        raise ValueError("the routes of one case must have the same number of departures")
    return [sum(exact(late, "a delay") for late in each) for each in zip(*rows, strict=True)]


def _check(plan: Schedule, rows: str) -> None:
    if not isinstance(plan, Schedule):
        raise ValueError(f"give the result of mplib.schedule, not a {type(plan).__name__}")
    if not 1 <= (count := len(getattr(plan, rows))) <= MOST_ROWS:
        raise ValueError(f"the figure has room for 1 to {MOST_ROWS} rows, and this needs {count}")


def _name(node: object) -> str:
    words = " ".join(str(node).split())
    return plain(words if len(words) <= 14 else f"{words[:8]}…{words[-5:]}")
