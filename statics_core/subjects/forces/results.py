"""Everything that follows from a system of forces."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, direction_of, to_pairs, to_point, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, note, sentences, warning
from statics_core.base.style import Style
from statics_core.base.text import N_, _, paragraph
from statics_core.kit.subject import Part, Solved
from statics_core.statics.resolving import Components, LineOfAction, along_three, along_two

from .model import ForcesInputs
from .polygons import ClosingLine, FunicularPolygon, PlaneForces, polar_axis, through_three, through_two

Made = TypeVar("Made")

FUNICULAR = "funicular"
RAYS = "rays"
RESULTANT = "resultant"
TRIAL = "trial"
_PARTS = (
    Part(FUNICULAR, N_("Funicular polygon")),
    Part(RAYS, N_("Rays")),
    Part(RESULTANT, N_("Resultant")),
    Part(TRIAL, N_("Closing lines of the trial polygon")),
)


class SecondPolygon(NamedTuple):
    """A polygon of the same forces from another pole. `passes` pairs each given point with its side."""

    polygon: FunicularPolygon
    closings: list[ClosingLine]
    passes: list[tuple[complex, int]]


class SolvedForces(Solved):
    """The result of `solve` for forces in the plane. It has no `polygon` while there is no force."""

    def __init__(self, inputs: ForcesInputs, _style: Style) -> None:
        self.inputs = inputs
        self.choices = inputs.constructions
        self.system = PlaneForces.of(inputs.forces)
        self.lines = [
            LineOfAction(complex(*start), complex(*end) - complex(*start))
            for start, end in self.choices.along
        ]
        self._obstacles: list[Finding] = []
        self.polygon = self._first_polygon() if len(self.system.forces) else None
        self.second = self._attempt(
            self._second_polygon, "no-second-polygon", _("There is no second polygon.")
        )
        self.components = self._attempt(
            self._resolved, "no-components", _("The resultant cannot be resolved.")
        )

    def _first_polygon(self) -> FunicularPolygon:
        def drawn(pole: complex) -> FunicularPolygon:
            start = complex(*self.choices.start) if self.choices.start else self.system.usual_start(pole)
            return FunicularPolygon.of(self.system, pole, start)

        if self.choices.pole:
            try:
                return drawn(complex(*self.choices.pole))
            except CannotConstruct:
                text = _("The pole lies on the line of a force, so another is used.")
                self._obstacles.append(warning("pole-on-force", text))
        return drawn(self.system.usual_pole())

    def _attempt(self, construct: Callable[[FunicularPolygon], Made], key: str, lack: str) -> Made | None:
        """Construct something from the first polygon. If that fails, keep a warning of the `lack`."""
        try:
            return construct(self.polygon) if self.polygon else None
        except CannotConstruct as obstacle:
            self._obstacles.append(warning(key, paragraph(lack, str(obstacle))))
            return None

    def second_pole(self, first: FunicularPolygon) -> complex:
        """The second pole that the user chose, or else one nearer to the load line than the first."""
        if self.choices.second_pole:
            return complex(*self.choices.second_pole)
        centre = Box.around(self.system.points).centre
        return self.system.rounded(centre + (first.pole - centre) * 0.6 * direction_of(-14))

    def _second_polygon(self, first: FunicularPolygon) -> SecondPolygon | None:
        points = [complex(*point) for point in self.choices.through]
        if not points and not self.choices.second_pole:
            return None
        last_side = len(first.corners)
        if len(points) == 3:
            polygon, closings, side = through_three(first, *points)
            return SecondPolygon(polygon, closings, list(zip(points, (0, side, last_side), strict=True)))
        if len(points) == 2:
            polygon, closings = through_two(first, (points[0], points[1]), self.second_pole(first))
            return SecondPolygon(polygon, closings, list(zip(points, (0, last_side), strict=True)))
        start = points[0] if points else first.start
        polygon = FunicularPolygon.of(self.system, self.second_pole(first), start)
        return SecondPolygon(polygon, [], [(point, 0) for point in points])

    def _resolved(self, _first: FunicularPolygon) -> Components | None:
        if len(self.lines) == 2:
            return along_two(self.system, self.lines)
        if len(self.lines) == 3:
            return along_three(self.system, self.action, self.lines)
        return None

    @cached_property
    def action(self) -> LineOfAction | None:
        """The resultant's line of action, through the meeting of the first side and the last."""
        if self.polygon is None or not (resultant := self.system.resultant):
            return None
        meeting = self.polygon.meeting(0, len(self.polygon.corners))
        if meeting is None:
            near = self.system.lines.points.item(0)
            meeting = near - 1j * resultant * self.system.moment_about(near) / abs(resultant) ** 2
        return LineOfAction(meeting, resultant)

    @cached_property
    def couple(self) -> float:
        """The couple that the forces come to. It is zero if they have a resultant, or are in equilibrium."""
        system = self.system
        if self.polygon is None or system.resultant:
            return 0.0
        longest_arm = system.size + 1e-3 * np.abs(system.lines.points).max()
        rounding = 1e-10 * np.abs(system.forces).sum() * longest_arm
        return (
            self.polygon.couple if abs(system.moment_about(system.lines.points.item(0))) > rounding else 0.0
        )

    @property
    def kind(self) -> str:
        """What the forces come to, as the JSON calls it."""
        if self.action:
            return "force"
        return "couple" if self.couple else "equilibrium"

    @property
    def moment(self) -> float:
        """The moment of all forces about the origin."""
        return self.system.moment_about(0j) if self.action else self.couple

    @cached_property
    def axis(self) -> LineOfAction | None:
        """The polar axis of the two polygons."""
        return polar_axis(self.polygon, self.second.polygon) if self.polygon and self.second else None

    @property
    def parts(self) -> tuple[Part, ...]:
        return _PARTS

    def findings(self, cases: list[str], write_moment: Callable[[float], str] = brief) -> list[Finding]:
        found = list(self._obstacles)
        if self.components and self.components.couple:
            text = _(
                "The two lines do not meet on the resultant’s line of action, so their components leave a "
                "couple of {moment} over. Move one, or add a third line.",
                moment=write_moment(self.components.couple),
            )
            found.append(warning("couple-left", text))
        if len(self.lines) == 1:
            found.append(note("one-line", _("Draw a second line to resolve along.")))
        return found

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        result: dict[str, Any] = {
            "resultant": list(to_point(self.system.resultant)),
            "moment": self.moment + 0.0,
            "kind": self.kind,
        }
        if self.action:
            result["at"] = list(to_point(self.action.point))
        if self.polygon:
            result["funicular"] = self.polygon.to_dict()
        if self.second:
            result["second_funicular"] = self.second.polygon.to_dict()
        if self.axis:
            result["polar_axis"] = {
                "at": list(to_point(self.axis.point)),
                "direction": list(to_point(unit(self.axis.along))),
            }
        if self.components:
            result["components"] = to_pairs(np.array(self.components.forces, dtype=complex))
            result["couple_left"] = self.components.couple
        return {"forces": result, **sentences(self.findings([]))}
