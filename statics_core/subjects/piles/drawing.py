"""The pile group itself as a layer: its cap, piles and loads."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.report import Finding, Owner, Table, note
from statics_core.base.rounding import round_near
from statics_core.base.screws import SpacePoint, length, spread, tidy_space_point
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.figure import Measure, names_of
from statics_core.drawing.views import SpaceSketch, Viewing, Views
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Scales, Setting
from statics_core.kit.reports import Report, writer
from statics_core.kit.spatial import ABOUT_ORBIT, Anchors, ArrowScale, SpatialDrawing

from . import figures, tables
from .cap import CapState
from .editing import LOAD_LIST, PILE_LIST, move_command, rake_command, with_load, with_toe
from .inspection import inspect_piles
from .model import Pile, PileInputs, changed_group, with_piles
from .results import SolvedPiles

# The length of the largest load's arrow, as a share of the drawing's size.
_REACH = 0.25


class PileDrawing(SpatialDrawing[SolvedPiles]):
    """A pile group in its three views or, if it is plane, in one."""

    about = {
        "orbit": ABOUT_ORBIT,
        "cap-load": N_("A load on the cap. Drag it, or click it and use the inspector."),
        "load-grip": N_("Drag this to change the load’s size and direction."),
    }
    roles = {
        "compression": N_("Compression"),
        "tension": N_("Tension"),
        "idle": N_("No force"),
        "overloaded": N_("At its limit"),
        "load": N_("Load"),
        "component": N_("Lateral forces"),
        "ghost": N_("Cap moved"),
        "polar-axis": N_("Axis of the cap’s movement"),
    }
    deletions = {
        **dict.fromkeys((PILE_LIST.kind, *PILE_LIST.grips), N_("Delete pile {name}")),
        LOAD_LIST.kind: N_("Delete load {name}"),
    }

    def __init__(self, results: SolvedPiles, setting: Setting, scales: Scales) -> None:
        super().__init__(results, setting, scales)
        self.cap = cap = results.cap
        self.lengths = np.array([pile.length or round_near(cap.size) for pile in results.group.piles])
        self.toes = cap.heads + self.lengths[:, None] * cap.ways
        self.write_force = writer(setting.style, [length(cap.load) / 2])
        room = self.viewing.room or 0.0
        self._size = scales.held("size", lambda: max(spread(self.anchors.points)[1], room))
        largest = scales.held("load", lambda: float(length(cap.load_forces).max(initial=0.0)))
        self._arrows = ArrowScale(largest or 1.0, _REACH * self._size)

    @property
    def state(self) -> CapState | None:
        """The state of equilibrium, if there is a load and the piles carry it."""
        return self.results.state if self.results.is_loaded else None

    def require_state(self) -> CapState:
        """The state that the steps lead to. Raises CannotConstruct if there is none."""
        if not self.results.is_loaded:
            raise CannotConstruct(_("There are no steps: the group has no load."))
        if self.state is None:
            raise CannotConstruct(_("There are no steps: the group cannot carry its load."))
        return self.state

    @property
    def viewing(self) -> Viewing:
        return self.results.group.view

    def with_viewing(self, viewing: Viewing) -> PileInputs:
        return changed_group(self.results.inputs, view=viewing)

    def fitted_views(self) -> Views:
        tails = self.cap.load_points - self._arrows.of(self.cap.load_forces)
        points = np.vstack([self.anchors.points, tails])
        if not self.results.group.space:
            return Views.flat(points)
        if room := self.viewing.room:
            points = np.vstack([points, [0.0, 0.0, -room]])
        return Views.round(points, self.viewing)

    @cached_property
    def anchors(self) -> Anchors:
        by_kind = {"head": self.cap.heads, "toe": self.toes, LOAD_LIST.kind: self.cap.load_points}
        names = (f"{kind}/{index + 1}" for kind, points in by_kind.items() for index in range(len(points)))
        count = len(self.toes)
        piles = [(index, index + count) for index in range(count)]
        return Anchors(names_of(*names), np.vstack(list(by_kind.values())), piles)

    @cached_property
    def _corners(self) -> Numbers:
        return figures.cap_corners(self.cap, self._size)

    @cached_property
    def _enlargement(self) -> float:
        """The factor on the cap's movement. It suits the result, and holds for all passes."""
        movement = self.state.movement if self.state else self.results.limit.motion
        return figures.enlargement(self.cap.as_motion(movement), self._corners, self._size)

    def paint(self, canvas: Canvas) -> None:
        """The group without forces. If it fails, the cap is also drawn as it gives way."""
        layout = self.open_views(canvas)
        self.draw_group(layout, None)
        if len(self.toes) and (motion := self.results.limit.motion).any():
            figures.moved_cap(layout, self.cap.as_motion(motion), self._corners, self._enlargement)

    def draw_group(self, layout: SpaceSketch, forces: Numbers | None) -> None:
        """The cap, the loads and the piles, with these forces in them."""
        if len(self.toes):
            figures.slab(layout, self._corners)
        figures.loads(layout, self.cap, self._arrows, self.units)
        figures.piles(layout, self.cap, self.toes, forces, self.write_force)

    def draw_task(self, layout: SpaceSketch) -> None:
        """Draw the bare group for the steps, in the stage "task", which the last step erases."""
        if layout.sketch.staged:
            layout.stage("task")
            self.draw_group(layout, None)
            layout.stage("result")

    def draw_state(self, layout: SpaceSketch, state: CapState) -> None:
        """The group with the forces of one state, and the cap's pole and movement in it."""
        motion = self.cap.as_motion(state.movement)
        layout.lines(
            "overloaded", np.stack([self.cap.heads, self.toes], axis=1)[self.results.at_limit(state)]
        )
        figures.pole(layout, self.cap, motion)
        self.draw_group(layout, self.results.compression(state))
        figures.moved_cap(layout, motion, self._corners, self._enlargement)

    def movement_notes(self) -> list[Finding]:
        """What there is to say of the movement that `draw_state` shows for the result."""
        if self.state is None:
            return []
        motion = self.cap.as_motion(self.state.movement)
        enlarged = _("Its movement is drawn {factor} times its true size.", factor=self._enlargement)
        return [note("movement", paragraph(self.results.about_motion(motion), enlarged))]

    def report(
        self,
        more_tables: Sequence[Table] = (),
        more_findings: Sequence[Finding] = (),
        json: dict[str, Any] | None = None,
        drawn: Numbers | None = None,
    ) -> Report:
        """The result, with what a construction adds to it. `drawn` are the pile forces that it finds."""
        results = self.results
        state = self.state
        own_tables = [tables.pile_table(results, state, self.setting, self.write_force, drawn)]
        if state:
            own_tables.append(tables.cap_table(results, state, self.setting))
        if results.group.loads:
            findings = [*results.findings([]), *more_findings]
        else:
            findings = [note("unloaded", _("Press B to draw piles from head to toe, and L to load the cap."))]
        return Report(
            [*own_tables, *more_tables],
            findings,
            lambda: {"shown": results.group.shown, **(json or {})} if json or state else {},
            given=[tables.law_table(results.group, self.units)] if results.group.piles else [],
            convention=_(
                "Compression is positive. The cap is rigid and the heads are hinged. Q is a pile’s lateral "
                "force, and s its settlement."
            ),
        )

    def placeholder(self, measure: Measure) -> str:
        if measure == "length":
            return _("Press B and draw a pile from its head to its toe.")
        return _("The force polygon appears here once the piles carry a load.")

    def describe(self, owner: Owner) -> str | None:
        if (index := PILE_LIST.index_of(owner)) is None:
            return super().describe(owner)
        if state := self.state:
            pile = _(
                "Pile {pile}: P = {force}, s = {settlement}.",
                pile=owner.name,
                force=self.units.stated(self.results.compression(state)[index], "force"),
                settlement=self.units.stated(state.settlements[index], "movement"),
            )
        else:
            pile = _("Pile {pile}.", pile=owner.name)
        if owner.kind == "toe":
            return paragraph(pile, _("Drag its toe to rake it."))
        return paragraph(pile, _("Drag it, or click it and use the inspector."))

    def can_select(self, owner: Owner) -> bool:
        if (index := PILE_LIST.index_of(owner)) is not None:
            return index < len(self.toes)
        return LOAD_LIST.has(self.results.inputs, owner)

    def everything(self) -> list[Owner]:
        return [*PILE_LIST.owners(self.results.inputs), *LOAD_LIST.owners(self.results.inputs)]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        groups = inspect_piles(self.results, selection, self.lengths, self.units)
        if self.results.group.space and not selection:
            groups.append(self.view_group())
        return groups

    def delete(self, selection: Collection[Owner]) -> PileInputs:
        return LOAD_LIST.without(PILE_LIST.without(self.results.inputs, selection), selection)

    def drag(self, grab: Grab) -> Drag:
        if grab.measure == "length":
            if (index := LOAD_LIST.index_of(grab.owner)) is not None:
                return self._drag_load(grab, index)
            if (index := PILE_LIST.index_of(grab.owner)) is not None:
                return (
                    self._drag_toe(grab, index) if grab.owner.kind == "toe" else self._drag_piles(grab, index)
                )
        return self.orbit(
            grab, _("This follows from the piles and their loads. Drag those in the layout plan.")
        )

    def _drag_load(self, grab: Grab, index: int) -> Drag:
        inputs = self.results.inputs
        stored = self.results.group.stored
        at = self.cap.load_points[index]
        if grab.owner.kind == "load-grip":
            force = self.cap.load_forces[index]
            return self.drag_tail(
                grab, at, force, self._arrows, lambda new: with_load(inputs, index, force=stored(new))
            )
        return self.drag_point(
            grab,
            _("Move load"),
            at,
            lambda to: with_load(inputs, index, at=stored(to)),
            ["/".join(grab.owner)],
        )

    def _drag_toe(self, grab: Grab, index: int) -> Drag:
        group = self.results.group

        def rake(to: SpacePoint) -> PileInputs:
            return PILE_LIST.replacing(self.results.inputs, index, with_toe(group, group.piles[index], to))

        return self.drag_point(grab, rake_command([index]), self.toes[index], rake, ["/".join(grab.owner)])

    def _drag_piles(self, grab: Grab, index: int) -> Drag:
        """Move a pile, and with it the others if it is one of several that are selected."""
        carried = PILE_LIST.chosen(grab.selection) if grab.owner in grab.selection else [index]

        def move(to: SpacePoint) -> PileInputs:
            heads = self.cap.heads + (to - self.cap.heads[index])

            def moved(own: int, pile: Pile) -> Pile:
                return replace(pile, head=self.results.group.stored(tidy_space_point(heads[own], self._size)))

            return with_piles(self.results.inputs, carried, moved)

        ends = [f"{end}/{own + 1}" for own in carried for end in PILE_LIST.grips]
        return self.drag_point(grab, move_command(carried), self.cap.heads[index], move, ends)
