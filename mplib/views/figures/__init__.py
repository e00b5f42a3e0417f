"""The book's figures, each drawn with matplotlib from the object that it shows.

Each function returns a new figure, which shows itself in a notebook. Given ``ax=``, it draws on
those axes instead, and returns their figure.
"""

from .alternatives import patterns, trade
from .buses import journey, loops, timetables
from .graphs import precedence, rule
from .plans import delays, schedule, slacks
from .rhythm import settling
from .waiting import figure_6, reversal

__all__ = [
    "delays",
    "figure_6",
    "journey",
    "loops",
    "patterns",
    "precedence",
    "reversal",
    "rule",
    "schedule",
    "settling",
    "slacks",
    "timetables",
    "trade",
]
