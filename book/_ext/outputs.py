"""Fit the outputs of notebooks to the book: figures for both themes, and stills of panels."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from docutils import nodes
from PIL import Image, ImageColor
from sphinx.application import Sphinx

from mplib.views.drawing.palette import COLOURS
from mplib.views.model import STILL_NOTE

from . import printing

WITHOUT_SCRIPTS = "A still: the controls need JavaScript."


def darkened(path: Path) -> Path:
    """A twin of a transparent figure, with each colour of the palette swapped for its dark one."""
    light, dark = np.array([list(map(ImageColor.getrgb, c)) for c in COLOURS.values()]).swapaxes(
        0, 1
    )
    pixels = np.array(Image.open(path).convert("RGBA"))
    drawn = pixels[..., 3] > 0
    pixels[drawn, :3] = dark[np.abs(pixels[drawn, None, :3] - light).sum(-1).argmin(-1)]
    Image.fromarray(pixels).save(twin := path.with_name(f"{path.stem}-dark.png"))
    return twin


def _figure(app: Sphinx, image: nodes.image, alt: str) -> None:
    image["alt"] = alt
    image.attributes.pop("width", None)
    if app.builder.format != "html":
        image["width"], image["align"] = "62%", "center"
        return
    twin = darkened(Path(app.env.relfn2path(image["uri"])[1]))
    uri = f"{image['uri'].rpartition('/')[0]}/{twin.name}"
    # With its size known, a figure keeps its place until it comes, and the text does not jump.
    width, height = Image.open(twin).size
    shared = {"alt": alt, "loading": "lazy", "width": f"{width}px", "height": f"{height}px"}
    image.attributes.update(shared, classes=["ps-figure", "only-light"])
    image.parent += nodes.image(uri=uri, classes=["ps-figure", "only-dark"], **shared)


def adapt(app: Sphinx, doctree: nodes.document) -> None:
    for bundle in list(doctree.findall(nodes.container)):
        if bundle.get("nb_element") != "mime_bundle":
            continue
        forms = {form["mime_type"]: form for form in bundle.children}
        for image in list(bundle.findall(nodes.image)):
            _figure(app, image, forms["text/plain"].astext())
        if "text/html" in forms and (html := forms["text/html"].astext()).startswith("<style>.ps"):
            if app.builder.name == "latex":
                bundle.children = []
                bundle += printing.still(app, html)
            else:
                # The site has the panels' styles once, in a file of its own.
                html = re.sub(r"^<style>.*?</style>", "", html, flags=re.S)
                html = html.replace(STILL_NOTE, WITHOUT_SCRIPTS)
                forms["text/html"].children = []
                forms["text/html"] += nodes.raw("", html, format="html")


def size_figures(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Sphinx writes a size as a style, and only as attributes does it give the proportions."""
    if "body" in context:
        style = r'(<img[^>]*)style="width: (\d+)px; height: (\d+)px;"'
        context["body"] = re.sub(style, r'\1width="\2" height="\3"', context["body"])


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", size_figures)
    app.connect("doctree-read", adapt, priority=400)  # before Sphinx collects the images
