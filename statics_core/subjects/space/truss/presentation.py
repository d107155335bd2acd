"""A space truss as the window, the sheet and the terminal see it."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from ....drawing.figure import Figure, Measure, Shape
from ....drawing.sketch import Sketch
from ....drawing.views import SpaceSketch, Viewing, Views
from ....errors import CannotConstruct
from ....geometry import Flags, Indices, Names, Numbers
from ....report import Finding, Owner, Severity, Table
from ....screws import Spot, length, tidy_spot
from ....units import decimals_for, joined, listed, signed
from ...entries import which
from ...interface import Drag, Grab, Group, Presentation, Setting
from ...spatial import ABOUT_ORBIT, ArrowScale, Side, SpatialPresentation, force_polygon, in_brackets
from ...steps import Figures, Playback, Step, lighting
from ...structure.edits.loading import FIRST_CASE
from . import edits, figures
from .frame import places_of
from .inspection import inspect_truss
from .model import SpaceTruss
from .order import Move, drawing_order
from .solution import SolvedTruss
from .tables import extremes_table, truss_tables

_REACH = 0.2
_MOST_POLYGONS, _MOST_STEPPED = 48, 200


def views_of(truss: SpaceTruss, viewing: Viewing) -> Views:
    return Views.round(places_of(truss), viewing, headroom=_REACH / 2)


class TrussPresentation(SpatialPresentation):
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
        "overloaded": "Overloaded",
        "ghost": "Mechanism",
    }

    def __init__(self, solution: SolvedTruss, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution, self._truss, self._case = solution, solution.truss, solution.load_case(setting.case)
        self.case, self.construction = self._case.name, self._truss.constructions.shown
        self._topology = self._case.frame.topology
        self._state = self._case.equilibrium if self._case.is_loaded else None
        # While only the view is turned, the force polygons stay as they are.
        self._same_polygons: Figure | None = (
            before.figures["force"]
            if isinstance(before, TrussPresentation) and before._case is self._case
            else None
        )
        if self.construction == "all-polygons":
            self.leading, self.needs_width = "force", False

    @property
    def _viewing(self) -> Viewing:
        return self._truss.constructions.view

    def _viewed(self, viewing: Viewing) -> SpaceTruss:
        return edits.choosing(self._truss, view=viewing)

    def _views_for(self, viewing: Viewing) -> Views:
        return views_of(self._truss, viewing)

    @property
    def _anchors(self) -> tuple[Names, Numbers, Indices]:
        return self._topology.joint_names, self._case.frame.places, self._topology.ends

    @cached_property
    def _arrows(self) -> ArrowScale:
        largest = self._scales.held("load", lambda: float(length(self._case.loading.forces).max(initial=0.0)))
        is_crowd = self._case.loading.forces.any(axis=1).sum() > 4
        return ArrowScale(largest or 1.0, _REACH * self._views.size * (0.45 if is_crowd else 1.0))

    @cached_property
    def _decimals(self) -> int:
        largest = float(np.abs(self._state.forces).max(initial=0.0)) if self._state else 0.0
        chosen = self._setting.style.decimals
        return decimals_for(largest, 3 if largest < 10 else 4) if chosen is None else chosen

    def _force(self, value: float) -> str:
        return signed(value, self._decimals)

    def _reaction(self, size: float) -> str:
        return f"{self._force(size).lstrip('+')} {self._units.force}"

    @property
    def solid(self) -> list[tuple[str, Numbers]]:
        """Lighter arrows are for the eye; they are the same forces."""
        plain = {light: role for role, light in figures.LIGHT.items()}
        return [(plain.get(role, role), segments) for role, segments in super().solid]

    @cached_property
    def _stressed(self) -> list[int]:
        """The joints that have a polygon, those without a support first."""
        if self._state is None:
            return []
        joints = np.unique(self._topology.ends[self._state.forces != 0])
        is_held = np.isin(joints, self._topology.supported)
        return [*joints[~is_held].tolist(), *joints[is_held].tolist()]

    @cached_property
    def _joint(self) -> int | None:
        """The chosen joint, or else a loaded one at which most bars have a force."""
        if (chosen := self._truss.constructions.joint) in self._topology.joint_index:
            return self._topology.joint_index[chosen or ""]
        if self._state is None or not self._stressed:
            return None
        counts = np.bincount(
            self._topology.ends[self._state.forces != 0].ravel(), minlength=len(self._truss.joints)
        )
        worth = (counts + len(self._truss.members) * (length(self._case.loading.forces) > 0))[self._stressed]
        return self._scales.held("joint", lambda: self._stressed[int(worth.argmax())])

    def _draw_truss(self, layout: SpaceSketch, solved: Flags, joint: int | None) -> None:
        case, stated = self._case, self._units.stated
        figures.faults(layout, case)
        if joint is not None and self._state:
            layout.batch(Shape.DOTS, "lit-point", case.frame.places[[joint]])
        figures.supports(layout, case)
        figures.external_forces(
            layout, case, "load", case.loading.forces, self._arrows, lambda size: stated(size, "force")
        )
        if self._state and solved.all():
            scale = ArrowScale(
                float(length(self._state.reactions).max()) or 1.0, 0.7 * _REACH * self._views.size, least=0.7
            )
            figures.external_forces(layout, case, "reaction", self._state.reactions, scale, self._reaction)
        figures.bars(layout, case, solved, self._force)
        figures.joints(layout, case, joint if self._state else None)

    def _draw_polygon(self, plan: Sketch, joint: int | None, last: Collection[int] = ()) -> None:
        if (
            joint is not None
            and self._state
            and (sides := figures.sides_at(self._case, joint, self._force, last))
        ):
            force_polygon(plan, sides, title=f"Joint {self._topology.joint_names[joint]}, elevation")

    def _draw_in_space(self, layout: SpaceSketch, plan: Sketch) -> None:
        shows_all = self.construction == "all-polygons"
        self._draw_truss(
            layout, np.ones(len(self._truss.members), dtype=bool), None if shows_all else self._joint
        )
        if self._same_polygons:
            return
        if not shows_all:
            self._draw_polygon(plan, self._joint)
        elif self._stressed:
            names = self._topology.joint_names
            figures.polygons(
                plan, [(names[joint], self._named_sides(joint)) for joint in self._polygon_joints]
            )

    def _drawn(self, staged: bool) -> Figures:
        drawn = super()._drawn(staged)
        return {**drawn, "force": self._same_polygons or drawn["force"]}

    @property
    def _polygon_joints(self) -> list[int]:
        free = [
            joint
            for joint in self._stressed
            if len(self._topology.reaction_lines.get(self._topology.joint_names[joint], ())) < 3
        ]
        return (free or self._stressed)[:_MOST_POLYGONS]

    def _named_sides(self, joint: int) -> list[Side]:
        """Among many polygons a side has room only for its bar's name."""
        sides = figures.sides_at(self._case, joint, self._force)
        return [
            side._replace(text=side.owner.name if side.owner and side.owner.kind == "bar" else "")
            for side in sides
        ]

    @cached_property
    def _moves(self) -> list[Move]:
        if self._state is None:
            raise CannotConstruct(
                "there are no steps: "
                f"{'the load case cannot be carried' if self._case.is_loaded else 'there are no loads yet'}."
            )
        if len(self._truss.joints) > _MOST_STEPPED:
            raise CannotConstruct(f"steps are drawn for up to {_MOST_STEPPED} joints.")
        moves: list[Move] = []
        for move in drawing_order(self._case):
            joins = moves and move.how == moves[-1].how == "zero"
            moves.append(move._replace(bars=np.append(moves.pop().bars, move.bars)) if joins else move)
        return moves

    def _steps(self) -> Iterator[Step]:
        moves, forces = self._moves, self._case.require_equilibrium().forces
        yield Step(
            "The task",
            "Find the bar forces joint by joint. Each joint’s force polygon must close in plan "
            "and in elevation.",
        )
        for how, joint, bars in moves:
            names, at = self._topology.bar_names[bars], self._topology.joint_names[joint]
            found = joined(
                (f"[{name}] {self._force(force)}" for name, force in zip(names, forces[bars], strict=True)), 8
            )
            source = (
                "the bars’ stretches, as the truss is indeterminate"
                if self._solution.redundants
                else "the joint conditions that are left over at the end"
            )
            title, text = {
                "zero": (
                    "Bars without force",
                    "At an unloaded joint, a bar that alone leaves the plane of the others has no "
                    f"force, nor have three that span space. That gives {listed('bar', names)}.",
                ),
                "tripod": (
                    f"Joint {at}",
                    "Lay off the known forces, and close the polygon with parallels to the unknown "
                    f"bars in both views. Their true lengths are {found} {self._units.force}.",
                ),
                "alone": (
                    f"Joint {at}",
                    "The other unknown forces here lie in one plane. The components square to that "
                    f"plane give {found} {self._units.force}.",
                ),
                "cut": (
                    f"Cut bar {names[0]}",
                    "No joint can be solved. Cut this bar, go on with a unit force in it beside the "
                    f"loads, and superpose. Its multiplier follows from {source}: {found} "
                    f"{self._units.force}.",
                ),
            }[how]
            yield Step(title, text, lit=[Owner("bar", name) for name in names])
        yield Step(
            "The reactions",
            "Each support closes the polygon of its joint. Together the reactions balance the loads’ "
            "resultant and moment.",
        )

    @cached_property
    def playback(self) -> Playback:
        """Each step shows the polygon of its own joint."""
        steps, moves = list(self._steps()), self._moves

        def at_step(index: int) -> Figures:
            if index > len(moves):
                return self.figures
            solved, layout, plan = np.zeros(len(self._truss.members), dtype=bool), Sketch(), Sketch()
            for made in moves[:index]:
                solved[made.bars] = True
            move = moves[index - 1] if index and moves[index - 1].how in ("tripod", "alone") else None
            (drawn := SpaceSketch(layout, self._views)).frame()
            self._draw_truss(drawn, solved, move and move.joint)
            if move:
                self._draw_polygon(plan, move.joint, move.bars.tolist())
            forces = plan.figure() if index else replace(plan.figure(), whole=self.figures["force"])
            shown = {"length": replace(layout.figure(), whole=self.figures["length"]), "force": forces}
            return {measure: lighting(shown[measure], steps[index].lit) for measure in self.figures}

        return Playback(steps, at_step, [self.tables[0].without("Length"), self.tables[1]])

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
        if self.construction == "all-polygons" and len(self._polygon_joints) == _MOST_POLYGONS:
            found.append(
                Finding(Severity.NOTE, f"Only the first {_MOST_POLYGONS} joints have their polygons drawn.")
            )
        return found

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
