"""A section's properties from the polygon formulas, and what makes an outline unfit for them."""

import cmath
import math
import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ...geometry import Box, Vectors, cross, dot, unit
from .model import ring_name


class Fault(NamedTuple):
    text: str
    at: complex


def _polygon(ring: Vectors) -> shapely.Polygon:
    return shapely.Polygon(np.column_stack([ring.real, ring.imag]))


def _where(reason: str, otherwise: complex) -> complex:
    match = re.search(r"\[(\S+) (\S+)\]", reason)
    return complex(float(match[1]), float(match[2])) if match else otherwise


def fault_of(rings: Sequence[Vectors]) -> Fault | None:
    polygons = list(map(_polygon, rings))
    for number, (ring, polygon) in enumerate(zip(rings, polygons, strict=True)):
        name = ring_name(number).capitalize()
        if polygon.convex_hull.area <= 1e-12 * Box.around(ring).diagonal ** 2:
            return Fault(f"{name} has no area: its corners lie in one line", complex(ring.mean()))
        if not polygon.is_valid:
            return Fault(
                f"{name} crosses or touches itself", _where(shapely.is_valid_reason(polygon), ring.item(0))
            )
        if number and not polygons[0].covers(polygon):
            outside = polygon.difference(polygons[0])
            if outside.area > 1e-12 * polygon.area:
                return Fault(
                    f"{name} reaches outside the outline", complex(*outside.representative_point().coords[0])
                )
    holes = np.array(polygons[1:], dtype=object)
    for first, second in (
        shapely.STRtree(holes).query(holes, "intersects").T.tolist() if len(holes) > 1 else ()
    ):
        if (
            first < second
            and (both := holes[first].intersection(holes[second])).area > 1e-12 * holes[first].area
        ):
            return Fault(
                f"Holes {first + 1} and {second + 1} overlap", complex(*both.representative_point().coords[0])
            )
    if polygons[0].area - sum(hole.area for hole in holes) <= 1e-9 * polygons[0].area:
        return Fault("The holes leave nothing of the section", complex(rings[0].mean()))
    return None


def oriented(rings: Sequence[Vectors]) -> list[Vectors]:
    """With the material on the left: the outline counter-clockwise, the holes clockwise."""
    turns = (cross(ring - ring[0], np.roll(ring, -1) - ring[0]).sum() > 0 for ring in rings)
    return [
        ring if is_ccw == (number == 0) else ring[::-1]
        for number, (ring, is_ccw) in enumerate(zip(rings, turns, strict=True))
    ]


class Properties:
    """Second moments are about the centroid: `about_x` is the integral of y², and `product` that of x·y."""

    def __init__(self, rings: Sequence[Vectors]) -> None:
        self.rings = oriented(rings)
        self.box = Box.around(self.rings[0])
        self.edges: Vectors = np.vstack([np.column_stack([ring, np.roll(ring, -1)]) for ring in self.rings])
        start, end = (self.edges - self.box.centre).T
        self.area = float(cross(start, end).sum() / 2)
        self.centroid = self.box.centre + complex(((start + end) * cross(start, end)).sum() / (6 * self.area))
        start, end = (self.edges - self.centroid).T
        twice = cross(start, end)
        self.about_x = float(twice @ (start.imag**2 + start.imag * end.imag + end.imag**2) / 12)
        self.about_y = float(twice @ (start.real**2 + start.real * end.real + end.real**2) / 12)
        product = float(twice @ (start**2 + start * end + end**2).imag / 24)
        self.product = product if abs(product) > 1e-13 * (self.about_x + self.about_y) else 0.0

    @cached_property
    def principal(self) -> tuple[float, float, complex]:
        """The greatest and the least second moment, and the direction of the axis of the greatest."""
        mean = (self.about_x + self.about_y) / 2
        radius = complex((self.about_x - self.about_y) / 2, 0.0 - self.product)
        axis = cmath.rect(1, cmath.phase(radius) / 2) if abs(radius) > 1e-10 * mean else 1 + 0j
        return (
            mean + abs(radius),
            (self.about_x * self.about_y - self.product**2) / (mean + abs(radius)),
            axis,
        )

    def ellipse(self, count: int = 64) -> Vectors:
        """Its tangents that are parallel to any centroidal axis lie at the radius of gyration about
        that axis.
        """
        greatest, least, axis = self.principal
        angles = np.linspace(0, 2 * np.pi, count + 1)
        halves = math.sqrt(max(least, 0) / self.area) * np.cos(angles) + 1j * math.sqrt(
            greatest / self.area
        ) * np.sin(angles)
        return np.asarray(self.centroid + axis * halves)

    @cached_property
    def kern(self) -> Vectors:
        """A corner for each side of the convex hull: the load that has this side for its neutral axis."""
        hull = _polygon(self.rings[0] - self.centroid).convex_hull
        corners = oriented([shapely.get_coordinates(hull)[:-1].view(complex).ravel()])[0]
        normals = -1j * unit(np.roll(corners, -1) - corners)
        levers = (self.about_y * normals.real + self.product * normals.imag) + 1j * (
            self.product * normals.real + self.about_x * normals.imag
        )
        return np.asarray(self.centroid - levers / (self.area * dot(corners, normals)))
