"""A cross-section as the document stores it."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Literal

import msgspec
from msgspec.structs import replace

from ...errors import InputError
from ...geometry import Point
from ...schema import Input, Pair, changed, checked, convert, to_plain

MOST_CORNERS = 20_000
MOST_STRIPS = 500
Ring = tuple[Pair, ...]


class Outlines(Input, frozen=True):
    """Corners in either direction; the first is not repeated. An empty outline is a drawing not yet begun."""

    outline: Ring
    holes: tuple[Ring, ...] = ()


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
    def rings(self) -> tuple[Ring, ...]:
        return self.section.outline, *self.section.holes


def write_section(section: Section) -> dict[str, Any]:
    choices = to_plain(section.constructions)
    return {"section": to_plain(section.section), **({"constructions": choices} if choices else {})}


def read_section(plain: dict[str, Any]) -> Section:
    section = convert(plain, Section)
    return with_rings(section, section.rings)


def with_rings(section: Section, rings: Iterable[Sequence[Point]]) -> Section:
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
    if len(outline) + sum(map(len, holes)) > MOST_CORNERS:
        raise InputError(f"the section would have more than {MOST_CORNERS:,} corners, which is the limit.")
    for number, ring in enumerate((outline, *holes)):
        if len(set(ring)) < 3 and (ring or number):
            raise InputError(f"{ring_name(number)} needs at least three different corners.")
    return replace(section, section=checked(Outlines(outline, tuple(holes)), "section"))


def choosing(section: Section, **choices: Any) -> Section:
    return replace(section, constructions=changed(section.constructions, "constructions", **choices))


def ring_name(number: int) -> str:
    return f"hole {number}" if number else "the outline"


def points_of(section: Section) -> dict[str, Point]:
    return {
        f"{number}/{index}": corner
        for number, ring in enumerate(section.rings)
        for index, corner in enumerate(ring)
    }
