"""Moving, copying and deleting a section's parts, holes and corners."""

from collections.abc import Callable, Collection, Sequence, Set

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Similarity, Vectors, as_vectors
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.text import _, ngettext
from statics_core.base.units import Units
from statics_core.kit.tools import Changed, Modifying

from .model import (
    Ring,
    RingKey,
    SectionInputs,
    SectionPart,
    part_of_rings,
    points_of,
    require_room,
    with_parts,
)
from .regions import holders_of, joined_with, with_holes

# A corner, by its ring and its place in that.
CornerKey = tuple[RingKey, int]


def selected_rings(selection: Collection[Owner]) -> set[RingKey]:
    return {RingKey.named(name) for kind, name in selection if kind == "ring"}


def chosen_corners(section: SectionInputs, selection: Collection[Owner]) -> set[CornerKey]:
    """The selected corners, and all corners of the selected rings. An outline takes its holes with it."""
    whole = selected_rings(selection)
    names = (name.split("/") for kind, name in selection if kind == "corner")
    return {(RingKey.named(ring), int(index)) for ring, index in names} | {
        (key, index)
        for key, ring in section.rings.items()
        if key in whole or RingKey(key.part, 0) in whole
        for index in range(len(ring))
    }


def with_moved_corners(
    section: SectionInputs, corners: Set[CornerKey], move: Callable[[complex], complex]
) -> SectionInputs:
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


def transform(section: SectionInputs, selection: Collection[Owner], mapping: Similarity) -> SectionInputs:
    """Move what is selected. A hole that is taken into another part becomes that part's."""
    corners = chosen_corners(section, selection)
    moved = with_moved_corners(section, corners, mapping)
    keys = {key for key, _index in corners}
    holes = sorted(key for key in keys if RingKey(key.part, 0) not in keys)
    if not holes or not section.section.other_parts:
        return moved
    rings = moved.rings
    holders = holders_of([rings[key] for key in holes], moved.parts)
    strays = [key for key, holder in zip(holes, holders, strict=True) if holder not in (None, key.part)]
    rest = remove(moved, [Owner("ring", key.name) for key in strays])
    return with_parts(section, with_holes(rest.parts, [rings[key] for key in strays]))


def remove(section: SectionInputs, selection: Collection[Owner]) -> SectionInputs:
    """The section without the selected corners, holes and parts."""
    gone = chosen_corners(section, selection)
    parts = []
    for number, part in enumerate(section.parts):
        outline, *holes = (
            tuple(corner for place, corner in enumerate(ring) if (RingKey(number, index), place) not in gone)
            for index, ring in enumerate(part.rings)
        )
        if outline or not part.outline:
            parts.append(SectionPart(outline, tuple(filter(None, holes))))
    return with_parts(section, parts)


def _extract(section: SectionInputs, selection: Collection[Owner]) -> SectionInputs | None:
    """The selected parts and holes, as a section of their own.

    Holes that are taken without their part travel with the first one; `_insert` sets them free again.
    """
    keys = {key for key, _index in chosen_corners(section, selection)}
    rings = section.rings
    if not keys:
        return None
    whole = {key.part for key in selected_rings(selection) if not key.is_hole}
    first, *others = [part for number, part in enumerate(section.parts) if number in whole] or [
        SectionPart(())
    ]
    loose = [rings[key] for key in sorted(keys) if key.is_hole and key.part not in whole]
    return with_parts(SectionInputs(), [SectionPart(first.outline, (*first.holes, *loose)), *others])


def _insert(
    section: SectionInputs, copied: SectionInputs, mappings: Sequence[Similarity], _units: Units
) -> Changed:
    """Put in copies as new parts. One that touches a part joins it, so half a section can be mirrored."""
    if not points_of(copied):
        raise InputError(_("First select the outline or a hole, by one of its edges."))
    require_room(len(mappings) * len(points_of(copied)))

    def mapped(ring: Ring, mapping: Similarity) -> Ring:
        return tuple(tidy_point(mapping(complex(*corner))) for corner in ring)

    solids, holes = _without_loose_holes(copied)
    parts, waiting = _drawn_parts(section)
    copies = [
        part_of_rings(mapped(ring, mapping) for ring in part.rings) for mapping in mappings for part in solids
    ]
    loose = [*waiting, *(mapped(hole, mapping) for mapping in mappings for hole in holes)]
    grown = with_parts(section, with_holes(joined_with(parts, copies) or [SectionPart(())], loose))
    before = section.rings
    return Changed(grown, [Owner("ring", key.name) for key in grown.rings if key not in before])


def _drawn_parts(section: SectionInputs) -> tuple[Sequence[SectionPart], Sequence[Ring]]:
    """The parts that have an outline, and the holes that still wait for one."""
    return (section.parts, ()) if section.section.outline else ((), section.section.holes)


def _without_loose_holes(copied: SectionInputs) -> tuple[list[SectionPart], list[Ring]]:
    """The copied parts, and the holes that were copied by themselves."""
    first, *others = copied.parts
    holes = list(zip(first.holes, holders_of(first.holes, [first]), strict=True))
    own = SectionPart(first.outline, tuple(hole for hole, holder in holes if holder is not None))
    loose = [hole for hole, holder in holes if holder is None]
    return [part for part in (own, *others) if part.outline], loose


def edges_of(section: SectionInputs) -> Vectors:
    rings = [as_vectors(ring) for part in section.parts for ring in part.rings]
    return np.vstack([np.column_stack([ring, np.roll(ring, -1)]) for ring in rings])


def _described(copied: SectionInputs) -> str:
    """What the undo list calls the things that were moved or copied."""
    if copied.section.outline:
        return ngettext("{count} part", "{count} parts", len(copied.parts))
    if copied.section.holes:
        return ngettext("{count} hole", "{count} holes", len(copied.section.holes))
    return _("corners")


MODIFYING = Modifying(_extract, _insert, transform, edges_of, _described)
