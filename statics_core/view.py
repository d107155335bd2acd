"""A document as it is looked at: one load case of its subject, and the annotations over it."""

import contextlib
import copy
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import msgspec

from . import properties
from .annotations import KINDS, Note
from .document import Document, set_sheet, solve, with_subject
from .drawing.figure import Figure, Measure
from .drawing.keys import LegendEntry
from .errors import CannotConstruct, InputError
from .progress import Progress, unwatched
from .report import Finding, Owner
from .subjects import subject_of
from .subjects.drafting import Operation, Request
from .subjects.interface import Drag, Edit, Grab, Group, Presentation, Setting, Solved
from .units import counted, tidy_point


class PlanName(NamedTuple):
    """The sheet's force scale is for no other plan than one that `is_force_plan`."""

    title: str
    unit: str
    is_force_plan: bool = False


class View:
    """`before` is the view at the start of a drag. Edits and drags that a view hands out yield documents.

    With a `step`, the figures show the construction that far, as long as it has any steps.
    """

    def __init__(
        self,
        document: Document,
        case: str | None = None,
        before: "View | None" = None,
        solution: Solved | None = None,
        step: int | None = None,
    ) -> None:
        self.document, self.subject = document, subject_of(document.subject)
        self.solution: Solved = solution or solve(document)
        self.solution.require_view(case)
        self.shown = {
            part.key: document.sheet.parts.get(part.key, part.shown) for part in self.solution.parts
        }
        setting = Setting(document.units, document.style, case, frozenset(filter(self.shown.get, self.shown)))
        self.presentation: Presentation = self.subject.present(
            self.solution, setting, before.presentation if before else None
        )
        self.step: int | None = None
        if step is not None:
            with contextlib.suppress(CannotConstruct):
                self.step = min(step, len(self.presentation.playback.steps) - 1)

    @property
    def has_steps(self) -> bool:
        with contextlib.suppress(CannotConstruct):
            return bool(self.presentation.playback.steps)
        return False

    def at_step(self, step: int | None) -> "View":
        """Raises CannotConstruct if there are no steps."""
        view = copy.copy(self)
        view.step = None if step is None else min(max(step, 0), len(self.presentation.playback.steps) - 1)
        vars(view).pop("figures", None)
        return view

    @cached_property
    def figures(self) -> dict[Measure, Figure]:
        document, hidden = self.document, {key for key, shown in self.shown.items() if not shown}
        drawn = (
            self.presentation.figures if self.step is None else self.presentation.playback.figures(self.step)
        )
        figures = {measure: figure.without(hidden) for measure, figure in drawn.items()}
        annotations = Figure.of(document.annotations.figure(document.units, document.style.decimals))
        return {**figures, "length": figures["length"].over(annotations)}

    def plan_name(self, measure: Measure) -> PlanName:
        units = self.document.units
        if measure == "length":
            return PlanName("Layout plan", units.length)
        if other := self.presentation.second_plan:
            return PlanName(other.title, units.customary(other.quantity)[0])
        return PlanName("Force plan", units.customary(self.subject.plan_quantity)[0], True)

    @property
    def legend(self) -> list[LegendEntry]:
        drawn = {marks.role for figure in self.figures.values() for marks in figure.marks}
        entries: dict[str, LegendEntry] = {}
        for entry in self.presentation.legend():
            if entry.role in drawn:
                entries.setdefault(entry.text, entry)
        return list(entries.values())

    @cached_property
    def findings(self) -> list[Finding]:
        """Those about what is shown, then warnings about the load cases that are not."""
        shown = self.presentation
        if shown.practice:
            return shown.findings
        return [*shown.findings, *self.solution.findings_elsewhere([shown.case])]

    def with_subject(self, subject: Any) -> Document:
        return with_subject(self.document, subject)

    def with_parts(self, wanted: Mapping[str, bool]) -> Document:
        defaults = {part.key: part.shown for part in self.solution.parts}
        choices = {**self.document.sheet.parts, **wanted}
        return set_sheet(
            self.document, parts={key: on for key, on in choices.items() if on != defaults.get(key)}
        )

    @property
    def construction(self) -> str:
        """The one that is shown. Where that is a matter of parts alone, the first whose parts all fit."""
        fitting = (
            name
            for name, one in self.solution.constructions.items()
            if one.parts.items() <= self.shown.items()
        )
        return self.presentation.construction or next(fitting, "")

    def construct(self, name: str) -> Edit:
        constructions = self.solution.constructions
        if name not in constructions:
            raise InputError(f'there is no construction "{name}" here; choose {" or ".join(constructions)}.')
        title, parts, prepare = constructions[name]
        prepared = (
            prepare(self.document.subject, self.document.units)
            if prepare
            else Edit("", self.document.subject)
        )
        return Edit(f"Show: {title}", with_subject(self.with_parts(parts), prepared.result), prepared.case)

    @cached_property
    def operations(self) -> dict[str, Operation]:
        return {one.name: one for one in self.subject.operations if one.offered(self.document.subject)}

    def request(self, selection: Iterable[Owner] = (), values: Sequence[float] = ()) -> Request:
        inputs, case = self.document.subject, self.presentation.case
        return Request(inputs, case, tuple(selection), tuple(values), self.document.units)

    def operate(
        self,
        name: str,
        selection: Iterable[Owner] = (),
        values: Sequence[float] = (),
        progress: Progress = unwatched,
    ) -> Edit:
        request = self.request(selection, values)._replace(progress=progress)
        return self.lifted(self.operations[name].run(request))

    def with_answer(self) -> "View":
        """The same view, but not in practice mode."""
        if (practice := self.presentation.practice) is None:
            return self
        return View(self.with_subject(practice.left()), self.presentation.case or None)

    def lifted(self, edit: Edit) -> Edit:
        """An edit of the subject as one of the document."""
        return edit._replace(result=self.with_subject(edit.result))

    @property
    def everything(self) -> list[Owner]:
        annotations = self.document.annotations
        own = (Owner(kind, name) for kind, table in KINDS.items() for name in getattr(annotations, table))
        return [*self.presentation.everything, *own]

    def can_select(self, owner: Owner) -> bool:
        if owner.kind in KINDS:
            return self.document.annotations.get(owner) is not None
        return self.presentation.can_select(owner)

    def describe(self, owner: Owner) -> str:
        if owner.kind in KINDS:
            return f"A {owner.kind}. Drag it, or click it and use the inspector."
        return self.presentation.describe(owner)

    def delete(self, selection: Collection[Owner]) -> Edit:
        edited = self.with_subject(self.presentation.delete(_of_subject(selection)))
        edited = replace(edited, annotations=edited.annotations.without(set(selection)))
        if edited == self.document:
            raise InputError("there is nothing to delete in the selection.")
        (kind, name), count = next(iter(selection)), len(selection)
        one = (
            kind
            if kind in KINDS
            else (
                f"{kind.replace('-', ' ')} {'at ' * (kind in ('support', 'load', 'bar-load', 'hinge'))}{name}"
            )
        )
        return Edit(f"Delete {one if count == 1 else counted(count, 'object')}", edited)

    def cure(self, name: str) -> Edit:
        return self._lifted(self.presentation.cure)(name)

    def drag(
        self, owner: Owner, selection: Collection[Owner], measure: Measure, scale: float, point: complex = 0j
    ) -> Drag:
        if owner.kind in KINDS:
            return self._drag_annotation(owner)
        drag = self.presentation.drag(Grab(owner, _of_subject(selection), measure, scale, point))
        move, drop = drag.move, drag.drop
        return replace(
            drag,
            move=lambda to, rounded: self.with_subject(move(to, rounded)),
            drop=(lambda to: self.with_subject(drop(to))) if drop else None,
        )

    def _drag_annotation(self, owner: Owner) -> Drag:
        annotations = self.document.annotations
        item = annotations.get(owner)

        def move(to: complex, _rounded: bool) -> Document:
            moved = (
                msgspec.structs.replace(item, at=tidy_point(to))
                if isinstance(item, Note)
                else item.through(to)
            )
            return replace(self.document, annotations=annotations.put(owner, moved))

        return Drag(f"Move {owner.kind}", complex(*item.at) if isinstance(item, Note) else item.line[0], move)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        document, selection = self.document, list(filter(self.can_select, selection))
        if selection and not _of_subject(selection):
            return [properties.of_annotation(document, selection[0])]
        groups = [
            Group(
                title,
                [replace(entry, change=entry.change and self._lifted(entry.change)) for entry in entries],
            )
            for title, entries in self.presentation.inspect(_of_subject(selection))
        ]
        if selection:
            return groups
        picture = (
            [properties.of_underlay(document, document.annotations.underlay)]
            if document.annotations.underlay
            else []
        )
        return [*groups, *properties.of_drawing(document), *picture]

    def _lifted(self, change: Callable[[Any], Edit]) -> Callable[[Any], Edit]:
        def change_document(value: Any) -> Edit:
            return self.lifted(change(value))

        return change_document


def _of_subject(selection: Collection[Owner]) -> list[Owner]:
    return [owner for owner in selection if owner.kind not in KINDS]
