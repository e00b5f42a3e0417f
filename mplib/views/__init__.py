"""Pictures of the mathematics: live panels, figures, and typeset results for notebooks."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mplib.algebra.scalars import quoted

from .sentences import prose
from .typeset import equation, table
from .written import written

if TYPE_CHECKING:
    from .jupyter import Cards, LivePanel

__all__ = ["cards", "equation", "link", "panel", "prose", "table", "written"]


def panel(name: str, /, **settings: object) -> LivePanel:
    """A live panel for a notebook, as in ``panel("cycle-time", t1=3, t2="25/3", case="P2")``.

    The settings replace the defaults of the controls, and ``routes=`` gives both laps. An unknown
    panel or setting raises a ValueError that lists the known ones.
    """
    from .jupyter import LivePanel
    from .panels import PANELS

    if name not in PANELS:
        raise ValueError(f"there is no panel {quoted(name)}, only {', '.join(PANELS)}")
    return LivePanel(PANELS[name], settings)


def link(*panels: LivePanel) -> None:
    """Make the controls of the same name move together, starting from the first panel's values.

    A panel that cannot take a value says so at its box, and keeps its own `value`.
    """
    from . import jupyter

    jupyter.link(panels)


def cards(*codes: str) -> Cards:
    """Journeys or rules, each with its picture and plain name, as in ``cards("J1", "S2")``."""
    from .jupyter import Cards

    return Cards(codes)
