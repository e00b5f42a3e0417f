"""The ledger: what the paper prints, and a check of each statement. Importing this loads sympy."""

from collections.abc import Sequence
from functools import cache

from . import published
from .claim import Claim, Entry
from .paper import appendix, example, model, optimum, semiring, synchronicity

__all__ = ["Entry", "ledger"]

SECTIONS = {
    "Section 2": semiring.CLAIMS,
    "Section 3": model.CLAIMS,
    "Section 4": synchronicity.CLAIMS,
    "Section 5": optimum.CLAIMS,
    "Section 6": example.CLAIMS,
    "Appendix": appendix.CLAIMS,
    "Ours": optimum.OURS,
}
CLAIMS = [claim for section in SECTIONS.values() for claim in section]
_judged = cache(Claim.judge)


def ledger() -> tuple[Entry, ...]:
    """Check every statement, in the paper's order. The first call takes some seconds."""
    return tuple(map(_judged, CLAIMS))


def surprises(entries: Sequence[Entry]) -> list[str]:
    """Where these verdicts differ from the ones that the book publishes."""
    found = [
        f"{entry.claim.key} is {entry.verdict} ({entry.evidence}), but the book says {expected}"
        for entry in entries
        if entry.verdict != (expected := published.verdict(entry.claim.key))
    ]
    if len(entries) != published.COUNT:
        found.append(f"there are {len(entries)} entries, but the book has {published.COUNT}")
    return found
