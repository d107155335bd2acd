"""A force cross in the drawing, the steps and the table. Two constructions end in one."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import general
from statics_core.base.report import Owner
from statics_core.base.screws import length
from statics_core.base.text import N_, Message, _
from statics_core.drawing.views import SpaceSketch
from statics_core.kit.reports import Report
from statics_core.kit.spatial import PolygonSide
from statics_core.kit.steps import Step

from ..reports import VectorRow, summary
from ..results import SoughtCross
from .replacing import ReplacingWorking

CROSS_ROLES = {
    "component": N_("First force"),
    "resultant": N_("Second force"),
    "given-line": N_("Line of the first force"),
    "auxiliary": N_("Line of the second force"),
}


def draw_cross(
    working: ReplacingWorking, layout: SpaceSketch, sought: SoughtCross, first_at: Numbers
) -> list[PolygonSide]:
    """Draw the two forces, the first starting at this point, and return them."""
    if (cross := sought.cross) is None:
        return []
    layout.stage("first")
    sides = [working.draw_force(layout, "component", first_at, cross.first, "K₁", Owner("component", "K₁"))]
    layout.stage("second")
    second = cross.second
    if second.vector.any():
        at = second.axis_near(layout.views.centre)
        owner = Owner("component", "K₂")
        if working.is_near(at):
            layout.endless("auxiliary", at, second.vector, owner)
        sides.append(working.draw_force(layout, "resultant", at, second.vector, "K₂", owner))
    elif second.moment.any():
        working.draw_couple(layout, layout.views.centre, second.moment, "M")
    return sides


def cross_steps(working: ReplacingWorking, sought: SoughtCross, rule: Message) -> Iterator[Step]:
    """A step for each force. The `rule` says how the first is found, and has the place {force} for it."""
    units = working.units
    if (cross := sought.cross) is None:
        yield Step(_("No cross"), sought.obstacle or summary(working.results, units))
        return
    first = rule(force=units.stated(length(cross.first), "force"))
    yield Step(_("First force"), first, ("first", "polygon/component"))
    if cross.second.vector.any():
        text = _(
            "K₂ = {force} closes the polygon, and the moment that is left places it. Every equivalent cross "
            "spans a tetrahedron of the same volume, |R·M|/6 = {volume}.",
            force=units.stated(length(cross.second.vector), "force"),
            volume=general(cross.volume, 5),
        )
    elif cross.second.moment.any():
        text = _("No force is left, only a couple: the line of the second force is at infinity.")
    else:
        text = _("No force is left.")
    yield Step(_("Second force"), text)


def cross_report(working: ReplacingWorking, sought: SoughtCross, *own_rows: VectorRow) -> Report:
    """The report whose result has the construction's own rows, and then the two forces."""
    rows = list(own_rows)
    if cross := sought.cross:
        second = cross.second
        rows += [VectorRow("K₁", cross.first, "force"), VectorRow("K₂", second.vector, "force")]
        if second.vector.any():
            rows.append(VectorRow(_("K₂ at"), second.axis_near(np.zeros(3)), "length"))
        else:
            rows.append(VectorRow(_("Couple"), second.moment, "moment"))
    return working.drawing.report(rows=rows, warnings=sought.warnings)
