"""Culmann's construction for a plane group of three piles, or of piles in three directions."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Indices, Vectors, dot
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.sketch import across
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction
from statics_core.kit.spatial import PolygonSide
from statics_core.kit.steps import Step
from statics_core.statics.resolving import LineOfAction, along_three

from ..drawing import PileDrawing
from ..editing import PILE_LIST
from .classical import ClassicalWorking, ResultInstead

# In radians.
_PARALLEL = 1e-6


def _bundles(ways: Vectors) -> tuple[Indices, Indices]:
    """The first pile of each of the three directions, and each pile's direction.

    Three piles stand for themselves, even if some are parallel.
    """
    alike = np.abs(ways[:, None] - ways) < _PARALLEL
    firsts, of_pile = np.unique(np.arange(3) if len(ways) == 3 else alike.argmax(axis=1), return_inverse=True)
    if len(firsts) != 3:
        raise CannotConstruct(
            _("It needs three piles or three directions, and this group has {count}.", count=len(firsts))
        )
    return firsts, of_pile


class ThreeDirections(ClassicalWorking):
    """The load is resolved along three `axes`. The piles of one direction share their force by stiffness."""

    why_it_differs = N_(
        "This construction ignores the piles’ stiffness against the cap’s turning, and their lateral "
        "resistance, so its forces differ from the result."
    )

    def __init__(self, drawing: PileDrawing) -> None:
        super().__init__(drawing)
        group = self.group
        firsts, self._axis_of = _bundles(group.ways)
        stiffness = drawing.cap.laws.steepest
        shares = stiffness / np.bincount(self._axis_of, stiffness)[self._axis_of]
        self.axes = [
            LineOfAction(complex((shares * group.heads)[self._axis_of == axis].sum()), group.ways.item(first))
            for axis, first in enumerate(firsts)
        ]
        self._components = along_three(group, group.action, self.axes)
        self.compression = shares * dot(np.array(self._components.forces)[self._axis_of], group.ways)

    def in_order(self, sides: list[PolygonSide]) -> list[PolygonSide]:
        order = self._components.order
        ranks: dict[object, int] = {
            PILE_LIST.owner(pile): order.index(axis) for pile, axis in enumerate(self._axis_of.tolist())
        }
        return sorted(sides, key=lambda side: ranks.get(side.owner, len(order)))

    def draw_construction(self, canvas: Canvas) -> None:
        layout = canvas.layout
        components = self._components
        room = self.room_for(*components.meetings)
        layout.stage = "axes"
        for line in (*self.axes, self.group.action):
            if line:
                layout.lines("action-line", across(room, *line))
        if not components.auxiliary:
            return
        layout.stage = canvas.plan.stage = "auxiliary"
        layout.lines("culmann", across(room, *components.auxiliary))
        for name, point in zip("EG", components.meetings, strict=False):
            if self.is_near(point):
                self.mark(layout, name, point)
        canvas.plan.lines("culmann", [components.forces[components.order[0]], self.group.resultant])

    def construction_steps(self) -> Iterator[Step]:
        text = _("Draw the three pile axes and the load’s line of action.")
        if len(self._axis_of) > 3:
            text = paragraph(text, _("Parallel piles count as one, on their centre line."))
        yield Step(_("Three axes"), text, ("axes",))
        if self._components.auxiliary:
            yield Step(_("Culmann’s line"), self._about_auxiliary(), ("auxiliary",))
            text = _(
                "Resolve the load along that axis and Culmann’s line, and the second part along the "
                "other two."
            )
        else:
            text = _("Take moments about the points where two axes meet.")
        yield Step(_("Pile forces"), paragraph(text, _("A force that points to the toe is compression.")))

    def _about_auxiliary(self) -> str:
        first = int(np.flatnonzero(self._axis_of == self._components.order[0])[0])
        cut = _("The load cuts the axis of pile {pile} at E.", pile=first + 1)
        if len(self._components.meetings) > 1:
            return paragraph(cut, _("The other two axes meet at G. Join E to G."))
        return paragraph(cut, _("Through E draw a parallel to the other two axes."))


CULMANN = Construction("culmann", N_("Three directions, by Culmann"), ThreeDirections, instead=ResultInstead)
