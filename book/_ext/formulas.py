"""Formulas, typeset by KaTeX as the site is built, so that they read with no script."""

import json
import re
import subprocess
from functools import cache

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

from . import assets, npm, styles
from .in_browser import glossary

# The faces that the book's formulas use travel inside the sheet, and so come with the first paint.
EMBEDDED = re.compile(r"KaTeX_(Main-Regular|Math-Italic|Caligraphic-Regular|Size\d)")


@cache
def _katex() -> subprocess.Popen[str]:
    library = npm.unpacked(npm.KATEX) / "dist/katex.mjs"
    command = [npm.tool("node"), str(npm.HERE / "formulas.mjs"), str(library)]
    pipe = subprocess.PIPE
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, encoding="utf-8", bufsize=1)


@cache
def typeset(latex: str, marked: str, displayed: bool) -> str:
    katex = _katex()
    assert katex.stdin and katex.stdout
    print(json.dumps([latex, marked, displayed]), file=katex.stdin)
    reply = json.loads(katex.stdout.readline())
    if "error" in reply:
        raise ValueError(reply["error"])
    return str(reply["html"])


def _visit(translator: HTML5Translator, node: nodes.math | nodes.math_block) -> None:
    tag = "div" if isinstance(node, nodes.math_block) else "span"
    try:
        latex, docname = node.astext().strip(), translator.builder.current_docname
        html = typeset(latex, glossary.marked(latex, docname), tag == "div")
    except ValueError as error:
        logging.getLogger(__name__).warning(str(error), location=node)
    else:
        opening = translator.starttag(node, tag, "", CLASS="math", translate="no")
        translator.body += [opening, html, f"</{tag}>"]
    raise nodes.SkipNode


def stylesheet(app: Sphinx) -> str:
    folder = npm.unpacked(npm.KATEX) / "dist"

    def source(found: re.Match[str]) -> str:
        font = folder / found[1]
        if EMBEDDED.match(font.name):
            return styles.embedded(font)
        return f"src:url({assets.ship(app, font.name, font.read_bytes())})"

    css = (folder / "katex.min.css").read_text(encoding="utf-8")
    return re.sub(r"src:url\((fonts/[\w-]+\.woff2)\)[^}]*", source, css)


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("katex", (_visit, None), (_visit, None))
