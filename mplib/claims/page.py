"""The parts of the chapter "Does the paper hold?", in Markdown.

The HTML in them only groups and labels, for book/_static/ledger.css. Without it they still read.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from . import notation, report
from .claim import Entry
from .notation import typeset_words
from .paper import appendix, notes

MARKS = {"confirmed": "ok", "conditional": "if", "corrected": "slip", "definition": "def"}
LEGEND = {
    "confirmed": "confirmed",
    "conditional": "needs a condition",
    "corrected": "corrected",
}
SUBJECTS = {
    "Section 2": "The algebra",
    "Section 3": "Two buses",
    "Section 4": "The rules",
    "Section 5": "The best rule",
    "Section 6": "The example",
    "Appendix": "The waits",
    "Ours": "Other timetables",
}
MATRICES = {
    29: ("W^b", "to board"),
    30: ("W^t", "in transit"),
    31: ("W", "in all"),
    32: ("W^m", "at the best $l$"),
}


def picture(entries: Sequence[Entry]) -> str:
    """The paper as a tile for each equation, marked by its verdict and linked to the details."""
    rows, separator = [], _unstyled(";") + " "
    for name, part in _sections(entries).items():
        numbers = sorted({number for entry in part for number in entry.claim.equations})
        tiles = [
            _tile(f"({number})", [e for e in part if number in e.claim.equations], entries)
            for number in numbers
        ]
        for verdict in LEGEND:
            if text := [e for e in part if not e.claim.equations and e.verdict == verdict]:
                tiles.append(_tile(f"+{len(text)}", text, entries))
        part_name = f'<span class="ledger-part">**{name}** {SUBJECTS[name]}</span>'
        rows.append(f"{part_name}{_unstyled(':')} {separator.join(tiles)}")
    legend = separator.join(f"<span>{_mark(key)} {words}</span>" for key, words in LEGEND.items())
    return _div("ledger-picture", *rows) + "\n\n" + _div("ledger-legend", legend)


def side_by_side(entries: Sequence[Entry], name: str) -> str:
    """One point's formula as printed and as it should be, with a box round the difference."""
    (entry,) = (group[0] for note, group in report.points(entries).items() if note.name == name)
    claim = entry.claim
    if claim.right:
        printed = _large(notation.marked(claim.printed, claim.right))
        right = _large(notation.marked(claim.right, claim.printed))
    else:
        printed = _large(notation.latex(claim.printed).strip("$"))
        condition = typeset_words(f"`{entry.condition}`").strip("$")
        right = printed + " " + _large(rf"\boxed{{\text{{if }} {condition}}}")
    label = "With random arrivals" if claim.note == notes.EQUAL_WEIGHT else "Right"
    colon = _unstyled(":")
    source = "in our notation" if claim.in_words else entry.where
    sides = [f"*The paper, {source}*{colon} {printed}", f"*{label}*{colon} {right}"]
    return _div(f"ledger-pair {entry.verdict}", *sides, address=name)


def small_slips(entries: Sequence[Entry]) -> str:
    """A line for each point that changes nothing."""
    lines = [
        f'- <span id="{note.name}">{_mark(group[0].verdict)} **{_place(group[0])}.**</span> '
        + typeset_words(f"{note.title}. {note.why}")
        for note, group in report.points(entries).items()
        if note in notes.SMALL
    ]
    return _div("ledger-slips", "\n".join(lines))


def grids(entries: Sequence[Entry]) -> str:
    """The verdicts on the four matrices of the Appendix, each in its place."""
    tables = []
    for number, (symbol, meaning) in MATRICES.items():
        lines = [f"| ({number}) | S1 | S2 | S3 | S4 |", "|:-:|:-:|:-:|:-:|:-:|"]
        for i, row in enumerate(_matrix(number, entries), 1):
            marks = (_mark(e.kind if e.kind == "definition" else e.verdict) for e in row)
            lines.append(f"| J{i} | {' | '.join(marks)} |")
        tables.append(_div("ledger-grid", f"${symbol}$, {meaning}", "\n".join(lines)))
    return _div("ledger-grids", *tables)


def folded(entries: Sequence[Entry], chapters: Mapping[str, str]) -> str:
    """Every statement with its evidence, in a fold for each section."""
    folds = []
    for name, part in _sections(entries).items():
        counts = Counter(entry.verdict for entry in part)
        tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in LEGEND if counts[verdict])
        blocks = [
            '<details class="ledger-fold">\n<summary>',
            f"**{name}: {SUBJECTS[name].lower()}** *{tally}*",
            "</summary>",
        ]
        if name in chapters:
            blocks.append(f"[The chapter]({chapters[name]}) explains these.")
        in_matrices = []
        for number in MATRICES if name == "Appendix" else ():
            cells = [entry for row in _matrix(number, part) for entry in row]
            blocks += _matrix_in_full(number, cells, entries)
            in_matrices += cells
        lines = (_line(entry, entries) for entry in part if entry not in in_matrices)
        folds.append("\n\n".join([*blocks, "\n".join(lines), "</details>"]))
    return "\n\n".join(folds)


def _sections(entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for entry in entries:
        found.setdefault(report.section(entry), []).append(entry)
    return found


def _matrix(number: int, entries: Sequence[Entry]) -> list[list[Entry]]:
    kind, _ = appendix.MATRICES[number]
    by_name = {entry.claim.tag: entry for entry in entries}
    return [[by_name[f"{kind}{i}{j}"] for j in "1234"] for i in "1234"]


def _div(classes: str, *blocks: str, address: str = "") -> str:
    identity = f' id="{address}"' if address else ""
    return "\n\n".join([f'<div class="{classes}"{identity}>', *blocks, "</div>"])


def _large(latex: str) -> str:
    return rf"$\displaystyle {latex}$"


def _mark(verdict: str) -> str:
    return f'<span class="ledger-mark {verdict}">`{MARKS[verdict]}`</span>'


def _unstyled(punctuation: str) -> str:
    """For the PDF and for Jupyter. On the site, the layout does its job."""
    return f'<span class="ledger-unstyled">{punctuation}</span>'


def _place(entry: Entry) -> str:
    """A slip in a statement about several equations lies in the last of them."""
    numbers = entry.claim.equations
    return f"({numbers[-1]})" if numbers else _capital(entry.where)


def _capital(words: str) -> str:
    return words[0].upper() + words[1:]


def _address(entry: Entry, entries: Sequence[Entry]) -> str:
    return f"statement-{entries.index(entry) + 1}"


def _tile(label: str, about: list[Entry], entries: Sequence[Entry]) -> str:
    """It shows the gravest verdict, and leads to the weightiest point with that verdict."""
    flagged = [
        (entry.verdict, note.name)
        for note, group in report.points(about).items()
        for entry in group
        if label.startswith("+") or label == _place(entry)
    ]
    flagged.sort(key=lambda pair: pair[0] != "corrected")
    verdict, target = flagged[0] if flagged else ("confirmed", _address(about[0], entries))
    return f'<a class="ledger-tile {verdict}" href="#{target}">{label} {_mark(verdict)}</a>'


def _outcome(entry: Entry, evidence: str) -> str:
    """The mark, the condition or correction that goes with it, and the evidence."""
    claim, change = entry.claim, ""
    if entry.condition and claim.provided:
        change = f"{typeset_words(claim.provided[0])}: "
    elif entry.right and claim.right:
        change = f"read {notation.latex(claim.right)}: "
    return f'<span class="ledger-evidence">{_mark(entry.verdict)} {change}{evidence}</span>'


def _line(entry: Entry, entries: Sequence[Entry]) -> str:
    place = "" if entry.where == report.section(entry) else f"**{_capital(entry.where)}.** "
    evidence = f"{entry.evidence}."
    if entry.failure:
        said = entry.claim.in_words
        fails = f"The paper says, {said}. Our formula for that" if said else "As printed it"
        evidence += typeset_words(f" {fails} fails: {entry.failure}.")
    words = f'<span id="{_address(entry, entries)}">{place}{report.statement(entry)}.</span>'
    return f"- {words} {_outcome(entry, evidence)}"


def _matrix_in_full(number: int, cells: list[Entry], entries: Sequence[Entry]) -> list[str]:
    symbol, meaning = MATRICES[number]
    words = f"**({number}).** ${symbol}$, the waits {meaning}"
    lines = (f"- {notation.latex(e.claim.printed)} {_outcome(e, e.kind)}" for e in cells)
    heading = f'<span id="{_address(cells[0], entries)}">{words}</span>'
    return [heading, _div("ledger-matrix", "\n".join(lines))]
