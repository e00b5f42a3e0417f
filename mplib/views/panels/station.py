"""The front page: one period of the timetable as a film, with the minutes that each group loses."""

from fractions import Fraction
from typing import NamedTuple

from mplib.buses import P1, Routes, journeys
from mplib.buses.rules import Rule

from ..controls import Choice, Number
from ..drawing.cast import NAMES
from ..drawing.film import Film
from ..drawing.markup import decimal, minutes, result, table
from ..drawing.street import CHANGER, STAYER, YOU, at, bus, people
from ..model import Panel, Refusal
from ..pictures.waits import column
from .shared import routes_of

T1, LONGEST_LAP = 3, 30
SECONDS_A_MINUTE = 1.3
READINGS = 16  # how often the counters move on
LONGEST = 3 * T1 / 2  # no group loses more, on average
# Who comes to the stop in each gap between buses, after how many eighths of it, and where they
# stand. Each pair waits half the gap on average, as the paper assumes.
QUEUE = ((CHANGER, 1, -26), (STAYER, 3, -44), (STAYER, 5, -62), (CHANGER, 7, -80))
Spell = tuple[int, int]


class Trip(NamedTuple):
    """A `Journey` in the film's ticks, which are whole numbers."""

    leaves: int
    headway: int
    hold: int
    back: int
    leaves_again: int


class Plot:
    """Who waits when, from your first departure to your next. That is one period, so it loops."""

    def __init__(self, rule: Rule) -> None:
        self.routes, self.minute = rule.routes, 8 * rule.routes.t2.denominator
        self.trips = [
            Trip(*(t.numerator * self.minute // t.denominator for t in journey))
            for journey in journeys(rule)
        ]
        self.lap, self.you = T1 * self.minute, self.trips[0]
        self.end = self.you.leaves_again
        self.queue = [
            [self.spell(t.leaves, t.headway * (8 - eighths) // 8) for t in self.trips]
            for _, eighths, _ in QUEUE
        ]
        self.held = [self.spell(t.leaves + self.lap + t.hold, t.hold) for t in self.trips if t.hold]
        self.stranded = [
            self.spell(t.leaves_again, t.leaves_again - t.back)
            for t in self.trips
            if t.back < t.leaves_again
        ]

    def spell(self, until: int, length: int) -> Spell:
        """A wait that ends at a departure, brought into the period that the film shows."""
        stop = until % self.end or self.end
        return stop - length, stop

    def alights(self, trip: Trip) -> int:
        """When changers are drawn leaving R2: a moment early, if they must be seen to connect."""
        return trip.back - self.minute // 2 if trip.back == trip.leaves_again else trip.back

    def losses(self, kind: str) -> list[float]:
        """The minutes that this group has waited by each reading, shared among all its people."""
        spells = 2 * (self.held if kind == STAYER else self.stranded)  # they travel in pairs
        for (who, _, _), own in zip(QUEUE, self.queue, strict=True):
            if who == kind:
                spells += own
        scaled = [(READINGS * start, READINGS * stop) for start, stop in spells]
        unit = READINGS * self.minute * 2 * len(self.trips)
        return [
            sum((b if b < now else now) - a for a, b in scaled if a < now) / unit
            for now in range(0, READINGS * self.end + 1, self.end)
        ]

    def story(self) -> list[tuple[Spell, str]]:
        you, end, last = self.you, self.end, self.trips[-1]
        if last.hold:
            hold = minutes(last.hold / self.minute)
            turn, words = (
                end - last.hold,
                f"The bus waits {hold} for you, and so do the people on it.",
            )
        elif you.back < end:
            wait = minutes((end - you.back) / self.minute)
            turn, words = last.leaves, f"The bus leaves without you. You wait {wait} for the next."
        else:
            turn, words = end - self.lap // 2, "You are back just as the bus comes in."
        return [
            ((0, self.lap), "You ride the short loop, while others gather at the station."),
            ((self.lap, turn), "You change to the long loop. Will you be back in time?"),
            ((turn, end), words),
        ]


def loop(route: str, y: int, radius: int, buses: list[tuple[str, str]]) -> str:
    """A circular road seen at a slant, and upright buses on it: each is its motion and shapes."""
    moving = "".join(
        f'<g {motion}><g transform="scale(.8 3.2)">{shapes}</g></g>' for motion, shapes in buses
    )
    return (
        f'<ellipse cy="{y}" rx="{radius}" ry="{radius / 4}" class="{route} ps-road"/>'
        f'<g transform="translate(0 {y})scale(1 .25)">{moving}</g>'
    )


def short_loop(plot: Plot, film: Film) -> str:
    turns, driving = [], []
    for k, trip in enumerate(plot.trips):
        turns += [(trip.leaves, k), (trip.leaves + plot.lap, k + 1)]
        driving.append((trip.leaves, trip.leaves + plot.lap))
    glow = '<rect x="-47" y="-37" width="94" height="55" rx="15" class="hold"/>'
    riders = people(STAYER, -24, -8) + f"<g {film.showing(driving)}>{people(CHANGER, 8, 24)}</g>"
    shapes = (
        f"<g {film.showing(plot.held)}>{glow}</g>{bus('R1', 4, riders)}"
        f"<g {film.showing([(0, plot.lap)])}>{at(24, -27, YOU, 1.2)}</g>"
    )
    return loop("R1", 62, 92, [(film.circling(92, turns), shapes)])


def long_loop(plot: Plot, film: Film) -> str:
    buses = []
    for trip in plot.trips:
        # Those who set out late in one period are still on their way early in the next.
        start = (trip.leaves + plot.lap) % plot.end
        ride = plot.alights(trip) - trip.leaves - plot.lap
        stop = start + ride
        if stop <= plot.end:
            spells, turns = [(start, stop)], [(0, 0.0), (start, 0), (stop, 1)]
        else:
            done = (plot.end - start) / ride
            spells = [(0, stop - plot.end), (start, plot.end)]
            turns = [(0, done), (stop - plot.end, 1), (start, 1), (plot.end, 1 + done)]
        shapes = bus("R2", 2, people(CHANGER, -8, 8))
        if trip is plot.you:
            shapes += at(8, -27, YOU, 1.2)
        buses.append((film.circling(-128, turns), f"<g {film.showing(spells)}>{shapes}</g>"))
    ready = at(0, 163, f'<g opacity=".3">{bus("R2", 2)}</g>', 0.8)
    return ready + loop("R2", 195, 128, buses)


def platform(plot: Plot, film: Film) -> str:
    crowd = "".join(
        f"<g {film.showing(spells)}>{people(kind, x)}</g>"
        for (kind, _, x), spells in zip(QUEUE, plot.queue, strict=True)
    )
    returned = [plot.spell(t.leaves_again, t.leaves_again - plot.alights(t)) for t in plot.trips]
    crowd += f"<g {film.showing(returned)}>{people(CHANGER, 44, 62)}</g>"
    crowd += f"<g {film.showing(returned[:1])}>{at(62, -26, YOU)}</g>"
    # The crowd steps up into each bus as it pulls in.
    step, boarding = plot.minute / 4, []
    for trip in plot.trips[1:]:
        boarding += [
            (trip.leaves - step, "transform:none"),
            (trip.leaves, "transform:translateY(-40px)scale(.4,.8)"),
            (trip.leaves + step / 10, "transform:none"),
        ]
    return (
        '<rect x="-96" y="128" width="246" height="6" rx="3" class="line"/>'
        '<path d="M120 128v-14" class="soft heavy"/>'
        '<rect x="93" y="98" width="55" height="18" rx="4" class="soft"/>'
        '<text x="120.5" y="111" class="paper">station</text>'
        + at(0, 128, f"<g {film.track(boarding)}>{crowd}</g>")
    )


def tally(plot: Plot, film: Film, kind: str, name: str, who: str) -> str:
    lost = plot.losses(kind)
    readings = [f"{so_far + 1e-9:.2f}" for so_far in lost]  # a half goes up, as in the table
    growing = film.track(
        (plot.end * i / READINGS, f"width:{100 * so_far / LONGEST:.0f}%")
        for i, so_far in enumerate(lost)
        if i % 2 == 0
    )
    return (
        f'<div class="ps-tally"><svg viewBox="-9 -25 18 26">{people(kind, 0)}</svg>'
        f"<span><b>{name}</b> <small>{who}</small></span>"
        f'<span class="ps-meter {"R1" if kind == STAYER else "R2"}"><i {growing}></i></span>'
        f"{film.counter(readings)}</div>"
    )


def scene(rule: Rule) -> str:
    plot = Plot(rule)
    film = Film(repr(rule), plot.end, SECONDS_A_MINUTE * plot.end / plot.minute)
    lines = plot.story()
    alt = f"Two loops meet at a station. You ride the short one, then the long. {lines[-1][1]}"
    # A missed bus is best seen while it is still pulling away.
    moment = (3 * plot.you.back + plot.end) / 4 if plot.stranded else 1.1 * plot.end
    svg = (
        f'<svg viewBox="-168 -4 336 262" role="img" aria-label="{alt}" '
        f'style="{film.stopped_at(moment)}">'
        '<text x="-166" y="10" class="R1 heavy ps-start">short loop</text>'
        f'<text x="-166" y="26" class="soft ps-start">{minutes(T1)}</text>'
        '<text x="-166" y="238" class="R2 heavy ps-start">long loop</text>'
        f'<text x="-166" y="254" class="soft ps-start">{minutes(plot.routes.t2)}</text>'
        '<text x="166" y="254" class="soft ps-end">a bus is always ready</text>'
        f"{short_loop(plot, film)}{platform(plot, film)}{long_loop(plot, film)}</svg>"
    )
    story = "".join(f"<p {film.showing([spell])}>{words}</p>" for spell, words in lines)
    return film.screen(
        f'{svg}<div aria-hidden="true"><div class="ps-story">{story}</div>'
        '<div class="ps-aside">Minutes lost so far, per person</div>'
        + tally(plot, film, CHANGER, f"{NAMES['J2'].title()}s", "ride both loops, like you")
        + tally(plot, film, STAYER, f"{NAMES['J1'].title()}s", "keep to the short loop")
        + "</div>"
    )


def verdict(routes: Routes, held: Fraction, free: Fraction) -> str:
    if routes.r == 0:
        return "You are back just as a bus leaves, so there is nothing to decide."
    if held < free:
        return "Waiting helps those who change, and costs the others. Count heads to decide."
    if held == free:
        return "Waiting gains nothing for those who change, and costs the others."
    return "The bus would have to wait so long that even those who change lose, on average."


def draw(bus: str, t2: Fraction) -> str:
    if t2 > LONGEST_LAP:
        advice = "For your own town, use the map below."
        raise Refusal(f"The film has room for a loop of {LONGEST_LAP} minutes. {advice}", "t2")
    routes = routes_of(Fraction(T1), t2)
    held, free = column("S1", routes), column("S2", routes)
    rows = []
    for journey, i in (("J2", 1), ("J1", 0)):
        cells = [f"{NAMES[journey].title()}s"]
        for name, own, other in (("waits", held, free), ("leaves", free, held)):
            cell = result(f"j{i + 1}-{name}", own[i], decimal(own[i]))
            cells.append(f'<span class="{"ps-best" if own[i] < other[i] else ""}">{cell}</span>')
        rows.append(cells)
    # With no remainder the two rules are one, and the shorter period is the one that loops.
    rule = P1(routes, routes.n + 1 if bus == "leaves" and routes.r else routes.n)
    return (
        scene(rule)
        + table("Minutes lost in all, per person", ["In the end", "Bus waits", "Bus leaves"], rows)
        + f"<p><b>{verdict(routes, held[1], free[1])}</b></p>"
    )


PANEL = Panel(
    "station",
    "Should the bus wait for you?",
    (
        Choice(
            "bus",
            "The bus on the short loop",
            "waits",
            {"waits": "Waits", "leaves": "Leaves"},
            True,
        ),
        Number("t2", "The long loop", "minutes a lap", "7", (6, 9, 0.1), least=3),
    ),
    draw,
    moves=True,
)
