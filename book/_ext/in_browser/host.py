"""What the site's worker calls. Text goes in and JSON comes out, so no formula is in JavaScript."""

import json
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

import mplib.views
from mplib import files
from mplib.views.panels import PANELS

from . import runner
from .archives import Archives, NotFetched
from .output import NeedsNotebook

ARCHIVES = Archives.of_the_site()


class StandIn(ModuleType):
    """In place of a module that needs matplotlib or ipywidgets, so that the cells below run."""

    def __getattr__(self, name: str) -> Callable[..., NeedsNotebook]:
        if name.startswith("_"):
            raise AttributeError(name)
        return lambda *_, **__: NeedsNotebook()


def start() -> None:
    sys.meta_path.append(ARCHIVES)
    for name in (f"{mplib.views.__name__}.figures", "mplib.views.jupyter"):
        sys.modules[name] = StandIn(name)


def call(name: str, arguments: str, progress: Callable[[int, int], None]) -> str:
    """The result of one of the functions below, or else the archive that it turned out to need."""
    ARCHIVES.wanted, result = None, None
    try:
        function: Any = {"respond": respond, "decode": decode, "run": run, "check": check}[name]
        result = function(progress) if function is check else function(*json.loads(arguments))
    except NotFetched:
        pass
    return json.dumps({"wanted": ARCHIVES.wanted} if ARCHIVES.wanted else {"result": result})


def respond(name: str, texts: dict[str, str], changed: str) -> dict[str, Any]:
    return dict(PANELS[name].respond(texts, changed)._asdict())


def decode(data: str) -> dict[str, str]:
    """The text of a file that the reader chose, from one character for each of its bytes."""
    try:
        return {"text": files.decode(data.encode("latin-1"))}
    except ValueError as error:
        return {"error": str(error)}


def run(cell: list[str], above: list[list[str]]) -> list[Any]:
    return runner.run(runner.Cell(*cell), [runner.Cell(*each) for each in above])


def check(progress: Callable[[int, int], None]) -> list[Any]:
    """The whole ledger, as `python -m mplib reproduce` checks it."""
    from mplib import claims
    from mplib.claims import report

    entries = []
    for claim in claims.CLAIMS:
        entries.append(claim.judge())
        progress(len(entries), len(claims.CLAIMS))
    blocks = [["error", surprise] for surprise in claims.surprises(entries)]
    agreed = [["words", "Every verdict is the one that the book publishes."]]
    return [["words", report.summary(entries)], *(blocks or agreed)]
