"""What each panel answers to a first touch, stored so that the reader need not wait for Python."""

import json
from collections.abc import Iterator

from mplib.views.controls import Choice, Number
from mplib.views.model import Panel


def stops(control: Number) -> list[str]:
    """Each position of a slider, as a browser writes it."""
    least, greatest, step = control.slider
    return [f"{least + i * step:g}" for i in range(round((greatest - least) / step) + 1)]


def first_touches(panel: Panel) -> Iterator[tuple[dict[str, str], str]]:
    """The texts after one control has moved or one button is pressed, and that control's name."""
    starts = [panel.defaults]
    for control in panel.controls:
        if isinstance(control, Choice):
            chosen = [
                {**panel.defaults, control.name: option, **control.loads.get(option, {})}
                for option in control.options
            ]
            yield from ((texts, control.name) for texts in chosen)
            if (
                control.as_switch and not control.loads
            ):  # a switch is thrown before a slider is tried
                starts += chosen
    for texts in ({}, *panel.presets.values(), *panel.respond({}).offers.values()):
        yield {**panel.defaults, **(texts or {})}, ""
    for start in starts:
        for control in panel.controls:
            if isinstance(control, Number):
                yield from ((start | {control.name: x}, control.name) for x in stops(control))


def stored(panel: Panel) -> bytes:
    """The replies, keyed by their texts as JSON.stringify lists them."""

    def compact(value: object) -> str:
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"))

    # A search for every stop of every slider would make the build slow. Python does those later.
    sliders = {control.name for control in panel.controls if isinstance(control, Number)}
    replies = {
        compact(list(texts.values())): panel.respond(
            texts, changed, changed not in sliders
        )._asdict()
        for texts, changed in first_touches(panel)
    }
    return compact(replies).encode()
