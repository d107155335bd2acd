"""A system of forces in space as the document stores it."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field
from statics_core.base.schema import Input, Name, Text, changed, checked, convert, to_plain
from statics_core.base.screws import ALIKE, as_space_points, crossed, length
from statics_core.base.text import N_, _
from statics_core.drawing.views import Viewing
from statics_core.kit.spatial import ForceInSpace, PlaceInSpace

MOST_FORCES = 2_000
MOST_LINES = 6
_SHORTEST_LINE = 1e-12
LineInSpace = tuple[PlaceInSpace, PlaceInSpace]


class SpaceForce(Input, frozen=True):
    """A force, and a point on its line of action."""

    at: PlaceInSpace
    force: ForceInSpace
    name: Annotated[Text, Field(label=N_("Name"))] = ""


class SpaceForceChoices(Input, frozen=True):
    """What the user has chosen for the constructions.

    `cross` is the line of one force of the cross. The null system is shown for a `point` and for a `plane`
    through three points. `along` are the lines to resolve along.
    """

    shown: Name = "central-axis"
    cross: LineInSpace | None = None
    point: PlaceInSpace | None = None
    plane: tuple[PlaceInSpace, PlaceInSpace, PlaceInSpace] | None = None
    along: tuple[LineInSpace, ...] = ()
    view: Viewing = Viewing()


class SpaceForceInputs(Input, frozen=True):
    """The keys of a document with forces in space. `space` tells an empty one from a plane one."""

    forces: tuple[SpaceForce, ...] = ()
    constructions: SpaceForceChoices = SpaceForceChoices()
    space: Literal[True] = True

    def name(self, index: int) -> str:
        return self.forces[index].name or f"P{index + 1}"


def write_forces(inputs: SpaceForceInputs) -> dict[str, Any]:
    return {"space": True, "forces": [], **{key: value for key, value in to_plain(inputs).items() if value}}


def read_forces(plain: dict[str, Any]) -> SpaceForceInputs:
    return valid(convert(plain, SpaceForceInputs))


def valid(inputs: SpaceForceInputs) -> SpaceForceInputs:
    """These inputs, if they keep to the limits and their points do fix the lines and the plane."""
    choices = inputs.constructions
    if len(inputs.forces) > MOST_FORCES:
        raise InputError(_("A system may have up to {most} forces.", most=MOST_FORCES))
    if len(choices.along) > MOST_LINES:
        raise InputError(_("A force in space can be resolved along six lines at most. Delete one first."))
    lines = filter(None, (*choices.along, choices.cross))
    if any(length(np.subtract(*line)) < _SHORTEST_LINE for line in lines):
        raise InputError(_("A line needs two different points."))
    if choices.plane:
        first, second = np.diff(as_space_points(choices.plane), axis=0)
        if length(crossed(first, second)) <= max(ALIKE * length(first) * length(second), _SHORTEST_LINE**2):
            raise InputError(_("The three points of the plane lie in one line. Move one of them off it."))
    return inputs


def with_forces(inputs: SpaceForceInputs, forces: Iterable[SpaceForce]) -> SpaceForceInputs:
    return valid(checked(replace(inputs, forces=tuple(forces))))


def choosing(inputs: SpaceForceInputs, **choices: object) -> SpaceForceInputs:
    """The inputs with other choices for the constructions."""
    return valid(replace(inputs, constructions=changed(inputs.constructions, "constructions", **choices)))
