"""A system of forces in space as the document stores it."""

from typing import Any, Literal

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.schema import Input, Text, Triple, changed, checked, convert, to_plain
from statics_core.base.screws import ALIKE, as_spots, crossed, length
from statics_core.drawing.views import Viewing

MOST_FORCES, MOST_LINES = 2_000, 6
Line = tuple[Triple, Triple]
Shown = Literal["central-axis", "force-cross", "null-system", "components"]
TITLES: dict[Shown, str] = {
    "central-axis": "Resultant and central axis",
    "force-cross": "Force cross on a line",
    "null-system": "Null point and null plane",
    "components": "Components along lines",
}


class Force(Input, frozen=True):
    at: Triple
    force: Triple
    name: Text = ""


class Choices(Input, frozen=True):
    """`cross` is the line of one force of the cross. The null system is shown for a `point` and for a `plane`
    through three points. `along` are the lines to resolve along."""

    shown: Shown = "central-axis"
    cross: Line | None = None
    point: Triple | None = None
    plane: tuple[Triple, Triple, Triple] | None = None
    along: tuple[Line, ...] = ()
    view: Viewing = Viewing()


class SpaceForces(Input, frozen=True):
    """`space` tells it from a plane system while it has no forces."""

    forces: tuple[Force, ...] = ()
    constructions: Choices = Choices()
    space: Literal[True] = True

    def name(self, index: int) -> str:
        return self.forces[index].name or f"P{index + 1}"


def write_forces(system: SpaceForces) -> dict[str, Any]:
    return {"space": True, "forces": [], **{key: value for key, value in to_plain(system).items() if value}}


def read_forces(plain: dict[str, Any]) -> SpaceForces:
    return valid(convert(plain, SpaceForces))


def valid(system: SpaceForces) -> SpaceForces:
    choices = system.constructions
    if len(system.forces) > MOST_FORCES:
        raise InputError(f"there would be more than {MOST_FORCES:,} forces, which is the limit.")
    if len(choices.along) > MOST_LINES:
        raise InputError("a force in space can be resolved along six lines at most; delete one first.")
    if any(length(np.subtract(*line)) < 1e-12 for line in filter(None, (*choices.along, choices.cross))):
        raise InputError("a line needs two different points.")
    if choices.plane:
        first, second = np.diff(as_spots(choices.plane), axis=0)
        if length(crossed(first, second)) <= max(ALIKE * length(first) * length(second), 1e-24):
            raise InputError("the three points of the plane lie in one line.")
    return system


def with_forces(system: SpaceForces, forces: Any) -> SpaceForces:
    return valid(checked(replace(system, forces=tuple(forces))))


def choosing(system: SpaceForces, **choices: Any) -> SpaceForces:
    return valid(replace(system, constructions=changed(system.constructions, "constructions", **choices)))
