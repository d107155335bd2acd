"""Drawing, dragging and inspecting a dome."""

from collections.abc import Collection
from functools import partial

from ....errors import InputError
from ....geometry import Point
from ....report import Owner
from ....units import tidy_point
from ...drafting import Gesture, Placed, Placement
from ...entries import field_entry, number_entry, numbers_of, point_entries, replaced, whole
from ...interface import Drag, Edit, Group
from ..editing import stone_entries
from .model import Domed, changed_dome


def points_of(domed: Domed) -> dict[str, Point]:
    return {str(number): point for number, point in enumerate(domed.dome.profile, 1)}


def _with_point(domed: Domed, index: int, point: complex) -> Domed:
    """The crown goes no further than the axis."""
    return changed_dome(
        domed,
        profile=replaced(domed.dome.profile, index, tidy_point(complex(max(point.real, 0.0), point.imag))),
    )


def drag_dome(domed: Domed, owner: Owner) -> Drag:
    if owner.kind != "profile":
        raise InputError("this follows from the dome’s profile; drag its points.")
    index = int(owner.name) - 1
    grip = complex(*domed.dome.profile[index])
    return Drag("Move point", grip, lambda to, _: _with_point(domed, index, to), frozenset([owner.name]))


def inspect_dome(domed: Domed, selection: Collection[Owner]) -> list[Group]:
    dome, change = domed.dome, partial(changed_dome, domed)
    field = partial(field_entry, dome, change)
    points = [
        Group(
            f"Point {index + 1}",
            point_entries(complex(*dome.profile[index]), "Move point", partial(_with_point, domed, index)),
        )
        for index in numbers_of(selection, "profile")[:4]
    ]
    shape = [
        field("Thickness", "thickness", "length"),
        field("At the base", "base_thickness", "length", True),
        field("Load", "load", "pressure"),
        field("Lantern", "lantern", "force"),
        number_entry("Pieces", dome.pieces, lambda count: change(pieces=whole(count, "pieces")), "number"),
    ]
    return points or [Group("Dome", shape), Group("Masonry", stone_entries(dome, change))]


def _draw(placed: Placed) -> Edit:
    ordered = placed.points if placed.points[0].imag > placed.point.imag else placed.points[::-1]
    return Edit("Draw the profile", changed_dome(placed.inputs, profile=tuple(map(tidy_point, ordered))))


PLACEMENTS = (
    Placement(
        "arcs",
        Gesture.CHAIN,
        (
            "Profile: click the top of the middle line, right of the axis x = 0.",
            "Profile: click on downwards; every two more points make an arc. Esc ends it.",
        ),
        _draw,
    ),
)
