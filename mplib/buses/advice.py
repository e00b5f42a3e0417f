"""Which rule to run, given who rides."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from mplib.algebra.extras.notation import readable, spelt
from mplib.algebra.extras.report import Report, Reported
from mplib.algebra.scalars import Scalar, Scalars, exact, listed, quoted

from . import formulas
from .labelled import JOURNEYS
from .passengers import ARRIVALS
from .recurrence import TIMETABLES, checked_option
from .routes import Routes, minimal_waits
from .rules import P1, Rule

ORDINALS = "second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905


@dataclass(frozen=True)
class Advice(Reported):
    """The best rule. ``str(advice)`` puts it in plain words."""

    rule: Rule
    """S1 at l = n, which is also S3 at l = n; or S2, which holds no bus."""
    mean_wait: Fraction
    """Equation (22) under that rule."""
    waits: Scalars
    """The waits on J1 … J4 under that rule."""
    threshold: Fraction | None
    """Equation (27): holding pays when n2 exceeds this. None if no n2 is enough."""
    timetable: str
    """The timetable that the advice is for."""

    def __str__(self) -> str:
        return self.in_words(spelt)

    def in_words(self, write: Callable[[Fraction], str] = readable) -> str:
        rule = self.rule
        if rule.hold == 0:
            return "hold no bus"
        if self.timetable == "even":
            return f"hold every departure for {write(rule.hold / (rule.l + 1))}"
        if rule.l <= len(ORDINALS):
            return f"hold every {ORDINALS[rule.l - 1]} departure for {write(rule.hold)}"
        return f"hold one departure in {rule.l + 1} for {write(rule.hold)}"

    def report(self, most: int | None = None) -> Report:
        report = report_of_waits(self.in_words(), self.waits, self.mean_wait)
        report.say("Why", self.reason)
        return report

    @property
    def reason(self) -> str:
        if self.threshold is None:
            return "holding a bus would shorten no journey's wait"
        return f"holding pays when more than {readable(self.threshold)} ride J2"


def report_of_waits(advice: str, waits: Scalars, mean: Fraction) -> Report:
    report = Report(None)
    report.say("Advice", advice)
    report.say("Mean wait", readable(mean))
    rows = [(f"J{i}", readable(wait)) for i, wait in enumerate(waits, 1)]
    report.table("The wait on each journey", ("journey", "wait"), rows, tuple)
    return report


def in_order(values: Any, labels: Sequence[str], name: str) -> list[Scalar]:
    """One value for each label: from a dict or a series by those labels, or else as they come."""
    each = f"{', '.join(labels[:-1])} and {labels[-1]}"
    if isinstance(values, Mapping) or (hasattr(values, "iloc") and hasattr(values, "dtype")):
        keys, values = [key for key, _ in values.items()], [value for _, value in values.items()]
        given = [str(key).strip().upper() for key in keys]
        if sorted(given) == list(labels):
            return [values[given.index(label)] for label in labels]
        if keys != list(range(len(labels))):  # a series that was given no labels
            found = ", ".join(map(quoted, keys[:6])) or "none"
            raise ValueError(f"{name} with labels need {each}, once each, not {found}")
    if len(found_values := listed(values, name)) != len(labels):
        count = {2: "two", 4: "four"}[len(labels)]
        raise ValueError(f"{name} needs {count} numbers, for {each}, not {len(found_values)}")
    return found_values


def counted(riders: Iterable[Scalar]) -> tuple[Fraction, ...]:
    """Read n1 … n4, the riders on J1 … J4."""
    counts = tuple(exact(n, "a number of riders") for n in in_order(riders, JOURNEYS, "riders"))
    if min(counts) < 0:
        raise ValueError(f"a number of riders cannot be negative, and one is {min(counts)}")
    if not any(counts):
        raise ValueError("there are no riders, so there is no mean wait to make small")
    return counts


def mean_wait(waits: Scalars, riders: Scalars) -> Fraction:
    """Equation (22)."""
    return Fraction(sum(n * w for n, w in zip(riders, waits, strict=True)) / sum(riders))


def advise(
    routes: Routes,
    riders: Iterable[Scalar],
    arrivals: str = "per-departure",
    timetable: str = "earliest",
) -> Advice:
    """The rule with the least mean wait, for n1 … n4 riders on J1 … J4.

    Those are the stayers (R1 only), the changers (R1, R2, R1), the visitors (R2, R1, R2) and the
    bystanders (R2 only). A dict or a pandas Series is read by the labels J1 … J4.

    It compares two rules: S1 at l = n, and S2. With each departure counted equally, no periodic
    timetable beats both. With random arrivals, searches find no other l or case that does, but an
    irregular timetable can. On a tie the advice is S2, which holds no bus.

    R1 has one bus, and R2 one at every instant: for other fleets, see `best_plan`.
    `arrivals` and `timetable` are as in `waits`. Costs O(1).

    >>> best = advise(Routes(3, "25/3"), riders=(10, 60, 5, 0))
    >>> best.rule.name, str(best)
    ('S1', 'hold every third departure for 7/3')
    """
    counts = counted(riders)
    model = (
        checked_option(arrivals, "arrivals", ARRIVALS),
        checked_option(timetable, "timetable", TIMETABLES),
    )

    held, free, *_ = zip(*minimal_waits(routes), strict=True)
    if model == ("random", "earliest"):
        surcharge = formulas.random_surcharge(routes.t1, routes.r, routes.n)
        held = tuple(wait + extra for wait, extra in zip(held, surcharge, strict=True))
    cost = [a - b for a, b in zip(held, free, strict=True)]
    threshold = (counts[0] * cost[0] + counts[2] * cost[2]) / -cost[1] if cost[1] < 0 else None
    if threshold is not None and counts[1] > threshold:
        return Advice(P1(routes, routes.n), mean_wait(held, counts), held, threshold, timetable)
    return Advice(P1(routes, routes.n + 1), mean_wait(free, counts), free, threshold, timetable)
