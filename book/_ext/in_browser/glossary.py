"""The book's symbols, and how they are found in a formula."""

import re
from typing import NamedTuple

from mplib.views.drawing import cast


class Symbol(NamedTuple):
    latex: str
    name: str
    meaning: str


ALGEBRA = {
    "oplus": Symbol(r"\oplus", "the later of", "The maximum of two times."),
    "otimes": Symbol(r"\otimes", "and then", "The ordinary sum of two times."),
    "eps": Symbol(r"\varepsilon", "nothing to wait for", "Minus infinity, or no arc."),
}
BUSES = {
    **{code: Symbol("_".join(code), name, cast.meaning(code)) for code, name in cast.NAMES.items()},
    "T1": Symbol("T_1", "the short lap", "The time to drive once round the short loop."),
    "T2": Symbol("T_2", "the long lap", "The time to drive once round the long loop."),
    "n": Symbol("n", "whole laps", "How many short laps fit into a long one."),
    "r": Symbol("r", "the remainder", "What is then left over: how narrowly a changer misses."),
    "l": Symbol("l", "the dial", "One departure in l + 1 may be held."),
    "x1": Symbol("x_1", "departures", "The times at which the bus on the short loop leaves."),
    "lambda1": Symbol(r"\lambda_1", "cycle time", "The mean time between buses on the short loop."),
    "rc": Symbol("r_c", "first critical remainder", "Below it, even rare holds help changers."),
    "rs": Symbol("r_s", "the threshold", "Above this remainder, holding helps nobody."),
    **{
        f"n{i}": Symbol(f"n_{i}", f"the {cast.NAMES[f'J{i}']}s", f"How many people ride J{i}.")
        for i in range(1, 5)
    },
    "M1": Symbol(r"\text{M1}", "nobody waits", "Each of the two buses keeps its own pace."),
    "M2": Symbol(r"\text{M2}", "everybody waits", "The two buses leave together."),
    "P1": Symbol(r"\text{P1}", "wait for the round trip", "The family of the rules S1 and S2."),
    "P2": Symbol(r"\text{P2}", "hold for the remainder", "The family of the rules S3 and S4."),
}
SYMBOLS = ALGEBRA | BUSES
# On these pages the letters have other meanings, or several.
WITHOUT_BUSES = ("book/semiring", "book/your-network", "book/api", "book/does-the-paper-hold")
KEYS = {symbol.latex: key for key, symbol in SYMBOLS.items()}
_TOKEN = re.compile(
    r"\\(?:begin\{array\}|text|textcolor|begin|end|operatorname|mathrm|tag)\{[^}]*\}|\\\\\[[^]]*\]"
    r"|(?P<base>\\[A-Za-z]+|[A-Za-z])(?:_(?:\{(?P<braced>\w)\}|(?P<index>\w)))?"
)
CODE = re.compile(r"\b([JS][1-4]|[RMP][12])\b")


def marked(latex: str, docname: str) -> str:
    """The formula, with each known symbol wrapped so that the page can find it."""

    def mark(token: re.Match[str]) -> str:
        index = token["braced"] or token["index"]
        key = KEYS.get(f"{token['base']}_{index}" if index else token["base"] or "", "")
        is_known = key in ALGEBRA or key in cast.NAMES or (key and docname not in WITHOUT_BUSES)
        before, after = latex[: token.start()].rstrip(), latex[token.end() :].lstrip()
        # A wrapper would part a symbol from its own exponent, or from a command that takes it.
        if not is_known or after.startswith(("^", "_", "'")) or before.endswith(("^", "_")):
            return token[0]
        wrapped = rf"\htmlData{{symbol={key}}}{{{token[0]}}}"
        return wrapped if key in ALGEBRA else f"{{{wrapped}}}"

    return _TOKEN.sub(mark, latex)
