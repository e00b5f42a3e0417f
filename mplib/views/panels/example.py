"""Section 6: S2 against S3, passenger by passenger."""

from dataclasses import replace
from fractions import Fraction

from mplib.algebra.extras.notation import spelt
from mplib.buses import P1, P2, journeys

from ..drawing.cast import NAMES
from ..drawing.marks import Drawing
from ..drawing.markup import headline, key, painted, result, with_decimal
from ..model import Panel
from ..pens import svg
from ..pictures.buses import bus_row, passenger_row
from ..pictures.waits import column
from .shared import T1, T2, routes_of

MOST_PASSENGERS = 6


def draw(t1: Fraction, t2: Fraction) -> str:
    routes = routes_of(t1, t2)
    free, held = P1(routes, routes.n + 1), P2(routes, routes.n)
    w22, w23 = column("S2", routes)[1], column("S3", routes)[1]
    lanes = min(routes.n + 1, MOST_PASSENGERS)
    followed = {rule: journeys(rule)[:lanes] for rule in (free, held)}
    end = max(group[-1].leaves_again for group in followed.values())
    alt = "Time lines of the buses and passengers. "
    alt += f"J2 waits {spelt(w22)} under S2 and {spelt(w23)} under S3."
    chart, top = Drawing(alt, (0, end), 190 + 34 * lanes), 10
    for rule in (free, held):
        how_often = f", 1 bus in {routes.n + 1}" if rule is held and routes.r else ""
        words = f"{rule.name} {NAMES[rule.name]}{how_often}"
        chart.note(0, top, words, f"{rule.name} heavy")
        bus_row(chart, top + 56, rule.departures(routes.n + lanes + 3), t1)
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
    which = "one for each departure" if lanes > routes.n else f"for the first {lanes} departures"
    moral = (
        f"Under S2 each waits {with_decimal(t1 - routes.r)}&nbsp;min to change back to R1. "
        "Under S3 none does, but the gaps between buses are longer, and the figures above count "
        "the wait to board too."
        if routes.r
        else "Each is back just as a bus leaves. So no bus is held, and the two rules are the same."
    )
    return (
        headline(facts)
        + svg.draw(chart)
        + key(R1="on R1", R2="on R2", hold="bus held at S", wait="changer waits at S")
        + f"<p>Below each bus are changers (J2), {which}. {moral}</p>"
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
