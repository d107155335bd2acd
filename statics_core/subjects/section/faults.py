"""What makes a drawn section unfit for the polygon formulas, and where."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from statics_core.base.geometry import Box, as_vectors
from statics_core.base.text import N_, _

from .model import RingKey, RingWording, SectionPart
from .regions import Region, material_of, meeting_pairs, overlap

# Shares of an area that are only rounding.
_NO_AREA = 1e-12
_NOTHING_LEFT = 1e-9
_FLAT = RingWording(
    N_("The outline has no area: its corners lie in one line."),
    N_("Hole {hole} has no area: its corners lie in one line."),
    N_("Part {part} has no area: its corners lie in one line."),
    N_("Hole {hole} of part {part} has no area: its corners lie in one line."),
)
_CROSSED = RingWording(
    N_("The outline crosses or touches itself."),
    N_("Hole {hole} crosses or touches itself."),
    N_("Part {part} crosses or touches itself."),
    N_("Hole {hole} of part {part} crosses or touches itself."),
)


class SectionFault(NamedTuple):
    """What is wrong with a section, as a key and as a sentence, and the point at which it shows."""

    key: str
    text: str
    at: complex


def fault_of(parts: Sequence[SectionPart]) -> SectionFault | None:
    """The first fault of a section; None if it is sound."""
    for index, part in enumerate(parts):
        if fault := next(_faults_within(part, index, len(parts)), None):
            return fault
    materials = [material_of(part) for part in parts] if len(parts) > 1 else []
    for first, second, at in _overlaps(materials):
        text = _("Parts {first} and {second} overlap.", first=first + 1, second=second + 1)
        return SectionFault("parts-overlap", text, at)
    return None


def _faults_within(part: SectionPart, index: int, part_count: int) -> Iterator[SectionFault]:
    """The faults of one part. Only the first counts, since each test takes the earlier ones as passed."""
    outline, *holes = polygons = [shapely.Polygon(ring) for ring in part.rings]
    is_alone = part_count == 1
    for number, (ring, polygon) in enumerate(zip(map(as_vectors, part.rings), polygons, strict=True)):
        key = RingKey(index, number)
        if polygon.convex_hull.area <= _NO_AREA * Box.around(ring).diagonal ** 2:
            yield SectionFault("no-area", _FLAT.about(key, part_count), complex(ring.mean()))
        if not polygon.is_valid:
            at = _where(shapely.is_valid_reason(polygon), ring.item(0))
            yield SectionFault("crosses-itself", _CROSSED.about(key, part_count), at)
        if key.is_hole and not outline.covers(polygon) and (polygon - outline).area > _NO_AREA * polygon.area:
            if is_alone:
                text = _("Hole {hole} reaches outside the outline.", hole=number)
            else:
                text = _(
                    "Hole {hole} of part {part} reaches outside the outline.", hole=number, part=index + 1
                )
            yield SectionFault("hole-outside", text, _inside(polygon - outline))
    for first, second, at in _overlaps(holes):
        if is_alone:
            text = _("Holes {first} and {second} overlap.", first=first + 1, second=second + 1)
        else:
            text = _(
                "Holes {first} and {second} of part {part} overlap.",
                first=first + 1,
                second=second + 1,
                part=index + 1,
            )
        yield SectionFault("holes-overlap", text, at)
    if outline.area - sum(hole.area for hole in holes) <= _NOTHING_LEFT * outline.area:
        if is_alone:
            text = _("The holes leave nothing of the section.")
        else:
            text = _("The holes leave nothing of part {part}.", part=index + 1)
        yield SectionFault("nothing-left", text, complex(as_vectors(part.outline).mean()))


def _overlaps(regions: Sequence[Region]) -> Iterator[tuple[int, int, complex]]:
    """The indices of each two regions that overlap, and a point that they share."""
    for first, second in meeting_pairs(regions):
        if overlap(regions[first], regions[second]):
            yield first, second, _inside(regions[first] & regions[second])


def _inside(region: Region) -> complex:
    return complex(*region.representative_point().coords[0])


def _where(reason: str, otherwise: complex) -> complex:
    """The point that shapely names in its reason for finding a polygon invalid."""
    match = re.search(r"\[(\S+) (\S+)\]", reason)
    return complex(float(match[1]), float(match[2])) if match else otherwise
