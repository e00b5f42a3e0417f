"""The paper's model: two routes, the rules that tie them, and what their passengers wait."""

from . import formulas
from .advice import advise
from .derivation import derive
from .fleets import TOWN, Network
from .hub import Hub
from .passengers import boarding_waits, journeys, transit_waits, waits
from .plans import Plan
from .recurrence import Recurrence
from .routes import M1, M2, Routes, minimal_waits, ring
from .rules import P1, P2
from .search import best_plan
from .timetables import best_timetable, even_waits

__all__ = [
    "M1",
    "M2",
    "P1",
    "P2",
    "TOWN",
    "Hub",
    "Network",
    "Plan",
    "Recurrence",
    "Routes",
    "advise",
    "best_plan",
    "best_timetable",
    "boarding_waits",
    "derive",
    "even_waits",
    "formulas",
    "journeys",
    "minimal_waits",
    "ring",
    "transit_waits",
    "waits",
]
