"""A small (max,+) library: exact by default, symbolic with sympy, fast with numpy.

>>> import mplib as mp
>>> mp.eigenvalue(mp.Matrix([[3, 7], [2, 4]]))
Fraction(9, 2)
"""

from mplib import moved
from mplib.algebra import (
    EPS,
    EventGraph,
    Matrix,
    Vector,
    critical_arcs,
    critical_circuit,
    cycle_times,
    cyclicity,
    eigenvalue,
    eigenvectors,
    identity,
    is_irreducible,
    residual,
    schedule,
    spectrum,
    star,
    transient,
)

moved.install()

from mplib.files import analyse, read_network  # noqa: E402

__version__ = "1.1.0"  # pyproject.toml reads it from here
__all__ = [
    "EPS",
    "EventGraph",
    "Matrix",
    "Vector",
    "analyse",
    "critical_arcs",
    "critical_circuit",
    "cycle_times",
    "cyclicity",
    "eigenvalue",
    "eigenvectors",
    "identity",
    "is_irreducible",
    "read_network",
    "residual",
    "schedule",
    "spectrum",
    "star",
    "transient",
]
