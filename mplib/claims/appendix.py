"""Equations (29) to (32): all 64 entries of the four matrices, as printed."""

import math
from collections.abc import Iterator

from . import derivation, formula, notes
from .claim import Claim
from .evidence import Check, Values, both, proved, sampled
from .regions import T1, l, n, piece, r

_P1 = "((n + 1)*T1 + r)/(2*(l + 1))"
_P2 = "((l + 1)*T1 + r)/(2*(l + 1))"
_ZEROS = ["0"] * 4
W_B = [[_P1, "T1/2", _P2, _P2], [_P1, "T1/2", _P2, _P2], _ZEROS, _ZEROS]
W_T = [
    ["((n - l)*T1 + r)/(l + 1)", "0", "r/(l + 1)", "r/(l + 1)"],
    ["0", "T1 - r", "(n - l)*r/(l + 1)", "(T1 + (T1 - r)*(l - (n + 1)))/(l + 1)"],
    [_P1, "T1/2", _P2, _P2],
    _ZEROS,
]
W = [
    [
        "((3*n - 2*l + 1)*T1 + 3*r)/(2*(l + 1))",
        "T1/2",
        "((l + 1)*T1 + 3*r)/(2*(l + 1))",
        "((l + 1)*T1 + 3*r)/(2*(l + 1))",
    ],
    [
        _P1,
        "3*T1/2 - r",
        "((l + 1)*T1 + (2*n - 2*l + 1)*r)/(2*(l + 1))",
        "((3*l - 2*n + 1)*T1 + (2*n - 2*l + 3)*r)/(2*(l + 1))",
    ],
    [_P1, "T1/2", _P2, _P2],
    _ZEROS,
]
_HELD = "T1/2 + r/(2*(n + 1))"
W_M = [
    ["T1/2 + 3*r/(2*(n + 1))", "T1/2", "T1/2 + 3*r/(2*(n + 1))", "T1/2 + r/(2*(n + 2))"],
    [_HELD, "3*T1/2 - r", _HELD, "T1/2 + (2*T1 + r)/(2*(n + 2))"],
    [_HELD, "T1/2", _HELD, "T1/2 + r/(2*(n + 2))"],
    _ZEROS,
]
MATRICES = {"(29)": ("wb", W_B), "(30)": ("wt", W_T), "(31)": ("w", W), "(32)": ("wm", W_M)}
REPAIRS = {"wm14": "wm14 == T1/2 + 3*r/(2*(n + 2))"}
POSITIVE, NO_EARLIER_BUS = "r > 0", "(⌈n/(l + 1)⌉ − 1)·r < T1"


def waited(rule: str, at_best_lag: bool, condition: str = "any") -> Check:
    """Prove a wait from the derivation, and compare it with simulated passengers."""
    lag = (derivation.BEST_LAGS if at_best_lag else derivation.LAG_RANGES)[rule]

    def pieces() -> list[Values]:
        if condition == NO_EARLIER_BUS:
            return derivation.no_earlier_bus()
        return derivation.derived(rule, condition, lag)

    def samples() -> Iterator[Values]:
        for at in derivation.simulated()[rule]:
            holds = math.ceil(at["n"] / (at["l"] + 1))
            meets = {POSITIVE: at["r"] > 0, NO_EARLIER_BUS: (holds - 1) * at["r"] < at["T1"]}
            is_best = at["l"] == at["n"] + (lag == "l = n + 1")
            if meets.get(condition, True) and (is_best or not at_best_lag):
                yield at

    return both(proved(pieces), sampled(samples, "simulated timetables"))


def _entries() -> Iterator[Claim]:
    for where, (letter, rows) in MATRICES.items():
        for i, row in enumerate(rows, 1):
            for j, entry in enumerate(row, 1):
                name, rule, is_best = f"{letter}{i}{j}", f"S{j}", letter == "wm"
                condition = NO_EARLIER_BUS if rule == "S3" else POSITIVE
                note = notes.EARLIER_BUS if rule == "S3" else notes.NO_REMAINDER
                yield Claim(
                    where,
                    f"J{i} under {rule}: {{}}",
                    f"{name} == {entry}",
                    waited(rule, is_best),
                    right=REPAIRS.get(name),
                    provided=(condition, waited(rule, is_best, condition)) if i == 2 else None,
                    note=notes.MISSING_THREE if name in REPAIRS else note if i == 2 else None,
                    tag=name,
                )


def _sums() -> Iterator[Values]:
    """The printed entries of (29), (30) and (31), place by place."""
    for rows in zip(W_B, W_T, W, strict=True):
        for entries in zip(*rows, strict=True):
            values = [formula.value(entry, piece(T1, r, n, l)) for entry in entries]
            yield dict(zip(("boarding", "transit", "total"), values, strict=True))


CLAIMS = [
    *_entries(),
    Claim(
        "(31)",
        "In all 16 places of the printed matrices, {}",
        "total == boarding + transit",
        proved(_sums),
    ),
]
