"""The space truss itself as a layer: its bars, joints, supports and loads in one load case."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from statics_core.base.geometry import Flags
from statics_core.base.numerals import decimals_for, fixed, signed
from statics_core.base.report import Owner, note
from statics_core.base.screws import SpacePoint, length, tidy_space_point
from statics_core.base.text import N_, _
from statics_core.drawing.figure import Measure, Shape
from statics_core.drawing.views import Viewing, Views
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Scales, Setting
from statics_core.kit.reports import Report
from statics_core.kit.spatial import ABOUT_ORBIT, Anchors, ArrowScale, SpatialDrawing, stated_vector
from statics_core.subjects.structure.editing.loading import FIRST_CASE

from . import editing, figures, tables
from .arrays import places_of
from .inspection import inspect_truss, move_command
from .model import SpaceTruss
from .results import SolvedTruss

# The length of the largest load's arrow, as a share of the views' size; and the shares of that for a crowd of
# loads, and for the reactions.
_REACH = 0.2
_CROWD_REACH = 0.45
_REACTION_REACH = 0.7


def views_of(truss: SpaceTruss) -> Views:
    """The views round the joints, with room above them for the loads."""
    return Views.round(places_of(truss), truss.constructions.view, headroom=_REACH / 2)


class SpaceTrussDrawing(SpatialDrawing[SolvedTruss]):
    """The truss in its three views. It has a `state` if there are loads and it carries them."""

    about = {"orbit": ABOUT_ORBIT}
    roles = {
        "tension": N_("Tension"),
        "compression": N_("Compression"),
        "idle": N_("No force"),
        "slack": N_("Slack"),
        "load": N_("Load"),
        "point-load": N_("Load"),
        "reaction": N_("Reaction"),
        "movement": N_("Reaction"),
        "redundant": N_("Redundant"),
        "overloaded": N_("Sketch check over 100 %"),
        "ghost": N_("Mechanism"),
    }
    deletions = {
        "joint": N_("Delete joint {name}"),
        "bar": N_("Delete bar {name}"),
        "support": N_("Delete support at {name}"),
        "load": N_("Delete load at {name}"),
    }

    def __init__(self, results: SolvedTruss, setting: Setting, scales: Scales) -> None:
        super().__init__(results, setting, scales)
        self.truss = results.truss
        self.load_case = results.load_case(setting.case)
        self.case = self.load_case.name
        self.topology = self.load_case.frame.topology
        self.state = self.load_case.loaded_state

    @property
    def viewing(self) -> Viewing:
        return self.truss.constructions.view

    def with_viewing(self, viewing: Viewing) -> SpaceTruss:
        return editing.choosing(self.truss, view=viewing)

    def fitted_views(self) -> Views:
        return views_of(self.truss)

    @property
    def anchors(self) -> Anchors:
        return Anchors(self.topology.joint_names, self.load_case.frame.places, self.topology.ends)

    @cached_property
    def _load_arrows(self) -> ArrowScale:
        loads = self.load_case.loading.forces
        largest = self.scales.held("load", lambda: float(length(loads).max(initial=0.0)))
        reach = _REACH * self.views.size
        return ArrowScale(largest or 1.0, reach * _CROWD_REACH if figures.is_crowd(loads) else reach)

    @cached_property
    def _decimals(self) -> int:
        if (chosen := self.setting.style.decimals) is not None:
            return chosen
        largest = float(np.abs(self.state.forces).max(initial=0.0)) if self.state else 0.0
        return decimals_for(largest, 3 if largest < 10 else 4)

    def write_force(self, force: float) -> str:
        """Write a bar force, with its sign."""
        return signed(force, self._decimals)

    def write_size(self, size: float) -> str:
        """Write the size of a load or a reaction to the decimals of the bar forces."""
        return fixed(size, self._decimals)

    def paint(self, canvas: Canvas, lit_joint: int | None = None, solved: Flags | None = None) -> None:
        """Draw the truss, with one joint lit. Until all bars are `solved`, it has no reactions."""
        case = self.load_case
        layout = self.open_views(canvas)
        if solved is None:
            solved = np.ones(len(self.truss.members), dtype=bool)
        figures.faults(layout, case)
        if lit_joint is not None:
            layout.batch(Shape.DOTS, "lit-point", case.frame.places[[lit_joint]])
        figures.supports(layout, case)
        figures.external_forces(
            layout,
            case,
            "load",
            case.loading.forces,
            self._load_arrows,
            lambda size: self.units.stated(size, "force"),
        )
        if self.state and solved.all():
            reactions = self.state.reactions
            largest = float(length(reactions).max()) or 1.0
            scale = ArrowScale(largest, _REACTION_REACH * _REACH * self.views.size, least=0.7)
            figures.external_forces(
                layout,
                case,
                "reaction",
                reactions,
                scale,
                lambda size: f"{self.write_size(size)} {self.units.force}",
            )
        figures.bars(layout, case, solved, self.write_force)
        figures.joints(layout, case, lit_joint)
        # Lighter arrows are only for the eye. In space they are loads and reactions like any other.
        plain = {light: role for role, light in figures.LIGHT.items()}
        canvas.solid = [(plain.get(role, role), segments) for role, segments in canvas.solid]

    def report(self) -> Report:
        case = self.load_case
        setting = self.setting
        results = self.results
        if self.truss.joints:
            findings = results.findings([self.case] if self.case else [])
        else:
            text = _("Press B and draw bars: a point is a click in the plan and one in the elevation.")
            findings = [note("empty", text)]
        return Report(
            [
                tables.bar_table(case, setting, self.write_force),
                tables.reaction_table(case, setting),
                *tables.elastic_tables(case, setting),
            ],
            findings,
            given=[tables.load_table(case, setting)] if case.loading.forces.any() else [],
            summaries=[tables.extremes_table(results, self.units, self.write_force)]
            if len(results.cases) > 1
            else [],
            convention=_(
                "Tension is positive, and z is up. A force is stated at its true length, not at that of its "
                "images."
            ),
        )

    def placeholder(self, measure: Measure) -> str:
        if self.state:
            return _("This joint or step has no force polygon.")
        return _("A joint’s force polygon appears here once the truss carries a load.")

    def describe(self, owner: Owner) -> str | None:
        kind, name = owner
        if kind == "bar":
            return self._about_bar(name)
        if kind == "joint":
            point = stated_vector(self.truss.joints[name], "length", self.units)
            return _(
                "Joint {joint} at {point}. Drag it; J and a click shows its polygon.", joint=name, point=point
            )
        if kind == "load":
            load = self.load_case.loading.forces[self.topology.joint_index[name]]
            return _("Load at {joint}: {force}.", joint=name, force=stated_vector(load, "force", self.units))
        if kind == "support" and self.state:
            reaction = self.state.reactions[self.topology.joint_index[name]]
            return _(
                "Support at {joint}: {force}.", joint=name, force=stated_vector(reaction, "force", self.units)
            )
        if kind == "support":
            return _("Support at {joint}.", joint=name)
        return super().describe(owner)

    def _about_bar(self, name: str) -> str:
        ends = "–".join(self.truss.members[name].ends)
        span = self.units.stated(self.truss.length(name), "length")
        if self.state is None:
            return _("Bar {bar} ({ends}), {length} long.", bar=name, ends=ends, length=span)
        force = f"{self.write_force(self.state.forces[self.topology.bar_index[name]])} {self.units.force}"
        return _("Bar {bar} ({ends}), {length} long: {force}.", bar=name, ends=ends, length=span, force=force)

    def can_select(self, owner: Owner) -> bool:
        truss = self.truss
        if owner.kind == "load" and owner.name in truss.joints:
            return bool(self.load_case.loading.forces[self.topology.joint_index[owner.name]].any())
        named: dict[str, Collection[str]] = {
            "joint": truss.joints,
            "bar": truss.members,
            "support": truss.supports,
        }
        return owner.name in named.get(owner.kind, ())

    def everything(self) -> list[Owner]:
        return [
            *(Owner("joint", name) for name in self.truss.joints),
            *(Owner("bar", name) for name in self.truss.members),
        ]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        groups = inspect_truss(self.truss, self.load_case, self.units, selection)
        return groups if selection else [*groups, self.view_group()]

    def delete(self, selection: Collection[Owner]) -> SpaceTruss:
        joints, bars, supports, loads = (
            [name for own, name in selection if own == kind] for kind in ("joint", "bar", "support", "load")
        )
        truss = self.truss
        if loads:
            truss = editing.set_loads(truss, self.case, dict.fromkeys(loads, (0, 0, 0)))
        return editing.remove(truss, joints=joints, bars=bars, supports=supports)

    def drag(self, grab: Grab) -> Drag:
        if grab.measure == "length" and grab.owner.kind == "load":
            return self._drag_load(grab)
        if grab.measure == "length" and grab.owner.kind in ("joint", "support"):
            return self._drag_joints(grab)
        return self.orbit(
            grab, _("This follows from the joints and the loads. Drag those in the layout plan.")
        )

    def _drag_load(self, grab: Grab) -> Drag:
        """Change the load on a joint. What its bars pass on to it is part of the arrow, and stays."""
        name = grab.owner.name
        case = self.case or FIRST_CASE
        editing.require_editable(self.truss, case)
        joint = self.topology.joint_index[name]
        force = self.load_case.loading.forces[joint]
        passed_on = force - self.load_case.loading.direct[joint]
        return self.drag_tail(
            grab,
            self.load_case.frame.places[joint],
            force,
            self._load_arrows,
            lambda new: editing.set_load(self.truss, case, name, tidy_space_point(new - passed_on)),
        )

    def _drag_joints(self, grab: Grab) -> Drag:
        """Move a joint, and with it the others if it is one of several that are selected."""
        joints = self.truss.joints
        start = joints[grab.owner.name]
        carried = [grab.owner.name]
        if grab.owner.kind == "joint" and grab.owner in grab.selection:
            carried = [name for kind, name in grab.selection if kind == "joint"]

        def move(to: SpacePoint) -> SpaceTruss:
            shift = np.subtract(to, start)
            positions = {name: tidy_space_point(shift + joints[name], self.views.size) for name in carried}
            return editing.move_joints(self.truss, positions)

        return self.drag_point(grab, move_command(carried), start, move, carried)
