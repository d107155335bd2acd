"""A footing as the document stores it: a rectangular slab, drawn from the side."""

from typing import Annotated, Any, Literal, TypeVar

import msgspec
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.rounding import tidy
from statics_core.base.schema import Amount, Input, Number, Pair, Positive, checked, convert

MOST_PANELS = 200
MOST_LOADS = 50
_MOST_SLENDER = 1e4
_FURTHEST = 1e6

Record = TypeVar("Record", bound=Input)
Method = Literal["straight-line", "springs", "ohde"]
Shown = Literal["kern", "straight-line", "springs", "ohde", "bending-line"]


class ColumnLoad(Input, frozen=True):
    """`moment` turns counter-clockwise. `across` is the distance from the long axis, upwards in the plan."""

    at: Pair
    force: Pair = (0.0, 0.0)
    moment: Number = 0.0
    across: Number = 0.0


class LineLoad(Input, frozen=True):
    """Downward, on the long axis, `between` two values of x."""

    between: Pair
    load: Number


class Footing(Input, frozen=True):
    """`start` is the left end of the base. Without a `stiffness` EI the footing is rigid.

    `soil_modulus` is E/(1 − ν²), and `limit` the pressure at which the soil yields.
    """

    length: Positive
    width: Positive
    thickness: Amount = 0.0
    start: Pair = (0.0, 0.0)
    unit_weight: Amount = 0.0
    stiffness: Positive | None = None
    soil_modulus: Positive | None = None
    bed_modulus: Positive | None = None
    limit: Positive | None = None
    panels: Annotated[int, msgspec.Meta(ge=2, le=MOST_PANELS)] = 20
    loads: tuple[ColumnLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    shown: Shown | None = None
    pole_distance: Positive | None = None

    @property
    def left(self) -> float:
        return self.start[0]

    @property
    def right(self) -> float:
        return tidy(self.left + self.length)

    @property
    def base(self) -> float:
        return self.start[1]

    @property
    def top(self) -> float:
        return tidy(self.base + self.thickness)

    @property
    def size(self) -> float:
        return max(self.length, self.width)

    def height_of(self, load: ColumnLoad) -> float:
        """Above the top. What a change of units leaves of 0 is 0."""
        height = load.at[1] - self.top
        return height if abs(height) > 1e-7 * self.length else 0.0

    @property
    def construction(self) -> Shown:
        """Unless one is chosen, the best that the data allow."""
        return self.shown or ("ohde" if self.soil_modulus else "springs" if self.bed_modulus else "kern")


class Founded(Input, frozen=True):
    footing: Footing


def read_footing(plain: dict[str, Any]) -> Founded:
    return valid(convert(plain, Founded).footing)


def valid(footing: Footing) -> Founded:
    if max(footing.size, footing.thickness) > _MOST_SLENDER * min(footing.length, footing.width):
        raise InputError(
            f"no side of a footing may be more than {_MOST_SLENDER:,.0f} times its length or its width."
        )
    if abs(complex(*footing.start)) > _FURTHEST * footing.length:
        raise InputError("the footing is too short for its distance from the origin; move its start nearer.")
    if max(len(footing.loads), len(footing.line_loads)) > MOST_LOADS:
        raise InputError(f"a footing may have up to {MOST_LOADS} loads and {MOST_LOADS} line loads.")
    for number, load in enumerate(footing.loads, 1):
        if load.at[1] < footing.base:
            raise InputError(f"load {number} acts below the footing’s base; raise it.")
    for number, line in enumerate(footing.line_loads, 1):
        if line.between[0] >= line.between[1]:
            raise InputError(f"line load {number} must end to the right of where it begins.")
    return Founded(_lean(replace(footing, loads=tuple(map(_lean, footing.loads)))))


def _lean(record: Record) -> Record:
    """A value that equals its default becomes that default, and so is not stored."""
    fields = zip(reversed(record.__struct_fields__), reversed(record.__struct_defaults__), strict=False)
    return replace(record, **{key: default for key, default in fields if getattr(record, key) == default})


def changed_footing(footing: Footing, **values: Any) -> Founded:
    return valid(checked(replace(footing, **values), "footing"))


def corners_of(footing: Footing) -> dict[str, Point]:
    """Counter-clockwise from the start. A footing without thickness has only its two ends."""
    left, right, base, top = footing.left, footing.right, footing.base, footing.top
    corners = [(left, base), (right, base), (right, top), (left, top)][: 4 if footing.thickness else 2]
    return {str(number): corner for number, corner in enumerate(corners, 1)}


def points_of(founded: Founded) -> dict[str, Point]:
    loads = enumerate(founded.footing.loads, 1)
    return corners_of(founded.footing) | {f"P{number}": load.at for number, load in loads}
