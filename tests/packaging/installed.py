"""The library, installed away from the checkout. Slow, so only `python tasks.py wheel` runs it."""

import json
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def run(*command, folder):
    clean = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    clean["PATH"] = f"{Path(command[0]).parent}{os.pathsep}{clean['PATH']}"
    done = subprocess.run(command, cwd=folder, env=clean, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, with_pip=True)
    return folder / ("Scripts" if os.name == "nt" else "bin") / "python"


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_library(python, source, tmp_path):
    if source == "wheel":
        run(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT, folder=tmp_path)
        (target,) = tmp_path.glob("*.whl")
    else:
        target = f"git+{ROOT.as_uri()}"

    pins = tmp_path / "pins.txt"
    pins.write_text((ROOT / "requirements.txt").read_text().replace("-e .\n", ""))

    def use(*arguments):
        return run(python, *arguments, folder=tmp_path)

    use("-m", "pip", "uninstall", "--yes", "partial-synchronicity")
    use("-m", "pip", "install", "--constraint", pins, target)
    installed = {
        item["name"].lower() for item in json.loads(use("-m", "pip", "list", "--format=json"))
    }
    assert not installed & {"jupyter-book", "jupyter_book", "sphinx"}

    sample = use("-c", "import mplib.files; print(mplib.files.SAMPLE)").strip()
    assert not Path(sample).is_relative_to(ROOT)
    assert "Eigenvalue: 143/3" in use("-m", "mplib", "analyse", sample)
    assert "r_c < r < r_s" in use("-m", "mplib", "advise", "--t1", "3", "--t2", "25/3")
    assert "Every verdict is the one" in use("-m", "mplib", "reproduce")

    use("-m", "pip", "install", "--constraint", pins, "nbclient", "ipykernel")
    shutil.copy(ROOT / "book" / "waiting-times.ipynb", tmp_path / "chapter.ipynb")
    use("-m", "jupyter", "execute", "chapter.ipynb", "--output", "executed")
    assert "widget-view" in (tmp_path / "executed.ipynb").read_text(encoding="utf-8")


def test_a_panel_under_ipywidgets_7(python, tmp_path):
    run(
        python, "-m", "pip", "install", "ipywidgets==7.7.1", f"git+{ROOT.as_uri()}", folder=tmp_path
    )
    program = """
from mplib.views import panel
live, network = panel("cycle-time"), panel("network")
live.sliders["l"].value = 0
assert 'data-exact="34/3"' in live.picture.value
assert any("widget-view" in kind for kind in live._repr_mimebundle_())
data = memoryview(b"1,9\\n2,3")
network.upload.set_state({"metadata": [{"name": "a"}], "data": [data], "_counter": 1})
assert 'data-exact="11/2"' in network.picture.value
network.buttons["Reset"].click()
network.upload.set_state({"metadata": [{"name": "a"}], "data": [data], "_counter": 2})
assert network.value["arcs"] == "1,9\\n2,3"
from IPython.core.formatters import DisplayFormatter
assert "text/html" in DisplayFormatter().format(panel("regimes"))[0]
"""
    run(python, "-c", program, folder=tmp_path)
