"""What the classical methods for a truss have in common, whether they work out or fail."""

import contextlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.report import Finding, Owner, Remedy, Table
from statics_core.base.text import N_, Message, _
from statics_core.drawing.figure import Measure
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, Proposal
from statics_core.kit.edits import Drag, Edit, Grab
from statics_core.kit.reports import Report
from statics_core.kit.tools import Menu, Tool

from ..drawing import TrussDrawing, is_truss
from ..editing.frame import choosing
from ..model import parts
from ..model.structure import Structure
from ..pointing.descriptions import why_no_force_plan
from ..results.case import Case
from .method import FailedMethod, Method
from .truss_task import TrussTask

# What the pens mean that most of the methods use.
METHOD_ROLES = {"unknown": N_("Unknown, taken as tension"), "removed": N_("Taken away")}
_PARTS = dict.fromkeys((parts.BAR_FORCES, parts.FIELDS, parts.VALUES, parts.REACTIONS), True)


class TrussMethod(Method[TrussDrawing]):
    """A method that has been worked out for a truss."""

    roles = METHOD_ROLES
    task_type: type[TrussTask] = TrussTask
    # How its figures are to be read, if that is not as for the force plan.
    reading: Message | None = None

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        self.task = self.task_type(drawing)
        self.case = self.task.case
        self.notation = self.task.notation
        self.words = self.task.words

    def faults(self) -> list[Finding]:
        return self.task.faults()

    def given(self) -> list[Table]:
        return self.task.given()

    def convention(self) -> str:
        return str(self.reading or self.drawing.convention)

    def placeholder(self, measure: Measure) -> str | None:
        return why_no_force_plan(self.case) if measure == "force" else None

    def describe(self, owner: Owner) -> str:
        return super().describe(owner) or self.task.describe(owner)

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner.kind == "point":
            raise InputError(_("To reshape the truss by its force plan, choose Study > Force plan first."))
        return None


class FailedTrussMethod(FailedMethod[TrussDrawing]):
    """The bare task of a `method` that cannot be used, laid out as that would have been."""

    def __init__(self, method: type[TrussMethod], drawing: TrussDrawing, obstacle: CannotConstruct) -> None:
        super().__init__(drawing, obstacle)
        self.task = method.task_type(drawing)
        self.plans = method.plans
        self.roles = method.roles
        self.about = method.about
        self._reading = method.reading

    def draw(self, canvas: Canvas) -> None:
        self.task.draw(canvas.layout)

    def faults(self) -> list[Finding]:
        return self.task.faults()

    def convention(self) -> str:
        return str(self._reading or self.drawing.convention)

    def report(self) -> Report:
        report = super().report()
        return replace(report, tables=self.task.tables, json=lambda: report.json() | self.task.json())

    def describe(self, owner: Owner) -> str:
        return super().describe(owner) or self.task.describe(owner)


class MethodChoice(NamedTuple):
    """Something that a method needs to be told, such as its cut, and that the program can propose.

    `field` is its name in `Choices`. `proposed` raises CannotConstruct if there is nothing to propose.
    """

    field: str
    proposed: Callable[[Case], object]

    def made_afresh(self, structure: Structure, case: Case) -> Structure:
        return choosing(structure, **{self.field: self.proposed(case)})

    def propose(self, drawing: TrussDrawing) -> Proposal:
        """Make the choice if the user has not. It is stored, so that it stays while the truss is dragged."""
        structure = drawing.structure
        if not getattr(structure.constructions, self.field):
            with contextlib.suppress(CannotConstruct):
                structure = self.made_afresh(structure, drawing.results.load_case(None))
        return Proposal(structure)

    def remedy(self, task: TrussTask) -> Remedy:
        """A button that puts the program's proposal in place of the user's choice."""
        title = _("Let the program choose")
        return Remedy("propose", title, lambda: Edit(title, self.made_afresh(task.structure, task.case)))


def truss_construction(
    name: str,
    title: Message,
    method: type[TrussMethod],
    menu: Menu,
    *,
    choice: MethodChoice | None = None,
    tools: tuple[Tool, ...] = (),
    failed: type[FailedTrussMethod] = FailedTrussMethod,
) -> Construction[TrussDrawing]:
    """The construction that offers a method for every truss."""
    return Construction(
        name,
        title,
        method,
        offered=is_truss,
        propose=choice.propose if choice else None,
        parts=_PARTS,
        tools=tools,
        menu=menu,
        instead=partial(failed, method),
    )
