"""The forces themselves as a layer, with the handles of the construction that is shown."""

from collections.abc import Collection, Sequence
from functools import cached_property, partial

import numpy as np
from msgspec.structs import replace

from statics_core.base.report import Finding, Owner, Table, note
from statics_core.base.screws import as_space_points, length, spread
from statics_core.base.text import N_, _
from statics_core.drawing.figure import Measure, names_of
from statics_core.drawing.views import SpaceSketch, Viewing, Views
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group, Property, field_rows
from statics_core.kit.layer import Scales, Setting
from statics_core.kit.reports import Report
from statics_core.kit.spatial import (
    ABOUT_ORBIT,
    Anchors,
    ArrowScale,
    SpatialDrawing,
    component_entries,
    stated_vector,
)

from .editing import FORCE_LIST, LINE_LIST, Handles, PointHandle, with_force
from .model import SpaceForceInputs, choosing
from .reports import VectorRow, force_table, result_table, summary
from .results import SolvedSpaceForces

MOST_INSPECTED = 3
# The length of the largest force's arrow, as a share of the drawing's size.
_REACH = 0.3
_MOST_PROJECTED = 24


def _arrow_scale(inputs: SpaceForceInputs, handles: Handles) -> ArrowScale:
    largest = float(length(as_space_points([force.force for force in inputs.forces])).max(initial=0.0))
    size = spread(as_space_points([handle.at for handle in handles.values()]))[1]
    return ArrowScale(largest or 1.0, _REACH * max(size, inputs.constructions.view.room or 0.0))


def views_round(inputs: SpaceForceInputs, handles: Handles) -> Views:
    """The views that hold the handles and the forces' arrows."""
    points = as_space_points([force.at for force in inputs.forces])
    tails = points - _arrow_scale(inputs, handles).of(
        as_space_points([force.force for force in inputs.forces])
    )
    places = as_space_points([handle.at for handle in handles.values()])
    return Views.round(np.vstack([places, tails]), inputs.constructions.view)


def anchors_of(handles: Handles) -> Anchors:
    return Anchors(
        names_of(*map("/".join, handles)), as_space_points([handle.at for handle in handles.values()])
    )


def place_rows(handle: PointHandle, labels: Sequence[str] = "xyz") -> list[Property]:
    """The inspector's rows for the coordinates of a handle."""
    return component_entries(labels, [handle.at], "length", handle.command(), lambda new: handle.move(new[0]))


class SpaceForcesDrawing(SpatialDrawing[SolvedSpaceForces]):
    """The forces in their three views.

    The views must hold the construction's points too, so its `handles` are among those of the forces.
    """

    about = {"orbit": ABOUT_ORBIT, "load-grip": N_("Drag this, in plan or elevation, to change the force.")}
    roles = {"load": N_("Force")}
    deletions = {"force": N_("Delete force {name}")}

    def __init__(
        self, results: SolvedSpaceForces, setting: Setting, scales: Scales, handles: Handles
    ) -> None:
        super().__init__(results, setting, scales)
        self.handles = handles
        self.arrows = scales.held("arrows", partial(_arrow_scale, results.inputs, handles))

    @property
    def viewing(self) -> Viewing:
        return self.results.inputs.constructions.view

    def with_viewing(self, viewing: Viewing) -> SpaceForceInputs:
        return choosing(self.results.inputs, view=viewing)

    def fitted_views(self) -> Views:
        return views_round(self.results.inputs, self.handles)

    @cached_property
    def anchors(self) -> Anchors:
        return anchors_of(self.handles)

    def paint(self, canvas: Canvas) -> None:
        self.draw_forces(self.open_views(canvas))

    def draw_forces(self, layout: SpaceSketch) -> None:
        results = self.results
        layout.projectors(self.anchors.points[:_MOST_PROJECTED])
        for index, (at, force) in enumerate(zip(results.points, results.forces, strict=True)):
            owner = FORCE_LIST.owner(index)
            name = results.inputs.name(index)
            tail = at - self.arrows.of(force)
            layout.arrows("load", [tail, at], owner)
            layout.dots("load-grip", tail, Owner("load-grip", owner.name))
            layout.dots("joint", at, owner)
            for eye in layout.views.eyes[:-1]:
                layout.sketch.label("load-text", name, eye.of(tail), 0j, owner)
            text = f"{name} = {self.units.stated(length(force), 'force')}"
            layout.label("load-text", text, tail, -force, owner)

    def report(
        self, tables: Sequence[Table] = (), rows: Sequence[VectorRow] = (), warnings: Sequence[Finding] = ()
    ) -> Report:
        """The reduction, with the tables, result rows and warnings that a construction adds."""
        results = self.results
        if results.inputs.forces:
            findings = [*warnings, note(results.kind, summary(results, self.units))]
        else:
            text = _("Press L and place forces: a point is a click in the plan and one in the elevation.")
            findings = [note("no-forces", text)]
        return Report(
            [*tables, result_table(results, self.setting, rows), force_table(results, self.setting)],
            findings,
            lambda: {"shown": results.inputs.constructions.shown},
            convention=_(
                "z is up and moments are right-handed. A force is stated at its true length, not at that of "
                "its images."
            ),
        )

    def placeholder(self, measure: Measure) -> str:
        return _("The force polygon appears here once there is a force.")

    def describe(self, owner: Owner) -> str:
        if owner.kind != FORCE_LIST.kind:
            return super().describe(owner) or summary(self.results, self.units)
        index = int(owner.name) - 1
        return _(
            "{name} = {force} at {point}. Drag it.",
            name=self.results.inputs.name(index),
            force=stated_vector(self.results.forces[index], "force", self.units),
            point=stated_vector(self.results.points[index], "length", self.units),
        )

    def can_select(self, owner: Owner) -> bool:
        return owner in self.handles

    def everything(self) -> list[Owner]:
        return FORCE_LIST.owners(self.results.inputs)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if not selection:
            return [self.view_group()]
        groups = []
        for owner in list(selection)[:MOST_INSPECTED]:
            if handle := self.handles.get(owner):
                index = FORCE_LIST.index_of(owner)
                rows = [] if index is None else self._force_rows(index)
                groups.append(Group(handle.title(name=owner.name), [*rows, *place_rows(handle)]))
        return groups

    def _force_rows(self, index: int) -> list[Property]:
        inputs = self.results.inputs
        force = inputs.forces[index]
        change = partial(with_force, inputs, index)
        labels = [f"F{axis}" for axis in "xyz"]
        return [
            *field_rows([replace(force, name=inputs.name(index))], change),
            *component_entries(
                labels, [force.force], "force", _("Change force"), lambda new: change(force=new[0])
            ),
        ]

    def delete(self, selection: Collection[Owner]) -> SpaceForceInputs:
        """Lines are deleted here too, so that a selection of forces and lines gives one set of inputs."""
        return LINE_LIST.without(FORCE_LIST.without(self.results.inputs, selection), selection)

    def drag(self, grab: Grab) -> Drag:
        results = self.results
        if grab.measure == "length" and (handle := self.handles.get(grab.owner)):
            carried = ["/".join(owner) for owner, other in self.handles.items() if other.at == handle.at]
            return self.drag_point(grab, handle.command(), handle.at, handle.move, carried)
        if grab.measure == "length" and (index := FORCE_LIST.index_of(grab.owner)) is not None:
            return self.drag_tail(
                grab,
                results.points[index],
                results.forces[index],
                self.arrows,
                lambda new: with_force(results.inputs, index, force=new),
            )
        return self.orbit(
            grab, _("This follows from the forces. Drag one of those, or a round grip, in the layout plan.")
        )
