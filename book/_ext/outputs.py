"""Fit the outputs of notebooks to the book: its figures, and the stills of panels."""

import os

from docutils import nodes
from sphinx.application import Sphinx

from mplib.views.model import IN_THE_BOOK, stylesheet
from mplib.views.pens import svg

from . import printing


def choose_the_pen(app: Sphinx) -> None:
    """The kernels inherit this. The PDF keeps matplotlib's figures."""
    os.environ[IN_THE_BOOK] = "yes"
    if app.builder.format == "html":
        os.environ[svg.ON_THE_SITE] = "yes"


def adapt(app: Sphinx, doctree: nodes.document) -> None:
    for bundle in list(doctree.findall(nodes.container)):
        if bundle.get("nb_element") != "mime_bundle":
            continue
        forms = {form["mime_type"]: form for form in bundle.children}
        for image in list(bundle.findall(nodes.image)):
            image.attributes.update(alt=forms["text/plain"].astext(), width="62%", align="center")
        html = forms["text/html"].astext() if "text/html" in forms else ""
        if html.startswith(('<form class="ps ps-panel"', '<div class="ps ps-cards"')):
            if app.builder.name == "latex":
                bundle.children = []
                bundle += printing.still(app, f"<style>{stylesheet()}</style>{html}")
            else:
                forms["text/html"].children = []
                forms["text/html"] += nodes.raw("", html, format="html")


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", choose_the_pen)
    app.connect("doctree-read", adapt, priority=400)  # before Sphinx collects the images
