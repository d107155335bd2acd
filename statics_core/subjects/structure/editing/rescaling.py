"""What the fields of a member measure."""  # TRANSITION

from statics_core.base.units import Quantity

MEMBER_QUANTITIES: dict[str, Quantity] = {
    "modulus": "stress",
    "strength": "stress",
    "area": "area",
    "second_moment": "second moment",
    "unit_weight": "unit weight",
    "depth": "length",
}
