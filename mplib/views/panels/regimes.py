"""Section 5: Figure 6, the regime, and the advice."""

from fractions import Fraction

from mplib.buses import Routes, advise
from mplib.buses.advice import Advice, mean_wait

from ..controls import Number
from ..drawing.cast import LEGS, NAMES, named
from ..drawing.chart import Chart
from ..drawing.handle import axis, handle
from ..drawing.markup import decimal, headline, meter, number, parts, result, short, with_decimal
from ..model import Panel, Refusal
from .shared import T1, T2, column, ends, routes_of

TOP, BOTTOM = 20, 216
# Each line's dashes, and where its name starts: how far along, and how far above.
LINES = {"S1": ("", 0.02, -14), "S2": ("dashed", 0.12, 10), "S4": ("dotted", 0.02, 17)}


def figure_6(routes: Routes, r_c: Fraction, r_s: Fraction, regime: str) -> str:
    t1, n, r = routes.t1, routes.n, routes.r
    alt = f"The wait on J2 against r under S1, S2 and S4. Here {regime}."
    chart, along = Chart(alt, 0, 1, gutter=True), float(r / t1)

    def y(laps: float) -> float:
        return 182 - 154 * (laps - 0.5)

    chart.bar(r_c / t1, r_s / t1, (TOP + BOTTOM) / 2, "soft faint", BOTTOM - TOP)
    chart.line(0, TOP, 0, BOTTOM)
    chart.line(0, BOTTOM, 1, BOTTOM)
    chart.note(0, 8, "a changer’s wait (J2)", "ink heavy", -46)
    for name, edge, side in (("r_c", r_c / t1, -1), ("r_s", r_s / t1, 1)):
        chart.line(edge, TOP, edge, BOTTOM)
        chart.label(edge, 8, name, "ink", side)
    chart.line(along, TOP, along, BOTTOM, "ink")
    for rule, (dashes, x, above) in LINES.items():
        start, end = ends(rule, n)[1]
        chart.line(0, y(start), 1, y(end), f"{rule} heavy {dashes}")
        height = y(start + x * (end - start)) - above
        chart.note(x, height, f"{rule} {NAMES[rule]}", f"{rule} heavy halo")
        # At r = 0 the changer catches the bus under every rule, and waits only to board.
        chart.dot(along, y(start + along * (end - start) if r else 0.5), rule, 5)
    side = 0 if 0.15 < along < 0.85 else 1 if along < 0.5 else -1
    chart.label(along, BOTTOM + 27, f"r = {short(r)}", "ink heavy", side)
    chart.label(0, BOTTOM + 27, "0")
    chart.label(1, BOTTOM + 27, "T₁")
    for halves in (1, 2, 3):
        chart.label(0, y(halves / 2), short(halves * t1 / 2, 5), side=-8)
    across = axis("t2", n * t1, (n + 1) * t1, 50, with_end=False)
    reading = f"T₂ = {short(routes.t2)}, r = {short(r)}"
    return chart.svg(
        BOTTOM + 38, handle(TOP, BOTTOM, "The remainder r", reading, (across, routes.t2))
    )


def weighing(routes: Routes, riders: tuple[int, ...], best: Advice) -> str:
    """The mean wait under each of the two rules that can win."""
    other = "S2" if best.rule.name == "S1" else "S1"
    means = {best.rule.name: best.mean_wait, other: mean_wait(column(other, routes), riders)}
    return '<div class="ps-aside">The mean wait of these riders</div>' + "".join(
        f'<div class="ps-weight">{named(rule)}<span>{decimal(mean)}</span>'
        f"{meter(rule, float(mean / routes.t1) / 1.5)}</div>"
        for rule, mean in sorted(means.items())
    )


def draw(t1: Fraction, t2: Fraction, **riders: int) -> str:
    routes = routes_of(t1, t2, most_laps=None)
    try:
        best = advise(routes, list(riders.values()))
    except ValueError as error:
        raise Refusal(str(error), *riders) from None
    if best.threshold is not None:
        why = f"Holding pays when <i>n</i>₂ exceeds {result('threshold', best.threshold)}."
    elif routes.r:
        why = "Holding does not shorten even a changer’s wait, however many change."
    else:
        why = "The round trip ends just as a bus leaves, so there is nothing to wait for."
    r_c, r_s, regime, rule = routes.r_c, routes.r_s, routes.regime, best.rule.name
    where = (
        f"<p>Regime: <b>{result('regime', regime)}</b>, with <i>n</i> = {number(routes.n)}<br>"
        f"<i>r</i><sub>c</sub> = {with_decimal(r_c)}, "
        f"<i>r</i><sub>s</sub> = {with_decimal(r_s)}</p>"
    )
    facts = {
        "Best rule": result("best", rule, named(rule)),
        "Mean wait": result("mean-wait", best.mean_wait),
    }
    return parts(
        figure_6(routes, r_c, r_s, regime) + where,
        weighing(routes, tuple(riders.values()), best)
        + headline(facts)
        + f"<p><b>Advice: {best}.</b> {why}</p>",
    )


RIDERS = tuple(
    Number(
        f"n{i}", f"n{'₁₂₃₄'[i - 1]}", f"{NAMES[code]}s ({code})", count, (0, 100, 1), 0, 10**9, True
    )
    for i, (code, count) in enumerate(zip(LEGS, ("10", "60", "5", "0"), strict=True), 1)
)
PANEL = Panel(
    "regimes",
    "Which rule should run?",
    (T1, T2, *RIDERS),
    draw,
    {
        "Just missed: r = 1/2": {"t1": "3", "t2": "13/2"},
        "First boundary: r = 2": {"t1": "3", "t2": "8"},
        "Second boundary: r = 18/7": {"t1": "3", "t2": "60/7"},
    },
    breaks=("n1",),
)
