"""Make a plain `jupyter-book build .` give the whole site, or stop and say why."""

import shutil
import sys
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from . import assets, npm, runtime


def fetch(app: Sphinx) -> None:
    """First of all, so that nobody waits for the notebooks only to be told that this failed."""
    if app.builder.format != "html":
        return
    try:
        for package in npm.PACKAGES:
            npm.unpacked(package)
        npm.tool("node")
    except npm.Unavailable as problem:
        sys.exit(
            f"The site needs Node and five packages from npm, and the build {problem}\n\n"
            "Build once with a network, or put the packages in .cache: see docs/publishing.md."
        )
    runtime.packing()
    shutil.rmtree(Path(app.outdir, assets.FOLDER), ignore_errors=True)
    Path(app.outdir, "_static/searchtools.js").unlink(missing_ok=True)  # `site` adds to it


def everything(app: Sphinx, env: Any, *_: Any) -> list[str]:
    """Sphinx cannot see that mplib has changed, so every build runs every notebook."""
    return list(env.found_docs)


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", fetch)
    app.connect("env-get-outdated", everything)
