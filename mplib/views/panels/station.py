"""The front page: two loops and one passenger, moved by CSS keyframes made from the timetable."""

import zlib
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise

from mplib.buses import P1, Routes, journeys, waits
from mplib.buses.rules import Rule

from ..controls import Choice, Number
from ..drawing.markup import decimal, number, result, short, table
from ..model import Panel
from .shared import routes_of

T1 = Fraction(3)
SECONDS_A_MINUTE = 1.25
SMALL, LARGE = 58, 88  # the radii of the loops, which touch at the origin
Time = Fraction | int


class Film:
    """Keyframes on one clock, which runs from 0 to `end` and starts again."""

    def __init__(self, end: Fraction) -> None:
        self.end, self.rules = end, list[str]()

    def track(self, frames: Iterable[tuple[Time, str]], extra: str = "") -> str:
        """The attributes of an element that passes through these (time, style) frames."""
        steps = "".join(f"{float(100 * t / self.end):.3f}%{{{style}}}" for t, style in frames)
        name = f"ps-film-{zlib.crc32(steps.encode()):x}"  # names are shared by the whole page
        self.rules.append(f"@keyframes {name}{{{steps}}}")
        return f'class="ps-moving" style="animation-name:{name};{extra}"'

    def turning(self, turns: Iterable[tuple[Time, Time]]) -> str:
        return self.track((t, f"transform:rotate({float(turn):.4f}turn)") for t, turn in turns)

    def showing(self, start: Time, stop: Time) -> str:
        frames = {0: 0, start: 1, stop: 0, self.end: 0}
        return self.track(
            ((t, f"opacity:{on}") for t, on in frames.items()), "animation-timing-function:step-end"
        )


def bus(x: int, colour: str, length: int = 34, width: int = 18) -> str:
    size = f'x="{x - width / 2}" y="{-length / 2}" width="{width}" height="{length}"'
    return f'<rect {size} rx="{width / 3:.0f}" class="{colour}"/>'


def scene(rule: Rule, waiting: bool) -> str:
    t2, trip = rule.routes.t2, journeys(rule)[0]
    x, film = rule.departures(rule.routes.n + 3), Film(trip.leaves_again)
    laps = [(a, b) for a, b in pairwise(x) if b <= film.end]
    turns = [(t, k + done) for k, (a, _) in enumerate(laps) for t, done in ((a, 0), (a + T1, 1))]
    last_lap_ends = laps[-1][0] + T1
    # The bus on R2 that the passenger takes is at S at time T1.
    round_r2 = [(x[0], -T1 / t2), (film.end, (film.end - T1) / t2)]
    fleet = "".join(
        f'<g transform="rotate({45 * i})">{bus(-LARGE, "R2", 22, 12)}</g>' for i in range(8)
    )

    round_r1 = [*turns, (film.end, len(laps))]

    def rider(x: int, start: Time, stop: Time, carried: Iterable[tuple[Time, Time]]) -> str:
        upright = film.turning((t, -turn) for t, turn in carried)
        body = f'<g {upright}><circle r="15" class="node"/><text y="3.5">you</text></g>'
        return f'<g {film.showing(start, stop)}><g transform="translate({x})">{body}</g></g>'

    on_r1 = bus(SMALL, "R1", 50, 22) + rider(SMALL, 0, T1, round_r1)
    lines = [(Fraction(0), T1, "You ride round R1…"), (T1, last_lap_ends, "…and change to R2.")]
    if waiting and rule.hold:
        lines.append((last_lap_ends, film.end, f"The bus waits {short(rule.hold)} min for you."))
    elif trip.back < film.end:
        gone, wait = laps[-1][0], short(film.end - trip.back)
        lines[1:] = [
            (T1, gone, lines[1][2]),
            (gone, trip.back, "The bus leaves without you."),
            (trip.back, film.end, f"You wait {wait} min for the next."),
        ]
    alt = "Two loops meet at a station. " + " ".join(words for _, _, words in lines)
    svg = (
        f'<svg class="ps-graph" viewBox="-156 -104 368 208" style="max-width:520px" role="img" '
        f'aria-label="{alt}"><rect x="-7" y="-34" width="14" height="68" rx="4" class="line"/>'
        f'<text x="-12" y="-62" class="ink heavy">station</text>'
        f"<g {film.showing(last_lap_ends, film.end)}>"
        '<rect x="-39" y="-30" width="38" height="60" rx="12" class="hold"/></g>'
        f'<g transform="translate({-SMALL - 20})"><circle r="{SMALL}" class="R1 ring"/>'
        '<text y="-2" class="R1 heavy">R1</text><text y="15" class="soft">3 min</text>'
        f"<g {film.turning(round_r1)}>{on_r1}</g></g>"
        f'<g transform="translate({LARGE + 20})"><circle r="{LARGE}" class="R2 ring"/>'
        f'<text y="-2" class="R2 heavy">R2</text><text y="15" class="soft">{short(t2)} min</text>'
        f"<g {film.turning(round_r2)}>{fleet}{rider(-LARGE, T1, trip.back, round_r2)}</g></g>"
        f"{rider(0, trip.back, film.end, [])}</svg>"
    )
    story = "".join(f"<p {film.showing(a, b)}>{words}</p>" for a, b, words in lines)
    moment = (lines[-1][0] + film.end) / 2
    clock = f"--lasts:{film.end * SECONDS_A_MINUTE:.2f}s;--moment:{-moment * SECONDS_A_MINUTE:.2f}s"
    return (
        f'<style>{"".join(film.rules)}</style><div style="{clock}">{svg}'
        f'<div class="ps-story" aria-hidden="true">{story}</div></div>'
    )


def verdict(routes: Routes, held: Fraction, free: Fraction) -> str:
    if routes.r == 0:
        return "You are back just as a bus leaves, so there is nothing to decide."
    if held < free:
        return "Waiting helps those who change, and costs the others. Count heads to decide."
    return "The bus would have to wait so long that even those who change lose, on average."


def draw(bus: str, t2: Fraction) -> str:
    routes = routes_of(T1, t2)
    rules = {"waits": P1(routes, routes.n), "leaves": P1(routes, routes.n + 1)}
    held, free = map(waits, rules.values())
    rows = []
    for who, i in (("People who change", 1), ("People who stay on R1", 0)):
        cells = [who]
        for name, own, other in (("waits", held, free), ("leaves", free, held)):
            cell = result(f"j{i + 1}-{name}", own[i], decimal(own[i]))
            cells.append(f'<span class="ps-best">{cell}</span>' if own[i] < other[i] else cell)
        rows.append(cells)
    x = rules[bus].departures(routes.n + 3)
    return (
        scene(rules[bus], bus == "waits")
        + f"<p>The bus on R1 leaves at {', '.join(map(number, x))}, … "
        + "Those on R2 come so often that we count no wait for them.</p>"
        + table(
            "Minutes of waiting, including the wait to get on at first",
            ["On average", "Bus waits", "Bus leaves"],
            rows,
        )
        + f"<p><b>{verdict(routes, held[1], free[1])}</b></p>"
    )


PANEL = Panel(
    "station",
    "Should the bus wait for you?",
    (
        Choice("bus", "The bus on R1", "waits", {"waits": "Waits", "leaves": "Leaves"}, True),
        Number("t2", "T₂", "minutes round R2", "7", (6, 9, 0.1), least=3, most=30),
    ),
    draw,
    moves=True,
)
