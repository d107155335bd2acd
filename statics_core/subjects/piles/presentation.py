"""A pile group as the window, the sheet and the terminal see it."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import msgspec
import numpy as np

from ...drawing.figure import Measure, names_of
from ...drawing.sketch import Sketch
from ...drawing.views import SpaceSketch, Viewing, Views
from ...errors import CannotConstruct
from ...geometry import Names, Numbers
from ...report import Column, Finding, Owner, Severity, Table
from ...screws import Spot, length, spread, tidy_spot
from ...units import Quantity, brief, round_near
from ..entries import numbers_of, without_numbered
from ..interface import Chart, Drag, Grab, Group, Presentation, Setting
from ..spatial import ABOUT_ORBIT, ArrowScale, Side, SpatialPresentation, force_polygon
from ..steps import Figures, Playback, Step, revealing
from . import figures
from .cap import Cap, State
from .editing import PILE_KINDS, aimed, called, inspect_piles, law_chart, with_load
from .model import PLANE_TITLES, Piled, PileGroup, changed_group, with_piles
from .plane_figures import PlaneDrafter
from .solution import SolvedPiles

_REACH, _MOST_PASSES = 0.25, 8
_TASK = Step("The task", "Find the force in each pile under the rigid cap.", ("task",))
_LOAD_LINE = Step(
    "The loads",
    "Lay off the loads head to tail. The piles’ forces must lead to the same end, and have the same moment.",
)
_CLASSICAL = ("culmann", "elastic-centre", "pole")


def drawn_lengths(group: PileGroup, cap: Cap) -> Numbers:
    return np.array([pile.length or round_near(cap.size) for pile in group.piles])


class PilesPresentation(SpatialPresentation):
    convention = (
        "Compression is positive. The cap is rigid and the heads are hinged; Q is a pile’s lateral force, "
        "and s its settlement."
    )
    about = {
        "orbit": ABOUT_ORBIT,
        "cap-load": "A load on the cap. Drag it, or click it and use the inspector.",
        "load-grip": "Drag this to change the load’s size and direction.",
    }
    keys = {
        "compression": "Compression",
        "tension": "Tension",
        "idle": "No force",
        "overloaded": "At its limit",
        "load": "Load",
        "component": "Lateral forces",
        "ghost": "Cap moved, enlarged",
        "polar-axis": "Axis of the cap’s movement",
        "auxiliary": "Resultant of the piles",
        "resultant": "Not yet carried",
    }

    def __init__(self, solution: SolvedPiles, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution, self._piled, self._group, self._cap = (
            solution,
            solution.piled,
            solution.group,
            solution.cap,
        )
        self.construction, self.needs_width = (
            self._group.shown,
            self._group.space and self._group.shown == "pile-forces",
        )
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
        count, kinds = (
            len(self._toes),
            (("head", self._cap.heads), ("toe", self._toes), ("cap-load", self._cap.load_points)),
        )
        names = names_of(*(f"{kind}/{number + 1}" for kind, points in kinds for number in range(len(points))))
        return (
            names,
            np.vstack([points for _, points in kinds]),
            [(index, index + count) for index in range(count)],
        )

    @cached_property
    def _classical(self) -> Numbers | CannotConstruct | None:
        """The pile forces by the construction that is shown, or why there are none."""
        if (
            self.construction not in _CLASSICAL
            or not self._cap.load.any()
            or self._cap.unresisted is not None
        ):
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
        cap, forces, motion = (
            self._cap,
            self._solution.compression(state),
            self._cap.as_motion(state.movement),
        )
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
        steps = list(getattr(drafter, self.construction.replace("-", "_"))(layout.sketch, plan))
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
            return revealing([*earlier, last._replace(erases=("task",))], drawn, self.tables[:1])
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

        return Playback(steps, at_step, self.tables[:1])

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

    @cached_property
    def tables(self) -> list[Table]:
        state, units, count = self._state, self._units, len(self._toes)
        nothing, (unit, size) = np.full(count, np.nan), units.customary("movement")
        columns: dict[Column, Numbers] = {
            Column("P", units.force, True): self._solution.compression(state) if state else nothing
        }
        if isinstance(self._classical, np.ndarray):
            columns[Column("Drawn", units.force, True)] = self._classical
        if len(self._cap.held):
            columns[Column("Q", units.force, True)] = (
                length(self._cap.shears_in_space(state)) if state else nothing
            )
        columns[Column("s", unit, True)] = state.settlements / size if state else nothing
        writers = [
            (self._writer(values) if column.title == "s" else self._force, values)
            for column, values in columns.items()
        ]
        names = [str(number + 1) for number in range(count)]
        piles = Table(
            "Piles",
            (Column("Pile"), *columns),
            "pile",
            names,
            lambda row: (names[row], *(write(values[row]) for write, values in writers)),
        )
        return [
            piles,
            *([self._cap_table(state)] if state else []),
            *self._curve_table(),
            *self._passes_table(),
        ]

    def _cap_table(self, state: State) -> Table:
        motion, group = self._cap.as_motion(state.movement), self._group
        axes = "xyz" if group.space else "xy"
        rows: list[tuple[str, float | str | None, Quantity]] = [
            (f"Shift {axis} of the middle", shift, "movement")
            for axis, shift in zip(axes, group.stored(motion.moment.tolist()), strict=True)
        ]
        turns = (
            zip([f" about {axis}" for axis in axes], motion.vector.tolist(), strict=True)
            if group.space
            else [("", -float(motion.vector[1]))]
        )
        rows += [(f"Turn{axis} [mrad]", 1e3 * turn, "number") for axis, turn in turns]
        limit = self._solution.limit.factor
        return self._values(
            "Cap", [*rows, ("Factor at failure", limit if math.isfinite(limit) else None, "number")]
        )

    def _curve_table(self) -> list[Table]:
        if not self._told_curve:
            return []
        unit, size = self._units.customary("movement") if self._cap.load[:3].any() else ("mrad", 1e-3)
        curve, write = self._solution.curve[1:], self._writer(self._solution.curve[:, 1], size)
        rows = [(f"{factor:.3f}", write(move)) for factor, move in curve.tolist()]
        return [
            Table.of(
                "Curve", [Column("Factor on the load", numeric=True), Column("Movement", unit, True)], rows
            )
        ]

    def _passes_table(self) -> list[Table]:
        if self._cap.is_linear or not self._state or self.construction != "pile-forces":
            return []
        gaps = [self._cap.as_load(state.residual) for state in self._solution.passes or ()][1:]
        rows = [
            (str(number), self._force(length(gap.vector)), self._force(length(gap.moment)))
            for number, gap in enumerate(gaps, 1)
        ]
        columns = (
            Column("Pass"),
            Column("Force", self._units.force, True),
            Column("Moment", self._units.customary("moment")[0], True),
        )
        return [Table.of("Passes", columns, rows, caption="Not yet carried")]

    @property
    def results(self) -> dict[str, Any]:
        found: dict[str, Any] = {"load_settlement": self._solution.curve.tolist()} if self._told_curve else {}
        if isinstance(self._classical, np.ndarray):
            found["compression"] = self._classical.tolist()
        return {"shown": self.construction, **found} if found or self._state else {}

    def chart_of(self, selection: Collection[Owner]) -> Chart | None:
        return None if self.construction in _CLASSICAL else law_chart(self._solution, selection, self._units)

    @cached_property
    def findings(self) -> list[Finding]:
        if not self._group.loads:
            return [Finding(Severity.NOTE, "Press B to draw piles from head to toe, and L to load the cap.")]
        found, notes = self._solution.findings([]), []
        if isinstance(self._classical, CannotConstruct):
            found.append(
                Finding(
                    Severity.FAULT, f"{PLANE_TITLES[self._group.shown]} cannot be drawn: {self._classical}."
                )
            )
        elif self._classical is not None:
            _ = self.figures
            notes += [step.text for step in self._told if step.title in ("Elastic centre", "The pole")]
            if self._state is None or np.abs(self._classical - self._state.forces).max() > 1e-6 * length(
                self._cap.load
            ):
                neglects = (
                    "ignores the piles’ stiffness against the cap’s turning, and their lateral resistance"
                    if self.construction == "culmann"
                    else "takes each law’s first tangent"
                )
                notes.append(f"The construction {neglects}, so its forces differ from the result.")
        elif self._state:
            notes.append(
                f"The cap’s movement, drawn {brief(self._enlargement)} times, is a "
                f"{self._solution.in_words(self._cap.as_motion(self._state.movement))}."
            )
        return [*found, *(Finding(Severity.NOTE, text) for text in notes)]

    @property
    def everything(self) -> list[Owner]:
        return [
            Owner(kind, str(index + 1))
            for kind, items in (("pile", self._group.piles), ("cap-load", self._group.loads))
            for index in range(len(items))
        ]

    def placeholder(self, measure: Measure) -> str:
        return (
            "Press B and draw a pile from its head to its toe."
            if measure == "length"
            else "The force polygon appears here once the piles carry a load."
        )

    def describe(self, owner: Owner) -> str:
        if owner.kind not in PILE_KINDS:
            return super().describe(owner)
        index, stated, state = int(owner.name) - 1, self._units.stated, self._state
        result = (
            f": P = {stated(self._solution.compression(state)[index], 'force')}, s = "
            f"{stated(state.settlements[index], 'movement')}"
            if state
            else ""
        )
        advice = (
            "Drag its toe to rake it."
            if owner.kind == "toe"
            else "Drag it, or click it and use the inspector."
        )
        return f"Pile {owner.name}{result}. {advice}"

    def can_select(self, owner: Owner) -> bool:
        items = (
            self._group.piles
            if owner.kind in PILE_KINDS
            else self._group.loads
            if owner.kind == "cap-load"
            else ()
        )
        return bool(items) and int(owner.name) <= len(items)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        groups = inspect_piles(self._solution, selection, self._lengths, self._units)
        return [*groups, *[self._view_group()] * (self._group.space and not selection)]

    def delete(self, selection: Collection[Owner]) -> Piled:
        piles = [Owner("pile", name) for kind, name in selection if kind in PILE_KINDS]
        return changed_group(
            self._piled,
            piles=without_numbered(self._group.piles, piles, "pile"),
            loads=without_numbered(self._group.loads, selection, "cap-load"),
        )

    def drag(self, grab: Grab) -> Drag:
        (kind, name), cap, piled, group = grab.owner, self._cap, self._piled, self._group
        if grab.measure == "force" or kind not in (*PILE_KINDS, "cap-load", "load-grip"):
            return self._orbit(
                grab, "this follows from the piles and their loads; drag those in the layout plan."
            )
        index = int(name) - 1
        if kind == "load-grip":
            return self._drag_tail(
                grab,
                cap.load_points[index],
                cap.load_forces[index],
                self._arrows,
                lambda new: with_load(piled, index, force=group.stored(new)),
            )
        if kind == "cap-load":
            return self._drag_point(
                grab,
                "Move load",
                cap.load_points[index],
                lambda to: with_load(piled, index, at=group.stored(to)),
                [f"{kind}/{name}"],
            )
        if kind == "toe":
            return self._drag_point(
                grab,
                f"Rake pile {name}",
                self._toes[index],
                lambda to: with_piles(piled, [index], lambda _, pile: aimed(group, pile, to)),
                [f"toe/{name}"],
            )
        carried = numbers_of(grab.selection if grab.owner in grab.selection else [grab.owner], *PILE_KINDS)

        def move(to: Spot) -> Piled:
            heads = cap.heads + (to - cap.heads[index])
            return with_piles(
                piled,
                carried,
                lambda own, pile: msgspec.structs.replace(
                    pile, head=group.stored(tidy_spot(heads[own], self._size))
                ),
            )

        return self._drag_point(
            grab,
            f"Move {called(carried, group)}",
            cap.heads[index],
            move,
            [f"{end}/{own + 1}" for own in carried for end in ("head", "toe")],
        )
