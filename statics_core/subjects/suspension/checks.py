"""What a bridge must be like, whether it is read or edited."""

from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.schema import checked, convert
from statics_core.base.text import _

from .model import MOST_LOADS, TOWERS, Bridge, BridgeInputs
from .panels import BridgePanels

# In main spans.
_SHORTEST_SIDE = 0.01
_LONGEST_SIDE = 10
_HIGHEST = 10
_BELOW_GIRDER = 1e-9
_GREATEST_SPAN_PER_SAG = 10_000
# A share of the distance from the origin, and the least such distance that counts.
_SHORTEST_SPAN = 1e-6


def read_bridge(plain: dict[str, Any]) -> BridgeInputs:
    return valid(convert(plain, BridgeInputs).suspension_bridge)


def changed_bridge(bridge: Bridge, **values: object) -> BridgeInputs:
    return valid(checked(replace(bridge, **values), "suspension_bridge"))


def valid(bridge: Bridge) -> BridgeInputs:
    """The inputs of this bridge, if it has a shape and loads that can be computed with."""
    _check_cable(bridge)
    if len(bridge.loads) + len(bridge.lines) > MOST_LOADS:
        raise InputError(_("A suspension bridge takes up to {most} live loads.", most=MOST_LOADS))
    for number, line in enumerate(bridge.lines, 1):
        if line.over[0] >= line.over[1]:
            raise InputError(_("Line load {line} must end to the right of where it starts.", line=number))
    panels = BridgePanels(bridge)
    if (panels.heights[panels.hangers] < -_BELOW_GIRDER * bridge.span).any():
        raise InputError(
            _(
                "The cable would hang below the girder, y = 0. Take less sag, or raise the towers or "
                "anchorages."
            )
        )
    return BridgeInputs(bridge)


def require_above_girder(*tops: complex) -> None:
    if any(top.imag <= 0 for top in tops):
        raise InputError(_("The tops of the towers must lie above the girder, y = 0."))


def _check_cable(bridge: Bridge) -> None:
    if len(bridge.cable) not in (2, 4):
        raise InputError(
            _("The cable needs 2 points, the tops of the towers, or 4, with an anchorage at each end.")
        )
    places, heights = np.array(bridge.cable).T
    spans = np.diff(places)
    if spans.min() <= 0:
        raise InputError(_("The anchorages and towers must follow one another from left to right."))
    if bridge.span < _SHORTEST_SPAN * max(np.abs(places).max(), _SHORTEST_SPAN):
        raise InputError(_("The main span is too short for its distance from the origin. Move it nearer."))
    if spans.min() < _SHORTEST_SIDE * bridge.span or spans.max() > _LONGEST_SIDE * bridge.span:
        raise InputError(
            _(
                "A side span must be from {least} to {most} times the main span.",
                least=_SHORTEST_SIDE,
                most=_LONGEST_SIDE,
            )
        )
    require_above_girder(*(bridge.points[name] for name in TOWERS))
    if np.abs(heights).max() > _HIGHEST * bridge.span:
        raise InputError(
            _("The cable must keep within {most} times the main span of the girder, y = 0.", most=_HIGHEST)
        )
    if bridge.sag < bridge.span / _GREATEST_SPAN_PER_SAG:
        raise InputError(
            _("The sag must be at least 1/{ratio} of the main span.", ratio=_GREATEST_SPAN_PER_SAG)
        )
