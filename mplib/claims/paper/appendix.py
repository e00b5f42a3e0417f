"""Equations (29) to (32): all 64 entries of the four matrices, as printed."""

from collections.abc import Iterator
from itertools import product

from .. import formula
from ..claim import Claim
from ..proofs.entries import NO_EARLIER_BUS, POSITIVE, waited
from ..proofs.evidence import proved
from ..proofs.plans import also_derived
from ..proofs.regions import T1, l, n, piece, r
from . import notes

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
MATRICES = {29: ("wb", W_B), 30: ("wt", W_T), 31: ("w", W), 32: ("wm", W_M)}
REPAIRS = {"wm14": "wm14 == T1/2 + 3*r/(2*(n + 2))"}


def _entry(number: int, kind: str, i: int, j: int, printed: str) -> Claim:
    name, provided, note = f"{kind}{i}{j}", None, None
    if name in REPAIRS:
        note = notes.MISSING_THREE
    elif i == 2:
        condition = NO_EARLIER_BUS if j == 3 else POSITIVE
        provided = f"`{condition}`", waited(kind, i, j, condition)
        note = notes.EARLIER_BUS if j == 3 else notes.NO_REMAINDER
    says, check = f"J{i} under S{j}: {{}}", waited(kind, i, j)
    if number == 32:
        check, provided = also_derived(check), provided and (provided[0], also_derived(provided[1]))
    return Claim(
        number, says, f"{name} == {printed}", check, REPAIRS.get(name), provided, note, name
    )


def _sums() -> Iterator[formula.Values]:
    """The printed entries of (29), (30) and (31), place by place."""
    at = piece(T1, r, n, l)
    for i, j in product(range(4), repeat=2):
        wb, wt, w = (formula.value(rows[i][j], at) for rows in (W_B, W_T, W))
        yield {**at, "i": i + 1, "j": j + 1, "wbij": wb, "wtij": wt, "wij": w}


CLAIMS = [
    *(
        _entry(number, kind, i, j, printed)
        for number, (kind, rows) in MATRICES.items()
        for i, row in enumerate(rows, 1)
        for j, printed in enumerate(row, 1)
    ),
    Claim(31, "In all 16 places of the printed matrices, {}", "wij == wbij + wtij", proved(_sums)),
]
