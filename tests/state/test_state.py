"""The site's state and its bundle, under Node and with no browser."""

import subprocess
from pathlib import Path

import pytest

from book._ext import npm, site


def test_the_state_of_the_laps_and_the_entries():
    files = sorted(map(str, Path(__file__).parent.glob("*.test.mjs")))
    done = subprocess.run([npm.tool("node"), "--test", *files], capture_output=True, text=True)
    assert files and done.returncode == 0, done.stdout


def test_a_renamed_import_works_and_a_missing_one_stops_the_build():
    code = site.bundled('import { VERSION as v } from "./steps.mjs"; console.log(v)')
    assert npm.run([npm.tool("node")], "run it", given=code) == "1\n"
    with pytest.raises(npm.Unavailable, match="nothing"):
        site.bundled('import { nothing } from "./steps.mjs"; nothing()')
