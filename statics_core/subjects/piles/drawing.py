"""The two plans of a pile group, and the steps in which they are drawn."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Names, Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_near
from statics_core.base.screws import length, spread
from statics_core.base.text import N_
from statics_core.drawing.figure import names_of
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.views import SpaceSketch, Viewing, Views
from statics_core.kit.construction import SecondPlan
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.spatial import ArrowScale, Side, SpatialPresentation, force_polygon
from statics_core.kit.steps import Figures, Playback, Step, revealing

from . import figures
from .cap import Cap, State
from .model import Piled, PileGroup, changed_group
from .plane_figures import PlaneDrafter
from .results import SolvedPiles

_REACH, _MOST_PASSES = 0.25, 8
_TASK = Step("The task", "Find the force in each pile under the rigid cap.", ("task",))
_LOAD_LINE = Step(
    "The loads",
    "Lay off the loads head to tail. The piles’ forces must lead to the same end, and have the same moment.",
)
CLASSICAL = ("culmann", "elastic-centre", "pole")


def drawn_lengths(group: PileGroup, cap: Cap) -> Numbers:
    return np.array([pile.length or round_near(cap.size) for pile in group.piles])


class PilesDrawing(SpatialPresentation):
    def __init__(self, solution: SolvedPiles, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution = solution
        self._piled = solution.piled
        self._group = solution.group
        self._cap = solution.cap
        self.construction = self._group.shown
        self.needs_width = self._group.space and self._group.shown == "pile-forces"
        self.leading = "length" if self.needs_width else None
        if self.construction == "load-settlement":
            self.leading, self.second_plan = "force", SecondPlan(N_("Load and settlement"), "force")
        self._lengths = drawn_lengths(self._group, self._cap)
        self._toes = self._cap.heads + self._lengths[:, None] * self._cap.ways
        self._state = solution.state if self._cap.load.any() else None
        points = np.vstack([self._cap.heads, self._toes, self._cap.load_points])
        self._size: float = self._scales.held(
            "size", lambda: max(spread(points)[1], self._group.view.room or 0.0)
        )
        largest = self._scales.held("load", lambda: float(length(self._cap.load_forces).max(initial=0.0)))
        self._arrows = ArrowScale(largest or 1.0, _REACH * self._size)

    @property
    def _viewing(self) -> Viewing:
        return self._group.view

    def _viewed(self, viewing: Viewing) -> Piled:
        return changed_group(self._piled, view=viewing)

    def _views_for(self, viewing: Viewing) -> Views:
        points = np.vstack([self._anchors[1], self._cap.load_points - self._arrows.of(self._cap.load_forces)])
        if not self._group.space:
            return Views.flat(points)
        below = [[0.0, 0.0, -viewing.room]] if viewing.room else np.empty((0, 3))
        return Views.round(np.vstack([points, below]), viewing)

    @cached_property
    def _anchors(self) -> tuple[Names, Numbers, Any]:
        count = len(self._toes)
        kinds = (("head", self._cap.heads), ("toe", self._toes), ("cap-load", self._cap.load_points))
        names = names_of(*(f"{kind}/{number + 1}" for kind, points in kinds for number in range(len(points))))
        return (
            names,
            np.vstack([points for _, points in kinds]),
            [(index, index + count) for index in range(count)],
        )

    @cached_property
    def _classical(self) -> Numbers | CannotConstruct | None:
        """The pile forces by the construction that is shown, or why there are none."""
        if self.construction not in CLASSICAL or not self._cap.load.any() or self._cap.unresisted is not None:
            return None
        try:
            return self._solution.plane.compression(self.construction)
        except CannotConstruct as obstacle:
            return obstacle

    def _draw_group(self, layout: SpaceSketch, forces: Numbers | None) -> None:
        if len(self._toes):
            figures.slab(layout, self._corners)
        figures.loads(layout, self._cap, self._arrows, self._units)
        figures.piles(layout, self._cap, self._toes, forces, self._force)

    def _draw_task(self, layout: SpaceSketch) -> None:
        """In the steps, the bare group stands until the last one replaces it."""
        if layout.sketch.staged:
            layout.stage("task")
            self._draw_group(layout, None)
            layout.stage("result")

    @cached_property
    def _corners(self) -> Numbers:
        return figures.cap_corners(self._cap, self._size)

    @cached_property
    def _force(self) -> Any:
        return self._writer([length(self._cap.load) / 2])

    @cached_property
    def _enlargement(self) -> float:
        motion = self._cap.as_motion(self._state.movement if self._state else self._solution.limit.motion)
        return figures.enlargement(motion, self._corners, self._size)

    def _draw_state(self, layout: SpaceSketch, plan: Sketch, state: State) -> None:
        cap = self._cap
        forces = self._solution.compression(state)
        motion = self._cap.as_motion(state.movement)
        layout.lines(
            "overloaded",
            np.stack([cap.heads, self._toes], axis=1)[np.logical_or(*self._solution.at_limit(state))],
        )
        figures.pole(layout, cap, motion)
        self._draw_group(layout, forces)
        figures.moved(layout, motion, self._corners, self._enlargement)
        if self.construction != "load-settlement":
            given, taken = figures.sides(self._solution, forces, cap.shears_in_space(state), self._force)
            gap = cap.as_load(state.residual).vector
            taken += [Side(gap, "resultant", None, brief(length(gap), 3))] * bool(
                length(gap) > 1e-6 * length(cap.load)
            )
            force_polygon(plan, given, taken, flat=not self._group.space)

    def _draw_classical(self, layout: SpaceSketch, plan: Sketch, forces: Numbers) -> list[Step]:
        plane, order = self._solution.plane, list(range(len(forces)))
        drafter = PlaneDrafter(plane, self._views.eyes[0].box, self._units)
        draw = {"culmann": drafter.culmann, "elastic-centre": drafter.elastic_centre, "pole": drafter.pole}
        steps = list(draw[self.construction](layout.sketch, plan))
        self._draw_task(layout)
        self._draw_group(layout, forces)
        rest = self._cap.load[:3] - forces @ self._cap.ways
        given, taken = figures.sides(
            self._solution,
            forces,
            rest[None] * bool(length(rest) > 1e-7 * length(self._cap.load)),
            self._force,
        )
        if self.construction == "culmann":
            rank = {
                Owner("pile", str(pile + 1)): plane.bundles.components.order.index(
                    plane.bundles.of_pile[pile]
                )
                for pile in order
            }
            taken.sort(key=lambda side: rank.get(side.owner, 3) if side.owner else 3)
        plan.stage = "forces"
        force_polygon(plan, given, taken, flat=True)
        return steps

    def _draw_in_space(self, layout: SpaceSketch, plan: Sketch) -> None:
        self._told: list[Step] = []
        if isinstance(self._classical, np.ndarray):
            self._told = self._draw_classical(layout, plan, self._classical)
        elif self._state:
            self._draw_task(layout)
            self._draw_state(layout, plan, self._state)
        else:
            self._draw_group(layout, None)
            if len(self._toes) and self._solution.limit.motion.any():
                figures.moved(
                    layout, self._cap.as_motion(self._solution.limit.motion), self._corners, self._enlargement
                )
        if self.construction == "load-settlement" and len(self._solution.curve) > 1:
            figures.load_curve(plan, self._solution, self._units)

    def _steps(self) -> Iterator[Step]:
        yield _TASK
        if self.construction == "load-settlement":
            yield Step(
                "Load by load",
                "Raise the whole load by steps, and at each iterate to equilibrium from the step before.",
                ("axes", "curve"),
            )
            yield Step(
                "Failure",
                " ".join(finding.text for finding in self._solution.findings([]))
                or "With straight laws the group never fails.",
            )
        yield from self._told

    @cached_property
    def playback(self) -> Playback:
        """Under the pile forces, each pass of the iteration is a step."""
        if not self._cap.load.any() or not (self._state or self._told_curve):
            raise CannotConstruct(
                "there are no steps: the group "
                f"{'cannot carry its load' if self._cap.load.any() else 'has no load'}."
            )
        if self.construction == "load-settlement" or isinstance(self._classical, np.ndarray):
            drawn = self._drawn(staged=True)
            *earlier, last = self._steps()
            return revealing([*earlier, last._replace(erases=("task",))], drawn, self._asked)
        passes = list(enumerate(self._solution.passes or ()))[1:]
        passes = passes[: _MOST_PASSES - 1] + passes[_MOST_PASSES - 1 :][-1:]
        steps = [
            _TASK,
            _LOAD_LINE,
            *(self._pass(*one) for one in passes),
        ]

        def at_step(index: int) -> Figures:
            layout, plan = Sketch(), Sketch()
            (drawn := SpaceSketch(layout, self._views)).frame()
            if index > 1:
                self._draw_state(drawn, plan, passes[index - 2][1])
            else:
                self._draw_group(drawn, None)
            if index == 1:
                nothing = np.zeros(len(self._toes))
                force_polygon(
                    plan,
                    figures.sides(self._solution, nothing, nothing, self._force)[0],
                    flat=not self._group.space,
                )
            whole = self.figures
            return {
                "length": replace(layout.figure(), whole=whole["length"].over(layout.figure())),
                "force": replace(plan.figure(), whole=whole["force"].over(plan.figure())),
            }

        return Playback(steps, at_step, self._asked)

    @property
    def _told_curve(self) -> bool:
        return self.construction == "load-settlement" and len(self._solution.curve) > 1

    def _pass(self, number: int, state: State) -> Step:
        start = (
            "Take each law’s first tangent, and solve the linear group for the load."
            if number == 1
            else (
                "Take the tangents at these settlements, solve for what is not yet carried, and "
                "add that movement."
            )
        )
        if state is self._state:
            return Step(
                f"Pass {number}",
                f"{start} The force polygon closes and the moments balance: this is the result.",
            )
        gap = self._cap.as_load(state.residual)
        left = (
            f"{self._units.stated(length(gap.vector), 'force')} and "
            f"{self._units.stated(length(gap.moment), 'moment')}"
        )
        return Step(
            f"Pass {number}, not yet the result",
            f"{start} Read the forces off the laws. They leave {left} about the middle of the "
            "heads not carried.",
        )
