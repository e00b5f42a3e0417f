"""The cycle time λ1 against the dial l."""

from fractions import Fraction

from mplib.buses.rules import Rule

from ..drawing.cast import NAMES
from ..drawing.marks import Drawing
from ..drawing.markup import short


def curve(rule: Rule, cycle_time: Fraction) -> Drawing:
    t1, n = rule.routes.t1, rule.routes.n
    last = max(12, rule.l, n + 2)
    lags = sorted({*range(0, last + 1, 1 + last // 25), rule.l, n, n + 1})
    rules = [type(rule)(rule.routes, l) for l in lags]
    times = [other.cycle_time for other in rules]
    alt = f"The cycle time is {times[0]} at l = 0, and falls towards {t1} as l grows."
    chart = Drawing(alt, (-0.04 * last, last), 168, left=52)
    rise = times[0] - t1 or 1

    def y(value: Fraction) -> float:
        return 130 - 96 * float(value - t1) / float(rise)

    here = y(cycle_time)
    chart.label(chart.start, 8, "λ₁", "ink heavy", side=-6)
    for value in (t1, cycle_time, times[0]):
        chart.label(chart.start, y(value), short(value, 5), side=-6)
    chart.line(chart.start, 22, chart.start, 142)
    chart.line(chart.start, 142, last, 142)
    chart.line(chart.start, 130, last, 130, "soft dashed")
    chart.line(chart.start, here, rule.l, here, "soft dotted")
    chart.line(rule.l, here, rule.l, 142, "soft dotted")
    chart.line(n + 0.5, 0, n + 0.5, 142)
    before, after = rules[0].name, rules[-1].name
    for side, name, room in ((-6, before, (n + 0.5) / last), (6, after, 1 - (n + 0.5) / last)):
        words = f"{name} {NAMES[name]}" if room > 0.65 else name
        chart.label(n + 0.5, 8, words, f"{name} heavy", side)
    chart.label(rule.l, 156, f"l = {rule.l}", "ink heavy")
    for l, time in zip(lags, times, strict=True):
        chart.dot(l, y(time), before if l <= n else after)
        chart.label(l, 156, str(l))
    chart.dot(rule.l, here, "ink ring", 8)
    return chart
