"""The same structure in other units."""

from typing import Any, TypeVar

from msgspec.structs import replace

from ....schema import Input, checked
from ....units import Quantity, Units, tidy
from ..model import Choices, Structure

Item = TypeVar("Item", bound=Input)

_QUANTITIES: dict[str, Quantity] = {
    **dict.fromkeys(("settlement", "at", "start", "end", "spacing"), "length"),
    **dict.fromkeys(("force", "pole"), "force"),
    **dict.fromkeys(("modulus", "strength", "snow", "wind"), "stress"),
    **dict.fromkeys(("line", "line_end"), "line load"),
    "area": "area",
    "second_moment": "second moment",
    "unit_weight": "unit weight",
}


def in_units(structure: Structure, old: Units, new: Units) -> Structure:
    factors = {key: old.factor_to(new, quantity) for key, quantity in _QUANTITIES.items()}

    def times(value: Any, factor: float) -> Any:
        return (
            tuple(tidy(part * factor) for part in value) if isinstance(value, tuple) else tidy(value * factor)
        )

    def converted(item: Item) -> Item:
        given = ((key, getattr(item, key)) for key in item.__struct_fields__ if key in factors)
        return replace(item, **{key: times(value, factors[key]) for key, value in given if value is not None})

    choices = {case: tuple(map(converted, kept)) for case, kept in structure.constructions.funicular.items()}
    return checked(
        replace(
            converted(structure),
            joints={name: times(place, factors["at"]) for name, place in structure.joints.items()},
            members={name: converted(member) for name, member in structure.members.items()},
            cases={case: tuple(map(converted, loads)) for case, loads in structure.cases.items()},
            constructions=Choices(choices),
        )
    )
