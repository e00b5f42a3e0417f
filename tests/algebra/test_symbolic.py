from fractions import Fraction

import pytest
import sympy as sp

import mplib as mp
from mplib import EPS, EventGraph, Matrix

T1, T2, gap = sp.symbols("T1 T2 gap", positive=True)
r = sp.Symbol("r", nonnegative=True)
l, d = sp.symbols("l d", integer=True, nonnegative=True)


def rule(t1, span, l):
    return EventGraph([("x1", "x1", t1, 1), ("x1", "x1", span, l + 1)])


def test_m2_yields_t2():
    assert mp.eigenvalue(Matrix([[T1, T1 + r], [T1, T1 + r]])) == T1 + r
    assert mp.eigenvalue(Matrix([[T1, T2], [T1, T2]])) == sp.Max(T1, T2)


def test_equation_15_for_every_l():
    t1, n = r + gap, l + d
    span = (n + 1) * t1 + r
    assert sp.cancel(mp.eigenvalue(rule(t1, span, l)) - span / (l + 1)) == 0
    assert mp.eigenvalue(rule(t1, span, n + 1 + sp.Symbol("e", nonnegative=True))) == t1


def test_equation_19_for_every_l():
    assert sp.cancel(mp.eigenvalue(rule(T1, (l + 1) * T1 + r, l)) - T1 - r / (l + 1)) == 0


def test_symbolic_work_commutes_with_substitution():
    rows = [[T1, T2, None], [1, None, T1 / 2], [T2 - 3, "1/2", None]]
    cube, paces = Matrix(rows) ** 3, mp.cycle_times(Matrix(rows))
    for values in ({T1: 1, T2: 9}, {T1: 8, T2: 2}, {T1: sp.S(1) / 3, T2: 1}):

        def at(entries, values=values):
            return [x.subs(values) if isinstance(x, sp.Expr) else x for x in entries]

        numbers = Matrix(map(at, rows))
        assert Matrix(map(at, cube.tolist())) == numbers**3
        assert at(paces) == list(mp.cycle_times(numbers))


def test_subs_gives_the_matrix_that_the_numbers_would_have_made():
    def made(t1, t2):
        return Matrix([[t1, t2], [1, None]]) ** 3

    for t1, t2 in ((1, 9), (8, "25/3"), (Fraction(1, 3), sp.S.Half), (0.5, 2.25)):
        for values in ({T1: t1, T2: t2}, {"T1": t1, "T2": t2, r: 0}, [(T1, t1), (T2, t2)]):
            assert repr(made(T1, T2).subs(values)) == repr(made(t1, t2))
    assert mp.eigenvectors(Matrix([[T1, 7], [2, 4]]).subs({T1: 3})) == ((0, Fraction(-5, 2)),)


def test_subs_may_leave_symbols_swap_them_or_remove_an_arc():
    a, free = Matrix([[T1, T2 + l]]), sp.Symbol("free")
    assert a.subs({l: 2.0, T1: 3}) == Matrix([[3, T2 + 2.0]])
    assert a.subs({T1: T2, T2: T1}) == Matrix([[T2, T1 + l]])
    assert Matrix([[free + 2, sp.Max(free, 1)]]).subs({free: None}) == Matrix([[None, 1]])
    assert Matrix([[1.5]]).subs({T1: 3}) == Matrix([[1.5]])


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({T1: -1}, "T1 cannot be -1"),
        ({T1: None}, "T1 cannot be None"),
        ({l: "1/2"}, "l cannot be"),
        ({sp.Symbol("T1"): 3}, "other assumptions"),
        ({T1 + l: 3}, "a symbol, or its name"),
        ({T1: "three"}, "the value of T1"),
        ({l: 0}, "only real"),
        (3, "needs a dict"),
    ],
)
def test_what_subs_refuses(values, cause):
    with pytest.raises(ValueError, match=cause):
        Matrix([[sp.Max(T1, 0), 1 / l]]).subs(values)


def test_what_the_assumptions_settle():
    a = Matrix([[T1, -sp.oo], [0, T1 + gap]])
    assert a[0, 1] == EPS
    assert (mp.critical_circuit(a), mp.cycle_times(a)) == ((1,), (T1, T1 + gap))
    assert mp.star(Matrix([[None, T1], [-T1, None]])) == Matrix([[0, T1], [-T1, 0]])


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: mp.critical_circuit(Matrix([[T1, None], [None, T2]])), "depends"),
        (lambda: mp.eigenvectors(Matrix([[T1]])), "needs numbers"),
        (lambda: mp.star(Matrix([[T1]])), "positive"),
        (lambda: mp.star(Matrix([[T1 - T2]])), "cannot tell"),
        (lambda: mp.eigenvalue(EventGraph([("a", "a", T1, 0)])), "a → a"),
        (lambda: mp.eigenvalue(Matrix([[T1] * 14] * 14)), "too many"),
        (lambda: rule(T1, T2, l).first_order(), "symbolic lag"),
        (lambda: Matrix([[sp.oo]]), "only real"),
    ],
)
def test_what_they_do_not(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()


def test_vectors_and_order_with_symbols():
    x = mp.Vector((0, r))
    assert T1 * x == x * T1 == (T1, T1 + r)
    assert T1 * Matrix([[0, None]]) == Matrix([[T1, None]])
    assert x <= T1 * x and not T1 * x <= x
    with pytest.raises(ValueError, match="depends"):
        assert T1 * x <= T2 * x


def test_simulate_with_symbols():
    arcs = [("a", "b", T1, 0), ("b", "c", 0, 0), ("c", "b", 0, 0), ("c", "a", T2, 1)]
    assert EventGraph(arcs).simulate(2, (0, None, None))["c"] == (T1, 2 * T1 + T2)
    with pytest.raises(ValueError, match="symbolic lag"):
        rule(T1, T2, l).simulate(2, [0])


def test_sympy_gets_the_entries_as_they_are():
    a = Matrix([["1/3", None], [10**30 + 1, T1]])
    expected = sp.Matrix([[sp.Rational(1, 3), -sp.oo], [10**30 + 1, T1]])
    assert a.to_sympy() == expected and Matrix(a.to_sympy()) == a
    assert Matrix([[0.1, None]]).to_sympy() == sp.Matrix([[0.1, -sp.oo]])
