import random
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import mplib as mp
from mplib import EPS, Matrix
from tests.algebra import brute
from tests.algebra.paths import on_every_path


def shifted(value, vector):
    return tuple(value + x for x in vector)


@given(brute.squares())
@on_every_path
def test_theorem_1_in_both_forms(rows):
    n, powers = len(rows), brute.powers(rows, len(rows) + 1)
    traces = [(k, max(powers[k][i][i] for i in range(n))) for k in range(1, n + 1)]
    by_traces = max((Fraction(trace) / k for k, trace in traces if trace != EPS), default=EPS)
    assert mp.eigenvalue(Matrix(rows)) == brute.best_ratio(brute.arcs_of(rows)) == by_traces


@given(brute.squares())
@on_every_path
def test_the_critical_circuit_is_travelled_in_order(rows):
    a = Matrix(rows)
    tour = mp.critical_circuit(a)
    hops = [a[tour[(i + 1) % len(tour)], node] for i, node in enumerate(tour)]
    assert (Fraction(sum(hops), len(hops)) if tour else EPS) == mp.eigenvalue(a)
    assert len(set(tour)) == len(tour)


@pytest.mark.parametrize("link", [(0, 2), (2, 0), (1, 1)])
def test_of_tied_components_the_one_with_the_first_node_gives_the_circuit(link):
    arcs = [(2, 2, 5, 1), (1, 1, 5, 1), (0, 3, 4, 1), (3, 0, 6, 1), (*link, 0, 1)]
    assert mp.critical_circuit(mp.EventGraph(arcs, range(4))) == (0, 3)


@given(brute.squares())
@on_every_path
def test_cycle_times_and_irreducibility(rows):
    arcs, nodes = brute.arcs_of(rows), range(len(rows))
    assert mp.cycle_times(Matrix(rows)) == tuple(brute.cycle_time(arcs, i) for i in nodes)
    connected = all(brute.upstream(arcs, i) == set(nodes) for i in nodes)
    assert mp.is_irreducible(Matrix(rows)) == connected


@given(brute.squares())
@on_every_path
def test_the_eigenvectors_are_a_basis(rows):
    a = Matrix(rows)
    value, basis = mp.eigenvalue(a), mp.eigenvectors(a)
    assert basis
    assert all(a @ v == shifted(value, v) for v in basis)
    assume(value != EPS)
    span = Matrix(zip(*basis, strict=True))
    closure = mp.star(-value * a).tolist()
    for tour, time, lag in brute.circuits(brute.arcs_of(rows)):
        if time == value * lag:
            column = tuple(row[tour[0]] for row in closure)
            assert span @ mp.residual(span, column) == column
    for i, v in enumerate(basis if len(basis) > 1 else ()):
        others = Matrix(zip(*basis[:i], *basis[i + 1 :], strict=True))
        assert others @ mp.residual(others, v) != v


@given(brute.squares(most=4))
@on_every_path
def test_the_spectrum_by_trying_every_support(rows):
    # An eigenvector's support is closed downstream, and all its nodes run at one rate.
    arcs, found = brute.arcs_of(rows), set()
    for size in range(1, len(rows) + 1):
        for support in combinations(range(len(rows)), size):
            inside = [arc for arc in arcs if arc[0] in support]
            rates = {brute.cycle_time(inside, node) for node in support}
            if all(arc[1] in support for arc in inside) and len(rates) == 1:
                found |= rates - {EPS}
    assert mp.spectrum(Matrix(rows)) == tuple(sorted(found))


def test_a_pace_is_carried_along_a_chain_of_components():
    def chain(*loops):
        links = [(i, i + 1, 0, 1) for i in range(len(loops) - 1)]
        return mp.EventGraph([(i, i, time, 1) for i, time in enumerate(loops)] + links)

    assert mp.spectrum(chain(2, 1, 3)) == (3,) and mp.cycle_times(chain(3, 1, 2)) == (3, 3, 3)


@given(brute.squares(st.integers(-3, 3) | st.just(EPS), most=4))
@on_every_path
def test_theorem_3_gives_the_least_numbers(rows):
    a = Matrix(rows)
    assume(mp.is_irreducible(a) and mp.eigenvalue(a) != EPS)
    value, powers = mp.eigenvalue(a), brute.powers(rows, 120)

    def holds(k, c):
        return powers[k + c] == [[x + c * value for x in row] for row in powers[k]]

    c = next(c for c in range(1, 13) if holds(100, c))
    assert mp.cyclicity(a) == c
    assert mp.transient(a) == next(k for k in range(100) if holds(k, c))


@on_every_path
def test_a_transient_of_millions():
    a = Matrix([[0, -2_500_000], [-2_500_001, -1]])
    assert mp.transient(a) == 5_000_001
    assert a**5_000_002 == a**5_000_001 != a**5_000_000


@on_every_path
def test_the_cyclicity_is_an_lcm_over_critical_components():
    arcs = [(0, 1, 0), (1, 0, 0), (2, 3, 0), (3, 4, 0), (4, 2, 0), (0, 2, -1), (2, 0, -1)]
    assert mp.cyclicity(mp.EventGraph((*arc, 1) for arc in arcs).first_order()) == 6


@pytest.mark.parametrize("function", [mp.cyclicity, mp.transient])
def test_theorem_3_refuses_a_reducible_matrix(function):
    with pytest.raises(ValueError, match="reducible"):
        function(Matrix([[3, None], [None, 5]]))


@given(brute.squares())
@on_every_path
def test_star(rows):
    a = Matrix(rows)
    if brute.best_ratio(brute.arcs_of(rows)) > 0:
        with pytest.raises(ValueError, match=r"circuit \d.* → .*positive"):
            mp.star(a)
    else:
        assert mp.star(a) == sum((a**k for k in range(len(rows))), a**0)


@given(brute.squares(brute.weights), st.data())
def test_the_residual_is_the_greatest_subsolution(rows, data):
    a, b = Matrix(rows), [data.draw(brute.weights) for _ in rows]

    def fits(x):
        return all(left <= right for left, right in zip(a @ x, b, strict=True))

    x = mp.residual(a, b)
    assert fits(x)
    assert not any(fits([*x[:j], x[j] + Fraction(1, 99), *x[j + 1 :]]) for j in range(len(x)))


def test_residual_edge_cases():
    assert mp.residual(Matrix([[1, None], [0, 2]]), (None, 5)) == (EPS, 3)
    with pytest.raises(ValueError, match="column 1"):
        mp.residual(Matrix([[1, None]]), (0,))
    with pytest.raises(ValueError, match="entries"):
        mp.residual(Matrix([[1]]), (0, 0))


@on_every_path
def test_matrices_that_trip_other_libraries():
    assert mp.eigenvalue(Matrix([[3, 7], [2, 4]])) == Fraction(9, 2)
    a = Matrix([[5, 6, None], [-2, -7, 7], [6, None, None]])
    (v,) = mp.eigenvectors(a)
    assert (a @ v, mp.cyclicity(a)) == (shifted(Fraction(19, 3), v), 3)
    no_circuit = Matrix([[None, 1], [None, None]])
    assert (mp.eigenvalue(no_circuit), mp.spectrum(no_circuit)) == (EPS, ())
    assert not mp.is_irreducible(Matrix([[1, None], [None, 1]]))


def test_a_dense_hundred_by_hundred_comes_with_a_certificate():
    generator = random.Random(0)
    a = Matrix(
        [Fraction(generator.randint(-999, 999), generator.randint(1, 9)) for _ in range(100)]
        for _ in range(100)
    )
    v = mp.eigenvectors(a)[0]
    assert EPS not in v
    assert a @ v == shifted(mp.eigenvalue(a), v)


@given(brute.squares(st.integers(0, 2) | st.just(EPS)))
@on_every_path
def test_the_critical_arcs_are_those_of_all_the_best_circuits(rows):
    arcs, value = brute.arcs_of(rows), brute.best_ratio(brute.arcs_of(rows))
    best = [tour for tour, time, lag in brute.circuits(arcs) if time == value * lag]
    first_hops = {(tour[0], tour[1 % len(tour)]) for tour in best}
    expected = tuple(arc for arc in arcs if arc[:2] in first_hops)
    assert mp.critical_arcs(Matrix(rows)) == mp.schedule(Matrix(rows)).critical_arcs == expected


@given(brute.squares(st.sampled_from([0, 1, 2, 3, *[EPS] * 6])))
@on_every_path
def test_every_eigenvalue_has_all_its_eigenvectors(rows):
    a, arcs = Matrix(rows), brute.arcs_of(rows)
    for value in mp.spectrum(a):
        basis = mp.eigenvectors(a, value)
        assert all(a @ v == shifted(value, v) and set(v) != {EPS} for v in basis)
        # The paths from one node are an eigenvector if they converge, and any one is made of such.
        span, powers = Matrix(basis).T, brute.powers((-value * a).tolist(), len(rows))
        for node in {tour[0] for tour, time, lag in brute.circuits(arcs) if time == value * lag}:
            column = tuple(max(power[i][node] for power in powers) for i in range(len(rows)))
            if a @ column == shifted(value, column):
                assert span @ mp.residual(span, column) == column


@on_every_path
def test_an_eigenvalue_may_be_given_as_a_float_or_as_eps():
    a = Matrix([[None, 0.1, None, None], [0.2, None, None, 1], [None, None, 0.3, None], [None] * 4])
    assert mp.eigenvectors(a, (0.1 + 0.2) / 2) == ((0, 0.05, EPS, EPS),)
    assert mp.eigenvectors(a, mp.eigenvalue(a)) == mp.eigenvectors(a)
    assert mp.eigenvectors(Matrix([[1, None], [0, None]]), EPS) == ((EPS, 0),)
    for wrong in (0.1501, 1, EPS):
        with pytest.raises(ValueError, match=r"not an eigenvalue.*0\.15, 0\.3"):
            mp.eigenvectors(a, wrong)


@on_every_path
def test_the_transient_of_floats_with_every_digit():
    dice = random.Random(4)
    rows = [[dice.random() for _ in range(5)] for _ in range(5)]
    decimals = [[Fraction(repr(x)) for x in row] for row in rows]
    value, c = brute.best_ratio(brute.arcs_of(decimals)), mp.cyclicity(Matrix(rows))
    powers = brute.powers([[x - value for x in row] for row in decimals], 100)
    assert mp.transient(Matrix(rows)) == next(k for k in range(90) if powers[k + c] == powers[k])


@on_every_path
def test_the_star_of_a_dense_matrix():
    dice, nodes = random.Random(6), range(12)
    level = [Fraction(dice.randint(0, 99), 7) for _ in nodes]  # so that no circuit gains
    rows = [
        [level[i] - level[j] - (i - j) ** 2 if j < 6 or i >= 6 else EPS for j in nodes]
        for i in nodes
    ]
    powers = brute.powers(rows, 12)
    expected = [[max(power[i][j] for power in powers) for j in nodes] for i in nodes]
    assert mp.star(Matrix(rows)).tolist() == expected
