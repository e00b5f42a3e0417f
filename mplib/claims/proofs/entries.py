"""The check of one entry of the Appendix: the derivation, and beside it a simulation."""

import math
from collections.abc import Iterable, Iterator

from ..formula import Values
from . import derivation, simulation
from .evidence import Check, both, by_definition, proved, sampled

POSITIVE, NO_EARLIER_BUS = "r > 0", "(⌈n/(l + 1)⌉ − 1)·r < T1"


def meets(condition: str, at: Values) -> bool:
    most_holds = math.ceil(at["n"] / (at["l"] + 1))
    tests = {POSITIVE: at["r"] > 0, NO_EARLIER_BUS: (most_holds - 1) * at["r"] < at["T1"]}
    return condition == "any" or bool(tests[condition])


def waited(kind: str, i: int, j: int, condition: str = "any") -> Check:
    """For the wait on Ji under Sj. The kind is "wb", "wt", "w" or "wm", after the four matrices."""
    rule = f"S{j}"
    lag = (derivation.BEST_LAGS if kind == "wm" else derivation.LAG_RANGES)[rule]

    def with_name(cases: Iterable[Values]) -> Iterator[Values]:
        for at in cases:
            yield {**at, f"wm{i}{j}": at[f"w{i}{j}"]} if kind == "wm" else at

    def pieces() -> Iterator[Values]:
        if condition == NO_EARLIER_BUS:
            return with_name(derivation.no_earlier_bus())
        return with_name(derivation.derived(rule, condition, lag))

    def samples() -> Iterator[Values]:
        follow = simulation.from_r1 if i <= 2 else simulation.from_r2
        for at in with_name(follow(rule)):
            best = at["n"] if lag == "l = n" else at["n"] + 1
            if meets(condition, at) and (kind != "wm" or at["l"] == best):
                yield at

    what = "simulated timetables" if i <= 2 else "timetables of R2, to within twice its headway"
    check = both(proved(pieces), sampled(samples, what))
    is_only_for_r2 = i == 4 or (i, kind) == (3, "wb")
    return by_definition(check) if is_only_for_r2 else check
