"""The library as a wheel on the site, so that a downloaded chapter can run without a clone."""

import shutil
import sys
import tempfile
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxRole

import mplib

from . import npm

VERSION = mplib.__version__
NAME = f"partial_synchronicity-{VERSION}-py3-none-any.whl"


def ship(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    # In the checkout, setuptools would also pack whatever an older build left behind.
    with tempfile.TemporaryDirectory() as copy:
        shutil.copytree(npm.ROOT / "mplib", Path(copy, "mplib"))
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(npm.ROOT / name, copy)
        build = [sys.executable, "-m", "build", "--wheel", "--no-isolation"]
        npm.run([*build, "--outdir", str(Path(app.outdir, "_static"))], "make the wheel", copy)


class Link(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        if self.env.app.builder.format != "html":
            return [nodes.Text(f"{self.text} from the book's site")], []
        return [nodes.reference("", self.text, refuri=f"../_static/{NAME}")], []


def setup(app: Sphinx) -> None:
    app.add_role("wheel", Link())
    app.connect("build-finished", ship)
