"""The ledger in words: its totals, plain Markdown, and the text for a terminal."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from . import SECTIONS, formula, notation
from .claim import Entry, Note
from .notation import plain_words, typeset_words
from .paper import example, notes
from .proofs import worked

WIDTH = 80
EVERY = "Every statement. Where the paper uses words, the formula is ours"


def summary(entries: Sequence[Entry]) -> str:
    verdicts = Counter(entry.verdict for entry in entries)
    kinds = Counter(entry.kind for entry in entries)
    ours = sum(entry.where == "Ours" for entry in entries)
    broken = f" Broken checks: {verdicts['broken']}." if verdicts["broken"] else ""
    return (
        f"Of {len(entries)} statements, {len(entries) - ours} from the paper and {ours} of ours, "
        f"{verdicts['confirmed']} are confirmed, "
        f"{verdicts['conditional']} hold under a condition, and {verdicts['corrected']} need a "
        f"correction. In their right form, {kinds['proved']} are proved for all values, "
        f"{kinds['computed']} are computed exactly, {kinds['tested']} are tested on samples, "
        f"and {kinds['definition']} hold by definition.{broken}"
    )


def section(entry: Entry) -> str:
    """The part of the paper that an entry belongs to."""
    return next(name for name, claims in SECTIONS.items() if entry.claim in claims)


def points(entries: Sequence[Entry]) -> dict[Note, list[Entry]]:
    """The entries that each note explains, weightiest note first and plainest entry first."""
    flagged = [entry for entry in entries if entry.verdict in ("conditional", "corrected")]
    flagged.sort(key=lambda entry: not entry.claim.tag.startswith("w"))
    groups = {
        note: [entry for entry in flagged if entry.claim.note == note]
        for note in (*notes.WEIGHTY, *notes.SMALL)
    }
    return {note: group for note, group in groups.items() if group}


def statement(entry: Entry) -> str:
    """What the paper says, in Markdown."""
    before, _, after = entry.claim.says.partition("{}")
    return typeset_words(before) + notation.latex(entry.claim.printed) + typeset_words(after)


def verdict(entry: Entry) -> str:
    """The verdict in Markdown, with its condition or its correction."""
    if entry.condition and entry.claim.provided:
        return f"**holds if** {typeset_words(entry.claim.provided[0])}"
    if entry.right and entry.claim.right:
        return f"**corrected to** {notation.latex(entry.claim.right)}"
    return entry.verdict


def errata(entries: Sequence[Entry], wanted: str) -> str:
    """Each slip with this verdict, in Markdown: printed, right, why, and what it changes."""
    blocks = []
    for note, (entry, *others) in points([e for e in entries if e.verdict == wanted]).items():
        lines = {
            "Stated" if entry.claim.in_words else "Printed": f"{entry.where}. {statement(entry)}.",
            "Verdict": f"{verdict(entry)}.",
            "Counterexample": f"{typeset_words(entry.failure or '')}.",
            "Why": typeset_words(note.why),
            "Also touches": _places(others),
            "Effect on the conclusions": typeset_words(note.effect),
        }
        items = [f"- *{label}:* {text}" for label, text in lines.items() if text]
        blocks.append(f"**{typeset_words(note.title)}**\n\n" + "\n".join(items))
    return "\n\n".join(blocks)


def table(entries: Sequence[Entry], chapters: Mapping[int, str]) -> str:
    """Every entry in Markdown, linked to the chapter on its section, or else on Section 5."""
    rows = ["| Where | Statement | Verdict and evidence |", "|:--|:--|:--|"]
    for entry in entries:
        number = int(section(entry)[-1]) if section(entry).startswith("Section") else 5
        place = f"[{entry.where}]({chapters[number]})"
        rows.append(f"| {place} | {statement(entry)} | {verdict(entry)}: {entry.evidence} |")
    return "\n".join(rows)


def terminal(entries: Sequence[Entry], everything: bool = False) -> str:
    """Section 6, the errata and the totals, in plain text; and every entry, if asked."""
    blocks = ["\n".join(_section_6()), "The ledger: points to note, the weightiest first"]
    blocks += ["\n".join(_point(note, group)) for note, group in points(entries).items()]
    listed = [entry for entry in entries if everything or entry.verdict == "broken"]
    if listed:
        blocks.append(EVERY if everything else "Broken checks")
        blocks.append("\n".join(line for entry in listed for line in _in_full(entry)))
    hint = "" if everything else " Add --all to list every statement."
    return "\n\n".join([*blocks, textwrap.fill(summary(entries) + hint, WIDTH)])


def _places(entries: Sequence[Entry]) -> str:
    return ", ".join(dict.fromkeys(entry.where for entry in entries))


def _labelled(label: str, words: str, indent: int = 16) -> str:
    first, rest = label.ljust(indent), " " * indent
    return textwrap.fill(
        plain_words(words),
        WIDTH,
        initial_indent=first,
        subsequent_indent=rest,
        break_on_hyphens=False,
    )


def _section_6() -> Iterator[str]:
    yield "Section 6, with T1 = 3"
    for t2, numbers in example.NUMBERS.items():
        yield f"\n{'T2 = ' + t2:16}{'printed':28}computed"
        for name, printed, rule in numbers:
            found = worked.values(t2, rule)[name]
            label = f"x1 under {rule}" if name == "departures" else notation.plain(name)
            shown = ", ".join(map(str, found)) if name == "departures" else str(found)
            outcome = "agrees" if formula.value(printed, {}) == found else "DIFFERS"
            yield f"  {label:14}{printed.strip('()'):28}{shown:28}{outcome}"


def _point(note: Note, group: list[Entry]) -> Iterator[str]:
    entry = group[0]
    yield textwrap.fill(plain_words(f"{note.title}  [{_places(group)}]"), WIDTH)
    if entry.claim.in_words:
        yield _labelled("  paper says", entry.claim.in_words)
    else:
        yield _labelled("  printed", notation.plain(entry.claim.printed))
    yield _labelled(
        "  corrected" if entry.right else "  holds if", entry.right or entry.condition or ""
    )
    if note in (notes.EQUAL_WEIGHT, notes.MISSING_THREE):
        yield _labelled("  effect", note.effect)


def _in_full(entry: Entry) -> Iterator[str]:
    yield _labelled(entry.where, entry.statement)
    yield _labelled("", f"{entry.verdict}: {entry.evidence}", indent=18)
    for label in ("condition", "right", "counterexample"):
        if detail := getattr(entry, label):
            yield _labelled("", f"{label}: {detail}", indent=18)
