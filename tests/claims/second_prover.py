"""z3, a prover that we did not write, asked about the ledger's obligations and regions."""

import operator
from functools import cache, reduce

import sympy
import z3

from tests.claims import displayed
from tests.claims.displayed import COMPARE

EFFORT = 20_000_000  # in z3's own steps, so that a busy machine gets the same answers
NONLINEAR_REALS = z3.Tactic("qfnra-nlsat")
OPERATIONS = {
    sympy.Add: operator.add,
    sympy.Mul: operator.mul,
    sympy.Max: lambda a, b: z3.If(a >= b, a, b),
}
CEILING = sympy.Symbol("ceiling", integer=True)


@cache
def _term(value):
    """A sympy expression in z3."""
    if value.is_Rational:
        return z3.Q(value.p, value.q)
    if value.is_Symbol:
        return z3.FreshReal(value.name)
    if value.is_Pow and value.exp.is_Integer:
        power = reduce(operator.mul, [_term(value.base)] * abs(int(value.exp)))
        return power if value.exp > 0 else 1 / power
    return reduce(OPERATIONS[type(value)], map(_term, value.args))


def _compared(left, sign, right):
    """Both sides are defined, and compare so."""
    sides = sympy.Tuple(left, right)
    divisors = [_term(power.base) != 0 for power in sides.atoms(sympy.Pow) if power.exp < 0]
    return z3.And(COMPARE[sign](*map(_term, sides)), *divisors)


def _allowed(symbol):
    term = _term(symbol)
    return term > 0 if symbol.is_positive else term >= 0 if symbol.is_nonnegative else True


def _implies(assumptions, conclusion):
    solver = NONLINEAR_REALS.solver()
    solver.set(rlimit=EFFORT)
    solver.add(*assumptions, z3.Not(conclusion))
    answer = solver.check()
    assert answer != z3.unknown, solver.reason_unknown()
    return answer == z3.unsat


def confirms(left, sign, right):
    """Whether the comparison holds for all real values that its symbols' signs allow."""
    allowed = map(_allowed, sympy.Tuple(left, right).free_symbols)
    return _implies(allowed, _compared(left, sign, right))


@cache
def covers(pieces, conditions):
    """Whether every setting that meets the conditions lies in one of the pieces.

    A piece is a tuple of pairs (letter, its value in the piece's parameters). z3 is given real
    numbers, where it can always decide. Of each whole quantity it is told only that it does not
    lie strictly between 0 and 1, or between −1 and 0.
    """
    letters = {
        name: sympy.Symbol(f"the_{name}", integer=name in displayed.WHOLE or None)
        for piece in pieces
        for name, _ in piece
    }
    assumptions, ceilings, quantities = [], [], set(letters.values())

    def holds(left, sign, right):
        quantities.add(sympy.sympify(left - right))
        return _compared(left, sign, right)

    def ceil(ratio):
        top, bottom = ratio.as_numer_denom()
        assert not ceilings and bottom == letters["l"] + 1  # positive, so it can be multiplied out
        assumptions.append(holds((CEILING - 1) * bottom, "<", top))
        assumptions.append(holds(top, "≤", CEILING * bottom))
        ceilings.append(CEILING)
        return CEILING

    def met(chain):
        return z3.And([holds(*each) for each in displayed.comparisons(chain, letters, ceil)])

    for condition in conditions:
        assumptions.append(z3.Or([met(chain) for chain in condition.split(" or ")]))
    ways = []
    for piece in pieces:
        setting = tuple((letters[name], sympy.sympify(value)) for name, value in piece)
        varying = tuple((letter, value) for letter, value in setting if value.free_symbols)
        for parameters in _parameters(varying, bool(ceilings)):
            ways.append(_reaches(setting, parameters))
            quantities.update(parameters.values())
            quantities.update(letter - value.xreplace(parameters) for letter, value in setting)
    for whole in sorted((x for x in quantities if x.is_integer), key=str):
        term = _term(whole)
        assumptions.append(z3.Or(term <= -1, term == 0, term >= 1))
    return _implies(assumptions, z3.Or(ways))


def _reaches(setting, parameters):
    """These values of the parameters are allowed, and with them the piece gives the setting."""
    equal = [_compared(letter, "=", value) for letter, value in setting]
    values = [(_term(symbol), _term(value)) for symbol, value in parameters.items()]
    return z3.substitute(z3.And(*map(_allowed, parameters), *equal), *values)


@cache
def _parameters(setting, has_ceiling):
    """Where in the piece a setting might lie. A bad guess does no harm, since z3 checks it."""
    symbols = sorted(sympy.Tuple(*(value for _, value in setting)).free_symbols, key=str)
    starts = [{}]
    if has_ceiling:
        starts += [{s: CEILING - k} for s in symbols if s.name == "more_laps" for k in (1, 2)]
    guesses = [_solved(setting, symbols, start) for start in starts]
    return [
        guess
        for guess in guesses
        if all(x.is_integer if s.is_integer else not x.has(sympy.zoo) for s, x in guess.items())
    ]


def _solved(setting, symbols, start):
    """Each letter in turn fixes one parameter, and those left over are 1."""
    found = {symbol: symbol for symbol in symbols} | start
    for letter, value in setting:
        equation, _ = sympy.cancel(value.xreplace(found) - letter).as_numer_denom()
        if unknown := next((s for s in symbols if equation.has(s)), None):
            root = sympy.cancel(-equation.subs(unknown, 0) / equation.diff(unknown))
            found = {s: x.xreplace({unknown: root}) for s, x in found.items()}
    ones = dict.fromkeys(symbols, sympy.S.One)
    return {s: sympy.cancel(x.xreplace(ones)) for s, x in found.items()}
