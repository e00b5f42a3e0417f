"""Section 6: S2 against S3, passenger by passenger."""

from dataclasses import replace
from fractions import Fraction

from mplib.buses import P1, P2, journeys

from ..drawing.cast import NAMES
from ..drawing.chart import Chart
from ..drawing.markup import headline, key, painted, result, short
from ..model import Panel
from .shared import T1, T2, bus_row, column, passenger_row, routes_of

MOST_PASSENGERS = 6


def draw(t1: Fraction, t2: Fraction) -> str:
    routes = routes_of(t1, t2)
    free, held = P1(routes, routes.n + 1), P2(routes, routes.n)
    w22, w23 = column("S2", routes)[1], column("S3", routes)[1]
    lanes = min(routes.n + 1, MOST_PASSENGERS)
    followed = {rule: journeys(rule)[:lanes] for rule in (free, held)}
    end = max(group[-1].leaves_again for group in followed.values())
    alt = f"Time lines of the buses and passengers. J2 waits {w22} under S2 and {w23} under S3."
    chart, top = Chart(alt, 0, end), 10
    for rule in (free, held):
        how_often = f", 1 bus in {routes.n + 1}" if rule is held else ""
        words = f"{rule.name} {NAMES[rule.name]}{how_often}"
        chart.label(0, top, words, f"{rule.name} heavy", side=1)
        x = rule.departures(routes.n + lanes + 3)
        # Past some forty laps the ticks would merge, so only the first are drawn.
        bus_row(chart, top + 56, x[:45], t1)
        for lane, journey in enumerate(followed[rule]):
            y = top + 82 + 17 * lane
            for time in (journey.leaves, journey.leaves_again):
                chart.line(time, top + 66, time, y, "line")
            passenger_row(chart, y, routes, journey)
        top += 100 + 17 * lanes
    winner = "S2" if w22 < w23 else "S3" if w23 < w22 else "a tie"
    facts = {
        f"Wait under {painted('S2')}": result("w22", w22),
        f"Wait under {painted('S3')}": result("w23", w23),
        "Better": result("better", winner, winner if w22 == w23 else painted(winner)),
    }
    changing = followed[free][0].leaves_again - followed[free][0].back
    return (
        headline(facts)
        + chart.svg(top - 20)
        + key(R1="on R1", R2="on R2", hold="bus held at S", wait="changer waits at S")
        + "<p>Below each bus are changers (J2), one for each departure. "
        f"Under S2 each waits {short(changing)} to change back to R1. Under S3 none does, but the "
        "gaps between buses are longer, and the figures above count the wait to board as well.</p>"
    )


PANEL = Panel(
    "example",
    "S2 against S3",
    (T1, replace(T2, default="26/3")),
    draw,
    {
        "First case: T₂ = 26/3": {"t1": "3", "t2": "26/3"},
        "Second case: T₂ = 25/3": {"t1": "3", "t2": "25/3"},
    },
)
