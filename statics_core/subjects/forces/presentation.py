"""Free forces as the window, the sheet and the terminal see them."""

import contextlib
from collections.abc import Callable, Collection, Iterator
from functools import cached_property, partial

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import angle_of, cross, dot, intersect, to_point
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.base.rounding import round_up
from statics_core.base.style import Style
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import without_numbered
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Setting, Skeleton
from statics_core.kit.sketched import SketchedPresentation
from statics_core.kit.steps import Step

from . import figures
from .editing import drag_forces, inspect_forces
from .model import FreeForces, choosing, points_of, with_forces
from .polygons import Polygon
from .results import Composition
from .steps import steps_of

_ABOUT = {
    "pole": "A pole. Drag it to reshape its funicular polygon; the resultant stays.",
    "start": "A point of the first side. Drag it to move the funicular polygon.",
    "ray": "A side of the funicular polygon and its ray are parallel.",
    "through": "A point that the second polygon passes through. Drag it.",
    "axis": (
        "The polar axis: sides that belong together meet on it, and it is parallel to the join of the poles."
    ),
    "culmann": "Culmann’s line joins the resultant’s meeting with one line to the meeting of the other two.",
    "line": "A line to resolve the resultant along. Drag it or its ends.",
    "line-end": "Drag this end to turn the line.",
    "load-grip": "Drag this to change the force’s size and direction.",
}


class ForcesPresentation(SketchedPresentation):
    _solution: Composition
    convention = (
        "Moments are positive counter-clockwise. Components replace the resultant; reversed, they hold it."
    )

    def __init__(self, solution: Composition, setting: Setting, before: "ForcesPresentation | None") -> None:
        super().__init__(setting, before)
        if before and before._solution.polygon and solution.polygon:
            solution = _with_held_pole(solution, before._solution.polygon, setting.style)
        self._solution, self._inputs, self._choices = solution, solution.inputs, solution.choices
        largest = np.abs(solution.system.forces).max(initial=0.0)
        self._reference = self._scales.held("load", lambda: round_up(largest or 1.0))

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        figures.layout(layout, self._solution, self._units, self._setting.shown, self._reference)
        figures.force_plan(plan, self._solution, self._units, self._setting.shown)

    def _steps(self) -> Iterator[Step]:
        if self._solution.polygon is None:
            raise CannotConstruct("there are no steps yet: place a force first.")
        return steps_of(self._solution, self._units, self._setting.shown, self._outcome)

    @property
    def _asked(self) -> list[Table]:
        return self.tables[1:]

    @cached_property
    def tables(self) -> list[Table]:
        solution, units = self._solution, self._units
        forces = [complex(*force.force) for force in self._inputs.forces]
        moments = [
            cross(complex(*force.at), vector)
            for force, vector in zip(self._inputs.forces, forces, strict=True)
        ]
        rows = [
            (self._inputs.name(index), *one) for index, one in enumerate(zip(forces, moments, strict=True))
        ]
        rows += [("R", solution.system.resultant, solution.moment)] * bool(rows)
        parts = (
            list(zip(solution.components.forces, solution.lines, strict=True)) if solution.components else []
        )
        of_force, of_moment = self._writer(np.abs(forces)), self._writer(moments)

        def cells(name: str, force: complex, moment: float) -> tuple[str, ...]:
            return name, *map(of_force, (force.real, force.imag, abs(force))), of_moment(moment)

        columns = [Column("Force"), *(Column(title, numeric=True) for title in ("Fx", "Fy", "Size", "M₀"))]
        measures = f"[{units.force}], moments about the origin [{units.customary('moment')[0]}]"
        names = [*map(str, range(1, len(forces) + 1)), "0"][: len(rows)]
        tables = [
            Table.of(
                f"Forces [{units.force}]",
                columns,
                [cells(*row) for row in rows],
                "force",
                names,
                f"Forces {measures}",
            )
        ]
        if parts:
            resolved = [
                cells(f"S{number}", force, cross(line.point, force))
                for number, (force, line) in enumerate(parts, 1)
            ]
            tables.append(
                Table.of(
                    "Components",
                    columns,
                    resolved,
                    "line",
                    [*"123"[: len(parts)]],
                    f"Components [{units.force}]",
                )
            )
        return tables

    @property
    def _outcome(self) -> str:
        solution, units = self._solution, self._units
        if action := solution.action:
            way = 1 if abs(action.along.imag) >= 0.1 * abs(action.along) else 1j
            crossing = dot(intersect(0j, way, *action), way)
            where = (
                f"the {'x axis at x' if way == 1 else 'y axis at y'} = "
                f"{units.stated(round(crossing, 9), 'length')}"
            )
            return (
                f"The resultant is {units.stated(abs(action.along), 'force')} at "
                f"{brief(angle_of(action.along))}°. Its line cuts {where}."
            )
        if solution.couple:
            sense = "counter-clockwise" if solution.couple > 0 else "clockwise"
            return (
                "The force polygon closes but the funicular polygon does not: a couple of "
                f"{units.stated(abs(solution.couple), 'moment')}, {sense}."
            )
        return "Both polygons close: the forces are in equilibrium." if solution.polygon else ""

    @cached_property
    def findings(self) -> list[Finding]:
        found = self._solution.findings([], partial(self._units.stated, quantity="moment"))
        return [*[Finding(Severity.NOTE, self._outcome)] * bool(self._outcome), *found]

    @property
    def skeleton(self) -> Skeleton:
        points = points_of(self._inputs)
        first = len(points) - 2 * len(self._choices.along)
        return Skeleton.of(points, ((index, index + 1) for index in range(first, len(points), 2)))

    @property
    def _counts(self) -> dict[str, int]:
        return {
            "force": len(self._inputs.forces),
            "through": len(self._choices.through),
            "line": len(self._choices.along),
        }

    @property
    def everything(self) -> list[Owner]:
        return [
            Owner(kind, str(number + 1)) for kind, count in self._counts.items() for number in range(count)
        ]

    def placeholder(self, measure: Measure) -> str:
        return (
            "Press L and click to place forces; drag from the point to aim one."
            if measure == "length"
            else "The force polygon appears here once there is a force."
        )

    def legend(self) -> list[LegendEntry]:
        entries = {
            "load": "Force",
            "resultant": "Resultant",
            "component": "Component",
            "funicular": "Trial polygon" if len(self._choices.through) > 1 else "Funicular polygon",
            "second-funicular": "Second polygon",
            "closing-line": "Closing line",
            "polar-axis": "Polar axis",
            "culmann": "Culmann’s line",
        }
        return [LegendEntry(*entry) for entry in entries.items()]

    def describe(self, owner: Owner) -> str:
        if owner.kind != "force" or not self.can_select(owner):
            return _ABOUT.get(owner.kind, self._outcome)
        force = complex(*self._inputs.forces[int(owner.name) - 1].force)
        return (
            f"{self._inputs.name(int(owner.name) - 1)}: {self._units.stated(abs(force), 'force')} "
            f"at {brief(angle_of(force))}°."
        )

    def can_select(self, owner: Owner) -> bool:
        if owner.kind in ("pole", "start"):
            return bool(self._solution.second if owner.name == "2" else self._solution.polygon)
        return owner.kind in self._counts and 0 < int(owner.name) <= self._counts[owner.kind]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_forces(self._solution, selection)

    def delete(self, selection: Collection[Owner]) -> FreeForces:
        drops_second = Owner("pole", "2") in selection
        return choosing(
            with_forces(self._inputs, without_numbered(self._inputs.forces, selection, "force")),
            through=() if drops_second else without_numbered(self._choices.through, selection, "through"),
            along=without_numbered(self._choices.along, selection, "line"),
            second_pole=None if drops_second else self._choices.second_pole,
        )

    @property
    def reset_pole(self) -> Callable[[], FreeForces] | None:
        return (
            partial(choosing, self._inputs, pole=None, start=None)
            if self._choices.pole or self._choices.start
            else None
        )

    def drag(self, grab: Grab) -> Drag:
        return drag_forces(
            self._solution, grab.owner, grab.selection, grab.measure, grab.scale, self._reference
        )


def _with_held_pole(solution: Composition, before: Polygon, style: Style) -> Composition:
    """A pole that the program chose stays put during a drag."""
    if solution.choices.pole:
        return solution
    with contextlib.suppress(CannotConstruct):
        Polygon.of(solution.system, before.pole, before.start)
        return Composition(choosing(solution.inputs, pole=to_point(before.pole)), style)
    return solution
