"""What makes a panel's handles drag in a notebook, with the same scripts as on the site.

It stands hidden beside the picture, so a front end that lacks anywidget loses only the dragging.
"""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import anywidget

from . import model

SCRIPTS = [*model.SCRIPTS, Path(__file__).with_name("scripts") / "widget.mjs"]


class Dragging(anywidget.AnyWidget):
    _esm = "\n".join(path.read_text(encoding="utf-8") for path in SCRIPTS)

    def __init__(self, update: Callable[[Mapping[str, str], str], None]) -> None:
        def hear(_: object, move: dict[str, Any], buffers: object) -> None:
            try:
                if move["texts"]:
                    update(move["texts"], move["changed"])
            finally:
                self.send("ready")  # the script holds back its next move until this comes

        super().__init__()
        self.on_msg(hear)
