"""A small (max,+) library: exact by default, symbolic with sympy, fast with numpy.

>>> import mplib as mp
>>> mp.eigenvalue(mp.Matrix([[3, 7], [2, 4]]))
Fraction(9, 2)
"""

from mplib.algebra import (
    EPS,
    EventGraph,
    Matrix,
    critical_arcs,
    critical_circuit,
    cycle_times,
    cyclicity,
    eigenvalue,
    eigenvectors,
    is_irreducible,
    residual,
    schedule,
    spectrum,
    star,
    transient,
)
from mplib.files import analyse, read_network

__all__ = [
    "EPS",
    "EventGraph",
    "Matrix",
    "analyse",
    "critical_arcs",
    "critical_circuit",
    "cycle_times",
    "cyclicity",
    "eigenvalue",
    "eigenvectors",
    "is_irreducible",
    "read_network",
    "residual",
    "schedule",
    "spectrum",
    "star",
    "transient",
]
