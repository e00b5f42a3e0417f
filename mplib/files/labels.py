"""Telling the labels along the edges of a matrix from its entries, even where they are numbers."""

import re
from collections import Counter
from contextlib import suppress
from typing import NamedTuple

from ..algebra.scalars import exact, quoted
from . import headings
from .entries import Row, is_absent, is_comment, is_name, is_no_arc
from .options import Doubt, choose

IDENTIFIER = re.compile(r"[0-9]{1,18}")
UNLIKE = "the rows and the columns name different things"


class Parts(NamedTuple):
    titles: list[Row]
    corner: str
    top: list[str]
    left: list[str]
    body: list[Row]
    warnings: list[Doubt]


def take_apart(rows: list[Row], layout: str, names: frozenset[str]) -> Parts:
    """The parts of a matrix. `names` are the cells that cannot be entries."""
    start = _first_with_entries(rows, names)
    titles, rows = rows[:start], [row for row in rows[start:] if not _is_note(row.cells)]
    # A header of words is the last of the titles. One with numbers is still among the rows.
    filled, warnings = [row for row in rows if any(row.cells)], list[Doubt]()
    if layout != "unlabelled" and _could_head(titles, filled, names):
        is_header, warnings = (True, []) if layout == "labelled" else _judge(Edges(filled, names))
        if is_header:
            titles.append(filled.pop(0))
            rows, layout = filled, "labelled"
    header = titles[-1].cells if titles else []
    if _has_left_edge(header, rows, layout, names):
        left, body = [cells[0] for _, cells in filled], [Row(i, cells[1:]) for i, cells in filled]
    else:  # a row of bare delimiters is a row of ε if the square needs it, and otherwise is blank
        left, body = [], rows if len(rows) == len(filled[0].cells) else filled
    corner, top = _top_edge(header, left, len(body))
    return Parts(titles[:-1] if top else titles, corner, top, left, body, warnings)


def _has_left_edge(header: list[str], rows: list[Row], layout: str, names: frozenset[str]) -> bool:
    """Whether the first column is labels: names, or numbers that the square has no room for."""
    filled = [row.cells for row in rows if any(row.cells)]
    size, across = len(filled), len(list(filter(None, header)))
    if all(cells[0] in names for cells in filled):
        return True
    if layout == "unlabelled" or across == len(rows) == len(filled[0]):  # square as it stands
        return False
    if any(is_absent(cells[0]) or len(cells) <= size for cells in filled):
        return False
    if layout != "labelled" and not across >= size > 1:
        return False  # numbers label the rows only if the columns have labels too
    if any(any(cells[size:]) for cells in filled) or (layout == "labelled" and any(header[size:])):
        return True
    # The last column is empty. It is a column of ε only if the header has a corner as well.
    return len(header) > size and (not header[0] or bool(headings.direction(header[0])))


def _top_edge(header: list[str], left: list[str], size: int) -> tuple[str, list[str]]:
    """The corner and the labels of the columns. A header that does not fit them is a title."""
    cells = [cell for cell in header if cell]
    corner, top = cells[:-size], cells[-size:]
    if len(top) < size or (corner and not left) or top[0] == "#" or (size == 1 and top != left):
        return "", []
    return " ".join(corner), top


def with_one_header(rows: list[Row]) -> list[Row]:
    """pandas prints the name of the rows on a line of its own, below the labels of the columns."""
    if len(rows) > 3 and len(lone := [cell for cell in rows[1].cells if cell]) == 1:
        top, left = [cell for cell in rows[0].cells if cell], [row.cells[0] for row in rows[2:]]
        if is_name(rows[1].cells[0]) and lone[0] not in top and top[-len(left) :] == left:
            corner = "\\".join(lone + top[: -len(left)])
            return [Row(rows[0].number, [corner, *left]), *rows[2:]]
    return rows


def _is_note(cells: list[str]) -> bool:
    """A comment, unless it may be the row of a node with no arcs."""
    return is_comment(cells, cells[1:]) and (len(cells) == 1 or any(cells[1:]))


def _first_with_entries(rows: list[Row], names: frozenset[str]) -> int:
    for start, (_, cells) in enumerate(rows):
        has_dash = is_no_arc(cells[0]) and not is_absent(cells[0])  # in the corner, perhaps
        inner = cells[1:] if has_dash and not names.isdisjoint(cells) else cells
        if {*inner} - names - {""} and not _is_note(cells):
            while start and _has_no_arcs(rows, start - 1, names):
                start -= 1
            return start
    raise Doubt("found no numbers")


def _has_no_arcs(rows: list[Row], index: int, names: frozenset[str]) -> bool:
    """Whether a row is blank, or is that of a node with no arcs, and so is not a title."""
    name, *rest = rows[index].cells
    if any(rest) or not (name and rest):
        return not any(rows[index].cells)
    below = [row.cells for row in rows[index + 1 :] if any(row.cells)]
    is_listed = any(name in row.cells[1:] for row in rows[:index])
    is_needed = any(any(cells[len(below) + 1 :]) for cells in below)
    are_named = all(cells[0] in names for cells in below)
    return len(below) < len(rest) and (is_listed or (is_needed and are_named))


def _could_head(titles: list[Row], rows: list[Row], names: frozenset[str]) -> bool:
    """Whether the first row has the shape of a header for the others, and no title has."""
    if titles and len(list(filter(None, titles[-1].cells))) >= len(rows):
        return False
    first, size = rows[0].cells, len(rows) - 1
    if not size or len(first) < size or any(any(row.cells[size + 1 :]) for row in rows):
        return False
    # Named rows whose last column is ε have that shape too.
    return not (len(first) > size + 1 and all(row.cells[0] in names for row in rows))


class Edges:
    """The first row and column of a matrix, and the rules on whether they are labels."""

    def __init__(self, rows: list[Row], names: frozenset[str]) -> None:
        first, size = rows[0].cells, len(rows) - 1
        top, left = first[: size + 1][-size:], [row.cells[0] for row in rows[1:]]
        self.rows, self.names, self.size, self.corner = rows, names, size, first[0]
        self.top, self.left = list(map(_plain, top)), list(map(_plain, left))
        self.agree, self.overlap = self.top == self.left, bool({*self.top} & {*self.left})
        self.has_gap = any(map(is_absent, top + left))
        self.has_corner = len(first) > size and not self.has_gap
        self.has_diagonal = any(any(row.cells[i : i + 1]) for i, row in enumerate(rows))
        self.is_symmetric = is_symmetric(rows)  # which makes any edges agree
        is_distinct = self.has_corner and len({*self.top}) == len({*self.left}) == size
        are_ids = is_distinct and all(map(IDENTIFIER.fullmatch, self.top + self.left))
        self.is_numbered = are_ids and not self.corner and size > 1

    def printed_with_no_corner(self) -> bool:
        """pandas and R start the header one cell short."""
        is_wider = all(len(row.cells) > self.size for row in self.rows[1:])
        fit = self.agree or (counts(self.top) and self.names.issuperset(self.left))
        return not (self.has_gap or self.has_corner) and is_wider and fit

    def corner_is_a_heading(self) -> bool:
        is_word = self.corner in self.names or self.corner.lower() == "nan"
        says_so = not self.names.issuperset(self.left) and bool(headings.direction(self.corner))
        return self.has_corner and is_word and (self.overlap or says_so)

    def corner_may_be_a_slip(self) -> bool:
        """Such as 1O for 10."""
        is_odd = re.search(r"\w", self.corner) and not re.search(r"[^\W\d]{2}", self.corner)
        is_meant = self.names.issuperset(self.left) or headings.direction(self.corner)
        return bool(is_odd) and not is_meant and self.is_symmetric and self.corner_is_a_heading()

    def words_beside_a_blank_corner(self) -> bool:
        return self.has_corner and not self.corner and bool(self.names & {*self.top, *self.left})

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
        """Beside a corner of 0, for a single node, or with times for labels."""
        fit = not self.is_symmetric if self.corner == "0" else not self.corner and self.has_diagonal
        return self.has_corner and self.agree and fit

    def look_like_stop_numbers(self) -> bool:
        rise = self.is_numbered and all(e == sorted(e, key=int) for e in (self.top, self.left))
        is_shuffled = self.is_numbered and {*self.top} == {*self.left}
        return is_shuffled or (rise and (self.overlap or self.has_diagonal))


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


def _judge(edges: Edges) -> tuple[bool, list[Doubt]]:
    """Whether a first row with numbers in it is labels, and a warning if that is in doubt."""
    verdict = next((verdict for rule, verdict in POLICY if rule(edges)), "times")
    numbers = f"the numbers in row {edges.rows[0].number} and in the first column"
    if_labels = f"if they are labels, {choose('layout', 'labelled')}"
    if_times = f"if they are times, {choose('layout', 'unlabelled')}"
    if verdict == "either":
        raise Doubt(f"{numbers} may be labels or entries", if_labels, if_times)
    if verdict == "probably labels":
        slip = f"{quoted(edges.corner)} is not a number, so " if edges.corner else ""
        return True, [Doubt(f"{slip}{numbers} were read as labels", if_times)]
    if verdict == "probably times":
        return False, [Doubt(f"{numbers} were read as times", if_labels)]
    return verdict == "labels", []


def _plain(label: str) -> str:
    """A whole number in one spelling, since pandas may write stop 101 as 101.0 along one edge."""
    with suppress(ValueError):
        if not label.isdigit() and (n := exact(re.sub(",0{1,2}$", "", label))).denominator == 1:
            return str(n)
    return label


def is_symmetric(rows: list[Row]) -> bool:
    square = [tuple(cell.removesuffix(".0") for cell in row.cells[: len(rows)]) for row in rows]
    return square == list(zip(*square, strict=False))


def counts(edge: list[str], prefix: str = "") -> bool:
    """Whether the labels only count, from 0 or from 1."""
    return any(edge == [f"{prefix}{i + first}" for i in range(len(edge))] for first in (0, 1))


def matched(parts: Parts) -> Parts:
    """The parts with both edges alike, or less an edge that only counts."""
    top, left = parts.top, parts.left
    if twice := [name for edge in (top, left) for name, n in Counter(edge).items() if n > 1]:
        raise Doubt(f"two nodes of the matrix have the same name, {quoted(twice[0])}")
    if not top or not left:
        return parts
    if {*top} != {*left}:
        # R turns the column 101 into X101, and Old Town into Old.Town.
        in_r = [re.sub(r"^(?=\d)", "X", re.sub(r"\W", ".", name)) for name in left]
        if top == in_r or [name.casefold() for name in top] == [name.casefold() for name in left]:
            return parts._replace(top=left)
        top, left = list(map(_plain, top)), list(map(_plain, left))
    rows = dict(zip(left, parts.body, strict=True))
    if {*top} == {*left}:
        return parts._replace(top=top, left=top, body=[rows[name] for name in top])
    is_from_r = any(counts(top, prefix) for prefix in ("V", "X", "Var", "x"))
    if {*top}.isdisjoint(left) and counts(left) and not is_from_r:
        return parts._replace(top=top, left=[])
    if {*top}.isdisjoint(left) and (counts(top) or is_from_r):
        return parts._replace(top=[], left=left)
    name = next((name for name in left if name not in top), left[0])
    raise Doubt(f"row {rows[name].number}: {UNLIKE}: no column is called {quoted(name)}")
