"""Section 4: what a rule costs in speed."""

from fractions import Fraction

from mplib.buses import P1, P2
from mplib.buses.rules import Rule

from ..controls import Choice, Number
from ..drawing.cast import named
from ..drawing.marks import Drawing
from ..drawing.markup import headline, key, result, short, with_decimal
from ..model import Panel
from ..pens import svg
from ..pictures.buses import bus_row
from ..pictures.pace import curves
from .shared import MOST_LAPS, T1, T2, division, routes_of

CASES: dict[str, type[P1] | type[P2]] = {"P1": P1, "P2": P2}


def timetable(rule: Rule) -> str:
    count = max(7, min(2 * rule.l + 3, rule.l + 5))
    x = rule.departures(count)[-18:]
    chart = Drawing(f"Departures at {', '.join(map(short, x))}.", (x[0], x[-1]), 58)
    bus_row(chart, 46, x, rule.routes.t1)
    return svg.draw(chart)


def draw(t1: Fraction, t2: Fraction, case: str, l: int) -> str:
    routes = routes_of(t1, t2)
    rule = CASES[case](routes, l)
    who = f"One departure in {l + 1}" if l else "Every departure"
    cycle_time, hold = rule.cycle_time, rule.hold
    holds = f"{who} is held for {with_decimal(hold)}&nbsp;min." if hold else "No bus is ever held."
    level = routes.n + 1 if routes.r else routes.n
    facts = {
        "Cycle time λ₁": result("lambda1", cycle_time),
        "Rule": result("rule", rule.name, named(rule.name)),
    }
    return (
        headline(facts)
        + svg.draw(curves([rule], 168, marks_l=True))
        + key("Timetable", R1="driving R1", hold="held at S")
        + timetable(rule)
        + f"<p>{holds} Here {division(routes)}.</p>"
        + f"<p>P1 is down to <i>T</i>₁ from <i>l</i> = {result('level', level)} on.</p>"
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
