"""What the systems of Sections 3 and 4 do: their circuits, cycle times and matrices."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import sympy

import mplib as mp
from mplib.buses import P1, P2, Routes, ring

from ..formula import Values
from .matrices import circuits, mean_of
from .prover import on
from .regions import T1, l, lap, more_lag, n, piece, r, spare
from .timetable import span


def one_step() -> list[Values]:
    symbols = sympy.symbols("a11 a12 a21 a22 x1 x2", real=True)
    a11, a12, a21, a22, x1, x2 = symbols
    next_x1, next_x2 = mp.Matrix([[a11, a12], [a21, a22]]) @ (x1, x2)
    return [{**{symbol.name: symbol for symbol in symbols}, "next_x1": next_x1, "next_x2": next_x2}]


def extreme(case: str) -> Iterator[Values]:
    """M1 or M2, for all T1 ≤ T2."""
    for t1, t2 in ((lap, lap + spare), (lap, lap)):
        rows = [[t1, t2], [t1, t2]] if case == "M2" else [[t1, mp.EPS], [mp.EPS, t2]]
        A = mp.Matrix(rows)
        yield {
            "T1": t1,
            "T2": t2,
            "c": 1 if mp.is_irreducible(A) else 2,
            "circuit_means": tuple(mean_of(circuit, rows) for circuit in circuits(rows)),
            "lambda_": mp.eigenvalue(A),
            **dict(zip(("lambda1", "lambda2"), mp.cycle_times(A), strict=True)),
        }


def even_ring() -> list[Values]:
    """R2's own bus and m extra ones, so that m + 1 gaps make up a lap."""
    m = 1 + more_lag
    return [{"m": m, "delta": lap, "T2": (m + 1) * lap}]


def rings() -> Iterator[Values]:
    for m in range(30):
        yield {"m": m, "delta": m % 4 + 1, "lambda2": mp.eigenvalue(ring(m, m % 4 + 1))}


@cache
def _eigenvalue(rule: str) -> Any:
    weight = span(rule, piece(T1, r, n, l))
    return mp.eigenvalue(mp.EventGraph([("x1", "x1", T1, 1), ("x1", "x1", weight, l + 1)]))


def cycle_time(rule: str, at: Values) -> Any:
    return on(at, _eigenvalue(rule))


def limit_of_p2(at: Values) -> Any:
    return on(at, sympy.limit(_eigenvalue("S3"), l, sympy.oo))


def first_order(case: type[P1] | type[P2]) -> Iterator[Values]:
    """The rows of the first-order matrix, once iterating it has given the rule's timetable."""
    for routes in (Routes(3, 7), Routes(3, 6), Routes(2, "23/2")):
        for lag in range(1, 8):
            A, x = case(routes, lag).matrix, case(routes, lag).departures(20)
            if tuple((A**k)[0, 0] for k in range(20)) != x:
                raise ArithmeticError(f"{A} does not give the timetable {x}")
            for row in range(1, lag + 1):
                entries = {"a11": A[0, 0], "a12": A[0, 1], "link": A[row, (row + 1) % (lag + 1)]}
                yield {**piece(routes.t1, routes.r, routes.n, lag), **entries}


def artificial_states() -> Iterator[Values]:
    """How many states the library adds to bring (12) down to lag 1."""
    for routes in (Routes(3, 7), Routes(3, 17)):
        for lag in range(1, 8):
            size = P1(routes, lag).graph.first_order().shape[0]
            yield {**piece(routes.t1, routes.r, routes.n, lag), "s": size - 1}
