"""From arcs as they are written to arcs with exact times."""

import re
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ..algebra.scalars import EPS_SPELLINGS, common_denominator, exact, quoted, whole
from .limits import MAX_DIGITS

NUMERIC = re.compile(r"[-+−]?[\d.,][\d.,/ eE+-]*")
THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")  # 1.234 reads two ways


class Entry(NamedTuple):
    """An arc as it is written in the file."""

    row: int
    source: str
    target: str
    time: str
    lag: str


def is_absent(cell: str) -> bool:
    return not cell or cell.lower().replace("−", "-") in EPS_SPELLINGS


def arcs(entries: list[Entry], delimiter: str) -> Iterator[tuple[str, str, Fraction | None, int]]:
    plain = [entry.time for entry in entries if not THOUSANDS.fullmatch(entry.time)]
    marks = {mark for mark in ".," if any(mark in time for time in plain)}
    marks = marks or {"," if delimiter == ";" else "."}

    def number(cell: str, name: str) -> Fraction:
        if THOUSANDS.fullmatch(cell) and marks != {cell[-4]}:
            raise ValueError(
                f"{name} {cell} may mean {cell[:-4]}{cell[-3:]} or a decimal; "
                f"write that, or {cell}0"
            )
        has_decimal_comma = NUMERIC.fullmatch(cell) and cell.count(",") == 1 and "." not in cell
        value = exact(cell.replace(",", ".") if has_decimal_comma else cell, name)
        if abs(value) > 10**MAX_DIGITS:
            raise ValueError(f"{name} has more than {MAX_DIGITS} digits")
        return value

    spellings: dict[str, str] = {}
    scale = 1
    for row, source, target, time, lag in entries:
        try:
            for name in (source, target):
                # A slip in a name would cut a circuit in silence, so near misses are refused.
                gist = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
                if (first := spellings.setdefault(gist, name)) != name:
                    raise ValueError(
                        f"{quoted(name)} and {quoted(first)} look like one name; spell them alike"
                    )
            value = None if is_absent(time) else number(time, "the time")
            if (scale := common_denominator([value], scale)) > 10**MAX_DIGITS:
                raise ValueError(f"the times need a common denominator of over {MAX_DIGITS} digits")
            yield source, target, value, whole(number(lag, "the lag"), "the lag")
        except ValueError as error:
            raise ValueError(f"row {row}: {error}") from None
