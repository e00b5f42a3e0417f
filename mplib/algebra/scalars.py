"""The semiring: ε, ⊕ and ⊗. Then how a number is read, so that it is never rounded."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from importlib.util import find_spec
from numbers import Rational, Real
from types import GeneratorType
from typing import Any, TypeAlias

from . import extras

Scalar: TypeAlias = Any  # an int, a Fraction, a float or a sympy expression
Scalars: TypeAlias = tuple[Scalar, ...]

EPS = float("-inf")  # ε, "nothing to wait for": the only float that exact work ever meets
OVERFLOW = "a result is too far from 0 for a float: use whole numbers, and None or EPS for no arc"


def is_eps(value: Scalar) -> bool:
    return type(value) is float and value == EPS


def oplus(values: Iterable[Scalar]) -> Scalar:
    """⊕ of any number of scalars: the latest of them, and ε for none."""
    finite = [value for value in values if not is_eps(value)]
    if any(map(is_symbolic, finite)):
        return extras.symbols.maximum(finite)
    return max(finite, default=EPS)


def otimes(a: Scalar, b: Scalar) -> Scalar:
    """a ⊗ b: their sum, and ε if either is."""
    if is_eps(a) or is_eps(b):
        return EPS
    if type(total := a + b) is float and math.isinf(total):
        raise ValueError(OVERFLOW)
    return tidy(total)


def all_at_most(pairs: Iterable[tuple[Scalar, Scalar]]) -> bool:
    """Whether a ≤ b for every pair (a, b). Raises ValueError if that depends on the symbols."""
    symbolic = []
    for a, b in pairs:
        if is_symbolic(a) or is_symbolic(b):
            symbolic.append((a, b))
        elif a > b:
            return False
    return not symbolic or extras.symbols.all_at_most(symbolic)


def tidy(value: Scalar) -> Scalar:
    """Whole fractions as ints, which read better."""
    return value.numerator if type(value) is Fraction and value.denominator == 1 else value


# Three kinds of number. Where two meet, the result is of the later kind.
EXACT, FLOAT, SYMBOLIC = range(3)


def is_float(value: Scalar) -> bool:
    return type(value) is float and value != EPS


def is_symbolic(value: object) -> bool:
    return hasattr(value, "free_symbols")


def kind_of(values: Iterable[Scalar]) -> int:
    others = [value for value in values if type(value) not in (int, Fraction)]
    if any(map(is_symbolic, others)):
        return SYMBOLIC
    return FLOAT if any(map(is_float, others)) else EXACT


# Python adds ints some fifty times faster than fractions. So a long calculation first changes its
# unit: 1/2 and 1/3 of a minute are 3 and 2 ticks, at a scale of 6 ticks to the minute.


def common_denominator(values: Iterable[Scalar], start: int = 1) -> int:
    """The least multiple of `start` at which every value is a whole number of ticks."""
    return math.lcm(start, *{value.denominator for value in values if type(value) is Fraction})


def in_ticks(value: Scalar, scale: int) -> Scalar:
    return EPS if type(value) is float else value.numerator * (scale // value.denominator)


def from_ticks(ticks: Scalar, scale: int) -> Scalar:
    if type(ticks) is float:
        return EPS
    return ticks // scale if ticks % scale == 0 else Fraction(ticks, scale)


# Reading what the user gives. Each `name` is what an error message calls the value.

EPS_SPELLINGS = {"ε", "ϵ", "eps", "-inf", "-infinity", "-∞"}
HAS_NUMPY = find_spec("numpy") is not None  # the browser has none
MAX_ENTRIES = 10**9  # eight gigabytes at the very least
PLAIN_LISTS = (list, tuple, range, map, zip, GeneratorType)
_NUMBER = re.compile(r"[-+]?(\d+ ?/ ?\d+|(\d+\.?\d*|\.\d+)(e(?P<exponent>[-+]?\d+))?)", re.I)


def scalar(value: Any, name: str = "an entry") -> Scalar:
    """Read an element of the semiring. Exact input stays exact, and None means ε."""
    if type(value) is int:
        return value
    if type(value) is Fraction:
        return tidy(value)
    if type(value) is float and value < math.inf and HAS_NUMPY:
        return value
    if value is None or is_eps(value):
        return EPS
    if not isinstance(value, str):
        return extras.foreign.scalar(value, name)
    is_spelt_eps = value.strip().lower().replace("−", "-") in EPS_SPELLINGS
    return EPS if is_spelt_eps else tidy(exact(value, name))


def exact(value: object, name: str = "the value") -> Fraction:
    """Read a finite number exactly. Text is taken as it is, and a float as what was meant by it.

    >>> exact("25/3"), exact(0.1 + 0.2), exact(5 / 3)
    (Fraction(25, 3), Fraction(3, 10), Fraction(5, 3))
    """
    if isinstance(value, float) and math.isfinite(value):
        return extras.decimals.meant_by(float(value))
    if type(value).__name__ == "timedelta64":  # numpy calls it an integer, in a hidden unit
        raise ValueError(f"{name} needs a unit: for minutes, divide by numpy.timedelta64(1, 'm')")
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    text = str(value).strip().replace("−", "-") if isinstance(value, str | Real | Decimal) else ""
    # Fraction("1e999999999") would compute for hours, so the size is checked first.
    match = _NUMBER.fullmatch(text[:400])
    if not match:
        raise ValueError(f"{name} must be a number such as 3, 8.5 or 25/3, not {quoted(value)}")
    if len(text) > 400 or abs(int(match["exponent"] or 0)) > 400:
        raise ValueError(f"{name} has too many digits: {quoted(value)}")
    try:
        return Fraction(text.replace(" ", ""))
    except ZeroDivisionError:
        raise ValueError(f"{name} divides by zero: {quoted(value)}") from None


def whole(value: object, name: str, least: int = 0) -> int:
    """Read a whole number that is at least `least`."""
    if type(value) is int and value >= least:
        return value
    number = exact(value, name)
    if number.denominator != 1 or number < least:
        raise ValueError(f"{name} must be a whole number, {least} or more, not {number}")
    return int(number)


def listed(values: Any, name: str) -> list[Any]:
    """Read a sequence or an array. Its items are not checked."""
    if not isinstance(values, PLAIN_LISTS):
        values = extras.foreign.items_of(values, name)
    elif isinstance(values, range):
        check_size(len(values[: MAX_ENTRIES + 1]), name)
    return list(values)


def check_size(entries: int, name: str) -> None:
    """Refuse at once what would otherwise fill the memory, slowly."""
    if entries > MAX_ENTRIES:
        raise ValueError(f"{name} is too large: the limit is {MAX_ENTRIES:,} entries")


def text(value: Scalar) -> str:
    return "ε" if is_eps(value) else str(value)


def quoted(value: object) -> str:
    """A value as an error message shows it: on one line, and short."""
    shown = re.sub(r"\s*\n\s*", " ", repr(value))
    return shown if len(shown) <= 40 else shown[:36] + "…" + shown[-1]
