"""The closed forms. Each is written once, and takes exact numbers or sympy symbols alike.

A rule is named "S1" … "S4", and T2 = n·T1 + r. Numbers need T1 > 0, 0 ≤ r < T1, and whole n ≥ 1
and l ≥ 0, with l ≤ n under S1 and S3, and l > n under S2 and S4. Others are refused. Symbols take
the general case: r > 0, and under S3 no earlier bus is caught.
"""

from fractions import Fraction
from numbers import Rational

from mplib.algebra.scalars import Scalar, Scalars, exact, is_symbolic

__all__ = [
    "boarding",
    "cycle_time",
    "minimal",
    "r_c",
    "r_s",
    "r_s_random",
    "random_surcharge",
    "total",
    "transit",
]

RULES = ("S1", "S2", "S3", "S4")


def _read(t1: Scalar, r: Scalar, n: Scalar, l: Scalar = 0) -> Scalars:
    """T1, r, n and l. Whichever of them are numbers must be numbers that routes can have."""
    given = {"T1": t1, "r": r, "n": n, "l": l}
    t1, r, n, l = (
        x if is_symbolic(x) and not isinstance(x, Rational) else exact(x, name)
        for name, x in given.items()
    )
    if _is_number(t1) and t1 <= 0:
        raise ValueError(f"T1 must be positive, not {t1}")
    if _is_number(r) and (r < 0 or (_is_number(t1) and r >= t1)):
        raise ValueError(f"r is a remainder, so it needs 0 ≤ r < T1, and here r = {r}, T1 = {t1}")
    for name, count, least in (("n", n, 1), ("l", l, 0)):
        if _is_number(count) and (count < least or count % 1):
            raise ValueError(f"{name} must be a whole number, {least} or more, not {count}")
    return t1, r, n, l


def _is_number(value: Scalar) -> bool:
    return not getattr(value, "free_symbols", None)


def _hold(rule: str, t1: Scalar, r: Scalar, n: Scalar, l: Scalar) -> Scalar:
    """How long one departure in l + 1 is held, in the earliest timetable."""
    if rule not in RULES:
        raise ValueError(f"the rule must be one of {', '.join(RULES)}, not {rule!r}")
    if _is_number(excess := l - n) and (excess > 0) != (rule in ("S2", "S4")):
        needs = "l > n" if rule in ("S2", "S4") else "l ≤ n"
        raise ValueError(f"{rule} needs {needs}, and here l = {l}, n = {n}")
    return {"S1": (n - l) * t1 + r, "S2": 0 * r}.get(rule, r)


def cycle_time(rule: str, t1: Scalar, r: Scalar, n: Scalar, l: Scalar) -> Scalar:
    """λ1: equation (15) for S1 and S2, and (19) for S3 and S4.

    >>> cycle_time("S3", 3, "7/3", 2, 2)
    Fraction(34, 9)
    """
    t1, r, n, l = _read(t1, r, n, l)
    return t1 + _hold(rule, t1, r, n, l) / (l + 1)


def boarding(rule: str, t1: Scalar, r: Scalar, n: Scalar, l: Scalar) -> Scalars:
    """The rule's column of W^b, equation (29)."""
    half = cycle_time(rule, t1, r, n, l) / 2
    return half, half, 0 * half, 0 * half


def transit(rule: str, t1: Scalar, r: Scalar, n: Scalar, l: Scalar) -> Scalars:
    """The rule's column of W^t, equation (30)."""
    t1, r, n, l = _read(t1, r, n, l)
    sitting = _hold(rule, t1, r, n, l) / (l + 1)
    if rule == "S1" or r == 0:
        change = 0 * r
    elif rule == "S2":
        change = t1 - r
    elif rule == "S4":
        change = (t1 + (t1 - r) * (l - n - 1)) / (l + 1)
    elif all(map(_is_number, (t1, r, n, l))):
        change = _change_under_s3(t1, r, n, l)
    else:
        change = (n - l) * r / (l + 1)
    return sitting, change, (t1 + sitting) / 2, 0 * r


def _change_under_s3(t1: Fraction, r: Fraction, n: Fraction, l: Fraction) -> Fraction:
    """(n − l)·r/(l + 1), until the holds pile up so far that an earlier bus is caught."""
    # Whole periods aside, the round trip lasts `laps` headways of T1 and a `rest`.
    laps, rest = divmod(((n + 1) * t1 + r) % ((l + 1) * t1 + r), t1)
    past_the_hold = laps * ((r - rest) % t1)
    short_of_it = (l + 1 - laps) * (t1 - rest) + r if rest and laps <= l else 0
    return (past_the_hold + short_of_it) / (l + 1)


def total(rule: str, t1: Scalar, r: Scalar, n: Scalar, l: Scalar) -> Scalars:
    """The rule's column of W = W^b + W^t, equation (31)."""
    sitting, change, half, none = transit(rule, t1, r, n, l)  # J3's half headway is W^b's too
    return half + sitting, half + change, half, none


def minimal(t1: Scalar, r: Scalar, n: Scalar) -> tuple[Scalars, ...]:
    """W^m, equation (32), as rows J1 … J4: l = n for S1 and S3, and l = n + 1 for S2 and S4."""
    t1, r, n, _ = _read(t1, r, n)
    lags = (n, n + 1, n, n + 1)
    columns = [total(rule, t1, r, n, l) for rule, l in zip(RULES, lags, strict=True)]
    return tuple(zip(*columns, strict=True))


def r_c(t1: Scalar, n: Scalar) -> Scalar:
    """Equation (24): the remainder at which w24 does not depend on l."""
    t1, _, n, _ = _read(t1, 0, n)
    return (2 * n + 2) * t1 / (2 * n + 5)


def r_s(t1: Scalar, n: Scalar) -> Scalar:
    """Equation (26): above this remainder, holding a bus helps nobody."""
    t1, _, n, _ = _read(t1, 0, n)
    return (2 * n + 2) * t1 / (2 * n + 3)


def r_s_random(t1: Scalar, n: Scalar) -> Scalar:
    """What r_s becomes with random arrivals and the earliest timetable; for numbers, a float.

    It is the positive root of 3r² + (2n + 1)·T1·r − 2(n + 1)·T1².
    """
    t1, _, n, _ = _read(t1, 0, n)
    return 4 * (n + 1) * t1 / (2 * n + 1 + (4 * n**2 + 28 * n + 25) ** Fraction(1, 2))


def random_surcharge(t1: Scalar, r: Scalar, n: Scalar) -> Scalars:
    """What random arrivals add to J1 … J4 under the advised rule (l = n, earliest timetable)."""
    t1, r, n, _ = _read(t1, r, n)
    period = (n + 1) * t1 + r
    bunching = n * r**2 / (2 * (n + 1) * period)
    # The riders who sit out the hold boarded after a short gap, so they are now a smaller share.
    return bunching - r**2 / ((n + 1) * period), bunching, bunching, 0 * r
