"""Forces and lines in space. A point or vector is an array of three numbers, with z up."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .geometry import Numbers
from .rounding import zero_below

SpacePoint = tuple[float, float, float]
# The share within which two directions or two sizes count as the same.
ALIKE = 1e-9
# The share of its terms below which a sum is rounding error.
_ROUNDING = 1e-12


def as_space_points(points: ArrayLike) -> Numbers:
    """Points in space as an array with a row for each."""
    return np.array(points, dtype=float).reshape(-1, 3)


def tidy_space_point(point: Sequence[float] | Numbers, size: float = 0.0) -> SpacePoint:
    """A point without its rounding error, fit to be stored.

    The error is judged against the largest coordinate, or against a size that the point was found from.
    """
    largest = max(size, *map(abs, point))
    decimals = 12 - math.floor(math.log10(largest)) if 0 < largest < math.inf else 0
    x, y, z = (round(float(value), decimals) + 0.0 for value in point)
    return x, y, z


def length(vectors: Any) -> Any:
    return np.sqrt(np.square(vectors).sum(axis=-1))


def along(vectors: Any) -> Numbers:
    """Vectors of length one; a zero vector stays zero."""
    lengths = length(vectors)[..., None]
    return np.asarray(vectors / np.where(lengths > 0, lengths, 1.0))


def crossed(first: Numbers, second: Numbers) -> Numbers:
    """The vector product, several times faster than numpy's for a few vectors."""
    onward, back = [1, 2, 0], [2, 0, 1]
    return np.asarray(first[..., onward] * second[..., back] - first[..., back] * second[..., onward])


def square_to(directions: Numbers) -> Numbers:
    """Two unit vectors square to each unit vector and to each other, along the last axis but one."""
    first = along(crossed(directions, np.eye(3)[np.abs(directions).argmin(axis=-1)]))
    return np.stack([first, crossed(directions, first)], axis=-2)


def spread(points: Numbers) -> tuple[Numbers, float]:
    """The middle of the box round the points, and its longest side, which is never zero."""
    if not len(points):
        return np.zeros(3), 1.0
    low, high = points.min(axis=0), points.max(axis=0)
    return (low + high) / 2, max(float((high - low).max()), 1e-9 * float(np.abs(high).max())) or 1.0


def line_rows(points: Numbers, directions: Numbers, centre: Numbers, size: float) -> Numbers:
    """The components of a unit force along each line, and its moment about the centre over the size."""
    return np.concatenate([directions, crossed((points - centre) / size, directions)], axis=-1)


def pierce(point: Numbers, direction: Numbers, on_plane: Numbers, normal: Numbers) -> Numbers | None:
    """Where a line meets a plane; None if it is parallel to it."""
    slant = direction @ normal
    if abs(slant) <= ALIKE * length(direction) * length(normal):
        return None
    return np.asarray(point + direction * ((on_plane - point) @ normal) / slant)


class Screw(NamedTuple):
    """A force with its moment about the point `at`, or alike a turn with the shift of that point."""

    vector: Numbers
    moment: Numbers
    at: Numbers

    def about(self, point: Numbers) -> Numbers:
        """The moment about another point."""
        return np.asarray(self.moment + crossed(self.at - point, self.vector))

    @property
    def pitch(self) -> float | None:
        """The moment along the axis for each unit of force; None for a couple or a shift."""
        return float(self.vector @ self.moment / (self.vector @ self.vector)) if self.vector.any() else None

    def axis_near(self, point: Numbers) -> Numbers:
        """The point of the central axis that is nearest to this one."""
        return np.asarray(point + crossed(self.vector, self.about(point)) / (self.vector @ self.vector))

    def minus(self, force: Numbers, through: Numbers, size: float) -> "Screw":
        """What is left when a force through a point is taken away, in a drawing of this size."""
        scale = float(length(force) + length(self.vector))
        moment = self.moment - crossed(through - self.at, force)
        return Screw(
            zero_below(self.vector - force, ALIKE * scale), zero_below(moment, ALIKE * scale * size), self.at
        )

    @staticmethod
    def of_forces(points: Numbers, forces: Numbers) -> "Screw":
        """The resultant of forces that act at these points."""
        centre, size = spread(points)
        scale = float(length(forces).sum())
        moment = crossed(points - centre, forces).sum(axis=0)
        return Screw(
            zero_below(forces.sum(axis=0), _ROUNDING * scale),
            zero_below(moment, _ROUNDING * scale * size),
            centre,
        )
