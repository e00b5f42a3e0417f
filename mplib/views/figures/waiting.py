"""The changer's wait against the remainder r."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mplib.algebra.scalars import Scalar, exact, whole
from mplib.buses import P1, Routes, formulas, waits

from ..drawing.palette import LIGHT
from .canvas import FONT, INK, SOFT, canvas, write

TITLES = "the remainder $r$", "wait on $J_2$, the changer"


def figure_6(t1: Scalar, n: int, *, ax: Axes | None = None) -> Figure:
    """Figure 6: the wait on J2 against the remainder r, under S1, S2 and S4."""
    n = whole(n, "n", least=1)
    routes = Routes(t1, exact(t1, "T1") * n)
    t1, r_c, r_s = routes.t1, routes.r_c, routes.r_s
    alt = (
        f"Three straight lines against r. The wait under S2 falls from {3 * t1 / 2} to {t1 / 2}. "
        f"It crosses the rising line of S4 at r_c = {r_c}, and that of S1 at r_s = {r_s}."
    )
    figure, axes = canvas(ax, alt, 3.8, *TITLES)
    ends = [t1 / 10**6, t1]  # the waits jump at r = 0 itself
    first, last = (formulas.minimal(t1, r, n)[1] for r in ends)
    axes.axvspan(float(r_c), float(r_s), color=SOFT, alpha=0.12, lw=0)
    for j, words, style, along, side in (
        (0, "hold to connect", "-", 0.03, "top"),
        (1, "never hold", "--", 0.16, "bottom"),
        (3, "hold rarely", ":", 0.03, "bottom"),
    ):
        name = formulas.RULES[j]
        axes.plot([0, float(t1)], [first[j], last[j]], style, lw=2.4, color=LIGHT[name])
        # Words above a rising line must clear it at their far end.
        clear = along + 0.45 if name == "S4" else along
        wait = first[j] + clear * (last[j] - first[j])
        words = f"$S_{j + 1}$, {words}: $w^m_{{2{j + 1}}}$"
        offset = 0, 3 if side == "bottom" else -6
        write(axes, along * t1, wait, words, name, ha="left", va=side, xytext=offset)
    for r in (r_c, r_s):
        axes.plot(float(r), formulas.minimal(t1, r, n)[1][1], "o", color=INK)
    axes.set_xticks([0, *map(float, (r_c, r_s, t1))], ["0", "$r_c$", "$r_s$", "$T_1$"], **FONT)
    axes.set_yticks(
        [float(k * t1 / 2) for k in (1, 2, 3)], ["$T_1/2$", "$T_1$", "$3T_1/2$"], **FONT
    )
    axes.set(xlim=(0, float(t1)), ylim=(0.33 * t1, 1.55 * t1))
    # As n grows, both crossings close in on T1.
    if t1 - r_s < t1 / 16:
        axes.set_xticks([0, float(r_c), float(r_s)], ["0", "$r_c$", "$r_s$"], **FONT)
    if r_s - r_c < t1 / 20:
        axes.set_xticks([0, float(r_c + r_s) / 2], ["0", "$r_c, r_s$"], **FONT)
    return figure


def reversal(t1: Scalar, n: int, *, ax: Axes | None = None) -> Figure:
    """The band of r in which random arrivals reverse the paper's verdict on J2."""
    n = whole(n, "n", least=1)
    routes = Routes(t1, exact(t1, "T1") * n)
    t1, low, high = routes.t1, formulas.r_s_random(routes.t1, n), float(routes.r_s)
    alt = (
        f"The wait on J2 against r. With a hold, the wait meets that of S2 at r = {high:.3f} as "
        f"the paper counts, but already at r = {low:.3f} with random arrivals."
    )
    figure, axes = canvas(ax, alt, 3.8, *TITLES)
    start = exact(max(round(2 * low - float(t1), 2), float(t1) / 100))
    rests = [start + (t1 - start) * i / 21 for i in range(21)]
    hold = "$S_1$, hold to connect,\nrandom arrivals"
    for words, lag, arrivals, colour, style, i, ha, va in (
        ("$S_2$, never hold", n + 1, "random", "S2", "--", 2, "left", "bottom"),
        (hold, n, "random", "S1", "-.", 20, "right", "bottom"),
        ("$S_1$, as the paper counts", n, "per-departure", "S1", "-", 0, "left", "top"),
    ):
        line = [float(waits(P1(Routes(t1, n * t1 + r), lag), arrivals)[1]) for r in rests]
        axes.plot(list(map(float, rests)), line, style, lw=2.2, color=LIGHT[colour])
        offset = 0, 4 if va == "bottom" else -6
        write(axes, rests[i], line[i], words, colour, ha=ha, va=va, xytext=offset)
    axes.axvspan(low, high, color=LIGHT["hold"], alpha=0.22, lw=0)
    axes.locator_params(nbins=6)
    return figure
