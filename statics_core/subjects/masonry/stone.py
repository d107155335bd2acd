"""What vaults, piers and domes are made of."""

from typing import Annotated

import msgspec

from statics_core.base.fields import Field
from statics_core.base.schema import Amount, Input, Positive
from statics_core.base.text import N_
from statics_core.base.units import Quantity
from statics_core.kit.subject import Parameter

FrictionAngle = Annotated[float, msgspec.Meta(gt=0, lt=90)]
MOST_JOINTS, MOST_LOADS = 2001, 500
QUANTITIES: dict[str, Quantity] = {"unit_weight": "unit weight", "strength": "stress", "width": "length"}
# Kilonewtons, metres and degrees: only something to start from.
UNIT_WEIGHT, FRICTION = 22.0, 35.0


class Stone(Input, frozen=True, kw_only=True):
    """The masonry. Without a `friction` angle no joint slides, and without a `strength` none is crushed."""

    unit_weight: Annotated[Amount, Field("unit weight", N_("Weight"))]
    friction: Annotated[FrictionAngle | None, Field("angle", N_("Friction"))] = None
    strength: Annotated[Positive | None, Field("stress", N_("Strength"))] = None


WEIGHT = Parameter("weight", "unit weight", UNIT_WEIGHT, label=N_("Weight"))
MATERIAL = WEIGHT, Parameter("width", "length", 1.0, label=N_("Width"))
