"""The force cross: two skew forces that equal the system, one of them on a line that the user chooses."""

from collections.abc import Iterator

from statics_core.base.report import Owner
from statics_core.base.screws import as_space_points
from statics_core.base.text import N_, _
from statics_core.drawing.views import SpaceSketch
from statics_core.kit.construction import Proposal
from statics_core.kit.edits import Edit
from statics_core.kit.reports import Report
from statics_core.kit.spatial import PolygonSide
from statics_core.kit.steps import Step
from statics_core.kit.tools import Bar, Button, FinishedGesture, Gesture, Menu, Tool

from ..drawing import SpaceForcesDrawing
from ..editing import corner_handles
from ..model import choosing
from .crosses import CROSS_ROLES, cross_report, cross_steps, draw_cross
from .replacing import ConstructionWithHandles, ReplacingWorking, proposed_point


class CrossOnLine(ReplacingWorking):
    """The first force lies on the chosen line, and that decides the second."""

    about = {"cross": N_("A point of the line that carries one force of the cross. Drag it.")}
    roles = CROSS_ROLES
    task = N_("Replace the forces by two, one of them on the chosen line.")

    def draw_construction(self, layout: SpaceSketch) -> list[PolygonSide]:
        if self.choices.cross is None:
            return []
        ends = as_space_points(self.choices.cross)
        layout.endless("given-line", ends[0], ends[1] - ends[0])
        for number, end in enumerate(ends, 1):
            layout.dots("line-grip", end, Owner("cross", str(number)))
        return draw_cross(self, layout, self.results.on_line, ends.mean(axis=0))

    def construction_steps(self) -> Iterator[Step]:
        rule = N_("The force on the line is R·M over the system’s moment about that line: K₁ = {force}.")
        return cross_steps(self, self.results.on_line, rule)

    def report(self) -> Report:
        return cross_report(self, self.results.on_line)


def _propose(drawing: SpaceForcesDrawing) -> Proposal:
    results = drawing.results
    line = proposed_point(results, 0.5, -0.3, -0.4), proposed_point(results, 0.4, 0.3, 0.5)
    return Proposal(choosing(results.inputs, cross=results.inputs.constructions.cross or line))


def _choose_line(placed: FinishedGesture) -> Edit:
    chosen = choosing(placed.inputs, shown=FORCE_CROSS.name, cross=placed.space_points)
    return Edit(_("Choose the line of the cross"), chosen)


_CHOOSE_LINE = Tool(
    Button("force-cross", N_("Cross on a l&ine"), "X", Menu.DRAW, Bar.TOP, N_("Cross")),
    Gesture.SPAN,
    (
        N_("Line of one force of the cross: click in the plan and then in the elevation, or type x,y,z."),
        N_("Now give the second point of the line."),
    ),
    _choose_line,
    in_space=True,
)
FORCE_CROSS = ConstructionWithHandles(
    "force-cross",
    N_("Force cross on a line"),
    CrossOnLine,
    propose=_propose,
    tools=(_CHOOSE_LINE,),
    handles=lambda inputs: corner_handles(inputs, "cross", N_("Point {name} of the line")),
)
