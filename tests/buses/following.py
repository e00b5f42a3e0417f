"""Passengers followed one by one through two even timetables, with nothing from the library."""

from fractions import Fraction as F
from itertools import count, pairwise, product


def followed(t1, t2, h1, h2, offset):
    """The mean waits on J1 … J4."""
    lap, headway, first = {1: t1, 2: t2}, {1: h1, 2: h2}, {1: 0, 2: offset}
    period = next(k * h1 for k in count(1) if k * h1 % h2 == 0)

    def wait(journey, k):
        now = first[journey[0]] + k * headway[journey[0]]
        stood = 0
        for ridden, onward in pairwise(journey):
            now += lap[ridden]
            pause = (first[onward] - now) % headway[onward]
            now, stood = now + pause, stood + pause
        return stood

    means = []
    for journey in ((1, 1), (1, 2, 1), (2, 1, 2), (2, 2)):
        gap = headway[journey[0]]
        stood = [wait(journey, k) for k in range(period // gap)]
        means.append(F(gap) / 2 + F(sum(stood)) / len(stood))
    return tuple(means)


def mean(waits, riders):
    return sum(n * w for n, w in zip(riders, waits, strict=True)) / sum(riders)


def tried_one_by_one(t1, t2, buses, riders, step=1):
    """The least (mean wait, H1, H2, offset), with no pair of headways and no offset left out."""
    times = [k * step for k in range(1, (t1 + t2) // step + 1)]
    return min(
        (mean(followed(t1, t2, h1, h2, k * step), riders), h1, h2, k * step)
        for h1, h2 in product(times, times)
        if h1 * buses[0] >= t1 and h2 * buses[1] >= t2
        for k in range(h2 // step)
    )
