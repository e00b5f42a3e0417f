"""`jupyter-book build .`, on a book of one page with our settings."""

import json
import os
import shutil
import subprocess
import sys

import nbformat
import pytest

from book._ext import building, npm


def typeset(folder, cell, **environment):
    """Builds a page of one cell as LaTeX, which needs no download. Gives the status and the log."""
    book = shutil.copytree(npm.ROOT / "book/_ext", folder / "copy/book/_ext").parents[1]
    shutil.copytree(npm.ROOT / "mplib", book / "mplib")
    (book / "_toc.yml").write_text("format: jb-book\nroot: page")
    settings = (npm.ROOT / "_config.yml").read_text(encoding="utf-8")
    (book / "_config.yml").write_text(settings, encoding="utf-8")
    if cell.cell_type == "markdown":  # which then needs no kernel
        (book / "page.md").write_text(cell.source, encoding="utf-8")
    else:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), book / "page.ipynb")
    main = "from jupyter_book.cli.main import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", main, "build", ".", "--builder", "latex"],
        cwd=book,
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
    )
    return done.returncode, done.stdout + done.stderr


def test_a_notebook_that_fails_stops_the_build_even_beside_a_foreign_kernel(tmp_path):
    foreign = tmp_path / "user" / "kernels" / "python3"
    foreign.mkdir(parents=True)
    (foreign / "kernel.json").write_text(json.dumps({"argv": ["none"], "display_name": "x"}))
    cell = nbformat.v4.new_code_cell("import mplib\nmplib.Matrix([[1, 2], [3]])")
    status, log = typeset(tmp_path, cell, JUPYTER_DATA_DIR=str(tmp_path / "user"))
    assert status and "one length" in log


def test_a_link_to_the_source_has_a_target_in_print_too(tmp_path):
    links = "[good](#spectral-eigenvalue), [bad](#spectral-nothing)"
    cell = nbformat.v4.new_markdown_cell(f"# Page\n\n{links}\n\n```{{source}} spectral\n```")
    status, log = typeset(tmp_path, cell)
    assert not status and "spectral-nothing" in log and "spectral-eigenvalue" not in log


def test_with_no_network_the_build_names_the_remedy(tmp_path, monkeypatch):
    class App:
        class builder:
            format = "html"

    monkeypatch.setattr(npm, "CACHE", tmp_path)
    monkeypatch.setattr(npm, "tool", lambda name: str(tmp_path / "no-such-program"))
    npm.unpacked.cache_clear()
    with pytest.raises(
        SystemExit, match=r"(?s)could not fetch pyodide.*put the packages in \.cache"
    ):
        building.fetch(App)
