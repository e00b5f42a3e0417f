"""The exact number that a float stands for."""

import math
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction

from ..graph import Arc
from ..scalars import Scalar, tidy

MAX_DENOMINATOR = 10_000  # of a fraction that a float may stand for
ROUNDING = 1e-12  # how far, in proportion, a float may be from the number that it names


def meant_by(value: float) -> Fraction:
    """The short decimal that a float has missed by rounding. If there is none, it is `as_typed`.

    >>> meant_by(0.1 + 0.2), meant_by(0.1 + 0.2 - 0.3), meant_by(5.999999)
    (Fraction(3, 10), Fraction(0, 1), Fraction(5999999, 1000000))
    """
    # With only eight digits, no decimal is this close to another fraction that a float may mean.
    # The second bound leaves the small change on a large number, such as a timestamp.
    short = Decimal(f"{value:.8g}")
    if abs(value - float(short)) <= min(ROUNDING * abs(value), 1e-6):
        return Fraction(short)
    # A small difference inherits the error of its larger terms. It has their coarse last bit too,
    # which a number that is simply tiny has not.
    if abs(value) < 10 and value.as_integer_ratio()[1] <= 2**64:
        short = Decimal(f"{value:.4f}")
        if abs(value - float(short)) < 10 * ROUNDING:
            return Fraction(short)
    return as_typed(value)


def as_typed(value: float) -> Fraction:
    """The decimal that was typed, and that the float still prints as.

    Nobody types 16 or 17 digits, though. A float that prints with so many, and is the nearest
    float to a fraction of small denominator, means that fraction.

    >>> as_typed(0.1), as_typed(5 / 3)
    (Fraction(1, 10), Fraction(5, 3))
    """
    typed = repr(value)
    digits = typed.partition("e")[0].replace(".", "").strip("-0")
    if len(digits) >= 16:
        # Large floats lie so far apart that they would meet fractions by chance. This keeps that
        # chance under one in a million.
        most = min(MAX_DENOMINATOR, math.sqrt(1e-6 / max(math.ulp(value), 1e-99)))
        for top, bottom in _convergents(*value.as_integer_ratio()):
            if bottom > most:
                break
            if top / bottom == value:
                return Fraction(top, bottom)
    return Fraction(Decimal(typed))


def _convergents(top: int, bottom: int) -> Iterator[tuple[int, int]]:
    """The continued fraction's approximations, among which is every very close fraction."""
    p, q, last_p, last_q = 1, 0, 0, 1
    while bottom:
        term, rest = divmod(top, bottom)
        p, q, last_p, last_q = term * p + last_p, term * q + last_q, p, q
        top, bottom = bottom, rest
        yield p, q


def entry_as_typed(value: Scalar) -> Scalar:
    """An entry or an arc's time, for a question that turns on ties, which rounding would break."""
    return tidy(as_typed(value)) if type(value) is float and math.isfinite(value) else value


def arcs_as_typed(arcs: Iterable[Arc]) -> list[Arc]:
    return [Arc(source, target, entry_as_typed(time), lag) for source, target, time, lag in arcs]


def unrounded(value: float, candidates: Iterable[Fraction]) -> Scalar:
    """The candidate that this float is a rounding of, or else the float itself."""
    nearest = min(candidates, key=lambda each: abs(each - as_typed(value)), default=value)
    return nearest if math.isclose(nearest, value, rel_tol=ROUNDING) else value
