"""A document as it is looked at: one load case, with the parts that are switched on."""

import datetime
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from .document import Document, set_sheet, set_title, solve
from .drawing.arrangement import Plan
from .drawing.figure import Figure, Measure
from .drawing.keys import LegendEntry
from .drawing.sheet import Sheet, SheetContent, compose
from .errors import InputError
from .report import Finding, Owner, Severity
from .subjects import Solution, subject_of
from .subjects.interface import Edit, Group, Presentation, Property

PLAN_TITLES: dict[Measure, str] = {"length": "Layout plan", "force": "Force plan"}
_ON_EVERY_SHEET = (
    "Bow’s notation goes round clockwise. Print at 100 %, not “fit to page”, to measure on this sheet."
)


class View:
    """`before` is the view at the start of a drag. Edits that a view hands out yield whole documents."""

    def __init__(
        self,
        document: Document,
        case: str | None = None,
        before: "View | None" = None,
        solution: Solution | None = None,
    ) -> None:
        self.document, self.subject = document, subject_of(document.subject)
        self.solution = solution or solve(document)
        self.presentation: Presentation = self.subject.present(
            self.solution, document.units, case, before.presentation if before else None
        )

    @property
    def shown(self) -> dict[str, bool]:
        return {part.key: self.document.sheet.parts.get(part.key, part.shown) for part in self.subject.parts}

    @cached_property
    def figures(self) -> dict[Measure, Figure]:
        hidden = {key for key, shown in self.shown.items() if not shown}
        return {measure: figure.without(hidden) for measure, figure in self.presentation.figures.items()}

    @property
    def legend(self) -> list[LegendEntry]:
        drawn = {marks.role for figure in self.figures.values() for marks in figure.marks}
        return [entry for entry in self.presentation.legend() if entry.role in drawn]

    def with_subject(self, subject: Any) -> Document:
        return replace(self.document, subject=subject)

    def with_parts(self, wanted: Mapping[str, bool]) -> Document:
        defaults = {part.key: part.shown for part in self.subject.parts}
        choices = {**self.document.sheet.parts, **wanted}
        return set_sheet(
            self.document, parts={key: on for key, on in choices.items() if on != defaults.get(key)}
        )

    def with_construction(self, name: str) -> Document:
        if name not in self.subject.constructions:
            raise InputError(
                f'there is no construction "{name}" here; choose {" or ".join(self.subject.constructions)}.'
            )
        return self.with_parts(self.subject.constructions[name])

    def delete(self, selection: Collection[Owner]) -> Edit:
        return self._lifted(self.presentation.delete)(selection)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        groups = [
            Group(
                title,
                [replace(entry, change=entry.change and self._lifted(entry.change)) for entry in properties],
            )
            for title, properties in self.presentation.inspect(selection)
        ]
        return groups if selection else [self._heading(), *groups]

    def _lifted(self, change: Callable[[Any], Edit]) -> Callable[[Any], Edit]:
        def change_document(value: Any) -> Edit:
            name, subject = change(value)
            return Edit(name, self.with_subject(subject))

        return change_document

    def _heading(self) -> Group:
        document = self.document
        return Group(
            "Drawing",
            [
                Property(
                    "Title", document.title, lambda title: Edit("Set title", set_title(document, title))
                ),
                Property(
                    "Author",
                    document.sheet.author,
                    lambda name: Edit("Set author", set_sheet(document, author=name)),
                ),
            ],
        )

    def sheet(self, date: datetime.date | None = None) -> Sheet:
        document, presentation = self.document, self.presentation
        content = SheetContent(
            title=document.title,
            case=presentation.case,
            units=document.units,
            plans=[Plan(PLAN_TITLES[measure], figure, measure) for measure, figure in self.figures.items()],
            tables=presentation.tables,
            legend=self.legend,
            notes=[*presentation.findings, Finding(Severity.NOTE, _ON_EVERY_SHEET)],
        )
        return compose(content, document.sheet, (date or datetime.date.today()).isoformat())
