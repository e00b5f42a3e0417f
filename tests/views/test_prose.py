"""`prose` takes ordinary LaTeX, and a value stays what it is."""

import math
from fractions import Fraction as F

import pytest

from book._ext.in_browser.paragraphs import paragraphs
from mplib.views import equation, prose, table

VALUES = {"r": F(4, 3), "n": 12, "stop": "1. Quay", "price": "<b>$_", "x": 2.5, "pi": math.pi}


@pytest.mark.parametrize(
    ("template", "markdown"),
    [
        (r"$2 \times {n}$", r"$2 \times 12$"),
        ("$w_{22} = {r}$ and $w_{{22}}$", r"$w_{22} = 1\frac{1}{3}$ and $w_{22}$"),
        (r"$x^{n} \frac{n}{n} \frac{a}{b_{1}}$", r"$x^{12} \frac{12}{12} \frac{a}{b_{1}}$"),
        (r"$\{k\} {}^t \frac{{n}+1}{2}$", r"$\{k\} {}^t \frac{12+1}{2}$"),
        ("So $$x = {r}$$ holds.", "So\n\n$$x = 1\\frac{1}{3}$$\n\nholds."),
        ("$x = {r:min}$", r"$x = 1\frac{1}{3}\text{ minutes}$"),
        ("$x = {r:about}$", r"$x = \text{about }1.333$"),
        ("Fare $2, wait {r:min}", r"Fare \$2, wait $1\frac{1}{3}$ minutes"),
        ("${n} or $3, if $k > 1$", r"\$12 or \$3, if $k > 1$"),
        ("${n} + 1$ and $2k$", "$12 + 1$ and $2k$"),
        ("{x:min}, {pi:min}, {x:.0f}", "2.5 minutes, about 3.142 minutes, 2"),
        ("{stop}\n- {stop} is {stop}", "1\\. Quay\n- 1\\. Quay is 1. Quay"),
        ("{n}. That is all.", r"12\. That is all."),
        ("*{price}* $y = {price}$", r"*\<b\>\$\_* $y = \text{<b>\$\_}$"),
    ],
)
def test_it_comes_out_right(template, markdown):
    assert prose(template, **VALUES).markdown == markdown


@pytest.mark.parametrize(
    ("template", "remedy"),
    [
        ("$2 \times 3$", r'\\times: write the text as r"'),
        ("$\frac12$", r"\\frac: write"),
        ("$a \neq b$", r"\\neq: write"),
        ("Take {}.", "names no value: write {x}"),
        ("A lone {", "write {{ or }}"),
        ("{y}", "asks for {y}"),
        ("$x = {rr}$", "asks for {rr}"),
        ("{n:h}", "min or about"),
        ("{stop:min}", "is for a number"),
    ],
)
def test_or_is_refused_with_the_remedy(template, remedy):
    with pytest.raises(ValueError, match=remedy):
        prose(template, **VALUES)


def test_a_price_is_kept_from_the_typesetter():
    for shown in (prose("Fare $2, wait {r}", r=F(1, 3)), table(["$2"], [[F(1, 3)]])):
        assert r"<span>\$</span>2" in shown._repr_markdown_()
        assert r"$\frac{1}{3}$" in shown._repr_markdown_()


def test_the_page_sets_it_as_markdown_does():
    text = prose("**Fare** $2 *each*, $k = {s}$. $$k = {k}$$\n- {k}. One", k=3, s="$")
    words = [("text", "Fare", "strong"), ("text", " ", ""), ("text", "$", ""), ("text", "2 ", "")]
    words += [("text", "each", "em"), ("text", ", ", ""), ("math", r"k = \text{\$}", "")]
    bullet = [("text", "3", ""), ("text", ".", ""), ("text", " One", "")]
    assert paragraphs(text.markdown) == [
        ["paragraph", [*words, ("mark", ".", "")]],
        ["latex", "k = 3"],
        ["bullets", [bullet]],
    ]


def test_a_table_and_an_equation_go_to_latex_and_to_pandas():
    shown = table(["R&D", equation("T_2")], [["a_b", F(25, 4)], ["c", 3]])
    assert shown.latex == (
        r"\begin{array}{ll} \text{R\&D} & T_2 \\ \hline "
        r"\text{a\_b} & \frac{25}{4} \\ \text{c} & 3 \end{array}"
    )
    assert shown.to_pandas().to_dict("list") == {"R&D": ["a_b", "c"], "T_2": [6.25, 3]}
    assert equation("x =", F(1, 3)).latex == r"x = \frac{1}{3}"
