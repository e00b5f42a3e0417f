"""A statement of the paper, and how its verdict is reached."""

from dataclasses import dataclass
from typing import NamedTuple

from . import formula
from .evidence import Check


class Note(NamedTuple):
    """What a reader should know about one slip, which several statements may share."""

    title: str
    why: str
    effect: str


@dataclass(frozen=True)
class Claim:
    where: str
    says: str  # our words, with {} where the formula goes
    printed: str
    check: Check
    right: str | None = None  # a repair, tried if the printed formula fails
    provided: tuple[str, Check] | None = None  # a condition, and the check under it
    note: Note | None = None
    tag: str = ""  # tells apart the statements at one place

    @property
    def key(self) -> str:
        return f"{self.where} {self.tag}".strip()

    def judge(self) -> "Entry":
        """Run the checks. The verdict is "broken" if they fail or settle nothing."""
        try:
            first = self.check(self.printed)
            if first.holds:
                return Entry(self, "confirmed", first.detail)
            if self.provided and (found := self.provided[1](self.printed)).holds:
                return Entry(self, "conditional", found.detail, first.detail)
            if self.right and (found := self.check(self.right)).holds:
                return Entry(self, "corrected", found.detail, first.detail)
            return Entry(self, "broken", "false, and no repair is known", first.detail)
        except Exception as error:  # one failed check must not hide the rest of the ledger
            return Entry(self, "broken", f"the check failed: {type(error).__name__}: {error}")


@dataclass(frozen=True)
class Entry:
    """One line of the ledger."""

    claim: Claim
    verdict: str
    """``confirmed``, ``conditional`` or ``corrected``; or ``broken``, if a check fails."""
    evidence: str
    """How the statement, or its right form, was shown: proved, computed or tested."""
    counterexample: str | None = None
    """Where the printed statement fails, if it does."""

    @property
    def where(self) -> str:
        """Its place in the paper, such as "(20)"."""
        return self.claim.where

    @property
    def statement(self) -> str:
        """What the paper says, in plain text."""
        return self.claim.says.format(formula.plain(self.claim.printed))

    @property
    def condition(self) -> str | None:
        """When a conditional statement is true."""
        is_conditional = self.verdict == "conditional"
        return self.claim.provided[0] if is_conditional and self.claim.provided else None

    @property
    def right(self) -> str | None:
        """The right form of a corrected statement."""
        is_corrected = self.verdict == "corrected"
        return formula.plain(self.claim.right) if is_corrected and self.claim.right else None
