"""Section 4: what a rule costs in speed."""

from fractions import Fraction

from mplib.buses import P1, P2
from mplib.buses.rules import Rule

from ..controls import Choice, Number
from ..drawing.cast import NAMES, named
from ..drawing.marks import Drawing
from ..drawing.markup import headline, key, number, result, short
from ..model import Panel
from ..pens import svg
from ..pictures.buses import bus_row
from .shared import MOST_LAPS, T1, T2, division, routes_of

CASES: dict[str, type[P1] | type[P2]] = {"P1": P1, "P2": P2}


def curve(rule: Rule, cycle_time: Fraction) -> str:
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
    return svg.draw(chart)


def timetable(rule: Rule) -> str:
    count = max(7, min(2 * rule.l + 3, rule.l + 5))
    x = rule.departures(count)[-18:]
    chart = Drawing(f"Departures at {', '.join(map(short, x))}.", (x[0], x[-1]), 58)
    bus_row(chart, 46, x, rule.routes.t1)
    return svg.draw(chart)


def draw(t1: Fraction, t2: Fraction, case: str, l: int) -> str:
    rule = CASES[case](routes_of(t1, t2), l)
    who = f"One departure in {l + 1}" if l else "Every departure"
    cycle_time, hold = rule.cycle_time, rule.hold
    holds = f"{who} is held for {number(hold)}." if hold else "No bus is ever held."
    facts = {
        "Cycle time λ₁": result("lambda1", cycle_time),
        "Rule": result("rule", rule.name, named(rule.name)),
    }
    return (
        headline(facts)
        + curve(rule, cycle_time)
        + key("Timetable", R1="driving R1", hold="held at S")
        + timetable(rule)
        + f"<p>{holds} Here {division(rule.routes)}.</p>"
    )


PANEL = Panel(
    "cycle-time",
    "How often does a bus leave?",
    (
        T1,
        T2,
        Choice(
            "case", "The case", "P1", {"P1": "P1: wait for the round trip", "P2": "P2: hold for r"}
        ),
        Number("l", "l", "hold one departure in l + 1", "2", (0, 12, 1), 0, MOST_LAPS, "count"),
    ),
    draw,
)
