"""The constructions on a system of forces in space. Each draws its layout and returns its force polygon."""

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.screws import along, as_spots, length, square_to
from statics_core.base.units import Units
from statics_core.drawing.views import SpaceSketch
from statics_core.kit.spatial import ArrowScale, Side

from .null_system import Cross
from .resolving import Tripod
from .results import Reduction

_RESULTANT = Owner("resultant", "")
_NULL_PLANE, _FAR = 0.26, 2.5


class Drafter:
    def __init__(self, sketch: SpaceSketch, solution: Reduction, arrows: ArrowScale, units: Units) -> None:
        self._sketch, self._solution, self._arrows, self._units = sketch, solution, arrows, units
        self._system = solution.system
        self._choices = solution.inputs.constructions
        self._centre = sketch.views.centre

    def _is_near(self, point: Numbers) -> bool:
        return bool(length(point - self._centre) <= _FAR * self._sketch.views.size)

    def _acting(self, role: str, at: Numbers, force: Numbers, name: str, owner: Owner | None) -> Side:
        """A force that is found: it starts at its point, on its line of action."""
        text = f"{name} = {self._units.stated(length(force), 'force')}"
        if force.any() and self._is_near(at):
            tip = at + along(force) * self._arrows.reach
            self._sketch.arrows(role, [at, tip], owner)
            self._sketch.label(f"{role}-text", text, tip, force, owner)
        return Side(force, role, owner, text)

    def forces(self) -> list[Side]:
        sketch, solution, sides = self._sketch, self._solution, []
        for index, (at, force) in enumerate(zip(solution.points, solution.forces, strict=True)):
            owner = Owner("force", str(index + 1))
            name = solution.inputs.name(index)
            tail = at - self._arrows.of(force)
            sketch.arrows("load", [tail, at], owner)
            sketch.dots("load-grip", tail, Owner("load-grip", owner.name))
            sketch.dots("joint", at, owner)
            for eye in sketch.views.eyes[:-1]:
                sketch.sketch.label("load-text", name, eye.of(tail), 0j, owner)
            sketch.label(
                "load-text", f"{name} = {self._units.stated(length(force), 'force')}", tail, -force, owner
            )
            sides.append(Side(force, "load", owner, name))
        return sides

    def _couple(self, at: Numbers, moment: Numbers, name: str) -> None:
        """An arc in the plane of the couple, turning its way."""
        angles = np.linspace(0, 1.6 * np.pi, 17)[:, None]
        first, second = square_to(along(moment))
        arc = at + 0.3 * self._arrows.reach * (first * np.cos(angles) + second * np.sin(angles))
        self._sketch.lines("resultant-arc", np.stack([arc[:-3], arc[1:-2]], axis=1), _RESULTANT)
        self._sketch.arrows("unknown", arc[[-3, -1]], _RESULTANT)
        self._sketch.label(
            "resultant-text",
            f"{name} = {self._units.stated(length(moment), 'moment')}",
            arc[0],
            arc[0] - at,
            _RESULTANT,
        )

    def construction(self, shown: str) -> list[Side]:
        return {
            "central-axis": self._central_axis,
            "force-cross": self._force_cross,
            "null-system": self._null_system,
            "components": self._components,
        }[shown]()

    def _central_axis(self) -> list[Side]:
        sketch, system = self._sketch, self._system
        sketch.stage("axis")
        if self._solution.kind == "couple":
            self._couple(self._centre, system.moment, "M")
        if not system.vector.any():
            return []
        at = system.axis_near(self._centre)
        if self._is_near(at):
            sketch.endless("auxiliary", at, system.vector, _RESULTANT)
            if self._solution.pitch:
                self._couple(
                    at - 0.5 * self._arrows.reach * along(system.vector),
                    self._solution.pitch * system.vector,
                    "M₀",
                )
        return [self._acting("resultant", at, system.vector, "R", _RESULTANT)]

    def _cross(self, cross: Cross | None, first_at: Numbers) -> list[Side]:
        if cross is None:
            return []
        self._sketch.stage("first")
        sides = [self._acting("component", first_at, cross.first, "K₁", Owner("component", "K₁"))]
        second = cross.second
        self._sketch.stage("second")
        if second.vector.any():
            at, owner = second.axis_near(self._centre), Owner("component", "K₂")
            if self._is_near(at):
                self._sketch.endless("auxiliary", at, second.vector, owner)
            sides.append(self._acting("resultant", at, second.vector, "K₂", owner))
        elif second.moment.any():
            self._couple(self._centre, second.moment, "M")
        return sides

    def _force_cross(self) -> list[Side]:
        if self._choices.cross is None:
            return []
        ends = as_spots(self._choices.cross)
        self._sketch.endless("given-line", ends[0], ends[1] - ends[0])
        for number, end in enumerate(ends, 1):
            self._sketch.dots("line-grip", end, Owner("cross", str(number)))
        return self._cross(self._solution.cross, ends.mean(axis=0))

    def _null_system(self) -> list[Side]:
        sketch, choices, solution = self._sketch, self._choices, self._solution
        if choices.point is None or choices.plane is None:
            return []
        point, corners, owner = np.array(choices.point), as_spots(choices.plane), Owner("point", "A")
        sketch.area("diagram-wash", corners)
        sketch.lines("trial", np.stack([corners, np.roll(corners, 1, axis=0)], axis=1))
        sketch.name("diagram-text", "ε", corners[0])
        for number, corner in enumerate(corners, 1):
            sketch.dots("line-grip", corner, Owner("plane", str(number)))
        sketch.dots("grip", point, owner)
        sketch.name("joint-name", "A", point, owner)
        if (moment := self._system.about(point)).any():
            sketch.stage("null-plane")
            angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)[:, None]
            first, second = _NULL_PLANE * sketch.views.size * square_to(along(moment))
            rim = point + first * np.cos(angles) + second * np.sin(angles)
            sketch.area("fill", rim, Owner("null-plane", ""))
            sketch.lines("chord-ray", np.stack([rim[:12:3], rim[12::3]], axis=1), Owner("null-plane", ""))
        sketch.stage("null-point")
        if (null := solution.null_point) is not None and self._is_near(null):
            sketch.lines("given-line", [point, null])
            sketch.dots("fixed-point", null, Owner("null-point", ""))
            sketch.name("warning-text", "E", null, Owner("null-point", ""))
        return self._cross(solution.point_cross, point)

    def _components(self) -> list[Side]:
        sketch, resolution, sides = self._sketch, self._solution.resolution, []
        if resolution is None:
            return []
        for number, ends in enumerate(resolution.lines, 1):
            owner = Owner("line", str(number))
            sketch.lines("given-line", ends, owner)
            for eye in sketch.views.eyes:
                sketch.sketch.numeral(str(number), tuple(eye.of(ends).tolist()), owner, role="component-text")
            for end, spot in enumerate(ends):
                sketch.dots("line-grip", spot, Owner("end", f"{number}/{end}"))
        sketch.stage("axis")
        if resolution.is_exceptional and (axis := resolution.axis_meeting()):
            sketch.endless("cut", axis.axis_near(self._centre), axis.vector)
        order = list(range(len(resolution.lines)))
        if tripod := resolution.tripod:
            self._culmann(tripod)
            order = [*tripod.pair, tripod.third]
        if resolution.amounts is None:
            return []
        for index in order:
            amount, owner = resolution.amounts[index], Owner("line", str(index + 1))
            force, middle = amount * resolution.ways[index], resolution.lines[index].mean(axis=0)
            sketch.stage(f"components/{index}")
            sketch.arrows(
                "component", middle + 0.3 * self._arrows.reach * np.outer([-1, 1], along(force)), owner
            )
            if sketch.sketch.staged and len(order) == 6 and (axis := resolution.axis_meeting(index)):
                sketch.stage(f"moment-axis/{index}")
                if self._is_near(at := axis.axis_near(self._centre)):
                    sketch.endless("cut", at, axis.vector)
            sides.append(Side(force, "component", owner, f"[{index + 1}] {brief(abs(amount))}"))
        return sides

    def _culmann(self, tripod: Tripod) -> None:
        sketch, (head, feet, pair, third, ground_point, crossing, auxiliary) = self._sketch, tripod
        sketch.stage("traces")
        sketch.lines("trial", feet[list(pair)])
        if ground_point is not None and self._is_near(ground_point):
            sketch.lines("action-line", [head, ground_point])
            sketch.lines("trial", [feet[third], ground_point])
            sketch.dots("point", ground_point)
            sketch.name("diagram-text", "G", ground_point)
        if crossing is not None and self._is_near(crossing):
            sketch.lines("trial", [[feet[pair[0]], crossing], [feet[third], crossing]])
            sketch.stage("auxiliary")
            sketch.lines("culmann", [head, crossing])
            sketch.dots("point", crossing)
            sketch.name("diagram-text", "X", crossing)
        elif auxiliary.any():
            sketch.stage("auxiliary")
            sketch.endless("culmann", head, auxiliary)
