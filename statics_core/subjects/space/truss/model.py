"""A space truss as the document stores it: the keys of a structure, with three numbers to a point."""

from typing import Annotated, Any, Literal

from msgspec import field

from statics_core.base.errors import InputError
from statics_core.base.fields import Factor, Field, Length
from statics_core.base.schema import Amount, Input, Name, Number, Triple
from statics_core.base.screws import length
from statics_core.base.text import _
from statics_core.drawing.views import Viewing
from statics_core.kit.spatial import ForceInSpace, PlaceInSpace
from statics_core.subjects.structure.model.structure import (
    Framework,
    check_loads,
    read_framework,
    write_structure,
)

UPRIGHT = (0.0, 0.0, 1.0)
_SHORTEST_DIRECTION = 1e-12
SpringStiffness = Annotated[Amount | None, Field("line load")]


class SpaceSprings(Input, frozen=True):
    """The stiffnesses of a yielding support along the three axes, as force per length."""

    x: SpringStiffness = None
    y: SpringStiffness = None
    z: SpringStiffness = None


class SpaceSupport(Input, frozen=True):
    """How a joint is held. A roller reacts along its `directions`, or upright. To bars, "fixed" is a pin."""

    kind: Literal["pin", "roller", "fixed", "free"]
    directions: Annotated[tuple[Triple, ...], Field("number")] = ()
    springs: SpaceSprings | None = None

    @property
    def lines(self) -> tuple[Triple, ...]:
        """The directions in which it holds its joint rigidly."""
        if self.kind == "roller":
            return self.directions or (UPRIGHT,)
        return () if self.kind == "free" else ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), UPRIGHT)


class SpaceLoad(Input, frozen=True):
    """One load of a load case. Its keys mean what they do in a plane structure's `Load`."""

    joint: Name | None = None
    force: ForceInSpace | None = None
    member: Name | None = None
    temperature: Annotated[Number | None, Field("temperature")] = None
    support: Name | None = None
    settlement: Annotated[Triple | None, Field("movement")] = None
    at: Length | None = None
    line: Annotated[Triple | None, Field("line load")] = None
    line_end: Annotated[Triple | None, Field("line load")] = None
    start: Length | None = field(default=None, name="from")
    end: Length | None = field(default=None, name="to")
    self_weight: Factor | None = None
    misfit: Annotated[Number | None, Field("movement")] = None


class SpaceTrussChoices(Input, frozen=True):
    """What the user has chosen for the constructions. `joint` is the one whose force polygon is drawn."""

    shown: Name = "joint-polygon"
    joint: Name | None = None
    view: Viewing = Viewing()


class SpaceTruss(Framework, frozen=True):
    """Bars in space with their loads. `space` tells it from a plane structure while it has no joints."""

    joints: dict[Name, PlaceInSpace] = {}
    supports: dict[Name, SpaceSupport] = {}
    cases: dict[Name, tuple[SpaceLoad, ...]] = {}
    constructions: SpaceTrussChoices = SpaceTrussChoices()
    space: Literal[True] = True


def write_truss(truss: SpaceTruss) -> dict[str, Any]:
    return {"space": True, **write_structure(truss)}


def read_truss(plain: dict[str, Any]) -> SpaceTruss:
    truss = read_framework(plain, SpaceTruss)
    for name, member in truss.members.items():
        if member.kind != "bar":
            raise InputError(
                _("Member {member} is a beam, but in space Seileck solves only bars.", member=name)
            )
    for joint, support in truss.supports.items():
        check_support(joint, support)
    check_loads(truss)
    return truss


def check_support(joint: str, support: SpaceSupport) -> None:
    """Refuse directions that a support cannot have."""
    if support.directions and support.kind != "roller":
        raise InputError(
            _("The support at {joint} has “directions”, which only a roller can have.", joint=joint)
        )
    if len(support.directions) > 3 or any(length(line) < _SHORTEST_DIRECTION for line in support.directions):
        raise InputError(
            _("The roller at {joint} needs up to three directions, none of them zero.", joint=joint)
        )
