"""A notebook's slider that speaks only when the reader moves it.

A front end rounds and clamps the position that it is sent, and reports the result as if she had
moved there. So it is sent a whole number of steps, together with its range, which needs neither.
"""

from typing import Any

import ipywidgets as widgets
from traitlets import CFloat, Unicode


def _to_steps(value: float, slider: Any) -> int:
    return round(float((value - slider.min) / slider.step))


def _from_steps(steps: int, slider: Any) -> float:
    return float(f"{slider.min + steps * slider.step:.12g}")


class Slider(widgets.FloatSlider):  # type: ignore[misc]
    _model_name = Unicode("IntSliderModel").tag(sync=True)
    _view_name = Unicode("IntSliderView").tag(sync=True)
    min = CFloat(0).tag(sync=True, to_json=_to_steps)
    max = CFloat(1).tag(sync=True, to_json=_to_steps)
    step = CFloat(1).tag(sync=True, to_json=lambda step, slider: 1)
    value = CFloat(0).tag(sync=True, to_json=_to_steps, from_json=_from_steps)

    def place(self, least: float, greatest: float, step: float, position: float) -> None:
        with self.hold_sync(), self.hold_trait_notifications():
            self.min, self.max, self.step, self.value = least, greatest, step, position

    def send_state(self, key: Any = None) -> None:
        """Always the whole state, since a change of one of the four is a change of the others."""
        if key is None or key:
            super().send_state()
