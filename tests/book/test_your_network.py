"""The chapter's fenced code needs pandas and networkx, so the notebook itself does not run it."""

import json
import re
from fractions import Fraction as F
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

CHAPTER = Path(__file__).parents[2] / "book" / "your-network.ipynb"


def test_the_fenced_code_runs():
    cells = json.loads(CHAPTER.read_text(encoding="utf-8"))["cells"]
    prose = "\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
    plt.switch_backend("agg")
    names = {}
    for code in re.findall(r"(?s)```python\n(.*?)```", prose):
        exec(code, names)
    plt.close(names["figure"])
    assert names["headway"] == F(27, 2) and "# 27/2" in prose
    assert names["plan"].eigenvalue == pytest.approx(143 / 3)
    assert names["arcs"]["critical"].tolist() == [True] * 3 + [False] * 4
    assert names["arcs"]["slack"].max() == pytest.approx(185 / 6)
    assert [bar.get_width() for bar in names["left"].patches] == names["times"].tolist()
    assert "Orchard" in [text.get_text() for text in names["right"].texts]
