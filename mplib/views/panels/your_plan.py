"""Beyond the paper: a timetable of the reader's own, and a score for it to beat."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from mplib.algebra.extras.notation import readable, several
from mplib.buses import P1, Plan, Routes, advise, journeys, waits
from mplib.buses.advice import mean_wait
from mplib.buses.search import LESS_WORK, Found, dividing, proving, scored, searching

from ..controls import Choice, Number, Times
from ..drawing.cast import LEGS, named
from ..drawing.handle import track
from ..drawing.markup import brief, decimal, headline, key, parts, result, rounded, table, weighed
from ..model import Panel, Refusal, Search
from ..pens import svg
from ..pictures.plans import STATION, arches
from .few_buses import TOWN, certainty, riders_of, scope, search
from .shared import routes_of

MOST_HANDLES, MOST_ROWS = 24, 12
GOALS = {
    "paper": "One bus on R1, and R2 always ready. Each departure counts equally, as in the paper. "
    "Can you match its advice?",
    "random": "One bus on R1, and R2 always ready. Passengers arrive at random. Can you beat the "
    "advice, with its hold spread evenly?",
    "few": "Only the buses that you set below. Passengers arrive at random. Can you match the best "
    "plan that we know?",
}
SEARCHING = "<i>Best found</i> will work once the search is over."
TOO_LONG = (
    f'<p class="ps-aside"><i>Best found</i> is off, since our plan has over {Times.most} '
    "departures. The panel <i>Timetables for a few buses</i> tells it.</p>"
)
FEW = {control.name: control.default for control in TOWN}
ENDLESS = FEW | {"t1": "12", "t2": "42", "n1": "100", "n2": "45", "n3": "0", "n4": "0", "r2": ""}
STARTS = {
    "paper": ENDLESS | {"period": "51", "r1": "0, 12, 24, 36"},
    "random": ENDLESS | {"period": "54", "r1": "0, 12, 24, 36"},
    "few": FEW | {"period": "46", "r1": "0, 23", "r2": "10"},
}


def in_play(challenge: str, r2: Any) -> str:
    """Only the third challenge has a timetable for R2."""
    return "few" if r2 else challenge


def score(
    challenge: str, plan: Plan, buses: tuple[int, int], mine: Fraction, best: Any, found: Any
) -> str:
    """The two scores, and who is ahead. `best` and `found` are None while the search goes on."""
    is_proved = found and found.is_best and mine <= found.mean_wait
    allowed = buses if challenge == "few" else (1, None)
    lacking = [
        f"{needs or 'endless'} buses on {route}, and you have {has}"
        for route, needs, has in zip(("R1", "R2"), plan.buses, allowed, strict=True)
        if has and (needs is None or needs > has)
    ]
    if lacking:
        outcome, words = (
            "no score",
            f"<b>No score.</b> This plan needs {'; it needs '.join(lacking)}.",
        )
        words += "" if plan.r2 or challenge != "few" else " Tap R2’s line to send a bus."
    elif best is None:
        outcome, words = "searching", "The search is finding you a score to beat…"
    elif mine < best:
        rival = "our search" if challenge == "few" else "the advice"
        saved = several(rounded(60 * (best - mine)), "second")
        outcome, words = "won", f"<b>You win!</b> You have beaten {rival}, by {saved} a rider."
        if is_proved and challenge != "few":
            words = f"<b>You win!</b> That is the proved best, {saved} ahead of {rival}."
    elif is_proved:
        outcome, words = "tie", f"<b>The proved best!</b> No plan {scope(found)} does better."
    elif mine == best:
        outcome, words = "tie", "<b>A tie.</b> That is as good as ours. Can anything do better?"
    else:
        outcome, words = "behind", f"<b>Not yet.</b> You are {decimal(mine - best, 3)} min behind."
    facts = {
        "Your mean wait": result("mean-wait", mine, decimal(mine, 3)),
        "To beat": "…" if best is None else result("to-beat", best, decimal(best, 3)),
        "Buses needed": result("buses", " + ".join(str(m or "∞") for m in plan.buses)),
    }
    style = (
        "ps-outcome ps-won"
        if outcome == "won" or (outcome == "tie" and is_proved)
        else "ps-outcome"
    )
    return f'{headline(facts)}<p class="{style}">{result("outcome", outcome, words)}</p>'


def picture(plan: Plan, typed_times: dict[str, list[Fraction]]) -> str:
    tracks = "".join(
        track(route.lower(), route, STATION[route], plan.period, [(x, typed([x])) for x in times])
        for route, times in typed_times.items()
        if len(times) <= MOST_HANDLES
    )
    how = (
        "Drag a departure along its line, or off it to remove it. Tap the line to add one."
        "<span> With the keys: ← →, Delete and +.</span>"
    )
    if crowded := [route for route, times in typed_times.items() if len(times) > MOST_HANDLES]:
        how = f"Over {MOST_HANDLES} departures are too many to drag, so type those of "
        how += f"{' and '.join(crowded)} in the box."
    drawing = arches(plan, float(plan.period))
    drawing.left = drawing.right = 18  # room for a finger
    return (
        svg.draw(drawing, f'<div class="ps-over">{tracks}</div>')
        + key(hold="held", wait="a change: the more it leans, the longer")
        + f'<p class="ps-aside ps-how">{how}</p>'
    )


def connections(plan: Plan) -> str:
    def change(arrives: Fraction, leaves: Fraction, departures: Iterable[Fraction]) -> str:
        if leaves == arrives:
            return f"catches the {brief(leaves)}"
        late = min((arrives - x) % plan.period for x in departures)
        if leaves - arrives < late:  # nearer to the next bus than to the last
            return f"waits {brief(leaves - arrives)} for the {brief(leaves)}"
        missed = f"<b>misses the {brief(arrives - late)}</b> by {brief(late)}"
        return f"{missed}, waits {brief(leaves - arrives)}"

    t1, t2, rows = plan.routes.t1, plan.routes.t2, []
    for trip in journeys(plan)[:MOST_ROWS]:
        to_r2 = [change(trip.leaves + t1, trip.back - t2, plan.r2)] if plan.r2 else []
        rows.append([brief(trip.leaves), *to_r2, change(trip.back, trip.leaves_again, plan.r1)])
    head = ["Leaves", *(["Changing to R2"] if plan.r2 else []), "Changing back to R1"]
    which = "each departure" if len(plan.r1) <= MOST_ROWS else f"the first {MOST_ROWS} departures"
    return table(f"A changer on {which}", head, rows)


def plan_of(routes: Routes, period: Fraction, r1: Any, r2: Any) -> Plan:
    try:
        plan = Plan(routes, period, r1, r2 or None)
    except ValueError as error:
        raise Refusal(str(error), *(("r1", "r2", "period") if period else ("period",))) from None
    if max(plan.buses[0], plan.buses[1] or 0) > 200:
        raise Refusal("this plan needs over 200 buses, too many to draw", "period", "r1", "r2")
    return plan


def draw(
    found: Found | None, challenge: str, period: Fraction, r1: Any, r2: Any, **town: Any
) -> str:
    routes, riders = routes_of(town["t1"], town["t2"]), riders_of(town)
    plan = plan_of(routes, period, r1, r2)
    chosen, challenge = challenge, in_play(challenge, r2)
    goal = GOALS[challenge]
    if challenge != chosen:
        goal = f"R2 has a timetable, so this is the third challenge until you empty its box. {goal}"
    arrivals = "per-departure" if challenge == "paper" else "random"
    each = waits(plan, arrivals)
    if challenge == "few":
        best = found and found.mean_wait
    else:
        best = advise(routes, riders, arrivals, "even").mean_wait
    cells = [result(f"w{i}", wait, decimal(wait)) for i, wait in enumerate(each, 1)]
    mine, buses = mean_wait(each, riders), (town["m1"], town["m2"])
    return parts(
        f'<p class="ps-aside ps-goal">{goal}</p>'
        + score(challenge, plan, buses, mine, best, found)
        + picture(plan, {"R1": r1, "R2": r2} if challenge == "few" else {"R1": r1})
        + certainty(found, challenge != "few" or buses == (1, 1), SEARCHING)
        + (TOO_LONG if found and not _texts(found.plan) else ""),
        table("Each journey’s mean wait", ["", *map(named, LEGS)], [["min", *cells]])
        + connections(plan),
        weighed([("Your plan", "ink", mine), ("To beat", "soft", best)], max(mine, best or 0) or 1),
    )


def typed(times: Iterable[Fraction]) -> str:
    """Times as they would be typed: exactly, and as decimals where those are short."""
    return ", ".join(str(x) if "≈" in readable(x) else readable(x) for x in times)


def _texts(plan: Plan) -> dict[str, str] | None:
    boxes = {"period": [plan.period], "r1": plan.r1, "r2": plan.r2 or ()}
    fits = all(len(times) <= Times.most for times in boxes.values())
    return {name: typed(times) for name, times in boxes.items()} if fits else None


def offers(
    found: Found | None, challenge: str, period: Fraction, r1: Any, r2: Any, **town: Any
) -> dict[str, dict[str, str] | None]:
    """What each button would type, or None if it has nothing to offer now."""
    routes = Routes(town["t1"], town["t2"])

    def with_laps(more: int) -> dict[str, str] | None:
        times = [*r1, max(r1) + routes.t1] if more > 0 else sorted(r1)[:-1]
        try:
            plan = Plan(routes, period + more * routes.t1, times, r2 or None)
        except ValueError:
            return None
        return _texts(plan) and {"period": typed([plan.period]), "r1": typed(times)}

    # The paper's rules say nothing of R2's times, so they are no use in the third challenge.
    held, is_endless = P1(routes, routes.n), in_play(challenge, r2) != "few"
    return {
        "Add a lap": with_laps(1),
        "Drop a lap": with_laps(-1),
        "Never hold": _texts(Plan(routes, routes.t1, [0])) if is_endless else None,
        "Hold to connect": _texts(held.plan()) if is_endless else None,
        "Spread the hold": _texts(held.plan("even")) if is_endless else None,
        "Best found": _texts(found.plan) if found else None,
        "Start afresh": STARTS[challenge],
    }


def notes(period: Fraction, **values: Any) -> dict[str, str]:
    said = {}
    for name in ("r1", "r2"):
        if beyond := [x for x in values[name] if not 0 <= x < period][:3]:
            moved = ", ".join(f"{brief(x)} as {brief(x % period)}" for x in beyond)
            said[name] = f"The plan repeats every {brief(period)} min, so it runs {moved}."
    return said


def idle(challenge: str, r2: Any, **_: Any) -> tuple[str, ...]:
    return () if in_play(challenge, r2) == "few" else ("m1", "m2")


def search_for_the_best(challenge: str, r2: Any, **town: Any) -> Search:
    if in_play(challenge, r2) == "few":
        return search(**town)
    return _search_with_endless_r2(challenge, routes_of(town["t1"], town["t2"]), riders_of(town))


@lru_cache(maxsize=32)
def _search_with_endless_r2(challenge: str, routes: Routes, riders: tuple[Fraction, ...]) -> Search:
    def steps() -> Iterator[Found | None]:
        ours = advise(routes, riders, "per-departure" if challenge == "paper" else "random", "even")
        if challenge == "paper":  # by the theorem, nothing beats the advice
            yield Found(ours.rule.plan("even"), ours.waits, ours.mean_wait, ours.mean_wait, True)
            return
        best = scored(ours.rule.plan("even"), (1, None), riders)
        for found in searching(routes, (1, 1000), riders):  # 1000 stands for endless
            yield None
            if found:
                other = scored(Plan(routes, found.plan.period, found.plan.r1), (1, None), riders)
                best = other if other.mean_wait < best.mean_wait else best
        yield best
        yield from proving(best, riders, dividing(routes), LESS_WORK)

    return Search(steps())


FIRST = STARTS["paper"]
PANEL = Panel(
    "your-plan",
    "Your own timetable",
    (
        Choice(
            "challenge",
            "The challenge",
            "paper",
            {"paper": "Paper", "random": "Random", "few": "Few buses"},
            as_switch=True,
            loads=STARTS,
        ),
        Number("period", "The period", "the plan then repeats", FIRST["period"], (12, 96, 1)),
        Times("r1", "R1 leaves at", FIRST["r1"]),
        Times("r2", "R2 leaves at (none: endless)", FIRST["r2"]),
        *(replace(control, default=FIRST[control.name]) for control in TOWN),
    ),
    draw,
    breaks=("period", "t1"),
    search=search_for_the_best,
    offers=offers,
    notes=notes,
    idle=idle,
)
