"""Moving, copying and deleting a section's parts, holes and corners."""

from collections.abc import Callable, Collection, Sequence, Set

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Similarity, Vectors, as_vectors
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.units import Units, counted
from statics_core.kit.tools import Changed, Modifying

from .model import Ring, RingKey, Section, SectionPart, part_of_rings, points_of, require_room, with_parts
from .regions import holders_of, joined_with, with_holes

Corner = tuple[RingKey, int]


def selected_rings(selection: Collection[Owner]) -> set[RingKey]:
    return {RingKey.named(name) for kind, name in selection if kind == "ring"}


def chosen_corners(section: Section, selection: Collection[Owner]) -> set[Corner]:
    """The selected corners, and all corners of the selected rings. An outline takes its holes with it."""
    whole = selected_rings(selection)
    names = (name.split("/") for kind, name in selection if kind == "corner")
    return {(RingKey.named(ring), int(index)) for ring, index in names} | {
        (key, index)
        for key, ring in section.rings.items()
        if key in whole or RingKey(key.part, 0) in whole
        for index in range(len(ring))
    }


def with_moved_corners(section: Section, corners: Set[Corner], move: Callable[[complex], complex]) -> Section:
    def moved(key: RingKey, ring: Ring) -> Ring:
        return tuple(
            tidy_point(move(complex(*corner))) if (key, index) in corners else corner
            for index, corner in enumerate(ring)
        )

    return with_parts(
        section,
        (
            part_of_rings(moved(RingKey(number, index), ring) for index, ring in enumerate(part.rings))
            for number, part in enumerate(section.parts)
        ),
    )


def transform(section: Section, selection: Collection[Owner], mapping: Similarity) -> Section:
    """A hole that is taken into another part becomes that part's."""
    corners = chosen_corners(section, selection)
    moved, keys = with_moved_corners(section, corners, mapping), {key for key, _ in corners}
    holes = sorted(key for key in keys if RingKey(key.part, 0) not in keys)
    if not holes or not section.section.other_parts:
        return moved
    rings = moved.rings
    holders = holders_of([rings[key] for key in holes], moved.parts)
    strays = [key for key, holder in zip(holes, holders, strict=True) if holder not in (None, key.part)]
    rest = remove(moved, [Owner("ring", key.name) for key in strays])
    return with_parts(section, with_holes(rest.parts, [rings[key] for key in strays]))


def remove(section: Section, selection: Collection[Owner]) -> Section:
    gone, parts = chosen_corners(section, selection), []
    for number, part in enumerate(section.parts):
        outline, *holes = (
            tuple(corner for place, corner in enumerate(ring) if (RingKey(number, index), place) not in gone)
            for index, ring in enumerate(part.rings)
        )
        if outline or not part.outline:
            parts.append(SectionPart(outline, tuple(filter(None, holes))))
    return with_parts(section, parts)


def _extract(section: Section, selection: Collection[Owner]) -> Section | None:
    """Holes that are taken without their part travel with the first one; `_insert` sets them free again."""
    keys, rings = {key for key, _ in chosen_corners(section, selection)}, section.rings
    if not keys:
        return None
    whole = {key.part for key in selected_rings(selection) if not key.is_hole}
    first, *others = [part for number, part in enumerate(section.parts) if number in whole] or [
        SectionPart(())
    ]
    loose = [rings[key] for key in sorted(keys) if key.is_hole and key.part not in whole]
    return with_parts(Section(), [SectionPart(first.outline, (*first.holes, *loose)), *others])


def _insert(section: Section, copied: Section, mappings: Sequence[Similarity], _units: Units) -> Changed:
    """A copy joins a part that it touches, so that half a section can be mirrored. Else it is a new part."""
    if not points_of(copied):
        raise InputError("select the outline or a hole by one of its edges first.")
    require_room(len(mappings) * len(points_of(copied)))

    def mapped(ring: Ring, mapping: Similarity) -> Ring:
        return tuple(tidy_point(mapping(complex(*corner))) for corner in ring)

    (solids, holes), (parts, waiting) = _without_loose_holes(copied), _drawn_parts(section)
    copies = [
        part_of_rings(mapped(ring, mapping) for ring in part.rings) for mapping in mappings for part in solids
    ]
    loose = [*waiting, *(mapped(hole, mapping) for mapping in mappings for hole in holes)]
    grown = with_parts(section, with_holes(joined_with(parts, copies) or [SectionPart(())], loose))
    before = section.rings
    return Changed(grown, [Owner("ring", key.name) for key in grown.rings if key not in before])


def _drawn_parts(section: Section) -> tuple[Sequence[SectionPart], Sequence[Ring]]:
    """The parts that have an outline, and the holes that still wait for one."""
    return (section.parts, ()) if section.section.outline else ((), section.section.holes)


def _without_loose_holes(copied: Section) -> tuple[list[SectionPart], list[Ring]]:
    """The copied parts, and the holes that were copied by themselves."""
    first, *others = copied.parts
    holes = list(zip(first.holes, holders_of(first.holes, [first]), strict=True))
    own = SectionPart(first.outline, tuple(hole for hole, holder in holes if holder is not None))
    loose = [hole for hole, holder in holes if holder is None]
    return [part for part in (own, *others) if part.outline], loose


def edges_of(section: Section) -> Vectors:
    rings = [as_vectors(ring) for part in section.parts for ring in part.rings]
    return np.vstack([np.column_stack([ring, np.roll(ring, -1)]) for ring in rings])


def _described(copied: Section) -> str:
    if copied.section.outline:
        return counted(len(copied.parts), "part")
    return counted(len(copied.section.holes), "hole") if copied.section.holes else "corners"


MODIFYING = Modifying(_extract, _insert, transform, edges_of, _described)
