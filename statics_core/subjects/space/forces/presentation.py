"""Forces in space as the window, the sheet and the terminal see them."""

from collections.abc import Collection, Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Names, Numbers
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.base.screws import as_spots, length, spread
from statics_core.base.units import Quantity
from statics_core.drawing.figure import Measure, names_of
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.views import SpaceSketch, Viewing, Views
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.spatial import ABOUT_ORBIT, ArrowScale, SpatialPresentation, force_polygon, in_brackets
from statics_core.kit.steps import Step

from .editing import handles, inspect_forces, with_force, with_handle, without
from .figures import Drafter
from .model import SpaceForces, choosing
from .results import Reduction
from .steps import steps_of, summary

_REACH, _MOST_PROJECTED = 0.3, 24


def _arrow_scale(system: SpaceForces) -> ArrowScale:
    largest = max((float(length(np.array(one.force))) for one in system.forces), default=0.0)
    size = max(spread(as_spots(list(handles(system).values())))[1], system.constructions.view.room or 0.0)
    return ArrowScale(largest or 1.0, _REACH * size)


def views_of(system: SpaceForces, viewing: Viewing) -> Views:
    scale = _arrow_scale(system)
    tails = [np.array(one.at) - scale.of(np.array(one.force)) for one in system.forces]
    return Views.round(as_spots([*handles(system).values(), *tails]), viewing)


class ForcesPresentation(SpatialPresentation):
    convention = (
        "z is up and moments are right-handed. A force is stated at its true length, not at that "
        "of its images."
    )
    about = {
        "orbit": ABOUT_ORBIT,
        "load-grip": "Drag this, in plan or elevation, to change the force.",
        "cross": "A point of the line that carries one force of the cross. Drag it.",
        "plane": "A point of the plane ε. Drag it.",
        "point": "The point A, whose null plane is shown. Drag it.",
        "null-plane": "The null plane of A: the system has no moment about any line in it through A.",
        "null-point": "The null point of ε: the system has no moment about any line in ε through it.",
        "end": "A point of a line to resolve along. Drag it.",
        "line": "A line to resolve along. Drag its ends, or click it and use the inspector.",
    }
    keys = {
        "load": "Force",
        "resultant": "Resultant, or conjugate force",
        "component": "Component",
        "given-line": "Chosen line",
        "auxiliary": "Central axis, or conjugate line",
        "culmann": "Culmann’s line",
        "cut": "Meets the lines",
        "fill": "Null plane",
        "diagram-wash": "Plane ε",
    }

    def __init__(self, solution: Reduction, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution, self._inputs = solution, solution.inputs
        self.construction, self._handles = solution.inputs.constructions.shown, handles(solution.inputs)
        self._arrows: ArrowScale = self._scales.held("arrows", partial(_arrow_scale, self._inputs))

    @property
    def _viewing(self) -> Viewing:
        return self._inputs.constructions.view

    def _viewed(self, viewing: Viewing) -> SpaceForces:
        return choosing(self._inputs, view=viewing)

    def _views_for(self, viewing: Viewing) -> Views:
        return views_of(self._inputs, viewing)

    @property
    def _anchors(self) -> tuple[Names, Numbers, Any]:
        return names_of(*map("/".join, self._handles)), as_spots(list(self._handles.values())), ()

    def _draw_in_space(self, layout: SpaceSketch, plan: Sketch) -> None:
        layout.projectors(self._anchors[1][:_MOST_PROJECTED])
        drafter = Drafter(layout, self._solution, self._arrows, self._units)
        given, found = drafter.forces(), drafter.construction(self.construction)
        if not self._solution.forces.any():
            return
        plan.stage = "polygon"
        drawn = force_polygon(plan, given, [side for side in found if side.force.any()])
        resolution = self._solution.resolution
        if self.construction == "components" and resolution and resolution.tripod:
            plan.stage = "auxiliary"
            drawn.lines("culmann", [np.zeros(3), found[0].force + found[1].force])

    def _steps(self) -> Iterator[Step]:
        if not self._solution.forces.any():
            raise CannotConstruct("there are no steps: there are no forces yet.")
        return steps_of(self._solution, self._units)

    def _vectors(
        self,
        title: str,
        rows: list[tuple[str, Numbers | None, Quantity]],
        kind: str = "value",
        names: list[str] | None = None,
    ) -> Table:
        def cells(name: str, vector: Numbers | None, quantity: Quantity) -> tuple[str, ...]:
            values = (
                np.full(4, np.nan)
                if vector is None
                else np.append(vector, length(vector) if quantity != "length" else np.nan)
            )
            return f"{name} [{self._units.customary(quantity)[0]}]", *map(self._writer(values), values)

        columns = [Column(""), *(Column(heading, numeric=True) for heading in ("x", "y", "z", "Size"))]
        return Table.of(title, columns, [cells(*row) for row in rows], kind, names, title)

    @cached_property
    def tables(self) -> list[Table]:
        solution, system, origin = self._solution, self._solution.system, np.zeros(3)
        rows: list[tuple[str, Numbers | None, Quantity]] = [
            ("R", system.vector, "force"),
            ("M at 0", system.about(origin), "moment"),
        ]
        if solution.pitch is not None:
            rows += [
                ("M₀", solution.pitch * system.vector, "moment"),
                ("Axis at", system.axis_near(origin), "length"),
            ]
        if self.construction == "null-system" and (point := self._inputs.constructions.point):
            rows += [
                ("M at A", system.about(np.array(point)), "moment"),
                ("E", solution.null_point, "length"),
            ]
        if cross := {"force-cross": solution.cross, "null-system": solution.point_cross}.get(
            self.construction
        ):
            rows += [("K₁", cross.first, "force"), ("K₂", cross.second.vector, "force")]
            rows.append(
                ("K₂ at", cross.second.axis_near(origin), "length")
                if cross.second.vector.any()
                else ("Couple", cross.second.moment, "moment")
            )
        numbers = [str(number) for number in range(1, len(solution.forces) + 1)]
        given = self._vectors(
            "Forces",
            [(self._inputs.name(index), force, "force") for index, force in enumerate(solution.forces)],
            "force",
            numbers,
        )
        return [*self._components(), self._vectors("Result", rows), given]

    def _components(self) -> list[Table]:
        if self.construction != "components" or (resolution := self._solution.resolution) is None:
            return []
        amounts = np.full(len(resolution.lines), np.nan) if resolution.amounts is None else resolution.amounts
        rows = [
            (str(number), self._writer(amounts)(amount)) for number, amount in enumerate(amounts.tolist(), 1)
        ]
        columns = Column("Line"), Column("Component", self._units.force, True)
        return [
            Table.of(
                "Components", columns, rows, "line", caption="Components, positive from a line’s first point"
            )
        ]

    @property
    def results(self) -> dict[str, Any]:
        return {"shown": self.construction}

    @cached_property
    def findings(self) -> list[Finding]:
        solution = self._solution
        if not self._inputs.forces:
            return [
                Finding(
                    Severity.NOTE,
                    "Press L and place forces: a point is a click in the plan and one in the elevation.",
                )
            ]
        found = solution.about_resolution() if self.construction == "components" else []
        found += [
            Finding(Severity.WARNING, text)
            for name, text in solution.obstacles.items()
            if name == self.construction
        ]
        return [*found, Finding(Severity.NOTE, summary(solution, self._units))]

    @property
    def everything(self) -> list[Owner]:
        return [owner for owner in self._handles if owner.kind in ("force", "end")]

    def placeholder(self, measure: Measure) -> str:
        return "The force polygon appears here once there is a force."

    def describe(self, owner: Owner) -> str:
        if owner.kind == "force":
            force, units = self._inputs.forces[int(owner.name) - 1], self._units
            return (
                f"{self._inputs.name(int(owner.name) - 1)} = {in_brackets(force.force)} {units.force} at "
                f"{in_brackets(force.at)} {units.length}. Drag it."
            )
        return super().describe(owner) or summary(self._solution, self._units)

    def can_select(self, owner: Owner) -> bool:
        return (Owner("end", f"{owner.name}/0") if owner.kind == "line" else owner) in self._handles

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_forces(self._inputs, selection) or [self._view_group()]

    def delete(self, selection: Collection[Owner]) -> SpaceForces:
        return without(self._inputs, selection)

    def drag(self, grab: Grab) -> Drag:
        owner, inputs = grab.owner, self._inputs
        if grab.measure == "length" and owner.kind == "load-grip":
            index = int(owner.name) - 1
            at, force = self._solution.points[index], self._solution.forces[index]
            return self._drag_tail(
                grab, at, force, self._arrows, lambda new: with_force(inputs, index, force=new)
            )
        if grab.measure == "length" and owner in self._handles:
            carried = [
                "/".join(other) for other, spot in self._handles.items() if spot == self._handles[owner]
            ]
            return self._drag_point(
                grab,
                "Move force" if owner.kind == "force" else "Move point",
                self._handles[owner],
                partial(with_handle, inputs, owner),
                carried,
            )
        return self._orbit(
            grab, "this follows from the forces; drag one of those, or a round grip, in the layout plan."
        )
