"""The changer's wait against the remainder r."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from mplib.algebra.extras.notation import spelt
from mplib.buses import Routes, formulas
from mplib.buses.derivation import Derived

from ..drawing import lettering
from ..drawing.cast import NAMES
from ..drawing.lettering import Maths
from ..drawing.marks import Drawing
from ..drawing.markup import brief, equals, short

TITLES = Maths("the remainder $r$"), "a changer’s wait (J2)"


def best_l(rule: str, n: int) -> int:
    """The l of each rule in W^m. Under S2, any l beyond n would do."""
    return n if rule in ("S1", "S3") else n + 1


def column(rule: str, routes: Routes) -> tuple[Fraction, ...]:
    """The waits on J1 … J4 under one rule with its best l: a column of W^m."""
    return formulas.total(rule, routes.t1, routes.r, routes.n, best_l(rule, routes.n))


@lru_cache(maxsize=128)
def ends(rule: str, n: int) -> tuple[tuple[float, float], ...]:
    """For J1 … J4, that wait in laps of R1 as r leaves 0 and as it nears T1. Between, it is linear.

    At r = 0 itself the waits jump, so each line is taken through two points inside.
    """
    first, second = (column(rule, Routes(3, 3 * n + r)) for r in (1, 2))
    pairs = zip(first, second, strict=True)
    return tuple((float((2 * a - b) / 3), float((2 * b - a) / 3)) for a, b in pairs)


def figure_6(routes: Routes, height: int = 300, marks_r: bool = False) -> Drawing:
    t1, r_c, r_s, lap = routes.t1, routes.r_c, routes.r_s, float(routes.t1)
    alt = (
        f"Three straight lines against r. The wait under S2 falls from {spelt(3 * t1 / 2)} to "
        f"{spelt(t1 / 2)}. It crosses the rising line of S4 at r_c = {spelt(r_c)}, and that of S1 "
        f"at r_s = {spelt(r_s)}."
    )
    scale = {halves * lap / 2: short(halves * t1 / 2, 5) for halves in (1, 2, 3)}
    left = max(36, 8 + max(map(lettering.width, scale.values())))
    drawing = Drawing(alt, (0, lap), height, (0.28 * lap, 1.55 * lap), left, 22, 38)
    drawing.band(r_c, r_s, "soft faint")
    drawing.axes("", TITLES[1])

    def wait(rule: str, along: float) -> float:
        start, end = ends(rule, routes.n)[1]
        return lap * (start + along * (end - start))

    # Each line's dashes, and where its name stands: how far along, and how far below.
    for rule, dashes, along, down in (
        ("S1", "", 0, 14),
        ("S2", "dashed", 0.12, -10),
        ("S4", "dotted", 0, 14 if routes.n == 1 else -19),
    ):
        drawing.line(0, wait(rule, 0), lap, wait(rule, 1), f"{rule} heavy {dashes}")
        words, style = f"{rule} {NAMES[rule]}", f"{rule} heavy halo"
        drawing.legend[f"{rule} heavy {dashes}"] = words
        drawing.note(along * lap, wait(rule, along), words, style, 7, down)
    for name, r, side in (("$r_c$", r_c, -1), ("$r_s$", r_s, 1)):
        drawing.label(r, drawing.high, Maths(name), "ink", side, -12)
        drawing.dot(r, wait("S2", float(r) / lap), "ink", 2.5 if marks_r else 4)
    if marks_r:
        r = routes.r
        drawing.line(r, drawing.low, r, drawing.high, "ink")
        for rule in ("S4", "S2", "S1"):
            # At r = 0 the changer catches the bus under every rule, and waits only to board.
            drawing.dot(r, wait(rule, float(r) / lap) if r else lap / 2, rule, 5)
        drawing.label(r, drawing.low, Maths(equals("$r$", short(r))), "ink heavy", down=27)
    else:
        drawing.xlabel(TITLES[0], down=16)
    for x, words in ((0, "0"), (lap, Maths(equals("$T_1$", brief(t1))))):
        drawing.xtick(x, words, down=27 if marks_r else 16)
    for y, words in scale.items():
        drawing.ytick(y, words)
    return drawing


def reversal(routes: Routes) -> Drawing:
    t1, n = routes.t1, routes.n
    low, high = formulas.r_s_random(t1, n), float(routes.r_s)
    alt = (
        f"The wait on J2 against r. With a hold, the wait meets that of S2 at r = {high:.3f} as "
        f"the paper counts, but already at r = {low:.3f} with random arrivals."
    )
    start = 2 * Fraction(low) - t1
    rests = [start + (t1 - start) * i / 21 for i in range(21)]
    free, counted, at_random = [], [], []
    for r in rests:
        held, never, *_ = formulas.minimal(t1, r, n)[1]
        free.append((float(r), float(never)))
        counted.append((float(r), float(held)))
        at_random.append((float(r), float(held + formulas.random_surcharge(t1, r, n)[1])))
    spare = (free[0][1] - free[-1][1]) / 16
    up = free[-1][1] - spare, free[0][1] + spare
    drawing = Drawing(alt, (start, t1), 300, up, 50, 22, 46)
    drawing.band(low, high, "hold pale")
    drawing.axes(*TITLES)
    for line, style, name in (
        (free, "S2 dashed heavy", "S2 never hold"),
        (at_random, "S1 dotted heavy", "S1, random arrivals"),
        (counted, "S1 heavy", "S1, as the paper counts"),
    ):
        drawing.path([line], style)
        drawing.legend[style] = name
    drawing.note(*free[2], "S2 never hold", "S2 heavy", 6, -10)
    drawing.label(*at_random[-1], "S1, random\narrivals", "S1 heavy halo", -1, -24)
    drawing.note(*counted[0], "S1, as the\npaper counts", "S1 heavy halo", 7, 22)
    drawing.scales()
    return drawing


def rivals(rules: Mapping[str, Derived], riders: tuple[Fraction, ...]) -> Drawing:
    curves = {name: rule.curve(riders) for name, rule in rules.items()}
    points = {name: [point for stroke in curves[name] for point in stroke] for name in curves}
    ties = {
        tie.as_independent(*tie.free_symbols)[0]
        for a, b in combinations(rules.values(), 2)
        for tie in a.ties(b, riders)
    }
    shown = {float(x): str(x) if len(str(x)) < 6 else f"{float(x):.3f}" for x in sorted(ties)}
    alt = f"The mean wait against r/T1, under {', '.join(rules)}. "
    alt += f"Ties: {', '.join(shown.values()) or 'none'}."
    heights = [y for each in points.values() for _, y in each]
    spare = (max(heights) - min(heights)) / 7 or 0.1
    drawing = Drawing(alt, (0, 1), 300, (min(heights) - spare, max(heights) + spare), 44, 42, 46)
    drawing.axes(Maths("the remainder, $r$ / $T_1$"), Maths("the mean wait, in laps of $R_1$"))
    for x, words in shown.items():
        drawing.line(x, drawing.low, x, drawing.high, "soft half")
        drawing.label(x, drawing.high, words, "ink", down=-9)
    looks = zip(curves, ("ink", "R1", "R2", "S3"), ("", "dashed", "dotted", "dashed"), strict=False)
    for name, colour, dashes in looks:
        colour = name if name in ("S1", "S2", "S3", "S4") else colour
        drawing.path(curves[name], style := f"{colour} heavy {dashes}")
        drawing.legend[style] = name
        # Its name stands where the other curves are furthest away.
        others = [point for other in points if other != name for point in points[other]]
        x, y = max(
            (point for point in points[name] if 0.08 < point[0] < 0.92),
            key=lambda p: min(
                (math.hypot(p[0] - a, (p[1] - b) / 9 / spare) for a, b in others), default=0
            ),
        )
        drawing.label(x, y, name, f"{colour} heavy halo", down=-17)
    drawing.scales()
    return drawing
