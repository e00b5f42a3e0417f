"""The numbers of (max,+): reading them, and the two operations."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from importlib.util import find_spec
from numbers import Rational, Real
from typing import Any, TypeAlias

Scalar: TypeAlias = Any  # an int, a Fraction, a float or a sympy expression
Vector: TypeAlias = tuple[Scalar, ...]

EPS = float("-inf")
EPS_SPELLINGS = {"ε", "ϵ", "eps", "-inf", "-infinity", "-∞"}
# Where there is no numpy, as in the browser, a float is read as the decimal that was typed.
HAS_NUMPY = find_spec("numpy") is not None
_NUMBER = re.compile(r"[-+]?(\d+ ?/ ?\d+|(\d+\.?\d*|\.\d+)(e(?P<exponent>[-+]?\d+))?)", re.I)


def quoted(value: object) -> str:
    """A value as an error message shows it: on one line, and short."""
    text = repr(value)
    return text if len(text) <= 40 else text[:36] + "…" + text[-1]


def exact(value: object, name: str = "the value") -> Fraction:
    """Read a finite number exactly. A float counts as the decimal that was typed.

    >>> exact("25/3"), exact(0.1)
    (Fraction(25, 3), Fraction(1, 10))
    """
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
    number = exact(value, name)
    if number.denominator != 1 or number < least:
        raise ValueError(f"{name} must be a whole number, {least} or more, not {number}")
    return int(number)


def scalar(value: Any, name: str = "an entry") -> Scalar:
    """Read an element of the semiring. Exact input stays exact, and None means ε."""
    if type(value) is int:
        return value
    if isinstance(value, str):
        if value.strip().lower().replace("−", "-") in EPS_SPELLINGS:
            return EPS
    elif value is None or (isinstance(value, Real | Decimal) and value == EPS):
        return EPS
    elif isinstance(value, Real) and not isinstance(value, Rational):
        if not math.isfinite(value):
            raise ValueError(f"{name} is {value}: only real numbers and ε = -inf are allowed")
        if HAS_NUMPY:
            return float(value)
    elif is_symbolic(value) and not isinstance(value, Rational):
        from . import symbolic

        return symbolic.checked(value, name)
    return tidy(exact(value, name))


def tidy(value: Scalar) -> Scalar:
    """Whole fractions as ints, which read better."""
    return value.numerator if type(value) is Fraction and value.denominator == 1 else value


def is_eps(value: Scalar) -> bool:
    return type(value) is float and value == EPS


def is_float(value: Scalar) -> bool:
    return type(value) is float and value != EPS


def is_symbolic(value: object) -> bool:
    return hasattr(value, "free_symbols")


def oplus(values: Iterable[Scalar]) -> Scalar:
    """⊕ of any number of scalars: their maximum, and ε for none."""
    finite = [value for value in values if not is_eps(value)]
    if any(map(is_symbolic, finite)):
        from . import symbolic

        return symbolic.maximum(finite)
    return max(finite, default=EPS)


def otimes(a: Scalar, b: Scalar) -> Scalar:
    """a ⊗ b: their sum, and ε if either is."""
    return EPS if is_eps(a) or is_eps(b) else tidy(a + b)


def common_denominator(values: Iterable[Scalar], start: int = 1) -> int:
    """What turns exact values into integers, on which Python is some fifty times faster."""
    return math.lcm(start, *{value.denominator for value in values if type(value) is Fraction})


def latex(value: Scalar) -> str:
    if is_eps(value):
        return r"\varepsilon"
    if is_symbolic(value):
        import sympy

        return str(sympy.latex(value))
    if isinstance(value, Fraction) and value.denominator != 1:
        sign = "-" if value < 0 else ""
        return rf"{sign}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"
    return str(value)


def text(value: Scalar) -> str:
    return "ε" if is_eps(value) else str(value)
