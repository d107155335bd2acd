"""A section's properties from the polygon formulas."""

import cmath
import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely

from statics_core.base.geometry import Box, Vectors, as_vectors, cross, dot, unit

from .model import SectionPart

# Shares of the second moments, below which the product is zero and every axis is a principal one.
_NO_PRODUCT = 1e-13
_ROUND = 1e-10


def _oriented(ring: Vectors, is_hole: bool = False) -> Vectors:
    """The ring with the material on its left: an outline counter-clockwise, a hole clockwise."""
    is_clockwise = cross(ring - ring[0], np.roll(ring, -1) - ring[0]).sum() < 0
    return ring if is_clockwise == is_hole else ring[::-1]


class SectionProperties:
    """The area, centroid, second moments and kern of all parts together.

    Second moments are about the centroid: `about_x` is the integral of y², and `product` that of x·y.
    """

    def __init__(self, parts: Sequence[SectionPart]) -> None:
        self.rings = [
            _oriented(as_vectors(ring), is_hole=index > 0)
            for part in parts
            for index, ring in enumerate(part.rings)
        ]
        self.corners = as_vectors([corner for part in parts for corner in part.outline])
        self.box = Box.around(self.corners)
        self.edges: Vectors = np.vstack([np.column_stack([ring, np.roll(ring, -1)]) for ring in self.rings])
        start, end = (self.edges - self.box.centre).T
        self.area = float(cross(start, end).sum() / 2)
        self.centroid = self.box.centre + complex(((start + end) * cross(start, end)).sum() / (6 * self.area))
        start, end = (self.edges - self.centroid).T
        twice = cross(start, end)
        self.about_x = float(twice @ (start.imag**2 + start.imag * end.imag + end.imag**2) / 12)
        self.about_y = float(twice @ (start.real**2 + start.real * end.real + end.real**2) / 12)
        product = float(twice @ (start**2 + start * end + end**2).imag / 24)
        self.product = product if abs(product) > _NO_PRODUCT * (self.about_x + self.about_y) else 0.0

    @cached_property
    def principal(self) -> tuple[float, float, complex]:
        """The greatest and the least second moment, and the direction of the axis of the greatest."""
        mean = (self.about_x + self.about_y) / 2
        radius = complex((self.about_x - self.about_y) / 2, 0.0 - self.product)
        axis = cmath.rect(1, cmath.phase(radius) / 2) if abs(radius) > _ROUND * mean else 1 + 0j
        return (
            mean + abs(radius),
            (self.about_x * self.about_y - self.product**2) / (mean + abs(radius)),
            axis,
        )

    def ellipse(self, count: int = 64) -> Vectors:
        """Points round the ellipse of inertia.

        Its tangents that are parallel to any centroidal axis lie at the radius of gyration about that axis.
        """
        greatest, least, axis = self.principal
        angles = np.linspace(0, 2 * np.pi, count + 1)
        along = math.sqrt(max(least, 0) / self.area)
        across = math.sqrt(greatest / self.area)
        return np.asarray(self.centroid + axis * (along * np.cos(angles) + 1j * across * np.sin(angles)))

    @cached_property
    def kern(self) -> Vectors:
        """The corners of the kern: for each side of the convex hull, the load whose neutral axis it is."""
        arms = self.corners - self.centroid
        hull = shapely.LineString(np.column_stack([arms.real, arms.imag])).convex_hull
        corners = _oriented(shapely.get_coordinates(hull)[:-1].view(complex).ravel())
        normals = -1j * unit(np.roll(corners, -1) - corners)
        levers = (self.about_y * normals.real + self.product * normals.imag) + 1j * (
            self.product * normals.real + self.about_x * normals.imag
        )
        return np.asarray(self.centroid - levers / (self.area * dot(corners, normals)))
