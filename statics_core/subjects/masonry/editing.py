"""The inspector's entries that vaults, piers and domes share."""

from collections.abc import Callable
from typing import Any

from statics_core.base.units import Quantity
from statics_core.kit.entries import field_entry
from statics_core.kit.inspector import Property

from .stone import Stone

_STONE: list[tuple[str, str, Quantity, bool]] = [
    ("Weight", "unit_weight", "unit weight", False),
    ("Width", "width", "length", False),
    ("Friction", "friction", "angle", True),
    ("Strength", "strength", "stress", True),
    ("Ground", "bearing", "pressure", True),
]


def stone_entries(stone: Stone, change: Callable[..., Any]) -> list[Property]:
    return [field_entry(stone, change, *field) for field in _STONE if hasattr(stone, field[1])]
