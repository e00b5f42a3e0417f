"""A small (max,+) library: exact by default, symbolic with sympy, fast with numpy.

>>> import mplib as mp
>>> mp.eigenvalue(mp.Matrix([[3, 7], [2, 4]]))
Fraction(9, 2)

The mathematics is in ``algebra`` and ``buses``. The rest checks it, or carries it to a reader.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from . import algebra, moved

__version__ = "1.3.0"  # pyproject.toml reads it from here

if TYPE_CHECKING:
    from .algebra import *  # noqa: F403
    from .files import analyse as analyse
    from .files import read_network as read_network
else:
    __all__ = sorted([*algebra.__all__, "analyse", "read_network"])

    def __getattr__(name: str) -> object:
        """Fetch a name when it is first used, so that nothing loads before it is needed."""
        if name == "files":
            return import_module(".files", __name__)
        if name not in __all__:
            return moved.forwarding(__name__)(name)
        home = algebra if name in algebra.__all__ else import_module(".files", __name__)
        return globals().setdefault(name, getattr(home, name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__, "files"})


moved.install()
