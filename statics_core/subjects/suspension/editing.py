"""The edits of a suspension bridge, and the tools that make them."""

import math
from collections.abc import Collection
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.kit.edits import Edit
from statics_core.kit.entries import replaced, without_numbered
from statics_core.kit.tools import Gesture, Placed, Tool, Value

from .checks import changed_bridge
from .model import TOWERS, Bridge, LineLoad, PointLoad, Suspended, Tower

SIDES = "suspended", "backstays", "none"
_USUAL_SIDE = 1 / 3
# A share of the lower tower's height.
_DEEPEST = 0.9


def points_of(suspended: Suspended) -> dict[str, Point]:
    bridge = suspended.suspension_bridge
    return dict(zip(bridge.points, bridge.cable, strict=True))


def with_point(bridge: Bridge, name: str, point: complex) -> Suspended:
    index = list(bridge.points).index(name)
    return changed_bridge(bridge, cable=replaced(bridge.cable, index, tidy_point(point)))


def with_load(bridge: Bridge, index: int, **values: Any) -> Suspended:
    return changed_bridge(bridge, loads=replaced(bridge.loads, index, replace(bridge.loads[index], **values)))


def with_line(bridge: Bridge, index: int, **values: Any) -> Suspended:
    return changed_bridge(bridge, lines=replaced(bridge.lines, index, replace(bridge.lines[index], **values)))


def with_hinge(bridge: Bridge, tower: Tower, is_hinged: bool) -> Suspended:
    hinges = tuple(name for name in TOWERS if (is_hinged if name == tower else name in bridge.hinges))
    return changed_bridge(bridge, hinges=hinges)


def sides_of(bridge: Bridge) -> str:
    return SIDES[bridge.backstays] if bridge.is_anchored else SIDES[2]


def with_sides(bridge: Bridge, sides: str) -> Suspended:
    points = bridge.points
    cable = (
        bridge.cable
        if bridge.is_anchored and sides != "none"
        else _cable(points["B"], points["C"], _USUAL_SIDE * bridge.span * (sides != "none"))
    )
    hinges = bridge.hinges if sides == "suspended" else ()
    return changed_bridge(bridge, cable=cable, backstays=sides == "backstays", hinges=hinges)


def without(bridge: Bridge, selection: Collection[Owner]) -> Suspended:
    """An anchorage takes both side spans with it."""
    rest = changed_bridge(
        bridge,
        loads=without_numbered(bridge.loads, selection, "point-load"),
        lines=without_numbered(bridge.lines, selection, "line-load"),
        hinges=tuple(name for name in bridge.hinges if Owner("hinge", name) not in selection),
    )
    is_cut = any(kind == "anchorage" for kind, _ in selection)
    return with_sides(rest.suspension_bridge, "none") if is_cut else rest


def on_deck(bridge: Bridge, place: float) -> float:
    start, end = bridge.deck
    return min(max(tidy(place), start), end)


def _cable(left: complex, right: complex, side: float) -> tuple[Point, ...]:
    points = (left.real - side, left, right, right.real + side) if side else (left, right)
    return tuple(tidy_point(complex(point)) for point in points)


def _draw(placed: Placed) -> Edit:
    """The live loads keep their places in proportion, and so do sag and side spans unless they are given."""
    bridge, (sag, side) = placed.inputs.suspension_bridge, placed.values
    left, right = sorted(placed.points, key=lambda point: point.real)
    span, lower = right.real - left.real, min(left.imag, right.imag)
    if lower <= 0:
        raise InputError("the towers’ tops must lie above the girder, y = 0.")
    growth = span / bridge.span
    if math.isnan(side):
        side = growth * (bridge.cable[-1][0] - bridge.cable[0][0] - bridge.span) / 2
    if math.isnan(sag):
        sag = float(f"{min(growth * bridge.sag, _DEEPEST * lower) or lower:.3g}")
    drawn = changed_bridge(bridge, cable=_cable(left, right, side), sag=sag).suspension_bridge

    def moved(place: float) -> float:
        return tidy(float(np.interp(place, bridge.deck, drawn.deck)))

    loads = tuple(replace(load, at=moved(load.at)) for load in bridge.loads)
    lines = (replace(line, over=(moved(line.over[0]), moved(line.over[1]))) for line in bridge.lines)
    kept = tuple(line for line in lines if line.over[0] < line.over[1])
    return Edit("Draw the cable", changed_bridge(drawn, loads=loads, lines=kept))


def _size(placed: Placed) -> float:
    if not placed.values[0]:
        raise InputError("the load’s size is zero; set it above the plan.")
    return tidy(placed.values[0])


def _load(placed: Placed) -> Edit:
    bridge = placed.inputs.suspension_bridge
    load = PointLoad(on_deck(bridge, placed.point.real), _size(placed))
    return Edit("Add load", changed_bridge(bridge, loads=(*bridge.loads, load)))


def _line(placed: Placed) -> Edit:
    bridge = placed.inputs.suspension_bridge
    start, end = sorted(on_deck(bridge, point.real) for point in placed.points)
    if start == end:
        raise InputError("a line load must cover some length of the girder.")
    line = LineLoad((start, end), _size(placed))
    return Edit("Add line load", changed_bridge(bridge, lines=(*bridge.lines, line)))


def _hinge(placed: Placed) -> Edit:
    bridge = placed.inputs.suspension_bridge
    tower = TOWERS[bool(placed.point.real > bridge.chord_middle.real)]
    is_new = tower not in bridge.hinges
    return Edit(f"{'Add' if is_new else 'Remove'} hinge at {tower}", with_hinge(bridge, tower, is_new))


PLACEMENTS = (
    Tool(
        "cable",
        Gesture.SPAN,
        (
            "Cable: click the top of one tower. The girder lies on y = 0; side spans of 0 leave one span.",
            "Cable: click the top of the other tower.",
        ),
        _draw,
        (Value("Sag", "length", math.nan), Value("Side spans", "length", math.nan)),
    ),
    Tool(
        "hinge",
        Gesture.POINT,
        ("Hinge: click a tower to cut the girder there, or to join it again.",),
        _hinge,
        offered=lambda suspended: suspended.suspension_bridge.has_side_spans,
    ),
    Tool(
        "load",
        Gesture.POINT,
        ("Live load: click where it stands on the girder. Downward is positive.",),
        _load,
        (Value("Load", "force", 500.0),),
    ),
    Tool(
        "line-load",
        Gesture.SPAN,
        ("Live line load: click where it starts on the girder.", "Live line load: click where it ends."),
        _line,
        (Value("Load", "line load", 20.0),),
    ),
)
