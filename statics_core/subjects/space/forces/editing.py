"""Placing, moving and inspecting forces in space, and the points that the constructions hang on."""

from collections.abc import Collection
from typing import Any

from msgspec.structs import replace

from statics_core.base.report import Owner
from statics_core.base.screws import Spot
from statics_core.kit.edits import Edit
from statics_core.kit.entries import entry, replaced, without_numbered
from statics_core.kit.inspector import Group, Property
from statics_core.kit.spatial import FORCE_COMPONENTS, component_entries, force_in_space
from statics_core.kit.tools import Gesture, Placed, Tool

from .model import Force, SpaceForces, choosing, with_forces


def handles(system: SpaceForces) -> dict[Owner, Spot]:
    """The points that can be moved in the construction that is shown."""
    choices = system.constructions
    found = {Owner("force", str(number)): force.at for number, force in enumerate(system.forces, 1)}
    if choices.shown == "force-cross":
        found |= {Owner("cross", str(number)): end for number, end in enumerate(choices.cross or (), 1)}
    if choices.shown == "null-system":
        found |= {Owner("plane", str(number)): corner for number, corner in enumerate(choices.plane or (), 1)}
        found |= {Owner("point", "A"): choices.point} if choices.point else {}
    if choices.shown == "components":
        found |= {
            Owner("end", f"{number}/{end}"): line[end]
            for number, line in enumerate(choices.along, 1)
            for end in (0, 1)
        }
    return found


def with_force(system: SpaceForces, index: int, **values: Any) -> SpaceForces:
    return with_forces(system, replaced(system.forces, index, replace(system.forces[index], **values)))


def with_handle(system: SpaceForces, owner: Owner, to: Spot) -> SpaceForces:
    """Lines that end in one point keep doing so, and a force that acts there goes with them."""
    choices, (kind, name) = system.constructions, owner
    if kind == "force":
        return with_force(system, int(name) - 1, at=to)
    if kind == "end":
        old = handles(system)[owner]
        system = with_forces(
            system, (replace(force, at=to) if force.at == old else force for force in system.forces)
        )
        return choosing(
            system, along=tuple(tuple(to if end == old else end for end in line) for line in choices.along)
        )
    return choosing(
        system, **{kind: to if kind == "point" else replaced(getattr(choices, kind), int(name) - 1, to)}
    )


def _place(system: SpaceForces, owner: Owner, prefix: str = "") -> list[Property]:
    labels = [f"{prefix}{axis}" for axis in "xyz"]
    return component_entries(
        labels,
        [handles(system)[owner]],
        "length",
        f"Move {owner.kind}",
        lambda spots: with_handle(system, owner, spots[0]),
    )


def _force_group(system: SpaceForces, owner: Owner) -> Group:
    index = int(owner.name) - 1
    name = entry(
        "Name", [system.name(index)], "Rename force", lambda text: with_force(system, index, name=text)
    )
    force = component_entries(
        ("Fx", "Fy", "Fz"),
        [system.forces[index].force],
        "force",
        "Change force",
        lambda new: with_force(system, index, force=new[0]),
    )
    return Group(f"Force {owner.name}", [name, *force, *_place(system, owner)])


def inspect_forces(system: SpaceForces, selection: Collection[Owner]) -> list[Group]:
    groups = []
    for owner in list(selection)[:3]:
        kind, name = owner
        if kind == "force":
            groups.append(_force_group(system, owner))
        elif kind == "line":
            ends = (
                _place(system, Owner("end", f"{name}/{end}"), prefix)
                for end, prefix in enumerate(("From ", "To "))
            )
            groups.append(Group(f"Line {name}", [one for pair in zip(*ends, strict=True) for one in pair]))
        else:
            title = {
                "cross": "Point {} of the line",
                "plane": "Point {} of the plane",
                "point": "Point {}",
                "end": "End {}",
            }[kind]
            groups.append(Group(title.format(name), _place(system, owner)))
    return groups


def without(system: SpaceForces, selection: Collection[Owner]) -> SpaceForces:
    lines = [Owner("line", name.partition("/")[0]) for kind, name in selection if kind in ("line", "end")]
    system = with_forces(system, without_numbered(system.forces, selection, "force"))
    return choosing(system, along=without_numbered(system.constructions.along, lines, "line"))


def _force(placed: Placed) -> Edit:
    return Edit(
        "Add force",
        with_forces(placed.inputs, (*placed.inputs.forces, Force(placed.spots[0], force_in_space(placed)))),
    )


def _line(placed: Placed) -> Edit:
    lines = (*placed.inputs.constructions.along, placed.spots)
    return Edit("Add line to resolve along", choosing(placed.inputs, shown="components", along=lines))


def _cross(placed: Placed) -> Edit:
    return Edit(
        "Choose the line of the cross", choosing(placed.inputs, shown="force-cross", cross=placed.spots)
    )


_WHERE = "click in the plan and then in the elevation, or type x,y,z."
PLACEMENTS = (
    Tool("load", Gesture.POINT, (f"Force: {_WHERE}",), _force, FORCE_COMPONENTS, in_space=True),
    Tool(
        "resolve",
        Gesture.SPAN,
        (f"Line to resolve along: {_WHERE}", "Now its second point."),
        _line,
        in_space=True,
    ),
    Tool(
        "force-cross",
        Gesture.SPAN,
        (f"Line of one force of the cross: {_WHERE}", "Now its second point."),
        _cross,
        in_space=True,
    ),
)
