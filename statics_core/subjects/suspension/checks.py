"""What a bridge must be like, whether it is read or edited."""

from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.schema import checked, convert

from .model import MOST_LOADS, TOWERS, Bridge, Suspended
from .panels import Panels

_SHORTEST_SIDE, _LONGEST_SIDE = 0.01, 10
_FLATTEST, _HIGHEST = 1e-4, 10


def read_bridge(plain: dict[str, Any]) -> Suspended:
    return valid(convert(plain, Suspended).suspension_bridge)


def changed_bridge(bridge: Bridge, **values: Any) -> Suspended:
    return valid(checked(replace(bridge, **values), "suspension_bridge"))


def valid(bridge: Bridge) -> Suspended:
    _check_cable(bridge)
    if len(bridge.loads) + len(bridge.lines) > MOST_LOADS:
        raise InputError(f"a suspension bridge takes up to {MOST_LOADS} live loads.")
    for number, line in enumerate(bridge.lines, 1):
        if line.over[0] >= line.over[1]:
            raise InputError(f"line load {number} must end to the right of where it starts.")
    panels = Panels(bridge)
    if (panels.heights[panels.hangers] < -1e-9 * bridge.span).any():
        raise InputError(
            "the cable would hang below the girder, y = 0; take less sag, or raise the towers or anchorages."
        )
    return Suspended(bridge)


def _check_cable(bridge: Bridge) -> None:
    if len(bridge.cable) not in (2, 4):
        raise InputError("the cable needs 2 points, the towers’ tops, or 4, with an anchorage at each end.")
    places, heights = np.array(bridge.cable).T
    spans = np.diff(places)
    if spans.min() <= 0:
        raise InputError("the anchorages and towers must follow one another from left to right.")
    if bridge.span < 1e-6 * max(np.abs(places).max(), 1e-6):
        raise InputError("the main span is too short for its distance from the origin.")
    if spans.min() < _SHORTEST_SIDE * bridge.span or spans.max() > _LONGEST_SIDE * bridge.span:
        raise InputError(f"a side span must be from {_SHORTEST_SIDE} to {_LONGEST_SIDE} times the main span.")
    if any(bridge.points[name].imag <= 0 for name in TOWERS):
        raise InputError("the towers’ tops must lie above the girder, y = 0.")
    if np.abs(heights).max() > _HIGHEST * bridge.span:
        raise InputError(f"the cable must keep within {_HIGHEST} main spans of the girder, y = 0.")
    if bridge.sag < _FLATTEST * bridge.span:
        raise InputError(f"the sag must be at least 1/{1 / _FLATTEST:,.0f} of the main span.")
