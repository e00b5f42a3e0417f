"""A real slider, in a real JupyterLab."""

import json
import os
import secrets
import subprocess
import sys
import time

import nbformat
import pytest

from tests.browser.site import shows


@pytest.fixture
def lab(tmp_path):
    cell = nbformat.v4.new_code_cell('from mplib.views import panel\npanel("cycle-time")')
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), tmp_path / "a.ipynb")
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    token = secrets.token_hex()
    server = subprocess.Popen(
        [
            *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"),
            *("--ip=127.0.0.1", "--port=0", "--expose-app-in-browser", "--LabApp.news_url=None"),
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            "--LabApp.extension_manager=readonly",
        ],
        cwd=tmp_path,
        env=os.environ | dict.fromkeys(folders, str(tmp_path)) | {"JUPYTER_TOKEN": token},
    )
    try:
        while not list(tmp_path.glob("jpserver-*-open.html")):
            assert server.poll() is None, "JupyterLab did not start"
            time.sleep(0.1)
        url = json.loads(next(tmp_path.glob("jpserver-*.json")).read_text())["url"]
        yield f"{url}lab/tree/a.ipynb?token={token}"
    finally:
        server.terminate()
        server.wait()


def test_moving_a_slider(browser, lab):
    page = browser.new_page()
    page.set_default_timeout(90_000)
    page.goto(lab)
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
    )
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    form = page.locator(".jupyter-widgets.ps-panel")
    shows(form, "lambda1", "34/9")
    form.locator(".noUi-handle").last.hover()
    page.mouse.down()
    page.mouse.move(0, 300, steps=4)
    page.mouse.up()
    shows(form, "lambda1", "34/3")
    assert form.locator("input").nth(1).input_value() == "25/3"
    form.locator("input").nth(1).fill("60/7")
    shows(form, "lambda1", "81/7")
