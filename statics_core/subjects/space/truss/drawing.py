"""The views of a space truss, its force polygons, and the steps in which they are drawn."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Flags, Indices, Names, Numbers
from statics_core.base.numerals import decimals_for, signed
from statics_core.base.report import Owner
from statics_core.base.screws import length
from statics_core.base.text import joined
from statics_core.base.units import listed
from statics_core.drawing.figure import Figure, Shape
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.views import SpaceSketch, Viewing, Views
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.steps import Figures, Playback, Step, lighting

from . import edits, figures
from .frame import places_of
from .model import SpaceTruss
from .order import Move, drawing_order
from .results import SolvedTruss
from .spatial import ArrowScale, Side, SpatialPresentation, force_polygon

_REACH = 0.2
MOST_POLYGONS, _MOST_STEPPED = 48, 200


def views_of(truss: SpaceTruss, viewing: Viewing) -> Views:
    return Views.round(places_of(truss), viewing, headroom=_REACH / 2)


class TrussDrawing(SpatialPresentation):
    def __init__(self, solution: SolvedTruss, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution, self._truss, self._case = solution, solution.truss, solution.load_case(setting.case)
        self.case, self.construction = self._case.name, self._truss.constructions.shown
        self._topology = self._case.frame.topology
        self._state = self._case.equilibrium if self._case.is_loaded else None
        # While only the view is turned, the force polygons stay as they are.
        self._same_polygons: Figure | None = (
            before.figures["force"]
            if isinstance(before, TrussDrawing) and before._case is self._case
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
        return (free or self._stressed)[:MOST_POLYGONS]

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
