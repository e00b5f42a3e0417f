"""What Section 2 can do without. Writing ``extras.floats`` imports that module, the first time.

More kinds of input:   decimals, floats (on arrays, howard and kernels), symbols, foreign
The same, but faster:  large
More questions:        equations, scheduling, simulation
Writing it all out:    notation, report
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import decimals, equations, floats, foreign, notation, simulation, symbols  # noqa: F401
else:

    def __getattr__(name: str) -> object:
        if name.startswith("_") or not find_spec(f"{__name__}.{name}"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return import_module(f"{__name__}.{name}")
