"""(max,+) scalars, matrices, event graphs and their spectral theory. Nothing here knows a bus."""

from .equations import residual, star
from .graph import EventGraph
from .matrix import Matrix
from .periodicity import cyclicity, transient
from .scalars import EPS
from .scheduling import schedule
from .spectral import (
    critical_arcs,
    critical_circuit,
    cycle_times,
    eigenvalue,
    eigenvectors,
    is_irreducible,
    spectrum,
)

__all__ = [
    "EPS",
    "EventGraph",
    "Matrix",
    "critical_arcs",
    "critical_circuit",
    "cycle_times",
    "cyclicity",
    "eigenvalue",
    "eigenvectors",
    "is_irreducible",
    "residual",
    "schedule",
    "spectrum",
    "star",
    "transient",
]
