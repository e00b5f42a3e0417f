"""A chapter that was downloaded from any release runs on today's library, and says the same."""

import hashlib
import json

import pytest

from book._ext.cells import stamp
from tests.book.chapters import code_cells, tags
from tests.book.running import run_all, said
from tests.releases.history import RELEASES, files

# The cells whose output is meant to differ today.
CORRECTED = {
    "8cf65c2": {
        ("book/more-buses.ipynb", "cell-21"),  # the alt text says "added up"
        ("book/your-network.ipynb", "cell-3"),  # the report says how the file was read
        ("book/your-network.ipynb", "cell-5"),  # the limits are higher
    }
}


def shown_as(outputs):
    return {kind for each in outputs for kind in each.get("data", ())}


@pytest.mark.parametrize("commit", RELEASES)
def test_the_chapters_of_a_release(commit):
    chapters = {k: v for k, v in files(commit, "book/").items() if k.endswith(".ipynb")}
    assert len(chapters) >= 9
    changed = set()
    for path, text in chapters.items():
        cells = [cell for cell in json.loads(text)["cells"] if cell["cell_type"] == "code"]
        for cell, outputs in zip(cells, run_all(cells), strict=True):
            assert shown_as(cell["outputs"]) <= shown_as(outputs), (path, cell["id"])
            if said(outputs) != said(cell["outputs"]):
                changed.add((path, cell["id"]))
    assert changed == CORRECTED.get(commit, set())


def test_a_stored_edit_of_a_chapters_numbers_still_lands_in_its_cell():
    def numbers(cells):
        return {c["id"]: "".join(c["source"]) for c in cells if "numbers" in tags(c)}

    for path, text in files("756f32a", "book/").items():
        if path.endswith(".ipynb"):
            today = numbers(code_cells(path.removeprefix("book/").removesuffix(".ipynb")))
            for key, code in numbers(json.loads(text)["cells"]).items():
                assert stamp(today[key]) == hashlib.sha256(code.encode()).hexdigest()[:12]
