"""What the drawing tools and the Design menu do to a space truss."""

import math
from collections.abc import Callable

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.screws import tidy_space_point
from statics_core.base.text import N_, Message, _, ngettext
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.spatial import FORCE_COMPONENTS, force_in_space
from statics_core.kit.tools import (
    JOINTS_ONLY,
    Button,
    FinishedGesture,
    Gesture,
    Operation,
    Request,
    Tool,
    Value,
)
from statics_core.subjects.structure.editing.loading import FIRST_CASE

from . import editing
from .editing import RigidMotion
from .model import UPRIGHT

_MOST_COPIES = 1000


def joint_tool(
    button: Button, prompt: Message, place: Callable[[FinishedGesture], Edit], *values: Value
) -> Tool:
    """A tool that takes one click on a joint, in any view."""
    return Tool(button, Gesture.POINT, (prompt,), place, values, JOINTS_ONLY, in_space=True)


def _add_bar(placed: FinishedGesture) -> Edit:
    truss, name = editing.draw_bar(placed.inputs, *placed.space_points[-2:])
    return Edit(_("Add bar {name}", name=name), truss)


def _add_pin(placed: FinishedGesture) -> Edit:
    joint = placed.joint or ""
    return Edit(_("Add pin at {joint}", joint=joint), editing.set_support(placed.inputs, joint, "pin"))


def _add_roller(placed: FinishedGesture) -> Edit:
    """Put a roller at the joint. With Shift, add the line to those of a roller that is there."""
    joint = placed.joint or ""
    lines = [tidy_space_point(placed.values)]
    if placed.adding and (held := placed.inputs.supports.get(joint)) and held.kind == "roller":
        lines = list(dict.fromkeys([*held.lines, *lines]))
    directions = [] if lines == [UPRIGHT] else lines
    return Edit(
        _("Add roller at {joint}", joint=joint),
        editing.set_support(placed.inputs, joint, "roller", directions),
    )


def _add_load(placed: FinishedGesture) -> Edit:
    joint = placed.joint or ""
    case = placed.case or FIRST_CASE
    loaded = editing.set_load(placed.inputs, case, joint, force_in_space(placed))
    return Edit(_("Add load at {joint}", joint=joint), loaded, case)


TOOLS = (
    Tool(
        buttons.BAR,
        Gesture.CHAIN,
        (
            N_("Bar: click a joint, or a new point in the plan and then in the elevation, or type x,y,z."),
            N_(
                "Bar: give its other end; Esc ends the chain. Ctrl+click starts a new point over or "
                "behind a joint."
            ),
        ),
        _add_bar,
        in_space=True,
    ),
    joint_tool(buttons.PIN, N_("Pin: click a joint in any view."), _add_pin),
    joint_tool(
        buttons.ROLLER,
        N_("Roller: click a joint; it reacts along x, y, z as set above. Shift+click adds a second line."),
        _add_roller,
        Value(N_("x"), "number", 0.0),
        Value(N_("y"), "number", 0.0),
        Value(N_("z"), "number", 1.0),
    ),
    joint_tool(buttons.LOAD, N_("Load: click a joint in any view."), _add_load, *FORCE_COMPONENTS),
)


def _repeat(request: Request, command: str, motions: list[RigidMotion]) -> Edit:
    truss = request.inputs
    grown = editing.with_copies(truss, truss, request.selected("bar") or list(truss.members), motions)
    if not (added := len(grown.members) - len(truss.members)):
        raise InputError(_("That adds no bar. Draw or select the bars to repeat first."))
    return Edit(command, grown, remark=ngettext("Added {count} bar.", "Added {count} bars.", added))


def _count(value: float, field: Value, least: int) -> int:
    if not least <= value <= _MOST_COPIES or value % 1:
        raise InputError(
            _(
                "“{field}” must be a whole number from {least} to {most}.",
                field=field.label,
                least=least,
                most=_MOST_COPIES,
            )
        )
    return int(value)


def _repeat_round(request: Request) -> Edit:
    sides = _count(request.values[0], _SIDES, 2)
    axis = np.array([*request.values[1:], 0.0])
    motions = []
    for side in range(1, sides):
        angle = 2 * math.pi * side / sides
        cos = math.cos(angle)
        sin = math.sin(angle)
        turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
        motions.append(RigidMotion(turn, axis - turn @ axis))
    return _repeat(request, _("Repeat round an axis"), motions)


def _repeat_in_a_row(request: Request) -> Edit:
    copies = _count(request.values[0], _COPIES, 1)
    step = np.array(request.values[1:])
    motions = [RigidMotion(np.eye(3), step * copy) for copy in range(1, copies + 1)]
    return _repeat(request, _("Repeat in a row"), motions)


_SIDES = Value(N_("Sides"), "number", 8)
_COPIES = Value(N_("Copies"), "number", 3)
OPERATIONS = (
    Operation(
        "repeat-round",
        N_("Repeat round an upright axis"),
        _repeat_round,
        (_SIDES, Value(N_("Axis x"), "length", 0), Value(N_("Axis y"), "length", 0)),
        advice=N_(
            "Copies the selected bars, or all, with their supports and loads, as for the sectors of a dome."
        ),
    ),
    Operation(
        "repeat-along",
        N_("Repeat in a row"),
        _repeat_in_a_row,
        (
            _COPIES,
            Value(N_("Step x"), "length", 0),
            Value(N_("Step y"), "length", 3),
            Value(N_("Step z"), "length", 0),
        ),
        advice=N_(
            "Copies the selected bars, or all, with their supports and loads, as for the bays of a roof."
        ),
    ),
)
