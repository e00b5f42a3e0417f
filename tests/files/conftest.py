import json
from fractions import Fraction as F
from html import escape
from typing import NamedTuple

import pytest

import mplib as mp
from mplib import files
from mplib.cli import main
from mplib.views.panels import PANELS
from mplib.views.panels.network import in_our_words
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
        data = text if isinstance(text, bytes) else text.encode()
        (path := tmp_path / "network.txt").write_bytes(data)
        flags = [f"--{name}={value}" for name, value in options.items()]
        status = main(["analyse", str(path), "--json", *flags])
        out, err = capsys.readouterr()
        reply = PANELS["network"].respond({"arcs": files.decode(data), **options})
        try:
            plan = mp.analyse(path, **options)
        except ValueError as error:
            assert (status, err) == (2, f"mplib: {error}\n")
            assert reply.errors == {"arcs": in_our_words(str(error))}
            assert "--" not in reply.errors["arcs"]
            return Outcome(refusal=str(error))
        found = json.loads(out)
        assert found["eigenvalue"] == results(reply.picture)["eigenvalue"] == str(plan.eigenvalue)
        assert (found["read_as"], found["warnings"]) == (plan.read_as, list(plan.warnings))
        for words in map(in_our_words, (plan.read_as, *plan.warnings)):
            assert escape(words) in reply.picture and "--" not in words
        return Outcome(plan.eigenvalue, plan.read_as, plan.warnings)

    return outcome
