"""The force polygon of one joint, in plan and elevation."""

from functools import cached_property

import numpy as np

from statics_core.base.screws import length
from statics_core.base.text import N_, _
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import Construction
from statics_core.kit.edits import Edit
from statics_core.kit.spatial import WIDE_LAYOUT
from statics_core.kit.tools import Bar, Button, FinishedGesture, Menu

from ..editing import choosing
from ..tools import joint_tool
from .joint_by_joint import JointByJoint


class OneJointPolygon(JointByJoint):
    """The polygon of the joint that the user has chosen, or else of the one that shows most."""

    plans = WIDE_LAYOUT

    @cached_property
    def lit_joint(self) -> int | None:
        drawing = self.drawing
        if drawing.state is None:
            return None
        chosen = drawing.topology.joint_index.get(drawing.truss.constructions.joint or "")
        if chosen is not None or not self.stressed_joints:
            return chosen
        return drawing.scales.held("joint", self._busiest_joint)

    def _busiest_joint(self) -> int:
        """The joint at which most bars have a force, among the loaded ones if there are any."""
        truss = self.drawing.truss
        case = self.drawing.load_case
        ends = self.drawing.topology.ends[case.require_equilibrium().forces != 0]
        worth = np.bincount(ends.ravel(), minlength=len(truss.joints))
        worth[length(case.loading.forces) > 0] += len(truss.members)
        return self.stressed_joints[int(worth[self.stressed_joints].argmax())]

    def draw_polygons(self, plan: Sketch) -> None:
        if self.lit_joint is not None:
            self.draw_polygon(plan, self.lit_joint)


def _choose_joint(placed: FinishedGesture) -> Edit:
    chosen = choosing(placed.inputs, shown=JOINT_POLYGON.name, joint=placed.joint)
    return Edit(_("Show joint {joint}", joint=placed.joint), chosen)


_CHOOSE_JOINT = joint_tool(
    Button("polygon", N_("Polygon of a &joint"), "J", Menu.STUDY_TOOLS, Bar.TOP, N_("Polygon")),
    N_("Click a joint to see its force polygon."),
    _choose_joint,
)
JOINT_POLYGON = Construction(
    "joint-polygon", N_("Force polygon of one joint"), OneJointPolygon, tools=(_CHOOSE_JOINT,)
)
