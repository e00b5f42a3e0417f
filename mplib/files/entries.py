"""What a cell holds, and the exact times of arcs as they are written."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ..algebra.scalars import EPS_SPELLINGS, common_denominator, exact, quoted, whole
from .options import FEW_ARCS, MAX_DIGITS, MAX_DIGITS_IF_FEW, Doubt, choose

NUMERIC = re.compile(r"[-+−]?[\d.,][\d.,/ eE+-]*")
THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")  # 1.234 reads two ways
CLOCK = re.compile(r"([-+−]?)(?:(\d{1,9}) days?,? )?(\d{1,9}):(\d\d)(?::(\d\d(?:[.,]\d{1,9})?))?")
MARKS = {"point": ".", "comma": ","}
# Beside the spellings of ε. Julia and R print a dot, and numpy two dashes for a masked entry.
NO_ARC = {".", "⋅", "·", "-", "--", ".-", "–", "—", "-%inf", "%0"}
UNIT = "e"  # as textbooks write 0
UNUSABLE = {"inf", "infinity", "∞", "nan"}
COMMENT = re.compile(r"#|%(?!inf|0)|//")


class Row(NamedTuple):
    number: int
    cells: list[str]


class Sheet(NamedTuple):
    rows: list[Row]
    delimiter: str = " "
    is_code: bool = False  # and so has no labels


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
    warnings: list[Doubt]


def is_absent(cell: str) -> bool:
    plain = unicodedata.normalize("NFKC", cell)  # a PDF has its own italic ε
    return not cell or plain.lower().replace("−", "-") in EPS_SPELLINGS


def is_no_arc(cell: str) -> bool:
    return is_absent(cell) or cell.lower() in NO_ARC


def is_entry(cell: str) -> bool:
    return bool(NUMERIC.fullmatch(cell) or CLOCK.fullmatch(cell) or is_no_arc(cell))


def is_name(cell: str) -> bool:
    is_number = NUMERIC.fullmatch(cell) and cell != "..."
    return not (is_absent(cell) or cell.lower().lstrip("+") in UNUSABLE or is_number)


def is_comment(cells: list[str], times: list[str]) -> bool:
    """Whether a row starts as a comment and cannot be data, as that of a line called #7 can."""
    first, *rest = [cell for cell in cells if cell] or [""]
    if not COMMENT.match(first):
        return False
    fit = [bool(cell) and is_entry(cell) for cell in times]
    return not (rest and (all(fit) if COMMENT.fullmatch(first) else any(fit) or first[1].isdigit()))


def stray_row_error(row: Row, delimiter: str, wanted: str) -> Doubt:
    cause = f"row {row.number}: {quoted(delimiter.join(row.cells))} is not {wanted}"
    return Doubt(cause, "mend it, or remove any totals and notes")


class Numbers:
    """Reads the numbers of one file, whose times tell its decimal mark and its unit."""

    def __init__(self, times: Iterable[str], delimiter: str, decimal: str = "auto") -> None:
        distinct = dict.fromkeys(times)
        self.clock = next(filter(CLOCK.fullmatch, distinct), None)
        plain = "".join(time for time in distinct if not THOUSANDS.fullmatch(time))
        self.chosen = MARKS.get(decimal)
        self.marks = {mark for mark in ".," if mark in plain} or {"," if delimiter == ";" else "."}

    def time(self, cell: str) -> Fraction | None:
        if is_absent(cell):
            return None
        if clock := CLOCK.fullmatch(cell):
            return _minutes(clock)
        value = self.number(cell, "the time")
        if self.clock and value:  # 0 is the same in any unit
            cause = f"the time {cell} is ambiguous beside the clock time {self.clock}"
            raise ValueError(f"{cause}; write every time as h:mm, or every time as a number")
        return value

    def number(self, cell: str, name: str) -> Fraction:
        if self.chosen:
            cell = _ungrouped(cell, self.chosen, name)
        elif THOUSANDS.fullmatch(cell) and self.marks != {cell[-4]}:
            own, other = ("comma", "point") if cell[-4] == "," else ("point", "comma")
            ungrouped = cell[:-4] + cell[-3:]
            raise Doubt(
                f"{name} {cell} may mean {ungrouped} or a decimal; write {ungrouped} or {cell}0",
                f"if all such numbers are decimals, {choose('decimal', own)}",
                f"if they are thousands, {choose('decimal', other)}",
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
            raise Doubt(f"{quoted(name)} and {quoted(first)} look like one name; spell them alike")

    read_lag = cache(lambda cell: whole(numbers.number(cell, "the lag"), "the lag"))
    digits = MAX_DIGITS_IF_FEW if len(entries) <= FEW_ARCS else MAX_DIGITS
    read_time, scale, most = cache(numbers.time), 1, 10**digits
    for row, source, target, time, lag in entries:
        try:
            check(source)
            check(target)
            value = read_time(time)
            if (scale := common_denominator([value], scale)) > most:
                cause = f"the times so far need a common denominator of over {digits:,} digits"
                raise Doubt(cause, "round them to a few decimal places")
            yield source, target, value, read_lag(lag)
        except ValueError as error:
            raise Doubt(f"row {row}: {error.args[0]}", *error.args[1:]) from None
