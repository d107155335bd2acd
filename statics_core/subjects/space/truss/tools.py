"""What the drawing tools and the Design menu do to a space truss."""

import math
from collections.abc import Callable

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.screws import tidy_spot
from statics_core.base.units import counted
from statics_core.kit.edits import Edit
from statics_core.kit.entries import whole
from statics_core.kit.tools import JOINTS_ONLY, Gesture, Operation, Placed, Request, Tool, Value
from statics_core.subjects.structure.editing.loading import FIRST_CASE

from . import edits
from .model import UPRIGHT
from .spatial import FORCE_COMPONENTS, force_in_space

_MOST_COPIES = 1000


def _bar(placed: Placed) -> Edit:
    truss, name = edits.draw_bar(placed.inputs, *placed.spots[-2:])
    return Edit(f"Add bar {name}", truss)


def _pin(placed: Placed) -> Edit:
    return Edit(f"Add pin at {placed.joint}", edits.set_support(placed.inputs, placed.joint or "", "pin"))


def _roller(placed: Placed) -> Edit:
    joint, lines = placed.joint or "", [tidy_spot(placed.values)]
    if placed.adding and (held := placed.inputs.supports.get(joint)) and held.kind == "roller":
        lines = list(dict.fromkeys([*held.lines, *lines]))
    return Edit(
        f"Add roller at {joint}",
        edits.set_support(placed.inputs, joint, "roller", lines * (lines != [UPRIGHT])),
    )


def _load(placed: Placed) -> Edit:
    case = placed.case or FIRST_CASE
    loaded = edits.set_load(placed.inputs, case, placed.joint or "", force_in_space(placed))
    return Edit(f"Add load at {placed.joint}", loaded, case)


def _polygon(placed: Placed) -> Edit:
    return Edit(
        f"Show joint {placed.joint}", edits.choosing(placed.inputs, shown="joint-polygon", joint=placed.joint)
    )


def _repeat(request: Request, name: str, mappings: list[tuple[Numbers, Numbers]]) -> Edit:
    truss = request.inputs
    grown = edits.with_copies(truss, truss, request.selected("bar") or list(truss.members), mappings)
    if not (added := len(grown.members) - len(truss.members)):
        raise InputError("that adds no bar; draw or select the bars to repeat first.")
    return Edit(name, grown, remark=f"Added {counted(added, 'bar')}.")


def _count(value: float, what: str, least: int) -> int:
    if not least <= value <= _MOST_COPIES:
        raise InputError(f"the number of {what} must be from {least} to {_MOST_COPIES}.")
    return whole(value, what)


def _round_the_axis(request: Request) -> Edit:
    sides, axis = _count(request.values[0], "sides", 2), np.array([*request.values[1:], 0.0])
    angles = (2 * math.pi * side / sides for side in range(1, sides))
    turns = [
        np.array([[math.cos(by), -math.sin(by), 0], [math.sin(by), math.cos(by), 0], [0, 0, 1]])
        for by in angles
    ]
    return _repeat(request, "Repeat round an axis", [(turn, axis - turn @ axis) for turn in turns])


def _in_a_row(request: Request) -> Edit:
    copies, step = _count(request.values[0], "copies", 1), np.array(request.values[1:])
    return _repeat(request, "Repeat in a row", [(np.eye(3), step * copy) for copy in range(1, copies + 1)])


def _on_joint(tool: str, prompt: str, place: Callable[[Placed], Edit], *values: Value) -> Tool:
    return Tool(tool, Gesture.POINT, (prompt,), place, values, JOINTS_ONLY, in_space=True)


PLACEMENTS = (
    Tool(
        "bar",
        Gesture.CHAIN,
        (
            "Bar: click a joint, or a new point in the plan and then in the elevation, or type x,y,z.",
            "Bar: give its other end; Esc ends the chain. Ctrl+click starts a new point over "
            "or behind a joint.",
        ),
        _bar,
        in_space=True,
    ),
    _on_joint("pin", "Pin: click a joint in any view.", _pin),
    _on_joint(
        "roller",
        "Roller: click a joint; it reacts along x, y, z as set above. Shift+click adds a second line.",
        _roller,
        *(Value(axis, "number", part) for axis, part in zip("xyz", UPRIGHT, strict=True)),
    ),
    _on_joint("load", "Load: click a joint in any view.", _load, *FORCE_COMPONENTS),
    _on_joint("polygon", "Click a joint to see its force polygon.", _polygon),
)
OPERATIONS = (
    Operation(
        "repeat-round",
        "Repeat round an upright axis",
        _round_the_axis,
        (Value("Sides", "number", 8), Value("Axis x", "length", 0), Value("Axis y", "length", 0)),
        advice=(
            "Copies the selected bars, or all, with their supports and loads, as for the sectors of a dome."
        ),
    ),
    Operation(
        "repeat-along",
        "Repeat in a row",
        _in_a_row,
        (
            Value("Copies", "number", 3),
            Value("Step x", "length", 0),
            Value("Step y", "length", 3),
            Value("Step z", "length", 0),
        ),
        advice="Copies the selected bars, or all, with their supports and loads, as for the bays of a roof.",
    ),
)
