"""Replacing a system by forces along up to six lines, and naming the positions in which that fails."""

import itertools
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.rounding import blur_of_direction
from statics_core.base.screws import Screw, along, crossed, length, line_rows, pierce, spread, without_dust
from statics_core.base.units import listed

_SINGULAR = 1e-8


class Tripod(NamedTuple):
    """Culmann's construction. The line from the `head` to the `crossing` lies in the plane of the `pair` of
    legs, and in that of the load and the `third`. A point at infinity is None."""

    head: Numbers
    feet: Numbers
    pair: tuple[int, int]
    third: int
    ground_point: Numbers | None
    crossing: Numbers | None
    auxiliary: Numbers


class Resolution:
    """`amounts` are positive from a line's first point towards its second, and None if there are none."""

    def __init__(self, system: Screw, lines: Numbers, scale: float) -> None:
        """`scale` is the sum of the forces' sizes."""
        self.system, self.lines = system, lines
        self.ways = along(lines[:, 1] - lines[:, 0])
        # A far end only gives its line's direction. Beside its distance, the other lines would seem one.
        self._near = lines[range(len(lines)), length(lines - system.at).argmin(axis=1)]
        self._shortest = float(length(lines[:, 1] - lines[:, 0]).min())
        self.centre, size = spread(np.vstack([self._near, system.at]))
        self.size = max(size, self._shortest)
        self._singular = max(_SINGULAR, blur_of_direction(length(self._near).min(), self._shortest))
        self._rows = line_rows(self._near, self.ways, self.centre, self.size)
        wanted = np.append(system.vector, system.about(self.centre) / self.size)
        amounts = np.linalg.lstsq(self._rows.T, wanted, rcond=self._singular)[0].astype(float)
        self.is_exceptional = self._rank(self._rows) < len(lines)
        fits = length(amounts @ self._rows - wanted) <= 10 * self._singular * max(
            length(wanted), 1e-6 * scale
        )
        self.amounts: Numbers | None = None
        if fits and self._has_the_moment(amounts, scale):
            self.amounts = without_dust(amounts, 1e3 * length(amounts))

    def _rank(self, rows: Numbers) -> int:
        return int((np.linalg.svd(rows, compute_uv=False) > self._singular).sum())

    def _has_the_moment(self, amounts: Numbers, scale: float) -> bool:
        """Measured against the moments themselves, since one distant line can make `size` huge."""
        moments = crossed(self._near - self.system.at, amounts[:, None] * self.ways)
        allowed = 100 * self._singular * (length(moments).sum() + scale * self._shortest)
        return bool(length(moments.sum(axis=0) - self.system.moment) <= allowed)

    def meeting_point(self, which: list[int]) -> Numbers | None:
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
        shift, turn = without_dust(np.linalg.svd(rows)[2][-1], 1e4).reshape(2, 3)
        return Screw(turn, shift * self.size, self.centre)

    def axis_meeting(self, *left_out: int) -> Screw | None:
        """The axis that meets all the other lines, if there is one."""
        motion = self.motion_without(*left_out)
        return (
            motion if motion and motion.pitch is not None and abs(motion.pitch) <= 1e-6 * self.size else None
        )

    @cached_property
    def position(self) -> str:
        """What is exceptional, as a clause; empty if nothing is."""
        count = len(self.lines)
        groups = (
            list(group)
            for size in range(2, count + 1)
            for group in itertools.combinations(range(count), size)
        )
        group = next((group for group in groups if self._rank(self._rows[group]) < len(group)), None)
        if group is None:
            return ""
        if len(group) == 6:
            motion = self.motion_without()
            if self.axis_meeting():
                return "one straight line meets all six"
            return (
                "all six lines are parallel to one plane"
                if motion and motion.pitch is None
                else "the six lines are null lines of one screw"
            )
        called = listed("line", (str(index + 1) for index in group))
        return f"{called} {self._relation(group)}" + ", and one straight line meets all six" * bool(
            count == 6 and self.axis_meeting()
        )

    def _relation(self, group: list[int]) -> str:
        if len(group) in (2, 5):
            return (
                "coincide"
                if len(group) == 2
                else "belong to one linear congruence, as do lines that meet the same two others"
            )
        points = np.vstack([(self._near[group] - self._near[group[0]]) / self.size, self.ways[group]])
        said = ["are parallel"] * (self._rank(self.ways[group]) == 1) + ["meet in one point"] * (
            self.meeting_point(group) is not None
        )
        if said := said + ["lie in one plane"] * (self._rank(points) < 3):
            return " and ".join(said)
        rows = self._rows[group]
        moments = rows[:, :3] @ rows[:, 3:].T
        are_skew = (np.abs(moments + moments.T) + np.eye(len(group)) > self._singular).all()
        return (
            "belong to one ruling of a hyperboloid or a saddle"
            if are_skew
            else "lie in two flat pencils that share a line"
        )

    @cached_property
    def tripod(self) -> Tripod | None:
        """The feet are the lines' ends that lie further from their common point."""
        if len(self.lines) != 3 or self.is_exceptional or self.amounts is None or not self.amounts.any():
            return None
        if (head := self.meeting_point([0, 1, 2])) is None:
            return None
        feet, load = self.lines[range(3), length(self.lines - head).argmax(axis=1)], self.system.vector
        ground = crossed(feet[1] - feet[0], feet[2] - feet[0])

        def leaving(third: int) -> Tripod:
            first, second = (index for index in range(3) if index != third)
            auxiliary = crossed(
                crossed(self.ways[first], self.ways[second]), crossed(self.ways[third], along(load))
            )
            points = (pierce(head, way, feet[0], ground) for way in (load, auxiliary))
            return Tripod(head, feet, (first, second), third, next(points), next(points), auxiliary)

        return min(
            map(leaving, (2, 0, 1)),
            key=lambda one: (
                np.inf if one.crossing is None else max(length(one.crossing - feet.mean(axis=0)), self.size)
            ),
        )
