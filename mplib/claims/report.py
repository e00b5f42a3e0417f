"""The ledger in Markdown, for the chapter that publishes it."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from . import formula
from .claim import Entry, Note

_NAMES = re.compile(r"(?<![A-Za-z_])(?:T[12]|r_[cs]|w\d\d|n2|[cklmnrP])(?!\w)")


def _prose(text: str) -> str:
    """Our words, with the paper's symbols typeset."""
    text = _NAMES.sub(lambda name: f"${formula.spelled(name[0], in_latex=True)}$", text)
    return text.replace("λ1", r"$\lambda_1$")


def _statement(entry: Entry) -> str:
    before, _, after = entry.claim.says.partition("{}")
    return _prose(before) + formula.latex(entry.claim.printed) + _prose(after)


def summary(entries: Sequence[Entry]) -> str:
    verdicts = Counter(entry.verdict for entry in entries)
    kinds = Counter(entry.evidence.split()[0] for entry in entries)
    return (
        f"Of {len(entries)} statements, {verdicts['confirmed']} are confirmed, "
        f"{verdicts['conditional']} hold under a condition, and {verdicts['corrected']} need a "
        f"correction. In their right form, {kinds['proved']} are proved for all values, "
        f"{kinds['computed']} are computed exactly, and {kinds['tested']} are tested on samples."
    )


def errata(entries: Sequence[Entry], verdict: str) -> str:
    """Each slip with this verdict: printed, right, why, and what it changes."""
    groups: dict[Note, list[Entry]] = {}
    for entry in entries:
        if entry.verdict == verdict and entry.claim.note:
            groups.setdefault(entry.claim.note, []).append(entry)
    blocks = []
    # A slip is shown by the first of its statements in the Appendix, if it has one there.
    for note, group in groups.items():
        entry = next((each for each in group if each.claim.tag.startswith("w")), group[0])
        others = ", ".join(dict.fromkeys(each.where for each in group if each is not entry))
        right = formula.latex(entry.claim.right or entry.claim.printed)
        lines = {
            "Printed": f"{entry.where}. {_statement(entry)}",
            "Right": f"the same, with a condition: {_prose(entry.condition)}"
            if entry.condition
            else right,
            "Counterexample": _prose(entry.counterexample or ""),
            "Why": _prose(note.why).rstrip("."),
            "Also touches": others,
            "Effect on the conclusions": _prose(note.effect).rstrip("."),
        }
        items = [f"- *{label}:* {text}." for label, text in lines.items() if text]
        blocks.append(f"**{_prose(note.title)}**\n\n" + "\n".join(items))
    return "\n\n".join(blocks)


def section(entry: Entry) -> int:
    """The section of the paper that an entry belongs to. The Appendix goes with Section 5."""
    if entry.where.startswith("Section"):
        return int(entry.where[-1])
    if equation := re.search(r"\((\d+)\)", entry.where):
        return 2 + sum(int(equation[1]) > last for last in (7, 10, 21))
    return 2 if entry.where.startswith("Theorem") else 5


def table(entries: Sequence[Entry], chapters: Mapping[int, str]) -> str:
    """Every entry, with its place linked to the chapter on its section."""
    rows = ["| Where | Statement | Verdict and evidence |", "|:--|:--|:--|"]
    for entry in entries:
        verdict = entry.verdict if entry.verdict == "confirmed" else f"**{entry.verdict}**"
        if entry.condition:
            verdict += f" ({_prose(entry.condition)})"
        if entry.right:
            verdict += f" to {formula.latex(entry.claim.right or '')}"
        place = f"[{entry.where}]({chapters[section(entry)]})"
        rows.append(f"| {place} | {_statement(entry)} | {verdict}: {entry.evidence} |")
    return "\n".join(rows)
