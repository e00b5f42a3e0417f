"""Section 5: Figure 6, the regime, and the advice."""

from fractions import Fraction

from mplib.buses import Routes, advise
from mplib.buses.advice import Advice, mean_wait

from ..controls import Number
from ..drawing.cast import LEGS, NAMES, named
from ..drawing.handle import axis, handle
from ..drawing.markup import equals, headline, number, parts, result, short, weighed, with_decimal
from ..model import Panel, Refusal
from ..pens import svg
from ..pictures import waits
from .shared import T1, T2, routes_of


def remainder_handle(routes: Routes, top: int, bottom: int) -> str:
    """It sets T2, so that r runs from 0 to just short of T1."""
    start = routes.n * routes.t1
    across = axis("t2", start, start + routes.t1, 50, last_beyond=start + routes.r_s)
    reading = f"{equals('T₂', short(routes.t2))}, {equals('r', short(routes.r))}"
    return handle(top, bottom, "The remainder r", reading, (across, routes.t2))


def figure_6(routes: Routes) -> str:
    chart = waits.figure_6(routes, 256, marks_r=True)
    top, bottom = round(chart.top), round(chart.height - chart.bottom)
    return svg.draw(chart, remainder_handle(routes, top, bottom))


def weighing(routes: Routes, riders: tuple[int, ...], best: Advice) -> str:
    """The mean wait under each of the two rules that can win."""
    other = "S2" if best.rule.name == "S1" else "S1"
    means = {best.rule.name: best.mean_wait, other: mean_wait(waits.column(other, routes), riders)}
    return weighed([(named(rule), rule, means[rule]) for rule in sorted(means)], 3 * routes.t1 / 2)


def draw(t1: Fraction, t2: Fraction, **riders: int) -> str:
    routes = routes_of(t1, t2, most_laps=None)
    try:
        best = advise(routes, list(riders.values()))
    except ValueError as error:
        raise Refusal(str(error), *riders) from None
    if best.threshold is not None:
        why = f"Holding pays when <i>n</i>₂ exceeds {result('threshold', best.threshold)}."
    elif routes.r:
        why = "Holding does not shorten even a changer’s wait, however many change."
    else:
        why = "The round trip ends just as a bus leaves, so there is nothing to wait for."
    r_c, r_s, regime, rule = routes.r_c, routes.r_s, routes.regime, best.rule.name
    where = (
        f"<p>Regime: <b>{result('regime', regime)}</b>, with <i>n</i> = {number(routes.n)}<br>"
        f"<i>r</i><sub>c</sub> = {with_decimal(r_c)}, "
        f"<i>r</i><sub>s</sub> = {with_decimal(r_s)}</p>"
    )
    facts = {
        "Best rule": result("best", rule, named(rule)),
        "Mean wait": result("mean-wait", best.mean_wait),
    }
    return parts(
        figure_6(routes) + where,
        weighing(routes, tuple(riders.values()), best)
        + headline(facts)
        + f"<p><b>Advice: {best.in_words()}{'&nbsp;min' if best.rule.hold else ''}.</b> {why}</p>",
    )


RIDERS = tuple(
    Number(
        f"n{i}",
        f"n{'₁₂₃₄'[i - 1]}",
        f"{NAMES[code]}s ({code})",
        count,
        (0, 100, 1),
        0,
        10**9,
        "count",
    )
    for i, (code, count) in enumerate(zip(LEGS, ("10", "60", "5", "0"), strict=True), 1)
)
PANEL = Panel(
    "regimes",
    "Which rule should run?",
    (T1, T2, *RIDERS),
    draw,
    {
        "Just missed: 3 and 6.5": {"t1": "3", "t2": "13/2"},
        "First boundary: 3 and 8": {"t1": "3", "t2": "8"},
        "Second: 3 and 60/7": {"t1": "3", "t2": "60/7"},
    },
    breaks=("n1",),
)
