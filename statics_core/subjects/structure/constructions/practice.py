"""Practice mode: the task without its answer, and the student's own work upon it."""

from collections.abc import Collection, Iterable
from dataclasses import replace as changed
from functools import cached_property, partial

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box
from statics_core.base.report import Finding, Owner, Severity, note
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _
from statics_core.drawing.figure import Figure, Marks, Measure, Shape
from statics_core.drawing.sketch import Sketch, across
from statics_core.kit.attempt import LINES, POINTS, Attempt
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, PlanShares, Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.practice import Practice
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step, lighting

from ..drawing import TrussDrawing, is_truss
from ..editing.frame import choosing
from ..figures.layout import layout_figure
from ..marking import attempt_rows, sheetwork
from ..marking.hints import hint
from ..marking.marked_attempt import MarkedAttempt
from ..marking.mistakes import drawn_mistakes
from ..marking.remarks import Remark
from ..marking.room import action_lines, layout_room, plan_room
from ..marking.verdicts import forces_table, verdicts, wrong_as_json
from ..model import parts
from ..model.structure import Structure
from ..reports.wording import Wording

_ANSWERS = {parts.REACTIONS, parts.FUNICULAR, parts.CLOSING_LINE, parts.UTILISATION, parts.REDUNDANTS}
_OWN_POINT = N_("Your point. Click it, and Delete takes it away.")
_OWN_LINE = N_("Your line. Click it, and Delete takes it away.")


class PracticeWorking(Working[TrussDrawing]):
    """A student's own attempt at the force plan, and its marking.

    It covers the truss, so that nothing can be changed in the task and no force can be pointed at.
    """

    covers = True
    about = {
        **dict.fromkeys(POINTS.values(), _OWN_POINT),
        **dict.fromkeys(LINES.values(), _OWN_LINE),
        "action": N_("A line of action."),
        "joint": N_("Joint {name}."),
        "support": N_("Support at {name}."),
    }
    roles = {
        "load": parts.ROLES["load"],
        "bar-load": parts.ROLES["bar-load"],
        "right-point": N_("Correct"),
        "wrong-point": N_("Mistake"),
        "following-point": N_("Due to an earlier mistake"),
        "answer": N_("The right figure"),
    }

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        self._structure = drawing.structure
        self._case = drawing.loaded
        self._attempt = self._structure.constructions.attempts.get(drawing.case, Attempt())
        words = Wording(self._case, drawing.notation)
        self.marked = MarkedAttempt(self._structure, self._case, words, self._attempt)
        self._is_checked = self._attempt.shows in ("marks", "answer") and self._case.equilibrium is not None
        self.plans = PlanShares("force" if self._attempt.photo else None)

    def _storing(self, attempt: Attempt) -> Structure:
        """The inputs with this attempt at the load case that is shown."""
        if not self.drawing.case:
            raise InputError(_("There is nothing to practise on yet: the truss needs supports and a load."))
        attempts = {**self._structure.constructions.attempts, self.drawing.case: attempt}
        begun = {case: one for case, one in attempts.items() if one != Attempt()}
        return choosing(self._structure, attempts=begun)

    @cached_property
    def _plan_room(self) -> Box:
        return plan_room(self.marked)

    @cached_property
    def practice(self) -> Practice:
        truss = self._case.truss
        externals = self._case.externals
        loads = {
            Owner("load", truss.topology.joint_names[joint]): complex(force)
            for joint, force in zip(externals.joints[: externals.load_count], externals.forces, strict=False)
            if force
        }
        return Practice(
            self._attempt,
            self._storing,
            partial(choosing, self._structure, method=None),
            truss.places,
            action_lines(self.marked),
            loads,
            self._plan_room.diagonal,
            {name: member.ends for name, member in self._structure.members.items()},
        )

    @cached_property
    def _lit_remark(self) -> Remark | None:
        """The hint or the first mistake, whichever was asked for."""
        if self.marked.obstacle or self._attempt.shows == "nothing":
            return None
        if self._attempt.shows == "hint":
            return hint(self.marked)
        return next(iter(drawn_mistakes(self.marked)), None)

    def draw(self, canvas: Canvas) -> None:
        lit = list(self._lit_remark.lit) if self._lit_remark else []
        if self._is_checked:
            first = [one.bar for one in self.marked.wrong_forces[:1] if one.given is not None]
            lit += self.marked.words.owners(first)
        with_marks = self._is_checked and not self.marked.obstacle
        canvas.put("length", lighting(self._layout(with_marks), lit))
        plan = lighting(self._plan(with_marks), lit)
        room = Marks(Shape.POLYGONS, "note-box", self._plan_room.corners()[None])
        canvas.put("force", changed(plan, whole=Figure.of([*plan.batches, room])))

    def _layout(self, with_marks: bool) -> Figure:
        drawing = self.drawing
        marked = self.marked
        none_known = np.zeros(len(self._case.truss.lengths), dtype=bool)
        task = layout_figure(self._case, drawing.arrows, drawing.notation, none_known).without(_ANSWERS)
        sketch = Sketch()
        room = layout_room(marked)
        sketch.add(task.batches, under=True)
        for number, (at, ahead) in enumerate(action_lines(marked).tolist()):
            sketch.lines("action-line", across(room, at, ahead - at), Owner("action", str(number)))
        roles = sheetwork.corner_roles(marked) if with_marks else {}
        sheetwork.pencilled(sketch, self._attempt.layout, "length", room, drawing.notation, roles)
        return sketch.figure()

    def _plan(self, with_marks: bool) -> Figure:
        marked = self.marked
        attempt = self._attempt
        sketch = Sketch()
        if with_marks:
            sheetwork.marked_lines(sketch, marked, with_all=not attempt.plan.lines)
            if attempt.shows == "answer":
                sheetwork.answer(sketch, marked)
        roles = sheetwork.point_roles(marked) if with_marks else {}
        sheetwork.pencilled(sketch, attempt.plan, "force", self._plan_room, self.drawing.notation, roles)
        if not (attempt.plan.points or attempt.photo or marked.obstacle):
            sketch.dots("point", 0j)
            sketch.label("faint-text", _("Start the load line here"), 0j, 1j)
        return sketch.figure()

    def steps(self) -> Iterable[Step]:
        raise CannotConstruct(_("In practice mode the steps are hidden. Ask for a hint, or leave that mode."))

    def report(self) -> Report:
        marked = self.marked
        is_checked = self._is_checked
        table = forces_table(marked, is_checked, is_checked and self._attempt.shows == "answer")
        return Report(
            [table], self._findings(), lambda: {"wrong": wrong_as_json(marked) if is_checked else []}
        )

    def _findings(self) -> list[Finding]:
        if self._is_checked:
            return verdicts(self.marked)
        faults = [one for one in self.drawing.findings if one.severity >= Severity.FAILURE]
        if self._attempt.shows == "hint":
            remark = self._lit_remark
            text = _("Hint: {hint}", hint=remark.text) if remark else str(self.marked.obstacle)
            return [*faults, note("hint", text)]
        if self._attempt.photo:
            text = _(
                "Practice: click the points of your force plan on the photo, in the order in which you drew "
                "them. Then press Check."
            )
        else:
            text = _(
                "Practice: the answer is hidden. Draw the force plan with Force, Parallel and Point; or, "
                "under Study, bring in a photo or type the forces. Hint and Check help."
            )
        return [*faults, note("practice", text)]

    def placeholder(self, measure: Measure) -> str | None:
        return self.drawing.placeholder(measure) if measure == "length" else None

    def describe(self, owner: Owner) -> str | None:
        if owner.kind != "bar":
            return super().describe(owner) or self.drawing.describe(owner)
        start, end = self._structure.members[owner.name].ends
        return _(
            "Bar {name} from {start} to {end}. Click it to type its force in the inspector.",
            name=owner.name,
            start=start,
            end=end,
        )

    def everything(self) -> list[Owner]:
        owners = []
        for measure in POINTS:
            work = self._attempt.pencilled(measure)
            for kind, count in ((POINTS[measure], len(work.points)), (LINES[measure], len(work.lines))):
                owners += [Owner(kind, str(number)) for number in range(1, count + 1)]
        return owners

    def can_select(self, owner: Owner) -> bool:
        return self.drawing.can_select(owner) if owner.kind == "bar" else owner in self.everything()

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return attempt_rows.groups(self.practice, selection)

    def delete(self, selection: Collection[Owner]) -> Structure:
        """Deleting a bar takes away the force that was typed for it."""
        bars = {name for kind, name in selection if kind == "bar"}
        attempt = self._attempt.without(set(selection))
        forces = {bar: force for bar, force in attempt.forces.items() if bar not in bars}
        return self._storing(replace(attempt, forces=forces))

    def drag(self, grab: Grab) -> Drag:
        if grab.owner.kind != POINTS[grab.measure]:
            raise InputError(_("In practice mode only your own points can be dragged."))
        work = self._attempt.pencilled(grab.measure)
        index = int(grab.owner.name) - 1

        def move(to: complex, _rounded: bool) -> Structure:
            moved = work.changing_point(index, at=tidy_point(to))
            return self._storing(self._attempt.drawing(grab.measure, moved))

        return Drag(_("Move point"), work.places.item(index), move)


PRACTICE = Construction("practice", N_("Practice"), PracticeWorking, is_truss, menu=None, is_listed=False)
