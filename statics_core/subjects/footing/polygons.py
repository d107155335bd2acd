"""The two funicular polygons of a footing: that of its forces, and that of its elastic weights."""

from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, chained
from statics_core.base.report import Owner
from statics_core.drawing.rays import Pencil, pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.statics.funicular import ActionLines, load_line, trace

from .loading import Actions

FORCES, WEIGHTS = Pencil(), Pencil("weights", "′", "second-funicular", "second-ray")
# Millimetres between the runs of a load line, and for all of them.
_LANE, _ALL_LANES = 5.0, 30.0
_SHORTEST_ARROW = 0.03


class Polygon(NamedTuple):
    """A load line with its pole, and the sides as segments. At a couple one side ends and the next jumps."""

    points: Vectors
    pole: complex
    sides: Vectors

    @property
    def outline(self) -> Vectors:
        return self.sides.ravel()


def _polygon(places: Numbers, points: Vectors, pole: complex, start: float, end: float) -> Vectors:
    lines = ActionLines(np.append(places, end).astype(complex), np.full(len(places) + 1, 1j))
    # Only the rays' slopes matter; at equal length, a steep one is not taken for parallel to the forces.
    heights = trace(lines, (points - pole).imag * 1j / _spread(points, pole) - 1, complex(start)).imag
    corners = lines.points + 1j * heights * _spread(points, pole) / pole.real
    return chained(np.append(start, corners))


def _spread(points: Vectors, pole: complex) -> float:
    return float(np.abs(points - pole).max())


def moment_polygon(actions: Actions, distance: float, length: float) -> Polygon:
    """It hangs M/H under a level closing line."""
    points, pole = load_line(1j * actions.forces), complex(distance)
    jumps = 1j * np.append(0.0, np.cumsum(actions.couples)) / distance
    return Polygon(points, pole, _polygon(actions.places, points, pole, 0.0, length) + jumps[:, None])


def bending_polygon(centres: Numbers, weights: Numbers, distance: float) -> Polygon:
    """The pole is level with the point that makes the closing line level."""
    points = load_line(-1j * weights)
    pole = complex(distance, -weights @ (centres[-1] - centres[1:-1]) / (centres[-1] - centres[0]))
    return Polygon(points, pole, _polygon(centres[1:-1], points, pole, centres[0], centres[-1]))


def draw_sides(sketch: Sketch, polygon: Polygon, pencil: Pencil) -> None:
    sides = polygon.sides
    for index, ends in enumerate(sides.tolist()):
        pencil.side(sketch, index, tuple(ends), len(sides) <= 9 and ends[0] != ends[1])
    jumps = np.column_stack([sides[:-1, 1], sides[1:, 0]])
    sketch.lines(pencil.side_role, jumps[jumps[:, 0] != jumps[:, 1]])


def draw_load_line(
    sketch: Sketch, points: Vectors, roles: list[str], owners: list[Owner | None], texts: list[str]
) -> None:
    """Each time that it turns back it steps to the left, so that no force hides another."""
    segments, height = chained(points), float(np.ptp(points.imag))
    rises = np.diff(points.imag)
    acts = np.flatnonzero(np.abs(rises) > 1e-9 * height)
    runs = np.append(0, np.cumsum(np.diff(rises[acts] > 0)))
    lane = min(_LANE, _ALL_LANES / (runs[-1] + 1))
    for index, run, before in zip(acts.tolist(), runs.tolist(), [-1, *runs.tolist()], strict=False):
        ends, role, offset = tuple(segments[index].tolist()), roles[index], -lane * run
        if abs(rises[index]) >= _SHORTEST_ARROW * height:
            sketch.arrows(role, ends, owners[index], offset)
        else:
            sketch.lines(f"{role}-arc", ends, owners[index], offset)
        if run != before and run:
            sketch.lines("tie", [ends[0], ends[0]], offset=np.array([offset, 0]))
        if texts[index]:
            sketch.beside(f"{role}-text", texts[index], ends, -1, owners[index], offset)


def draw_pole(sketch: Sketch, polygon: Polygon, pencil: Pencil, text: str, rays: bool) -> None:
    points, pole = polygon.points, polygon.pole
    if rays:
        pencil.rays(sketch, pole, points)
    pencil.pole(sketch, pole, points, can_move=pencil is FORCES)
    pole_distance(sketch, pole, points, -1j, text)
