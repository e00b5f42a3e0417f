"""Times of the form a + b·x, on which the code for numbers runs as it is.

That code only adds and compares. Here each comparison is answered for an x just above some value,
and notes the next x at which its answer would change. Up to there, the same steps are taken, and so
the same formulas come out.
"""

from dataclasses import dataclass
from fractions import Fraction

MAX_COMPARISONS = 300_000  # about a second


@dataclass
class Probe:
    """The interval that is being explored, and the work done so far on all of them."""

    start: Fraction
    end: Fraction = Fraction(1)
    comparisons: int = 0

    def is_negative(self, a: int, b: int) -> bool:
        """Whether a + b·x < 0 just above the start. The interval is cut where that changes."""
        self.comparisons += 1
        if self.comparisons > MAX_COMPARISONS:
            limit = f"over {MAX_COMPARISONS:,} comparisons"
            raise ValueError(f"this rule takes {limit} to derive: try fewer lags, or shorter ones")
        first = a * self.start.denominator + b * self.start.numerator
        last = a * self.end.denominator + b * self.end.numerator
        if first * last < 0:
            self.end = Fraction(-a, b)
        return (first or b) < 0


@dataclass(slots=True)
class Line:
    a: int
    b: int
    probe: Probe

    def __add__(self, other: "Line | int") -> "Line":
        if isinstance(other, int):
            return Line(self.a + other, self.b, self.probe)
        return Line(self.a + other.a, self.b + other.b, self.probe)

    def __sub__(self, other: "Line") -> "Line":
        return Line(self.a - other.a, self.b - other.b, self.probe)

    def __mul__(self, times: int) -> "Line":
        return Line(self.a * times, self.b * times, self.probe)

    def __lt__(self, other: "Line") -> bool:
        return self.probe.is_negative(self.a - other.a, self.b - other.b)

    def __mod__(self, period: "Line") -> "Line":
        x = self.probe.start
        rest = self - period * ((self.a + self.b * x) // (period.a + period.b * x))
        if rest < period * 0:  # it was 0 at the start itself, and falls from there
            rest += period
        return rest if rest < period else rest - period  # always the first, but this notes the end
