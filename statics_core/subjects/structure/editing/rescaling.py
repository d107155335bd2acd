"""The same structure in other units."""

from msgspec.structs import replace

from statics_core.base.rounding import tidy
from statics_core.base.units import Quantity, Units, converter, rescaled

from ..model.structure import Load, Structure, settlement_of
from .frame import choosing

MEMBER_QUANTITIES: dict[str, Quantity] = {
    "modulus": "stress",
    "strength": "stress",
    "area": "area",
    "second_moment": "second moment",
    "unit_weight": "unit weight",
    "depth": "length",
}
_QUANTITIES: dict[str, Quantity] = {
    **MEMBER_QUANTITIES,
    **dict.fromkeys(
        ("joints", "at", "start", "end", "spacing", "position", "velocity", "misfit", "size"),
        "length",
    ),
    **dict.fromkeys(("force", "pole"), "force"),
    **dict.fromkeys(("snow", "wind", "stress", "shear"), "stress"),
    **dict.fromkeys(("line", "line_end", "x", "y"), "line load"),
    **dict.fromkeys(("moment", "rotation"), "moment"),
}


def in_units(structure: Structure, old: Units, new: Units) -> Structure:
    length = old.factor_to(new, "length")
    force = old.factor_to(new, "force")
    choices = structure.constructions

    def settled(load: Load) -> Load:
        return replace(load, settlement=load.settlement and settlement_of(load.shift * length, load.turn))

    cases = {name: tuple(map(settled, loads)) for name, loads in structure.cases.items()}
    structure = replace(structure, cases=cases)
    if moving := structure.moving:
        axles = tuple((tidy(offset * length), tidy(weight * force)) for offset, weight in moving.axles)
        structure = replace(structure, moving=replace(moving, axles=axles))
    # These use the same names for other quantities.
    converted = converter(**_QUANTITIES)(choosing(structure, cut=None, attempts={}), old, new)
    return choosing(
        converted,
        cut=rescaled(choices.cut, {"line": length}),
        attempts={case: attempt.in_units(length, force) for case, attempt in choices.attempts.items()},
    )
