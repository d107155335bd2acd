"""The edits of a suspension bridge, and the tools that make them."""

import math
from collections.abc import Collection
from typing import Literal

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import N_, _
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.numbered import NumberedList
from statics_core.kit.tools import FinishedGesture, Gesture, Tool, Value

from .checks import changed_bridge, require_above_girder
from .model import TOWERS, Bridge, BridgeInputs, DeckLineLoad, DeckLoad, Tower

LOADS: NumberedList[BridgeInputs, DeckLoad] = NumberedList(
    "point-load",
    lambda inputs: inputs.suspension_bridge.loads,
    lambda inputs, loads: changed_bridge(inputs.suspension_bridge, loads=loads),
    grips=("load-size",),
)
LINE_LOADS: NumberedList[BridgeInputs, DeckLineLoad] = NumberedList(
    "line-load",
    lambda inputs: inputs.suspension_bridge.lines,
    lambda inputs, lines: changed_bridge(inputs.suspension_bridge, lines=lines),
    grips=("line-start", "line-end", "line-size"),
)
# What lies outside the towers.
Sides = Literal["suspended", "backstays", "none"]
# The length of a new side span, as a share of the main span.
_USUAL_SIDE = 1 / 3
# The greatest sag of a newly drawn cable, as a share of the lower tower's height.
_DEEPEST = 0.9


def points_of(inputs: BridgeInputs) -> dict[str, Point]:
    bridge = inputs.suspension_bridge
    return dict(zip(bridge.points, bridge.cable, strict=True))


def with_point(bridge: Bridge, name: str, point: complex) -> BridgeInputs:
    """Move the top of a tower, or an anchorage."""
    points = points_of(BridgeInputs(bridge)) | {name: tidy_point(point)}
    return changed_bridge(bridge, cable=tuple(points.values()))


def moving_command(name: str) -> str:
    """What the undo list calls a move of the point with this name."""
    return _("Move tower") if name in TOWERS else _("Move anchorage")


def with_load(bridge: Bridge, index: int, **values: object) -> BridgeInputs:
    return LOADS.replacing(BridgeInputs(bridge), index, replace(bridge.loads[index], **values))


def with_line(bridge: Bridge, index: int, **values: object) -> BridgeInputs:
    return LINE_LOADS.replacing(BridgeInputs(bridge), index, replace(bridge.lines[index], **values))


def with_hinge(bridge: Bridge, tower: Tower, is_hinged: bool) -> BridgeInputs:
    hinges = tuple(name for name in TOWERS if (is_hinged if name == tower else name in bridge.hinges))
    return changed_bridge(bridge, hinges=hinges)


def sides_of(bridge: Bridge) -> Sides:
    if not bridge.is_anchored:
        return "none"
    return "backstays" if bridge.backstays else "suspended"


def with_sides(bridge: Bridge, sides: Sides) -> BridgeInputs:
    """Give the bridge side spans, backstays or neither. Its anchorages, if any, stay where they are."""
    left, right = bridge.points["B"], bridge.points["C"]
    if sides == "none":
        cable = _cable(left, right, 0.0)
    else:
        cable = bridge.cable if bridge.is_anchored else _cable(left, right, _USUAL_SIDE * bridge.span)
    hinges = bridge.hinges if sides == "suspended" else ()
    return changed_bridge(bridge, cable=cable, backstays=sides == "backstays", hinges=hinges)


def without(inputs: BridgeInputs, selection: Collection[Owner]) -> BridgeInputs:
    """Delete what is selected. An anchorage takes both side spans with it."""
    bridge = LINE_LOADS.without(LOADS.without(inputs, selection), selection).suspension_bridge
    if any(owner.kind == "anchorage" for owner in selection):
        return with_sides(bridge, "none")
    hinges = tuple(name for name in bridge.hinges if Owner("hinge", name) not in selection)
    return changed_bridge(bridge, hinges=hinges)


def on_deck(bridge: Bridge, place: float) -> float:
    """The nearest value of x that lies on the girder."""
    start, end = bridge.deck
    return min(max(tidy(place), start), end)


def _cable(left: complex, right: complex, side: float) -> tuple[Point, ...]:
    """The points of a cable over these tops, anchored level with the girder unless `side` is zero."""
    points = (left.real - side, left, right, right.real + side) if side else (left, right)
    return tuple(tidy_point(complex(point)) for point in points)


def _draw(placed: FinishedGesture) -> Edit:
    """Draw the cable anew. The loads keep their proportions, as do sag and side spans unless given."""
    bridge = placed.inputs.suspension_bridge
    sag, side = placed.values
    left, right = sorted(placed.points, key=lambda point: point.real)
    require_above_girder(left, right)
    lower = min(left.imag, right.imag)
    growth = (right.real - left.real) / bridge.span
    if math.isnan(side):
        side = growth * (bridge.cable[-1][0] - bridge.cable[0][0] - bridge.span) / 2
    if math.isnan(sag):
        sag = min(growth * bridge.sag, _DEEPEST * lower) or lower
        # To three significant digits.
        sag = round(sag, 2 - math.floor(math.log10(sag)))
    drawn = changed_bridge(bridge, cable=_cable(left, right, side), sag=sag).suspension_bridge

    def moved(place: float) -> float:
        return tidy(float(np.interp(place, bridge.deck, drawn.deck)))

    loads = tuple(replace(load, at=moved(load.at)) for load in bridge.loads)
    lines = (replace(line, over=(moved(line.over[0]), moved(line.over[1]))) for line in bridge.lines)
    kept = tuple(line for line in lines if line.over[0] < line.over[1])
    return Edit(_("Draw the cable"), changed_bridge(drawn, loads=loads, lines=kept))


def _size(placed: FinishedGesture) -> float:
    if not placed.values[0]:
        raise InputError(_("The size of the load is zero. Set it above the plan."))
    return tidy(placed.values[0])


def _load(placed: FinishedGesture) -> Edit:
    load = DeckLoad(on_deck(placed.inputs.suspension_bridge, placed.point.real), _size(placed))
    return Edit(_("Add load"), LOADS.adding(placed.inputs, load))


def _line(placed: FinishedGesture) -> Edit:
    start, end = sorted(on_deck(placed.inputs.suspension_bridge, point.real) for point in placed.points)
    if start == end:
        raise InputError(_("A line load must cover some length of the girder."))
    return Edit(
        _("Add line load"), LINE_LOADS.adding(placed.inputs, DeckLineLoad((start, end), _size(placed)))
    )


def _hinge(placed: FinishedGesture) -> Edit:
    """Put a hinge at the nearer tower, or take away the one that is there."""
    bridge = placed.inputs.suspension_bridge
    tower: Tower = "C" if placed.point.real > bridge.chord_middle.real else "B"
    if tower in bridge.hinges:
        return Edit(_("Remove hinge at {name}", name=tower), with_hinge(bridge, tower, False))
    return Edit(_("Add hinge at {name}", name=tower), with_hinge(bridge, tower, True))


TOOLS = (
    Tool(
        buttons.CABLE,
        Gesture.SPAN,
        (
            N_(
                "Cable: click the top of one tower. The girder lies on y = 0; side spans of 0 leave one span."
            ),
            N_("Cable: click the top of the other tower."),
        ),
        _draw,
        (Value(N_("Sag"), "length", math.nan), Value(N_("Side spans"), "length", math.nan)),
    ),
    Tool(
        buttons.HINGE,
        Gesture.POINT,
        (N_("Hinge: click a tower to cut the girder there, or to join it again."),),
        _hinge,
        offered=lambda inputs: inputs.suspension_bridge.has_side_spans,
    ),
    Tool(
        buttons.LOAD,
        Gesture.POINT,
        (N_("Live load: click where it stands on the girder. Downward is positive."),),
        _load,
        (Value(N_("Load"), "force", 500.0),),
    ),
    Tool(
        buttons.LINE_LOAD,
        Gesture.SPAN,
        (
            N_("Live line load: click where it starts on the girder."),
            N_("Live line load: click where it ends."),
        ),
        _line,
        (Value(N_("Load"), "line load", 20.0),),
    ),
)
