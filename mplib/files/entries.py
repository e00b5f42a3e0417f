"""From arcs as they are written to arcs with exact times."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ..algebra.scalars import EPS_SPELLINGS, common_denominator, exact, quoted, whole
from .limits import MAX_DIGITS
from .options import choose

NUMERIC = re.compile(r"[-+−]?[\d.,][\d.,/ eE+-]*")
THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")  # 1.234 reads two ways
CLOCK = re.compile(r"([-+−]?)(?:(\d{1,9}) days?,? )?(\d{1,9}):(\d\d)(?::(\d\d(?:[.,]\d{1,9})?))?")
MARKS = {"point": ".", "comma": ","}


class Entry(NamedTuple):
    """An arc as it is written in the file."""

    row: int
    source: str
    target: str
    time: str
    lag: str


class Written(NamedTuple):
    """What a table or a matrix holds, before its numbers are read."""

    nodes: list[str]  # those that it declares, with or without arcs
    entries: Iterable[Entry]
    delimiter: str
    read_as: str
    warnings: list[str]


def is_absent(cell: str) -> bool:
    return not cell or cell.lower().replace("−", "-") in EPS_SPELLINGS


class Numbers:
    """Reads the numbers of one file, whose times tell its decimal mark and its unit."""

    def __init__(self, times: Iterable[str], delimiter: str, decimal: str = "auto") -> None:
        distinct = dict.fromkeys(times)
        self.clock = next(filter(CLOCK.fullmatch, distinct), None)
        plain = "".join(time for time in distinct if not THOUSANDS.fullmatch(time))
        self.chosen = MARKS.get(decimal)
        self.marks = {mark for mark in ".," if mark in plain} or {"," if delimiter == ";" else "."}

    def time(self, cell: str, name: str = "the time") -> Fraction | None:
        if is_absent(cell):
            return None
        if clock := CLOCK.fullmatch(cell):
            return _minutes(clock)
        value = self.number(cell, name)
        if self.clock and value:  # 0 is the same in any unit
            raise ValueError(
                f"{name} {cell} is ambiguous beside the clock time {self.clock}; "
                "write every time as h:mm, or every time as a number"
            )
        return value

    def number(self, cell: str, name: str) -> Fraction:
        if self.chosen:
            cell = _ungrouped(cell, self.chosen, name)
        elif THOUSANDS.fullmatch(cell) and self.marks != {cell[-4]}:
            own, other = ("comma", "point") if cell[-4] == "," else ("point", "comma")
            ungrouped = cell[:-4] + cell[-3:]
            raise ValueError(
                f"{name} {cell} may mean {ungrouped} or a decimal; write {ungrouped} or {cell}0; "
                f"if all such numbers are decimals, {choose('decimal', own)}; "
                f"if they are thousands, {choose('decimal', other)}"
            )
        has_decimal_comma = cell.count(",") == 1 and "." not in cell and NUMERIC.fullmatch(cell)
        value = exact(cell.replace(",", ".") if has_decimal_comma else cell, name)
        if abs(value) > 10**MAX_DIGITS:
            raise ValueError(f"{name} has more than {MAX_DIGITS} digits")
        return value


def _minutes(clock: re.Match[str]) -> Fraction:
    sign, days, hours, minutes, seconds = clock.groups("0")
    in_seconds = Fraction(seconds.replace(",", "."))
    if int(minutes) > 59 or in_seconds >= 60:
        raise ValueError(f"{clock[0]} is not a clock time: minutes and seconds end at 59")
    within_day = 60 * int(hours) + int(minutes) + in_seconds / 60
    if sign not in ("-", "−"):
        return 1440 * int(days) + within_day
    # Python prints ten minutes early as "-1 day, 23:50:00".
    return within_day - 1440 * int(days) if int(days) else -within_day


def _ungrouped(cell: str, mark: str, name: str) -> str:
    """The number without the other mark, which can now only separate thousands."""
    other = "," if mark == "." else "."
    if other not in cell or not NUMERIC.fullmatch(cell):
        return cell
    if not re.fullmatch(rf"[-+−]?[1-9]\d{{0,2}}([{other}]\d{{3}})+([{mark}]\d+)?", cell):
        raise ValueError(f"{name} {quoted(cell)} does not have the chosen decimal mark, {mark!r}")
    return cell.replace(other, "")


def arcs(entries: list[Entry], numbers: Numbers) -> Iterator[tuple[str, str, Fraction | None, int]]:
    spellings: dict[str, str] = {}

    @cache
    def check(name: str) -> None:
        # A slip in a name would cut a circuit in silence, so near misses are refused.
        gist = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if (first := spellings.setdefault(gist, name)) != name:
            raise ValueError(
                f"{quoted(name)} and {quoted(first)} look like one name; spell them alike"
            )

    @cache
    def read_lag(cell: str) -> int:
        return whole(numbers.number(cell, "the lag"), "the lag")

    read_time = cache(numbers.time)
    scale = 1
    for row, source, target, time, lag in entries:
        try:
            check(source)
            check(target)
            value = read_time(time)
            if (scale := common_denominator([value], scale)) > 10**MAX_DIGITS:
                raise ValueError(f"the times need a common denominator of over {MAX_DIGITS} digits")
            yield source, target, value, read_lag(lag)
        except ValueError as error:
            raise ValueError(f"row {row}: {error}") from None
