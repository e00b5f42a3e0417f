"""Random formulas, and readers that take a printed one back to its value, as a person would."""

import random
import re
from fractions import Fraction

VALUES = {"n": Fraction(3), "r": Fraction(5, 7), "T1": Fraction(11, 2), "n12": Fraction(13)}
TOKEN = r"\\[a-z]+|\d+|[A-Za-z](?:_\{\w+\}|_\w)?|\S"


def _formula(dice, depth):
    if depth == 0:
        return dice.choice([*VALUES, "2", "3", "10"])
    a, b = (_formula(dice, dice.randrange(depth)) for _ in range(2))
    a, b = (dice.choice([text, f"({text})", f"({text})"]) for text in (a, b))
    products = [f"{a}*{b}", f"{a}/{b}", f"({a})**2", f"({a})**(n - 1)"]
    return dice.choice([f"{a} + {b}", f"{a} - {b}", f"-{a}", f"max({a}, {b})", *products * 2])


def value(python):
    exact = re.sub(r"\b\d+", r"Fraction(\g<0>)", python)
    return eval(exact, {"Fraction": Fraction, **VALUES})


def formulas(count):
    """Pairs of a formula in Python and its value."""
    dice, found = random.Random(0), {}
    while len(found) < count:
        text = _formula(dice, 4)
        try:
            found[text] = value(text)
        except ZeroDivisionError:
            continue
    return found.items()


def from_plain(text):
    """A number binds to the letter or bracket that it touches: r/2n is r/(2·n)."""
    if re.search(r"[/^] ?\d+[A-Za-z(]", text):
        raise ValueError(f"{text} can be read in two ways")
    text = re.sub(r"\b(\d+)(?=[A-Za-z(])", r"\1*", text)
    return value(text.replace("·", "*").replace("−", "-").replace("^", "**"))


def from_latex(text):
    """Spaces mean nothing, as in TeX, so that `2 3` is twenty-three."""
    text = re.sub(r"\\left|\\right", "", text.replace(r"\dfrac", r"\frac"))
    text = re.sub(r"(?<!_\d)(?<=\d) +(?=\d)", "", text)
    if re.search(r"(?<![_\d])\d+ *\\frac", text):
        raise ValueError(f"{text} can be read as a mixed number")
    tokens = [*re.findall(TOKEN, text), "end"]
    found = _sum(tokens)
    assert tokens == ["end"], text
    return found


def _sum(tokens):
    total = _signed(tokens)
    while tokens[0] in "+-":
        total += _signed(tokens) if tokens.pop(0) == "+" else -_signed(tokens)
    return total


def _signed(tokens):
    if tokens[0] == "-":
        tokens.pop(0)
        return -_signed(tokens)
    product = _power(tokens)
    while tokens[0] not in ("+", "-", ")", "}", ",", "end"):
        if tokens[0] == r"\cdot":
            tokens.pop(0)
        product *= _power(tokens)
    return product


def _power(tokens):
    is_fraction, base = tokens[0] == r"\frac", _atom(tokens)
    if tokens[0] != "^":
        return base
    assert not is_fraction, "the exponent would seem to belong to the numerator"
    tokens.pop(0)
    return base ** _between("{", "}", tokens)


def _atom(tokens):
    if tokens[0] == "(":
        return _between("(", ")", tokens)
    token = tokens.pop(0)
    if token == r"\frac":
        return _between("{", "}", tokens) / _between("{", "}", tokens)
    if token == r"\max":
        return max(_between("(", ",", tokens), _between(None, ")", tokens))
    return Fraction(token) if token.isdigit() else VALUES[re.sub("[_{}]", "", token)]


def _between(opening, closing, tokens):
    if opening:
        assert tokens.pop(0) == opening
    found = _sum(tokens)
    assert tokens.pop(0) == closing
    return found
