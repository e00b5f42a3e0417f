"""A computed paragraph, taken apart so that the page can set it as the build would have."""

import re
from itertools import groupby
from typing import Any

from .glossary import CODE, marked

# Its kind (text, math, symbol or mark), its content, and its style (strong, em or none).
Piece = tuple[str, str, str]
_TOKEN = re.compile(
    r"\\(?P<escaped>[\W_])|\$(?P<math>(?:\\.|[^$\\])+)\$(?P<mark>[.,:;?)]*)"
    rf"|(?P<stars>\*\*?)|{CODE.pattern}"
)


def pieces(paragraph: str) -> list[Piece]:
    """A mark is the punctuation after a formula, which must stay on its line."""
    found, style, done = list[Piece](), "", 0
    for token in _TOKEN.finditer(paragraph):
        found.append(("text", paragraph[done : token.start()], style))
        done = token.end()
        if token["stars"]:
            style = "" if style else {"*": "em", "**": "strong"}[token["stars"]]
        elif token["math"]:
            found += [("math", marked(token["math"], ""), style), ("mark", token["mark"], style)]
        elif token["escaped"]:
            found.append(("text", token["escaped"], style))
        else:
            found.append(("symbol", token[0], style))
    return [piece for piece in (*found, ("text", paragraph[done:], style)) if piece[1]]


def paragraphs(markdown: str) -> list[list[Any]]:
    """The blocks for blocks.js: each paragraph, displayed formula and list of bullets."""
    blocks: list[list[Any]] = []
    for is_list, lines in groupby(filter(None, markdown.split("\n")), lambda x: x.startswith("- ")):
        if is_list:
            blocks.append(["bullets", [pieces(line[2:]) for line in lines]])
        else:
            blocks += [
                ["latex", marked(line[2:-2], "")]
                if line[:2] == "$$"
                else ["paragraph", pieces(line)]
                for line in lines
            ]
    return blocks
