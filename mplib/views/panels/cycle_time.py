"""Section 4: what a rule costs in speed."""

from fractions import Fraction

from mplib.buses import P1, P2
from mplib.buses.rules import Rule

from ..controls import Choice, Number
from ..drawing.chart import Chart
from ..drawing.markup import headline, key, number, painted, result, short
from ..model import Panel
from .shared import MOST_LAPS, T1, T2, bus_row, division, routes_of

CASES: dict[str, type[P1] | type[P2]] = {"P1": P1, "P2": P2}


def curve(rule: Rule) -> str:
    routes, last = rule.routes, max(12, rule.l, rule.routes.n + 2)
    lags = sorted({*range(0, last + 1, 1 + last // 25), rule.l, routes.n, routes.n + 1})
    rules = [type(rule)(routes, l) for l in lags]
    highest = rules[0].cycle_time
    alt = f"The cycle time is {highest} at l = 0, and falls towards {routes.t1} as l grows."
    chart = Chart(alt, -0.04 * last, last, gutter=True)

    def y(value: Fraction) -> float:
        return 130 - 96 * float((value - routes.t1) / (highest - routes.t1 or 1))

    here = y(rule.cycle_time)
    chart.label(chart.start, 8, "λ₁", "ink heavy", side=-6)
    for value in (routes.t1, rule.cycle_time, highest):
        chart.label(chart.start, y(value), short(value, 5), side=-6)
    chart.line(chart.start, 22, chart.start, 142)
    chart.line(chart.start, 142, last, 142)
    chart.line(chart.start, 130, last, 130, "soft dashed")
    chart.line(chart.start, here, rule.l, here, "soft dotted")
    chart.line(rule.l, here, rule.l, 142, "soft dotted")
    chart.line(routes.n + 0.5, 0, routes.n + 0.5, 142)
    for side, name in ((-6, rules[0].name), (6, rules[-1].name)):
        chart.label(routes.n + 0.5, 8, name, f"{name} heavy", side)
    chart.label(rule.l, 156, f"l = {rule.l}", "ink heavy")
    for other in rules:
        chart.dot(other.l, y(other.cycle_time), other.name)
        chart.label(other.l, 156, str(other.l))
    chart.dot(rule.l, here, "ink ring", 8)
    return chart.svg(168)


def timetable(rule: Rule) -> str:
    count = max(7, min(2 * rule.l + 3, rule.l + 5))
    x = rule.departures(count)[-18:]
    chart = Chart(f"Departures at {', '.join(map(short, x))}.", x[0], x[-1])
    bus_row(chart, 46, x, rule.routes.t1)
    return chart.svg(58)


def draw(t1: Fraction, t2: Fraction, case: str, l: int) -> str:
    rule = CASES[case](routes_of(t1, t2), l)
    who = f"One departure in {l + 1}" if l else "Every departure"
    holds = f"{who} is held for {number(rule.hold)}." if rule.hold else "No bus is ever held."
    facts = {
        "Cycle time λ₁": result("lambda1", rule.cycle_time),
        "Rule": result("rule", rule.name, painted(rule.name)),
        "T₂ = n·T₁ + r": f"<span>{division(rule.routes)}</span>",
    }
    return (
        headline(facts)
        + curve(rule)
        + f"<p>{holds} The timetable:</p>"
        + timetable(rule)
        + key(R1="driving R1", hold="held at S")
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
        Number("l", "l", "hold one departure in l + 1", "2", (0, 12, 1), 0, MOST_LAPS, True),
    ),
    draw,
)
