"""Section 5: the best l, the regimes, and the closing advice."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import Any

import sympy

from mplib.buses import P1, Routes, boarding_waits, formulas

from . import derivation, notes
from .claim import Claim
from .evidence import Check, Undecided, Values, computed, follows, on, proved, sampled
from .regions import T1, l, n, r, region

RIDERS = sympy.symbols("n1:5", nonnegative=True)
PLACES = [(i, j) for i in range(1, 5) for j in range(1, 5)]


@cache
def w(i: int, j: int) -> Any:
    """The library's w_ij, once it is shown to be what the derivation gives."""
    rule = f"S{j}"
    general, at_zero = (formulas.total(rule, T1, rest, n, l)[i - 1] for rest in (r, 0))
    wait = sympy.Piecewise((at_zero, sympy.Eq(r, 0)), (general, True))
    pieces = derivation.derived(rule, "any", derivation.LAG_RANGES[rule])
    for at in derivation.no_earlier_bus() if (i, j) == (2, 3) else pieces:
        if not follows(on(at, wait), "=", at[f"w{i}{j}"]):
            raise Undecided(f"the library's w{i}{j} is not the derived one")
    return wait


def general(wait: Any) -> Any:
    """The branch for r > 0."""
    return wait.args[-1].expr if isinstance(wait, sympy.Piecewise) else wait


def wm(i: int, j: int) -> Any:
    return w(i, j).subs(l, n + 1 if j in (2, 4) else n)


def mean(column: list[Any]) -> Any:
    """Equation (22), times N."""
    return sum(count * wait for count, wait in zip(RIDERS, column, strict=True))


def slope() -> Any:
    return w(2, 4).diff(l)


def root(difference: Any, unknown: Any = r) -> Any:
    (only,) = sympy.solve(sympy.numer(sympy.together(difference)), unknown, check=False)
    return only


@cache
def threshold() -> Any:
    return root(mean([general(wm(i, 1)) - general(wm(i, 2)) for i in range(1, 5)]), RIDERS[1])


def holds(remainder: str = "any", lag: str | None = None, **meanings: Any) -> Check:
    """A proof in which the names of Section 5 have their meanings."""
    known: dict[str, Any] = {f"w{i}{j}": lambda i=i, j=j: w(i, j) for i, j in PLACES}
    known |= {f"wm{i}{j}": lambda i=i, j=j: wm(i, j) for i, j in PLACES}
    known |= {count.name: count for count in RIDERS}
    known |= {"r_c": formulas.r_c(T1, n), "r_s": formulas.r_s(T1, n), "slope": slope}
    return proved(region(remainder, lag), **known | meanings)


def mean_of(j: int) -> Any:
    return lambda: mean([wm(i, j) for i in range(1, 5)])


def enough_riders() -> Iterator[Values]:
    """All r < r_s, with n2 beyond the threshold."""
    for at in region("r < r_s"):
        n2 = on(at, threshold()) + sympy.Symbol("excess", positive=True)
        yield {**at, "n2": n2}


def in_transit() -> Values:
    rules = derivation.BEST_LAGS.items()
    pieces = [(rule[1], at) for rule, lag in rules for at in derivation.derived(rule, "r > 0", lag)]
    rows = [i for i in range(1, 5) if any(at[f"wt{i}{j}"] != 0 for j, at in pieces)]
    return {"journeys": tuple(rows)}


def boarding_at_random() -> Iterator[Values]:
    for t2 in (7, 8):
        rule = P1(Routes(3, t2), 2)
        wait = boarding_waits(rule, arrivals="random")[0]
        yield {"T1": 3, "T2": t2, "l": 2, "boarding": wait, "lambda1": rule.cycle_time}


def boarding_per_departure() -> Iterator[Values]:
    for rule, lag in derivation.LAG_RANGES.items():
        for at in derivation.derived(rule, "any", lag):
            headway = on(at, formulas.cycle_time(rule, T1, r, n, l))
            yield {**at, "boarding": at[f"wb1{rule[1]}"], "lambda1": headway}


def arbitrary_times() -> Iterator[Values]:
    """T1 = 10, and T2 is one of two values, with equal chances."""
    for times in ((11, 12), (18, 19)):
        chance = Fraction(sum(Routes(10, t2).r < Routes(10, t2).r_s for t2 in times), 2)
        yield {"T1": 10, "T2": "{} or {}".format(*times), "P": chance}


def each_row(template: str, rows: str = "1234") -> str:
    return "; ".join(template.replace("#", i) for i in rows)


UNIFORM = holds(P=formulas.r_s(T1, n) / T1)
MEANS = {f"Wbar{j}": mean_of(j) for j in range(1, 5)}

CLAIMS = [
    Claim(
        "Section 5",
        "Only some of J1 … J4 can wait in transit: {}",
        "journeys == (2, 3)",
        computed(in_transit),
        right="journeys == (1, 2, 3)",
        note=notes.TRANSIT,
        tag="transit",
    ),
    Claim(
        "Section 5",
        "The waits follow from the cycle time: {}",
        "boarding == lambda1/2",
        sampled(boarding_at_random, "timetables"),
        provided=("each departure counts equally", proved(boarding_per_departure)),
        note=notes.EQUAL_WEIGHT,
        tag="boarding",
    ),
    Claim(
        "Section 5", "Under S1, l = n is best: {}", each_row("w#1 >= wm#1"), holds("any", "l ≤ n")
    ),
    Claim(
        "Section 5",
        "As l grows without bound, S4 becomes S2: {}",
        "limits == (w12, w22, w32, w42)",
        proved(
            lambda: (
                {
                    **at,
                    "limits": tuple(sympy.limit(on(at, w(i, 4)), l, sympy.oo) for i in range(1, 5)),
                }
                for at in region()
            ),
            **{f"w{i}2": lambda i=i: w(i, 2) for i in range(1, 5)},
        ),
    ),
    Claim(
        "Section 5",
        "Under S3, l = n is best: {}",
        each_row("w#3 >= wm#3"),
        # w23 has no single formula, but it is at least the wait to board, and that is enough.
        holds("any", "l ≤ n", w23=formulas.boarding("S3", T1, r, n, l)[1]),
    ),
    Claim(
        "Section 5",
        "Under S4, J1 and J3 do best in that limit: {}",
        each_row("w#4 >= w#2", "13"),
        holds("any", "l > n"),
    ),
    Claim(
        "(23)",
        "Whether w24 has slope 0 does not depend on l, but on the right side of {}",
        "2*(l + 1)**2*slope == (2*n + 2)*T1 - (2*n + 5)*r",
        holds("r > 0", "l > n"),
    ),
    Claim(
        "(24)",
        "That slope is 0 at {}",
        "r_c == (2*n + 2)/(2*n + 5)*T1",
        holds(r_c=lambda: root(general(slope()))),
    ),
    Claim(
        "(25)",
        "The slope of the formula in (23): {}",
        "slope == (2*n + 5)*(r_c - r)/(l + 1)**2",
        holds("r > 0", "l > n"),
        right="slope == (2*n + 5)*(r_c - r)/(2*(l + 1)**2)",
        note=notes.HALF,
    ),
    Claim(
        "Section 5",
        "If r < r_c, w24 rises with l, so l = n + 1 is best: {}",
        "slope > 0",
        holds("r < r_c", "l > n"),
        provided=("r > 0", holds("0 < r < r_c", "l > n")),
        note=notes.NO_REMAINDER,
        tag="rising",
    ),
    Claim("Section 5", "If r > r_c, w24 falls with l: {}", "slope < 0", holds("r > r_c", "l > n")),
    Claim(
        "Section 5", "If r = r_c, every l is as good: {}", "slope == 0", holds("r = r_c", "l > n")
    ),
    Claim(
        "Section 5",
        "S2 is best for J1, J3 and J4: {}",
        each_row("wm#2 <= wm#1 == wm#3; wm#2 <= wm#4", "134"),
        holds(),
    ),
    Claim("Figure 6", "Two lines cross at r_c: {}", "wm22 == wm24", holds("r = r_c")),
    Claim("Figure 6", "Two lines cross at r_s: {}", "wm21 == wm22", holds("r = r_s")),
    Claim(
        "(26)",
        "S1 and S2 tie on J2 at {}",
        "r_s == (2*n + 2)/(2*n + 3)*T1",
        holds(r_s=lambda: root(general(wm(2, 1)) - general(wm(2, 2)))),
    ),
    Claim("Section 5", "If r > r_s, {}", "wm22 < wm21 < wm24", holds("r > r_s")),
    Claim("Section 5", "If r_c < r < r_s, {}", "wm21 < wm22 < wm24", holds("r_c < r < r_s")),
    Claim(
        "Section 5",
        "If r < r_c, {}",
        "wm21 < wm24 < wm22",
        holds("r < r_c"),
        provided=("r > 0", holds("0 < r < r_c")),
        note=notes.NO_REMAINDER,
        tag="third ordering",
    ),
    Claim(
        "Section 5",
        "If r > r_s, S2 is best on every journey, whoever rides: {}",
        "Wbar2 <= Wbar1; Wbar2 <= Wbar3; Wbar2 <= Wbar4",
        holds("r > r_s", **MEANS),
    ),
    Claim(
        "(22), (27)",
        "If 0 < r < r_s, S1 and S2 have the same mean wait when {}",
        "n2 == r/((2*n + 3)*(r_s - r))*(3*n1 + n3)",
        holds("0 < r < r_s", n2=threshold),
    ),
    Claim(
        "(27)",
        "If r < r_s and n2 is greater than that, S1 is best: {}",
        "Wbar1 <= Wbar2; Wbar1 <= Wbar3; Wbar1 <= Wbar4",
        proved(enough_riders, **MEANS),
    ),
    Claim(
        "Section 5",
        "The closing advice, that (27) settles the choice. S3 ties with S1, and S4 is never "
        "strictly best, for any l: with θ = (n + 1)/(l + 1), {}",
        "Wbar3 == Wbar1; Wbar4 >= theta*Wbar1 + (1 - theta)*Wbar2; 0 < theta < 1",
        holds(
            "any",
            "l > n",
            **MEANS | {"Wbar4": lambda: mean([w(i, 4) for i in range(1, 5)])},
            theta=(n + 1) / (l + 1),
        ),
        tag="advice",
    ),
    Claim("Section 5", "Since n ≥ 1, {}", "4*T1/5 <= r_s < T1", holds()),
    Claim(
        "Section 5",
        "The chance P that r < r_s is greater than 80%, with r taken as uniform: {}",
        "P > 4/5",
        UNIFORM,
        right="P >= 4/5",
        note=notes.AT_LEAST,
        tag="80%",
    ),
    Claim(
        "(28)",
        "For arbitrary T1 and T2, the chance that r < r_s is {}",
        "P >= 4/5",
        sampled(arbitrary_times, "distributions"),
        provided=("r is uniform between 0 and T1", UNIFORM),
        note=notes.UNIFORM,
    ),
]
