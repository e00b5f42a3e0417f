"""What a reader of the page takes a statement to range over. This knows nothing of regions."""

import math
import operator
import re
from fractions import Fraction

SIGN = r" ([=≠<≤>≥]) "
COMPARE = {"=": operator.eq, "≠": operator.ne, "<": operator.lt, "≤": operator.le}
COMPARE |= {">": operator.gt, "≥": operator.ge}
# The paper's standing assumptions. Each applies to a statement that has all its letters.
STANDING = [
    *("0 < T1", "T1 ≤ T2", "T2 = n·T1 + r", "0 ≤ r < T1", "n ≥ 1", "l ≥ 0"),
    *("1 ≤ i ≤ 4", "1 ≤ j ≤ 4", "m ≥ 1", "delta > 0", "n1 ≥ 0", "n2 ≥ 0", "n3 ≥ 0", "n4 ≥ 0"),
]
WHOLE = {"n", "l", "i", "j", "m"}
LETTERS = {*WHOLE, "T1", "T2", "r", "delta", "n1", "n2", "n3", "n4"}
LETTERS |= {"a", "a11", "a12", "a21", "a22", "x1", "x2"}
DEFINED = {"r_c": "((2n + 2)·T1/(2n + 5))", "r_s": "((2n + 2)·T1/(2n + 3))"}


def letters_in(condition):
    return set(re.findall(r"[^\W\d]\w*|∞", condition)) - DEFINED.keys()


def conditions_in(words):
    """The comparisons between backticks that are about the settings alone."""
    found = words.replace("i = 1, 3", "(i − 1)·(i − 3) = 0").replace("δ", "delta").split("`")[1::2]
    return [text for text in found if re.search(SIGN, text) and letters_in(text) <= LETTERS]


def _implied(claim):
    """A wait under a rule is only defined for that rule's values of l."""
    if re.search(r"\bw[bt]?\dj\b", claim.printed):
        return ["(j − 2)·(j − 4) = 0 or l ≤ n", "(j − 1)·(j − 3) = 0 or l > n"]
    if claim.equations == [32]:
        return ["l = n" if claim.tag[-1] in "13" else "l = n + 1"]
    rules = set(re.findall(r"\b(?:lim_)?w[bt]?[\di](\d)\b", claim.printed))
    if re.search(r"\b(slope|theta)\b", claim.printed):
        rules.add("4")
    return ["l ≤ n" if rule in "13" else "l > n" for rule in rules]


def hypotheses(claim, letters):
    """All that is assumed before any condition of ours is added."""
    standing = [text for text in STANDING if letters_in(text) <= letters]
    return standing + _implied(claim) + conditions_in(claim.says)


def is_met(conditions, values):
    def holds(chain):
        return all(COMPARE[sign](left, right) for left, sign, right in comparisons(chain, values))

    return all(any(map(holds, condition.split(" or "))) for condition in conditions)


def comparisons(condition, values, ceil=math.ceil):
    """Each (left, sign, right) in a chain such as `0 < r < r_s`."""
    for name, meaning in DEFINED.items():
        condition = condition.replace(name, meaning)
    python = re.sub(r"\b(\d+)(?=[A-Za-z])", r"\1*", condition)
    python = python.translate(str.maketrans({"·": "*", "−": "-", "⌈": "ceil(", "⌉": ")"}))
    parts = re.split(SIGN, python)
    exact = {name: Fraction(x) if isinstance(x, int) else x for name, x in values.items()}
    sides = [eval(side, {"ceil": ceil, **exact}) for side in parts[::2]]
    return list(zip(sides, parts[1::2], sides[1:], strict=False))
