"""The numbers of (max,+): reading them, and the two operations."""

import math
import re
from collections.abc import Iterable, Iterator
from decimal import Context, Decimal
from fractions import Fraction
from importlib.util import find_spec
from numbers import Rational, Real
from typing import Any, TypeAlias

Scalar: TypeAlias = Any  # an int, a Fraction, a float or a sympy expression
Vector: TypeAlias = tuple[Scalar, ...]  # a plain tuple; the class is in vector.py

EPS = float("-inf")
EPS_SPELLINGS = {"ε", "ϵ", "eps", "-inf", "-infinity", "-∞"}
# Where there is no numpy, as in the browser, a float is read as the decimal that was typed.
HAS_NUMPY = find_spec("numpy") is not None
MAX_DENOMINATOR = 10_000  # of a fraction that a float may stand for
ROUNDING = 1e-12  # how far, in proportion, a float may be from the eigenvalue that it names
_NUMBER = re.compile(r"[-+]?(\d+ ?/ ?\d+|(\d+\.?\d*|\.\d+)(e(?P<exponent>[-+]?\d+))?)", re.I)


def quoted(value: object) -> str:
    """A value as an error message shows it: on one line, and short."""
    text = re.sub(r"\s*\n\s*", " ", repr(value))
    return text if len(text) <= 40 else text[:36] + "…" + text[-1]


def exact(value: object, name: str = "the value") -> Fraction:
    """Read a finite number exactly. A float counts as the decimal that was typed.

    Nobody types 16 or 17 digits, though. A float that prints with so many, and is the nearest
    float to a fraction of small denominator, means that fraction. Text is always taken as it is.

    >>> exact("25/3"), exact(0.1), exact(5 / 3)
    (Fraction(25, 3), Fraction(1, 10), Fraction(5, 3))
    """
    if isinstance(value, float) and math.isfinite(value):
        return _meant_by(float(value))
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


def _meant_by(value: float) -> Fraction:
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


def whole(value: object, name: str, least: int = 0) -> int:
    """Read a whole number that is at least `least`."""
    if type(value) is int and value >= least:
        return value
    number = exact(value, name)
    if number.denominator != 1 or number < least:
        raise ValueError(f"{name} must be a whole number, {least} or more, not {number}")
    return int(number)


def scalar(value: Any, name: str = "an entry") -> Scalar:
    """Read an element of the semiring. Exact input stays exact, and None means ε."""
    if type(value) is int:
        return value
    if type(value) is Fraction:
        return tidy(value)
    if type(value) is float and value < math.inf and HAS_NUMPY:
        return value
    if isinstance(value, str):
        if value.strip().lower().replace("−", "-") in EPS_SPELLINGS:
            return EPS
    elif _is_missing(value) or (isinstance(value, Real | Decimal) and value == EPS):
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


def _is_missing(value: object) -> bool:
    """None, or one masked entry of a numpy array."""
    return value is None or type(value).__name__ == "MaskedConstant"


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


def all_at_most(pairs: Iterable[tuple[Scalar, Scalar]]) -> bool:
    """Whether a ≤ b for every pair (a, b). Raises ValueError if that depends on the symbols."""
    doubt = None
    for a, b in pairs:
        if is_eps(a):
            continue
        if is_eps(b):
            return False
        if is_symbolic(a) or is_symbolic(b):
            from . import symbolic

            if symbolic.exceeds(a, b):
                return False
            if not symbolic.at_least(b, a):
                doubt = f"whether {a} ≤ {b} depends on the symbols: substitute values for them"
        elif a > b:
            return False
    if doubt:
        raise ValueError(doubt)
    return True


def common_denominator(values: Iterable[Scalar], start: int = 1) -> int:
    """What turns exact values into integers, on which Python is some fifty times faster."""
    return math.lcm(start, *{value.denominator for value in values if type(value) is Fraction})


def scaled_up(value: Scalar, scale: int) -> int:
    """An exact value times a multiple of its denominator."""
    return int(value.numerator * (scale // value.denominator))


def scaled_down(value: int, scale: int) -> Scalar:
    return value // scale if value % scale == 0 else Fraction(value, scale)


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


def readable(value: Scalar) -> str:
    """A number for a report: its decimal if that ends soon, or else a rounded one.

    The exact value comes too, where it is short.

    >>> readable(Fraction(1523491, 5000)), readable(Fraction(143, 3))
    ('304.6982', '143/3 ≈ 47.667')
    >>> readable(Fraction(1523491, 7000))
    '≈ 217.642'
    """
    if type(value) is not Fraction or value.denominator == 1:
        return text(value)
    top, bottom = value.as_integer_ratio()
    whole_digits = Decimal(abs(top) // bottom).adjusted() + 1
    if 10**9 % bottom == 0:
        return f"{Context(prec=whole_digits + 9).divide(top, bottom):f}"
    rounded = Context(prec=whole_digits + 3).divide(top, bottom)
    shown = re.sub(r"(\.\d+?)0+$", r"\1", f"{rounded:g}")
    is_short = bottom < 1000 and abs(top) < 100_000
    return f"{value} ≈ {shown}" if is_short else f"≈ {shown}"
