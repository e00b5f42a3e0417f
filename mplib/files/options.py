"""The choices that settle a file which has two readings."""

from dataclasses import dataclass

from ..algebra.scalars import quoted

CHOICES = {
    "layout": ("auto", "arcs", "labelled", "unlabelled"),
    "rows": ("auto", "from", "to"),
    "decimal": ("auto", "point", "comma"),
}


@dataclass(frozen=True)
class Options:
    layout: str = "auto"
    rows: str = "auto"
    decimal: str = "auto"

    def __post_init__(self) -> None:
        for name, values in CHOICES.items():
            if (value := getattr(self, name)) not in values:
                raise ValueError(f"{name} must be one of {', '.join(values)}, not {quoted(value)}")


def choose(name: str, value: str) -> str:
    """Advice that fits the function, the command and the panel alike."""
    return f"set {name} to {value!r} (--{name} {value})"
