"""A printed formula is read back, and must have the value of the one that was given."""

import pytest

from mplib.claims import notation
from tests.claims.reading_back import formulas, from_latex, from_plain, value


def test_latex_reads_back():
    for text, expected in formulas(1000):
        shown = notation.latex(f"n == {text}")
        assert from_latex(shown.strip("$").removeprefix("n = ")) == expected, (text, shown)


def test_plain_text_reads_back():
    for text, expected in formulas(1000):
        assert from_plain(notation.plain(text)) == expected, text


@pytest.mark.parametrize(
    ("text", "slip"), [("(n*r)**2", "n r^{2}"), ("2*3", "2 3"), ("n - (r + 2)", "n - r + 2")]
)
def test_reading_back_notices_a_slip(text, slip):
    assert from_latex(slip) != value(text)


def test_what_has_no_notation_is_refused():
    with pytest.raises(ValueError, match="no notation"):
        notation.latex("by_the_matrix == 1")
    with pytest.raises(ValueError, match="cannot typeset"):
        notation.latex("min(n, l) == 1")


def test_a_formula_is_typeset_as_it_is_written():
    text = "w22 <= (T1 - (n - l))*r/(2*(l + 1))"
    assert notation.latex(text) == r"$w_{22} \le \frac{(T_{1} - (n - l)) r}{2 (l + 1)}$"
    assert notation.plain(text) == "w22 ≤ (T1 − (n − l))·r/(2(l + 1))"
    assert notation.plain("n**2*r == max(3*T1, r_c)") == "n^2·r = max(3T1, r_c)"


@pytest.mark.parametrize(
    ("text", "other", "expected"),
    [
        ("n == 3*r/l", "n == r/l", r"n = \frac{\boxed{3} r}{l}"),
        ("n == r/l", "n == 3*r/l", r"n = \frac{r}{l}"),
        ("n == r + l", "n == r + 1", r"n = r + \boxed{l}"),
        ("n >= l", "n <= l", r"n \mathrel{\boxed{\ge}} l"),
    ],
)
def test_only_the_difference_is_marked(text, other, expected):
    assert notation.marked(text, other) == expected
