"""What the constructions of a space truss share: a force polygon for each joint, found one after the other.

A truss in space has no reciprocal figure in which each bar appears once.
"""

from abc import abstractmethod
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.report import Owner, Table
from statics_core.base.screws import length
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.drawing.figure import Figure
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Working
from statics_core.kit.reports import Report
from statics_core.kit.spatial import PolygonSide, force_polygon
from statics_core.kit.steps import Figures, Playback, Step, lighting

from ..drawing import SpaceTrussDrawing
from .order import JointMove, drawing_order

_MOST_STEPPED_JOINTS = 200


class JointByJoint(Working[SpaceTrussDrawing]):
    """The truss with some of its joints' polygons. Each step shows the polygon of its own joint."""

    @property
    def lit_joint(self) -> int | None:
        """The joint that the finished layout plan points out."""
        return None

    @abstractmethod
    def draw_polygons(self, plan: Sketch) -> None:
        """Draw the finished force plan of a load case that is carried."""

    def draw(self, canvas: Canvas) -> None:
        drawing = self.drawing
        drawing.paint(canvas, self.lit_joint)
        if drawing.state:
            # While only the view is turned, the load case is the same object, and its polygons are kept.
            case, polygons = drawing.scales.held("polygons", lambda: (drawing.load_case, self._polygons()))
            canvas.put("force", polygons if case is drawing.load_case else self._polygons())

    def _polygons(self) -> Figure:
        plan = Sketch()
        self.draw_polygons(plan)
        return plan.figure()

    @cached_property
    def stressed_joints(self) -> list[int]:
        """The joints at which some bar has a force, those without a support first."""
        state = self.drawing.state
        topology = self.drawing.topology
        if state is None:
            return []
        joints = np.unique(topology.ends[state.forces != 0])
        is_held = np.isin(joints, topology.supported)
        return [*joints[~is_held].tolist(), *joints[is_held].tolist()]

    def sides_at(self, joint: int, last: Collection[int] = ()) -> list[PolygonSide]:
        """The forces on a joint: its load, its bars with those named `last` at the end, and its reaction."""
        drawing = self.drawing
        case = self.drawing.load_case
        topology = self.drawing.topology
        state = case.require_equilibrium()
        name = topology.joint_names[joint]
        load = case.loading.forces[joint]
        sides = [PolygonSide(load, "load", Owner("load", name), drawing.write_size(length(load)))]
        bars = np.array(sorted(topology.bars_at[joint].tolist(), key=lambda bar: bar in last), dtype=np.intp)
        for bar, way in zip(bars.tolist(), case.frame.away_from(joint, bars), strict=True):
            force = state.forces[bar]
            role = "tension-arrow" if force > 0 else "compression-arrow"
            sides.append(
                PolygonSide(force * way, role, Owner("bar", topology.bar_names[bar]), self._stated(bar))
            )
        reaction = state.reactions[joint]
        sides.append(
            PolygonSide(reaction, "reaction", Owner("support", name), drawing.write_size(length(reaction)))
        )
        return [side for side in sides if side.force.any()]

    def _stated(self, bar: int) -> str:
        """A bar's name and force, as in "[3] −12.5"."""
        force = self.drawing.load_case.require_equilibrium().forces[bar]
        return f"[{self.drawing.topology.bar_names[bar]}] {self.drawing.write_force(force)}"

    def draw_polygon(self, plan: Sketch, joint: int, last: Collection[int] = ()) -> None:
        if sides := self.sides_at(joint, last):
            name = self.drawing.topology.joint_names[joint]
            force_polygon(plan, sides, captions=(_("Joint {joint}, elevation", joint=name), _("Plan")))

    def report(self) -> Report:
        return self.drawing.report()

    def asked(self) -> list[Table]:
        bars, reactions, *_others = self.drawing.report().tables
        return [bars.without("length"), reactions]

    @cached_property
    def _moves(self) -> list[JointMove]:
        """One move for each step. Bars without force that are found one after the other share a step."""
        drawing = self.drawing
        if not drawing.load_case.is_loaded:
            raise CannotConstruct(_("There are no steps: there are no loads yet."))
        if drawing.state is None:
            raise CannotConstruct(_("There are no steps: the load case cannot be carried."))
        if len(drawing.truss.joints) > _MOST_STEPPED_JOINTS:
            raise CannotConstruct(_("Steps are drawn for up to {most} joints.", most=_MOST_STEPPED_JOINTS))
        moves: list[JointMove] = []
        for move in drawing_order(drawing.load_case):
            if moves and move.how == moves[-1].how == "zero":
                moves[-1] = move._replace(bars=np.append(moves[-1].bars, move.bars))
            else:
                moves.append(move)
        return moves

    def steps(self) -> Iterator[Step]:
        moves = self._moves
        task = _(
            "Find the bar forces joint by joint. Each joint’s force polygon must close in plan and in "
            "elevation."
        )
        yield Step(_("The task"), task)
        for move in moves:
            lit = [Owner("bar", name) for name in self.drawing.topology.bar_names[move.bars]]
            yield Step(*self._about_move(move), lit=lit)
        reactions = _(
            "Each support closes the polygon of its joint. Together the reactions balance the loads’ "
            "resultant and moment."
        )
        yield Step(_("The reactions"), reactions)

    def _about_move(self, move: JointMove) -> tuple[str, str]:
        """The title and the text of a step."""
        names = self.drawing.topology.bar_names[move.bars]
        if move.how == "zero":
            rule = _(
                "At an unloaded joint, a bar that alone leaves the plane of the others has no force, nor "
                "have three that span space."
            )
            idle = ngettext(
                "That gives bar {bars}.", "That gives bars {bars}.", len(names), bars=joined(names)
            )
            return _("Bars without force"), paragraph(rule, idle)
        found = f"{joined(map(self._stated, move.bars.tolist()), 8)} {self.drawing.units.force}"
        if move.how == "cut":
            return _("Cut bar {bar}", bar=names[0]), self._about_cut(found)
        title = _("Joint {name}", name=self.drawing.topology.joint_names[move.joint])
        if move.how == "tripod":
            return title, _(
                "Lay off the known forces, and close the polygon with parallels to the unknown bars in both "
                "views. The true lengths of these sides give the forces {forces}.",
                forces=found,
            )
        return title, _(
            "The other unknown forces here lie in one plane. The components square to that plane give "
            "{forces}.",
            forces=found,
        )

    def _about_cut(self, force: str) -> str:
        cut = _(
            "No joint can be solved. Cut this bar, go on with a unit force in it beside the loads, and "
            "superpose."
        )
        if self.drawing.results.redundants:
            source = _(
                "Its multiplier follows from the bars’ stretches, as the truss is indeterminate: {force}.",
                force=force,
            )
        else:
            source = _(
                "Its multiplier follows from the joint conditions that are left over at the end: {force}.",
                force=force,
            )
        return paragraph(cut, source)

    @cached_property
    def playback(self) -> Playback:
        """Each step's polygon replaces the one before, so every step is drawn afresh."""
        steps = list(self.steps())
        return Playback(steps, lambda index: self._figures_at(index, steps[index]), self.asked())

    def _figures_at(self, index: int, step: Step) -> Figures:
        finished = self.figures(None)
        if index > len(self._moves):
            return finished
        made = self._moves[:index]
        solved = np.zeros(len(self.drawing.truss.members), dtype=bool)
        for move in made:
            solved[move.bars] = True
        canvas = Canvas()
        if made and made[-1].how in ("tripod", "alone"):
            self.drawing.paint(canvas, made[-1].joint, solved)
            self.draw_polygon(canvas.plan, made[-1].joint, made[-1].bars.tolist())
        else:
            self.drawing.paint(canvas, None, solved)
        figures = canvas.figures()
        figures["length"] = replace(figures["length"], whole=finished["length"])
        if not made:
            figures["force"] = replace(figures["force"], whole=finished["force"])
        return {measure: lighting(figure, step.lit) for measure, figure in figures.items()}
