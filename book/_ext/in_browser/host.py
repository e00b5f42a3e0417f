"""What the site's worker calls. Text goes in and JSON comes out, so no formula is in JavaScript."""

import json
import os
import sys
from collections.abc import Callable
from typing import Any

from mplib import files
from mplib.views.panels import PANELS
from mplib.views.panels.network import in_our_words
from mplib.views.pens import svg

from .archives import Archives, NotFetched, forget_orphans
from .laps import BOXES

ARCHIVES = Archives.of_the_site()
Tell = Callable[[Any], None]  # sends news to the page while a call goes on


def start() -> None:
    sys.meta_path.append(ARCHIVES)
    os.environ[svg.ON_THE_SITE] = "yes"


def call(name: str, arguments: str, send: Callable[[str], None]) -> str:
    """The result of one of the functions below, or else the archive that it turned out to need."""
    ARCHIVES.wanted, result = None, None
    try:
        function: Any = {each.__name__: each for each in (respond, search, decode, run, check)}[
            name
        ]
        result = function(lambda news: send(json.dumps(news)), *json.loads(arguments))
    except NotFetched:
        pass
    if ARCHIVES.wanted:
        forget_orphans()
        return json.dumps({"wanted": ARCHIVES.wanted})
    return json.dumps({"result": result})


def respond(tell: Tell, name: str, texts: dict[str, str], changed: str) -> dict[str, Any]:
    panel = BOXES if name == BOXES.name else PANELS[name]
    return dict(panel.respond(texts, changed, finish_search=False)._asdict())


def search(tell: Tell, name: str, texts: dict[str, str]) -> bool:
    """A slice of a panel's search, so short that a drag does not notice it."""
    return bool(PANELS[name].work(texts, 0.008))


def decode(tell: Tell, data: str) -> dict[str, str]:
    """The text of a file that the reader chose, from one character for each of its bytes."""
    try:
        return {"text": files.decode(data.encode("latin-1"))}
    except ValueError as error:
        return {"error": in_our_words(str(error))}


def run(tell: Tell, cells: list[dict[str, Any]]) -> None:
    from . import runner

    for news in runner.update([runner.Cell(**cell) for cell in cells], tell):
        tell(news)


def check(tell: Tell) -> list[Any]:
    """The whole ledger, as `python -m mplib reproduce` checks it."""
    from mplib import claims
    from mplib.claims import report

    entries = []
    for claim in claims.CLAIMS:
        entries.append(claim.judge())
        tell([len(entries), len(claims.CLAIMS)])
    blocks = [["error", surprise] for surprise in claims.surprises(entries)]
    agreed = [["words", "Every verdict is the one that the book publishes."]]
    return [["words", report.summary(entries)], *(blocks or agreed)]
