"""What the words at the head of a table, or in the corner of a matrix, say about it."""

import re

from .entries import Row, is_comment, is_entry

FROM = {"from", "origin", "origins", "orig", "source", "sources", "src", "von"}
TO = {"to", "destination", "destinations", "dest", "dst", "target", "targets", "nach", "naar"}
# These may as well name a stop, so they count only beside their opposite.
WEAK_FROM = {"start", "tail", "departure", "dep", "o", "u", "de", "desde", "da", "van", "od"}
WEAK_TO = {"end", "head", "arrival", "arr", "d", "v", "à", "vers", "hasta", "do"}
ROLES = {
    "lag": {"lag", "tokens", "token", "marking"},
    "time": {"time", "duration", "minutes", "min", "seconds", "lap", "dauer", "zeit"},
    "fleet": {"vehicles", "buses", "trains", "trams", "fleet"},
    "weight": {"weight", "cost"},
    "from": FROM | WEAK_FROM - {"o"},
    "to": TO | WEAK_TO - {"d"},
    "route": {"route", "line", "service"},
}
MEASURES = {"length", "distance", "km", "cycle", "round trip", "headway"}  # of a route
NODES = {"index", "unnamed", "nan", "row", "node", "event", "stop", "station"}  # in a corner
LOWER = re.compile(r"\W*(?i:lower|min|minimum|lb)(?![a-z])")
UPPER = re.compile(r"\W*(?i:upper|max|maximum|ub)(?![a-z])")
MOMENTS = {"departure", "dep", "arrival", "arr", "start", "end"}
UNITS = {"s", "sec", "seconds", "min", "mins", "minutes", "h", "hours"}
TOTALS = {"total", "totals", "grand total", "sum", "all"}
DOWN = {"↓", "row", "rows"}
ACROSS = {"→", "column", "columns", "col", "cols"}


def head(rows: list[Row], least: int = 2) -> tuple[Row, Row]:
    """The header, and the first row with numbers and `least` cells. Either may be empty."""
    header = none = Row(0, [])
    for row in rows:
        if len(filled := [cell for cell in row.cells if cell]) < least:
            continue
        if is_comment(filled, filled[2:]):  # which may hold the headings
            header = row if not header.cells and any(map(role, filled)) else header
        elif any(map(is_entry, filled)):
            return header, row
        else:
            header = row
    return none, none


def words(cell: str) -> list[str]:
    """The words of from_stop, FromStop or from ↓ alike."""
    return re.findall(r"[^\W\d_]+|[↓→]", re.sub("(?<=[a-z])(?=[A-Z])", " ", cell).casefold())


def role(heading: str) -> str | None:
    """The column of an arc table that a heading such as travel_time seems to mean."""
    found = words(heading)
    return next((name for name, known in ROLES.items() if known.intersection(found)), None)


def are_explicit(header: list[str]) -> bool:
    """Whether a heading says from or to. Start, End and Head may be stops, and count for less."""
    return not (FROM | TO).isdisjoint(words(" ".join(header)))


def direction(corner: str) -> str | None:
    """Whether a corner such as from/to says that the rows are "from" or "to"."""
    found = words(corner)
    sides = _sides(found, FROM, TO)
    if len(sides) < 2 and len(both := _sides(found, FROM | WEAK_FROM, TO | WEAK_TO)) == 2:
        sides = both
    if not sides:
        return None
    axes = [word for word in found if word in DOWN | ACROSS]
    # The first word goes with the rows, unless it is marked as running across. In "from → to"
    # the arrow only joins the two.
    is_across = bool(axes) and axes[0] in ACROSS and (axes != ["→"] or len(sides) == 1)
    return "from" if (sides[0] == "from") != is_across else "to"


def names_the_rows(corner: str) -> bool:
    """Whether a corner such as "trip" says that the rows are something other than nodes."""
    return any(len(word) > 1 for word in {*words(corner)} - NODES) and not direction(corner)


def _sides(found: list[str], origins: set[str], destinations: set[str]) -> list[str]:
    ends = [word for word in found if word in origins or word in destinations]
    return list(dict.fromkeys("from" if word in origins else "to" for word in ends))


def says_rows_are_origins(title: str) -> bool:
    """Whether a line above a matrix is a "To" across its columns, or "rows: from"."""
    found = words(title)
    if len(found) == 1:
        return found[0] in TO
    return bool((DOWN | ACROSS - {"→"}).intersection(found)) and direction(title) == "from"
