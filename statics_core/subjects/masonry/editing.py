"""The inspector's entries and the drags that vaults, piers and domes share."""

from collections.abc import Callable
from typing import Any

from ...drawing.symbols import arrow_ray
from ...errors import InputError
from ...units import Quantity
from ..entries import dragged_force, entry
from ..interface import Drag, Property
from .stone import Stone

_STONE: list[tuple[str, str, Quantity, bool]] = [
    ("Weight", "unit_weight", "unit weight", False),
    ("Width", "width", "length", False),
    ("Friction", "friction", "angle", True),
    ("Strength", "strength", "stress", True),
    ("Ground", "bearing", "pressure", True),
]


def number_entry(
    label: str, value: float | None, change: Callable[[Any], Any], quantity: Quantity, optional: bool = False
) -> Property:
    return entry(
        label, [value], f"Set {label.lower()}", change, quantity, optional=optional, hint="none" * optional
    )


def whole(value: float, what: str) -> int:
    if value % 1:
        raise InputError(f"the number of {what} must be whole.")
    return int(value)


def field_entry(
    record: Any, change: Callable[..., Any], label: str, key: str, quantity: Quantity, optional: bool = False
) -> Property:
    """`change` takes the new value under the field's name."""
    return number_entry(label, getattr(record, key), lambda value: change(**{key: value}), quantity, optional)


def stone_entries(stone: Stone, change: Callable[..., Any]) -> list[Property]:
    return [field_entry(stone, change, *field) for field in _STONE if hasattr(stone, field[1])]


def drag_load_grip(force: complex, reference: float, scale: float, change: Callable[[complex], Any]) -> Drag:
    ray = arrow_ray(force, reference)
    return Drag(
        "Change load",
        0j,
        lambda to, rounded: change(dragged_force(force, ray, ray + to * scale, reference, rounded)),
    )
