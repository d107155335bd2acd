"""A space truss as the window, the sheet and the terminal see it."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from statics_core.base.report import Finding, Owner, Severity, Table
from statics_core.base.screws import Spot, tidy_spot
from statics_core.drawing.figure import Measure
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import which
from statics_core.kit.inspector import Group
from statics_core.subjects.structure.editing.loading import FIRST_CASE

from . import edits
from .drawing import MOST_POLYGONS, TrussDrawing
from .inspection import inspect_truss
from .model import SpaceTruss
from .spatial import ABOUT_ORBIT, in_brackets
from .tables import extremes_table, truss_tables, vectors


class TrussPresentation(TrussDrawing):
    convention = (
        "Tension is positive, and z is up. A force is stated at its true length, not at that of its images."
    )
    keys = {
        "tension": "Tension",
        "compression": "Compression",
        "idle": "No force",
        "slack": "Slack",
        "load": "Load",
        "point-load": "Load",
        "reaction": "Reaction",
        "movement": "Reaction",
        "redundant": "Redundant",
        "overloaded": "Sketch check over 100 %",
        "ghost": "Mechanism",
    }

    @cached_property
    def tables(self) -> list[Table]:
        return truss_tables(self._case, self._units, self._force, self._writer)

    @property
    def summaries(self) -> list[Table]:
        return (
            [extremes_table(self._solution, self._units, self._force)]
            if len(self._solution.cases) > 1
            else []
        )

    @cached_property
    def findings(self) -> list[Finding]:
        if not self._truss.joints:
            return [
                Finding(
                    Severity.NOTE,
                    "Press B and draw bars: a point is a click in the plan and one in the elevation.",
                )
            ]
        found = self._solution.findings([self.case] if self.case else [])
        if self.construction == "all-polygons" and len(self._polygon_joints) == MOST_POLYGONS:
            found.append(
                Finding(Severity.NOTE, f"Only the first {MOST_POLYGONS} joints have their polygons drawn.")
            )
        return found

    @property
    def given(self) -> list[Table]:
        forces = self._case.loading.forces
        loaded = forces.any(axis=1)
        names, unit = self._topology.joint_names[loaded], self._units.force
        return [vectors(self._writer, "Loads", "load", names, "F", unit, forces[loaded])] * bool(len(names))

    @property
    def everything(self) -> list[Owner]:
        return [
            *(Owner("joint", name) for name in self._truss.joints),
            *(Owner("bar", name) for name in self._truss.members),
        ]

    def placeholder(self, measure: Measure) -> str:
        if self._state and self._joint is not None:
            return "This joint or step has no force polygon."
        return "A joint’s force polygon appears here once the truss carries a load."

    def describe(self, owner: Owner) -> str:
        (kind, name), stated, state = owner, self._units.stated, self._state
        if kind == "bar":
            bar = self._topology.bar_index[name]
            force = f": {self._force(state.forces[bar])} {self._units.force}" if state else ""
            return (
                f"Bar {name} ({'–'.join(self._truss.members[name].ends)}), "
                f"{stated(self._truss.length(name), 'length')} long{force}."
            )
        if kind not in ("joint", "load", "support"):
            return ABOUT_ORBIT
        joint = self._topology.joint_index[name]
        if kind == "joint":
            return (
                f"Joint {name} at {in_brackets(self._truss.joints[name])} {self._units.length}. Drag it; J "
                "and a click shows its polygon."
            )
        if kind == "load":
            return f"Load at {name}: {in_brackets(self._case.loading.forces[joint])} {self._units.force}."
        return f"Support at {name}" + (
            f": {in_brackets(state.reactions[joint])} {self._units.force}." if state else "."
        )

    def can_select(self, owner: Owner) -> bool:
        truss = self._truss
        if owner.kind == "load" and owner.name in truss.joints:
            return bool(self._case.loading.forces[self._topology.joint_index[owner.name]].any())
        tables: dict[str, Collection[str]] = {
            "joint": truss.joints,
            "bar": truss.members,
            "support": truss.supports,
        }
        return owner.name in tables.get(owner.kind, ())

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [
            *inspect_truss(self._truss, self._case, self._units, selection),
            *[self._view_group()] * (not selection),
        ]

    def delete(self, selection: Collection[Owner]) -> SpaceTruss:
        joints, bars, supports, loads = (
            [name for own, name in selection if own == kind] for kind in ("joint", "bar", "support", "load")
        )
        truss = (
            edits.set_loads(self._truss, self.case, dict.fromkeys(loads, (0, 0, 0))) if loads else self._truss
        )
        return edits.remove(truss, joints=joints, bars=bars, supports=supports)

    def drag(self, grab: Grab) -> Drag:
        (kind, name), truss = grab.owner, self._truss
        if grab.measure == "force" or kind not in ("joint", "support", "load"):
            return self._orbit(grab, "drag a joint or a load in the layout plan; the rest follows from them.")
        if kind == "load":
            joint, case = self._topology.joint_index[name], self.case or FIRST_CASE
            edits.loads_in(truss, case)
            force, at = self._case.loading.forces[joint], self._case.frame.places[joint]
            others = force - self._case.loading.direct[joint]
            return self._drag_tail(
                grab,
                at,
                force,
                self._arrows,
                lambda new: edits.set_load(truss, case, name, tidy_spot(new - others)),
            )
        carried = (
            [one.name for one in grab.selection if one.kind == "joint"]
            if grab.owner in grab.selection and kind == "joint"
            else [name]
        )

        def move(to: Spot) -> SpaceTruss:
            shift = np.subtract(to, truss.joints[name])
            return edits.move_joints(
                truss, {one: tidy_spot(shift + truss.joints[one], self._views.size) for one in carried}
            )

        return self._drag_point(grab, f"Move {which('joint', carried)}", truss.joints[name], move, carried)
