"""Plane contact pressure under a rigid rectangle that cannot pull. Points are measured from its middle."""

from dataclasses import dataclass

import numpy as np

from statics_core.base.errors import SolverFailed
from statics_core.base.geometry import Numbers, Vectors, cross, dot
from statics_core.base.rounding import zero_below
from statics_core.base.text import _

# Nearer to an edge than this share of the half side, the resultant counts as on it.
_ON_EDGE = 1e-6
# Pressures and eccentricities that differ by less than this share count as equal.
ROUNDING = 1e-9
_MOST_ROUNDS = 60
_CONVERGED = 1e-10
_NO_SLOPE = 1e-13
CORNER_NAMES = "ABCD"
_CORNERS = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])


def stretched(points: Vectors, sides: complex) -> Vectors:
    """The points with their x and y each multiplied by its own side."""
    return np.asarray(points.real * sides.real + 1j * points.imag * sides.imag)


def rectangle(sides: complex) -> Vectors:
    """The corners A to D of a base with the sides length + i·width."""
    return stretched(_CORNERS, sides / 2)


def kern(sides: complex) -> Vectors:
    """The corners of the rhombus within which a load presses the whole base."""
    return stretched(np.array([1, 1j, -1, -1j]), sides / 6)


def reach(sides: complex, eccentricity: complex) -> complex:
    """The eccentricities as shares of the half sides."""
    return complex(2 * abs(eccentricity.real) / sides.real, 2 * abs(eccentricity.imag) / sides.imag)


def overturns(sides: complex, eccentricity: complex) -> bool:
    shares = reach(sides, eccentricity)
    return max(shares.real, shares.imag) >= 1 - _ON_EDGE


@dataclass(frozen=True)
class PlanePressure:
    """The pressure under a rigid base: `under_load` at the resultant, and rising by `slope` per length."""

    sides: complex
    eccentricity: complex
    under_load: float
    slope: complex

    def plane(self, points: Vectors) -> Numbers:
        """The pressure at these points. It is negative where the base has lifted off."""
        return np.asarray(self.under_load + dot(self.slope, points - self.eccentricity))

    @property
    def kern_usage(self) -> float:
        """How far out the resultant lies: 0 in the middle, and 1 on the edge of the kern."""
        shares = reach(self.sides, self.eccentricity)
        return 3 * (shares.real + shares.imag)

    @property
    def in_kern(self) -> bool:
        return self.kern_usage <= 1 + ROUNDING

    @property
    def corner_pressures(self) -> Numbers:
        plane = self.plane(rectangle(self.sides))
        return np.where(plane > ROUNDING * plane.max(), plane, 0.0)

    @property
    def greatest(self) -> float:
        return float(self.corner_pressures.max())

    def part(self, sense: int = 1) -> Vectors:
        """The outline of the part in contact or, with −1, of the part that gapes."""
        corners = rectangle(self.sides)
        return _positive_part(corners, sense * self.plane(corners))

    @property
    def contact_share(self) -> float:
        if self.in_kern:
            return 1.0
        outline = self.part() - self.eccentricity
        return float(cross(outline, np.roll(outline, -1)).sum() / (2 * self.sides.real * self.sides.imag))

    def contour(self, pressure: float) -> Vectors:
        """The two ends of the line of this pressure, or nothing if it misses the base."""
        corners = rectangle(self.sides)
        excess = self.plane(corners) - pressure
        following = np.roll(excess, -1)
        cut = (excess > 0) != (following > 0)
        shares = excess[cut] / (excess - following)[cut]
        return np.asarray(corners[cut] + shares * (np.roll(corners, -1) - corners)[cut])

    @property
    def neutral_line(self) -> Vectors:
        return np.empty(0, dtype=complex) if self.in_kern else self.contour(0.0)


def _positive_part(corners: Vectors, heights: Numbers) -> Vectors:
    """The outline of that part of a polygon over which a plane with these heights is above zero."""
    points, values = corners.tolist(), heights.tolist()
    kept = []
    for index, (point, value) in enumerate(zip(points, values, strict=True)):
        if (value > 0) != (values[index - 1] > 0):
            near, far = sorted((index, index - 1), key=lambda end: abs(values[end]))
            share = values[near] / (values[near] - values[far])
            kept.append(points[near] + share * (points[far] - points[near]))
        if value > 0:
            kept.append(point)
    return np.array(kept, dtype=complex)


def _area_moments(outline: Vectors) -> Numbers:
    """The integrals of the products of 1, x and y. The middles of a triangle's sides give them exactly."""
    following = np.append(outline[1:], outline[0])
    middles = np.concatenate([outline, following, outline + following]) / 2
    terms = np.array([np.ones(len(middles)), middles.real, middles.imag])
    return np.asarray(terms * np.tile(cross(outline, following) / 6, 3) @ terms.T)


def plane_pressure(sides: complex, weight: float, eccentricity: complex) -> PlanePressure:
    """Find the pressure under a resultant that lies inside the base.

    The part in contact is taken as the whole section, again and again until it stays: that is Newton's
    method. Lengths are measured from the resultant, in its distances from the two nearest edges, so that
    the part in contact is of the size 1 however small it is.
    """
    gaps = sides / 2 - complex(abs(eccentricity.real), abs(eccentricity.imag))
    corners = stretched(rectangle(sides) - eccentricity, complex(1 / gaps.real, 1 / gaps.imag))
    terms = np.column_stack([np.ones(4), corners.real, corners.imag])
    plane = np.array([2.0, np.sign(eccentricity.real), np.sign(eccentricity.imag)])
    for _round in range(_MOST_ROUNDS):
        before = plane
        plane = np.linalg.solve(_area_moments(_positive_part(corners, terms @ plane)), [1.0, 0.0, 0.0])
        if np.abs(plane - before).max() <= _CONVERGED * plane[0]:
            break
    else:
        raise SolverFailed(
            _("The part of the base that is in contact could not be found. Move the load a little.")
        )
    plane = zero_below(plane.astype(np.float64), _NO_SLOPE * plane[0]) * weight / (gaps.real * gaps.imag)
    slope = complex(plane[1] / gaps.real, plane[2] / gaps.imag)
    return PlanePressure(sides, eccentricity, float(plane[0]), slope)
