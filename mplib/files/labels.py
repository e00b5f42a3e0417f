"""Telling the labels along the edges of a matrix from its entries, even where they are numbers."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from ..algebra.scalars import exact, quoted
from .entries import NO_ARC, Row, is_absent, is_comment, is_name
from .headings import direction, names_the_rows
from .options import Doubt, choose

IDENTIFIER = re.compile(r"[0-9]{1,18}")
SLIP = re.compile(r"[\W\d]*[^\W\d][\W\d]*")  # one letter, as in 1O for 10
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
        verdict = "labels" if layout == "labelled" else _judge(filled, names)
        warnings += _doubt(verdict, filled[0])
        if verdict in ("labels", "probably labels"):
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
    # Numbers label the rows only if the columns have labels too.
    is_labelled = layout == "labelled" or (layout == "auto" and across >= size > 1)
    is_square = across == len(rows) == len(filled[0])  # as it stands, with its blank rows
    has_room = all(len(cells) > size and not is_absent(cells[0]) for cells in filled)
    # An empty last column is one of ε only if the header has a corner as well.
    has_corner = any(header[size:]) and (layout == "labelled" or not names_the_rows(header[0]))
    is_wide = has_corner or any(any(cells[size:]) for cells in filled)
    return is_labelled and has_room and is_wide and not is_square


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
            corner = "\\".join(([] if _is_note(lone) else lone) + top[: -len(left)])
            return [Row(rows[0].number, [corner, *left]), *rows[2:]]
    return rows


def _is_note(cells: list[str]) -> bool:
    """A comment, unless it may be the row of a node with no arcs."""
    return is_comment(cells, cells[1:]) and (len(cells) == 1 or any(cells[1:]))


def _first_with_entries(rows: list[Row], names: frozenset[str]) -> int:
    for start, (_, cells) in enumerate(rows):
        if {*cells} - names - {""} and not _is_note(cells):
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


def _judge(rows: list[Row], names: frozenset[str]) -> str:
    """Whether the first row and column are labels or times. The corner tells most."""
    first, size = rows[0].cells, len(rows) - 1
    corner, top = first[0], [_plain(cell) for cell in first[: size + 1][-size:]]
    left = [_plain(row.cells[0]) for row in rows[1:]]
    if len(first) == size:  # pandas and R print no corner, and start the header one cell short
        fit = top == left or (counts(top) and names.issuperset(left))
        return "labels" if fit and all(len(row.cells) > size for row in rows[1:]) else "times"
    if corner in names or corner.lower() == "nan":
        if {*top}.isdisjoint(left):
            return "labels" if direction(corner) else "times"
        # The edges of a symmetric matrix agree anyway, so its corner may be a slip.
        return "probably labels" if SLIP.fullmatch(corner) and is_symmetric(rows) else "labels"
    if corner in ("", *NO_ARC) and names.intersection(top + left) and all(top + left):
        return "labels"
    return _judge_numbers(rows, corner, top, left) if corner in ("", "0") else "times"


def _judge_numbers(rows: list[Row], corner: str, top: list[str], left: list[str]) -> str:
    """The same for two edges of numbers, beside a corner that is blank or 0."""
    size, overlap = len(top), {*top} & {*left}
    # A blank corner is odd above a diagonal of times, and natural above a blank one.
    has_diagonal = any(any(row.cells[i : i + 1]) for i, row in enumerate(rows))
    # In a table of distances the edges agree, whatever they are.
    is_like_distances = is_symmetric(rows) and (corner == "0" or not has_diagonal)
    if not corner and are_stop_numbers(top) and are_stop_numbers(left):
        if top == left and is_like_distances:
            return "either" if counts(top) else "probably times"
        if top == left:
            is_beyond_chance = has_diagonal and size > 2 and not is_symmetric(rows)
            return "labels" if is_beyond_chance or counts(top) else "probably labels"
        has_index = not overlap and (counts(top, starts=[0]) or counts(left, starts=[0]))  # pandas
        if has_diagonal and size > 2 and (has_index or {*top} == {*left}):
            return "probably labels"
        is_in_order = top == sorted(top, key=int) if overlap else counts(left)
        if has_diagonal or {*top} == {*left} or is_in_order:
            return "probably times"
    alike = {a for a, b in zip(top, left, strict=True) if a == b and not is_absent(a)}
    slips = 1 if size > 2 and not corner else 0  # one label may be mistyped
    return "probably times" if len(alike) >= size - slips and not is_like_distances else "times"


def _doubt(verdict: str, first: Row) -> Iterator[Doubt]:
    numbers = f"the numbers in row {first.number} and in the first column"
    if_labels = f"if they are labels, {choose('layout', 'labelled')}"
    if_times = f"if they are times, {choose('layout', 'unlabelled')}"
    if verdict == "either":
        raise Doubt(f"{numbers} may be labels or entries", if_labels, if_times)
    if verdict == "probably labels":
        slip = f"{quoted(first.cells[0])} is not a number, so " if first.cells[0] else ""
        yield Doubt(f"{slip}{numbers} were read as labels", if_times)
    if verdict == "probably times":
        yield Doubt(f"{numbers} were read as times", if_labels)


def are_stop_numbers(edge: list[str]) -> bool:
    return len({*edge}) == len(edge) > 1 and all(map(IDENTIFIER.fullmatch, edge))


def _plain(label: str) -> str:
    """A whole number in one spelling, since pandas may write stop 101 as 101.0 along one edge."""
    with suppress(ValueError):
        if not label.isdigit() and (n := exact(re.sub(",0{1,2}$", "", label))).denominator == 1:
            return str(n)
    return label


def is_symmetric(rows: list[Row]) -> bool:
    square = [tuple(cell.removesuffix(".0") for cell in row.cells[: len(rows)]) for row in rows]
    return square == list(zip(*square, strict=False))


def counts(edge: list[str], prefix: str = "", starts: Iterable[int] = (0, 1)) -> bool:
    """Whether the labels only count."""
    return any(edge == [f"{prefix}{start + i}" for i in range(len(edge))] for start in starts)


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
