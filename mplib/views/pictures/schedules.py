"""A network's regular timetable, its slacks, and what a delay does to it."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from mplib.algebra.extras.notation import spelt
from mplib.algebra.extras.scheduling import Schedule
from mplib.algebra.scalars import Scalar

from ..drawing import lettering
from ..drawing.marks import Drawing
from ..drawing.markup import brief, round_step

WIDEST_NAME = 140  # beside a row. Wider ones stand above it
MOST_LABELLED = 16  # bars in a row. With more, a label would lie over the next bar


def _rows(
    alt: str,
    across: tuple[Scalar, Scalar],
    names: Sequence[tuple[str, bool]],
    pitch: int,
    above: int = 0,
    below: int = 8,
    margin: int = 0,
) -> tuple[Drawing, range]:
    """A drawing with a row for each name, bold if it says so, and the heights of the rows."""
    widest = max(lettering.extent(name, "", is_bold)[0] for name, is_bold in names)
    is_beside = widest <= WIDEST_NAME
    step = pitch if is_beside else pitch + 24
    rows = range(above + step, above + step * len(names) + 1, step)
    foot, left = rows[-1] + below, widest + 14 if is_beside else 12
    drawing = Drawing(alt, across, foot + margin, (foot, 0), left, bottom=margin)
    for y, (name, is_bold) in zip(rows, names, strict=True):
        if is_beside:
            drawing.label(across[0], y, name, "ink heavy" if is_bold else "ink", -12)
        else:
            drawing.note(across[0], y - pitch, name, "ink heavy" if is_bold else "ink")
    return drawing, rows


def _name(node: object, most: int = 14) -> str:
    words = " ".join(str(node).split())
    return words if len(words) <= most else f"{words[: most - 6]}…{words[-5:]}"


def schedule(plan: Schedule, rounds: int) -> Drawing:
    firsts = ", ".join(f"{node} at {spelt(time)}" for node, time in plan.timetable.items())
    alt = f"A timetable that repeats every {spelt(plan.headway)}. The first departures: {firsts}."
    end = max(plan.timetable.values()) + (rounds - 1) * plan.headway or 1
    critical = {arc.source for arc in plan.critical_arcs}
    names = [(_name(node), node in critical) for node in plan.timetable]
    drawing, rows = _rows(alt, (0, end), names, 36, above=22 if rounds > 1 else 0)
    drawing.legend = {"ink": "a departure", "hold glow": "on a critical circuit"}
    for y, (node, first) in zip(rows, plan.timetable.items(), strict=True):
        drawing.line(0, y, end, y, "hold glow" if node in critical else "line")
        for time in (first + k * plan.headway for k in range(rounds)):
            drawing.dot(time, y, "ink")
            drawing.label(time, y - 15, brief(time), "ink")
    if rounds > 1:
        start = next(iter(plan.timetable.values()))
        left, right = float(start), float(start + plan.headway)
        for x1, x2, foot in ((left, left, 28), (left, right, 22), (right, right, 28)):
            drawing.line(x1, 22, x2, foot, "soft")
        drawing.label((left + right) / 2, 10, f"headway {brief(plan.headway)}")
    return drawing


def slacks(plan: Schedule, with_loops: bool = True) -> Drawing:
    arcs = [(arc, slack) for arc, slack in plan.slacks if with_loops or arc.source != arc.target]
    arcs.sort(key=lambda row: row[0].source == row[0].target)
    amounts = ["no limit" if slack is None else spelt(slack) for _, slack in arcs]
    each = (f"{a.source} to {a.target}, {x}" for (a, _), x in zip(arcs, amounts, strict=True))
    names = [
        (
            f"{_name(arc.source)} → {'itself' if arc.source == arc.target else _name(arc.target)}",
            arc in plan.critical_arcs,
        )
        for arc, _ in arcs
    ]
    most = max(slack or 0 for _, slack in arcs) or 1
    alt = f"Bars that show the slack of each arc: {'; '.join(each)}."
    drawing, rows = _rows(alt, (0, most), names, 24, above=-10, below=14)
    drawing.legend = {"soft": "slack"}
    drawing.right = 4 + max(lettering.width(brief(slack or 0)) for _, slack in arcs)
    connections = sum(arc.source != arc.target for arc, _ in arcs)
    if 0 < connections < len(arcs):
        drawing.line(0, rows[connections - 1] + 12, most, rows[connections - 1] + 12)
    for y, (arc, slack) in zip(rows, arcs, strict=True):
        drawing.bar(0, slack or 0, y, "soft", 11)
        drawing.line(0, y - 9, 0, y + 9, "ink")
        words = "no limit" if slack is None else brief(slack)
        if arc in plan.critical_arcs and not slack:
            words += ", the bottleneck"
        drawing.note(slack or 0, y, words, "ink", 6)
    return drawing


def delays(lateness: Mapping[str, Sequence[Scalar]], what: str, tallest: int) -> Drawing:
    """A row of bars for each name: the minutes lost at each departure."""
    alt = " ".join(f"{name}: {', '.join(map(spelt, row))}." for name, row in lateness.items())
    count, most = max(map(len, lateness.values())), max(map(max, lateness.values()))
    names = [(_name(name, 30), len(name) > 14) for name in lateness]
    pitch = tallest + (26 if any(is_title for _, is_title in names) else 20)
    # Long numbers side by side have no room on a phone, so every other one goes below its bar.
    pairs = (pair for row in lateness.values() for pair in pairwise(row) if min(pair) > 0)
    below = 16 * any(count <= MOST_LABELLED and len(brief(a) + brief(b)) > 2 for a, b in pairs)
    across = -0.5, count - 0.5
    drawing, rows = _rows(f"{what}. {alt}", across, names, pitch + below, -below, below, margin=46)
    drawing.legend = {"hold": what}
    for y, row in zip(rows, lateness.values(), strict=True):
        drawing.line(-0.5, y, count - 0.5, y, "soft")
        for k, late in enumerate(row):
            if late <= 0:
                continue
            height = max(1.5, round(tallest * float(late / most), 1))
            drawing.bar(k - 0.38, k + 0.38, y - height / 2, "hold", height)
            if count <= MOST_LABELLED or late == max(row):
                drawing.label(k, y + 9 if below and k % 2 else y - height - 9, brief(late), "ink")
    drawing.ticks(range(0, count, int(round_step(max(1, count / 5)))))
    drawing.xlabel(lettering.Maths("departure $k$"))
    return drawing
