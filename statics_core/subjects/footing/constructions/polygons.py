"""Funicular polygons of vertical forces on the footing, with their load lines and poles."""

from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, chained
from statics_core.base.report import Owner
from statics_core.drawing.rays import Pencil, pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.statics.funicular import ActionLines, load_line, trace

from ..loading import BaseActions

FORCES = Pencil()
# Millimetres between the runs of a load line, and for all of them.
_LANE = 5.0
_ALL_LANES = 30.0
# Shares of the load line's height.
_SHORTEST_ARROW = 0.03
_SHORTEST_FORCE = 1e-9
_MOST_NUMBERED = 9


class BeamFunicular(NamedTuple):
    """A load line with its pole, and the sides as segments. At a couple one side ends and the next jumps."""

    points: Vectors
    pole: complex
    sides: Vectors

    @property
    def outline(self) -> Vectors:
        return self.sides.ravel()


def traced_sides(places: Numbers, points: Vectors, pole: complex, start: float, end: float) -> Vectors:
    """The sides of the funicular polygon of vertical forces at these places, from `start` to `end`."""
    lines = ActionLines(np.append(places, end).astype(complex), np.full(len(places) + 1, 1j))
    # Only the rays' slopes matter; at equal length, a steep one is not taken for parallel to the forces.
    heights = trace(lines, (points - pole).imag * 1j / _longest_ray(points, pole) - 1, complex(start)).imag
    corners = lines.points + 1j * heights * _longest_ray(points, pole) / pole.real
    return chained(np.append(start, corners))


def _longest_ray(points: Vectors, pole: complex) -> float:
    return float(np.abs(points - pole).max())


def moment_polygon(actions: BaseActions, distance: float, length: float) -> BeamFunicular:
    """The funicular polygon that hangs M/H under a level closing line, for the pole distance H."""
    points = load_line(1j * actions.forces)
    pole = complex(distance)
    jumps = 1j * np.append(0.0, np.cumsum(actions.couples)) / distance
    return BeamFunicular(
        points, pole, traced_sides(actions.places, points, pole, 0.0, length) + jumps[:, None]
    )


def draw_sides(sketch: Sketch, polygon: BeamFunicular, pencil: Pencil) -> None:
    sides = polygon.sides
    for index, ends in enumerate(sides.tolist()):
        pencil.side(sketch, index, tuple(ends), len(sides) <= _MOST_NUMBERED and ends[0] != ends[1])
    jumps = np.column_stack([sides[:-1, 1], sides[1:, 0]])
    sketch.lines(pencil.side_role, jumps[jumps[:, 0] != jumps[:, 1]])


def draw_load_line(
    sketch: Sketch, points: Vectors, roles: list[str], owners: list[Owner | None], texts: list[str]
) -> None:
    """Lay off the forces. Each time that the line turns back it steps to the left, so that none is hidden."""
    segments = chained(points)
    height = float(np.ptp(points.imag))
    rises = np.diff(points.imag)
    acts = np.flatnonzero(np.abs(rises) > _SHORTEST_FORCE * height)
    runs = np.append(0, np.cumsum(np.diff(rises[acts] > 0)))
    lane = min(_LANE, _ALL_LANES / (runs[-1] + 1))
    for index, run, before in zip(acts.tolist(), runs.tolist(), [-1, *runs.tolist()], strict=False):
        ends = tuple(segments[index].tolist())
        role = roles[index]
        offset = -lane * run
        if abs(rises[index]) >= _SHORTEST_ARROW * height:
            sketch.arrows(role, ends, owners[index], offset)
        else:
            sketch.lines(f"{role}-arc", ends, owners[index], offset)
        if run != before and run:
            sketch.lines("tie", [ends[0], ends[0]], offset=np.array([offset, 0]))
        if texts[index]:
            sketch.beside(f"{role}-text", texts[index], ends, -1, owners[index], offset)


def draw_pole(sketch: Sketch, polygon: BeamFunicular, pencil: Pencil, text: str, rays: bool) -> None:
    """Draw the pole with its distance, which `text` states, and its rays if they are wanted."""
    points = polygon.points
    pole = polygon.pole
    if rays:
        pencil.rays(sketch, pole, points)
    pencil.pole(sketch, pole, points, can_move=pencil is FORCES)
    pole_distance(sketch, pole, points, -1j, text)
