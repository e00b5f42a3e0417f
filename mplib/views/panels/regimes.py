"""Section 5: Figure 6, the regime, and the advice."""

from fractions import Fraction

from mplib.buses import Routes, advise, formulas, minimal_waits

from ..controls import Number
from ..drawing.chart import Chart
from ..drawing.markup import headline, number, painted, result, short, with_decimal
from ..model import Panel, Refusal
from .shared import T1, T2, routes_of
from .waiting_times import JOURNEYS

# The column of W^m, its line, and where its name stands: how far along, and how far above.
LINES = {"S1": (0, "", 0.1, -13), "S2": (1, "dashed", 0.3, 22), "S4": (3, "dotted", 0.1, 13)}


def figure_6(routes: Routes) -> str:
    t1 = routes.t1
    # At r = 0 itself the waits jump, so the lines start just beside it.
    first, last = (formulas.minimal(t1, r, routes.n)[1] for r in (t1 / 10**6, t1))
    alt = f"The wait on J2 against r under S1, S2 and S4. Here {routes.regime}."
    chart = Chart(alt, 0, t1, gutter=True)

    def y(wait: Fraction) -> float:
        return 186 - 158 * float(wait / t1 - 0.5)

    chart.bar(routes.r_c, routes.r_s, 116, "soft faint", 192)
    chart.line(0, 20, 0, 212)
    chart.line(0, 212, t1, 212)
    chart.label(0, 8, "wait on J2", "ink heavy", side=1)
    for name, r, side in (("r_c", routes.r_c, -1), ("r_s", routes.r_s, 1)):
        chart.line(r, 20, r, 212)
        chart.label(r, 8, name, "ink", side)
    chart.line(routes.r, 20, routes.r, 216, "ink")
    here = minimal_waits(routes)[1]
    for rule, (j, dashes, along, above) in LINES.items():
        start, end = y(first[j]), y(last[j])
        chart.line(0, start, t1, end, f"{rule} heavy {dashes}")
        chart.label(along * t1, start + along * (end - start) - above, rule, f"{rule} heavy halo")
        chart.dot(routes.r, y(here[j]), rule, 5)
    side = 0 if 0.15 < routes.r / t1 < 0.85 else 1 if 2 * routes.r < t1 else -1
    chart.label(routes.r, 227, f"r = {short(routes.r)}", "ink heavy", side)
    chart.label(0, 227, "0")
    chart.label(t1, 227, "T₁")
    for wait in (t1 / 2, t1, 3 * t1 / 2):
        chart.label(0, y(wait), short(wait, 5), side=-8)
    return chart.svg(238)


def draw(t1: Fraction, t2: Fraction, **riders: int) -> str:
    routes = routes_of(t1, t2, most_laps=None)
    try:
        best = advise(routes, list(riders.values()))
    except ValueError as error:
        raise Refusal(str(error), *riders) from None
    if best.threshold is not None:
        why = f"Holding pays when <i>n</i>₂ exceeds {result('threshold', best.threshold)}."
    elif routes.r:
        why = "Holding does not shorten the wait even on J2, however many ride it."
    else:
        why = "The round trip ends just as a bus leaves, so there is nothing to wait for."
    facts = {
        "Regime": result("regime", routes.regime),
        "Best rule": result("best", best.rule.name, painted(best.rule.name)),
        "Mean wait": result("mean-wait", best.mean_wait),
    }
    return (
        headline(facts)
        + figure_6(routes)
        + f"<p><i>n</i> = {number(routes.n)}, <i>r</i><sub>c</sub> = {with_decimal(routes.r_c)}, "
        f"<i>r</i><sub>s</sub> = {with_decimal(routes.r_s)}</p>"
        + f"<p><b>Advice: {best}.</b> {why}</p>"
    )


RIDERS = tuple(
    Number(f"n{i}", f"n{'₁₂₃₄'[i - 1]}", f"riders on {journey}", count, (0, 100, 1), 0, 10**9, True)
    for i, (journey, count) in enumerate(zip(JOURNEYS, ("10", "60", "5", "0"), strict=True), 1)
)
PANEL = Panel(
    "regimes",
    "Which rule should run?",
    (T1, T2, *RIDERS),
    draw,
    {
        "Just missed: r = 1/2": {"t1": "3", "t2": "13/2"},
        "First boundary: r = 2": {"t1": "3", "t2": "8"},
        "Second boundary: r = 18/7": {"t1": "3", "t2": "60/7"},
    },
)
