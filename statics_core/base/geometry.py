"""Plane geometry. Inside the core a point or vector is a complex number, x + iy."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import InputError
from .text import _

Point = tuple[float, float]
Vectors = NDArray[np.complex128]
Numbers = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]
Names = NDArray[np.object_]

# The angle, in radians, within which two directions count as the same.
_PARALLEL = 1e-9


def cross(first: Any, second: Any) -> Any:
    """The cross product of two vectors, or of arrays of them; positive if the second lies to the left."""
    return first.real * second.imag - first.imag * second.real


def dot(first: Any, second: Any) -> Any:
    return first.real * second.real + first.imag * second.imag


def unit(vectors: Any) -> Any:
    """Vectors of length one; a zero vector stays zero."""
    length = np.abs(vectors)
    return vectors / np.where(length > 0, length, 1.0)


def direction_of(degrees: float) -> complex:
    """The unit vector at this angle, exact along the axes."""
    quarters, rest = divmod(degrees, 90)
    axis: complex = (1 + 0j, 1j, -1 + 0j, -1j)[int(quarters) % 4]
    return axis * complex(math.cos(math.radians(rest)), math.sin(math.radians(rest)))


def angle_of(vector: complex) -> float:
    """Degrees counter-clockwise from +x, from 0 up to 360."""
    return math.degrees(math.atan2(vector.imag, vector.real)) % 360


def to_point(vector: complex) -> Point:
    """A vector as the pair of numbers that is stored."""
    # Adding zero turns -0.0 into 0.0.
    return float(vector.real) + 0.0, float(vector.imag) + 0.0


def to_pairs(vectors: Vectors) -> list[list[float]]:
    """Vectors as the lists of two numbers that JSON holds."""
    pairs: list[list[float]] = (np.column_stack([vectors.real, vectors.imag]) + 0.0).tolist()
    return pairs


def as_vectors(points: Sequence[Point] | Numbers) -> Vectors:
    """Pairs of numbers as an array of vectors."""
    return np.array(points, dtype=float, order="C").reshape(-1, 2).view(complex).ravel()


def intersect(point: complex, along: complex, other_point: complex, other_along: complex) -> complex | None:
    """Where two lines meet; None if they are parallel."""
    turn = cross(along, other_along)
    if abs(turn) <= _PARALLEL * abs(along) * abs(other_along):
        return None
    return complex(point + along * cross(other_point - point, other_along) / turn)


def nearest_on_segment(point: Any, start: Any, end: Any) -> Any:
    span = end - start
    share = dot(point - start, span) / np.maximum(dot(span, span), 1e-300)
    return start + np.minimum(np.maximum(share, 0.0), 1.0) * span


def sum_by(groups: Indices, vectors: Vectors, count: int) -> Vectors:
    """The sum of the vectors in each of `count` groups."""
    total = np.empty(count, dtype=complex)
    total.real = np.bincount(groups, vectors.real, count)
    total.imag = np.bincount(groups, vectors.imag, count)
    return total


def first_in_group(groups: Indices, *keys: NDArray[Any]) -> Indices:
    """For each group that occurs, in order, the index of its item with the least keys."""
    order = np.lexsort((*reversed(keys), groups))
    ordered = groups[order]
    is_first = np.ones(len(order), dtype=bool)
    is_first[1:] = ordered[1:] != ordered[:-1]
    return order[is_first]


@dataclass(frozen=True)
class Box:
    """An upright rectangle from its lower left to its upper right corner."""

    low: complex
    high: complex

    @staticmethod
    def around(points: NDArray[Any]) -> "Box":
        if not points.size:
            return Box(0j, 0j)
        return Box(
            complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())
        )

    @property
    def width(self) -> float:
        return self.high.real - self.low.real

    @property
    def height(self) -> float:
        return self.high.imag - self.low.imag

    @property
    def diagonal(self) -> float:
        return abs(self.high - self.low)

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    def grown(self, margin: float) -> "Box":
        return Box(self.low - complex(margin, margin), self.high + complex(margin, margin))

    def moved(self, shift: complex) -> "Box":
        return Box(self.low + shift, self.high + shift)

    def pushed_into(self, room: "Box") -> "Box":
        """The box, moved as little as it takes to lie in the room."""
        under, over = room.low - self.low, room.high - self.high
        return self.moved(complex(min(max(under.real, 0), over.real), min(max(under.imag, 0), over.imag)))

    def within(self, other: "Box") -> "Box | None":
        """The part of this box that lies in the other."""
        low = complex(max(self.low.real, other.low.real), max(self.low.imag, other.low.imag))
        high = complex(min(self.high.real, other.high.real), min(self.high.imag, other.high.imag))
        return Box(low, high) if low.real < high.real and low.imag < high.imag else None

    def contains(self, points: Any) -> Any:
        return (
            (points.real >= self.low.real)
            & (points.real <= self.high.real)
            & (points.imag >= self.low.imag)
            & (points.imag <= self.high.imag)
        )

    def overlaps(self, shapes: Vectors) -> Flags:
        """For each row of points, whether the box round them meets this one."""
        apart = (shapes.real < self.low.real).all(axis=1) | (shapes.real > self.high.real).all(axis=1)
        apart |= (shapes.imag < self.low.imag).all(axis=1) | (shapes.imag > self.high.imag).all(axis=1)
        return np.asarray(~apart)

    def corners(self) -> Vectors:
        """The corners, counter-clockwise from the lower left."""
        low, high = self.low, self.high
        return np.array(
            [low, complex(high.real, low.imag), high, complex(low.real, high.imag)], dtype=complex
        )

    def clip(self, segments: Vectors) -> tuple[Indices, Vectors]:
        """Which of the segments (n, 2) meet the box, and those cut down to it."""
        half = self.high - self.centre
        offsets = np.ascontiguousarray(segments - self.centre).view(float).reshape(-1, 4)
        shares = offsets * (2 * [1 / (half.real or 1e-100), 1 / (half.imag or 1e-100)])
        if np.abs(shares).max(initial=0.0) <= 1:
            return np.arange(len(segments)), segments
        sides = np.subtract(shares > 1, shares < -1, dtype=np.int8)
        beside = sides[:, :2] * sides[:, 2:]
        rows = (np.maximum(beside[:, 0], beside[:, 1]) <= 0).nonzero()[0]
        start, span = segments[rows, 0], segments[rows, 1] - segments[rows, 0]
        steps = span.view(float).reshape(-1, 2)
        steps = np.where(np.abs(steps) < 1e-30, 1e-30, steps)
        at_low, at_high = (
            (corner - start).view(float).reshape(-1, 2) / steps for corner in (self.low, self.high)
        )
        enter = np.minimum(at_low, at_high).max(axis=1, initial=0.0)
        leave = np.maximum(at_low, at_high).min(axis=1, initial=1.0)
        meets = enter <= leave
        return rows[meets], start[meets, None] + np.array([enter, leave]).T[meets] * span[meets, None]

    def clip_polygon(self, corners: list[complex]) -> list[complex]:
        """The part of a polygon within the box, cut by each side in turn (Sutherland and Hodgman)."""
        for point, inward in ((self.low, 1), (self.low, 1j), (self.high, -1), (self.high, -1j)):
            depths = [dot(corner - point, inward) for corner in corners]
            kept = []
            for index, (corner, depth) in enumerate(zip(corners, depths, strict=True)):
                if (depth < 0) != (depths[index - 1] < 0):
                    kept.append(corner + (corners[index - 1] - corner) * depth / (depth - depths[index - 1]))
                if depth >= 0:
                    kept.append(corner)
            corners = kept
        return corners


def chained(points: NDArray[Any]) -> Vectors:
    """The segments from each point to the next."""
    return np.column_stack([points[:-1], points[1:]])


def perspective(corners: Vectors, images: Vectors) -> Callable[[Any], Any]:
    """The mapping of the plane that keeps lines straight and takes four points to four others."""

    def from_basis(points: Vectors) -> Numbers:
        columns = np.array([points.real, points.imag, np.ones(4)])
        return np.asarray(columns[:, :3] * np.linalg.solve(columns[:, :3], columns[:, 3]))

    try:
        matrix = from_basis(images) @ np.linalg.inv(from_basis(corners))
    except np.linalg.LinAlgError:
        raise InputError(_("Three of the four corners lie in one line.")) from None

    def mapping(points: Any) -> Any:
        x, y, weight = (row[0] * points.real + row[1] * points.imag + row[2] for row in matrix)
        return (x + 1j * y) / np.where(weight == 0, 1e-300, weight)

    return mapping


@dataclass(frozen=True)
class Similarity:
    """A move, turn, enlargement or reflection of the plane, which takes `origin` to `target`.

    Offsets from the origin are conjugated if it `mirrors`, then multiplied by `factor`.
    """

    origin: complex = 0j
    target: complex = 0j
    factor: complex = 1 + 0j
    mirrors: bool = False

    @staticmethod
    def mirror(first: complex, second: complex) -> "Similarity":
        if first == second:
            raise InputError(_("The mirror line needs two different points."))
        return Similarity(first, first, (second - first) / (second - first).conjugate(), True)

    def __call__(self, points: Any) -> Any:
        offsets = points - self.origin
        return self.target + self.factor * (offsets.conjugate() if self.mirrors else offsets)

    @property
    def swaps_left_and_right(self) -> bool:
        return self.mirrors and abs(self.factor + 1) < _PARALLEL


def downward(vector: complex) -> complex:
    """The unit vector along this line that points down or, if level, to the right."""
    along = complex(vector / abs(vector))
    return along if along.imag < -_PARALLEL or (along.imag <= _PARALLEL and along.real > 0) else -along
