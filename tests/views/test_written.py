import pytest
import sympy

from mplib.views import cards, equation, written

T1, r, n, l = sympy.symbols("T1 r n l", positive=True)


def test_a_formula_keeps_the_order_in_which_it_is_written():
    shown = written(
        sympy.expand((3 * n - 2 * l + 1) * T1 - (r - 1)), "(3*n - 2*l + 1)*T1 - (r - 1)"
    )
    assert shown.agrees and equation(shown).markdown == "$$(3 n - 2 l + 1) T_1 - (r - 1)$$"


@pytest.mark.parametrize("text", ["T1, r\n0, n", "T1, 0\nr, 2*n", "T1, 0", "T1, 0\nr, m"])
def test_a_wrong_arrangement_is_not_shown(text):
    derived = sympy.Matrix([[T1, r], [0, n]])
    assert written(derived, "T1, 0\nr, n").agrees
    shown = written(derived, text)
    assert not shown.agrees and equation(shown).markdown == equation(derived).markdown


def test_cards_name_what_they_know():
    assert repr(cards("J2")).startswith("J2, changer")
    with pytest.raises(ValueError, match="no 'J5', only J1"):
        cards("J5")
