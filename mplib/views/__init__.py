"""Pictures of the mathematics: live panels, figures, and typeset results for notebooks."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mplib.algebra.scalars import exact, quoted

from .typeset import equation, table
from .written import written

if TYPE_CHECKING:
    from .jupyter import Cards, LivePanel

__all__ = ["cards", "equation", "panel", "table", "written"]


def panel(name: str, /, **settings: object) -> LivePanel:
    """A live panel for a notebook, as in ``panel("cycle-time", t1=3, t2="25/3", case="P2")``.

    The settings replace the defaults of the controls. An unknown panel or setting raises a
    ValueError that lists the known ones.
    """
    from .jupyter import LivePanel
    from .panels import PANELS

    if name not in PANELS:
        raise ValueError(f"there is no panel {quoted(name)}, only {', '.join(PANELS)}")
    known = PANELS[name].defaults
    if unknown := sorted(settings.keys() - known.keys()):
        raise ValueError(f"{name} has no setting {quoted(unknown[0])}, only {', '.join(known)}")
    return LivePanel(PANELS[name], {key: _typed(value) for key, value in settings.items()})


def _typed(value: object) -> str:
    """A setting as it would be typed: the float 5/3 as that fraction, and 8.5 as it is."""
    if isinstance(value, float) and exact(value) != exact(str(value)):
        return str(exact(value))
    return str(value)


def cards(*codes: str) -> Cards:
    """Journeys or rules, each with its picture and plain name, as in ``cards("J1", "S2")``."""
    from .jupyter import Cards

    return Cards(codes)
