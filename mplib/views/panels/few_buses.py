"""Beyond the paper: the best timetable when each route has only a few buses."""

from fractions import Fraction
from math import ceil

from mplib.buses import Routes, advise, best_timetable, even_waits
from mplib.buses.advice import mean_wait
from mplib.buses.timetables import Timetable

from ..controls import Number
from ..drawing.cast import LEGS, NAMES
from ..drawing.marks import Drawing
from ..drawing.markup import decimal, key, meter, minutes, parts, result
from ..model import Panel, Refusal
from ..pens import svg
from .shared import routes_of

LONGEST_LAP = 120
# The station is drawn twice, once for each route. R1's laps rise from it, and R2's hang from it.
STATION = {"R1": 76, "R2": 112}
RISE = {"R1": -30, "R2": 38}
TITLE = {"R1": 14, "R2": 182}
HEIGHT = 192
MOST_CHANGES = 12  # from one route; more lines than this would hide each other
WORDS = dict(enumerate(("one", "two", "three", "four", "five", "six", "seven", "eight"), 1))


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


def laps(chart: Drawing, route: str, lap: Fraction, departures: range) -> None:
    """An arch for each lap."""
    y, crown, width = STATION[route], STATION[route] + RISE[route] * 4 / 3, float(lap)
    arches = [[(x, y), (x, crown), (x + width, crown), (x + width, y)] for x in departures]
    chart.path(arches, f"{route} heavy" if lap < 8 * departures.step else route, is_curved=True)


def row(chart: Drawing, route: str, lap: Fraction, own: range, other: range) -> None:
    """One route: its laps and holds, and where each arrival connects with the other."""
    y, across = STATION[route], sum(STATION.values()) - STATION[route]
    chart.line(0, y, chart.end, y)
    laps(chart, route, lap, own)
    if chart.end < MOST_CHANGES * own.step:
        for back in (leaves + lap for leaves in own):
            chart.bar(back, back + -lap % own.step, y, "hold", 12)
            onward = back + (other.start - back) % other.step
            if back >= 0 and onward <= chart.end:
                chart.line(back, y, onward, across, "ink dotted")


def stops(chart: Drawing, route: str, departures: range, needed: int, fleet: int) -> None:
    """A route's departures, their times and its name. They go on top of both rows."""
    shown = [leaves for leaves in departures if leaves >= 0]
    times_at = STATION[route] + RISE[route] + (-11 if route == "R1" else 11)
    if len(shown) <= 2 * MOST_CHANGES:
        for leaves in shown:
            chart.dot(leaves, STATION[route], route)
    for leaves in shown[:: ceil(len(shown) / MOST_CHANGES)]:
        chart.label(leaves, times_at, str(leaves), "ink")
    used = f"{needed} of {fleet}" if needed < fleet else str(fleet)
    words = f"{NAMES[route].capitalize()}: {used} {'bus' if fleet == 1 else 'buses'}"
    chart.note(0, TITLE[route], words, f"{route} heavy", -12)


def timetables(routes: Routes, m1: int, m2: int, best: Timetable) -> str:
    (h1, h2), offset = map(int, best.headways), int(best.offset)
    # Long enough for two turns of each bus, or a changer's whole journey.
    end = max(2 * h1, offset + 2 * h2, ceil(routes.t1 + routes.t2) + max(h1, h2))
    alt = f"The best timetable: {best}. Each arrival is joined to the other route's next departure."
    chart = Drawing(alt, (0, end), HEIGHT)
    # The laps that are under way at time 0 are drawn too.
    first = range(-h1 * ceil(routes.t1 / h1), end + 1, h1)
    second = range(offset - h2 * ceil((routes.t2 + offset) / h2), end + 1, h2)
    row(chart, "R1", routes.t1, first, second)
    row(chart, "R2", routes.t2, second, first)
    stops(chart, "R1", first, ceil(routes.t1 / h1), m1)
    stops(chart, "R2", second, ceil(routes.t2 / h2), m2)
    return svg.draw(chart)


def comparison(routes: Routes, m1: int, m2: int, riders: tuple[int, ...], best: Timetable) -> str:
    """The best timetable beside the two obvious ones, and beside the paper's ideal."""
    quickest = ceil(routes.t1 / m1), ceil(routes.t2 / m2)
    means = {
        "The best timetable": best.mean_wait,
        "Each as often as it can": mean_wait(even_waits(routes, quickest), riders),
        "All leave together": mean_wait(even_waits(routes, [max(quickest)] * 2), riders),
    }
    if m1 == 1:
        means["The paper’s endless buses"] = advise(routes, riders).mean_wait
    longest = max(means.values())
    return '<div class="ps-aside">The mean wait of these riders, in minutes</div>' + "".join(
        f'<div class="ps-weight"><span>{words}</span><span>{decimal(mean)}</span>'
        f"{meter('soft' if i else 'ink', float(mean / longest))}</div>"
        for i, (words, mean) in enumerate(means.items())
    )


def draw(t1: Fraction, t2: Fraction, m1: int, m2: int, **riders: int) -> str:
    routes, counts = routes_of(t1, t2), tuple(riders.values())
    try:
        best = best_timetable(routes, (m1, m2), counts)
    except ValueError as error:
        raise Refusal(str(error), *riders) from None
    h1, h2 = (result(f"h{i}", headway) for i, headway in enumerate(best.headways, 1))
    wait = result("mean-wait", best.mean_wait, minutes(best.mean_wait))
    return parts(
        '<div class="ps-advice" style="margin-top:8px;min-height:44px">'
        f"<b>{result('pattern', pattern(routes, best))}</b><span>"
        f'Every <b class="R1">{h1}</b> and <b class="R2">{h2}</b>&nbsp;min. '
        f"Mean wait <b>{wait}</b>.</span></div>"
        + timetables(routes, m1, m2, best)
        + key(hold="held", wait="a change: the more it leans, the longer"),
        comparison(routes, m1, m2, counts, best),
    )


class Narrow(Number):
    """Two to a row, so that a phone shows all the controls with the picture."""

    @property
    def style(self) -> str:
        return "ps-count"


def _setting(*values: int) -> dict[str, str]:
    names = ("t1", "t2", "m1", "m2", "n1", "n2", "n3", "n4")
    return dict(zip(names, map(str, values), strict=True))


PANEL = Panel(
    "few-buses",
    "The best timetable for a few buses",
    (
        # The sliders' ranges meet at 40, so they alone never make T1 exceed T2.
        Narrow("t1", "T₁", "short lap, min", "20", (5, 40, 1), 1, LONGEST_LAP),
        Narrow("t2", "T₂", "long lap, min", "45", (40, 60, 1), 1, LONGEST_LAP),
        Narrow("m1", "m₁", "short-loop buses", "1", (1, 4, 1), 1, 1000, "count"),
        Narrow("m2", "m₂", "long-loop buses", "1", (1, 8, 1), 1, 1000, "count"),
        *(
            Number(
                f"n{i}", f"n{'₁₂₃₄'[i - 1]}", f"{NAMES[code]}s", n, (0, 100, 5), 0, 10**6, "count"
            )
            for i, (code, n) in enumerate(zip(LEGS, ("10", "60", "5", "0"), strict=True), 1)
        ),
    ),
    draw,
    {
        "Few change": _setting(40, 55, 1, 1, 45, 5, 5, 45),
        "Half change": _setting(40, 55, 1, 1, 25, 25, 25, 25),
    },
    breaks=("n1",),
)
