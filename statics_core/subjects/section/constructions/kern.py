"""The section's centroid, principal axes, ellipse of inertia and kern."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import dot, to_point
from statics_core.base.text import N_, _
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction
from statics_core.kit.steps import Step

from ..results import AXES, ELLIPSE, KERN
from .overlay import SectionWorking, only

_ELLIPSE_SIDES = 40


class AxesAndKern(SectionWorking):
    """What is drawn within the section, from its exact values. The centroid is always shown."""

    roles = {
        "principal-axis": N_("Principal axes"),
        "ellipse": N_("Ellipse of inertia"),
        "kern": N_("Kern"),
    }

    def draw(self, canvas: Canvas) -> None:
        layout = canvas.layout
        if KERN in self._shown:
            layout.stage = "kern"
            layout.area("kern", self._exact.kern)
        layout.stage = "axes"
        if ELLIPSE in self._shown:
            layout.path("ellipse", self._exact.ellipse(_ELLIPSE_SIDES))
        if AXES in self._shown:
            self._draw_axes(layout)
        layout.stage = "centroid"
        layout.dots("rigid-joint", self._exact.centroid)
        layout.label("joint-name", "S", self._exact.centroid, 1 + 1j)

    def _draw_axes(self, layout: Sketch) -> None:
        exact = self._exact
        for number, way in enumerate(exact.principal[2] * np.array([1, 1j]), 1):
            reach = dot(exact.corners - exact.centroid, way)
            ends = exact.centroid + way * np.array([reach.min(), reach.max()])
            layout.lines("principal-axis", ends, offset=way * np.array([-3, 3]))
            layout.label("joint-name", str(number), ends.item(0), -way, offset=-3 * way)

    def task(self) -> str:
        """The sentence that sets the task. It also serves whenever no other construction has one."""
        return _("Find the section’s kern.")

    def steps(self) -> Iterator[Step]:
        exact = self._exact
        x, y = (self._units.coordinate(value, exact.box.diagonal / 2) for value in to_point(exact.centroid))
        yield Step(_("Centroid"), _("The centroid S lies at x = {x}, y = {y}.", x=x, y=y), ("centroid",))
        if self._shown & {AXES, ELLIPSE}:
            greatest, least = (self._units.stated(moment, "second moment") for moment in exact.principal[:2])
            text = _(
                "The principal axes have I₁ = {greatest} and I₂ = {least}. Each radius of gyration, laid off "
                "at right angles to its axis, is a semi-axis of the ellipse of inertia.",
                greatest=greatest,
                least=least,
            )
            yield Step(_("Principal axes"), text, ("axes",))
        if KERN in self._shown:
            text = _(
                "As a neutral axis, take each line that touches the section but does not cut it. The "
                "point at which a force must act for that is a corner of the kern."
            )
            yield Step(_("Kern"), text, ("kern",))


AXES_AND_KERN = Construction(
    "kern", N_("Axes, ellipse and kern alone"), AxesAndKern, parts=only(AXES, ELLIPSE, KERN)
)
