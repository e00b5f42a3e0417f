"""A panel's settings as a program gives them, turned into what a reader would type."""

import contextlib
from collections.abc import Iterable, Mapping
from typing import Any

from mplib.algebra.extras.foreign import is_frame, rows_of
from mplib.algebra.extras.notation import in_decimals, spelt
from mplib.algebra.scalars import exact, is_eps, listed, quoted, scalar
from mplib.buses.routes import checked

from .controls import MOST_CHARACTERS, Choice, Control, Text, Times
from .drawing.markup import written_out
from .model import Panel


def as_texts(panel: Panel, settings: Mapping[str, Any], texts: Mapping[str, str]) -> dict[str, str]:
    """`texts`, with these settings. One that has its value already stays as it was spelt."""
    controls, given = {control.name: control for control in panel.controls}, dict(settings)
    if "routes" in given and {"t1", "t2"} <= controls.keys():
        if given.keys() & {"t1", "t2"}:
            raise ValueError("give either routes, or t1 and t2, but not both")
        routes = checked(given.pop("routes"))
        with in_decimals(routes.is_in_decimals):
            for name, lap in (("t1", routes.t1), ("t2", routes.t2)):
                given[name] = spelt(lap) if "." in spelt(lap) else lap
    if unknown := sorted(given.keys() - controls.keys()):
        known = ", ".join(controls)
        raise ValueError(f"{panel.name} has no setting {quoted(unknown[0])}, only {known}")
    found, values = dict(texts), panel.read(texts)[0]
    for name, value in given.items():
        text = _typed(controls[name], value)
        if isinstance(value, str) or text != _typed(controls[name], values[name]):
            found[name] = text
    return found


def _typed(control: Control, value: Any) -> str:
    """From the value itself, since a printout may round it, or leave some of it out."""
    if isinstance(control, Choice) or isinstance(value, str):
        return str(value)
    if isinstance(control, Text):
        if is_frame(value) and value.columns.dtype.kind != "i":  # its columns have names
            has_labels = value.index.dtype.kind != "i"
            return str(value.to_csv(index=has_labels, float_format=_table)).strip()
        return _table(rows_of(value))
    if isinstance(control, Times) and _is_list(value):
        return ", ".join(_number(time, "a departure") for time in listed(value, control.name))
    return _number(value, control.name)


def _is_list(value: Any) -> bool:
    is_single = isinstance(value, str) or getattr(value, "ndim", None) == 0
    return isinstance(value, Iterable) and not is_single


def _table(value: Any) -> str:
    """Rows, a row or an entry, written as Python's lists are."""
    if _is_list(value):
        return f"[{', '.join(map(_table, listed(value, 'a row')))}]"
    if isinstance(value, str):
        return repr(value)
    return "None" if is_eps(scalar(value)) else _number(value, "an entry")


def _number(value: Any, name: str) -> str:
    """The float 5/3 as that fraction, and 8.5 as it is."""
    if isinstance(value, str):
        return value
    number = exact(value[()] if getattr(value, "ndim", None) == 0 else value, name)
    with contextlib.suppress(ValueError):
        if exact(str(value)) == number and len(str(value)) <= MOST_CHARACTERS:
            return str(value)
    is_decimal = 10**MOST_CHARACTERS % number.denominator == 0
    return min(str(number), written_out(number), key=len) if is_decimal else str(number)
