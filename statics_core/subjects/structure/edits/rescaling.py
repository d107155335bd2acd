"""The same structure in other units."""

from msgspec.structs import replace

from ....units import Quantity, Units, converter, tidy
from ..model import Structure

_QUANTITIES: dict[str, Quantity] = {
    **dict.fromkeys(("joints", "settlement", "at", "start", "end", "spacing", "position"), "length"),
    **dict.fromkeys(("force", "pole"), "force"),
    **dict.fromkeys(("modulus", "strength", "snow", "wind"), "stress"),
    **dict.fromkeys(("line", "line_end", "x", "y"), "line load"),
    **dict.fromkeys(("moment", "rotation"), "moment"),
    "area": "area",
    "second_moment": "second moment",
    "unit_weight": "unit weight",
}


def in_units(structure: Structure, old: Units, new: Units) -> Structure:
    if moving := structure.moving:
        length, force = old.factor_to(new, "length"), old.factor_to(new, "force")
        axles = tuple((tidy(offset * length), tidy(weight * force)) for offset, weight in moving.axles)
        structure = replace(structure, moving=replace(moving, axles=axles))
    converted: Structure = converter(**_QUANTITIES)(structure, old, new)
    return converted
