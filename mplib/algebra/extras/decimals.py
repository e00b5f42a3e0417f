"""The exact number that a float stands for."""

import math
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from ..graph import Arc
from ..scalars import OVERFLOW, Scalar, tidy

MAX_DENOMINATOR = 10_000  # of a fraction that a float may stand for
ROUNDING = 1e-12  # how far, in proportion, a float may be from the number that it names


def meant_by(value: float) -> Fraction:
    """The short decimal or simple fraction that a float has missed by rounding, or else its digits.

    >>> meant_by(0.1 + 0.2), meant_by(0.1 + 0.2 - 0.3), meant_by(5.999999), meant_by(1 - 2 / 3)
    (Fraction(3, 10), Fraction(0, 1), Fraction(5999999, 1000000), Fraction(1, 3))
    """
    error = min(ROUNDING * abs(value), 1e-6)  # a timestamp is large, but its milliseconds count
    # With only eight digits, no decimal is this close to another fraction that a float may mean.
    if abs(value - float(short := Decimal(f"{value:.8g}"))) <= error:
        return Fraction(short)
    # A small difference, such as 5.1 - 5, has the error of its larger terms. It shows by having few
    # binary places, where a number that is simply tiny has many.
    if abs(value) < 10 and value.as_integer_ratio()[1] <= 2**64:
        error = 10 * ROUNDING
        if abs(value - float(short := Decimal(f"{value:.4f}"))) < error:
            return Fraction(short)
    return _simplest(value, error)


def as_typed(value: float) -> Fraction:
    """The decimal that was typed, and that the float still prints as.

    Nobody types 16 or 17 digits, though. A float that prints with so many, and is the nearest
    float to a fraction of small denominator, means that fraction.

    >>> as_typed(0.1), as_typed(5 / 3)
    (Fraction(1, 10), Fraction(5, 3))
    """
    typed = repr(value)
    digits = typed.partition("e")[0].replace(".", "").strip("-0")
    return _simplest(value, 0) if len(digits) >= 16 else Fraction(Decimal(typed))


def _simplest(value: float, error: float) -> Fraction:
    """The simplest fraction within `error` of a float, or else the decimal that the float prints.

    Every very close fraction is among the approximations p/q that a continued fraction gives.
    """
    top, bottom = value.as_integer_ratio()
    p, q, last_p, last_q = 1, 0, 0, 1
    while bottom:
        term, top, bottom = top // bottom, bottom, top % bottom
        p, q, last_p, last_q = term * p + last_p, term * q + last_q, p, q
        if q > MAX_DENOMINATOR:
            break
        miss = abs(p / q - value)
        chance = q * q * max(miss, math.ulp(value))  # that a random float would come so close
        if miss <= error and chance <= 1e-6:
            return Fraction(p, q)
    return Fraction(Decimal(repr(value)))


def rounded(values: Iterable[Scalar]) -> tuple[float, ...]:
    try:
        return tuple(map(float, values))
    except OverflowError:
        raise ValueError(OVERFLOW) from None


def entry_as_typed(value: Scalar) -> Scalar:
    """An entry or an arc's time, for a question that turns on ties, which rounding would break."""
    return tidy(as_typed(value)) if type(value) is float and math.isfinite(value) else value


def arcs_as_typed(arcs: Iterable[Arc]) -> list[Arc]:
    return [Arc(source, target, entry_as_typed(time), lag) for source, target, time, lag in arcs]


def unrounded(value: float, candidates: Iterable[Fraction]) -> Scalar:
    """The candidate that this float is a rounding of, or else the float itself."""
    nearest = min(candidates, key=lambda each: abs(each - as_typed(value)), default=value)
    return nearest if math.isclose(nearest, value, rel_tol=ROUNDING) else value
