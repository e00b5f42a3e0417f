"""(max,+) on sympy expressions, simplified under the symbols' assumptions."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

import sympy

from ..circuits import Deadlock
from ..graph import Arc, Numbered, precedence
from ..matrix import Matrix, identity
from ..scalars import SYMBOLIC, Scalar, is_eps, is_symbolic, oplus, quoted, scalar
from .decimals import entry_as_typed
from .equations import PositiveCircuit
from .notation import tour

MAX_STEPS = 100_000
MAX_MEANS = 120


def checked(value: Any, name: str) -> Any:
    if value == -sympy.oo:
        return -math.inf
    if not isinstance(value, sympy.Expr) or value is sympy.nan or value.is_real is False:
        raise ValueError(f"{name} is {value}: only real numbers and ε = -inf are allowed")
    return value


def may_be_a_lag(value: Any) -> bool:
    return hasattr(value, "is_negative") and not value.is_number and not value.is_negative


def at_least(a: Any, b: Any) -> bool:
    """Whether a ≥ b follows from the assumptions."""
    difference = sympy.expand(a - b)
    return bool(difference.is_nonnegative or sympy.factor(difference).is_nonnegative)


def all_at_most(pairs: Iterable[tuple[Scalar, Scalar]]) -> bool:
    """Whether a ≤ b for every pair. One that is sure to fail outweighs any that are in doubt."""
    doubt = None
    for a, b in pairs:
        if is_eps(a):
            continue
        if is_eps(b) or sympy.expand(a - b).is_positive:
            return False
        if not at_least(b, a):
            doubt = f"whether {a} ≤ {b} depends on the symbols: substitute values for them"
    if doubt:
        raise ValueError(doubt)
    return True


def maximum(values: Iterable[Any]) -> Any:
    """Max, without the terms that can never be the only greatest."""
    terms = list(dict.fromkeys(term for value in values for term in _terms(sympy.sympify(value))))
    for term in list(terms):
        if any(at_least(other, term) for other in terms if other is not term):
            terms.remove(term)
    # (T1 + T2)/2 lies between T1 and T2 whichever is greater.
    if len(terms) <= 8:
        for term in list(terms):
            pairs = combinations([other for other in terms if other is not term], 2)
            if any(at_least(0, (term - a) * (term - b)) for a, b in pairs):
                terms.remove(term)
    return sympy.Max(*terms)


def _terms(value: Any) -> list[Any]:
    """Distribute ⊗ over ⊕, so that the maxima of a product do not nest."""
    if isinstance(value, sympy.Max):
        return [term for argument in value.args for term in _terms(argument)]
    if isinstance(value, sympy.Add) and value.has(sympy.Max):
        first, rest = value.as_two_terms()
        return [a + b for a in _terms(first) for b in _terms(rest)]
    coefficient, rest = value.as_coeff_Mul()
    if isinstance(rest, sympy.Max) and coefficient > 0:
        return [coefficient * term for term in _terms(rest)]
    return [value]


def to_sympy(rows: list[list[Scalar]]) -> Any:
    return sympy.Matrix(rows)


def subs(matrix: Matrix, values: Mapping[Any, Scalar]) -> Matrix:
    """See `Matrix.subs`."""
    try:
        values = dict(values)
    except (TypeError, ValueError):
        raise ValueError(f"subs needs a dict such as {{T1: 3}}, not {quoted(values)}") from None
    rows = matrix.tolist()
    symbols = {symbol for row in rows for x in row if is_symbolic(x) for symbol in x.free_symbols}
    rule = {
        symbol: _value_for(symbol, value)
        for key, value in values.items()
        for symbol in _named_by(key, symbols)
    }
    rows = [[x.xreplace(rule) if is_symbolic(x) else x for x in row] for row in rows]
    return Matrix([float(x) if isinstance(x, sympy.Float) else x for x in row] for row in rows)


def _named_by(key: object, symbols: set[Any]) -> list[Any]:
    """The symbols that a key stands for. One dict may serve many matrices, so there may be none."""
    if not isinstance(key, str | sympy.Symbol):
        raise ValueError(f"subs replaces a symbol, or its name, not {quoted(key)}")
    if key in symbols:
        return [key]
    namesakes = [symbol for symbol in symbols if str(symbol) == str(key)]
    if namesakes and not isinstance(key, str):
        raise ValueError(f"the matrix's {key} has other assumptions: give its name, {str(key)!r}")
    return namesakes


def _value_for(symbol: Any, given: Scalar) -> Any:
    """Maxima were simplified under the assumptions, so a value must not break them."""
    value = scalar(given, f"the value of {symbol}")
    number = sympy.sympify(entry_as_typed(value))  # so that 2.0 counts as an integer
    if sympy.check_assumptions(number, against=symbol) is False:
        raise ValueError(
            f"{symbol} cannot be {quoted(given)}: that breaks the symbol's assumptions"
        )
    return sympy.sympify(value)


class SymbolicGraph(Numbered):
    kind = SYMBOLIC


class Circuits:
    """Equation (2) taken literally: symbols cannot be ranked, so every circuit is listed."""

    def __init__(self, graph: Numbered, names: Sequence[Any]) -> None:
        self.names = names
        self.leaving = [[arc for arc in graph.arcs if arc.source == i] for i in range(graph.size)]
        self.means: list[tuple[list[int], Any]] = []
        for circuit in self._circuits():
            nodes = [arc.source for arc in circuit]
            time = sympy.sympify(sum(arc.time for arc in circuit))
            if (lag := sum(arc.lag for arc in circuit)) != 0:
                self.means.append((nodes, time / lag))
            elif time.is_positive:
                raise Deadlock([names[node] for node in nodes])
            elif not at_least(0, time):
                raise ValueError(f"a circuit with no lag takes {time}, which may be a deadlock")
        if len({mean for _, mean in self.means}) > MAX_MEANS:
            raise ValueError("too many circuits for symbols: substitute numbers for them")

    @property
    def eigenvalue(self) -> Scalar:
        return oplus(mean for _, mean in self.means)

    def critical_circuit(self) -> list[Any]:
        eigenvalue = self.eigenvalue
        for nodes, mean in self.means:
            if at_least(mean, eigenvalue):
                return [self.names[node] for node in nodes]
        if is_symbolic(eigenvalue):
            raise ValueError(f"the critical circuit depends on the symbols: λ = {eigenvalue}")
        return []

    def cycle_times(self) -> list[Scalar]:
        upstream: list[list[Scalar]] = [[] for _ in self.leaving]
        for nodes, mean in self.means:
            reached = list(nodes)
            for node in reached:
                upstream[node].append(mean)
                reached += {arc.target for arc in self.leaving[node]} - set(reached)
        return [oplus(means) for means in upstream]

    def _circuits(self) -> Iterator[list[Arc]]:
        walks = [[arc] for arcs in self.leaving for arc in arcs if arc.target >= arc.source][::-1]
        for _ in range(MAX_STEPS):
            if not walks:
                return
            walk = walks.pop()
            first, here = walk[0].source, walk[-1].target
            if here == first:
                yield walk
            elif here > first and all(arc.source != here for arc in walk):
                walks += [[*walk, arc] for arc in self.leaving[here]]
        raise ValueError("too many circuits for symbols: substitute numbers for them")


def star(matrix: Matrix) -> Matrix:
    size = len(matrix)
    for circuit, mean in Circuits(precedence(matrix), range(size)).means:
        if mean.is_positive:
            raise PositiveCircuit(circuit)
        if not at_least(0, mean):
            raise ValueError(f"cannot tell whether the circuit {tour(circuit)} is positive")
    paths = matrix + identity(size)
    # Each squaring doubles the number of arcs, and no path needs more than size − 1.
    for _ in range(max(size - 2, 0).bit_length()):
        paths = paths @ paths
    return paths
