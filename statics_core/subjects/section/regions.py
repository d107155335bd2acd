"""A section's parts as regions of the plane: which holds a hole, which lies in another, and which join."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import shapely
from scipy import sparse
from shapely.geometry.base import BaseGeometry

from statics_core.base.errors import InputError
from statics_core.base.text import _

from .model import Ring, SectionPart

# A polygon, or several.
Region: TypeAlias = BaseGeometry
# An overlap of less than this share of an area is rounding.
_SLIVER = 1e-9


def region_of(ring: Ring) -> Region:
    """What a closed line encloses, even if it crosses itself."""
    polygon = shapely.Polygon(ring)
    return polygon if polygon.is_valid else shapely.MultiPolygon(_polygons_in(shapely.make_valid(polygon)))


def material_of(part: SectionPart) -> Region:
    """The region of a part, less its holes."""
    outline = region_of(part.outline)
    return outline - shapely.union_all([region_of(hole) for hole in part.holes]) if part.holes else outline


def _polygons_in(region: Region) -> list[shapely.Polygon]:
    return [one for one in shapely.get_parts(shapely.get_parts(region)) if isinstance(one, shapely.Polygon)]


def meeting_pairs(regions: Sequence[Region]) -> list[tuple[int, int]]:
    """The indices of those that overlap or touch, with the lower one first."""
    pairs = shapely.STRtree(regions).query(np.array(regions, dtype=object), "intersects").T.tolist()
    return sorted((first, second) for first, second in pairs if first < second)


def overlap(first: Region, second: Region) -> bool:
    """Whether two regions share any area, and do more than touch."""
    return bool((first & second).area > _SLIVER * min(first.area, second.area))


def covered_parts(parts: Sequence[SectionPart], ring: Ring) -> list[int]:
    """The indices of the parts that have material within this ring."""
    region = region_of(ring)
    return [index for index, part in enumerate(parts) if overlap(region, material_of(part))]


def holders_of(holes: Sequence[Ring], parts: Sequence[SectionPart]) -> list[int | None]:
    """For each hole the part that encloses most of it; of several, the innermost. None if it is in none."""
    outlines = [region_of(part.outline) for part in parts]
    tree = shapely.STRtree(outlines)
    holders = []
    for hole in map(region_of, holes):
        ranks = {
            index: (round((hole & outlines[index]).area / hole.area, 6), -outlines[index].area)
            for index in tree.query(hole, "intersects").tolist()
            # A part that fills the hole does not hold it.
            if outlines[index].area > hole.area * (1 + _SLIVER) > 0
        }
        holders.append(max(ranks, key=ranks.__getitem__, default=None))
    return holders


def with_holes(parts: Sequence[SectionPart], holes: Sequence[Ring]) -> list[SectionPart]:
    """Cut each hole in the part where it lies. One that lies in none goes to the first, as a fault."""
    added = defaultdict[int, list[Ring]](list)
    for hole, holder in zip(holes, holders_of(holes, parts), strict=True):
        added[holder or 0].append(hole)
    return [SectionPart(part.outline, (*part.holes, *added[index])) for index, part in enumerate(parts)]


def enclosing(rings: Sequence[Ring]) -> list[list[int]]:
    """For each ring, the larger ones that enclose most of it, from the innermost outwards."""
    if len(rings) == 1:
        return [[]]
    regions = [region_of(ring) for ring in rings]
    around: list[list[int]] = [[] for _ring in rings]
    for pair in meeting_pairs(regions):
        inner, outer = sorted(pair, key=lambda index: regions[index].area)
        shapely.prepare(regions[outer])
        if (
            regions[outer].covers(regions[inner])
            or (regions[inner] & regions[outer]).area > regions[inner].area / 2
        ):
            around[inner].append(outer)
    return [sorted(indices, key=lambda index: regions[index].area) for indices in around]


def nested(rings: Sequence[Ring]) -> list[SectionPart]:
    """The parts that closed lines bound, the largest first. Going inwards, outlines and holes alternate."""
    around = enclosing(rings)
    holes: dict[int, list[Ring]] = {}
    for index in sorted(range(len(rings)), key=lambda index: -region_of(rings[index]).area):
        if around[index] and around[index][0] in holes:
            holes[around[index][0]].append(rings[index])
        else:
            holes[index] = []
    return [SectionPart(rings[index], tuple(own)) for index, own in holes.items()]


def joined_with(parts: Sequence[SectionPart], copies: Sequence[SectionPart]) -> list[SectionPart]:
    """The parts and the copies. A copy becomes one with whatever it overlaps or shares an edge with."""
    from scipy.sparse.csgraph import connected_components

    every = [*parts, *copies]
    materials = [material_of(part) for part in every]
    links = sparse.lil_array((len(every), len(every)))
    for first, second in meeting_pairs(materials):
        if second >= len(parts) and (materials[first] & materials[second]).length > 0:
            links[first, second] = 1
    groups = defaultdict[int, list[SectionPart]](list)
    for part, label in zip(every, connected_components(links, directed=False)[1].tolist(), strict=True):
        groups[label].append(part)
    return [part for group in groups.values() for part in (_united(group) if len(group) > 1 else group)]


def _united(parts: Sequence[SectionPart]) -> list[SectionPart]:
    if not all(shapely.Polygon(ring).is_valid for part in parts for ring in part.rings):
        raise InputError(_("A copy cannot be joined to an outline or a hole that crosses itself."))
    whole = shapely.union_all([material_of(part) for part in parts]).simplify(0)
    return [
        SectionPart(_corners(polygon.exterior), tuple(map(_corners, polygon.interiors)))
        for polygon in _polygons_in(whole)
    ]


def _corners(ring: shapely.LinearRing) -> Ring:
    return tuple((x, y) for x, y in ring.coords[:-1])
