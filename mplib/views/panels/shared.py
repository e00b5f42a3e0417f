"""What the panels about R1 and R2 have in common: their two times."""

from fractions import Fraction

from mplib.buses import Routes

from ..controls import Number
from ..drawing.markup import brief, number, with_decimal
from ..model import Refusal

MOST_LAPS = 1000
# The sliders' ranges meet at 5, so dragging alone never makes T1 exceed T2.
T1 = Number("t1", "T₁", "one lap of R1", "3", (1, 5, 0.1))
T2 = Number("t2", "T₂", "one lap of R2", "25/3", (5, 15, 0.1))


def routes_of(t1: Fraction, t2: Fraction, most_laps: int | None = MOST_LAPS) -> Routes:
    try:
        routes = Routes(t1, t2)
    except ValueError as error:
        names = ("t1",) if t1 <= 0 else ("t2",) if t2 <= 0 else ("t2", "t1")
        swapped = f"T1 must not exceed T2, but they take {brief(t1)} and {brief(t2)} min"
        raise Refusal(swapped if t1 > t2 > 0 else str(error), *names) from None
    if most_laps and routes.n > most_laps:
        raise Refusal(f"this panel draws T2 up to {most_laps:,} times T1, no more", "t2", "t1")
    return routes


def division(routes: Routes) -> str:
    n, r = number(routes.n), with_decimal(routes.r)
    return f"<i>n</i>&nbsp;=&nbsp;{n}, <i>r</i>&nbsp;=&nbsp;{r}"
