"""The stored outputs of every notebook, as a JupyterLab that does not trust them shows them."""

import json
import re
from html import unescape

import nbconvert
import nbformat
from playwright.sync_api import expect

from tests.book.chapters import NOTEBOOKS

LOOK = """(outputs) => Promise.all(outputs.map(async (output) => {
  const images = [...output.querySelectorAll("img")];
  const drawn = await Promise.allSettled(images.map((image) => image.decode()));
  return {
    text: output.textContent,
    images: drawn.filter(({ status }) => status === "fulfilled").length,
    controls: output.querySelectorAll("input, button, select, textarea").length,
  };
}))"""


def stored():
    """One notebook of all the cells that show HTML or an image, and what each should look like."""
    cells, wanted = [], []
    for cell in (cell for notebook in NOTEBOOKS.values() for cell in notebook["cells"]):
        for output in cell.get("outputs", []):
            if {"text/html", "image/png"} & output.get("data", {}).keys():
                cells.append(cell | {"id": str(len(cells)), "outputs": [output], "metadata": {}})
                html = "".join(output["data"].get("text/html", "<img>"))
                assert not re.search("<svg|<style", html), cell["id"]
                text = unescape(re.sub("<[^>]*>", "", html))
                wanted.append({"text": text, "images": html.count("<img"), "controls": 0})
    return NOTEBOOKS["index"] | {"cells": cells}, wanted


def seen(page):
    return page.locator(".jp-OutputArea-output").evaluate_all(LOOK)


def bare(looks):
    return [look | {"text": "".join(look["text"].split())} for look in looks]


def test_jupyterlab_strips_nothing_that_matters(browser, lab):
    notebook, wanted = stored()
    (lab.folder / "stored.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    page = lab.open(browser, "stored")
    expect(page.locator(".jp-OutputArea-output")).to_have_count(len(wanted))
    assert page.evaluate("jupyterapp.shell.currentWidget.model.cells.get(0).trusted") is False
    assert len(wanted) > 30 and bare(seen(page)) == bare(wanted)
    page.close()


def test_nor_does_nbconvert(browser):
    notebook, wanted = stored()
    html, _ = nbconvert.HTMLExporter().from_notebook_node(nbformat.reads(json.dumps(notebook), 4))
    page = browser.new_page()
    page.route("**", lambda route: route.abort())  # it would fetch MathJax
    page.set_content(html)
    assert bare(seen(page)) == bare(wanted)
    page.close()
