"""Telling the labels along the edges of a matrix from its entries, even where they are numbers."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ..algebra.scalars import exact, quoted
from . import headings
from .entries import NUMERIC, is_absent
from .options import choose
from .pasted import is_no_arc
from .text import Row

UNUSABLE = {"inf", "infinity", "∞", "nan"}
IDENTIFIER = re.compile(r"[0-9]{1,18}")
IsName = Callable[[str], bool]


class Parts(NamedTuple):
    titles: list[Row]
    corner: str
    top: list[str]
    left: list[str]
    body: list[Row]
    warnings: list[str]


def is_name(cell: str) -> bool:
    return not (is_absent(cell) or cell.lower().lstrip("+") in UNUSABLE or NUMERIC.fullmatch(cell))


def take_apart(rows: list[Row], layout: str, is_name: IsName) -> Parts:
    start = _first_with_entries(rows, is_name)
    titles, rows = rows[:start], rows[start:]
    filled = [row for row in rows if any(row.cells)]
    head = titles[-1].cells if titles else []
    above = [cell for cell in head if cell]
    has_head, warnings = False, list[str]()
    if layout != "unlabelled" and len(above) < max(len(filled), 2) and _could_head(filled, is_name):
        has_head, warnings = (True, []) if layout == "labelled" else _judge(filled, is_name)
    if has_head:
        head = filled[0].cells
        above = [cell for cell in head if cell]
        rows = filled = filled[1:]
    size = len(filled)
    left = [row.cells[0] for row in filled]
    has_left = all(map(is_name, left))
    is_full = len(above) == len(rows) == len(filled[0].cells)
    if not (has_left or is_full or layout == "unlabelled" or any(map(is_absent, left))):
        is_wide = any(any(row.cells[size:]) for row in filled)
        has_corner = len(head) > size and (has_head or not head[0] or headings.direction(head[0]))
        has_room = all(len(row.cells) > size for row in filled) and (is_wide or bool(has_corner))
        has_left = has_room and (layout == "labelled" or has_head or len(above) >= size > 1)
    if has_left:
        rows = [Row(row.number, row.cells[1:]) for row in filled]
    else:
        left = []
        # A row of bare delimiters is a row of ε if the square needs it, and otherwise a blank line.
        rows = rows if len(rows) == len(filled[0].cells) else filled
    size = len(rows)
    has_top = size > 1 and (len(above) == size or (has_left and len(above) > size))
    if not has_top:
        return Parts(titles, "", [], left, rows, warnings)
    titles = titles if has_head else titles[:-1]
    return Parts(titles, " ".join(above[:-size]), above[-size:], left, rows, warnings)


def with_one_header(rows: list[Row]) -> list[Row]:
    """pandas prints the name of the rows on a line of its own, below the labels of the columns."""
    if len(rows) > 3 and len(lone := [cell for cell in rows[1].cells if cell]) == 1:
        top, left = [cell for cell in rows[0].cells if cell], [row.cells[0] for row in rows[2:]]
        if is_name(rows[1].cells[0]) and lone[0] not in top and top[-len(left) :] == left:
            corner = "\\".join(lone + top[: -len(left)])
            return [Row(rows[0].number, [corner, *left]), *rows[2:]]
    return rows


def _first_with_entries(rows: list[Row], is_name: IsName) -> int:
    def has_entry(row: Row) -> bool:
        has_corner = is_no_arc(row.cells[0]) and not is_absent(row.cells[0])  # a dash, perhaps
        cells = row.cells[1:] if has_corner and any(map(is_name, row.cells)) else row.cells
        return any(cell and not is_name(cell) for cell in cells)

    start = next((i for i, row in enumerate(rows) if has_entry(row)), None)
    if start is None:
        raise ValueError("found no numbers; expected the columns from,to,time,lag, or a matrix")
    while start and (not any(rows[start - 1].cells) or _is_named_and_empty(rows, start - 1)):
        start -= 1
    return start


def _is_named_and_empty(rows: list[Row], index: int) -> bool:
    """Whether a row with one cell is that of a node with no arcs, and not a title."""
    name, *rest = rows[index].cells
    if any(rest) or not rest:
        return False
    below = [row.cells for row in rows[index + 1 :] if any(row.cells)]
    if len(below) >= len(rest):
        return False
    if any(name in row.cells[1:] for row in rows[:index]):
        return True
    is_needed = any(any(cells[len(below) + 1 :]) for cells in below)
    return is_needed and all(is_name(cells[0]) for cells in below)


def _could_head(rows: list[Row], is_name: IsName) -> bool:
    """Whether the first row has the shape of a header for the others."""
    first, size = rows[0].cells, len(rows) - 1
    if not size or len(first) < size or any(any(row.cells[size + 1 :]) for row in rows):
        return False
    # Named rows whose last column is ε have that shape too.
    return not (len(first) > size + 1 and all(is_name(row.cells[0]) for row in rows))


def _judge(rows: list[Row], is_name: IsName) -> tuple[bool, list[str]]:
    """Whether a first row with numbers in it is labels, and a warning if that is in doubt."""
    first, size = rows[0].cells, len(rows) - 1
    top, left = _plain(first[: size + 1][-size:]), _plain([row.cells[0] for row in rows[1:]])
    if any(map(is_absent, top + left)):
        return False, [_doubt(rows, False)] if _nearly_labels(rows, top, left) else []
    if len(first) == size:  # no corner, as pandas and R print
        is_wider = all(len(row.cells) > size for row in rows[1:])
        return is_wider and (top == left or (_counts(top) and all(map(is_name, left)))), []
    corner = first[0]
    if is_name(corner) or corner.lower() == "nan":
        is_mixed = not all(map(is_name, left))
        has_head = bool({*top} & {*left} or (is_mixed and headings.direction(corner)))
        # The edges of any symmetric matrix agree, so a slip such as 1O can pass for a corner.
        is_slip = is_mixed and re.search(r"\w", corner) and not re.search(r"[^\W\d]{2}", corner)
        if has_head and is_slip and _is_symmetric(rows) and not headings.direction(corner):
            return True, [f"{quoted(corner)} is not a number, so {_doubt(rows, True)}"]
        return has_head, []
    if not corner and any(map(is_name, top + left)):
        return True, []
    if corner not in ("", "0") or not (_are_identifiers(top) and _are_identifiers(left)):
        return False, [_doubt(rows, False)] if _nearly_labels(rows, top, left) else []
    if corner:
        return False, [_doubt(rows, False)] if top == left and not _is_symmetric(rows) else []
    has_diagonal = any(any(row.cells[i : i + 1]) for i, row in enumerate(rows))
    if size == 1:
        return False, [_doubt(rows, False)] if top == left and has_diagonal else []
    if top == left and (has_diagonal or not _is_symmetric(rows)):
        is_sure = _counts(top) or (has_diagonal and size > 2 and not _is_symmetric(rows))
        return True, [] if is_sure else [_doubt(rows, True)]
    if top == left and _counts(top):
        raise ValueError(
            f"row {rows[0].number}: these numbers may be labels or entries; "
            f"{choose('layout', 'labelled')}, or to 'unlabelled'"
        )
    is_shuffled = {*top} == {*left}
    is_default = {*top}.isdisjoint(left) and any(e[0] == "0" and _counts(e) for e in (top, left))
    if size > 2 and has_diagonal and (is_shuffled or is_default):
        return True, [_doubt(rows, True)]
    are_sorted = all(edge == sorted(edge, key=int) for edge in (top, left))
    is_related = not {*top}.isdisjoint(left) or has_diagonal
    is_doubtful = is_shuffled or (are_sorted and is_related) or _nearly_labels(rows, top, left)
    return False, [_doubt(rows, False)] if is_doubtful else []


def _nearly_labels(rows: list[Row], top: list[str], left: list[str]) -> bool:
    """Whether the edges agree but for one slip, and symmetry does not explain it."""
    alike = {a for a, b in zip(top, left, strict=True) if a == b and not is_absent(a)}
    return not rows[0].cells[0] and len(alike) >= max(2, len(top) - 1) and not _is_symmetric(rows)


def _doubt(rows: list[Row], as_labels: bool) -> str:
    taken, other = ("labels", "times") if as_labels else ("times", "labels")
    return (
        f"the numbers in row {rows[0].number} and in the first column were read as {taken}; "
        f"if they are {other}, {choose('layout', 'unlabelled' if as_labels else 'labelled')}"
    )


def _plain(cells: list[str]) -> list[str]:
    """Whole numbers in one spelling, since pandas may write stop 101 as 101.0 along one edge."""

    def plain(cell: str) -> str:
        if NUMERIC.fullmatch(cell) and not IDENTIFIER.fullmatch(cell):
            with suppress(ValueError):
                if (value := exact(re.sub(",0{1,2}$", "", cell))).denominator == 1:
                    return str(value)
        return cell

    return list(map(plain, cells))


def _are_identifiers(edge: list[str]) -> bool:
    return all(map(IDENTIFIER.fullmatch, edge)) and len({*edge}) == len(edge)


def _is_symmetric(rows: list[Row]) -> bool:
    square = [tuple(cell.removesuffix(".0") for cell in row.cells[: len(rows)]) for row in rows]
    return square == list(zip(*square, strict=False))


def _counts(edge: list[str], prefixes: tuple[str, ...] = ("",)) -> bool:
    """Whether the labels only count, from 0 or from 1."""
    return any(
        all(label == f"{prefix}{i}" for i, label in enumerate(edge, first))
        for prefix in prefixes
        for first in (0, 1)
    )


def matched(parts: Parts) -> tuple[list[str], list[Row]]:
    """The names of the nodes, and the rows in that order."""
    top, left, rows = parts.top, parts.left, parts.body
    for edge in (top, left):
        if twice := [name for name, count in Counter(edge).items() if count > 1]:
            raise ValueError(
                f"row {rows[0].number}: two nodes of the matrix have the same name, "
                f"{quoted(twice[0])}"
            )
    if not top or not left:
        return top or left, rows
    if {*top} != {*left}:
        if [name.casefold() for name in top] == [name.casefold() for name in left]:
            return left, rows
        top, left = _plain(top), _plain(left)
    if {*top} == {*left}:
        by_name = dict(zip(left, rows, strict=True))
        return top, [by_name[name] for name in top]
    # R turns the column 101 into X101, and Old Town into Old.Town.
    if top == [re.sub(r"^(?=\d)", "X", re.sub(r"\W", ".", name)) for name in left]:
        return left, rows
    if {*top}.isdisjoint(left):
        if _counts(top, ("V", "X", "Var", "x")):
            return left, rows
        if _counts(left):
            return top, rows
        if _counts(top):
            return left, rows
    known = {*top}
    row, name = next(pair for pair in zip(rows, left, strict=True) if pair[1] not in known)
    raise ValueError(
        f"row {row.number}: the rows are not labelled as the columns are, since no column is "
        f"called {quoted(name)}; a table of arcs needs the header from,to,time,lag"
    )
