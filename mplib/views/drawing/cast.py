"""The journeys, rules and routes, each with a plain name, a sentence and a small picture."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import pairwise

from mplib.algebra.extras.notation import escape
from mplib.buses import P1, P2, Routes, journeys

NAMES = {
    "J1": "stayer",
    "J2": "changer",
    "J3": "visitor",
    "J4": "bystander",
    "S1": "hold to connect",
    "S2": "never hold",
    "S3": "hold often",
    "S4": "hold rarely",
    "R1": "the short loop",
    "R2": "the long loop",
}
MEANINGS = {
    "J1": "Rides the short loop, and stays aboard through the station.",
    "J2": "Rides the short loop, then the long one, then the short one again.",
    "J3": "Rides the long loop, then the short one, then the long one again.",
    "J4": "Rides only the long loop, and so never waits.",
    "S1": "The bus stands at the station until a group of changers is back.",
    "S2": "Every bus leaves as soon as it has finished its lap.",
    "S3": "A short hold comes at least once while any changer is away.",
    "S4": "The same short hold comes so seldom that some changers miss their bus.",
    "R1": "The quicker route, whose one bus may be held at the station.",
    "R2": "The slower route, which meets the short loop at the station.",
}
DEFINITIONS = {
    "S1": "P1 with l ≤ n",
    "S2": "P1 with l > n",
    "S3": "P2 with l ≤ n",
    "S4": "P2 with l > n",
}
LEGS = {"J1": ("R1",), "J2": ("R1", "R2", "R1"), "J3": ("R2", "R1", "R2"), "J4": ("R2",)}
LOOPS = {"R1": (15, 12), "R2": (45, 16)}  # the centre and radius of each; the station is between
SAMPLE = Routes(3, 8)
RULES = {"S1": P1(SAMPLE, 2), "S2": P1(SAMPLE, 3), "S3": P2(SAMPLE, 1), "S4": P2(SAMPLE, 4)}


def _loops(legs: tuple[str, ...]) -> str:
    """A ring for each lap that is ridden, above the laps in their order."""
    shapes = []
    for route, (x, radius) in LOOPS.items():
        style = f"{route} ring ps-lap" if route in legs else "line ring"
        for lap in range(max(1, legs.count(route))):
            shapes.append(f'<circle cx="{x}" cy="18" r="{radius - 5 * lap}" class="{style}"/>')
    shapes.append('<circle cx="28" cy="18" r="3.5" class="ink node"/>')
    lengths = [12 if route == "R1" else 22 for route in legs]
    x = 33 - sum(length + 2 for length in lengths) // 2
    for route, length in zip(legs, lengths, strict=True):
        y, height = (38, 6) if route == "R1" else (39.5, 3)
        shapes.append(f'<rect x="{x}" y="{y}" width="{length}" height="{height}" class="{route}"/>')
        x += length + 2
    return "".join(shapes)


def _timetable(code: str) -> str:
    """The first laps and holds of a real rule. Under S1, an arc is the changer it waits for."""
    rule, scale, shapes = RULES[code], 3, []
    lap = scale * int(SAMPLE.t1)
    for leaves, again in pairwise(scale * int(x) for x in rule.departures(8)):
        if leaves + lap > 64:
            break
        shapes.append(f'<rect x="{leaves}" y="23" width="{lap - 1.5}" height="8" class="{code}"/>')
        if leaves + lap < again <= 64:
            width = again - leaves - lap - 1.5
            shapes.append(
                f'<rect x="{leaves + lap}" y="17" width="{width}" height="20" class="hold"/>'
            )
    if code == "S1":
        away = scale * int(journeys(rule)[0].back) - lap - 3
        arc = f"M{lap - 1} 20c0-22 {away}-22 {away}-6m-4-4l4 4l3-5"
        shapes.append(f'<path d="{arc}" class="R2 ring"/>')
    return "".join(shapes)


@cache
def icon(code: str) -> str:
    """A small picture of a journey or a rule. It goes beside the name, which speaks for it."""
    shapes = _timetable(code) if code in RULES else _loops(LEGS.get(code, (code,)))
    return f'<svg class="ps-icon" viewBox="0 0 64 45" aria-hidden="true">{shapes}</svg>'


def named(code: str) -> str:
    """The code and its plain name, in the colour of the rule or route."""
    colour = "ink" if code in LEGS else code
    return f'<span class="ps-name {colour}"><b>{code}</b> <span>{NAMES[code]}</span></span>'


def meaning(code: str) -> str:
    """Its sentence, and for a rule, first what the paper means by it."""
    return f"{DEFINITIONS[code]}. {MEANINGS[code]}" if code in DEFINITIONS else MEANINGS[code]


def cards(codes: Iterable[str]) -> str:
    """A block with the picture, code, name and sentence of each."""
    items = ""
    for code in codes:
        words = re.sub(r"\b[ln]\b", r"<i>\g<0></i>", escape(meaning(code)))
        items += f'<div class="ps-card">{icon(code)}{named(code)}<span>{words}</span></div>'
    return f'<div class="ps ps-cards">{items}</div>'
