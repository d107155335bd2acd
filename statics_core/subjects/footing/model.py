"""A footing as the document stores it: a rectangular slab, drawn from the side."""

from typing import Annotated, Any, Literal, TypeVar

import msgspec
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field, Force, Place
from statics_core.base.geometry import Point
from statics_core.base.rounding import tidy
from statics_core.base.schema import Amount, Input, Name, Number, Positive, checked, convert, to_plain
from statics_core.base.text import N_, _

MOST_PANELS = 200
MOST_LOADS = 50
# The greatest ratio of two sides, and the greatest distance from the origin in lengths of the footing.
_MOST_SLENDER = 10_000
_FURTHEST = 1e6
# A load that is nearer to the top than this share of the length stands on it.
_ON_TOP = 1e-7

Record = TypeVar("Record", bound=Input)
# The ways of finding the pressure under the footing as a beam.
Method = Literal["straight-line", "springs", "ohde"]
# The construction that shows the base in plan.
KERN = "kern"


class ColumnLoad(Input, frozen=True):
    """A force and a moment at one point, such as the head of a column.

    `moment` turns counter-clockwise. `across` is the distance from the long axis, upwards in the plan.
    """

    at: Place
    force: Force = (0.0, 0.0)
    moment: Annotated[Number, Field("moment", N_("Moment"))] = 0.0
    across: Annotated[Number, Field("length", N_("Across"))] = 0.0


class FootingLineLoad(Input, frozen=True):
    """An even downward load on the long axis, such as a wall, `between` two values of x."""

    between: Place
    load: Annotated[Number, Field("line load", N_("Load"))]


class Footing(Input, frozen=True):
    """A rectangular slab with its loads and the soil under it.

    `start` is the left end of the base. Without a `stiffness` EI the footing is rigid. `soil_modulus` is
    E/(1 − ν²), and `limit` the pressure at which the soil yields.
    """

    length: Annotated[Positive, Field("length", N_("Length"))]
    width: Annotated[Positive, Field("length", N_("Width"))]
    thickness: Annotated[Amount, Field("length", N_("Thickness"))] = 0.0
    start: Place = (0.0, 0.0)
    unit_weight: Annotated[Amount, Field("unit weight", N_("Weight"))] = 0.0
    stiffness: Annotated[Positive | None, Field("bending stiffness", N_("EI"), N_("rigid"))] = None
    soil_modulus: Annotated[Positive | None, Field("pressure", N_("Soil E*"))] = None
    bed_modulus: Annotated[Positive | None, Field("bed modulus", N_("Bed k"))] = None
    limit: Annotated[Positive | None, Field("pressure", N_("Limit"))] = None
    panels: Annotated[int, msgspec.Meta(ge=2, le=MOST_PANELS), Field("number", N_("Panels"))] = 20
    loads: tuple[ColumnLoad, ...] = ()
    line_loads: tuple[FootingLineLoad, ...] = ()
    shown: Name | None = None
    pole_distance: Annotated[Positive | None, Field("force")] = None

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
        """The longer side of the base."""
        return max(self.length, self.width)

    def height_of(self, load: ColumnLoad) -> float:
        """How far above the top a load acts, without the rounding that a change of units leaves."""
        height = load.at[1] - self.top
        return height if abs(height) > _ON_TOP * self.length else 0.0

    @property
    def construction(self) -> str:
        """The name of the construction that is chosen, or else of the best that the soil's data allow."""
        if self.shown:
            return self.shown
        if self.soil_modulus:
            return "ohde"
        return "springs" if self.bed_modulus else KERN

    @property
    def shows_plan(self) -> bool:
        """Whether the plan of the base is drawn under the side view."""
        return self.construction == KERN


class FootingInputs(Input, frozen=True):
    """The keys that a document with a footing has."""

    footing: Footing


def read_footing(plain: dict[str, Any]) -> FootingInputs:
    return valid(convert(plain, FootingInputs).footing)


def write_footing(inputs: FootingInputs) -> dict[str, Any]:
    """The footing as the file holds it, without the values that equal their defaults."""
    footing = replace(inputs.footing, loads=tuple(map(_with_defaults, inputs.footing.loads)))
    return {"footing": to_plain(_with_defaults(footing))}


def _with_defaults(record: Record) -> Record:
    """Put the default itself in place of each value that equals it, since only that is left out of a file."""
    fields = zip(reversed(record.__struct_fields__), reversed(record.__struct_defaults__), strict=False)
    return replace(record, **{key: default for key, default in fields if getattr(record, key) == default})


def valid(footing: Footing) -> FootingInputs:
    """The inputs of this footing, if its sizes and loads can be computed with."""
    if max(footing.size, footing.thickness) > _MOST_SLENDER * min(footing.length, footing.width):
        raise InputError(
            _(
                "No side of a footing may be more than {ratio} times its length or its width.",
                ratio=_MOST_SLENDER,
            )
        )
    if abs(complex(*footing.start)) > _FURTHEST * footing.length:
        raise InputError(_("The footing is too short for its distance from the origin. Move it nearer."))
    if max(len(footing.loads), len(footing.line_loads)) > MOST_LOADS:
        raise InputError(_("A footing may have up to {most} loads and {most} line loads.", most=MOST_LOADS))
    for number, load in enumerate(footing.loads, 1):
        if load.at[1] < footing.base:
            raise InputError(_("Load {load} acts below the base of the footing. Raise it.", load=number))
    for number, line in enumerate(footing.line_loads, 1):
        if line.between[0] >= line.between[1]:
            raise InputError(_("Line load {line} must end to the right of where it starts.", line=number))
    return FootingInputs(footing)


def changed_footing(footing: Footing, **values: object) -> FootingInputs:
    return valid(checked(replace(footing, **values), "footing"))


def corners_of(footing: Footing) -> dict[str, Point]:
    """The corners of the side view, counter-clockwise from the start; without thickness, the two ends."""
    left, right = footing.left, footing.right
    base, top = footing.base, footing.top
    corners = [(left, base), (right, base), (right, top), (left, top)][: 4 if footing.thickness else 2]
    return {str(number): corner for number, corner in enumerate(corners, 1)}


def points_of(inputs: FootingInputs) -> dict[str, Point]:
    """The named points that dimensions hold on to: the corners, and where the loads act."""
    loads = enumerate(inputs.footing.loads, 1)
    return corners_of(inputs.footing) | {f"P{number}": load.at for number, load in loads}
