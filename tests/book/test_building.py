"""`jupyter-book build .`, on a book of one page with our settings."""

import json
import os
import shutil
import subprocess
import sys

import nbformat
import pytest

from book._ext import building, npm


def test_a_notebook_that_fails_stops_the_build_even_beside_a_foreign_kernel(tmp_path):
    foreign = tmp_path / "user" / "kernels" / "python3"
    foreign.mkdir(parents=True)
    (foreign / "kernel.json").write_text(json.dumps({"argv": ["none"], "display_name": "x"}))
    book = shutil.copytree(npm.ROOT / "book/_ext", tmp_path / "copy/book/_ext").parents[1]
    (book / "_toc.yml").write_text("format: jb-book\nroot: page")
    settings = (npm.ROOT / "_config.yml").read_text(encoding="utf-8")
    (book / "_config.yml").write_text(settings, encoding="utf-8")
    cells = [nbformat.v4.new_code_cell("import mplib\nmplib.Matrix([[1, 2], [3]])")]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), book / "page.ipynb")
    main = "from jupyter_book.cli.main import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", main, "build", ".", "--builder", "latex"],  # it needs no download
        cwd=book,
        env=os.environ | {"JUPYTER_DATA_DIR": str(tmp_path / "user")},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode and "one length" in done.stdout + done.stderr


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
