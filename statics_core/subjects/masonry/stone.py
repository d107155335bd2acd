"""What vaults, piers and domes are made of."""

from typing import Annotated

import msgspec

from ...schema import Amount, Input, Positive
from ...units import Quantity
from ..interface import Parameter

FrictionAngle = Annotated[float, msgspec.Meta(gt=0, lt=90)]
MOST_JOINTS, MOST_LOADS = 2001, 500
QUANTITIES: dict[str, Quantity] = {"unit_weight": "unit weight", "strength": "stress", "width": "length"}
# Kilonewtons, metres and degrees: only something to start from.
UNIT_WEIGHT, FRICTION = 22.0, 35.0


class Stone(Input, frozen=True, kw_only=True):
    """Without a `friction` angle no joint slides, and without a `strength` none is crushed."""

    unit_weight: Amount
    friction: FrictionAngle | None = None
    strength: Positive | None = None


MATERIAL = Parameter("weight", "unit weight", UNIT_WEIGHT), Parameter("width", "length", 1.0)
