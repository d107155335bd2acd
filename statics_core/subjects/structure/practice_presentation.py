"""A truss in practice mode: what is said of the student's work, and how it is edited."""

from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.base.rounding import tidy_point
from statics_core.base.units import counted, listed
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.kit.attempt import LINES, POINTS
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import replaced
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Spotlight

from .marking.typed import verdicts
from .model.structure import Structure
from .pointing.inspection import attempt as inspection
from .practice_drawing import PracticeDrawing, sentence

_OWN = {*POINTS.values(), *LINES.values()}


class PracticePresentation(PracticeDrawing):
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
            yield Finding(Severity.NOTE, sentence(f"{listed('point', following)} {verb} from that"))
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
