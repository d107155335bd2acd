"""The approximate methods for a storey frame under wind. All put a hinge in the middle of every column."""

from functools import cached_property

import numpy as np

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.rounding import round_near
from statics_core.statics.funicular import ActionLines, load_line, trace

from ..model.choices import Method
from .storeys import FrameForces, StoreyFrame

APPROXIMATIONS: tuple[Method, ...] = ("cantilever-method", "portal-method", "shear-sharing", "witmer")
# The share of its height at which a fixed ground column has its hinge.
GROUND_HINGE = 0.6


class Overturning:
    """The funicular polygon of the wind, from the roof down. Its first side is upright, at x = 0.

    `moments` are its intercepts at the rows of `hinges`, times the pole distance.
    """

    def __init__(self, frame: StoreyFrame) -> None:
        self.shears: Numbers = np.cumsum(frame.loads[::-1])[::-1]
        self.hinges: Numbers = frame.levels[:-1] + frame.heights / 2
        self.hinges[0] = frame.levels[0] + GROUND_HINGE * frame.heights[0] * frame.is_fixed
        self.load_line: Vectors = load_line(frame.loads[::-1] + 0j)
        self.distance = round_near(float(np.abs(self.shears) @ frame.heights) / (0.45 * frame.bays.sum()))
        self.pole = 1j * self.distance
        # The ground, a line without a force, ends the last side.
        lines = ActionLines(np.asarray(1j * frame.levels[::-1], complex), np.ones(len(frame.levels), complex))
        self.corners: Vectors = trace(lines, self.load_line - self.pole, 1j * frame.levels[-1])
        self.intercepts: Numbers = np.interp(self.hinges, frame.levels, self.corners.real[::-1])
        self.moments: Numbers = self.intercepts * self.distance


def witmer_shears(frame: StoreyFrame) -> Numbers:
    """Numbers in proportion to the bays' shears, from a frame of three storeys with the mean stiffnesses."""
    columns = frame.rigidities[frame.columns[..., 0]].mean(axis=0) / frame.heights.mean()
    beams = frame.rigidities[frame.beams[..., 0]].mean(axis=0) / frame.bays
    meeting = np.pad(beams, (1, 0)) + np.pad(beams, (0, 1))
    at_joints = (2 / (meeting + 2 * columns) + 1 / (meeting + columns)) * columns / columns[0]
    return np.asarray(beams * (at_joints[:-1] + at_joints[1:]) / frame.bays)


class Approximation:
    """`beam_shears` are downward on each beam's left end, and `column_shears` with the wind."""

    def __init__(self, frame: StoreyFrame, overturning: Overturning, method: Method) -> None:
        self.frame, self.overturning, self.method = frame, overturning, method
        stiffnesses = frame.rigidities[frame.columns[..., 0]]
        self._shared = overturning.shears[:, None] * stiffnesses / stiffnesses.sum(axis=1, keepdims=True)
        self.forces = self._from_shears() if method == "shear-sharing" else self._from_normal_forces()
        self.column_shears: Numbers = np.diff(self.forces.columns)[..., 0] / frame.heights[:, None]

    def _pattern(self) -> Numbers:
        """The columns' normal forces in each storey, but for a factor."""
        frame = self.frame
        if self.method == "cantilever-method":
            areas = np.ones_like(frame.areas) if np.isnan(frame.areas).any() else frame.areas
            offsets = frame.lines - frame.lines[0]
            return np.asarray(areas * ((areas @ offsets / areas.sum(axis=1))[:, None] - offsets))
        shears = witmer_shears(frame) if self.method == "witmer" else np.ones_like(frame.bays)
        return np.tile(np.diff(shears, prepend=0.0, append=0.0), (len(frame.heights), 1))

    def _from_normal_forces(self) -> FrameForces:
        frame, pattern = self.frame, self._pattern()
        normal = pattern * (self.overturning.moments / (pattern @ (frame.lines[0] - frame.lines)))[:, None]
        beams = np.cumsum(normal - _above(normal), axis=1)[:, :-1] * frame.bays / 2
        heads = np.pad(beams, ((0, 0), (1, 0))) + np.pad(beams, ((0, 0), (0, 1)))
        for storey in reversed(range(len(heads) - 1)):
            heads[storey] -= heads[storey + 1]
        feet = -heads
        if self.method == "portal-method":
            feet[0] *= GROUND_HINGE / (1 - GROUND_HINGE) * frame.is_fixed
        else:
            feet[0] = (heads[0] - self._shared[0] * frame.heights[0]) * frame.is_fixed
        return FrameForces(normal, np.dstack([feet, heads]), np.dstack([beams, -beams]))

    def _from_shears(self) -> FrameForces:
        """If the joints cannot all be balanced with hinges in the middle of the beams, each beam's moves
        alike."""
        frame, hinges = self.frame, self.overturning.hinges
        feet, heads = (
            self._shared * (levels - hinges)[:, None] for levels in (frame.levels[:-1], frame.levels[1:])
        )
        at_joints, signs = heads - _above(feet), (-1.0) ** np.arange(len(frame.lines))
        running = np.cumsum(at_joints * signs, axis=1)
        surplus = running[:, -1:] / len(frame.bays)
        lefts = signs[:-1] * (running[:, :-1] - surplus * np.arange(len(frame.bays)))
        rights = lefts - signs[:-1] * surplus
        shears = np.pad((lefts + rights) / frame.bays, ((0, 0), (1, 1)))
        normal = np.cumsum(np.diff(shears)[::-1], axis=0)[::-1]
        return FrameForces(normal, np.dstack([feet, heads]), np.dstack([lefts, -rights]))

    @cached_property
    def errors(self) -> FrameForces:
        """Too much or too little, as a share of the largest exact value of its kind in its storey."""

        def of(found: Numbers, exact: Numbers) -> Numbers:
            largest = np.abs(exact).max(axis=tuple(range(1, exact.ndim)), keepdims=True)
            # A storey above all the wind has next to nothing to compare with.
            return np.asarray(
                (found - exact)
                * np.where(exact < 0, -1, 1)
                / np.maximum(largest, 0.01 * largest.max() or 1.0)
            )

        return FrameForces(*map(of, self.forces, self.frame.exact))


def _above(values: Numbers) -> Numbers:
    return np.pad(values[1:], ((0, 1), (0, 0)))
