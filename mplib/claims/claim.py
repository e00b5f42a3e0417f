"""A statement of the paper, and how its verdict is reached."""

from dataclasses import dataclass
from typing import NamedTuple

from . import notation
from .proofs.evidence import Check


class Note(NamedTuple):
    """What a reader should know about one slip, which several statements may share."""

    name: str  # its address on the page
    title: str
    why: str
    effect: str


@dataclass(frozen=True)
class Claim:
    place: tuple[str | int, ...] | str | int  # words, and the numbers of equations
    says: str  # our words, with {} where the formula goes
    printed: str
    check: Check
    right: str | None = None  # a formula that needs no condition, tried if the printed one fails
    provided: tuple[str, Check] | None = None  # a condition, and the check under it
    note: Note | None = None
    tag: str = ""  # tells apart the statements at one place
    # For a slip that the paper makes in words: where, and what. The formula is then our own.
    in_words: str = ""

    @property
    def _places(self) -> tuple[str | int, ...]:
        return self.place if isinstance(self.place, tuple) else (self.place,)

    @property
    def where(self) -> str:
        return ", ".join(f"({part})" if isinstance(part, int) else part for part in self._places)

    @property
    def equations(self) -> list[int]:
        """The numbered equations that it is about. A sentence of the text has none."""
        return [part for part in self._places if isinstance(part, int)]

    @property
    def key(self) -> str:
        return f"{self.where} {self.tag}".strip()

    def judge(self) -> "Entry":
        """Run the checks. The verdict is "broken" if they fail or settle nothing."""
        try:
            first = self.check(self.printed)
            if first.holds:
                return Entry(self, "confirmed", first.detail, kind=first.kind)
            repair = self.check(self.right) if self.right else None
            if repair and not repair.holds:
                return Entry(self, "broken", "false, and so is its repair", first.detail)
            if self.provided and (found := self.provided[1](self.printed)).holds:
                return Entry(self, "conditional", found.detail, first.detail, found.kind)
            if repair and not self.provided:
                return Entry(self, "corrected", repair.detail, first.detail, repair.kind)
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
    failure: str | None = None  # the counterexample, with its mathematics marked for typesetting
    kind: str = ""
    """``proved``, ``computed`` or ``tested``; or ``definition``, if it only repeats one."""

    @property
    def where(self) -> str:
        """Its place in the paper, such as "(20)"."""
        return self.claim.where

    @property
    def statement(self) -> str:
        """What the paper says, in plain text."""
        return notation.plain_words(self.claim.says).format(notation.plain(self.claim.printed))

    @property
    def condition(self) -> str | None:
        """When a conditional statement is true."""
        if self.verdict == "conditional" and self.claim.provided:
            return notation.plain_words(self.claim.provided[0])
        return None

    @property
    def right(self) -> str | None:
        """The right form of a corrected statement."""
        if self.verdict == "corrected" and self.claim.right:
            return notation.plain(self.claim.right)
        return None

    @property
    def counterexample(self) -> str | None:
        """Where the paper's statement fails, if it does."""
        return notation.plain_words(self.failure) if self.failure else None
