"""The force polygons of all joints, side by side."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from statics_core.base.geometry import Box
from statics_core.base.report import note
from statics_core.base.text import N_, _
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.views import Views
from statics_core.kit.construction import Construction, PlanShares
from statics_core.kit.reports import Report
from statics_core.kit.spatial import PolygonSide, force_polygon

from .joint_by_joint import JointByJoint

_MOST_POLYGONS = 48
_MOST_COLUMNS = 8
# The width of the whole figure that is aimed at, as a multiple of its height.
_ASPECT = 1.3
# Between the columns and between the rows, in millimetres.
_GAP = 11 + 10j


def _box_of(sides: Sequence[PolygonSide]) -> Box:
    corners = np.cumsum([np.zeros(3), *(side.force for side in sides)], axis=0)
    return Box.around(Views.pair(corners).of(corners))


def _columns_for(boxes: Sequence[Box]) -> int:
    width = sum(box.width for box in boxes) / len(boxes)
    height = sum(box.height for box in boxes) / len(boxes)
    columns = math.sqrt(_ASPECT * len(boxes) * (height + width / 3) / (width + height / 3))
    return max(1, min(round(columns), _MOST_COLUMNS))


class AllJointPolygons(JointByJoint):
    """A polygon for each joint that has forces. Pinned joints are left out, unless there are no others."""

    plans = PlanShares("force")

    @cached_property
    def _joints(self) -> list[int]:
        topology = self.drawing.topology
        free = [
            joint
            for joint in self.stressed_joints
            if len(topology.reaction_lines.get(topology.joint_names[joint], ())) < 3
        ]
        return free or self.stressed_joints

    def _named_sides(self, joint: int) -> list[PolygonSide]:
        """The sides with only their bars' names, since among many polygons there is no room for more."""
        return [
            side._replace(text=side.owner.name if side.owner and side.owner.kind == "bar" else "")
            for side in self.sides_at(joint)
        ]

    def draw_polygons(self, plan: Sketch) -> None:
        if not (joints := self._joints[:_MOST_POLYGONS]):
            return
        names = self.drawing.topology.joint_names[joints]
        polygons = [self._named_sides(joint) for joint in joints]
        boxes = [_box_of(sides) for sides in polygons]
        columns = _columns_for(boxes)
        top = 0.0
        for row, first in enumerate(range(0, len(boxes), columns)):
            left = 0.0
            for column, box in enumerate(boxes[first : first + columns]):
                plan.shift = complex(left - box.low.real, top - box.high.imag)
                plan.offset = complex(column * _GAP.real, -row * _GAP.imag)
                force_polygon(plan, polygons[first + column], captions=(names[first + column], ""))
                left += box.width
            top -= max(box.height for box in boxes[first : first + columns])

    def report(self) -> Report:
        report = super().report()
        if len(self._joints) <= _MOST_POLYGONS:
            return report
        text = _("Only the first {most} joints have their polygons drawn.", most=_MOST_POLYGONS)
        return replace(report, findings=[*report.findings, note("too-many-polygons", text)])


ALL_POLYGONS = Construction("all-polygons", N_("Force polygons of all joints"), AllJointPolygons)
