"""Theorem 3 in a picture: a timetable that settles into a repeating pattern."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

import mplib as mp
from mplib.algebra.foreign import listed
from mplib.algebra.scalars import Scalar, Vector, exact, is_eps, tidy, whole

from ..drawing.diagram.excerpt import brief
from ..drawing.palette import LIGHT
from .canvas import INK, SOFT, canvas, thin, write

MOST_NODES, MOST_ROUNDS = 6, 60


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
    if size > MOST_NODES or rounds > MOST_ROUNDS:
        raise ValueError(f"the figure has room for {MOST_NODES} nodes and {MOST_ROUNDS} rounds")
    start = listed(start, "the start")
    if len(start) != size:
        raise ValueError(f"the matrix has {size} rows, so it needs {size} times to start from")
    if not mp.is_irreducible(matrix) or is_eps(mp.eigenvalue(matrix)):
        raise ValueError("Theorem 3 needs an irreducible matrix with a circuit")
    matrix = mp.Matrix([x if is_eps(x) else exact(x) for x in row] for row in matrix.tolist())
    pace, x = mp.eigenvalue(matrix), [tuple(tidy(exact(time, "a start")) for time in start)]
    for _ in range(rounds):
        x.append(matrix @ x[-1])
    late = [tuple(time - k * pace for time in times) for k, times in enumerate(x)]
    settled, period = _first_repeat(late)

    rows = "; ".join(", ".join(map(str, times)) for times in zip(*x, strict=True))
    alt = (
        f"A timetable that settles after {_rounds(settled)} into a pattern of {_rounds(period)}, "
        f"which repeats {period * pace} later. Node by node, the times are {rows}."
    )
    lines = [[float(z - min(line)) for z in line] for line in zip(*late, strict=True)]
    # All lines have one scale, in inches, and each has just the room that it needs.
    scale = 1.0 / (max(map(max, lines)) or 1)
    depth = sum(scale * max(line) + 0.6 for line in lines)
    figure, axes = canvas(
        ax, alt, depth + 1.3, "round $k$", f"later than a steady beat of {brief(pace)} →"
    )
    base, labels = 0.0, []
    for i, line in enumerate(lines):
        base -= scale * max(line) + 0.6
        y = [base + 0.3 + scale * z for z in line]
        axes.plot(range(settled + 1), y[: settled + 1], "o--", ms=4, lw=1.2, color=SOFT)
        axes.plot(range(settled, rounds + 1), y[settled:], "o-", ms=5, lw=2, color=INK)
        write(axes, 0, y[0], f"$x_{i + 1}$", ha="right", xytext=(-14, 0), size=17)
        for k in range(rounds + 1):
            before, after = y[max(k - 1, 0)] - y[k], y[min(k + 1, rounds)] - y[k]
            if min(before, after) >= 0 and max(before, after) > 0:
                offset = 0, -12  # below a dip
            elif before < 0 < after:
                offset = -7, 8
            elif after < 0 < before:
                offset = 4, 10
            else:
                offset = 0, 10
            labels.append(write(axes, k, y[k], brief(x[k][i]), xytext=offset, size=14))
    for k in range(settled, rounds - period + 1, period):
        shade = 0.3 if k == settled else 0.12
        edge = rounds / 400
        span = k + edge, k + period - edge
        axes.fill_between(span, -depth, 0.1, color=LIGHT["hold"], alpha=shade, lw=0)
    pattern = f"the pattern: {_rounds(period)},\n{brief(period * pace)} later each time"
    axes.plot([settled, rounds], [0.16, 0.16], lw=2, color=INK)
    write(axes, rounds, 0.16, pattern, ha="right", va="bottom", xytext=(0, 4))
    if settled:
        axes.plot([0, settled], [0.16, 0.16], "--", lw=1.2, color=SOFT)
        transient = f"the transient:\n{_rounds(settled)}"
        write(axes, 0, 0.16, transient, "soft", ha="left", va="bottom", xytext=(0, 4))
    axes.set_yticks([])
    axes.spines["left"].set_visible(False)
    axes.yaxis.labelpad = 26
    axes.set_xticks(range(0, rounds + 1, 1 + rounds // 15))
    axes.set(xlim=(-rounds / 25, rounds * 1.04), ylim=(-depth, 0.7))
    thin(figure, labels)
    return figure


def _first_repeat(states: list[Vector]) -> tuple[int, int]:
    """Each state fixes the next, so the first that comes again starts the pattern."""
    for k, state in enumerate(states):
        if (first := states.index(state)) < k:
            return first, k - first
    raise ValueError(f"this timetable has not repeated by round {len(states) - 1}: ask for more")


def _rounds(count: int) -> str:
    return "1 round" if count == 1 else f"{count} rounds"
