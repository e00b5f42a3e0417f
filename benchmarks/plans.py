"""Hold `best_plan` against a long run of simulated annealing, which shares no code with it.

With --prove, time its proof instead, and see how often the search alone had the best plan.
With --hubs, time `Hub.best`, and with --formulas, `derive`.
"""

import argparse
import math
import random
import statistics
import time
import tracemalloc

import sympy

from mplib.buses import Hub, Routes, best_plan, best_timetable, derive

Setting = tuple[tuple[int, int], tuple[int, int], list[int]]  # laps, buses and riders
Times = list[list[float]]  # the departures of each route
SLACK = 1e-9  # for the rounding of floats


def settings(count: int, seed: int) -> list[Setting]:
    dice = random.Random(seed)
    laps = [(t1 := dice.randint(10, 40), dice.randint(t1, 3 * t1 + 10)) for _ in range(count)]
    return [
        (each, (dice.randint(1, 2), dice.randint(1, 3)), [dice.randint(0, 100) for _ in range(4)])
        for each in laps
    ]


def mean_wait(setting: Setting, period: float, times: Times) -> float:
    """Infinite if the buses cannot run it."""
    laps, buses, riders = setting
    for x, lap, m in zip(times, laps, buses, strict=True):
        for k in range(len(x)):
            if x[(k + m) % len(x)] + (k + m) // len(x) * period < x[k] + lap - SLACK:
                return math.inf
    total = 0.0
    for legs, count in zip(((0, 0), (0, 1, 0), (1, 0, 1), (1, 1)), riders, strict=True):
        x = times[legs[0]]
        for k, now in enumerate(x):
            gap = now - x[k - 1] + (0 if k else period)
            waited = gap / 2
            for i in range(1, len(legs)):
                now += laps[legs[i - 1]]
                pause = min([(y - now + SLACK) % period for y in times[legs[i]]]) - SLACK
                now, waited = now + pause, waited + pause
            total += count * gap * waited
    return total / period / sum(riders)


def changed(
    setting: Setting, period: float, times: Times, dice: random.Random
) -> tuple[float, Times]:
    laps, times, side = setting[0], [list(x) for x in times], dice.randrange(2)
    x, kind = times[side], dice.random()
    k, source = dice.randrange(len(x)), dice.randrange(2)
    jolt = dice.gauss(0, 1) * laps[0] * dice.choice((0.01, 0.1, 0.4))
    meeting = dice.choice(times[source]) + dice.choice((laps[source], -laps[side]))
    if kind < 0.25:
        x[k] += jolt
    elif kind < 0.55:
        x[k] = meeting
    elif kind < 0.65:
        times[side] = [each + meeting - x[k] for each in x]
    elif kind < 0.85:  # time is put in, or taken out, just after one departure
        if dice.random() < 0.5:  # so much that two buses come to meet
            jolt = (meeting - dice.choice(x) + period / 2) % period - period / 2
            jolt /= dice.choice((1, -1, 2, -2, 3))
        times = [[each + jolt * (each > x[k]) for each in row] for row in times]
        period += jolt
    elif kind < 0.9:
        factor = 1 + jolt / (4 * period)
        period, times = period * factor, [[each * factor for each in row] for row in times]
    elif kind < 0.95 and len(x) < 12:
        x.append(meeting)
    elif len(x) > 1:
        del x[k]
    period = max(period, 0.01)
    return period, [sorted(each % period for each in row) for row in times]


def annealed(setting: Setting, moves: int) -> float:
    """The least mean wait seen, in a short run from each shape and long ones from the best."""
    (laps, buses, _), dice = setting, random.Random(0)

    def run(period: float, times: Times, moves: int) -> tuple[float, float, Times]:
        best = now = mean_wait(setting, period, times), period, times
        for i in range(moves):
            period, times = changed(setting, now[1], now[2], dice)
            wait = mean_wait(setting, period, times)
            if wait - now[0] < -0.02 * best[0] * 0.01 ** (i / moves) * math.log(1 - dice.random()):
                now = wait, period, times
                best = min(best, now)
        return best

    starts = []
    for counts in ((a, b) for a in range(1, 11) for b in range(1, 6)):
        period = max(n * lap / m for n, lap, m in zip(counts, laps, buses, strict=True))
        starts.append(
            run(period, [[k * period / n for k in range(n)] for n in counts], moves // 100)
        )
    return min(run(period, times, moves // 20)[0] for _, period, times in sorted(starts)[:10])


def proofs(count: int, seed: int) -> None:
    dice, rows = random.Random(seed), []
    print("| T1, T2 | riders | found | best | proved | room, s | seconds |\n" + "|---" * 7 + "|")
    for _ in range(count):
        laps = (t1 := dice.randint(5, 25)), dice.randint(t1, 60)
        question = Routes(*laps), (1, 1), [dice.randint(0, 100) for _ in range(4)], 1
        start = time.process_time()
        found = best_plan(*question)
        between = time.process_time()
        best = best_plan(*question, prove=True)
        seconds = time.process_time() - between
        missed = float(found.mean_wait / best.mean_wait - 1)
        rows.append((seconds, between - start, best.is_best, missed, question))
        print(
            f"| {laps} | {question[2]} | {float(found.mean_wait):.3f} | "
            f"{float(best.mean_wait):.3f} | {best.is_best} | {best.room(60)} | {seconds:.2f} |",
            flush=True,
        )
    proving, searching, proved, misses, _ = zip(*rows, strict=True)
    tracemalloc.start()  # it slows Python down, so it watches a second run
    best_plan(*max(rows, key=lambda row: row[0])[-1], prove=True)
    print(
        f"\nProved in {sum(proved)} of {count}. Seconds, with the search: median "
        f"{statistics.median(proving):.2f}, worst {max(proving):.2f}. The slowest took "
        f"{tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB."
        f"\nThe search alone takes a median {statistics.median(searching):.2f} s. It misses the "
        f"best in {sum(x > 0 for x in misses)}, by at most {max(misses):.1%}."
    )


def annealing(count: int, seed: int, moves: int) -> None:
    ratios, evens, seconds = [], [], []
    print("| T1, T2 | buses | riders | even | found | annealed | seconds |\n" + "|---" * 7 + "|")
    for setting in settings(count, seed):
        laps, buses, riders = setting
        start = time.process_time()
        found = float(best_plan(Routes(*laps), buses, riders).mean_wait)
        seconds.append(time.process_time() - start)
        even, rival = (
            float(best_timetable(Routes(*laps), buses, riders).mean_wait),
            annealed(setting, moves),
        )
        ratios.append(found / rival)
        evens.append(even / found)
        numbers = " | ".join(f"{x:.2f}" for x in (even, found, rival, seconds[-1]))
        print(f"| {laps} | {buses} | {riders} | {numbers} |", flush=True)
    print(
        f"\nWithin 2% of annealing in {sum(x <= 1.02 for x in ratios)} of {count}, at worst "
        f"{max(ratios) - 1:.1%} above it. Over 0.1% below it in {sum(x < 0.999 for x in ratios)}."
        f"\nSeconds: median {statistics.median(seconds):.2f}, worst {max(seconds):.2f}."
        f"\nThe best even timetable is over 5% worse in {sum(x > 1.05 for x in evens)}, and at "
        f"most {max(evens) - 1:.0%}."
    )


HUBS = (
    (3, {7: 60}, 10),
    (10, {23: 30, 34: 20}, 10),
    (12, {27: 20, 42: 40}, 10),
    (6, {14: 3, 20: 2, 27: 2}, 1),
    (20, {45: 3, 70: 2}, 1),
)


def hubs() -> None:
    print("| T1 | lap: changers | stayers | least mean wait | seconds |\n" + "|---" * 5 + "|")
    for town in HUBS:
        start = time.process_time()
        least = Hub(*town).best().mean_wait
        print(f"| {' | '.join(map(str, town))} | {least} | {time.process_time() - start:.2f} |")


def formulas(count: int, seed: int) -> None:
    dice, (t1, r), seconds = random.Random(seed), sympy.symbols("T1 r", positive=True), []
    for _ in range(count + 1):  # the first is not counted, since it loads parts of sympy
        spans = {
            lag: lag * t1 + (dice.randint(0, 4) * t1 + dice.randint(1, 6) * r) / 2
            for lag in dice.sample(range(1, 11), dice.randint(1, 3))
        }
        start = time.process_time()
        repr(derive(spans, dice.randint(1, 6), dice.choice(("per-departure", "random"))))
        seconds.append(time.process_time() - start)
    print(f"Seconds: median {statistics.median(seconds[1:]):.3f}, worst {max(seconds[1:]):.3f}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--moves", type=int, default=200_000, help="for each setting")
    parser.add_argument("--prove", action="store_true")
    parser.add_argument("--hubs", action="store_true")
    parser.add_argument("--formulas", action="store_true")
    options = parser.parse_args()
    if options.hubs:
        hubs()
    elif options.formulas:
        formulas(options.count, options.seed)
    elif options.prove:
        proofs(options.count, options.seed)
    else:
        annealing(options.count, options.seed, options.moves)
