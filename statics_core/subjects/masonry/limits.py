"""All thrust lines that are in equilibrium with the loads, and the extreme ones among those that fit.

That a force cuts its joint between two limits is a pair of linear inequalities in the unknowns, so each
extreme is a linear programme. Its dual solution is the mechanism: the rotation of each hinge.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct, SolverFailed
from statics_core.base.geometry import Flags, Indices, Numbers, Vectors
from statics_core.base.text import N_, _
from statics_core.statics.linear_programmes import NoOptimum, Optimum, minimise

from .joints import Joints, ThrustLine

# Unknowns are shares of the whole load. One that reaches this bound has none: beyond it, the rounding of the
# coordinates would decide whether a straight line fits.
_BOUND = 1e5
# In depths of the joints. A line that is still wanted this far outside does not press on them at all.
_FARTHEST = 1e8
_MOST_ROUNDS = 30
# A dual value below this share of the greatest is zero.
_LEAST_DUAL = 1e-9
_FAILURE = N_(
    "The search for a thrust line failed, so it is not known whether the masonry stands. "
    "Check the sizes and the loads, and their units."
)


class Hinge(NamedTuple):
    """An end of a joint that the thrust line touches, and about which the stones can turn.

    `turn` is that of the stones after it against those before, counter-clockwise.
    """

    joint: int
    is_outer: bool
    at: complex
    turn: float


class LimitLine(NamedTuple):
    """A thrust line at a limit, with the mechanism that it would set going.

    `slips` has, for each joint, how the stones after it slide on those before. `beds` are as in its family.
    """

    unknowns: Numbers
    line: ThrustLine
    hinges: list[Hinge]
    slips: Vectors
    beds: tuple[int, int]

    @property
    def in_ring(self) -> ThrustLine:
        """The line without its parts in the piers."""
        line = self.line
        rows = slice(self.beds[0], len(self.slips) - self.beds[1])
        joints = Joints(line.joints.inner[rows], line.joints.outer[rows], line.joints.widths)
        return ThrustLine(joints, line.forces[rows], line.couples[rows]) if any(self.beds) else line

    @property
    def is_bounded(self) -> bool:
        """Whether the masonry sets this limit. If not, the search stopped at its own bound."""
        return bool(np.abs(self.unknowns).max() < 0.99 * _BOUND)

    @property
    def sliding(self) -> list[int]:
        return [int(joint) for joint in np.flatnonzero(self.slips)]

    def moves(self, stones: Indices, points: Vectors) -> Vectors:
        """How these points of these stones move in the mechanism. Stone i follows joint i."""
        turned = (1j * hinge.turn * (points - hinge.at) * (stones >= hinge.joint) for hinge in self.hinges)
        return np.asarray(sum(turned, np.cumsum(self.slips)[stones]))


@dataclass(frozen=True, eq=False)
class LineFamily:
    """All thrust lines that are in equilibrium with the loads, as a linear function of some unknowns.

    Forces and couples have a row for each joint, a column for each unknown, and a last for the loads.
    `beds` counts the joints at either end that are those of piers. A line may always use all of their depth.
    """

    joints: Joints
    forces: Vectors
    couples: Numbers
    friction: float | None = None
    beds: tuple[int, int] = (0, 0)

    def line(self, unknowns: Numbers) -> ThrustLine:
        factors = np.append(unknowns, 1.0)
        return ThrustLine(self.joints, self.forces @ factors, self.couples @ factors)

    def with_unknown(self, forces: Vectors, couples: Numbers) -> "LineFamily":
        """The family with one more unknown, which comes first."""
        forces, couples = np.column_stack([forces, self.forces]), np.column_stack([couples, self.couples])
        return replace(self, forces=forces, couples=couples)

    @cached_property
    def _is_ring(self) -> Flags:
        return np.pad(np.ones(len(self.forces) - sum(self.beds), dtype=bool), self.beds)

    @cached_property
    def _local(self) -> Vectors:
        """Each force as its normal part plus i times its shear."""
        return np.asarray(self.forces / (-1j * self.joints.ways[:, None]))

    def _conditions(self, share: float, friction: float | None) -> Numbers:
        """Rows that must not be positive: the inner limits, the outer ones, and then sliding either way."""
        normal, shear = self._local.real, self._local.imag
        halves = self.joints.depths[:, None] / 2
        shares = np.where(self._is_ring, share, 1.0)[:, None]
        rows = [sign * self.couples / halves - shares * normal for sign in (1, -1)]
        if friction:
            rows += [sign * shear - math.tan(math.radians(friction)) * normal for sign in (1, -1)]
        return np.vstack(rows) / (float(np.abs(self.forces).max()) or 1.0)

    def _limit(self, unknowns: Numbers, duals: Numbers, share: float) -> LimitLine:
        """Read the hinges and the slips from the dual solution of a linear programme."""
        joints = self.joints
        duals = np.where(duals > _LEAST_DUAL * duals.max(), duals, 0.0).reshape(-1, len(self.forces))
        line = self.line(unknowns)
        sides = np.outer([-1, 1], np.where(self._is_ring, share, 1.0))
        edges = joints.at(0.5 + sides / 2)
        # In a symmetric arch the line touches more joints than one mechanism turns.
        touches = np.abs(2 * line.eccentricities / joints.depths - sides) < 1e-7 * share
        hinges = [
            Hinge(
                joint,
                bool(side),
                edges.item(side, joint),
                (2 * side - 1) * 2 * duals.item(side, joint) / joints.depths[joint],
            )
            for joint, side in np.argwhere(((duals[:2] > 0) | touches).T).tolist()
        ]
        slips = np.zeros_like(joints.inner)
        if len(duals) > 2:
            lift = math.tan(math.radians(self.friction or 0.0)) * (duals[2] + duals[3])
            slips = joints.ways * (duals[3] - duals[2] - 1j * lift)
        return LimitLine(unknowns, line, hinges, slips, self.beds)

    def least(self, aim: Numbers, share: float = 1.0, positive: int = 0) -> LimitLine | None:
        """Find the line with the least aim·unknowns within this share of each joint; None if none fits.

        So many of the first unknowns must be `positive`.
        """
        rows = self._conditions(share, self.friction)
        bounds = [(0.0 if index < positive else -_BOUND, _BOUND) for index in range(len(aim))]
        found = _minimum(aim, rows, bounds, NoOptimum.INFEASIBLE)
        if isinstance(found, NoOptimum):
            return None
        return self._limit(found.unknowns, -found.inequality_duals, share)

    def safest(self) -> tuple[float, LimitLine]:
        """Find the least share of the joints' depths that holds a line, and that line (Dinkelbach)."""
        count = self.forces.shape[1] - 1
        aim = np.append(np.zeros(count), 1.0)
        weights = np.ones(len(self.forces))
        share = 1.0
        best = None
        for __ in range(_MOST_ROUNDS):
            rows = np.insert(
                self._conditions(share, None), count, -np.tile(weights * self._is_ring, 2), axis=1
            )
            found = _minimum(aim, rows, [*[(-_BOUND / 10, _BOUND / 10)] * count, (None, None)])
            assert isinstance(found, Optimum)
            unknowns = found.unknowns[:-1]
            duals = -found.inequality_duals
            reached = float(self.line(unknowns).usage[self._is_ring].max())
            if best and reached > best[0] * (1 - 1e-9):
                return best[0], self._limit(best[1].unknowns, duals, best[0])
            best = reached, self._limit(unknowns, duals, min(reached, share))
            if reached < 1e-3 or share >= _FARTHEST:
                return best
            share = min(reached if math.isfinite(reached) else 10 * share, _FARTHEST)
            weights = np.clip(best[1].line.normal / (np.abs(best[1].line.normal).max() or 1.0), 1e-3, 1.0)
        raise SolverFailed(_FAILURE())

    def through(self, joints: Sequence[int], shares: Sequence[float]) -> Numbers:
        """The unknowns of the line that cuts these joints at these shares of their depths."""
        offsets = (np.array(shares) - 0.5) * self.joints.depths[list(joints)]
        rows = self.couples[list(joints)] + offsets[:, None] * self._local.real[list(joints)]
        if np.linalg.cond(rows[:, :-1]) > 1e8:
            raise CannotConstruct(_("The three points lie in one line, so the thrust would be infinite."))
        return np.linalg.solve(rows[:, :-1], -rows[:, -1]).astype(float)

    def elastic(self, with_shortening: bool) -> Numbers:
        """The unknowns that make ∫ (N²/f + 12·M²/f³) ds least, or its second part alone."""
        steps = np.abs(np.diff(self.joints.middles))
        depths = self.joints.depths
        roots = np.sqrt((np.append(steps, 0.0) + np.append(0.0, steps)) / depths)[:, None]
        rows = math.sqrt(12) * self.couples / depths[:, None] * roots
        if with_shortening:
            rows = np.vstack([rows, self._local.real * roots])
        return np.asarray(np.linalg.lstsq(rows[:, :-1], -rows[:, -1], rcond=1e-10)[0], dtype=float)


def _minimum(aim: Numbers, rows: Numbers, bounds: Sequence[Any], *possible: NoOptimum) -> Optimum | NoOptimum:
    return minimise(aim, set(possible), _FAILURE(), A_ub=rows[:, :-1], b_ub=-rows[:, -1], bounds=bounds)
