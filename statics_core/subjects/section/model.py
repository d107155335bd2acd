"""A cross-section as the document stores it."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Literal, NamedTuple

import msgspec
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.schema import Input, Pair, changed, checked, convert, to_plain

MOST_CORNERS = 20_000
MOST_STRIPS = 500
Ring = tuple[Pair, ...]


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
        part, _, ring = name.rpartition(":")
        return RingKey(int(part or 0), int(ring))

    @property
    def name(self) -> str:
        """Its name as an owner of marks."""
        return f"{self.part}:{self.ring}" if self.part else str(self.ring)

    @property
    def is_hole(self) -> bool:
        return self.ring > 0

    def in_words(self, part_count: int) -> str:
        if part_count > 1:
            return f"hole {self.ring} of part {self.part + 1}" if self.is_hole else f"part {self.part + 1}"
        return f"hole {self.ring}" if self.is_hole else "the outline"


class Choices(Input, frozen=True):
    """Into how many strips it is cut, and the axis that they are parallel to.

    The pole is measured along the load line from its middle, and across it, in shares of the area.
    """

    strips: Annotated[int, msgspec.Meta(ge=1, le=MOST_STRIPS)] = 8
    axis: Literal["x", "y"] = "x"
    pole: Pair | None = None


class Section(Input, frozen=True):
    section: Outlines = Outlines(())
    constructions: Choices = Choices()

    @property
    def parts(self) -> tuple[SectionPart, ...]:
        """There is always a first one, even before its outline is drawn."""
        return SectionPart(self.section.outline, self.section.holes), *self.section.other_parts

    @property
    def rings(self) -> dict[RingKey, Ring]:
        return {
            RingKey(number, index): ring
            for number, part in enumerate(self.parts)
            for index, ring in enumerate(part.rings)
            if ring
        }


def write_section(section: Section) -> dict[str, Any]:
    choices = to_plain(section.constructions)
    return {"section": to_plain(section.section), **({"constructions": choices} if choices else {})}


def read_section(plain: dict[str, Any]) -> Section:
    section = convert(plain, Section)
    return with_parts(section, section.parts)


def part_of_rings(rings: Iterable[Sequence[Point]]) -> SectionPart:
    """The first is the outline. A corner that repeats the one before it is dropped."""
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
    if corners > MOST_CORNERS:
        raise InputError(f"the section would have more than {MOST_CORNERS:,} corners, which is the limit.")


def with_parts(section: Section, parts: Iterable[SectionPart]) -> Section:
    first, *others = kept = [part_of_rings(part.rings) for part in parts] or [SectionPart(())]
    require_room(sum(len(ring) for part in kept for ring in part.rings))
    for number, part in enumerate(kept):
        for index, ring in enumerate(part.rings):
            is_not_begun = not (ring or index or others)
            if len(set(ring)) < 3 and not is_not_begun:
                name = RingKey(number, index).in_words(len(kept))
                raise InputError(f"{name} needs at least three different corners.")
    return replace(section, section=checked(Outlines(first.outline, first.holes, tuple(others)), "section"))


def choosing(section: Section, **choices: Any) -> Section:
    return replace(section, constructions=changed(section.constructions, "constructions", **choices))


def points_of(section: Section) -> dict[str, Point]:
    return {
        f"{key.name}/{index}": corner
        for key, ring in section.rings.items()
        for index, corner in enumerate(ring)
    }
