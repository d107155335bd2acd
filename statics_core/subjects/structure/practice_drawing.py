"""A truss in practice mode: the task without its answer, and the student's own work upon it."""

from dataclasses import replace as changed
from functools import cached_property, partial

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box, Vectors, dot, intersect, unit
from statics_core.base.report import Owner
from statics_core.drawing.figure import Figure, Marks, Shape
from statics_core.drawing.sketch import Sketch, across
from statics_core.kit.attempt import Attempt
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.practice import Practice
from statics_core.kit.steps import Figures, Playback, lighting

from .editing.frame import choosing
from .figures.layout import layout_figure
from .marking import sheetwork
from .marking.hints import HintingReport
from .marking.report import Remark
from .model import parts
from .model.structure import Structure
from .reports.wording import Wording
from .results.solution import Solution
from .truss_presentation import TrussPresentation

_ANSWERS = {parts.REACTIONS, parts.FUNICULAR, parts.CLOSING_LINE, parts.UTILISATION, parts.REDUNDANTS}
# In diagonals of the right plan: how far away a meeting of two parallels is still brought into view.
_FURTHEST = 3.0


def sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."


class PracticeDrawing(TrussPresentation):
    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self._attempt = self._structure.constructions.attempts.get(self.case, Attempt())
        self._words = Wording(self._case, self._notation)
        self._report = HintingReport(self._structure, self._case, self._words, self._attempt)
        self._is_marked = self._attempt.shows in ("marks", "answer") and self._case.equilibrium is not None
        self.convention, self.leading = "", "force" if self._attempt.photo else None

    def _storing(self, attempt: Attempt) -> Structure:
        if not self.case:
            raise InputError("there is nothing to practise on yet: the truss needs supports and a load.")
        attempts = {**self._structure.constructions.attempts, self.case: attempt}
        return choosing(
            self._structure, attempts={case: one for case, one in attempts.items() if one != Attempt()}
        )

    @cached_property
    def _obstacle(self) -> str:
        """Why a drawing cannot be marked."""
        try:
            _ = self._report.reference
        except CannotConstruct as obstacle:
            return sentence(str(obstacle))
        return ""

    @cached_property
    def practice(self) -> Practice:
        truss = self._case.truss
        externals = self._case.externals
        names = self._case.truss.topology.joint_names
        loads = {
            Owner("load", names[joint]): complex(force)
            for joint, force in zip(externals.joints[: externals.load_count], externals.forces, strict=False)
            if force
        }
        return Practice(
            self._attempt,
            self._storing,
            partial(choosing, self._structure, method=None),
            truss.places,
            self._action_lines,
            loads,
            self._room.diagonal,
            {name: member.ends for name, member in self._structure.members.items()},
        )

    @cached_property
    def _action_lines(self) -> Vectors:
        """Once there is a pole: those that are known beforehand, so not that of an oblique pin."""
        lines = [
            (at, at + way * self._case.truss.typical_length)
            for drawn in self._case.drawn_funiculars.values()
            if self._report.pole is not None
            for index, (at, way) in enumerate(
                zip(drawn.forces.lines.points, drawn.forces.lines.directions, strict=True)
            )
            if index < drawn.forces.load_count
            or drawn.forces.parallel
            or self._is_roller(drawn.forces.externals[index])
        ]
        return np.array(lines, dtype=complex).reshape(-1, 2)

    def _is_roller(self, external: int) -> bool:
        return bool(self._case.truss.topology.reaction_lines[external - self._case.externals.load_count])

    @cached_property
    def _room(self) -> Box:
        """What the force plan needs from the student's first point on, and what their parallels lead to."""
        work, photo = self._attempt.plan, self._attempt.photo
        if photo:
            return Box.around(np.append(photo.frame, work.places))
        if self._obstacle:
            return Box.around(np.append(work.places, [-1 - 1j, 1 + 1j]))
        reference = self._report.reference
        first = reference.points[reference.round[0].start]
        needed = reference.points - first + (work.places[0] if work.points else 0j)
        box = Box.around(needed)
        meetings = [at for at in work.meetings if abs(at - box.centre) < _FURTHEST * box.diagonal]
        box = Box.around(np.concatenate([needed, work.places, meetings]))
        return box.grown(0.08 * box.diagonal)

    def _next_corners(self, room: Box) -> list[complex]:
        """Where the latest parallel in the layout plan meets the lines of action on either side."""
        lines = self._attempt.layout.lines
        if not lines or lines[-1].kind != "parallel":
            return []
        start, end = lines[-1].ends
        meetings = (
            intersect(start, end - start, at, ahead - at) for at, ahead in self._action_lines.tolist()
        )
        reaches = [dot(at - start, unit(end - start)) for at in meetings if at is not None]
        sides = (
            [reach for reach in reaches if 1e-6 < way * reach / room.diagonal < _FURTHEST] for way in (1, -1)
        )
        return [complex(start + unit(end - start) * min(side, key=abs)) for side in sides if side]

    @cached_property
    def _remarks(self) -> list[Remark]:
        """Those that are lit in the plans."""
        if self._obstacle or self._attempt.shows == "nothing":
            return []
        return [self._report.hint()] if self._attempt.shows == "hint" else self._report.drawn_mistakes[:1]

    @cached_property
    def figures(self) -> Figures:
        case, attempt, report, layout, plan = self._case, self._attempt, self._report, Sketch(), Sketch()
        task = layout_figure(
            case, self._arrows, self._notation, np.zeros(len(case.truss.lengths), dtype=bool)
        ).without(_ANSWERS)
        layout.add(task.batches, under=True)
        room = Box.around(np.append(case.truss.places, attempt.layout.places))
        if report.pole is not None:
            corners = [drawn.corners for drawn in case.drawn_funiculars.values()]
            room = Box.around(np.concatenate([room.corners(), *corners, self._next_corners(room)]))
            for number, (at, ahead) in enumerate(self._action_lines.tolist()):
                layout.lines(
                    "action-line",
                    across(room.grown(0.05 * room.diagonal), at, ahead - at),
                    Owner("action", str(number)),
                )
        marks = self._is_marked and not self._obstacle
        sheetwork.pencilled(
            layout,
            attempt.layout,
            "length",
            room.grown(0.05 * room.diagonal),
            self._words,
            sheetwork.corner_roles(report) if marks else {},
        )
        if marks:
            sheetwork.marked_lines(plan, report, attempt.plan, with_all=not attempt.plan.lines)
            if attempt.shows == "answer":
                sheetwork.answer(plan, report, self._notation.numbered)
        sheetwork.pencilled(
            plan,
            attempt.plan,
            "force",
            self._room,
            self._words,
            sheetwork.point_roles(report) if marks else {},
        )
        if not (attempt.plan.points or attempt.photo or self._obstacle):
            plan.dots("point", 0j)
            plan.label("faint-text", "Start the load line here", 0j, 1j)
        lit = [owner for remark in self._remarks for owner in remark.lit]
        if self._is_marked:
            lit += [
                Owner("bar", self._words.name(one.bar)) for one in report.typed[:1] if one.given is not None
            ]
        drawn = lighting(plan.figure(), lit)
        frame = Figure.of([*drawn.batches, Marks(Shape.POLYGONS, "note-box", self._room.corners()[None])])
        return {"length": lighting(layout.figure(), lit), "force": changed(drawn, whole=frame)}

    @property
    def playback(self) -> Playback:
        raise CannotConstruct("in practice mode the steps are hidden; ask for a hint, or leave it.")
