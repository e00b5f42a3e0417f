import json
from fractions import Fraction as F
from html import escape
from typing import NamedTuple

import pytest

import mplib as mp
from mplib.cli import main
from mplib.views.panels import PANELS
from tests.views.reading import results


class Outcome(NamedTuple):
    eigenvalue: F | None = None
    read_as: str = ""
    warnings: tuple[str, ...] = ()
    refusal: str = ""


@pytest.fixture
def everywhere(tmp_path, capsys):
    """What Python makes of a file, once the command and the panel are seen to say the same."""

    def outcome(text, **options):
        (path := tmp_path / "network.txt").write_text(text, encoding="utf-8")
        flags = [f"--{name}={value}" for name, value in options.items()]
        status = main(["analyse", str(path), "--json", *flags])
        out, err = capsys.readouterr()
        reply = PANELS["network"].respond({"arcs": text, **options})
        try:
            plan = mp.analyse(path, **options)
        except ValueError as error:
            assert (status, err, reply.errors) == (2, f"mplib: {error}\n", {"arcs": str(error)})
            return Outcome(refusal=str(error))
        found = json.loads(out)
        assert found["eigenvalue"] == results(reply.picture)["eigenvalue"] == str(plan.eigenvalue)
        assert (found["read_as"], found["warnings"]) == (plan.read_as, list(plan.warnings))
        assert all(escape(words) in reply.picture for words in (plan.read_as, *plan.warnings))
        return Outcome(plan.eigenvalue, plan.read_as, plan.warnings)

    return outcome
