"""How much the reader takes, and the choices that settle a file which has two readings."""

from dataclasses import dataclass

from ..algebra.scalars import quoted

# About what `analyse` can answer in a minute.
MAX_BYTES = 20_000_000
MAX_ARCS = 500_000
MAX_NODES = 100_000
MAX_DIGITS = 60  # of a number, and of the denominator that the times have in common
FEW_ARCS, MAX_DIGITS_IF_FEW = 10_000, 1000  # so few arcs leave room for a longer denominator
CHOICES = {
    "layout": ("auto", "arcs", "labelled", "unlabelled"),
    "rows": ("auto", "from", "to"),
    "decimal": ("auto", "point", "comma"),
}
TABLE = "the header from,to,time,lag and rows such as Quay,Castle,42,1"


@dataclass(frozen=True)
class Options:
    layout: str = "auto"
    rows: str = "auto"
    decimal: str = "auto"

    def __post_init__(self) -> None:
        for name, values in CHOICES.items():
            if (value := getattr(self, name)) not in values:
                raise ValueError(f"{name} must be one of {', '.join(values)}, not {quoted(value)}")


class Doubt(ValueError):
    """A refusal or a warning: first its cause, then advice that needs options or a table."""

    def __str__(self) -> str:
        return "; ".join(self.args)


class Guess(Doubt):
    """A doubt that is slight enough for the file to open, with a warning."""


def choose(name: str, value: str) -> str:
    """Advice for the function and the command. The panel puts it in the words of its controls."""
    return f"set {name} to {value!r} (--{name} {value})"
