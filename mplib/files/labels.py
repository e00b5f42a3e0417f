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


class Edges:
    """The first row and column of a matrix, and the rules on whether they are labels."""

    def __init__(self, rows: list[Row], is_name: IsName) -> None:
        first, self.size = rows[0].cells, len(rows) - 1
        self.rows, self.corner = rows, first[0]
        self.top = _plain(first[: self.size + 1][-self.size :])
        self.left = _plain([row.cells[0] for row in rows[1:]])
        self.agree, self.overlap = self.top == self.left, bool({*self.top} & {*self.left})
        self.is_whole = not any(map(is_absent, self.top + self.left))
        self.has_corner = self.is_whole and len(first) > self.size
        self.has_named_corner = is_name(self.corner) or self.corner.lower() == "nan"
        self.has_words = any(map(is_name, self.top + self.left))
        self.has_named_rows = all(map(is_name, self.left))
        self.has_diagonal = any(any(row.cells[i : i + 1]) for i, row in enumerate(rows))
        # The edges of any symmetric matrix agree, so there agreement shows little.
        self.is_symmetric = is_symmetric(rows)
        self.has_ids = self.has_corner and _are_ids(self.top) and _are_ids(self.left)
        self.is_numbered = self.has_ids and not self.corner and self.size > 1

    def printed_with_no_corner(self) -> bool:
        """pandas and R start the header one cell short."""
        is_wider = all(len(row.cells) > self.size for row in self.rows[1:])
        fit = self.agree or (counts(self.top) and self.has_named_rows)
        return self.is_whole and not self.has_corner and is_wider and fit

    def corner_is_a_heading(self) -> bool:
        says_so = not self.has_named_rows and bool(headings.direction(self.corner))
        return self.has_corner and self.has_named_corner and (self.overlap or says_so)

    def corner_may_be_a_slip(self) -> bool:
        """Such as 1O for 10."""
        is_short = re.search(r"\w", self.corner) and not re.search(r"[^\W\d]{2}", self.corner)
        is_odd = bool(is_short) and not (self.has_named_rows or headings.direction(self.corner))
        return is_odd and self.is_symmetric and self.corner_is_a_heading()

    def words_beside_a_blank_corner(self) -> bool:
        return self.has_corner and not self.corner and self.has_words

    def same_numbers(self) -> bool:
        return self.is_numbered and self.agree and (self.has_diagonal or not self.is_symmetric)

    def same_numbers_beyond_chance(self) -> bool:
        is_telling = self.has_diagonal and self.size > 2 and not self.is_symmetric
        return self.same_numbers() and (counts(self.top) or is_telling)

    def both_edges_count(self) -> bool:
        return self.is_numbered and self.agree and counts(self.top)

    def shuffled_or_default_index(self) -> bool:
        has_index = any(edge[0] == "0" and counts(edge) for edge in (self.top, self.left))
        fit = {*self.top} == {*self.left} or (has_index and not self.overlap)
        return self.is_numbered and self.size > 2 and self.has_diagonal and fit

    def same_but_for_a_slip(self) -> bool:
        alike = {a for a, b in zip(self.top, self.left, strict=True) if a == b and not is_absent(a)}
        return not self.corner and len(alike) >= max(2, self.size - 1) and not self.is_symmetric

    def same_on_little_evidence(self) -> bool:
        """Beside a corner of 0, as numpy pads with, or for a single node."""
        is_padded = self.corner == "0" and not self.is_symmetric
        return (
            self.has_ids and self.agree and (is_padded or (not self.corner and self.has_diagonal))
        )

    def look_like_stop_numbers(self) -> bool:
        if not self.is_numbered:
            return False
        are_sorted = all(edge == sorted(edge, key=int) for edge in (self.top, self.left))
        return {*self.top} == {*self.left} or (are_sorted and (self.overlap or self.has_diagonal))


# The first rule that holds decides. Where none does, the edges are times like the rest.
POLICY = (
    (Edges.printed_with_no_corner, "labels"),
    (Edges.corner_may_be_a_slip, "probably labels"),
    (Edges.corner_is_a_heading, "labels"),
    (Edges.words_beside_a_blank_corner, "labels"),
    (Edges.same_numbers_beyond_chance, "labels"),
    (Edges.same_numbers, "probably labels"),
    (Edges.both_edges_count, "either"),
    (Edges.shuffled_or_default_index, "probably labels"),
    (Edges.same_but_for_a_slip, "probably times"),
    (Edges.same_on_little_evidence, "probably times"),
    (Edges.look_like_stop_numbers, "probably times"),
)


def _judge(rows: list[Row], is_name: IsName) -> tuple[bool, list[str]]:
    """Whether a first row with numbers in it is labels, and a warning if that is in doubt."""
    edges, number = Edges(rows, is_name), rows[0].number
    verdict = next((verdict for rule, verdict in POLICY if rule(edges)), "times")
    if verdict == "either":
        advice = f"{choose('layout', 'labelled')}, or to 'unlabelled'"
        raise ValueError(f"row {number}: these numbers may be labels or entries; {advice}")
    if verdict in ("labels", "times"):
        return verdict == "labels", []
    are_labels = verdict == "probably labels"
    taken, other = ("labels", "times") if are_labels else ("times", "labels")
    slip = f"{quoted(edges.corner)} is not a number, so " if edges.has_named_corner else ""
    cause = f"{slip}the numbers in row {number} and in the first column were read as {taken}"
    advice = f"if they are {other}, {choose('layout', 'unlabelled' if are_labels else 'labelled')}"
    return are_labels, [f"{cause}; {advice}"]


def _plain(cells: list[str]) -> list[str]:
    """Whole numbers in one spelling, since pandas may write stop 101 as 101.0 along one edge."""

    def plain(cell: str) -> str:
        if NUMERIC.fullmatch(cell) and not IDENTIFIER.fullmatch(cell):
            with suppress(ValueError):
                if (value := exact(re.sub(",0{1,2}$", "", cell))).denominator == 1:
                    return str(value)
        return cell

    return list(map(plain, cells))


def _are_ids(edge: list[str]) -> bool:
    return all(map(IDENTIFIER.fullmatch, edge)) and len({*edge}) == len(edge)


def is_symmetric(rows: list[Row]) -> bool:
    square = [tuple(cell.removesuffix(".0") for cell in row.cells[: len(rows)]) for row in rows]
    return square == list(zip(*square, strict=False))


def counts(edge: list[str], prefixes: tuple[str, ...] = ("",)) -> bool:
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
        if counts(top, ("V", "X", "Var", "x")):
            return left, rows
        if counts(left):
            return top, rows
        if counts(top):
            return left, rows
    known = {*top}
    row, name = next(pair for pair in zip(rows, left, strict=True) if pair[1] not in known)
    raise ValueError(
        f"row {row.number}: the rows are not labelled as the columns are, since no column is "
        f"called {quoted(name)}; a table of arcs needs the header from,to,time,lag"
    )
