"""A truss in practice mode: the answer is hidden, and the student's own work is shown and marked."""

from collections.abc import Collection, Iterator
from dataclasses import replace as changed
from functools import cached_property, partial
from typing import Any

import numpy as np
from msgspec.structs import replace

from ...attempt import LINES, POINTS, Attempt
from ...drawing.figure import Figure, Marks, Measure, Shape
from ...drawing.keys import LegendEntry
from ...drawing.sketch import Sketch, across
from ...errors import CannotConstruct, InputError
from ...geometry import Box, Vectors, dot, intersect, unit
from ...report import Column, Finding, Owner, Severity, Table
from ...units import counted, listed, tidy_point
from ..entries import replaced
from ..interface import Drag, Grab, Group, Presentation, Setting, Spotlight
from ..practice import Practice
from ..steps import Figures, Playback, lighting
from . import parts
from .edits.frame import choosing
from .figures.layout import layout_figure
from .inspection import attempt as inspection
from .marking import sheetwork
from .marking.report import Remark, Report
from .marking.typed import verdicts
from .model import Structure
from .solution import Solution
from .truss_presentation import TrussPresentation
from .wording import Wording

_ANSWERS = {parts.REACTIONS, parts.FUNICULAR, parts.CLOSING_LINE, parts.UTILISATION, parts.REDUNDANTS}
# In diagonals of the right plan: how far away a meeting of two parallels is still brought into view.
_FURTHEST = 3.0
_OWN = {*POINTS.values(), *LINES.values()}


def _sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."


class PracticePresentation(TrussPresentation):
    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self._attempt = self._structure.constructions.attempts.get(self.case, Attempt())
        self._words = Wording(self._case, self._notation)
        self._report = Report(self._structure, self._case, self._words, self._attempt)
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
            return _sentence(str(obstacle))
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

    @cached_property
    def findings(self) -> list[Finding]:
        faults = [
            one
            for one in self._solution.findings([self.case] if self.case else [])
            if one.severity >= Severity.FAILURE
        ]
        if self._attempt.shows == "hint":
            return [*faults, Finding(Severity.NOTE, self._obstacle or f"Hint: {self._remarks[0].text}.")]
        if self._is_marked:
            found = [*self._about_drawing(), *self._about_numbers()]
            return found or [
                Finding(
                    Severity.NOTE, "There is nothing to check yet: draw the force plan, or type the forces."
                )
            ]
        task = (
            "Practice: click the points of your force plan on the photo, "
            "in the order in which you drew them, then Check."
            if self._attempt.photo
            else "Practice: the answer is hidden. Draw the force plan with Force, Parallel and Point; "
            "or, under Study, bring in a photo or type the forces. Hint and Check help."
        )
        return [*faults, Finding(Severity.NOTE, task)]

    def _about_drawing(self) -> Iterator[Finding]:
        if not self._attempt.plan.points:
            return
        if self._obstacle:
            yield Finding(Severity.WARNING, self._obstacle)
            return
        report, plan = self._report, self._report.plan
        for index, mistake in enumerate(report.drawn_mistakes):
            yield Finding(
                Severity.WARNING,
                f"{'A new mistake' if index else 'First mistake'} ({mistake.cause}): {mistake.text}.",
            )
        if following := report.following:
            verb = (
                "are wrong only because they follow" if following[1:] else "is wrong only because it follows"
            )
            yield Finding(Severity.NOTE, _sentence(f"{listed('point', following)} {verb} from that"))
        is_complete = plan is not None and not plan.undrawn
        if not report.drawn_mistakes:
            yield Finding(
                Severity.NOTE,
                "The force plan is right." if is_complete else "What you have drawn so far is right.",
            )
            if report.sides and all(side.ends for side in report.sides):
                yield Finding(Severity.NOTE, "So is the funicular polygon.")
        if plan and plan.undrawn and not report.drawn_mistakes:
            yield Finding(Severity.NOTE, f"Still to draw: {counted(len(plan.undrawn), 'point')}.")
        if plan and (strays := plan.replay.strays):
            yield Finding(
                Severity.NOTE, f"{counted(len(strays), 'point')} of yours could not be matched to a field."
            )

    def _about_numbers(self) -> Iterator[Finding]:
        if self._attempt.forces.keys() & self._structure.members.keys():
            for is_mistake, text in verdicts(self._words, self._report.typed):
                said = f"Typed forces. {text}" if self._attempt.plan.points else text
                yield Finding(Severity.WARNING if is_mistake else Severity.NOTE, said)

    @cached_property
    def tables(self) -> list[Table]:
        topology, attempt, write = self._case.truss.topology, self._attempt, self._notation.bar_force
        typed = {
            topology.bar_index[name]: force
            for name, force in attempt.forces.items()
            if name in topology.bar_index
        }
        plan = self._report.plan if self._is_marked and not self._obstacle and not typed else None
        own, state = plan.forces if plan else typed, self._case.equilibrium
        causes = (
            plan.causes
            if plan
            else {one.bar: one.cause for one in self._report.typed}
            if self._is_marked
            else {}
        )
        shows_right = self._is_marked and attempt.shows == "answer"

        def row(bar: int) -> tuple[str, ...]:
            mark = (
                causes.get(bar, "right").replace("unknown", "wrong") if self._is_marked and bar in own else ""
            )
            right = [write(state.forces[bar])] if shows_right and state else []
            yours = write(round(own[bar], self._notation.force_decimals)) if bar in own else "–"
            return (
                topology.bar_names[bar],
                "–".join(topology.joint_names[topology.ends[bar]]),
                yours,
                *right,
                mark,
            )

        forces = (
            Column(title, self._notation.units.force, True, True)
            for title in ("Yours", "Right")[: 1 + shows_right]
        )
        return [
            Table(
                "Your forces",
                (Column("Bar"), Column("Joints"), *forces, Column("Mark")),
                "bar",
                topology.bar_names,
                row,
            )
        ]

    @property
    def results(self) -> dict[str, Any]:
        words = self._words
        wrong = [
            {
                "member": words.name(one.bar),
                "given": one.given,
                "right": one.right,
                "cause": one.cause,
                "text": one.text,
            }
            | ({} if one.joint is None else {"joint": words.joint(one.joint)})
            | ({} if one.origin is None else {"follows": words.name(one.origin)})
            for one in (self._report.typed if self._is_marked else ())
        ]
        return {"wrong": wrong}

    @property
    def summaries(self) -> list[Table]:
        return []

    @property
    def chart(self) -> None:
        return None

    def placeholder(self, measure: Measure) -> str:
        return super().placeholder(measure) if measure == "length" else ""

    def legend(self) -> list[LegendEntry]:
        own = {
            "right-point": "Right",
            "wrong-point": "Mistake",
            "following-point": "Follows from it",
            "answer": "The right figure",
        }
        return [
            LegendEntry("load", "Load"),
            LegendEntry("bar-load", "Load along a bar"),
            *(LegendEntry(*entry) for entry in own.items()),
        ]

    def spotlight(self, owner: Owner) -> Spotlight:
        return Spotlight(frozenset([owner]), {})

    def describe(self, owner: Owner) -> str:
        if owner.kind in _OWN:
            return (
                f"Your {'point' if owner.kind in POINTS.values() else 'line'}. "
                "Click it, and Delete takes it away."
            )
        if owner.kind == "action":
            return "A line of action."
        if owner.kind == "bar":
            return "Bar {} from {} to {}. Click it to type its force in the inspector.".format(
                owner.name, *self._structure.members[owner.name].ends
            )
        if owner.kind in ("support", "joint"):
            return f"{owner.kind.capitalize()} {'at ' * (owner.kind == 'support')}{owner.name}."
        return super().describe(owner)

    def _own(self) -> Iterator[Owner]:
        for measure in POINTS:
            work = self._attempt.pencilled(measure)
            for kind, items in ((POINTS[measure], work.points), (LINES[measure], work.lines)):
                yield from (Owner(kind, str(number + 1)) for number in range(len(items)))

    @cached_property
    def everything(self) -> list[Owner]:
        return list(self._own())

    def can_select(self, owner: Owner) -> bool:
        return owner in self.everything or (owner.kind == "bar" and super().can_select(owner))

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspection.groups(self.practice, selection)

    def delete(self, selection: Collection[Owner]) -> Structure:
        bars = {name for kind, name in selection if kind == "bar"}
        attempt = self._attempt.without(set(selection))
        return self._storing(
            replace(attempt, forces={bar: force for bar, force in attempt.forces.items() if bar not in bars})
        )

    @property
    def reset_pole(self) -> None:
        return None

    def drag(self, grab: Grab) -> Drag:
        if grab.owner.kind != POINTS[grab.measure]:
            raise InputError("in practice mode only your own points can be dragged.")
        work, index = self._attempt.pencilled(grab.measure), int(grab.owner.name) - 1

        def move(to: complex, _rounded: bool) -> Structure:
            points = replaced(work.points, index, replace(work.points[index], at=tidy_point(to)))
            return self._storing(self._attempt.drawing(grab.measure, replace(work, points=points)))

        return Drag("Move point", work.places.item(index), move)
