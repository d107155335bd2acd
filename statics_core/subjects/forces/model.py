"""A system of forces as the document stores it."""

import math
from collections.abc import Iterable
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.schema import Input, Pair, Text, checked, convert, to_plain

MOST_FORCES = 2_000


class Force(Input, frozen=True):
    at: Pair
    force: Pair
    name: Text = ""


class Choices(Input, frozen=True):
    """Poles are measured from the start of the load line, and `start` is a point of the first side.

    `through` are up to three points for a second funicular, `along` up to three lines to resolve along.
    """

    pole: Pair | None = None
    start: Pair | None = None
    second_pole: Pair | None = None
    through: tuple[Pair, ...] = ()
    along: tuple[tuple[Pair, Pair], ...] = ()


class FreeForces(Input, frozen=True):
    forces: tuple[Force, ...] = ()
    constructions: Choices = Choices()

    def name(self, index: int) -> str:
        return self.forces[index].name or f"P{index + 1}"


def write_forces(system: FreeForces) -> dict[str, Any]:
    return {"forces": [], **{key: value for key, value in to_plain(system).items() if value}}


def is_plane(plain: dict[str, Any]) -> bool:
    """The first force decides."""
    match plain.get("forces"):
        case [{"at": [_, _, _]}, *_]:
            return False
    return "space" not in plain


def read_forces(plain: dict[str, Any]) -> FreeForces:
    return valid(convert(plain, FreeForces))


def valid(system: FreeForces) -> FreeForces:
    choices = system.constructions
    if len(system.forces) > MOST_FORCES:
        raise InputError(f"there would be more than {MOST_FORCES:,} forces, which is the limit.")
    if len(choices.through) > 3:
        raise InputError("a funicular polygon can be led through three points at most; delete one first.")
    if len(set(choices.through)) < len(choices.through):
        raise InputError("the points that the polygon passes through must differ.")
    if len(choices.along) > 3:
        raise InputError("a force in the plane can be resolved along three lines at most; delete one first.")
    if any(math.dist(*line) < 1e-12 for line in choices.along):
        raise InputError("a line to resolve along needs two different points.")
    return system


def with_forces(system: FreeForces, forces: Iterable[Force]) -> FreeForces:
    return valid(checked(replace(system, forces=tuple(forces))))


def choosing(system: FreeForces, **choices: Any) -> FreeForces:
    return valid(checked(replace(system, constructions=replace(system.constructions, **choices))))


def points_of(system: FreeForces) -> dict[str, Point]:
    choices = system.constructions
    return {
        **{f"force/{number}": force.at for number, force in enumerate(system.forces, 1)},
        **{f"through/{number}": point for number, point in enumerate(choices.through, 1)},
        **{
            f"line/{number}/{end}": line[end]
            for number, line in enumerate(choices.along, 1)
            for end in (0, 1)
        },
    }
