"""The forces of a storey frame under wind, by each of the approximate methods.

All put a hinge in the middle of every column, or somewhat higher in one that stands on a fixed end.
"""

import numpy as np

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.rounding import round_near
from statics_core.statics.funicular import ActionLines, load_line, trace

from .storey_frame import FrameForces, StoreyFrame

# The share of its height at which a fixed ground column has its hinge.
GROUND_HINGE = 0.6
# The share of the frame's width that the funicular polygon of the wind takes up.
_POLYGON_WIDTH = 0.45
# A storey above all the wind has next to nothing to compare an error with, so it takes this share of the
# largest value in the frame.
_LEAST_YARDSTICK = 0.01


class Overturning:
    """The funicular polygon of the wind, from the roof down. Its first side is upright, at x = 0.

    `shears` are those of the storeys. `moments` are the polygon's intercepts at the rows of `hinges`, times
    the pole distance.
    """

    def __init__(self, frame: StoreyFrame) -> None:
        self.shears: Numbers = np.cumsum(frame.loads[::-1])[::-1]
        self.hinges: Numbers = frame.levels[:-1] + frame.heights / 2
        self.hinges[0] = frame.levels[0]
        if frame.is_fixed:
            self.hinges[0] += GROUND_HINGE * frame.heights[0]
        self.load_line: Vectors = load_line(frame.loads[::-1] + 0j)
        width = _POLYGON_WIDTH * frame.bays.sum()
        self.distance = round_near(float(np.abs(self.shears) @ frame.heights) / width)
        self.pole = 1j * self.distance
        # The ground, a line without a force, ends the last side.
        lines = ActionLines(np.asarray(1j * frame.levels[::-1], complex), np.ones(len(frame.levels), complex))
        self.corners: Vectors = trace(lines, self.load_line - self.pole, 1j * frame.levels[-1])
        self.intercepts: Numbers = np.interp(self.hinges, frame.levels, self.corners.real[::-1])
        self.moments: Numbers = self.intercepts * self.distance


def cantilever_forces(frame: StoreyFrame, wind: Overturning) -> FrameForces:
    """Each column's stress is in proportion to its distance from the centroid of the columns' areas."""
    areas = np.ones_like(frame.areas) if frame.lacks_areas else frame.areas
    offsets = frame.lines - frame.lines[0]
    centroids = areas @ offsets / areas.sum(axis=1)
    forces = _from_normal_forces(frame, wind, areas * (centroids[:, None] - offsets))
    return _with_feet_by_shear(forces, frame, wind)


def portal_forces(frame: StoreyFrame, wind: Overturning) -> FrameForces:
    """The inner columns carry no normal force, and the hinges of the ground storey are kept."""
    forces = _from_normal_forces(frame, wind, _between_bays(frame, np.ones_like(frame.bays)))
    forces.columns[0, :, 0] *= GROUND_HINGE / (1 - GROUND_HINGE) if frame.is_fixed else 0.0
    return forces


def witmer_forces(frame: StoreyFrame, wind: Overturning) -> FrameForces:
    """The bays share the shear by Witmer's k-percentages."""
    forces = _from_normal_forces(frame, wind, _between_bays(frame, witmer_shears(frame)))
    return _with_feet_by_shear(forces, frame, wind)


def shear_sharing_forces(frame: StoreyFrame, wind: Overturning) -> FrameForces:
    """Each storey's shear is shared among its columns in proportion to their I.

    If the joints cannot all be balanced with hinges in the middle of the beams, all those hinges move alike.
    """
    column_shears = _shared_shears(frame, wind)
    feet = column_shears * (frame.levels[:-1] - wind.hinges)[:, None]
    heads = column_shears * (frame.levels[1:] - wind.hinges)[:, None]
    signs = (-1.0) ** np.arange(len(frame.lines))
    running = np.cumsum((heads - _above(feet)) * signs, axis=1)
    surplus = running[:, -1:] / len(frame.bays)
    lefts = signs[:-1] * (running[:, :-1] - surplus * np.arange(len(frame.bays)))
    rights = lefts - signs[:-1] * surplus
    beam_shears = np.pad((lefts + rights) / frame.bays, ((0, 0), (1, 1)))
    normal = np.cumsum(np.diff(beam_shears)[::-1], axis=0)[::-1]
    return FrameForces(normal, np.dstack([feet, heads]), np.dstack([lefts, -rights]))


def witmer_shears(frame: StoreyFrame) -> Numbers:
    """Numbers in proportion to the bays' shears, from a frame of three storeys with the mean stiffnesses."""
    columns = frame.rigidities[frame.columns[..., 0]].mean(axis=0) / frame.heights.mean()
    beams = frame.rigidities[frame.beams[..., 0]].mean(axis=0) / frame.bays
    meeting = np.pad(beams, (1, 0)) + np.pad(beams, (0, 1))
    at_joints = (2 / (meeting + 2 * columns) + 1 / (meeting + columns)) * columns / columns[0]
    return np.asarray(beams * (at_joints[:-1] + at_joints[1:]) / frame.bays)


def errors_of(forces: FrameForces, frame: StoreyFrame) -> FrameForces:
    """How much too large each force is, as a share of the largest exact value of its kind in its storey."""

    def errors(found: Numbers, exact: Numbers) -> Numbers:
        largest = np.abs(exact).max(axis=tuple(range(1, exact.ndim)), keepdims=True)
        yardstick = np.maximum(largest, _LEAST_YARDSTICK * largest.max() or 1.0)
        return np.asarray((found - exact) * np.where(exact < 0, -1, 1) / yardstick)

    return FrameForces(*map(errors, forces, frame.exact))


def _shared_shears(frame: StoreyFrame, wind: Overturning) -> Numbers:
    """Each column's part of its storey's shear, in proportion to its I."""
    stiffnesses = frame.rigidities[frame.columns[..., 0]]
    return np.asarray(wind.shears[:, None] * stiffnesses / stiffnesses.sum(axis=1, keepdims=True))


def _between_bays(frame: StoreyFrame, bay_shears: Numbers) -> Numbers:
    """The pattern of normal forces that these shears of the bays put into the columns of every storey."""
    return np.tile(np.diff(bay_shears, prepend=0.0, append=0.0), (len(frame.heights), 1))


def _from_normal_forces(frame: StoreyFrame, wind: Overturning, pattern: Numbers) -> FrameForces:
    """The forces if the columns' normal forces follow this pattern, and all hinges are in the middle."""
    normal = pattern * (wind.moments / (pattern @ (frame.lines[0] - frame.lines)))[:, None]
    beams = np.cumsum(normal - _above(normal), axis=1)[:, :-1] * frame.bays / 2
    heads = np.pad(beams, ((0, 0), (1, 0))) + np.pad(beams, ((0, 0), (0, 1)))
    for storey in reversed(range(len(heads) - 1)):
        heads[storey] -= heads[storey + 1]
    return FrameForces(normal, np.dstack([-heads, heads]), np.dstack([beams, -beams]))


def _with_feet_by_shear(forces: FrameForces, frame: StoreyFrame, wind: Overturning) -> FrameForces:
    """Pohl's moments at the feet: he gives up the ground storey's hinges, and shares its shear by I."""
    columns = forces.columns.copy()
    feet = columns[0, :, 1] - _shared_shears(frame, wind)[0] * frame.heights[0]
    columns[0, :, 0] = feet if frame.is_fixed else 0.0
    return forces._replace(columns=columns)


def _above(values: Numbers) -> Numbers:
    """For each storey, the values of the one above it."""
    return np.pad(values[1:], ((0, 1), (0, 0)))
