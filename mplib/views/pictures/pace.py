"""The cycle time λ1 against the dial l."""

from collections.abc import Sequence
from dataclasses import replace

from mplib.algebra.extras.notation import spelt
from mplib.buses.rules import Rule

from ..drawing.cast import NAMES
from ..drawing.lettering import Maths
from ..drawing.marks import Drawing, round_numbers
from ..drawing.markup import brief


def curves(rules: Sequence[Rule], height: int, marks_l: bool) -> Drawing:
    """A row of dots for each rule's family. The second is of rings, so that both show."""
    rule, t1, n = rules[0], rules[0].routes.t1, rules[0].routes.n
    last = max(12, rule.l, n + 2)
    lags = sorted({*range(0, last + 1, 1 + last // 25), rule.l, n, n + 1})
    families = [[replace(each, l=l) for l in lags] for each in rules]
    firsts = [family[0].cycle_time for family in families]
    starts = " or ".join(map(spelt, firsts))
    alt = f"The cycle time is {starts} at l = 0, and falls towards {spelt(t1)} as l grows."
    rise = max(firsts) - t1 or t1
    up = t1 - rise / 8, t1 + 9 * rise / 8
    chart = Drawing(alt, (-0.04 * last, last), height, up, 52, 22, 26 if marks_l else 46)
    chart.axes("" if marks_l else Maths("the dial $l$"), "λ₁" if marks_l else "the cycle time λ₁")
    here = rule.cycle_time
    for value in (t1, here, *firsts) if marks_l else (t1, *firsts):
        chart.ytick(value, brief(value))
    chart.line(chart.start, t1, last, t1, "soft dashed")
    chart.line(n + 0.5, chart.low, n + 0.5, chart.high)
    for i, family in enumerate(families):
        for each in family:
            style = f"{each.name} ring" if i else each.name
            chart.dot(each.l, each.cycle_time, style, 6 if i else 3.5)
            chart.legend[style] = f"{each.name} {NAMES[each.name]}"
        for side, each, room in ((-6, family[0], n + 0.5), (6, family[-1], last - n - 0.5)):
            down = -14 if marks_l else 4 + 16 * i
            words = f"{each.name} {NAMES[each.name]}" if room > 0.65 * last else each.name
            chart.label(n + 0.5, chart.high, words, f"{each.name} heavy", side, down)
    if marks_l:
        chart.line(chart.start, here, rule.l, here, "soft dotted")
        chart.line(rule.l, here, rule.l, chart.low, "soft dotted")
        chart.dot(rule.l, here, "ink ring", 8)
        chart.label(rule.l, chart.low, f"l = {rule.l}", "ink heavy", down=16)
        for l in lags:
            chart.xtick(l, str(l))
    else:
        chart.ticks(range(0, 13, 2) if last == 12 else round_numbers(0, last))
        chart.key[f"Dots are P1, and rings P2. The upright line comes after l = n = {n}."] = ""
    return chart
