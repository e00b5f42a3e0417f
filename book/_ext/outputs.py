"""Fit the outputs of notebooks to the book: alt text, stills of panels, and equation numbers."""

import re

from docutils import nodes
from sphinx.application import Sphinx

from mplib.views.model import STILL_NOTE

from . import printing

WITHOUT_SCRIPTS = "This is a still picture, because the controls need JavaScript."


def adapt(app: Sphinx, doctree: nodes.document) -> None:
    for bundle in doctree.findall(nodes.container):
        if bundle.get("nb_element") != "mime_bundle":
            continue
        forms = {form["mime_type"]: form for form in bundle.children}
        words = forms["text/plain"].astext() if "text/plain" in forms else ""
        for image in bundle.findall(nodes.image):
            image["alt"] = words
            image["classes"].append("ps-figure")
            image.attributes.pop("width", None)
        if "text/html" in forms and 'data-panel="' in (html := forms["text/html"].astext()):
            if app.builder.name == "latex":
                bundle.children = []
                bundle += printing.still(app, html)
            else:
                # The site has the panels' styles once, in a file of its own.
                html = re.sub(r"^<style>.*?</style>", "", html, flags=re.S)
                html = html.replace(STILL_NOTE, WITHOUT_SCRIPTS)
                forms["text/html"].children = []
                forms["text/html"] += nodes.raw("", html, format="html")


def keep_tags(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    r"""The paper's equation numbers are \tag{…}, which fails inside the `split` that Sphinx adds."""
    for block in doctree.findall(nodes.math_block):
        if r"\tag" in (formula := block.astext().strip()):
            block.children, block["nowrap"] = [], True
            block += nodes.Text(f"\\begin{{equation*}}{formula}\\end{{equation*}}")


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", adapt, priority=400)  # before Sphinx collects the images
    app.connect("doctree-resolved", keep_tags)
