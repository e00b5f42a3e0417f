"""The (max,+) algebra of Section 2, exact and in plain Python. Nothing here knows a bus.

Read it beside the chapter, in this order:

    scalars      ε, ⊕ and ⊗
    vector       columns of times
    matrix       their sums, products and powers
    graph        the precedence graph, lags, and first-order form
    spectral     the eigenvalue and the eigenvectors: Theorems 1 and 2
    circuits     the searches of a graph on which those rest
    periodicity  the cyclicity and the transient: Theorem 3

These hold the whole method for exact numbers. They call on `extras` for floats, symbols, other
libraries' objects, speed and printing, and for two things that Section 2 does without: `simulate`,
and the first-order form of arcs with a lag of 0.
"""

from typing import TYPE_CHECKING

from .. import moved
from . import extras
from .graph import EventGraph
from .matrix import Matrix, identity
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

if TYPE_CHECKING:
    from .extras.equations import residual, star
    from .extras.scheduling import schedule
else:

    def __getattr__(name: str) -> object:
        """The three functions that go beyond Section 2 load when they are first used."""
        if name in ("residual", "star"):
            return getattr(extras.equations, name)
        if name == "schedule":
            return extras.scheduling.schedule
        return moved.forwarding(__name__)(name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
