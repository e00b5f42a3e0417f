"""Beyond the paper: the best even timetable for a few buses, and the best plan."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from math import ceil
from typing import Any

from mplib.algebra.extras.notation import several
from mplib.buses import Plan, Routes, advise, even_waits
from mplib.buses.advice import counted, mean_wait
from mplib.buses.plans import own_period
from mplib.buses.search import LESS_WORK, Found, best_even, dividing, proving, searching
from mplib.buses.timetables import Timetable, at_best_offset

from ..controls import Number
from ..drawing.cast import LEGS, NAMES
from ..drawing.markup import brief, decimal, key, minutes, parts, result, weighed
from ..model import Panel, Refusal, Search
from ..pens import svg
from ..pictures.plans import HEIGHT, arches
from .shared import routes_of

LONGEST_LAP = 120
MOST_LISTED = 12  # departures of a route, before they are folded
RIDERS = ("n1", "n2", "n3", "n4")
WORDS = dict(enumerate(("one", "two", "three", "four", "five", "six", "seven", "eight"), 1))


def riders_of(values: dict[str, Any]) -> tuple[Fraction, ...]:
    try:
        return counted([values[name] for name in RIDERS])
    except ValueError as error:
        raise Refusal(str(error), *RIDERS) from None


_best_even = lru_cache(maxsize=4)(best_even)  # the picture and the search both start from it


def search(**values: Any) -> Search:
    """Both panels of the chapter take their best plan from here, so that they agree."""
    routes = routes_of(values["t1"], values["t2"])
    return _search(routes, (values["m1"], values["m2"]), riders_of(values))


@lru_cache(maxsize=32)
def _search(routes: Routes, buses: tuple[int, int], riders: tuple[Fraction, ...]) -> Search:
    def steps() -> Iterator[Found | None]:
        found = []
        # Either search may find what the other misses. On a tie, whole minutes are the plainer.
        for step, even in ((1, None), (None, _best_even(routes, buses, riders))):
            for news in searching(routes, buses, riders, step, even):
                found += [news] if news else []
                yield None
        yield (best := min(found, key=lambda each: each.mean_wait))
        if buses == (1, 1):
            yield from proving(best, riders, dividing(routes), LESS_WORK)

    return Search(steps())


def pattern(routes: Routes, best: Timetable) -> str:
    h1, h2 = best.headways
    ratio = h2 / h1
    if ratio == 1:
        return "In step, one after the other" if best.offset else "All leave together"
    short, long = ratio.as_integer_ratio()
    if min(short, long) > 1:
        if -routes.t1 % h1 == -routes.t2 % h2 == 0:
            return "No bus waits"
        if max(short, long) > len(WORDS):
            return "Each at its own pace"
    first, second = (WORDS.get(count, str(count)) for count in (short, long))
    return f"{first.title()} {'lap' if short == 1 else 'laps'} to {second}"


def picture(title_html: str, words_html: str, plan: Plan | None, buses: tuple[int, int]) -> str:
    """Long enough for two turns of each bus, or a changer's whole journey."""
    shown = f'<div style="height:{HEIGHT}px"></div>'
    if plan and plan.r2:
        gap = plan.period / min(len(plan.r1), len(plan.r2))
        end = max(plan.r2[0] + 2 * gap, plan.routes.t1 + plan.routes.t2 + gap)
        shown = svg.draw(arches(plan, float(ceil(end)), buses))
    return (
        f'<div class="ps-advice ps-plan"><b>{title_html}</b><span>{words_html}</span></div>{shown}'
    )


def leaves(given: tuple[Fraction, ...], whole_period: Fraction) -> str:
    """A route's departures in its own shortest period. A long list is folded."""
    times, period = own_period(given, whole_period)
    if len(times) == 1:
        return f"every {brief(period)}&nbsp;min from minute {brief(times[0])}"
    *first, last = map(brief, times)
    listed, every = f"{', '.join(first)} and {last}", f"in every {brief(period)}"
    if len(times) <= MOST_LISTED:
        return f"at minutes {listed} {every}"
    return f"<details><summary>{len(times):,} times {every}&nbsp;min</summary>{listed}</details>"


def scope(found: Found) -> str:
    """The plans that a proof covers."""
    if found.bound == found.mean_wait:
        return "at all"
    return "in whole minutes" if found.step == 1 else f"in steps of {brief(found.step)} min"


def certainty(found: Found | None, can_prove: bool, meanwhile: str = "") -> str:
    """What is proved about the best plan, and how much room that leaves."""
    # It keeps its height, or the sliders below it would move as the proof comes and goes.
    aside = '<p class="ps-aside" style="min-height:2.9em">{}</p>'
    if not found:
        return aside.format(meanwhile)
    is_long = found.mean_wait - found.bound > 1
    saving = f"{found.room()} min" if is_long else several(found.room(60), "second")
    room = f"could save at most {result('bound', found.bound, saving)} a rider."
    state = "proved" if found.is_best else "proving" if can_prove and not found.step else "found"
    if state == "proved":
        ours = f"beats ours, at {decimal(found.mean_wait, 3)} min."
        finer = "" if found.bound == found.mean_wait else f" Finer times {room}"
        words = f"<b>Proved:</b> no plan {scope(found)} {ours}{finer}"
    elif state == "proving":
        words = "Looking for a proof…"
    elif found.step:
        by = "A coarser one" if found.bound_step else "A simple bound"
        words = f"The full proof is too long here. {by} shows that any plan {room}"
    else:
        words = f"Our proof needs one bus on each loop. A better plan, if there is one, {room}"
    return aside.format(result("proof", state, words))


def uneven(found: Found | None, even: Timetable, buses: tuple[int, int]) -> str:
    if not found:
        return picture("Searching for a better plan…", "", None, buses)
    plan, wait = found.plan, result("found-wait", found.mean_wait, minutes(found.mean_wait))
    title = f"No plan {scope(found)} is better" if found.is_best else "The best plan found"
    words = "It is the even timetable above."
    if found.mean_wait < even.mean_wait:
        short, long = (leaves(times or (), plan.period) for times in (plan.r1, plan.r2))
        words = (
            f'A bus leaves on the <b class="R1">short loop</b> {short}, and on the <b class="R2">'
            f"long loop</b> {long}."
        )
    return picture(title, f"{words} Mean wait <b>{wait}</b>.", plan, buses)


def comparison(
    routes: Routes, m1: int, m2: int, riders: tuple[Fraction, ...], best: dict[str, Fraction | None]
) -> str:
    """The best timetables beside the two obvious ones, and beside the paper's ideal."""
    quickest = routes.t1 / m1, routes.t2 / m2
    means = best | {
        "Each as often as it can": at_best_offset(routes, *quickest, riders).mean_wait,
        "All leave together": mean_wait(even_waits(routes, [max(quickest)] * 2), riders),
    }
    if m1 == 1:
        means["The paper’s endless buses"] = advise(routes, riders).mean_wait
    rows = [(words, "ink" if words in best else "soft", mean) for words, mean in means.items()]
    return weighed(rows, max(filter(None, means.values())))


def draw(found: Found | None, t1: Fraction, t2: Fraction, m1: int, m2: int, **counts: int) -> str:
    routes, riders = routes_of(t1, t2), riders_of(counts)
    even = _best_even(routes, (m1, m2), riders)
    h1, h2 = (result(f"h{i}", h, brief(h)) for i, h in enumerate(even.headways, 1))
    later = f", R2 starting {brief(even.offset)} later" if even.offset else ""
    words = (
        "The best even timetable, in whole minutes or at a fleet’s own pace: every "
        f'<b class="R1">{h1}</b> and <b class="R2">{h2}</b>&nbsp;min'
        f"{later}. Mean wait <b>{result('mean-wait', even.mean_wait, minutes(even.mean_wait))}</b>."
    )
    best = {
        "The best plan found": found.mean_wait if found else None,
        "That even timetable": even.mean_wait,
    }
    return parts(
        picture(result("pattern", pattern(routes, even)), words, even.plan(routes), (m1, m2))
        + key(hold="held", wait="a change: the more it leans, the longer"),
        uneven(found, even, (m1, m2))
        + certainty(found, m1 == m2 == 1)
        + comparison(routes, m1, m2, riders, best),
    )


class Narrow(Number):
    """Two to a row, so that a phone shows all the controls with the picture."""

    @property
    def style(self) -> str:
        return "ps-count"


def _setting(*values: int) -> dict[str, str]:
    names = ("t1", "t2", "m1", "m2", "n1", "n2", "n3", "n4")
    return dict(zip(names, map(str, values), strict=True))


TOWN = (
    # The sliders' ranges meet at 40, so they alone never make T1 exceed T2.
    Narrow("t1", "T₁", "short lap, min", "20", (5, 40, 1), 1, LONGEST_LAP),
    Narrow("t2", "T₂", "long lap, min", "45", (40, 60, 1), 1, LONGEST_LAP),
    Narrow("m1", "m₁", "short-loop buses", "1", (1, 4, 1), 1, 1000, "count"),
    Narrow("m2", "m₂", "long-loop buses", "1", (1, 8, 1), 1, 1000, "count"),
    *(
        Number(f"n{i}", f"n{'₁₂₃₄'[i - 1]}", f"{NAMES[code]}s", n, (0, 100, 5), 0, 10**6, "count")
        for i, (code, n) in enumerate(zip(LEGS, ("10", "60", "5", "0"), strict=True), 1)
    ),
)
PANEL = Panel(
    "few-buses",
    "Timetables for a few buses",
    TOWN,
    draw,
    {
        "Few change": _setting(40, 55, 1, 1, 45, 5, 5, 45),
        "Half change": _setting(40, 55, 1, 1, 25, 25, 25, 25),
    },
    breaks=("n1",),
    search=search,
)
