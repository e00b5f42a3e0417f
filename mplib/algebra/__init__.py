"""(max,+) scalars, vectors, matrices, event graphs and their spectra. Nothing here knows a bus."""

from .extras.equations import residual
from .extras.scheduling import schedule
from .graph import EventGraph
from .matrix import Matrix, identity, star
from .periodicity import cyclicity, transient
from .scalars import EPS
from .spectral import (
    critical_arcs,
    critical_circuit,
    cycle_times,
    eigenvalue,
    eigenvectors,
    is_irreducible,
    spectrum,
)
from .vector import Vector

__all__ = [
    "EPS",
    "EventGraph",
    "Matrix",
    "Vector",
    "critical_arcs",
    "critical_circuit",
    "cycle_times",
    "cyclicity",
    "eigenvalue",
    "eigenvectors",
    "identity",
    "is_irreducible",
    "residual",
    "schedule",
    "spectrum",
    "star",
    "transient",
]
