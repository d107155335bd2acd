"""Culmann's construction, the elastic centre and Gruber's pole, drawn and told."""

import cmath
import contextlib
from collections.abc import Iterator

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Vectors, chained, intersect, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_near
from statics_core.base.units import Units
from statics_core.drawing.rays import Pencil
from statics_core.drawing.sketch import Sketch, across
from statics_core.kit.spatial import in_brackets
from statics_core.kit.steps import Step
from statics_core.statics.funicular import ActionLines, load_line, trace

from .plane import PlaneGroup, Trial

_PENCILS = Pencil("1", "′"), Pencil("2", "″", "second-funicular", "second-ray")
_FAR, _MOST_DRAWN = 2.2, 40


def _said(point: complex, units: Units) -> str:
    return f"{in_brackets((point.real, point.imag))} {units.length}"


def _funicular(
    lines: ActionLines, points: Vectors, box: Box, through: complex
) -> tuple[complex, Vectors] | None:
    """Of several poles the one whose polygon keeps nearest to the drawing. It starts and ends on the
    resultant."""
    spread, found = Box.around(points), []
    for turn in range(12):
        pole = spread.centre + 0.7 * spread.diagonal * cmath.rect(1, 0.13 + turn * cmath.pi / 6)
        with contextlib.suppress(CannotConstruct):
            corners = trace(lines, points - pole, through)
            if (
                meeting := intersect(corners[0], points[0] - pole, corners[-1], points[-1] - pole)
            ) is not None:
                found.append((pole, np.array([meeting, *corners, meeting])))
    best = min(
        found, key=lambda one: round(np.abs(one[1] - box.centre).max() / box.diagonal, 6), default=None
    )
    return best if best and np.abs(best[1] - box.centre).max() <= _FAR * box.diagonal else None


class PlaneDrafter:
    """`box` lies round the piles and their loads."""

    def __init__(self, group: PlaneGroup, box: Box, units: Units) -> None:
        self._group, self._box, self._units = group, box, units

    def _room_for(self, *points: complex | None) -> tuple[Box, list[bool]]:
        near = [
            point is not None and abs(point - self._box.centre) <= _FAR * self._box.diagonal
            for point in points
        ]
        kept = [point for point, is_near in zip(points, near, strict=True) if is_near]
        return Box.around(np.array([self._box.low, self._box.high, *kept])).grown(
            0.05 * self._box.diagonal
        ), near

    def _mark(self, layout: Sketch, name: str, point: complex | None, is_near: bool = True) -> None:
        if point is not None and is_near:
            layout.dots("fixed-point", point)
            layout.label("warning-text", name, point)

    def _trials(
        self,
        layout: Sketch,
        plan: Sketch,
        trials: list[Trial],
        titles: list[str],
        amounts: list[float],
        room: Box,
    ) -> None:
        """The polygons stand in a row, to the right of that of the pile forces."""
        left = 0.45 * abs(self._group.resultant) + max(self._group.resultant.real, 0.0)
        for index, (trial, title, pencil) in enumerate(zip(trials, titles, _PENCILS, strict=False)):
            acting = np.flatnonzero(np.abs(trial.forces) > 1e-9 * np.abs(trial.forces).max())
            points = load_line(amounts[index] * trial.forces[acting])
            lines = ActionLines(self._group.heads[acting], unit(trial.forces[acting]))
            through = complex(
                lines.points[0] + (0.12 + 0.18 * index) * self._box.height * self._group.ways[acting[0]]
            )
            found = _funicular(lines, points, self._box, through) if len(acting) <= _MOST_DRAWN else None
            box = Box.around(np.append(points, found[0]) if found else points)
            plan.shift, plan.offset = complex(left - box.low.real, -box.high.imag), 8.0 * index
            left, layout.stage, plan.stage = left + box.width, f"trial/{index}", f"trial/{index}"
            for pile, ends in zip(acting.tolist(), chained(points), strict=True):
                plan.arrows("bar-force", ends, Owner("pile", str(pile + 1)))
            plan.arrows("unknown", points[[0, -1]])
            plan.caption(title, complex(box.low.real, box.high.imag), 4j, "text")
            layout.lines("auxiliary", across(room, *trial.resultant))
            if found:
                pencil.rays(plan, found[0], points, numbered=False)
                pencil.pole(plan, found[0], points, can_move=False)
                layout.lines("action-line", np.column_stack([lines.points, found[1][1:-1]]))
                layout.lines(pencil.ray_role, chained(found[1]))
        plan.shift = plan.offset = 0j

    def _amounts(self, trials: list[Trial], step: float) -> list[float]:
        """Round multiples of the step, at which the polygons are about as large as the load."""
        wanted = 0.8 * (abs(self._group.resultant) or 1.0)
        return [step * round_near(wanted / np.abs(trial.forces).sum() / step) for trial in trials]

    def elastic_centre(self, layout: Sketch, plan: Sketch) -> Iterator[Step]:
        group, units = self._group, self._units
        trials, centre = [trial for trial in group.shifts if trial], group.elastic_centre
        amounts = self._amounts(trials, units.customary("movement")[1])
        moved = [units.stated(amount, "movement") for amount in amounts]
        room, (is_near,) = self._room_for(centre)
        self._trials(layout, plan, trials, [f"{moved[0]} down", f"{moved[-1]} to the right"], amounts, room)
        layout.stage = "centre"
        self._mark(layout, "C", centre, is_near)
        yield Step(
            "Cap moved down",
            f"Move the cap down by {moved[0]}. Lay off the piles’ forces, and place their resultant "
            "with a funicular polygon.",
            ("trial/0",),
        )
        if len(trials) > 1:
            yield Step("Cap moved sideways", f"Do the same for {moved[1]} to the right.", ("trial/1",))
        place = (
            "The resultants meet at the elastic centre"
            if len(trials) > 1
            else "The elastic centre lies anywhere on this resultant, as at"
        )
        yield Step(
            "Elastic centre",
            f"{place} C = {_said(centre, units)}. A load through C only shifts the cap, and a couple "
            "only turns it about C.",
            ("centre",),
        )
        moment = units.customary("moment")[0]
        yield Step(
            "Pile forces",
            f"Move the load to C, adding M = {brief(group.moment_about(centre))} {moment}. With each "
            "pile’s arm e about C, "
            f"J = Σk·e² = {brief(group.inertia(centre))} {moment} and P = k·(u·t + e·M/J), where "
            "t is the shift.",
        )

    def pole(self, layout: Sketch, plan: Sketch) -> Iterator[Step]:
        group, trials, pole = self._group, list(self._group.weights), self._group.pole
        amounts, (room, (is_near, *_)) = self._amounts(trials, 1e-3), self._room_for(pole, *group.pivots)
        layout.stage = "pivots"
        layout.lines("action-line", group.pivots)
        for name, point in zip("AB", group.pivots, strict=True):
            self._mark(layout, name, point)
        turns = [f"{brief(amount * 1e3)} mrad" for amount in amounts]
        self._trials(layout, plan, trials, [f"{turns[0]} about A", f"{turns[1]} about B"], amounts, room)
        layout.stage = "centre"
        self._mark(layout, "O", pole, is_near)
        yield Step("Two points", "Choose two points A and B on the load’s line of action.", ("pivots",))
        yield Step(
            "Weights for A",
            f"Turn the cap by {turns[0]} about A. Each pile’s weight is k times its arm about A. Add "
            "the weights, and place their resultant.",
            ("trial/0",),
        )
        yield Step("Weights for B", "Do the same for B.", ("trial/1",))
        found = (
            "are parallel, so the cap shifts without turning"
            if pole is None
            else f"meet at the pole O = {_said(pole, self._units)}, about which the cap turns"
        )
        yield Step("The pole", f"The two resultants {found}.", ("centre",))
        yield Step(
            "Pile forces",
            "The forces k·e, with the arms e about O, add up parallel to the load. Scale them until "
            "they equal it.",
        )

    def culmann(self, layout: Sketch, plan: Sketch) -> Iterator[Step]:
        axes, of_pile, components, _ = self._group.bundles
        (room, near), action = self._room_for(*components.meetings), self._group.action
        layout.stage = "axes"
        for axis in (*axes, *filter(None, [action])):
            layout.lines("action-line", across(room, *axis))
        bundles = " Parallel piles count as one, on their centre line." * (len(of_pile) > 3)
        yield Step(
            "Three axes", f"Draw the three pile axes and the load’s line of action.{bundles}", ("axes",)
        )
        if components.auxiliary:
            layout.stage = plan.stage = "auxiliary"
            layout.lines("culmann", across(room, *components.auxiliary))
            for name, point, is_near in zip("EG", components.meetings, near, strict=False):
                self._mark(layout, name, point, is_near)
            plan.lines("culmann", [components.forces[components.order[0]], self._group.resultant])
            first = int(np.flatnonzero(of_pile == components.order[0])[0]) + 1
            far = (
                "The other two axes meet at G. Join E to G"
                if len(near) > 1
                else "Through E draw a parallel to the other two axes"
            )
            yield Step(
                "Culmann’s line", f"The load cuts the axis of pile {first} at E. {far}.", ("auxiliary",)
            )
        way = (
            "Resolve the load along that axis and Culmann’s line, and the second part along the other two"
            if components.auxiliary
            else "Take moments about the points where two axes meet"
        )
        yield Step("Pile forces", f"{way}. A force that points to the toe is compression.")
