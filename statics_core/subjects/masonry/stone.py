"""What vaults, piers and domes are made of."""

from typing import Annotated

import msgspec

from statics_core.base.fields import Field
from statics_core.base.schema import Amount, Input, Positive
from statics_core.base.text import N_
from statics_core.kit.inspector import own_fields
from statics_core.kit.subject import Parameter

FrictionAngle = Annotated[float, msgspec.Meta(gt=0, lt=90)]
# The size of a vault or a pier square to the drawing, and the pressure that the ground under it may take.
Width = Annotated[Positive, Field("length", N_("Width"))]
GroundPressure = Annotated[Positive | None, Field("pressure", N_("Ground"))]
MOST_JOINTS = 2001
MOST_LOADS = 500
# Kilonewtons, metres and degrees: only something to start from.
UNIT_WEIGHT = 22.0
FRICTION = 35.0


class Stone(Input, frozen=True, kw_only=True):
    """The masonry. Without a `friction` angle no joint slides, and without a `strength` none is crushed."""

    unit_weight: Annotated[Amount, Field("unit weight", N_("Weight"))]
    friction: Annotated[FrictionAngle | None, Field("angle", N_("Friction"))] = None
    strength: Annotated[Positive | None, Field("stress", N_("Strength"))] = None


def masonry_fields(record: type[Stone]) -> list[str]:
    """The labelled fields of a vault or a pier in the inspector's order, with those of its stone first."""
    return list(dict.fromkeys(["unit_weight", "width", *own_fields(Stone), "bearing", *own_fields(record)]))


WEIGHT = Parameter("weight", "unit weight", UNIT_WEIGHT, label=N_("Weight"))
MATERIAL = WEIGHT, Parameter("width", "length", 1.0, label=N_("Width"))
