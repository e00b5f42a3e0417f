"""The book's notebooks, and edits of their numbers that a reader might make."""

import json
from pathlib import Path

BOOK = Path(__file__).parents[2] / "book"
NOTEBOOKS = {p.stem: json.loads(p.read_text(encoding="utf-8")) for p in BOOK.glob("*.ipynb")}


def _routes(published):
    laps = ("t1=4, t2=19", "t1=5, t2=5", 't1="2001/2", t2=1700.25', "t1=2, t2=41")
    return [(published, each) for each in laps]


# For each chapter, what to replace in the cell of its numbers. The page's test takes the first.
EDITS = {
    "semiring": [
        ("[[3, 7], [2, 4]]", "[[1, 9, None], [None, 2, 4], ['5/2', None, 3]]"),
        ("[[3, 7], [2, 4]]", "[[3.1, 7000.3], [-2, 4]]"),
        ("[[3, 7], [2, 4]]", "[[5]]"),
    ],
    "two-buses": _routes("t1=3, t2=7"),
    "partial-synchronicity": _routes("t1=3, t2=7"),
    "waiting-times": _routes("t1=3, t2=7"),
    "example": _routes('t1=3, t2="26/3"'),
    "does-the-paper-hold": _routes("t1=3, t2=7")[:1],
    "random-arrivals": _routes('t1=3, t2="17/2"'),
    "anything-better": _routes("t1=12, t2=42"),
    "good-timetables": _routes("t1=20, t2=45"),
    "more-buses": [
        ('"Campus": (40, 2)', '"Campus": (41, 3)'),
        ('"Hill": (16, 1)', '"Hill": (1600, 7)'),
    ],
    "your-network": [('"Castle", 24, 1', '"Castle", 90, 1')],
}


def tags(cell):
    return cell["metadata"].get("tags", [])


def is_hidden(cell):
    return bool({"remove-cell", "remove-input"} & set(tags(cell)))


def code_cells(name, edit=None):
    """The chapter's code cells, with one replacement made in the cell of its numbers."""
    cells = [cell for cell in NOTEBOOKS[name]["cells"] if cell["cell_type"] == "code"]
    if edit:
        (place,) = (i for i, cell in enumerate(cells) if "numbers" in tags(cell))
        code = "".join(cells[place]["source"])
        assert edit[0] in code
        cells[place] = cells[place] | {"source": [code.replace(*edit)]}
    return cells
