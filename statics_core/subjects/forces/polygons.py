"""Funicular polygons of free forces: the resultant, a change of pole, and polygons through given points."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import (
    Box,
    Indices,
    Vectors,
    cross,
    direction_of,
    dot,
    intersect,
    nearest_on_segment,
    to_pairs,
    to_point,
    unit,
)
from statics_core.base.rounding import round_down, tidy_point
from statics_core.base.text import _
from statics_core.statics.funicular import ActionLines, load_line, trace
from statics_core.statics.resolving import LineOfAction

from .model import FreeForce

# Degrees by which the usual pole is turned round the load line, one after the other, until it suits.
_POLE_TURNS = (0, 25, -25, 50, -50, 180, 155, 205, 75, -75, 110, 250, 13, 37, 101)
# The least sine between a force and its two rays that gives a well-shaped corner.
_FAIR_SLANT = 0.3
# How far the first side and the last are drawn beyond their corners, as a share of the drawing's size.
_END_SIDES = 0.22
# How many sides, on either hand of the nearest force, are tried for the middle one of three points.
_SIDES_TRIED = 10
_PARALLEL = 1e-9


@dataclass(frozen=True, eq=False)
class PlaneForces:
    """The forces that are not zero, with their lines of action and their `indices` among all."""

    indices: Indices
    forces: Vectors
    lines: ActionLines

    @staticmethod
    def of(given: Sequence[FreeForce]) -> "PlaneForces":
        places = np.array([complex(*one.at) for one in given], dtype=complex)
        forces = np.array([complex(*one.force) for one in given], dtype=complex)
        negligible = max(1e-14 * np.abs(forces).max(initial=0.0), 1e-30)
        acting = np.flatnonzero(np.abs(forces) > negligible)
        return PlaneForces(acting, forces[acting], ActionLines(places[acting], unit(forces[acting])))

    @cached_property
    def points(self) -> Vectors:
        """The points of the load line, which starts at zero."""
        return load_line(self.forces)

    @cached_property
    def size(self) -> float:
        """The size of the drawing in the layout plan."""
        return Box.around(self.lines.points).diagonal or 1.0

    @property
    def resultant(self) -> complex:
        total = complex(self.points[-1])
        return total if abs(total) > 1e-12 * np.abs(self.forces).sum() else 0j

    def moment_about(self, point: complex, before: int | None = None) -> float:
        """The moment of all forces, or of those `before` an index."""
        return float(cross(self.lines.points[:before] - point, self.forces[:before]).sum())

    def rounded(self, pole: complex) -> complex:
        """The nearest pole with round coordinates."""
        return _rounded(pole, Box.around(self.points).diagonal)

    def usual_pole(self) -> complex:
        """Choose a pole on the side of the load line that makes the polygon hang, well off every force."""
        box = Box.around(self.points)
        distance = (0.75 if self.resultant else 1.1) * box.diagonal
        tried = []
        sideways = 1j * unit(self.resultant or self.forces[0])
        onward = self.lines.points[-1] - self.lines.points[0]
        sideways *= -1 if dot(onward, sideways) < 0 else 1
        for turn in _POLE_TURNS:
            pole = self.rounded(box.centre + distance * sideways * direction_of(turn))
            slant = np.abs(cross(self.lines.directions, unit(self.points[:-1] - pole))).min()
            slant = min(slant, np.abs(cross(self.lines.directions, unit(self.points[1:] - pole))).min())
            if slant >= _FAIR_SLANT:
                return pole
            tried.append((slant, pole))
        return max(tried, key=lambda attempt: attempt[0])[1]

    def usual_start(self, pole: complex) -> complex:
        """Choose a start a little before the first corner, which lies a little way along the first force."""
        corner = self.lines.points[0] + 0.2 * self.size * self.lines.directions[0]
        return _rounded(corner + _END_SIDES * self.size * _outward(self, pole, 0), self.size)


def _rounded(point: complex, size: float) -> complex:
    step = round_down(size / 50)
    return complex(*tidy_point(complex(round(point.real / step), round(point.imag / step)) * step))


def _outward(system: PlaneForces, pole: complex, end: int) -> complex:
    """The direction in which the first or the last side leads away from the polygon."""
    return complex(unit(system.points[end] - pole)) * (1 if end == 0 else -1)


@dataclass(frozen=True, eq=False)
class FunicularPolygon:
    """The polygon of these forces for one pole, whose first side passes through `start`."""

    system: PlaneForces
    pole: complex
    start: complex
    corners: Vectors

    @staticmethod
    def of(system: PlaneForces, pole: complex, start: complex) -> "FunicularPolygon":
        return FunicularPolygon(system, pole, start, trace(system.lines, system.points - pole, start))

    def side(self, index: int) -> LineOfAction:
        return LineOfAction(self.corners.item(max(index - 1, 0)), self.system.points.item(index) - self.pole)

    def meeting(self, first: int, last: int) -> complex | None:
        """A point of the resultant of the forces between two sides."""
        return intersect(*self.side(first), *self.side(last))

    @property
    def end(self) -> complex:
        """The point up to which the last side is drawn."""
        return self.corners.item(-1) + _END_SIDES * self.system.size * _outward(self.system, self.pole, -1)

    @property
    def couple(self) -> float:
        """The couple of a closed force polygon: the first ray times the distance between the end sides."""
        return float(cross(self.corners[-1] - self.corners[0], self.system.points[0] - self.pole))

    def to_dict(self) -> dict[str, Any]:
        numbered = zip(self.system.indices.tolist(), to_pairs(self.corners), strict=True)
        return {
            "pole": list(to_point(self.pole)),
            "start": [0.0, 0.0],
            "corners": [{"force": index + 1, "at": corner} for index, corner in numbered],
        }


def polar_axis(first: FunicularPolygon, second: FunicularPolygon) -> LineOfAction | None:
    """Find the line on which sides of the same number meet. It is parallel to the join of the poles."""
    join = second.pole - first.pole
    if abs(join) <= 1e-9 * np.abs(first.system.points - first.pole).max():
        return None
    steepest = max(
        range(len(first.system.points)),
        key=lambda index: abs(cross(unit(first.side(index).along), unit(second.side(index).along))),
    )
    point = intersect(*first.side(steepest), *second.side(steepest))
    return None if point is None else LineOfAction(point, join)


class ClosingLine(NamedTuple):
    """The line that finds all `poles` whose polygons pass two given points.

    It joins the `cuts` of the trial polygon with the parallels to the resultant through those points.
    """

    cuts: tuple[complex, complex]
    poles: LineOfAction


def closing(trial: FunicularPolygon, ends: tuple[complex, complex], sides: tuple[int, int]) -> ClosingLine:
    """Find the closing line for two points that are to lie on these two sides."""
    points = trial.system.points
    join = ends[1] - ends[0]
    resultant = points.item(sides[1]) - points.item(sides[0])
    cuts = [intersect(end, resultant, *trial.side(side)) for end, side in zip(ends, sides, strict=True)]
    if cuts[0] is not None and cuts[1] is not None and abs(cross(unit(join), unit(resultant))) > _PARALLEL:
        divider = intersect(trial.pole, cuts[1] - cuts[0], points.item(sides[0]), resultant)
        if divider is not None:
            return ClosingLine((cuts[0], cuts[1]), LineOfAction(divider, join))
    # No closing line exists if the forces between are a couple, or their resultant runs along the join.
    system = trial.system
    moment = system.moment_about(ends[1], sides[1]) - system.moment_about(ends[1], sides[0])
    return ClosingLine(ends, LineOfAction(points.item(sides[0]) - 1j * join * moment / abs(join) ** 2, join))


def through_two(
    trial: FunicularPolygon, ends: tuple[complex, complex], wish: complex
) -> tuple[FunicularPolygon, list[ClosingLine]]:
    """Find the polygon through two points whose pole is nearest to the one that is wished for."""
    found = closing(trial, ends, (0, len(trial.corners)))
    point, along = found.poles
    return FunicularPolygon.of(trial.system, point + unit(along) * dot(wish - point, unit(along)), ends[0]), [
        found
    ]


def through_three(
    trial: FunicularPolygon, first: complex, middle: complex, last: complex
) -> tuple[FunicularPolygon, list[ClosingLine], int]:
    """Find the polygon through three points, its two closing lines, and the side that passes the middle one.

    If it can, it takes a side on which that point lies between the corners.
    """
    if abs(cross(unit(middle - first), unit(last - middle))) <= _PARALLEL:
        raise CannotConstruct(
            _("The three points lie in one line, so the pole would be infinitely far away.")
        )
    system = trial.system
    count = len(trial.corners)
    found = []
    nearest = int(np.abs(cross(system.lines.points - middle, system.lines.directions)).argmin())
    for side in range(max(nearest - _SIDES_TRIED, 0), min(nearest + _SIDES_TRIED, count) + 1):
        closings = [closing(trial, (first, middle), (0, side)), closing(trial, (middle, last), (side, count))]
        pole = intersect(*closings[0].poles, *closings[1].poles)
        with contextlib.suppress(CannotConstruct):
            if pole is not None:
                polygon = FunicularPolygon.of(system, pole, first)
                chain = np.concatenate([[first], polygon.corners, [last]])
                miss = abs(nearest_on_segment(middle, chain[side], chain[side + 1]) - middle) / system.size
                found.append((round(miss, 7), float(np.abs(np.diff(chain)).sum()), side, polygon, closings))
    if not found:
        raise CannotConstruct(
            _("The pole would lie on the line of a force, so a side never meets that force.")
        )
    _miss, _length, side, polygon, closings = min(found, key=lambda one: one[:3])
    return polygon, closings, side
