"""A rule's cycle time and waits as formulas, found by following passengers. No formula is known.

The work is done in units of T1, with x for r/T1. sympy is loaded only once it is needed.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cache, cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from mplib.algebra.scalars import Scalar, common_denominator, exact, quoted, whole

from .advice import counted
from .lines import Line, Probe
from .passengers import ARRIVALS, follow, totals, waits
from .recurrence import Recurrence, checked_option, settled
from .routes import Routes

MAX_LAG = 100
Spans = dict[int, tuple[Fraction, Fraction]]  # each span as (a, b), for a·T1 + b·r


class Piece(NamedTuple):
    """λ1 and the waits on J1 … J4, as functions of x between two neighbouring breakpoints."""

    start: Fraction
    end: Fraction
    values: tuple[Any, ...]


def derive(spans: Mapping[Scalar, Any], n: int, arrivals: str = "per-departure") -> "Derived":
    """The formulas of a `Recurrence` whose spans are linear in the symbols T1, r and T2.

    They are for T2 = n·T1 + r, with 0 < r < T1. `arrivals` is as in `waits`. A lag may be up to
    100, and a rule that needs over 300,000 comparisons is refused.

    >>> import sympy
    >>> T1, r = sympy.symbols("T1 r", positive=True)
    >>> held = derive({3: 3 * T1 + r}, n=2)
    >>> held.waits[1], held.ties(derive({}, n=2), riders=(0, 1, 0, 0))
    (T1/2 + r/6, [6*T1/7])
    """
    import sympy

    if not isinstance(spans, Mapping):
        raise ValueError(f"write the rule as {{lag: span}}, not {quoted(spans)}")
    n, arrivals = whole(n, "n", least=1), checked_option(arrivals, "arrivals", ARRIVALS)
    hers = {x.name: x for span in spans.values() for x in getattr(span, "free_symbols", ())}
    t1, r = (hers.get(name, sympy.Symbol(name, positive=True)) for name in ("T1", "r"))
    linear = {whole(lag, "a lag", least=1): _read(span, lag, n) for lag, span in spans.items()}
    if max(linear, default=1) > MAX_LAG:
        raise ValueError(f"formulas are derived for lags up to {MAX_LAG}, not {max(linear)}")
    return Derived(linear, n, arrivals, t1, r)


def _read(span: Any, lag: Scalar, n: int) -> tuple[Fraction, Fraction]:
    import sympy

    about, meanings = f"the span of lag {lag}", {"T1": (1, 0), "r": (0, 1), "T2": (n, 1)}
    symbols = sorted(getattr(span, "free_symbols", ()), key=str)
    if unknown := [x for x in symbols if x.name not in meanings]:
        raise ValueError(f"{about} has the unknown symbol {unknown[0]}: use only T1, r and T2")
    terms: dict[Any, Any] = sympy.expand(span).as_coefficients_dict() if symbols else {1: span}
    if not terms.keys() <= set(symbols):
        raise ValueError(f"{about} is not linear in T1 and r, as 3*T1 + r/2 is: it is {span}")
    a = b = Fraction(0)
    for symbol, factor in terms.items():
        times = exact(float(factor) if factor.is_Float else str(factor), about)
        a, b = a + times * meanings[symbol.name][0], b + times * meanings[symbol.name][1]
    return a, b


@cache
def _x() -> Any:
    """x as a ratio of polynomials. These are much quicker than sympy's expressions."""
    import sympy

    return sympy.field("x", sympy.QQ)[1]


def _at(function: Any, x: Fraction) -> Fraction:
    top, bottom = (
        sum(Fraction(c.numerator, c.denominator) * x**power for (power,), c in part.terms())
        for part in (function.numer, function.denom)
    )
    return Fraction(top) / bottom


def _pieces(spans: Spans, n: int, at_random: bool) -> Iterator[Piece]:
    """From each breakpoint, follow the passengers once. That also finds the next breakpoint."""
    ticks = common_denominator([1, *(each for pair in spans.values() for each in pair)])
    probe, x, ratio = Probe(Fraction(0)), _x().numer, _x().field.new
    lap, other_lap = Line(ticks, 0, probe), Line(n * ticks, ticks, probe)
    terms = [(lag, Line(int(a * ticks), int(b * ticks), probe)) for lag, (a, b) in spans.items()]
    while probe.start < 1:
        parts, period, times = settled([(1, lap), *terms])
        trips = follow(period, times, lap * parts, None, other_lap * parts)
        as_polynomials = [
            (gap.a + gap.b * x, stay.a + stay.b * x, 0, back.a + back.b * x)
            for gap, stay, _, back in trips
        ]
        crowd, gaps, stays, changes = totals(as_polynomials, at_random)
        unit = x.ring(ticks * parts)
        pace = ratio(period.a + period.b * x, unit * len(times))
        means = (ratio(gaps + 2 * more, 2 * crowd * unit) for more in (stays, changes, 0))
        yield Piece(probe.start, probe.end, (pace, *means, 0 * pace))
        probe.start, probe.end = probe.end, Fraction(1)


class Derived:
    """What `derive` gives. It shows itself as typeset mathematics."""

    def __init__(self, spans: Spans, n: int, arrivals: str, t1: Any, r: Any) -> None:
        self._spans, self.n, self.arrivals, self._t1, self._r = spans, n, arrivals, t1, r
        self._pieces = list(_pieces(spans, n, arrivals == "random"))
        # A changer who is back just as her bus leaves catches it, so a breakpoint may be special.
        self._breakpoints = {}
        for x, _, _ in self._pieces[1:]:
            numbers = {lag: a + b * x for lag, (a, b) in spans.items() if a + b * x > 0}
            rule = Recurrence(Routes(1, n + x), numbers)
            self._breakpoints[x] = rule.cycle_time, *waits(rule, arrivals)

    @cached_property
    def cycle_time(self) -> Any:
        """λ1, as a sympy expression in T1 and r. It is a Piecewise only if it must be."""
        return self._expression(0)

    @cached_property
    def waits(self) -> tuple[Any, ...]:
        """The mean waits on J1 … J4, likewise."""
        return tuple(map(self._expression, (1, 2, 3, 4)))

    def ties(self, other: "Derived", riders: Iterable[Scalar]) -> list[Any]:
        """Each r at which the better of the two changes, for n1 … n4 riders on J1 … J4.

        Their mean waits may cross there, or jump past each other, or start or stop being equal.
        """
        import sympy

        if not isinstance(other, Derived) or (self.n, self.arrivals) != (other.n, other.arrivals):
            raise ValueError("compare two results of derive, with the same n and the same arrivals")
        counts, signs = counted(riders), []
        cuts = {piece.start for piece in self._pieces + other._pieces}
        for start, end in pairwise([*sorted(cuts), Fraction(1)]):
            ahead = self._mean_wait(counts, start) - other._mean_wait(counts, start)
            roots = sympy.real_roots(ahead.numer.as_expr()) if ahead.numer.degree() > 0 else []
            inside = [x for x in dict.fromkeys(roots) if start < x < end]
            for low, high in pairwise([sympy.Rational(start), *inside, sympy.Rational(end)]):
                middle = Fraction(str(sympy.N((low + high) / 2, 40)))
                signs.append((low, sympy.sign(_at(ahead, middle))))
        return [x * self._t1 for (_, before), (x, after) in pairwise(signs) if before != after]

    def curve(self, riders: Iterable[Scalar]) -> list[list[tuple[float, float]]]:
        """Points (r/T1, mean wait/T1) to draw, in a stroke for each piece."""
        counts, strokes = counted(riders), []
        for start, end, _ in self._pieces:
            mean = self._mean_wait(counts, start)
            places = (start + (end - start) * k / 10 for k in range(11))
            strokes.append([(float(x), float(_at(mean, x))) for x in places])
        return strokes

    def _mean_wait(self, counts: tuple[Fraction, ...], above: Fraction) -> Any:
        """Equation (22) as a function of x, just above this x."""
        _, *each = next(piece.values for piece in self._pieces if above < piece.end)
        shares = (_x().field(count / sum(counts)) for count in counts)
        return sum(share * wait for share, wait in zip(shares, each, strict=True))

    def _cases(self, i: int) -> list[tuple[Any, str, Fraction]]:
        """Value i as cases (formula, sign, x). The first for which r `sign` x·T1 is the one."""
        cases = []
        for (_, x, before), (_, _, after) in pairwise(self._pieces):
            value = self._breakpoints[x][i]
            fits_before, fits_after = (_at(side[i], x) == value for side in (before, after))
            if before[i] != after[i] or not fits_before:
                cases.append((before[i], "<=" if fits_before else "<", x))
            if not fits_before and not fits_after:
                cases.append((_x().field(value), "==", x))
        cases.append((self._pieces[-1].values[i], "<", Fraction(1)))
        return [(self._in_symbols(function), sign, x) for function, sign, x in cases]

    def _in_symbols(self, function: Any) -> Any:
        """T1 times this function of r/T1."""
        import sympy

        degree = function.denom.degree()
        top, bottom = (
            sympy.Add(*(c * self._r**k * self._t1 ** (most - k) for (k,), c in part.terms()))
            for part, most in ((function.numer, degree + 1), (function.denom, degree))
        )
        return top / bottom

    def _expression(self, i: int) -> Any:
        import sympy

        *cases, (last, _, _) = self._cases(i)
        pairs = [
            (f, sympy.Rel(self._r, x * self._t1, sign, evaluate=False)) for f, sign, x in cases
        ]
        return sympy.Piecewise(*pairs, (last, True), evaluate=False) if pairs else last

    @property
    def latex(self) -> str:
        """All five formulas as LaTeX, to go between dollars."""
        import sympy

        lines = []
        for i, name in enumerate((r"\lambda_1", "w_1", "w_2", "w_3", "w_4")):
            rows, start = [], ""
            for formula, sign, x in (cases := self._cases(i)):
                edge = rf"\tfrac{{{x.numerator}}}{{{x.denominator}}} T_1"
                where = {"<": f"{start}r < {edge}", "<=": rf"{start}r \le {edge}"}
                condition = start + "r" if x == 1 else where.get(sign, f"r = {edge}")
                rows.append(rf"\displaystyle {sympy.latex(formula)} & \text{{if }} {condition}")
                start = rf"{edge} \le " if sign == "<" else f"{edge} < "
            body = r"\begin{cases} " + r" \\[15pt] ".join(rows) + r" \end{cases}"
            lines.append(f"{name} &= {body if cases[1:] else sympy.latex(cases[0][0])}")
        # A thin, empty row parts them, since a row of cases would swallow a plain skip.
        return r"\begin{aligned} " + r" \\ \\[-11pt] ".join(lines) + r" \end{aligned}"

    def __reduce__(self) -> tuple[Any, ...]:  # sympy cannot pickle its polynomials
        return Derived, (self._spans, self.n, self.arrivals, self._t1, self._r)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex}$"

    def __repr__(self) -> str:
        lines = (f"w{i} = {wait}" for i, wait in enumerate(self.waits, 1))
        return "\n".join([f"λ1 = {self.cycle_time}", *lines])
