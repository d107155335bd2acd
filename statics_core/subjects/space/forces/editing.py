"""Placing and changing forces in space, and the handles by which points are moved."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from statics_core.base.report import Owner
from statics_core.base.screws import SpacePoint
from statics_core.base.text import N_, Message, _
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.numbered import NumberedList
from statics_core.kit.spatial import FORCE_COMPONENTS, force_in_space
from statics_core.kit.tools import FinishedGesture, Gesture, Tool

from .model import LineInSpace, SpaceForce, SpaceForceInputs, choosing, with_forces

FORCE_LIST: NumberedList[SpaceForceInputs, SpaceForce] = NumberedList(
    "force", lambda inputs: inputs.forces, with_forces, grips=("load-grip",)
)
LINE_LIST: NumberedList[SpaceForceInputs, LineInSpace] = NumberedList(
    "line",
    lambda inputs: inputs.constructions.along,
    lambda inputs, lines: choosing(inputs, along=lines),
    grips=("end",),
)


class PointHandle(NamedTuple):
    """A point that the user can move. `move` gives the inputs with it elsewhere.

    `title` heads its group in the inspector, and may have the place {name} for its owner's name.
    """

    at: SpacePoint
    move: Callable[[SpacePoint], SpaceForceInputs]
    title: Message
    command: Message = N_("Move point")


Handles = dict[Owner, PointHandle]


def with_force(inputs: SpaceForceInputs, index: int, **values: object) -> SpaceForceInputs:
    return FORCE_LIST.replacing(inputs, index, replace(inputs.forces[index], **values))


def force_handles(inputs: SpaceForceInputs) -> Handles:
    def move(index: int, to: SpacePoint) -> SpaceForceInputs:
        return with_force(inputs, index, at=to)

    title, command = N_("Force {name}"), N_("Move force")
    return {
        FORCE_LIST.owner(index): PointHandle(force.at, partial(move, index), title, command)
        for index, force in enumerate(inputs.forces)
    }


def corner_handles(inputs: SpaceForceInputs, key: str, title: Message) -> Handles:
    """A handle for each point of the choice with this key, which is also the kind of their owners."""
    corners: tuple[SpacePoint, ...] = getattr(inputs.constructions, key) or ()

    def move(index: int, to: SpacePoint) -> SpaceForceInputs:
        return choosing(inputs, **{key: (*corners[:index], to, *corners[index + 1 :])})

    return {
        Owner(key, str(index + 1)): PointHandle(corner, partial(move, index), title)
        for index, corner in enumerate(corners)
    }


def _add_force(placed: FinishedGesture) -> Edit:
    force = SpaceForce(placed.space_points[0], force_in_space(placed))
    return Edit(_("Add force"), FORCE_LIST.adding(placed.inputs, force))


PLACE_FORCE = Tool(
    buttons.LOAD,
    Gesture.POINT,
    (N_("Force: click in the plan and then in the elevation, or type x,y,z."),),
    _add_force,
    FORCE_COMPONENTS,
    in_space=True,
)
