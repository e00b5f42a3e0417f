"""The two boxes for a reader's own laps. They are read as a panel's are."""

from fractions import Fraction

from mplib.algebra.extras.notation import readable
from mplib.algebra.scalars import exact
from mplib.views.controls import Number
from mplib.views.model import Panel
from mplib.views.panels.shared import MOST_LAPS, routes_of

BOOK = {"t1": "3", "t2": "7"}


def typed(lap: Fraction) -> str:
    """As a decimal if Python's float of it means just this lap, and otherwise as a fraction."""
    decimal = readable(lap)
    return decimal if "≈" not in decimal and exact(float(decimal)) == lap else str(lap)


def arguments(t1: Fraction, t2: Fraction) -> str:
    """What goes between the brackets of `Routes` in the chapter's cell."""
    if routes_of(t1, t2, most_laps=None).n > MOST_LAPS:
        raise ValueError(f"T2 may be up to {MOST_LAPS:,} times T1, no more")
    first, second = (f'"{text}"' if "/" in text else text for text in map(typed, (t1, t2)))
    return f"t1={first}, t2={second}"


BOXES = Panel(
    "laps",
    "Your laps",
    (
        Number("t1", "The short loop", "minutes a lap", BOOK["t1"], (1, 5, 1)),
        Number("t2", "The long loop", "minutes a lap", BOOK["t2"], (5, 15, 1)),
    ),
    arguments,
)
