"""The null plane of a point A, the null point of a plane ε, and the force cross that the two decide."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.report import Owner
from statics_core.base.screws import along, as_space_points, length, square_to
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.views import SpaceSketch
from statics_core.kit.construction import Proposal
from statics_core.kit.reports import Report
from statics_core.kit.spatial import PolygonSide, stated_vector
from statics_core.kit.steps import Step

from ..drawing import SpaceForcesDrawing
from ..editing import Handles, PointHandle, corner_handles
from ..model import SpaceForceInputs, choosing
from ..reports import VectorRow
from .crosses import CROSS_ROLES, cross_report, cross_steps, draw_cross
from .replacing import ConstructionWithHandles, ReplacingWorking, proposed_ground, proposed_point

_POINT = Owner("point", "A")
_NULL_PLANE = Owner("null-plane", "")
_NULL_POINT = Owner("null-point", "")
# The radius of the disc that stands for the null plane, as a share of the views' size.
_DISC = 0.26


class NullSystem(ReplacingWorking):
    """One force of the cross passes through A and the null point, and the other lies in ε."""

    about = {
        "plane": N_("A point of the plane ε. Drag it."),
        "point": N_("The point A, whose null plane is shown. Drag it."),
        "null-plane": N_("The null plane of A: the system has no moment about any line in it through A."),
        "null-point": N_("The null point of ε: the system has no moment about any line in ε through it."),
    }
    roles = {**CROSS_ROLES, "fill": N_("Null plane"), "diagram-wash": N_("Plane ε")}
    task = N_(
        "Find the null plane of A and the null point of ε, and replace the forces by one through A and "
        "one in ε."
    )

    def draw_construction(self, layout: SpaceSketch) -> list[PolygonSide]:
        if self.choices.point is None or self.choices.plane is None:
            return []
        point = np.array(self.choices.point)
        corners = as_space_points(self.choices.plane)
        layout.area("diagram-wash", corners)
        layout.lines("trial", np.stack([corners, np.roll(corners, 1, axis=0)], axis=1))
        layout.name("diagram-text", "ε", corners[0])
        for number, corner in enumerate(corners, 1):
            layout.dots("line-grip", corner, Owner("plane", str(number)))
        layout.dots("grip", point, _POINT)
        layout.name("joint-name", "A", point, _POINT)
        if (moment := self.results.system.about(point)).any():
            layout.stage("null-plane")
            _draw_null_plane(layout, point, moment)
        layout.stage("null-point")
        if (null := self.results.null_point) is not None and self.is_near(null):
            layout.lines("given-line", [point, null])
            layout.dots("fixed-point", null, _NULL_POINT)
            layout.name("warning-text", "E", null, _NULL_POINT)
        return draw_cross(self, layout, self.results.of_point_and_plane, point)

    def construction_steps(self) -> Iterator[Step]:
        if self.choices.point:
            moment = self.results.system.about(np.array(self.choices.point))
            text = _(
                "The moment about A is {moment}. Square to it lies the null plane: there is no moment about "
                "any of its lines through A.",
                moment=self.units.stated(length(moment), "moment"),
            )
            yield Step(_("Null plane"), text, ("null-plane",))
            yield Step(_("Null point"), self._about_null_point(), ("null-point",))
        rule = N_(
            "Split each force, where it pierces ε, towards A and within ε. The parts through A sum to "
            "K₁ = {force}."
        )
        yield from cross_steps(self, self.results.of_point_and_plane, rule)

    def _about_null_point(self) -> str:
        if (null := self.results.null_point) is None:
            place = _("The point of ε whose null plane is ε itself is at infinity, since R is parallel to ε.")
        else:
            point = stated_vector(null, "length", self.units)
            place = _("The point of ε whose null plane is ε itself is E = {point}.", point=point)
        return paragraph(place, _("The force through A passes through it."))

    def report(self) -> Report:
        rows = []
        if self.choices.point:
            moment = self.results.system.about(np.array(self.choices.point))
            rows = [
                VectorRow(_("M at A"), moment, "moment"),
                VectorRow("E", self.results.null_point, "length"),
            ]
        return cross_report(self, self.results.of_point_and_plane, *rows)


def _draw_null_plane(layout: SpaceSketch, point: Numbers, moment: Numbers) -> None:
    """A disc square to the moment, with a few of the null lines through the point."""
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)[:, None]
    first, second = _DISC * layout.views.size * square_to(along(moment))
    rim = point + first * np.cos(angles) + second * np.sin(angles)
    layout.area("fill", rim, _NULL_PLANE)
    layout.lines("chord-ray", np.stack([rim[:12:3], rim[12::3]], axis=1), _NULL_PLANE)


def _handles(inputs: SpaceForceInputs) -> Handles:
    handles = corner_handles(inputs, "plane", N_("Point {name} of the plane"))
    if point := inputs.constructions.point:
        handles[_POINT] = PointHandle(point, lambda to: choosing(inputs, point=to), N_("Point {name}"))
    return handles


def _propose(drawing: SpaceForcesDrawing) -> Proposal:
    results = drawing.results
    choices = results.inputs.constructions
    point = choices.point or proposed_point(results, -0.3, -0.2, 0.5)
    return Proposal(choosing(results.inputs, point=point, plane=choices.plane or proposed_ground(results)))


NULL_SYSTEM = ConstructionWithHandles(
    "null-system", N_("Null point and null plane"), NullSystem, propose=_propose, handles=_handles
)
