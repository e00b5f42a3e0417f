"""Sections 3 and 4: the extreme cases, the ring, and the rules P1 and P2."""

from collections.abc import Iterator
from typing import Any

import sympy

import mplib as mp
from mplib.algebra import paths
from mplib.algebra.matrix import arcs_of
from mplib.algebra.scalars import otimes
from mplib.algebra.symbolic import Circuits
from mplib.buses import P1, P2, Routes, ring

from . import derivation, notes
from .claim import Claim
from .evidence import Values, both, proved, sampled
from .regions import T1, T2, d, g, l, piece, r, region, u

GENERAL = {name: sympy.Symbol(name, real=True) for name in ("a11", "a12", "a21", "a22", "x1", "x2")}
RING: list[Values] = [{"T2": g, "m": 1 + d}]
m = sympy.Symbol("m", positive=True)


def one_step() -> list[Values]:
    a11, a12, a21, a22, x1, x2 = GENERAL.values()
    return [GENERAL | {"next": mp.Matrix([[a11, a12], [a21, a22]]) @ (x1, x2)}]


def extreme(is_coupled: bool) -> Iterator[Values]:
    """M1 or M2, for all T1 ≤ T2."""
    for t1, t2 in ((g, g + u), (g, g)):
        A = mp.Matrix([[t1, t2], [t1, t2]] if is_coupled else [[t1, None], [None, t2]])
        circuits = sorted(Circuits(2, arcs_of(A)).means, key=lambda c: (len(c[0]), c[0]))
        yield {
            "T1": t1,
            "T2": t2,
            "components": len(paths.components(2, arcs_of(A))),
            "circuit_means": tuple(mean for _, mean in circuits),
            "lambda_": mp.eigenvalue(A),
            **dict(zip(("lambda1", "lambda2"), mp.cycle_times(A), strict=True)),
        }


def cycle_time(span: Any) -> Any:
    return mp.eigenvalue(mp.EventGraph([("x1", "x1", T1, 1), ("x1", "x1", span, l + 1)]))


def of_p1() -> Any:
    return cycle_time(T1 + T2)


def of_p2() -> Any:
    return cycle_time((l + 1) * T1 + r)


def with_holds(rule: str, remainder: str, lag: str) -> Iterator[Values]:
    """Each piece, with what the earliest timetable does in one period."""
    for at in region(remainder, lag):
        hold = sympy.sympify(derivation.hold(rule, at))
        # Where the hold may or may not be 0, the share is left unknown, and nothing is proved.
        share = {"share_held": sympy.sign(hold) / (at["l"] + 1)}
        # Departures 1 … l keep their slots, and the next comes after slot n + 1 if r > 0.
        is_late = (at["l"] + 1) * at["T1"] + hold - (at["n"] + 1) * at["T1"]
        kept = at["l"] + 1 - sympy.sign(sympy.expand(is_late))
        yield {**at, **share, "hold": hold, "slots_lost": 1 - kept / (at["n"] + 1)}


def matrices(case: type[P1] | type[P2]) -> Iterator[Values]:
    """The entries of the first-order matrix, once iterating it has given the rule's timetable."""
    for routes in (Routes(3, 7), Routes(3, 6), Routes(2, "23/2")):
        for lag in range(1, 8):
            A, x = case(routes, lag).matrix, case(routes, lag).departures(20)
            if tuple((A**k)[0, 0] for k in range(20)) != x:
                raise ArithmeticError(f"{A} does not give the timetable {x}")
            for row in range(1, lag + 1):
                entries = {"a11": A[0, 0], "a12": A[0, 1], "link": A[row, (row + 1) % (lag + 1)]}
                yield {**piece(routes.t1, routes.r, routes.n, lag), **entries}


def through_states(weight: Any, lag: str) -> Iterator[Values]:
    """The weight of the way from x1 through z1 … zl and back."""
    for at in region("any", lag):
        chain = at["l"] * weight(at) if at["l"] != 0 else 0
        yield {**at, "way_round": otimes(chain, at["T1"] + at["r"])}


def states_of_p1(lag: str) -> Any:
    return proved(lambda: through_states(lambda at: at["n"] * at["T1"] / at["l"], lag))


CLAIMS = [
    Claim(
        "(8)",
        "One step of the model: {}",
        "next == (max(a11 + x1, a12 + x2), max(a21 + x1, a22 + x2))",
        proved(one_step),
    ),
    Claim(
        "(9)", "The graph of M1 falls apart: {}", "components == 2", proved(lambda: extreme(False))
    ),
    Claim("(9)", "Under M1, {}", "lambda1 == T1; lambda2 == T2", proved(lambda: extreme(False))),
    Claim("(10)", "M2 is strongly connected: {}", "components == 1", proved(lambda: extreme(True))),
    Claim(
        "(10)",
        "M2 has three circuits: {}",
        "circuit_means == (T1, T2, (T1 + T2)/2)",
        proved(lambda: extreme(True)),
    ),
    Claim("(10)", "Under M2, {}", "lambda_ == T2 >= T1", proved(lambda: extreme(True))),
    Claim(
        "Section 4",
        "With m extra buses on R2, one may take {}",
        "delta == T2/m",
        proved(RING, delta=g / (m + 1)),
        provided=(
            "as an approximation, whose relative error vanishes for large m",
            proved(RING, delta=lambda: g / m * sympy.limit((g / (m + 1)) / (g / m), m, sympy.oo)),
        ),
        note=notes.SPACING,
        tag="spacing",
    ),
    Claim(
        "(11)",
        "The ring of extra buses has {}",
        "lambda2 == delta",
        both(
            # Its one circuit has m + 1 arcs of weight δ.
            proved(
                [{"delta": g}],
                lambda2=lambda: mp.eigenvalue(mp.EventGraph([(0, 0, (m + 1) * g, m + 1)])),
            ),
            sampled(
                lambda: (
                    {"m": k, "delta": 2, "lambda2": mp.eigenvalue(ring(k, 2))} for k in range(30)
                ),
                "rings",
            ),
        ),
    ),
    Claim(
        "before (13)",
        "The states z1 … zl of P1 are counted as {}",
        "artificial_states == n",
        proved(region("any", "any"), artificial_states=sympy.summation(1, (sympy.Dummy(), 1, l))),
        right="artificial_states == l",
        note=notes.STATES,
    ),
    Claim(
        "(12), (13)",
        "The first-order form of P1 is the same rule: through the artificial states, {}",
        "way_round == T1 + T2",
        states_of_p1("any"),
        provided=("l ≥ 1", states_of_p1("l ≥ 1")),
        note=notes.NO_STATES,
    ),
    Claim(
        "(14)",
        "The matrix that gives the timetable of P1 has {}",
        "a11 == T1; a12 == T1 + r; link == n*T1/l",
        sampled(lambda: matrices(P1), "rows of matrices"),
    ),
    Claim(
        "(15)",
        "P1 with l > n has {}",
        "lambda1 == T1",
        proved(region("any", "l > n"), lambda1=of_p1),
    ),
    Claim(
        "(15)",
        "P1 with l ≤ n has {}",
        "lambda1 == ((n + 1)*T1 + r)/(l + 1)",
        proved(region("any", "l ≤ n"), lambda1=of_p1),
    ),
    Claim("Section 4", "By the definition of r, {}", "max(T1, r) == T1", proved(region())),
    Claim("Section 4", "If l > n, {}", "l == max(l, n + 1)", proved(region("any", "l > n"))),
    Claim(
        "(16)",
        "If l > n, {}",
        "((n + 1)*T1 + r)/(l + 1) < ((n + 1)*T1 + T1)/(l + 1) == (n + 2)*T1/(l + 1) <= T1",
        proved(region("any", "l > n")),
    ),
    Claim(
        "Section 4",
        "P1 with l > n synchronises nothing: {}",
        "hold == 0",
        proved(lambda: with_holds("S2", "any", "l > n")),
    ),
    Claim(
        "Section 4",
        "P1 with l ≤ n synchronises this share of the buses: {}",
        "share_held == (n - l + 1)/(n + 1)",
        proved(lambda: with_holds("S1", "any", "l ≤ n")),
        provided=(
            "r > 0, and the share counts the free-running slots that are lost",
            proved(
                lambda: (
                    {**at, "share_held": at["slots_lost"]}
                    for at in with_holds("S1", "r > 0", "l ≤ n")
                )
            ),
        ),
        note=notes.SLOTS,
        tag="share under P1",
    ),
    Claim(
        "Section 4",
        "No l makes P1 faster than l > n does: {}",
        "lambda1 >= T1",
        proved(region("any", "any"), lambda1=of_p1),
    ),
    Claim(
        "(17), (18)",
        "The first-order form of P2 is the same rule: through the artificial states, {}",
        "way_round == (l + 1)*T1 + r",
        proved(lambda: through_states(lambda at: at["T1"], "any")),
    ),
    Claim(
        "(18)",
        "The matrix that gives the timetable of P2 has {}",
        "a11 == T1; a12 == T1 + r; link == T1",
        sampled(lambda: matrices(P2), "rows of matrices"),
    ),
    Claim(
        "(19)",
        "P2 has {}",
        "lambda1 == ((l + 1)*T1 + r)/(l + 1)",
        proved(region("any", "any"), lambda1=of_p2),
    ),
    Claim(
        "(20)",
        "For every l, {}",
        "((l + 1)*T1 + r)/(l + 1) <= T1",
        proved(region("any", "any")),
        right="((l + 1)*T1 + r)/(l + 1) >= T1",
        note=notes.REVERSED,
    ),
    Claim(
        "Section 4",
        "P2 synchronises this share of the buses: {}",
        "share_held == 1/(l + 1)",
        proved(lambda: with_holds("S3", "any", "any")),
        provided=("r > 0", proved(lambda: with_holds("S3", "r > 0", "any"))),
        note=notes.NO_REMAINDER,
        tag="share under P2",
    ),
    Claim(
        "(21)",
        "As l grows without bound, λ1 of P2 has the {}",
        "limit == T1",
        proved(region(), limit=lambda: sympy.limit(of_p2(), l, sympy.oo)),
    ),
    Claim(
        "Section 4",
        "That limit is its minimum: from one l to the next, {}",
        "change <= 0",
        proved(region("any", "any"), change=lambda: of_p2().subs(l, l + 1) - of_p2()),
    ),
]
