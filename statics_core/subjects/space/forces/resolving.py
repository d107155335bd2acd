"""Replacing a system by forces along up to six lines, and finding the position in which that fails."""

import itertools
from functools import cached_property

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.rounding import blur_of_direction, zero_below
from statics_core.base.screws import ALIKE, Screw, along, crossed, length, line_rows, spread

from .positions import ExceptionalPosition, LineRelation

_SINGULAR = 1e-8
# The share of all the forces together below which their resultant is no measure of the error any more.
_BALANCED = 1e-6
# A screw whose pitch is below this share of the size is a plain turn.
_NO_PITCH = 1e-6


class SpaceResolution:
    """The components of a system along some lines. `scale` is the sum of the sizes of its forces.

    `amounts` are positive from a line's first point towards its second, and None if there are none.
    """

    def __init__(self, system: Screw, lines: Numbers, scale: float) -> None:
        self.system = system
        self.lines = lines
        self.ways = along(lines[:, 1] - lines[:, 0])
        # A far end only gives its line's direction. Beside its distance, the other lines would seem one.
        self._near = lines[range(len(lines)), length(lines - system.at).argmin(axis=1)]
        self._shortest = float(length(lines[:, 1] - lines[:, 0]).min())
        self.centre, size = spread(np.vstack([self._near, system.at]))
        self.size = max(size, self._shortest)
        self._singular = max(_SINGULAR, blur_of_direction(length(self._near).min(), self._shortest))
        self._rows = line_rows(self._near, self.ways, self.centre, self.size)
        self.is_exceptional = self._rank(self._rows) < len(lines)
        self.amounts = self._amounts(scale)

    def _amounts(self, scale: float) -> Numbers | None:
        wanted = np.append(self.system.vector, self.system.about(self.centre) / self.size)
        amounts = np.linalg.lstsq(self._rows.T, wanted, rcond=self._singular)[0].astype(float)
        allowed = 10 * self._singular * max(length(wanted), _BALANCED * scale)
        if length(amounts @ self._rows - wanted) <= allowed and self._has_the_moment(amounts, scale):
            return zero_below(amounts, ALIKE * length(amounts))
        return None

    def _rank(self, rows: Numbers) -> int:
        return int((np.linalg.svd(rows, compute_uv=False) > self._singular).sum())

    def _has_the_moment(self, amounts: Numbers, scale: float) -> bool:
        """Check the moment against the components' own, since one distant line can make `size` huge."""
        moments = crossed(self._near - self.system.at, amounts[:, None] * self.ways)
        allowed = 100 * self._singular * (length(moments).sum() + scale * self._shortest)
        return bool(length(moments.sum(axis=0) - self.system.moment) <= allowed)

    def meeting_point(self, which: list[int]) -> Numbers | None:
        """The one point that these lines pass through, if there is one."""
        ways, moments = self._rows[which, :3], self._rows[which, 3:]
        matrix = np.concatenate([crossed(np.eye(3), way).T for way in ways])
        point, _, rank, _ = np.linalg.lstsq(matrix, moments.ravel(), rcond=self._singular)
        meets = rank == 3 and length(matrix @ point - moments.ravel()) <= 10 * self._singular
        return self.centre + self.size * point if meets else None

    def motion_without(self, *left_out: int) -> Screw | None:
        """The one motion on which the other lines do no work, if there is just one."""
        rows = np.delete(self._rows, left_out, axis=0)
        if self._rank(rows) != 5:
            return None
        shift, turn = zero_below(np.linalg.svd(rows)[2][-1], _SINGULAR).reshape(2, 3)
        return Screw(turn, shift * self.size, self.centre)

    def axis_meeting(self, *left_out: int) -> Screw | None:
        """The axis that meets all the other lines, if there is one."""
        motion = self.motion_without(*left_out)
        is_turn = motion and motion.pitch is not None and abs(motion.pitch) <= _NO_PITCH * self.size
        return motion if is_turn else None

    @cached_property
    def position(self) -> ExceptionalPosition | None:
        """What is exceptional about the lines, if anything is."""
        count = len(self.lines)
        for size in range(2, count + 1):
            for group in map(list, itertools.combinations(range(count), size)):
                if self._rank(self._rows[group]) < size:
                    is_also_met = size < count == 6 and self.axis_meeting() is not None
                    return ExceptionalPosition(self._relation(group), group, is_also_met)
        return None

    def _relation(self, group: list[int]) -> LineRelation:
        """How these lines depend on one another, given that no fewer of them do."""
        if len(group) == 2:
            return LineRelation.COINCIDING
        if len(group) == 5:
            return LineRelation.CONGRUENCE
        if len(group) == 6:
            if self.axis_meeting():
                return LineRelation.MET_BY_A_LINE
            motion = self.motion_without()
            return (
                LineRelation.PARALLEL_TO_A_PLANE
                if motion and motion.pitch is None
                else LineRelation.NULL_LINES
            )
        return self._relation_of_three_or_four(group)

    def _relation_of_three_or_four(self, group: list[int]) -> LineRelation:
        offsets = (self._near[group] - self._near[group[0]]) / self.size
        are_coplanar = self._rank(np.vstack([offsets, self.ways[group]])) < 3
        if self._rank(self.ways[group]) == 1:
            return LineRelation.PARALLEL_IN_PLANE if are_coplanar else LineRelation.PARALLEL
        if self.meeting_point(group) is not None:
            return LineRelation.CONCURRENT_IN_PLANE if are_coplanar else LineRelation.CONCURRENT
        if are_coplanar:
            return LineRelation.COPLANAR
        rows = self._rows[group]
        moments = rows[:, :3] @ rows[:, 3:].T
        are_skew = (np.abs(moments + moments.T) + np.eye(len(group)) > self._singular).all()
        return LineRelation.RULING if are_skew else LineRelation.TWO_PENCILS
