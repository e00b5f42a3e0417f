"""Section 5: the matrix W^m."""

from fractions import Fraction

from mplib.buses import Routes
from mplib.buses.formulas import RULES

from ..drawing.cast import LEGS, icon, named
from ..drawing.markup import meter, result, table
from ..model import Panel
from ..pictures.waits import best_l, column
from .shared import T1, T2, division, routes_of


def head(routes: Routes, corner: str) -> list[str]:
    cells = [corner]
    for rule in RULES:
        dial = f"&gt; {routes.n}" if rule == "S2" else f"= {best_l(rule, routes.n)}"
        cells.append(f"{icon(rule)}{named(rule)}<small><i>l</i> {dial}</small>")
    return cells


def rows(routes: Routes) -> list[list[str]]:
    s1, s2, s4 = (column(rule, routes) for rule in ("S1", "S2", "S4"))
    waits = list(zip(s1, s2, s1, s4, strict=True))  # at l = n, S3 is S1
    longest, found = max(float(wait) for row in waits for wait in row), []
    for i, (journey, row) in enumerate(zip(LEGS, waits, strict=True), 1):
        cells, least = [icon(journey) + named(journey)], min(row)
        for j, (rule, wait) in enumerate(zip(RULES, row, strict=True), 1):
            is_best = wait == least and any(row)
            style, remark = ("ps-cell ps-best", " (best)") if is_best else ("ps-cell", "")
            cells.append(
                f'<span class="{style}">{result(f"w{i}{j}", wait)}'
                f'<span class="ps-unseen">{remark}</span></span>'
                + meter(rule, float(wait) / longest)
            )
        found.append(cells)
    return found


def draw(t1: Fraction, t2: Fraction) -> str:
    routes = routes_of(t1, t2, most_laps=None)
    flip = result("flip", routes.n * t1 + routes.r_s)
    return (
        table("Mean waits. Each journey’s best is in a box", head(routes, "Journey"), rows(routes))
        + f"<p>Here {division(routes)}.</p>"
        + f"<p>A changer’s best rule flips at <i>T</i>₂&nbsp;=&nbsp;{flip}.</p>"
    )


PANEL = Panel("waiting-times", "The matrix Wᵐ: who waits how long?", (T1, T2), draw)
