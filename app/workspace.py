"""The open document with its history, its view and the selection. Every change passes through here."""

import contextlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from statics_core.base.errors import InputError, SeileckError
from statics_core.base.progress import TakesLong, at_once
from statics_core.base.report import Owner
from statics_core.base.text import _
from statics_core.document import document as documents
from statics_core.document.document import Document
from statics_core.document.history import History, StoredForm
from statics_core.document.view import View
from statics_core.drawing.pens import DARK, LIGHT, Palette, with_tension
from statics_core.kit.edits import Edit
from statics_core.kit.layer import Spotlight

from .notices import Notices
from .preferences import Preferences

# In a drag the plans follow every frame, and the panels about ten times a second.
_PANEL_DELAY_MS = 100
_NO_SPOTLIGHT = Spotlight(frozenset(), {})


def worked_out(document: Document, case: str = "", step: int | None = None) -> View:
    """A view with all that could fail or take long already done, so that showing it cannot."""
    solution = documents.solved(document)
    view = View(
        replace(document, history=documents.history_of(document)),
        case if case in solution.views else None,
        solution=solution,
        step=step,
    )
    # Each of these is worked out when it is first read.
    __ = [figure.labels for figure in view.figures.values()], view.findings, view.report.tables
    return view


class Workspace(QObject):
    """What one window works on, and the signals by which its parts follow that.

    `document` is the last committed state. During a drag, `view` shows a draft that is not yet a command.
    """

    pointed_at: Owner | None

    # Another document has taken the place of the open one.
    opened = Signal()
    # The view has changed: in each frame of a drag; at the pace of the panels; and outside a drag.
    drafted = Signal()
    changed = Signal()
    committed = Signal()
    selection_changed = Signal()
    pointed = Signal()
    refused = Signal(str)
    fit_wanted = Signal()
    remarked = Signal(str)

    def __init__(
        self,
        preferences: Preferences,
        waiting: Callable[[Callable[[], View]], View],
        parent: QObject | None = None,
    ) -> None:
        """Set up the workspace. `waiting` works a view out, and shows the progress if that takes long."""
        super().__init__(parent)
        self._waiting = waiting
        self.preferences = preferences
        self.notices = Notices()
        self.holds_still = False
        self._panel_delay = QTimer(self, singleShot=True, interval=_PANEL_DELAY_MS)
        self._panel_delay.timeout.connect(self.changed)
        self.start(worked_out(documents.new_document()))
        preferences.changed.connect(self.changed)

    def start(self, view: View) -> None:
        """Begin work on another document."""
        self.view = self._settled = view
        self.saved_state: StoredForm | None = self.history.state
        self.selection: tuple[Owner, ...] = ()
        self._forget_pointer()
        self.opened.emit()
        self._announce()

    @property
    def document(self) -> Document:
        return self._settled.document

    @property
    def history(self) -> History:
        return documents.history_of(self.document)

    @property
    def modified(self) -> bool:
        return self.history.state != self.saved_state

    @property
    def dragging(self) -> bool:
        return self.view is not self._settled

    @property
    def case(self) -> str:
        return self.view.case

    @property
    def palette(self) -> Palette:
        return with_tension(DARK if self.preferences.values.dark else LIGHT, self.document.style.tension)

    def mark_saved(self, state: StoredForm | None) -> None:
        """Say what the file holds; None if it holds nothing that is known."""
        self.saved_state = state
        self.committed.emit()

    def attempt(self, action: Callable[[], object]) -> bool:
        """Run an action of the user's; if it is refused, say why and leave everything as it was."""
        try:
            action()
        except SeileckError as error:
            self.refused.emit(str(error))
            return False
        return True

    def prepare(self, edit: Edit, case: str = "") -> View:
        """The view after an edit. This changes nothing, so it may run beside the window."""
        return worked_out(
            documents.record(self.document, edit.result, edit.name), case or self.case, self._settled.step
        )

    def settle(self, view: View, selection: Iterable[Owner] | None = None) -> None:
        """Make this the committed view. Unless a selection is given, the old one is followed into it."""
        before = self._settled
        self.view = self._settled = view
        self.selection = tuple(
            view.followed(self.selection, before) if selection is None else filter(view.can_select, selection)
        )
        self._announce()

    def apply(self, edit: Edit, selection: Iterable[Owner] | None = None, case: str = "") -> None:
        """Record an edit of the document as a command, and show the result."""
        self.settle(
            self._waiting(lambda: self.prepare(edit, case or edit.case)),
            edit.selection if selection is None else selection,
        )
        if edit.remark:
            self.remarked.emit(edit.remark)

    def edit_subject(
        self, name: str, subject: object, selection: Iterable[Owner] | None = None, case: str = ""
    ) -> None:
        self.apply(Edit(name, self._settled.with_subject(subject)), selection, case)

    def preview(self, document: Document) -> None:
        """Show the draft of a drag."""
        view = View(document, self.case or None, before=self._settled, step=self._settled.step)
        try:
            at_once(lambda: view.figures)
        except TakesLong:
            raise InputError(
                _("This takes too long to follow the mouse. Show another load case, or use the inspector.")
            ) from None
        self.view = view
        self._forget_pointer()
        self.drafted.emit()
        if not self._panel_delay.isActive():
            self._panel_delay.start()

    def cancel_preview(self) -> None:
        if self.dragging:
            self.settle(self._settled)

    def jump(self, position: int) -> None:
        """Undo or redo until this many commands are in effect."""
        if 0 <= position <= len(self.history.commands) and not self.dragging:
            document = documents.jump(self.document, position)
            self.settle(self._waiting(lambda: worked_out(document, self.case, self.view.step)))

    def show_case(self, name: str) -> None:
        self.settle(self._waiting(lambda: worked_out(self.document, name, self.view.step)))

    def show_step(self, step: int | None) -> None:
        """Show the construction as far as this step, or finished for None. The document is not changed."""
        if not self.dragging:
            self.settle(self.view.at_step(step))

    def select(self, owners: Iterable[Owner]) -> None:
        chosen = tuple(dict.fromkeys(filter(self.view.can_select, owners)))
        if chosen != self.selection:
            self.selection = chosen
            self.selection_changed.emit()

    def selected(self, kind: str) -> list[str]:
        return [owner.name for owner in self.selection if owner.kind == kind]

    def point_at(self, owner: Owner | None) -> None:
        if owner != self.pointed_at:
            self.pointed_at = owner
            self.spotlight = _NO_SPOTLIGHT if owner is None else self.view.spotlight(owner)
            self.pointed.emit()

    @contextlib.contextmanager
    def holding_still(self) -> Iterator[None]:
        """Keep the layout plan from sliding from under the mouse while that is at work."""
        self.holds_still = True
        try:
            yield
        finally:
            self.holds_still = False

    def _forget_pointer(self) -> None:
        self.pointed_at = None
        self.spotlight = _NO_SPOTLIGHT

    def _announce(self) -> None:
        self._panel_delay.stop()
        self._forget_pointer()
        self.changed.emit()
        self.committed.emit()
