"""Everything that follows from a system of forces."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box, direction_of, to_pairs, to_point, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Severity, sentences
from statics_core.base.rounding import tidy_point
from statics_core.base.style import Style
from statics_core.base.units import Units
from statics_core.kit.edits import Edit
from statics_core.kit.interface import Construction
from statics_core.kit.subject import Part, Solved
from statics_core.statics.resolving import Components, Line, along_three, along_two

from .model import FreeForces, choosing
from .polygons import Closing, Polygon, System, polar_axis, through_three, through_two

Made = TypeVar("Made")

FUNICULAR, RAYS, RESULTANT, TRIAL = "funicular", "rays", "resultant", "trial"
_PARTS = (
    Part(FUNICULAR, "Funicular polygon"),
    Part(RAYS, "Rays"),
    Part(RESULTANT, "Resultant"),
    Part(TRIAL, "Closing lines of the trial polygon"),
)


class Second(NamedTuple):
    """A second polygon. `passes` pairs each given point with its side."""

    polygon: Polygon
    closings: list[Closing]
    passes: list[tuple[complex, int]]


class Composition(Solved):
    """The result of `solve` for free forces."""

    def __init__(self, inputs: FreeForces, _style: Style) -> None:
        self.inputs, self.choices, self.system = inputs, inputs.constructions, System.of(inputs.forces)
        self._obstacles: list[str] = []
        self.polygon = self._first() if len(self.system.forces) else None
        self.lines = [
            Line(complex(*start), complex(*end) - complex(*start)) for start, end in self.choices.along
        ]
        self.second = self._attempt("There is no second polygon", self._second)
        self.components = self._attempt("The resultant cannot be resolved", self._resolved)

    def _first(self) -> Polygon:
        def drawn(pole: complex) -> Polygon:
            start = self.choices.start
            return Polygon.of(self.system, pole, complex(*start) if start else self.system.usual_start(pole))

        if self.choices.pole:
            try:
                return drawn(complex(*self.choices.pole))
            except CannotConstruct:
                self._obstacles.append("The pole lies on the line of a force, so another is used.")
        return drawn(self.system.usual_pole())

    def _attempt(self, lack: str, construct: Callable[[Polygon], Made]) -> Made | None:
        try:
            return construct(self.polygon) if self.polygon else None
        except CannotConstruct as obstacle:
            self._obstacles.append(f"{lack}: {obstacle}.")
            return None

    def usual_second_pole(self, first: Polygon) -> complex:
        centre = Box.around(self.system.points).centre
        return self.system.rounded(centre + (first.pole - centre) * 0.6 * direction_of(-14))

    def _second(self, first: Polygon) -> Second | None:
        points, count = [complex(*point) for point in self.choices.through], len(first.corners)
        if not points and not self.choices.second_pole:
            return None
        wish = (
            complex(*self.choices.second_pole) if self.choices.second_pole else self.usual_second_pole(first)
        )
        if len(points) == 3:
            polygon, closings, side = through_three(first, *points)
            return Second(polygon, closings, list(zip(points, (0, side, count), strict=True)))
        if len(points) == 2:
            return Second(
                *through_two(first, (points[0], points[1]), wish), list(zip(points, (0, count), strict=True))
            )
        return Second(
            Polygon.of(self.system, wish, points[0] if points else first.start),
            [],
            [(point, 0) for point in points],
        )

    def _resolved(self, _: Polygon) -> Components | None:
        if len(self.lines) < 2:
            return None
        return (
            along_two(self.system, self.lines)
            if len(self.lines) == 2
            else along_three(self.system, self.action, self.lines)
        )

    @cached_property
    def action(self) -> Line | None:
        """The resultant's line, through the meeting of the first side and the last."""
        if self.polygon is None or not (resultant := self.system.resultant):
            return None
        meeting = self.polygon.meeting(0, len(self.polygon.corners))
        if meeting is None:
            near = self.system.lines.points.item(0)
            meeting = near - 1j * resultant * self.system.moment_about(near) / abs(resultant) ** 2
        return Line(meeting, resultant)

    @cached_property
    def couple(self) -> float:
        """Zero unless the forces come to a couple."""
        if self.polygon is None or self.system.resultant:
            return 0.0
        system = self.system
        dust = 1e-10 * np.abs(system.forces).sum() * (system.size + 1e-3 * np.abs(system.lines.points).max())
        return self.polygon.couple if abs(system.moment_about(system.lines.points.item(0))) > dust else 0.0

    @property
    def kind(self) -> str:
        return "force" if self.action else "couple" if self.couple else "equilibrium"

    @property
    def moment(self) -> float:
        return self.system.moment_about(0j) if self.action else self.couple

    @cached_property
    def axis(self) -> Line | None:
        return polar_axis(self.polygon, self.second.polygon) if self.polygon and self.second else None

    @property
    def parts(self) -> tuple[Part, ...]:
        return _PARTS

    @property
    def constructions(self) -> dict[str, Construction]:
        def with_second_pole(inputs: FreeForces, _units: Units) -> Edit:
            if self.polygon is None:
                raise InputError("a second pole needs forces; place some first.")
            pole = self.choices.second_pole or tidy_point(self.usual_second_pole(self.polygon))
            return Edit("", choosing(inputs, second_pole=pole))

        drawn = dict.fromkeys((FUNICULAR, RAYS, RESULTANT), True)
        return {
            "funicular": Construction("Resultant by funicular polygon", drawn),
            "polar-axis": Construction("Second pole and polar axis", drawn, with_second_pole),
            "culmann": Construction("Components alone", drawn | {FUNICULAR: False, RAYS: False}),
        }

    def findings(self, cases: list[str], moment: Callable[[float], str] = brief) -> list[Finding]:
        warnings = list(self._obstacles)
        if self.components and self.components.couple:
            warnings.append(
                "The two lines do not meet on the resultant’s line of action, "
                "so their components leave a couple of "
                f"{moment(self.components.couple)} over. Move one, or add a third line."
            )
        notes = ["Draw a second line to resolve along."] * (len(self.lines) == 1)
        return [
            *(Finding(Severity.WARNING, text) for text in warnings),
            *(Finding(Severity.NOTE, text) for text in notes),
        ]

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
            result |= {
                "components": to_pairs(np.array(self.components.forces, dtype=complex)),
                "couple_left": self.components.couple,
            }
        return {"forces": result, **sentences(self.findings([]))}
