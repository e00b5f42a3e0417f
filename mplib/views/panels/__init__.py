"""Every panel, by the name that the page and its links know it by."""

from . import (
    answer_map,
    arrivals,
    bench,
    cycle_time,
    example,
    few_buses,
    matrix,
    network,
    regimes,
    station,
    town,
    two_buses,
    waiting_times,
    your_plan,
)

_MODULES = (
    station,
    answer_map,
    matrix,
    two_buses,
    cycle_time,
    waiting_times,
    regimes,
    example,
    bench,
    arrivals,
    your_plan,
    few_buses,
    town,
    network,
)
PANELS = {module.PANEL.name: module.PANEL for module in _MODULES}
