"""What makes a drawn section unfit for the polygon formulas, and where."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import shapely

from statics_core.base.geometry import Box, as_vectors

from .model import RingKey, SectionPart
from .regions import material_of, meeting_pairs, overlap


class Fault(NamedTuple):
    text: str
    at: complex


def fault_of(parts: Sequence[SectionPart]) -> Fault | None:
    for number, part in enumerate(parts):
        if fault := next(_faults_within(part, number, len(parts)), None):
            return fault
    materials = [material_of(part) for part in parts] if len(parts) > 1 else []
    for first, second, at in _overlaps(materials):
        return Fault(f"Parts {first + 1} and {second + 1} overlap", at)
    return None


def _faults_within(part: SectionPart, number: int, part_count: int) -> Iterator[Fault]:
    """Only the first counts: each test takes the earlier ones as passed."""
    outline, *holes = polygons = [shapely.Polygon(ring) for ring in part.rings]
    for index, (ring, polygon) in enumerate(zip(map(as_vectors, part.rings), polygons, strict=True)):
        name = RingKey(number, index).in_words(part_count).capitalize()
        if polygon.convex_hull.area <= 1e-12 * Box.around(ring).diagonal ** 2:
            yield Fault(f"{name} has no area: its corners lie in one line", complex(ring.mean()))
        if not polygon.is_valid:
            at = _where(shapely.is_valid_reason(polygon), ring.item(0))
            yield Fault(f"{name} crosses or touches itself", at)
        if index and not outline.covers(polygon) and (polygon - outline).area > 1e-12 * polygon.area:
            yield Fault(f"{name} reaches outside the outline", _inside(polygon - outline))
    for first, second, at in _overlaps(holes):
        if part_count > 1:
            yield Fault(f"Holes {first + 1} and {second + 1} of part {number + 1} overlap", at)
        else:
            yield Fault(f"Holes {first + 1} and {second + 1} overlap", at)
    if outline.area - sum(hole.area for hole in holes) <= 1e-9 * outline.area:
        whole = f"part {number + 1}" if part_count > 1 else "the section"
        yield Fault(f"The holes leave nothing of {whole}", complex(as_vectors(part.outline).mean()))


def _overlaps(regions: Sequence[Any]) -> Iterator[tuple[int, int, complex]]:
    for first, second in meeting_pairs(regions):
        if overlap(regions[first], regions[second]):
            yield first, second, _inside(regions[first] & regions[second])


def _inside(region: Any) -> complex:
    return complex(*region.representative_point().coords[0])


def _where(reason: str, otherwise: complex) -> complex:
    match = re.search(r"\[(\S+) (\S+)\]", reason)
    return complex(float(match[1]), float(match[2])) if match else otherwise
