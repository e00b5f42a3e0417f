"""Points that the reader drags over a chart. The page's script knows only this markup."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from mplib.algebra.extras.notation import escape

from .markup import round_step, written_out


class Axis(NamedTuple):
    """A control laid along one side of the plot."""

    start: float
    end: float
    words: tuple[str, ...]  # the control, its values at the edges, its step, its least and greatest

    def percent(self, value: Fraction) -> float:
        span = self.end - self.start
        return min(100, max(0, 100 * (float(value) - self.start) / span)) if span else 0


@lru_cache(maxsize=64)
def axis(
    control: str,
    start: Fraction,
    end: Fraction,
    stops: int,
    with_start: bool = True,
    last_beyond: Fraction | None = None,
) -> Axis:
    """An axis with a round step, and at least this many stops. A drag stays between its ends.

    With `last_beyond`, the last stop lies between that and the end, however close they are.
    """
    step = round_step((end - start) / stops)
    # An end such as 7/3 has no decimal, so it is rounded inwards, by far less than a pixel.
    grain = step / 100
    left, right = math.ceil(start / grain) * grain, math.floor(end / grain) * grain
    least = left if with_start or left > start else left + step
    greatest = left + (right - left) // step * step
    if last_beyond is not None:
        if greatest == end:
            greatest -= step
        if greatest <= last_beyond:
            fine = round_step((end - last_beyond) / 2)
            greatest = (math.ceil(end / fine) - 1) * fine
    numbers = map(written_out, (left, right, step, least, greatest))
    return Axis(float(start), float(end), (control, *numbers))


def handle(
    top: int,
    bottom: int,
    name: str,
    reading: str,
    across: tuple[Axis, Fraction],
    up: tuple[Axis, Fraction] | None = None,
    hint: str = "",
) -> str:
    """The area between two heights of a chart, and the point in it; with no `up`, at its foot."""
    x, value = across
    data, height = f'data-x="{" ".join(x.words)}"', 0.0
    if up:
        y, level = up
        data, height = f'{data} data-y="{" ".join(y.words)}"', y.percent(level)
    words = f'<span class="ps-hint" aria-hidden="true">{escape(hint)}</span>'
    return (
        f'<div class="ps-over"><div class="ps-drag" {data} '
        f'style="top:{top}px;height:{bottom - top}px"><div class="ps-handle" tabindex="0" '
        f'role="slider" aria-label="{escape(name)}" aria-valuemin="{x.words[1]}" '
        f'aria-valuemax="{x.words[2]}" aria-valuenow="{float(value):.10g}" '
        f'aria-valuetext="{escape(reading)}" '
        f'style="left:{x.percent(value):.2f}%;top:{100 - height:.2f}%">{words}</div></div></div>'
    )


def track(
    control: str, route: str, y: int, period: Fraction, times: Iterable[tuple[Fraction, str]]
) -> str:
    """A line of departures, which the reader moves, adds to and takes from.

    A time beyond the period is drawn within it, and keeps its own text until it is moved.
    """
    step = min(Fraction(1), round_step(period / 40))
    handles = "".join(
        f'<div class="ps-handle {route}" tabindex="0" role="slider" data-time="{words}" '
        f'aria-label="Departure {i} of {route}" aria-valuemin="0" '
        f'aria-valuemax="{float(period):g}" aria-valuenow="{float(time % period):.10g}" '
        f'data-turn="{time // period}" style="left:{100 * float(time / period % 1):.2f}%"></div>'
        for i, (time, words) in enumerate(sorted(times, key=lambda each: each[0] % period), 1)
    )
    return (
        f'<div class="ps-track" data-list="{control} {float(period):.12g} {written_out(step)}" '
        f'style="top:{y - 22}px">{handles}</div>'
    )
