"""What the words at the head of a table, or in the corner of a matrix, say about it."""

import re

FROM = {"from", "origin", "origins", "orig", "source", "sources", "src", "von"}
TO = {"to", "destination", "destinations", "dest", "dst", "target", "targets", "nach", "naar"}
# These may as well name a stop, so they count only beside their opposite.
WEAK_FROM = {"start", "tail", "departure", "dep", "o", "u", "de", "desde", "da", "van", "od"}
WEAK_TO = {"end", "head", "arrival", "arr", "d", "v", "à", "vers", "hasta", "do"}
ROLES = {
    "time": {"time", "duration", "minutes", "min", "seconds", "weight", "cost", "dauer", "zeit"},
    "lag": {"lag", "tokens", "token", "marking", "vehicles", "buses", "trains", "fleet"},
    "from": FROM | WEAK_FROM - {"o"},
    "to": TO | WEAK_TO - {"d"},
}
UNITS = {"s", "sec", "seconds", "min", "mins", "minutes", "h", "hours"}
TOTALS = {"total", "totals", "grand total", "sum", "all"}
DOWN = {"↓", "row", "rows"}
ACROSS = {"→", "column", "columns", "col", "cols"}


def words(cell: str) -> list[str]:
    """The words of from_stop, FromStop or from ↓ alike."""
    return re.findall(r"[^\W\d_]+|[↓→]", re.sub("(?<=[a-z])(?=[A-Z])", " ", cell).casefold())


def role(heading: str) -> str | None:
    """The column of an arc table that a heading such as travel_time seems to mean."""
    found = words(heading)
    return next((name for name, known in ROLES.items() if known.intersection(found)), None)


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
    if is_across:
        return "to" if sides[0] == "from" else "from"
    return sides[0]


def _sides(found: list[str], origins: set[str], destinations: set[str]) -> list[str]:
    ends = [word for word in found if word in origins or word in destinations]
    return list(dict.fromkeys("from" if word in origins else "to" for word in ends))


def says_rows_are_origins(title: str) -> bool:
    """Whether a line above a matrix is a "To" across its columns, or "rows: from"."""
    found = words(title)
    if len(found) == 1:
        return found[0] in TO
    return bool((DOWN | ACROSS - {"→"}).intersection(found)) and direction(title) == "from"
