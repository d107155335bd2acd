"""A pier as the document stores it. It stands on the lowest edge of its outline, which is level."""

from typing import Annotated, Any, Literal

import msgspec
import shapely
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field, Force, Place
from statics_core.base.schema import Amount, Input, Number, Positive, checked, convert
from statics_core.base.text import N_, _

from ..stone import MOST_JOINTS, MOST_LOADS, GroundPressure, Stone, Width

MOST_COURSES = 200
Side = Literal["left", "right"]


class PierLoad(Input, frozen=True):
    """A force on the pier, and the point at which it acts."""

    at: Place
    force: Force


class Backfill(Input, frozen=True):
    """Earth or, with no angle of `repose`, water against one side, up to a `level`.

    Under water, earth has its `saturated_weight` or, if that is not given, its `unit_weight`.
    """

    side: Side
    level: Annotated[Number, Field("length", N_("Level"))]
    unit_weight: Annotated[Positive, Field("unit weight", N_("Weight"))]
    repose: Annotated[float, msgspec.Meta(ge=0, lt=90), Field("angle", N_("Friction"))] = 0.0
    surcharge: Annotated[Amount, Field("pressure", N_("On top"))] = 0.0
    saturated_weight: Annotated[Positive | None, Field("unit weight", N_("Wet"), N_("same"))] = None

    @property
    def is_earth(self) -> bool:
        return bool(self.repose)

    @property
    def outward(self) -> int:
        """The way from the wall into the backfill: 1 to the right, and −1 to the left."""
        return -1 if self.side == "left" else 1


class Pier(Stone, frozen=True):
    """A pier or a wall, cut into `courses` by level bed joints, with what presses on it."""

    outline: tuple[Place, ...]
    width: Width = 1.0
    courses: Annotated[int, msgspec.Meta(ge=1, le=MOST_COURSES), Field("number", N_("Courses"))] = 6
    loads: tuple[PierLoad, ...] = ()
    backfills: tuple[Backfill, ...] = ()
    bearing: GroundPressure = None


class PierInputs(Input, frozen=True):
    """The keys that a document with a pier has."""

    pier: Pier


def read_pier(plain: dict[str, Any]) -> PierInputs:
    return valid(convert(plain, PierInputs).pier)


def valid(pier: Pier) -> PierInputs:
    """The inputs of this pier, if its outline encloses an area and has a base to stand on."""
    if not 3 <= len(pier.outline) <= MOST_JOINTS:
        raise InputError(_("A pier’s outline needs from 3 to {most} corners.", most=MOST_JOINTS))
    shape = shapely.Polygon(pier.outline)
    left, foot, right, top = shape.bounds
    if not shape.is_valid or shape.area <= 1e-9 * max(right - left, top - foot, 1e-3) ** 2:
        raise InputError(_("The pier’s outline crosses itself, or has no area."))
    base = [x for x, y in pier.outline if y - foot <= 1e-9 * (top - foot)]
    if max(base) - min(base) <= 1e-6 * (right - left):
        raise InputError(_("The pier needs a level edge at the bottom to stand on."))
    if max(len(pier.loads), len(pier.backfills)) > MOST_LOADS:
        raise InputError(_("A pier may have up to {most} loads.", most=MOST_LOADS))
    return PierInputs(pier)


def changed_pier(inputs: PierInputs, **values: object) -> PierInputs:
    return valid(checked(replace(inputs.pier, **values), "pier"))
