"""The two routes, their timetables, and a passenger's journey."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import count, islice, pairwise, takewhile

from mplib.algebra.extras.notation import spelt
from mplib.buses import Plan, Recurrence, Routes, journeys
from mplib.buses.passengers import Journey
from mplib.buses.recurrence import MAX_DEPARTURES

from ..drawing.lettering import Maths
from ..drawing.marks import Drawing, Rectangle, Rigid
from ..drawing.markup import are_decimals, brief, equals, rounded

MOST_TICKS = 50  # more would merge
THICKNESS = {"R1": 8, "R2": 4}
LEGEND = {"R1": "on R1", "R2": "on R2", "hold": "the bus is held", "ink wait": "she waits"}


def loops(routes: Routes) -> Rigid:
    t1, t2 = spelt(routes.t1), spelt(routes.t2)
    alt = f"Two loops, R1 of time {t1} and R2 of time {t2}, touch at the station S."
    large = 76
    small = large * max(float(routes.t1 / routes.t2), 0.52)  # or its words would not fit
    drawing = Rigid(alt, -2 * small - 4, -large - 7, 2 * large + 4, large + 7)
    for i, x, time in ((1, -small, routes.t1), (2, large, routes.t2)):
        drawing.dot(x, 0, style := f"R{i} ring heavy", abs(x))
        drawing.legend[style] = f"R{i}"
        for ahead, y in ((5, -abs(x)), (-5, abs(x))):
            drawing.path([[(x + ahead, y), (x - ahead, y - 5), (x - ahead, y + 5)]], f"R{i} solid")
        drawing.label(x, -9, f"R{i}", f"R{i} heavy")
        drawing.label(x, 9, Maths(equals(f"$T_{i}$", brief(time))), f"R{i}")
    drawing.marks.append(Rectangle(-5, -5, 5, 5, "ink"))
    drawing.label(14, 0, "S", "ink heavy")
    return drawing


def bus_row(
    drawing: Drawing,
    y: float,
    departures: Sequence[Fraction],
    lap: Fraction,
    route: str = "R1",
    in_decimals: bool | None = None,
) -> None:
    """A bus's laps and holds, with the departure times above them."""
    at = [float(x) for x in departures]
    gaps = [b - a for a, b in pairwise(departures)]
    # A gap shorter than a lap takes a second bus, and then a long gap is no sign of a hold.
    held = (
        [k for k, gap in enumerate(gaps, 1) if gap > lap] if min(gaps, default=lap) >= lap else []
    )
    shown = [k for k, x in enumerate(at) if drawing.start <= x <= drawing.end]
    if len(shown) <= MOST_TICKS:
        drawing.bar(at[0], at[-1], y, route, THICKNESS[route])
    else:
        drawing.line(at[0], y, min(at[-1], drawing.end), y, f"{route} comb")
        shown = [shown[0], *(k for k in held if k <= shown[-1])][:MOST_TICKS] + shown[-1:]
    least = (drawing.end - drawing.start) / 120  # so that the briefest hold can be seen
    for k in held:
        drawing.bar(min(at[k - 1] + float(lap), at[k] - least), at[k], y, "hold", 16)
    if in_decimals is None:
        in_decimals = are_decimals(departures)
    # If there is not room for every time, the held departures come first.
    for k in sorted(set(shown), key=lambda k: (k != shown[0] and k not in held, k)):
        drawing.line(at[k], y - 11, at[k], y + 9, "ink")
        style = "ink heavy" if k in held else "ink"
        if in_decimals:
            drawing.label(at[k], y - 21, rounded(at[k]), style)
        else:
            drawing.value(at[k], y - 11, departures[k], style)


def passenger_row(drawing: Drawing, y: float, routes: Routes, journey: Journey) -> None:
    """One passenger on J2: round R1, round R2, and the wait for R1 again."""
    changes = journey.leaves + routes.t1
    drawing.bar(journey.leaves, changes, y, "R1", THICKNESS["R1"])
    if changes < (goes_on := journey.back - routes.t2):
        drawing.line(changes, y, goes_on, y, "ink wait")
    drawing.bar(goes_on, journey.back, y, "R2", THICKNESS["R2"])
    drawing.line(journey.back, y, journey.leaves_again, y, "ink wait")
    drawing.dot(journey.leaves_again, y, "ink")


def _repeated(plan: Plan) -> Iterator[Fraction]:
    return (k * plan.period + time for k in count() for time in plan.r1)


def timetables(rule: Recurrence, count: int) -> Drawing:
    rows = {name: rule.departures(count, name) for name in ("earliest", "even")}
    with suppress(ValueError):  # the first departures can be drawn even if no pattern is found
        if (settled := tuple(islice(_repeated(rule.plan()), count))) != rows["earliest"]:
            rows = {"earliest": rows["earliest"], "settled": settled, "even": rows["even"]}
    alt = " ".join(f"The {k} timetable is {', '.join(map(spelt, x))}." for k, x in rows.items())
    drawing = Drawing(alt, (0, max(x[-1] for x in rows.values()) or 1), 98 * len(rows) - 10)
    drawing.legend = LEGEND
    in_decimals = all(map(are_decimals, rows.values()))  # a time looks the same in every row
    for i, (name, departures) in enumerate(rows.items()):
        drawing.note(0, 10 + 98 * i, f"The {name} timetable", "ink heavy", -4)
        bus_row(drawing, 72 + 98 * i, departures, rule.routes.t1, in_decimals=in_decimals)
    return drawing


def journey(plan: Plan, k: int) -> Drawing:
    t1, t2, trip = plan.routes.t1, plan.routes.t2, journeys(plan)[k]
    if trip.leaves_again / plan.period * len(plan.r1) > MAX_DEPARTURES:
        raise ValueError(f"over {MAX_DEPARTURES:,} buses leave while she is away: too many to draw")
    board, change = trip.headway / 2, trip.leaves_again - trip.back
    changes, goes_on = trip.leaves + t1, trip.back - t2
    between = f"R1, waits {spelt(goes_on - changes)}, rides R2" if plan.r2 else "R1 and R2"
    alt = (
        f"A passenger waits {spelt(board)} to board at {spelt(trip.leaves)}, rides {between}, is "
        f"back at {spelt(trip.back)}, and waits {spelt(change)} for the bus at "
        f"{spelt(trip.leaves_again)}."
    )
    x = list(takewhile(lambda time: time <= trip.leaves_again, _repeated(plan)))
    times = [trip.leaves - board, trip.leaves, changes, goes_on, trip.back, trip.leaves_again]
    drawing, bus, rider = Drawing(alt, (min(0, times[0]), times[-1]), 188), 70, 142
    drawing.legend = LEGEND
    drawing.note(drawing.start, 10, "The bus, and below it one changer", "ink heavy", -4)
    for time in (trip.leaves, trip.leaves_again):
        drawing.line(time, bus, time, rider, "soft")
    bus_row(drawing, bus, x, t1)
    passenger_row(drawing, rider, plan.routes, trip)
    drawing.line(times[0], rider, trip.leaves, rider, "ink wait")
    names = "wait to\nboard", "R1", "wait\nfor R2", "R2", "wait to\nchange"
    stages = zip(pairwise(times), names, strict=True)
    for (start, end), words in sorted(stages, key=lambda stage: stage[1] in THICKNESS):
        if end - start > (times[-1] - times[0]) / 60:  # or its number would lie on the next line
            style, down = (words, 16) if words in THICKNESS else ("ink", 24)
            drawing.label((start + end) / 2, rider, words, style, down=down)
            if are_decimals(times):
                drawing.label((start + end) / 2, rider - 15, rounded(end - start), style)
            else:
                drawing.value((start + end) / 2, rider - 5, end - start, style)
    return drawing


def changers(plans: Sequence[Plan]) -> Drawing:
    """One timetable of R1, and a group of rows for each further route."""
    groups = [journeys(plan) for plan in plans]
    end = max(trips[-1].leaves_again for trips in groups)
    if (rows := sum(map(len, groups))) > 30 or end > 200 * plans[0].routes.t1:
        raise ValueError("the figure has room for 30 changers, and 200 laps of R1")
    x = list(takewhile(lambda time: time <= end, _repeated(plans[0])))
    waited = [", ".join(brief(t.leaves_again - t.back) for t in trips) for trips in groups]
    alt = f"R1 leaves at {', '.join(map(spelt, x))}. "
    alt += f"Route by route, changers wait {'; '.join(waited)}."
    drawing, y = Drawing(alt, (0, end), 62 + 30 * len(plans) + 18 * rows), 62
    drawing.legend = LEGEND
    for time in x:
        drawing.line(time, 40, time, drawing.height, "line")
    bus_row(drawing, 40, x, plans[0].routes.t1)
    for plan, trips, words in zip(plans, groups, waited, strict=True):
        title = f"A further lap of {brief(plan.routes.t2)}: they wait {words}"
        drawing.note(0, y + 16, title, "ink heavy halo", -4)
        for i, trip in enumerate(trips):
            passenger_row(drawing, y + 38 + 18 * i, plan.routes, trip)
        y += 30 + 18 * len(trips)
    return drawing
