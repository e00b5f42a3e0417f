"""Section 5: the matrix W^m."""

from fractions import Fraction

from mplib.buses import minimal_waits
from mplib.buses.formulas import RULES

from ..drawing.chart import Chart
from ..drawing.markup import painted, result, table
from ..model import Panel
from .shared import T1, T2, division, routes_of

JOURNEYS = {"J1": "R1 only", "J2": "R1, R2, R1", "J3": "R2, R1, R2", "J4": "R2 only"}


def draw(t1: Fraction, t2: Fraction) -> str:
    routes = routes_of(t1, t2, most_laps=None)
    waits = minimal_waits(routes)
    chart = Chart("The waits of the table on J1, J2 and J3, as bars.", 0, 3)
    longest, rows = max(map(max, waits)), []
    for i, ((journey, loops), row) in enumerate(zip(JOURNEYS.items(), waits, strict=True)):
        cells = [f"{journey}<small>{loops}</small>"]
        for j, (rule, wait) in enumerate(zip(RULES, row, strict=True)):
            cell, is_best = result(f"w{i + 1}{j + 1}", wait), wait == min(row)
            best = f'<span class="ps-best">{cell}<span class="ps-unseen"> (best)</span></span>'
            cells.append(best if is_best and any(row) else cell)
            if i < 3:
                left, height = i + 0.06 + 0.22 * j, round(84 * float(wait / longest), 1)
                chart.bar(left, left + 0.19, 104 - height / 2, rule, height)
                chart.label(left + 0.095, 114, str(j + 1), f"{rule} heavy")
                if is_best:
                    chart.label(left + 0.095, 94 - height, "★", "ink")
        if i < 3:
            chart.label(i + 0.5, 133, journey, "ink heavy")
        rows.append(cells)
    chart.line(0, 104, 3, 104, "soft")
    return (
        table(
            "Mean wait, with each journey's best in a box", ["Journey", *map(painted, RULES)], rows
        )
        + chart.svg(144)
        + f"<p>Bars 1 to 4 are the rules S1 to S4, and a star marks the shortest. "
        f"Here {division(routes)}.</p>"
    )


PANEL = Panel("waiting-times", "Who waits how long?", (T1, T2), draw)
