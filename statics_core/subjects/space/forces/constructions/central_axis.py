"""The resultant on its central axis, the line about which the moment that goes with it is least."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.screws import along
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.views import SpaceSketch
from statics_core.kit.spatial import PolygonSide, stated_vector
from statics_core.kit.steps import Step

from ..reports import summary
from .replacing import RESULTANT, ConstructionWithHandles, ReplacingWorking


class CentralAxis(ReplacingWorking):
    """The forces as one force, and a couple about its line."""

    roles = {"resultant": N_("Resultant"), "auxiliary": N_("Central axis")}
    task = N_("Reduce the forces to one force and the least moment.")

    def draw_construction(self, layout: SpaceSketch) -> list[PolygonSide]:
        system = self.results.system
        pitch = self.results.pitch
        layout.stage("axis")
        if self.results.kind == "couple":
            self.draw_couple(layout, layout.views.centre, system.moment, "M")
        if not system.vector.any():
            return []
        at = system.axis_near(layout.views.centre)
        if self.is_near(at):
            layout.endless("auxiliary", at, system.vector, RESULTANT)
            if pitch:
                behind = at - 0.5 * self.drawing.arrows.reach * along(system.vector)
                self.draw_couple(layout, behind, pitch * system.vector, "M₀")
        return [self.draw_force(layout, "resultant", at, system.vector, "R", RESULTANT)]

    def construction_steps(self) -> Iterator[Step]:
        text = _(
            "In each view join the origin to both ends of every force. Twice the signed areas of these "
            "triangles sum to the moment square to that view: M = {moment}.",
            moment=stated_vector(self.results.system.about(np.zeros(3)), "moment", self.units),
        )
        yield Step(_("Moment"), text)
        shift = _("Shift R by R × M / R², which cancels the part of M that is square to it.")
        yield Step(_("Central axis"), paragraph(shift, summary(self.results, self.units)))


CENTRAL_AXIS = ConstructionWithHandles("central-axis", N_("Resultant and central axis"), CentralAxis)
