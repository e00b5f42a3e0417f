"""The paper on one screen: the regime, and under each rule λ1 and a column of W^m."""

from fractions import Fraction

from mplib.buses import Routes, formulas

from ..drawing.markup import brief, meter, number, painted, result, table, with_decimal
from ..model import Panel
from ..pens import svg
from ..pictures.regimes import LINE, regime_line
from ..pictures.waits import best_l, column
from . import example, waiting_times
from .regimes import remainder_handle
from .shared import T1, T2, routes_of


def ranking(routes: Routes) -> str:
    """The rules in the order of a changer's wait. S3 is left out, since here it is S1."""
    if not routes.r:
        return "For a changer, all the rules tie"
    waits = {rule: column(rule, routes)[1] for rule in ("S1", "S2", "S4")}
    places = [
        " = ".join(painted(rule) for rule in waits if waits[rule] == wait)
        for wait in sorted(set(waits.values()))
    ]
    return f"A changer’s order: {', '.join(places)}"


def regime(routes: Routes) -> str:
    division = (
        f"<i>T</i>₂ = {number(routes.n)} × {brief(routes.t1)} + <i>r</i>, "
        f"so <b><i>r</i> = {with_decimal(routes.r)}</b>"
    )
    return (
        f'<div class="ps-regime"><span>{division}</span> '
        f"<b>{result('regime', routes.regime)}</b> <span>{ranking(routes)}</span></div>"
        + svg.draw(regime_line(routes), remainder_handle(routes, LINE - 22, LINE))
    )


def cycle_times(routes: Routes) -> list[str]:
    t1, r, n = routes.t1, routes.r, routes.n
    times = {rule: formulas.cycle_time(rule, t1, r, n, best_l(rule, n)) for rule in formulas.RULES}
    cells = ['<span class="ps-name"><b>λ₁</b> <span>time between buses</span></span>']
    for rule, time in times.items():
        shown = result("lambda1" if rule == "S1" else f"lambda1-{rule}", time)
        bar = meter(rule, float(time / max(times.values())))
        cells.append(f'<span class="ps-cell">{shown}</span>{bar}')
    return cells


def draw(t1: Fraction, t2: Fraction) -> str:
    routes = routes_of(t1, t2, most_laps=None)
    matrix = ["<b>Wᵐ</b> mean waits. Each journey’s best is in a box"]
    rows = [cycle_times(routes), matrix, *waiting_times.rows(routes)]
    rules = table("The four rules compared", waiting_times.head(routes, "in minutes"), rows)
    return f'<div class="ps-bench">{regime(routes)}{rules}</div>'


PANEL = Panel("bench", "The paper on one screen", (T1, T2), draw, example.PANEL.presets)
