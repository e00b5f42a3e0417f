"""Moving pictures made of CSS keyframes alone, so that they play with no script."""

import zlib
from collections.abc import Iterable, Sequence

ACTION = 80  # the per cent of a film in which things move; the last frame stays for the rest


class Film:
    """Keyframes on one clock, which runs from 0 to `end`, rests, and starts again.

    Each method gives the attributes of an element that moves.
    """

    def __init__(self, title: str, end: int, seconds: float) -> None:
        # The names of keyframes are shared by the whole page, so each film has its own. A
        # host that patches one film into another thereby restarts all of its parts together.
        self.name = f"ps-{zlib.crc32(title.encode()):x}-"
        self.end, self.lasts = end, seconds * 100 / ACTION
        self.rules: dict[str, str] = {}

    def track(self, frames: Iterable[tuple[float, str]], style: str = "") -> str:
        """Pass through these (time, declarations) frames, and rest at the last."""
        steps = {f"{round(10 * ACTION * t / self.end) / 10:g}%": css for t, css in frames}
        *moving, (end, last) = steps.items()
        body = "".join(f"{when}{{{css}}}" for when, css in moving) + f"{end},to{{{last}}}"
        name = self.rules.setdefault(body, f"{self.name}{len(self.rules)}")
        return f'class="{f"ps-moving {style}".strip()}" style="animation-name:{name}"'

    def showing(self, spells: Iterable[tuple[int, int]]) -> str:
        """Be seen in each (start, stop). A spell that reaches the end stays for the rest."""
        frames = {0: 0}
        for start, stop in sorted(spells):
            frames[start] = 1
            if stop < self.end:
                frames[stop] = 0
        return self.track(((t, f"opacity:{on}") for t, on in frames.items()), "ps-cut")

    def circling(self, radius: int, turns: Iterable[tuple[int, float]]) -> str:
        """Go round the origin, staying upright, with this many turns done at each time."""
        angles = ((t, round(360 * turn)) for t, turn in turns)
        return self.track(
            (t, f"transform:rotate({-a}deg)translateY({radius}px)rotate({a}deg)") for t, a in angles
        )

    def counter(self, readings: Sequence[str]) -> str:
        """A whole element that shows these readings in turn, evenly from the start to the end."""
        last = len(readings) - 1
        first = f"transform:none;animation-timing-function:steps({last})"
        roll = self.track([(0, first), (self.end, f"transform:translateY({-1.5 * last:g}em)")])
        lines = "\n".join(readings)
        return f'<span class="ps-counter"><span {roll}>{lines}</span></span>'

    def stopped_at(self, time: float) -> str:
        """The declaration that makes this the still frame of everything inside an element."""
        return f"--moment:{-self.lasts * ACTION / 100 * time / self.end:.2f}s"

    def screen(self, html: str) -> str:
        """The finished film, whose still frame is its last unless `stopped_at` says otherwise."""
        rules = "".join(f"@keyframes {name}{{{body}}}" for body, name in self.rules.items())
        clock = f"--lasts:{self.lasts:.2f}s;{self.stopped_at(1.1 * self.end)}"
        return f'<style>{rules}</style><div class="ps-film" style="{clock}">{html}</div>'
