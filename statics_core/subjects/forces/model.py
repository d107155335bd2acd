"""A system of forces as the document stores it."""

import math
from collections.abc import Iterable
from typing import Annotated, Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field, Force, Place
from statics_core.base.geometry import Point
from statics_core.base.schema import Input, Text, checked, convert, to_plain
from statics_core.base.text import N_, _

MOST_FORCES = 2_000
_SHORTEST_LINE = 1e-12


class FreeForce(Input, frozen=True):
    """A force, with a point of its line of action. Without a name it is called by its place: P1, P2, …"""

    at: Place
    force: Force
    name: Annotated[Text, Field("text", N_("Name"))] = ""


class PolygonChoices(Input, frozen=True):
    """What the user has chosen for the constructions.

    Poles are measured from the start of the load line, and `start` is a point of the first side. `through`
    are up to three points for a second polygon, and `along` up to three lines to resolve along.
    """

    pole: Force | None = None
    start: Place | None = None
    second_pole: Force | None = None
    through: tuple[Place, ...] = ()
    along: tuple[tuple[Place, Place], ...] = ()


class ForcesInputs(Input, frozen=True):
    """The keys that a document with forces in the plane has."""

    forces: tuple[FreeForce, ...] = ()
    constructions: PolygonChoices = PolygonChoices()

    def name(self, index: int) -> str:
        """What the force with this index is called."""
        return self.forces[index].name or f"P{index + 1}"

    def point_name(self, index: int) -> str:
        """What a point to pass through is called: A and B at the ends, and C between them."""
        return ("ACB" if len(self.constructions.through) == 3 else "AB")[index]


def line_name(index: int) -> str:
    """What a line to resolve along is called, and the component along it."""
    return f"S{index + 1}"


def write_forces(inputs: ForcesInputs) -> dict[str, Any]:
    """The inputs as they stand in a file. An empty list of forces is kept, since it tells the subject."""
    return {"forces": [], **{key: value for key, value in to_plain(inputs).items() if value}}


def is_plane(plain: dict[str, Any]) -> bool:
    """Whether the forces in a file lie in the plane, and not in space. The first force decides."""
    match plain.get("forces"):
        case [{"at": [_x, _y, _z]}, *_others]:
            return False
    return "space" not in plain


def read_forces(plain: dict[str, Any]) -> ForcesInputs:
    return valid(convert(plain, ForcesInputs))


def valid(inputs: ForcesInputs) -> ForcesInputs:
    """The inputs, if they have no more forces, points and lines than can be used."""
    choices = inputs.constructions
    if len(inputs.forces) > MOST_FORCES:
        raise InputError(_("There would be more than {most} forces, which is the limit.", most=MOST_FORCES))
    if len(choices.through) > 3:
        raise InputError(_("A funicular polygon can be led through three points at most. Delete one first."))
    if len(set(choices.through)) < len(choices.through):
        raise InputError(_("The points that the polygon passes through must differ."))
    if len(choices.along) > 3:
        raise InputError(
            _("A force in the plane can be resolved along three lines at most. Delete one first.")
        )
    if any(math.dist(*line) < _SHORTEST_LINE for line in choices.along):
        raise InputError(_("A line to resolve along needs two different points."))
    return inputs


def with_forces(inputs: ForcesInputs, forces: Iterable[FreeForce]) -> ForcesInputs:
    return valid(checked(replace(inputs, forces=tuple(forces))))


def choosing(inputs: ForcesInputs, **choices: object) -> ForcesInputs:
    """The inputs with other choices for the constructions."""
    return valid(checked(replace(inputs, constructions=replace(inputs.constructions, **choices))))


def points_of(inputs: ForcesInputs) -> dict[str, Point]:
    """The named points: of the forces, then those to pass through, and last both ends of each line."""
    choices = inputs.constructions
    return {
        **{f"force/{number}": force.at for number, force in enumerate(inputs.forces, 1)},
        **{f"through/{number}": point for number, point in enumerate(choices.through, 1)},
        **{
            f"line/{number}/{end}": line[end]
            for number, line in enumerate(choices.along, 1)
            for end in (0, 1)
        },
    }
