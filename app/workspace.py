"""The open document with its history, its view and the selection. Every change passes through here."""

import contextlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from statics_core import document as documents
from statics_core.document import Document
from statics_core.errors import SeileckError
from statics_core.formats import document_file
from statics_core.history import History
from statics_core.report import Owner
from statics_core.subjects.interface import Edit, Spotlight
from statics_core.view import View

_NO_SPOTLIGHT = Spotlight(frozenset(), {})


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


class Workspace(QObject):
    """`document` is the last committed state; during a drag, `view` shows a draft that is not yet a
    command.
    """

    opened = Signal()
    changed = Signal()
    committed = Signal()
    selection_changed = Signal()
    pointed = Signal()
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.holds_still = False
        self.start(documents.new_document())

    def start(self, document: Document, path: Path | None = None) -> None:
        view = View(document)
        self.document, self.path, self.view, self._settled = document, path, view, view
        self._saved = self.history.state
        self.selection: tuple[Owner, ...] = ()
        self.pointed_at: Owner | None = None
        self.spotlight = _NO_SPOTLIGHT
        self.opened.emit()
        self._announce()

    @property
    def history(self) -> History:
        return documents.history_of(self.document)

    @property
    def modified(self) -> bool:
        return self.history.state != self._saved

    @property
    def dragging(self) -> bool:
        return self.view is not self._settled

    @property
    def case(self) -> str:
        return self.view.presentation.case

    def save(self, path: Path) -> None:
        document_file.save(self.document, path)
        self.path, self._saved = path, self.history.state
        self.committed.emit()

    def attempt(self, action: Callable[[], object]) -> bool:
        """Run an action of the user's; if it is refused, say why and leave everything as it was."""
        try:
            action()
        except SeileckError as error:
            self.refused.emit(sentence(str(error)))
            return False
        return True

    def apply(self, edit: Edit, selection: Iterable[Owner] | None = None, case: str | None = None) -> None:
        self._settle(documents.record(self.document, edit.result, edit.name), case, selection)

    def edit_subject(self, name: str, subject: object, case: str | None = None) -> None:
        self.apply(Edit(name, self.view.with_subject(subject)), case=case)

    def preview(self, subject: object) -> None:
        self.view = View(self.view.with_subject(subject), self.case or None, before=self._settled)
        self._forget_pointer()
        self.changed.emit()

    def cancel_preview(self) -> None:
        if self.dragging:
            self.view = self._settled
            self._announce()

    def jump(self, position: int) -> None:
        if 0 <= position <= len(self.history.commands) and not self.dragging:
            self._settle(documents.jump(self.document, position))

    def show_case(self, name: str) -> None:
        self._settle(self.document, name)

    def select(self, owners: Iterable[Owner]) -> None:
        chosen = tuple(dict.fromkeys(filter(self.view.presentation.can_select, owners)))
        if chosen != self.selection:
            self.selection = chosen
            self.selection_changed.emit()

    def point_at(self, owner: Owner | None) -> None:
        if owner != self.pointed_at:
            self.pointed_at = owner
            self.spotlight = _NO_SPOTLIGHT if owner is None else self.view.presentation.spotlight(owner)
            self.pointed.emit()

    @contextlib.contextmanager
    def holding_still(self) -> Iterator[None]:
        """While the mouse is at work in the layout plan, the plan must not slide from under it."""
        self.holds_still = True
        try:
            yield
        finally:
            self.holds_still = False

    def _settle(
        self, document: Document, case: str | None = None, selection: Iterable[Owner] | None = None
    ) -> None:
        # Solved before anything is replaced, so that a failure leaves the workspace whole.
        solution = documents.solve(document)
        wanted = case or self.case
        view = View(document, wanted if wanted in solution.cases else None, solution=solution)
        self.document, self.view, self._settled = document, view, view
        self.selection = tuple(
            filter(view.presentation.can_select, self.selection if selection is None else selection)
        )
        self._announce()

    def _forget_pointer(self) -> None:
        self.pointed_at, self.spotlight = None, _NO_SPOTLIGHT

    def _announce(self) -> None:
        self._forget_pointer()
        self.changed.emit()
        self.committed.emit()
