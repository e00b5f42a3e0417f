"""The kernel's end of widget.mjs, which sends a reader's keys, drags and presses in their order.

It stands hidden in the panel. In a front end that lacks anywidget, the handles do not drag, and
ipywidgets carries the rest.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from . import model

SCRIPTS = [*model.SCRIPTS, Path(__file__).with_name("scripts") / "widget.mjs"]


class Gestures(anywidget.AnyWidget):
    _esm = "\n".join(path.read_text(encoding="utf-8") for path in SCRIPTS)
    home = traitlets.Unicode().tag(sync=True)  # a class that only its own panel has

    def __init__(self, home: str, act: Callable[[dict[str, Any]], None]) -> None:
        super().__init__(home=home)
        done: dict[str, int] = {}  # the last message of each view

        def hear(_: object, message: dict[str, Any], buffers: object) -> None:
            view, number = message["view"], message["number"]
            try:
                if number > done.get(view, 0):  # one that is not answered in time comes again
                    done[view] = number
                    act(message)
            finally:
                self.send({"view": view, "number": number})

        self.on_msg(hear)
