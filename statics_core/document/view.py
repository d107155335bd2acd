"""One look at a document: a load case, a construction, and the layers that answer the pointer."""

import contextlib
import copy
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, NamedTuple, TypeVar

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Numbers
from statics_core.base.progress import Progress, unwatched
from statics_core.base.report import Finding, Owner, Remedy
from statics_core.base.text import _, joined, ngettext
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.kit.construction import Construction, PlanShares, Proposal
from statics_core.kit.edits import Drag, Edit, Grab
from statics_core.kit.inspector import Group, Property
from statics_core.kit.landmarks import Landmarks, landmarks_of
from statics_core.kit.layer import Chart, Drawing, Layer, Scales, Setting, Skeleton, Space, Spotlight
from statics_core.kit.practice import Practice
from statics_core.kit.reports import Report
from statics_core.kit.steps import Figures, Playback
from statics_core.kit.subject import Solved
from statics_core.kit.tools import Operation, Request
from statics_core.subjects import subject_of

from .annotation_layer import AnnotationLayer
from .document import Document, set_sheet, solved, with_subject
from .settings_layer import SettingsLayer

Answer = TypeVar("Answer")


class PlanName(NamedTuple):
    """What a plan is called, and its unit. The sheet's force scale is only for one that `is_force_plan`."""

    title: str
    unit: str
    is_force_plan: bool = False


class _Held(NamedTuple):
    """A layer, and how what its edits give is put into the document."""

    layer: Layer
    store: Callable[[Document, Any], Document]


class View:
    """A document as the window, the sheet and the terminal see it. Its edits and drags yield documents.

    `before` is the view at the start of a drag, whose scales hold until that ends. With a `step`, the figures
    show the construction that far, as long as it has any steps.
    """

    def __init__(
        self,
        document: Document,
        case: str | None = None,
        before: "View | None" = None,
        solution: Solved | None = None,
        step: int | None = None,
    ) -> None:
        self.document = document
        self.subject = subject_of(document.subject)
        self.solution: Solved = solution or solved(document)
        self.solution.require_view(case)
        self.shown = {
            part.key: document.sheet.parts.get(part.key, part.shown) for part in self.solution.parts
        }
        setting = Setting(document.units, document.style, case, frozenset(filter(self.shown.get, self.shown)))
        scales = Scales(before.drawing.scales if before else None)
        self.drawing: Drawing[Any] = self.subject.drawing(self.solution, setting, scales)
        self.construction = self._chosen_construction()
        self.working = self.construction.working(self.drawing)
        self.step: int | None = None
        if step is not None:
            with contextlib.suppress(CannotConstruct):
                self.step = min(step, len(self.playback.steps) - 1)

    @cached_property
    def _offered(self) -> list[Construction[Any]]:
        return [one for one in self.subject.constructions if one.offered(self.drawing)]

    @property
    def constructions(self) -> dict[str, Construction[Any]]:
        """Those that can be chosen for this drawing, by name, the main one first."""
        return {one.name: one for one in self._offered if one.is_listed}

    def _chosen_construction(self) -> Construction[Any]:
        """The one that the inputs name. Of several that differ in their parts alone, the first that fits."""
        name = self.subject.shown_in(self.document.subject)
        main = self._offered[0]
        named = [one for one in self._offered if one.stored_name == name]
        named = named or [one for one in self._offered if one.stored_name == main.stored_name]
        return next((one for one in named if one.parts.items() <= self.shown.items()), named[0])

    def construct(self, name: str) -> Edit:
        """The edit that shows another construction."""
        if (chosen := self.constructions.get(name)) is None:
            known = joined(self.constructions, 40)
            raise InputError(
                _("There is no construction “{name}” here. There are: {known}.", name=name, known=known)
            )
        inputs, case = chosen.propose(self.drawing) if chosen.propose else Proposal(self.document.subject)
        document = with_subject(self.with_parts(chosen.parts), self.subject.showing(inputs, chosen))
        return Edit(_("Show: {title}", title=chosen.title), document, case)

    @cached_property
    def _layers(self) -> list[_Held]:
        """The layers from the top down, without those that are covered."""
        document = self.document
        annotations = AnnotationLayer(document.annotations, document.units, document.style)
        return [
            _Held(annotations, lambda old, changed: replace(old, annotations=changed)),
            _Held(self.working, with_subject),
            *([] if self.working.covers else [_Held(self.drawing, with_subject)]),
            _Held(SettingsLayer(document), lambda _old, changed: changed),
        ]

    def _first_answer(self, ask: Callable[[Layer], Answer | None]) -> Answer | None:
        answers = (ask(held.layer) for held in self._layers)
        return next((answer for answer in answers if answer is not None), None)

    @cached_property
    def figures(self) -> Figures:
        hidden = {key for key, shown in self.shown.items() if not shown}
        figures: Figures = {}
        for held in reversed(self._layers):
            for measure, figure in held.layer.figures(self.step).items():
                figures[measure] = figures[measure].over(figure) if measure in figures else figure
        return {measure: figure.without(hidden) for measure, figure in figures.items()}

    def landmarks(self, measure: Measure) -> Landmarks:
        """The named points and lines of the finished plan, whether or not their parts are hidden."""
        found = Landmarks({}, {})
        for held in self._layers:
            if figure := held.layer.figures(None).get(measure):
                points, lines = landmarks_of(figure)
                found.points.update(points)
                found.lines.update(lines)
        return found

    @property
    def case(self) -> str:
        return self.drawing.case

    @property
    def plans(self) -> PlanShares:
        return self.working.plans

    def plan_name(self, measure: Measure) -> PlanName:
        units = self.document.units
        if measure == "length":
            return PlanName(_("Layout plan"), units.length)
        if other := self.plans.second:
            return PlanName(str(other.title), units.customary(other.quantity)[0])
        return PlanName(_("Force plan"), units.customary(self.subject.plan_quantity)[0], True)

    def placeholder(self, measure: Measure) -> str:
        return self._first_answer(lambda layer: layer.placeholder(measure)) or ""

    @property
    def known_roles(self) -> list[LegendEntry]:
        """All that the legend could explain. An upper layer's meaning of a role replaces a lower's."""
        entries: list[LegendEntry] = []
        for held in reversed(self._layers):
            own = held.layer.legend()
            roles = {entry.role for entry in own}
            entries = [*(entry for entry in entries if entry.role not in roles), *own]
        return entries

    @property
    def legend(self) -> list[LegendEntry]:
        """The roles that are drawn. Of several that mean the same, the first stands for all."""
        drawn = {marks.role for figure in self.figures.values() for marks in figure.marks}
        entries: dict[str, LegendEntry] = {}
        for entry in self.known_roles:
            if entry.role in drawn:
                entries.setdefault(entry.text, entry)
        return list(entries.values())

    @cached_property
    def report(self) -> Report:
        return self.working.report()

    @cached_property
    def findings(self) -> list[Finding]:
        """Those about what is shown, then warnings about the load cases that are not."""
        elsewhere = [] if self.practice else self.solution.findings_elsewhere([self.case])
        return [*self.report.findings, *elsewhere]

    def chart(self, selection: Collection[Owner] = ()) -> Chart | None:
        return self._first_answer(lambda layer: layer.chart(selection))

    @property
    def playback(self) -> Playback:
        """Raises CannotConstruct, with the reason, if there are no steps."""
        return self.working.playback

    @property
    def has_steps(self) -> bool:
        with contextlib.suppress(CannotConstruct):
            return bool(self.playback.steps)
        return False

    def at_step(self, step: int | None) -> "View":
        """The same view at another step. Raises CannotConstruct if there are no steps."""
        view = copy.copy(self)
        view.step = None if step is None else min(max(step, 0), len(self.playback.steps) - 1)
        vars(view).pop("figures", None)
        return view

    @property
    def skeleton(self) -> Skeleton:
        return self.drawing.skeleton

    @property
    def space(self) -> Space | None:
        return self.drawing.space

    @property
    def solid(self) -> list[tuple[str, Numbers]]:
        """The lines of a drawing in space, as batches of a role and segments (n, 2, 3)."""
        return self.working.finished.solid if self.space else []

    @property
    def practice(self) -> Practice | None:
        return self.working.practice

    def with_answer(self) -> "View":
        """The same view, but not in practice mode."""
        if self.practice is None:
            return self
        return View(self.with_subject(self.practice.left()), self.case or None)

    @property
    def reset_pole(self) -> Callable[[], Any] | None:
        return self.working.reset_pole

    def with_subject(self, subject: Any) -> Document:
        return with_subject(self.document, subject)

    def document_edit(self, edit: Edit) -> Edit:
        """An edit of the subject as one of the document."""
        return edit._replace(result=self.with_subject(edit.result))

    def with_parts(self, wanted: Mapping[str, bool]) -> Document:
        """The document with these parts of the figures shown or hidden."""
        defaults = {part.key: part.shown for part in self.solution.parts}
        choices = {**self.document.sheet.parts, **wanted}
        return set_sheet(
            self.document, parts={key: on for key, on in choices.items() if on != defaults.get(key)}
        )

    def remedied(self, remedy: Remedy) -> Edit:
        return self.document_edit(remedy.edit())

    @cached_property
    def operations(self) -> dict[str, Operation]:
        return {one.name: one for one in self.subject.operations if one.offered(self.document.subject)}

    def request(
        self, selection: Iterable[Owner] = (), values: Sequence[float] = (), case: str | None = None
    ) -> Request:
        """What an operation is told. It is for the load case that is shown, unless another is named."""
        case = self.case if case is None else case
        return Request(self.document.subject, case, tuple(selection), tuple(values), self.document.units)

    def operate(
        self,
        name: str,
        selection: Iterable[Owner] = (),
        values: Sequence[float] = (),
        progress: Progress = unwatched,
        case: str | None = None,
    ) -> Edit:
        request = self.request(selection, values, case)._replace(progress=progress)
        return self.document_edit(self.operations[name].run(request))

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        return self._first_answer(lambda layer: layer.owner_at(point, reach))

    def describe(self, owner: Owner) -> str:
        return self._first_answer(lambda layer: layer.describe(owner)) or ""

    def spotlight(self, owner: Owner) -> Spotlight:
        return self._first_answer(lambda layer: layer.spotlight(owner)) or Spotlight(frozenset([owner]), {})

    def can_select(self, owner: Owner) -> bool:
        return bool(self._first_answer(lambda layer: layer.can_select(owner)))

    @property
    def everything(self) -> list[Owner]:
        return [owner for held in reversed(self._layers) for owner in held.layer.everything()]

    def followed(self, owners: Iterable[Owner], before: "View") -> list[Owner]:
        """What these owners of an earlier view are called now. Those that are gone are left out."""
        if before.subject is not self.subject:
            return []
        old, new = before.document.subject, self.document.subject
        renamed = (self.subject.followed(owner, old, new) for owner in owners)
        return [owner for owner in renamed if owner and self.can_select(owner)]

    def _shares(self, selection: Iterable[Owner]) -> Iterator[tuple[_Held, list[Owner]]]:
        """Each layer with what it sees of a selection. With nothing selected, all have a say."""
        whole = left = list(selection)
        for held in self._layers:
            if left or not whole:
                yield held, left
            left = [owner for owner in left if owner.kind not in held.layer.private_kinds]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [
            Group(title, [_stored_row(row, partial(held.store, self.document)) for row in rows])
            for held, own in self._shares(filter(self.can_select, selection))
            for title, rows in held.layer.inspect(own)
        ]

    def drag(
        self, owner: Owner, selection: Collection[Owner], measure: Measure, scale: float, point: complex = 0j
    ) -> Drag:
        """Raises InputError, with the reason, for what cannot be dragged."""
        for held, seen in self._shares([owner, *selection]):
            if owner in seen and (drag := held.layer.drag(Grab(owner, seen[1:], measure, scale, point))):
                return _stored_drag(drag, partial(held.store, self.document))
        raise InputError(_("This follows from the rest of the drawing, so it cannot be dragged."))

    def delete(self, selection: Collection[Owner]) -> Edit:
        document = self.document
        for held, own in self._shares(selection):
            layer = held.layer
            if layer is self.drawing and document.subject is not self.document.subject:
                # The construction has deleted something from the same inputs, which must stay deleted.
                layer = View(document, self.case or None).drawing
            if (left := layer.delete(own)) is not None:
                document = held.store(document, left)
        if document == self.document:
            raise InputError(_("There is nothing to delete in the selection."))
        return Edit(self._deletion(list(selection)), document)

    def _deletion(self, selection: Sequence[Owner]) -> str:
        kind, name = selection[0]
        single = self._first_answer(lambda layer: layer.deletions.get(kind))
        if single and len(selection) == 1:
            return single(name=name)
        return ngettext("Delete {count} object", "Delete {count} objects", len(selection))


def _stored_row(row: Property, store: Callable[[Any], Document]) -> Property:
    """A row that edits a layer's inputs as one that edits the document."""
    if (change := row.change) is None:
        return row

    def change_document(value: Any) -> Edit:
        edit = change(value)
        return edit._replace(result=store(edit.result))

    return replace(row, change=change_document)


def _stored_drag(drag: Drag, store: Callable[[Any], Document]) -> Drag:
    """A drag of a layer's inputs as one of the document."""
    move = drag.move
    drop = drag.drop
    return replace(
        drag,
        move=lambda to, rounded: store(move(to, rounded)),
        drop=(lambda to: store(drop(to))) if drop else None,
    )
