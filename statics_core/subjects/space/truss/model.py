"""A space truss as the document stores it: the keys of a structure, with three numbers to a point."""

from typing import Any, Literal

from msgspec import field

from statics_core.base.errors import InputError
from statics_core.base.schema import Amount, Input, Name, Number, Triple, place
from statics_core.base.screws import length
from statics_core.drawing.views import Viewing
from statics_core.subjects.structure.model.structure import (
    Framework,
    check_load,
    read_framework,
    write_structure,
)

UPRIGHT = (0.0, 0.0, 1.0)
Shown = Literal["joint-polygon", "all-polygons"]
TITLES: dict[Shown, str] = {
    "joint-polygon": "Force polygon of one joint",
    "all-polygons": "Force polygons of all joints",
}


class Springs(Input, frozen=True):
    x: Amount | None = None
    y: Amount | None = None
    z: Amount | None = None


class Support(Input, frozen=True):
    """A roller reacts along its `directions`, or upright without any. To bars, "fixed" is a pin."""

    kind: Literal["pin", "roller", "fixed", "free"]
    directions: tuple[Triple, ...] = ()
    springs: Springs | None = None

    @property
    def lines(self) -> tuple[Triple, ...]:
        if self.kind == "roller":
            return self.directions or (UPRIGHT,)
        return () if self.kind == "free" else ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), UPRIGHT)


class Load(Input, frozen=True):
    """The keys mean what they do in the plane."""

    joint: Name | None = None
    force: Triple | None = None
    member: Name | None = None
    temperature: Number | None = None
    support: Name | None = None
    settlement: Triple | None = None
    at: Number | None = None
    line: Triple | None = None
    line_end: Triple | None = None
    start: Number | None = field(default=None, name="from")
    end: Number | None = field(default=None, name="to")
    self_weight: Number | None = None
    misfit: Number | None = None


class Choices(Input, frozen=True):
    """`joint` is the one whose force polygon is drawn."""

    shown: Shown = "joint-polygon"
    joint: Name | None = None
    view: Viewing = Viewing()


class SpaceTruss(Framework, frozen=True):
    """`space` tells it from a plane structure while it has no joints."""

    joints: dict[Name, Triple] = {}
    supports: dict[Name, Support] = {}
    cases: dict[Name, tuple[Load, ...]] = {}
    constructions: Choices = Choices()
    space: Literal[True] = True


def write_truss(truss: SpaceTruss) -> dict[str, Any]:
    return {"space": True, **write_structure(truss)}


def read_truss(plain: dict[str, Any]) -> SpaceTruss:
    truss = read_framework(plain, SpaceTruss)
    for name, member in truss.members.items():
        if member.kind != "bar":
            raise InputError(f"members/{name} is a beam, but in space Seileck solves only bars.")
    for joint, support in truss.supports.items():
        check_support(joint, support)
    for case, loads in truss.cases.items():
        for index, load in enumerate(loads):
            check_load(truss, load, place(("cases", case, index)))
    return truss


def check_support(joint: str, support: Support) -> None:
    if support.directions and support.kind != "roller":
        raise InputError(f'supports/{joint} has "directions", which needs "kind": "roller".')
    if len(support.directions) > 3 or any(length(line) < 1e-12 for line in support.directions):
        raise InputError(f"the roller at {joint} needs up to three directions, none of them zero.")
