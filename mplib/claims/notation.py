"""How formulas and our own words are written, in plain text and in LaTeX.

In our words, mathematics stands between backticks, as plain text: "if `r > r_s`".
"""

import ast
import re

from mplib import printer

from . import formula

# Quantities that have no letter of their own.
PHRASES = {
    "slope": ("dw24/dl", r"\frac{dw_{24}}{dl}"),
    "variance": ("Var H", r"\mathrm{Var}\,H"),
    "chance": ("P(r < r_s)", "P(r < r_s)"),
    "inverse": ("a^(⊗−1)", r"a^{\otimes -1}"),
    "power": ("a ⊗ … ⊗ a", r"a \otimes \dots \otimes a"),
    "product": (
        "[[3, −1], [0, 5]] ⊗ (4, 0)",
        r"\begin{pmatrix} 3 & -1 \\ 0 & 5 \end{pmatrix} \otimes (4, 0)",
    ),
    "walk_mean": (
        "max (A(i1, i2) + … + A(ik, i1))/k",
        r"\max\,(A_{i_1 i_2} + \dots + A_{i_k i_1})/k",
    ),
    "trace_mean": ("max Tr(A^k)/k", r"\max_k \mathrm{Tr}(A^k)/k"),
    "circuit_mean": ("max w(C)/|C|", r"\max_C w(C)/\lvert C \rvert"),
    "circuit_means": ("(μ1, μ2, μ3)", r"(\mu_1, \mu_2, \mu_3)"),
    "state": ("X(k)", "X(k)"),
    "next_x1": ("x1′", "x_1'"),
    "next_x2": ("x2′", "x_2'"),
    "iterated": ("A^k ⊗ X(0)", r"A^k \otimes X(0)"),
    "entry": ("(A^k)_ij", "(A^k)_{ij}"),
    "later_entry": ("(A^(k+c))_ij", "(A^{k+c})_{ij}"),
    "link": ("a(i, i+1)", "a_{i,i+1}"),
    "departures": ("x1(0 … 5)", r"(x_1(0), \dots, x_1(5))"),
    "other_departures": ("x1′(0 … 5)", r"(x_1'(0), \dots, x_1'(5))"),
    "mean": ("W̄", r"\overline{W}"),
    "advised": ("min(W̄1, W̄2)", r"\min(\overline{W_1}, \overline{W_2})"),
    "lambda_": ("λ", r"\lambda"),
    "next_lambda1": ("λ1(l + 1)", r"\lambda_1(l + 1)"),
    "this_lambda1": ("λ1(l)", r"\lambda_1(l)"),
    "lim_lambda1": ("lim λ1", r"\lim_{l \to \infty} \lambda_1"),
    "lim_wi4": ("lim w_i4", r"\lim_{l \to \infty} w_{i4}"),
    "delta": ("δ", r"\delta"),
    "theta": ("θ", r"\theta"),
    "sigma": ("σ", r"\sigma"),
    "mu": ("μ", r"\mu"),
    "eps": ("−∞", r"-\infty"),
}
# A pattern for a name, then how it is written in plain text and in LaTeX.
PATTERNS = (
    (r"w([btm])([\di][\dj])", r"w^\1_\2", r"w^\1_{\2}"),
    (r"w(i[\dj])", r"w_\1", r"w_{\1}"),
    (r"dw([btm])(\d\d)", r"Δw^\1_\2", r"\\Delta w^\1_{\2}"),
    (r"Wbar(\d)", r"W̄\1", r"\\overline{W_\1}"),
    (r"lambda(\d)", r"λ\1", r"\\lambda_\1"),
    (r"([Tamnwx])(\d+)", r"\1\2", r"\1_{\2}"),
    (r"([a-zN]|r_[cs])", r"\1", r"\1"),
)
SYMBOLS = str.maketrans(
    {
        **{"≤": r"\le", "≥": r"\ge", "≠": r"\ne", "−": "-", "·": r"\,", "…": r"\dots"},
        **{"⌈": r"\lceil ", "⌉": r"\rceil", "∞": r"\infty", "⊕": r"\oplus", "⊗": r"\otimes"},
        **{"λ": r"\lambda", "δ": r"\delta", "θ": r"\theta", "σ": r"\sigma", "μ": r"\mu"},
    }
)
PLAIN_SIGNS = {"==": "=", "<=": "≤", ">=": "≥", "**": "^", "*": "·", "-": "−"}


def spellings(name: str) -> tuple[str, str]:
    """A name in plain text and in LaTeX. One with no notation is refused, and never printed."""
    if name in PHRASES:
        return PHRASES[name]
    for pattern, in_text, in_latex in PATTERNS:
        if match := re.fullmatch(pattern, name):
            return match.expand(in_text), match.expand(in_latex)
    raise ValueError(f"there is no notation for {name}")


def _in_latex(name: str) -> str:
    return spellings(name)[1]


def plain_words(words: str) -> str:
    return words.replace("`", "")


def typeset_words(words: str) -> str:
    """Our words in Markdown. Journeys, rules and routes get their subscripts unasked."""

    def typeset(found: re.Match[str]) -> str:
        maths = re.sub(r"([A-Za-zλ])(\d+)", r"\1_{\2}", plain_words(found[0]))
        return f"${maths.translate(SYMBOLS)}$"

    return re.sub(r"`[^`]+`|\b[JSR][1-4]\b", typeset, words)


def plain(text: str) -> str:
    """A formula in plain text."""
    # 3*r is written 3r, unless the 3 is a divisor or an exponent.
    text = re.sub(r"(?<![\w*/])(?<![*/] )(\d+)\*(?=[A-Za-z(])", r"\1", text)
    text = re.sub(r"[=<>]=|\*\*?|-", lambda sign: PLAIN_SIGNS[sign[0]], text)
    return re.sub(r"(?!max)(?<![A-Za-z])[A-Za-z]\w*", lambda name: spellings(name[0])[0], text)


def latex(text: str) -> str:
    """Each part in dollar signs of its own, so that a line can break between them."""
    return "; ".join(f"${printer.latex(node, _in_latex)}$" for node in formula.parts(text))


def marked(text: str, other: str) -> str:
    """The LaTeX of one comparison, with a box round what differs from the other."""
    (node,), (counterpart,) = formula.parts(text), formula.parts(other)
    return printer.latex(node, _in_latex, _difference(node, counterpart))


def _added(node: ast.AST, other: ast.AST) -> ast.AST | None:
    """The extra term or factor, if `node` is the other with one more."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Mult):
        for kept, extra in ((node.left, node.right), (node.right, node.left)):
            if ast.dump(kept) == ast.dump(other):
                return extra
    return None


def _difference(node: ast.AST, other: ast.AST) -> ast.AST | None:
    """The smallest part of `node` that holds every difference; none, if it only lacks a part."""
    if _added(node, other) or _added(other, node):
        return _added(node, other)
    mine, theirs = list(ast.iter_child_nodes(node)), list(ast.iter_child_nodes(other))
    if type(node) is not type(other) or len(mine) != len(theirs):
        return node
    unlike = [(a, b) for a, b in zip(mine, theirs, strict=True) if ast.dump(a) != ast.dump(b)]
    if len(unlike) != 1 or isinstance(unlike[0][0], ast.operator):
        return node
    return _difference(*unlike[0])
