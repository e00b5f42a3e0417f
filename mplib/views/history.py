"""Undo and Redo for a panel in a notebook. The site's steps.mjs follows the same rules."""

Texts = dict[str, str]
DRAG = "drag"


class History:
    """A panel's texts, now, before and after. The changes of one gesture make one step."""

    def __init__(self, start: Texts) -> None:
        self.start = self.now = start
        self.earlier, self.later = list[Texts](), list[Texts]()
        self.gesture = ""  # the one that is going on

    def record(self, texts: Texts, gesture: str = "") -> None:
        if texts == self.now:
            return
        # What was undone stays within reach, as earlier steps. A handle's tries are not worth it.
        undone = [each for each in reversed(self.later) if each != self.start]
        if undone and gesture != DRAG:
            self.earlier += [self.now, *undone]
        if not gesture or gesture != self.gesture:
            self.earlier.append(self.now)
        self.now, self.later, self.gesture = texts, [], gesture
        if self.earlier[-1] == texts:  # the gesture has come back to where it began
            self.earlier.pop()
            self.pause()

    def pause(self) -> None:
        self.gesture = ""

    def step(self, source: list[Texts], target: list[Texts]) -> Texts:
        """From `earlier` to `later` is Undo, and the other way is Redo."""
        self.pause()
        if source:
            target.append(self.now)
            self.now = source.pop()
        return self.now
