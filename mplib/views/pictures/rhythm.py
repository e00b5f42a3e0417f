"""Theorem 3 in a picture: a timetable that settles into a repeating pattern."""

from collections.abc import Sequence

import mplib as mp
from mplib.algebra.extras.notation import several, spelt
from mplib.algebra.scalars import Scalar

from ..drawing.lettering import Maths
from ..drawing.marks import Drawing, Rectangle
from ..drawing.markup import brief

TOP = 70  # of the lines, below the words


def settling(matrix: mp.Matrix, start: Sequence[Scalar], rounds: int) -> Drawing:
    pace, x = mp.eigenvalue(matrix), [tuple(start)]
    for _ in range(rounds):
        x.append(matrix @ x[-1])
    late = [tuple(time - k * pace for time in times) for k, times in enumerate(x)]
    settled, period = _first_repeat(late)
    transient, again = several(settled, "round"), several(period, "round")
    rows = "; ".join(", ".join(map(spelt, times)) for times in zip(*x, strict=True))
    alt = (
        f"A timetable that settles after {transient} into a pattern of {again}, "
        f"which repeats {spelt(period * pace)} later. Node by node, the times are {rows}."
    )
    lines = [[float(z - min(line)) for z in line] for line in zip(*late, strict=True)]
    # All lines have one scale, and each has just the room that it needs.
    scale = 84 / (max(map(max, lines)) or 1)
    foot = TOP + sum(scale * max(line) + 50 for line in lines)
    drawing = Drawing(alt, (0, rounds), foot + 46, (foot, 0), left=32, bottom=46)
    drawing.legend = {"soft dashed": "the transient", "ink heavy": "the pattern"}
    for k in range(settled, rounds - period + 1, period):
        style, edge = "hold pale" if k == settled else "hold faint", rounds / 400
        drawing.marks.append(Rectangle(k + edge, TOP, k + period - edge, foot, style))
    drawing.note(0, 8, f"how late, against a beat of {brief(pace)}", "ink heavy", -28)
    pattern = f"the pattern: {again},\n{brief(period * pace)} later each time"
    drawing.line(settled, TOP - 5, rounds, TOP - 5, "ink heavy")
    drawing.label(rounds, TOP - 26, pattern, "ink", -1)
    if settled:
        drawing.line(0, TOP - 5, settled, TOP - 5, "soft dashed")
        drawing.label(0, TOP - 26, f"the transient:\n{transient}", side=1)
    base = float(TOP)
    for i, line in enumerate(lines):
        base += scale * max(line) + 50
        y = [base - 25 - scale * z for z in line]
        drawing.label(0, y[0], Maths(f"$x_{i + 1}$"), "ink", -16)
        for k in range(rounds):
            drawing.line(k, y[k], k + 1, y[k + 1], "soft dashed" if k < settled else "ink heavy")
        for k in range(rounds + 1):
            drawing.dot(k, y[k], "soft" if k < settled else "ink", 3.2)
            before, after = y[max(k - 1, 0)] - y[k], y[min(k + 1, rounds)] - y[k]
            if max(before, after) <= 0 and min(before, after) < 0:
                side, down = 0, 14  # below a dip
            else:
                side, down = -1 if after < 0 else 1 if before < -20 else 0, -13
            drawing.label(k, y[k], brief(x[k][i]), "ink", side, down)
    drawing.edge(0, foot, rounds, foot)
    drawing.ticks(range(0, rounds + 1, 1 + rounds // 8))
    drawing.xlabel(Maths("round $k$"))
    return drawing


def _first_repeat(states: list[tuple[Scalar, ...]]) -> tuple[int, int]:
    """Each state fixes the next, so the first that comes again starts the pattern."""
    for k, state in enumerate(states):
        if (first := states.index(state)) < k:
            return first, k - first
    raise ValueError(f"this timetable has not repeated by round {len(states) - 1}: ask for more")
