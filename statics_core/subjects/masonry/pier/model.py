"""A pier as the document stores it. It stands on the lowest edge of its outline, which is level."""

from typing import Annotated, Any, Literal

import msgspec
import shapely
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.schema import Amount, Input, Number, Pair, Positive, checked, convert

from ..stone import MOST_JOINTS, MOST_LOADS, Stone

MOST_COURSES = 200


class PierLoad(Input, frozen=True):
    at: Pair
    force: Pair


class Backfill(Input, frozen=True):
    """Earth or, with no angle of `repose`, water against one side, up to a `level`.

    Under water, earth has its `saturated_weight` or, if that is not given, its `unit_weight`.
    """

    side: Literal["left", "right"]
    level: Number
    unit_weight: Positive
    repose: Annotated[float, msgspec.Meta(ge=0, lt=90)] = 0.0
    surcharge: Amount = 0.0
    saturated_weight: Positive | None = None

    @property
    def noun(self) -> str:
        return "earth" if self.repose else "water"


class Pier(Stone, frozen=True):
    """`bearing` is the pressure that the ground may take."""

    outline: tuple[Pair, ...]
    width: Positive = 1.0
    courses: Annotated[int, msgspec.Meta(ge=1, le=MOST_COURSES)] = 6
    loads: tuple[PierLoad, ...] = ()
    backfills: tuple[Backfill, ...] = ()
    bearing: Positive | None = None


class Footed(Input, frozen=True):
    pier: Pier


def read_pier(plain: dict[str, Any]) -> Footed:
    return valid(convert(plain, Footed).pier)


def valid(pier: Pier) -> Footed:
    if not 3 <= len(pier.outline) <= MOST_JOINTS:
        raise InputError(f"a pier’s outline needs from 3 to {MOST_JOINTS:,} corners.")
    shape = shapely.Polygon(pier.outline)
    left, foot, right, top = shape.bounds
    if not shape.is_valid or shape.area <= 1e-9 * max(right - left, top - foot, 1e-3) ** 2:
        raise InputError("the pier’s outline crosses itself, or has no area.")
    base = [x for x, y in pier.outline if y - foot <= 1e-9 * (top - foot)]
    if max(base) - min(base) <= 1e-6 * (right - left):
        raise InputError("the pier needs a level edge at the bottom to stand on.")
    if max(len(pier.loads), len(pier.backfills)) > MOST_LOADS:
        raise InputError(f"a pier may have up to {MOST_LOADS} loads.")
    return Footed(pier)


def changed_pier(footed: Footed, **values: Any) -> Footed:
    return valid(checked(replace(footed.pier, **values), "pier"))
