"""A cross-section as the document stores it."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Literal, NamedTuple

import msgspec
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field, Place
from statics_core.base.geometry import Point
from statics_core.base.schema import Input, Pair, changed, checked, convert, to_plain
from statics_core.base.text import N_, Message, _

MOST_CORNERS = 20_000
MOST_STRIPS = 500
# A closed line, by its corners.
Ring = tuple[Place, ...]


class SectionPart(Input, frozen=True):
    """One piece of material. Corners go in either direction, and the first is not repeated."""

    outline: Ring
    holes: tuple[Ring, ...] = ()

    @property
    def rings(self) -> tuple[Ring, ...]:
        return self.outline, *self.holes


class Outlines(SectionPart, frozen=True):
    """The first part of a section, and the others. An empty outline is a drawing not yet begun."""

    other_parts: tuple[SectionPart, ...] = ()


class RingKey(NamedTuple):
    """Which closed line of a section is meant. Parts count from 0; ring 0 is the outline, then the holes."""

    part: int
    ring: int

    @staticmethod
    def named(name: str) -> "RingKey":
        part, _colon, ring = name.rpartition(":")
        return RingKey(int(part or 0), int(ring))

    @property
    def name(self) -> str:
        """Its name as an owner of marks."""
        return f"{self.part}:{self.ring}" if self.part else str(self.ring)

    @property
    def is_hole(self) -> bool:
        return self.ring > 0


class RingWording(NamedTuple):
    """One message, written out for each way of naming a ring. Each may have the places {hole} and {part}.

    The first two are for a section of one part.
    """

    outline: Message
    hole: Message
    part: Message
    hole_of_part: Message

    def about(self, key: RingKey, part_count: int) -> str:
        if part_count == 1:
            return self.hole(hole=key.ring) if key.is_hole else self.outline()
        if key.is_hole:
            return self.hole_of_part(hole=key.ring, part=key.part + 1)
        return self.part(part=key.part + 1)


_TOO_FEW_CORNERS = RingWording(
    N_("The outline needs at least three different corners."),
    N_("Hole {hole} needs at least three different corners."),
    N_("Part {part} needs at least three different corners."),
    N_("Hole {hole} of part {part} needs at least three different corners."),
)


class StripChoices(Input, frozen=True):
    """Into how many strips the section is cut, and the axis that they are parallel to.

    The pole is measured along the load line from its middle, and across it, in shares of the area.
    """

    strips: Annotated[int, msgspec.Meta(ge=1, le=MOST_STRIPS), Field("number", N_("Number"))] = 8
    axis: Annotated[
        Literal["x", "y"], Field(label=N_("Parallel to"), choices={"x": N_("x"), "y": N_("y")})
    ] = "x"
    pole: Annotated[Pair | None, Field("number")] = None

    @property
    def other_axis(self) -> str:
        return "y" if self.axis == "x" else "x"


class SectionInputs(Input, frozen=True):
    """The keys that a document with a section has."""

    section: Outlines = Outlines(())
    constructions: StripChoices = StripChoices()

    @property
    def parts(self) -> tuple[SectionPart, ...]:
        """All parts. There is always a first one, even before its outline is drawn."""
        return SectionPart(self.section.outline, self.section.holes), *self.section.other_parts

    @property
    def rings(self) -> dict[RingKey, Ring]:
        """Every outline and hole that has been drawn."""
        return {
            RingKey(number, index): ring
            for number, part in enumerate(self.parts)
            for index, ring in enumerate(part.rings)
            if ring
        }


def write_section(section: SectionInputs) -> dict[str, Any]:
    choices = to_plain(section.constructions)
    return {"section": to_plain(section.section), **({"constructions": choices} if choices else {})}


def read_section(plain: dict[str, Any]) -> SectionInputs:
    section = convert(plain, SectionInputs)
    return with_parts(section, section.parts)


def part_of_rings(rings: Iterable[Sequence[Point]]) -> SectionPart:
    """A part from its outline and its holes, without any corner that repeats the one before it."""
    outline, *holes = (
        tuple(
            corner
            for corner, following in zip(ring, [*ring[1:], *ring[:1]], strict=True)
            if corner != following
        )
        or tuple(ring)
        for ring in rings
    )
    return SectionPart(outline, tuple(holes))


def require_room(corners: int) -> None:
    """Refuse a section with too many corners, before the work of making it."""
    if corners > MOST_CORNERS:
        raise InputError(
            _("The section would have more than {most} corners, which is the limit.", most=MOST_CORNERS)
        )


def with_parts(section: SectionInputs, parts: Iterable[SectionPart]) -> SectionInputs:
    """The section with these parts in place of its own, if each ring has corners enough."""
    first, *others = kept = [part_of_rings(part.rings) for part in parts] or [SectionPart(())]
    require_room(sum(len(ring) for part in kept for ring in part.rings))
    for number, part in enumerate(kept):
        for index, ring in enumerate(part.rings):
            is_not_begun = not (ring or index or others)
            if len(set(ring)) < 3 and not is_not_begun:
                raise InputError(_TOO_FEW_CORNERS.about(RingKey(number, index), len(kept)))
    return replace(section, section=checked(Outlines(first.outline, first.holes, tuple(others)), "section"))


def choosing(section: SectionInputs, **choices: object) -> SectionInputs:
    """The section with other strips, or another pole."""
    return replace(section, constructions=changed(section.constructions, "constructions", **choices))


def points_of(section: SectionInputs) -> dict[str, Point]:
    """The corners, each named by its ring and its place in that."""
    return {
        f"{key.name}/{index}": corner
        for key, ring in section.rings.items()
        for index, corner in enumerate(ring)
    }
