import pytest
import sympy

from mplib import buses
from mplib.views import cards, equation, written
from tests.claims.reading_back import VALUES, formulas, from_latex

T1, r, n, l = sympy.symbols("T1 r n l", positive=True)


def test_a_formula_keeps_the_order_in_which_it_is_written():
    shown = written(
        sympy.expand((3 * n - 2 * l + 1) * T1 - (r - 1)), "(3*n - 2*l + 1)*T1 - (r - 1)"
    )
    assert shown.agrees and equation(shown).markdown == "$$(3 n - 2 l + 1) T_1 - (r - 1)$$"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(n*r)**2", "(n r)^{2}"),
        ("(n/r)**2", r"(\dfrac{n}{r})^{2}"),
        ("(n**2)**l", "(n^{2})^{l}"),
        ("2*3*n", r"2 \cdot 3 n"),
        ("2*(1/3)", r"2 \cdot \dfrac{1}{3}"),
        ("-(n - r)", "-(n - r)"),
        ("Max(T1, sqrt(r))", r"\max\left(T_1, \sqrt{r}\right)"),
        ("w24 + r_s + r_max + theta", r"w_{24} + r_s + r_{max} + \theta"),
    ],
)
def test_brackets_dots_and_subscripts(text, expected):
    assert written(sympy.sympify(text), text).latex == expected


def test_what_is_written_reads_back():
    numbers = {name: sympy.Rational(number) for name, number in VALUES.items()}
    for text, expected in formulas(300):
        shown = written(sympy.Rational(expected), text.replace("max", "Max"), **numbers)
        assert shown.agrees and from_latex(shown.latex) == expected, (text, shown.latex)


@pytest.mark.parametrize("text", ["T1, r\n0, n", "T1, 0\nr, 2*n", "T1, 0", "T1, 0\nr, m"])
def test_a_wrong_arrangement_is_warned_of_and_not_shown(text):
    derived = sympy.Matrix([[T1, r], [0, n]])
    assert written(derived, "T1, 0\nr, n").agrees
    with pytest.warns(UserWarning, match="the text has .* the formula has"):
        shown = written(derived, text)
    assert not shown.agrees and equation(shown).markdown == equation(derived).markdown


def test_the_papers_matrices_arrange_themselves():
    n, l = sympy.symbols("n l", integer=True)
    W = sympy.Matrix([buses.formulas.total(rule, T1, r, n, l) for rule in ("S1", "S2", "S4")])
    assert written(W[:, 1].expand()).text.split("; ") == [
        "((n + 1) * T1 + r) / (2 * (l + 1))",
        "3 * T1 / 2 - r",
        "((3 * l - 2 * n + 1) * T1 + (2 * n - 2 * l + 3) * r) / (2 * (l + 1))",
    ]
    assert str(written(W[2, 1].subs(l, n + 1), "T1/2 + ...")) == (
        "T1 / 2 + (2 * T1 + r) / (2 * (n + 2))"
    )


@pytest.mark.parametrize("text", ["...", "r + ..."])
@pytest.mark.parametrize(
    "formula", ["-(T1 + r)/n", "(1 - n)*r/l", "3/2", "1/(T1 + r)", "exp(r)", "1.5*r/n", "Max(r, n)"]
)
def test_any_formula_can_be_left_to_arrange_itself(formula, text):
    names = {"T1": T1, "r": r, "n": sympy.Symbol("n", integer=True), "l": l}
    derived = sympy.sympify(formula, names)
    shown = written(derived, text, r=r)
    assert shown.agrees and sympy.simplify(sympy.sympify(shown.text, names) - derived) == 0


def test_cards_name_what_they_know():
    assert repr(cards("J2")).startswith("J2, changer")
    with pytest.raises(ValueError, match="no 'J5', only J1"):
        cards("J5")
