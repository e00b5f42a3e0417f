"""Where the book states the paper's equations, symbols and values. Search shows that first."""

import re

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

# Spelt as search.js reduces a query: in lower case, with no spaces, brackets, commas, _ or ^.
TERMS = {
    "semiring#two-operations": "max+ maxplus max+semiring semiring ⊕ ⊗ ε",
    "semiring#the-eigenvalue": "λ eigenvalue eigenvalues eigenvector criticalcircuit",
    "semiring#settling-into-a-rhythm": "cyclicity",
    "two-buses#two-buses-two-extremes": "r1 r2 t1 t2",
    "two-buses#the-model": "x1 x2",
    "two-buses#m1-nobody-waits": "m1 cycletime",
    "two-buses#m2-everybody-waits": "m2",
    "partial-synchronicity#waiting-only-sometimes": "λ1 partialsynchronicity",
    "partial-synchronicity#turn-the-dial": "l s1 s2 s3 s4",
    "partial-synchronicity#first-add-buses-to-the-long-route": "n r m δ λ2 y0 yi remainder",
    "partial-synchronicity#p1-wait-for-the-round-trip": "p1 synchronisationparameter",
    "partial-synchronicity#the-matrix-of-p1": "z1 zi zl",
    "partial-synchronicity#p2-hold-for-the-remainder": "p2",
    "waiting-times#who-waits-and-for-how-long": "j1 j2 j3 j4",
    "waiting-times#follow-one-passenger": "wij",
    "waiting-times#counting-heads": "n1 n2 n3 n4",
    "waiting-times#equation-23": "w24",
    "waiting-times#equation-24": "rc criticalremainder criticalremainders",
    "waiting-times#equation-26": "rs threshold thresholds",
    "waiting-times#equation-28": "0.8 4/5",
    "waiting-times#equation-29": "wb",
    "waiting-times#equation-30": "wt",
    "waiting-times#equation-31": "w",
    "waiting-times#equation-32": "wm",
}
_VALUE = re.compile(r"frac\{(\d+)\}\{(\d+)\}|(\d+)/(\d+)")
_titles: dict[str, str] = {}  # by place, which is PAGE#ANCHOR
_found: dict[str, str] = {}  # the place of each equation's number, and of each value of Section 6


def note_places(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    page = docname.removeprefix("book/")
    if app.builder.format != "html" or page == "does-the-paper-hold":
        return
    for node in doctree.findall(nodes.Element):
        if isinstance(node, nodes.section):
            place = f"{page}#{node['ids'][0]}"
            _titles[place] = node[0].astext().replace("_", "")
        elif isinstance(node, nodes.paragraph | nodes.math_block):
            if tag := re.search(r"\\tag\{(\d+)\}", node.astext()):
                node["ids"].append(f"equation-{tag[1]}")
                _found[tag[1]] = f"{page}#equation-{tag[1]}"
                _titles[_found[tag[1]]] = f"Equation ({tag[1]})"
            for value in _VALUE.finditer(node.astext()) if page == "example" else ():
                _found.setdefault("/".join(filter(None, value.groups())), place)


def places() -> dict[str, tuple[str, str, str]]:
    """For each query, its page, its anchor and its title."""
    wanted = _found | {term: place for place, terms in TERMS.items() for term in terms.split()}
    for place in sorted(set(wanted.values()) - _titles.keys()):
        logging.getLogger(__name__).warning(f"search leads to {place}, which is not in the book")
    return {
        term: (f"book/{place.partition('#')[0]}", place[place.index("#") :], _titles.get(place, ""))
        for term, place in wanted.items()
    }


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", note_places, priority=410)
