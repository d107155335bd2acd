"""New, open and save, with the questions and banners that keep work from being lost."""

import contextlib
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from statics_core.base.errors import FileError, InputError
from statics_core.base.memory import OutOfMemory, shortage_reported
from statics_core.base.style import Style
from statics_core.base.text import N_, Message, _, paragraph
from statics_core.document.document import Document, history_of
from statics_core.document.exercises import as_exercise
from statics_core.document.view import View
from statics_core.formats import document_file, journal
from statics_core.formats.files import exists, read_bytes, replace_keeping, write_atomically
from statics_core.formats.journal import Origin
from statics_core.kit.edits import Edit
from statics_core.kit.subject import Subject

from ..dialogs import messages
from ..dialogs.waiting import wait_for
from ..notices import NoticeButton
from ..workspace import Workspace, worked_out
from .attachment import Attachment, digest_of
from .recovery import Orphan, Recorder, orphans

_WATCH_MS = 1500
# The topics of the notices that go when the window turns to another file.
_ABOUT_THE_FILE = ("recovered", "shared", "changed", "history")


def _kinds() -> dict[str, str]:
    return {".seileck": _("Seileck drawing"), ".json": "JSON"}


class Files:
    """Opens and saves the drawing of one window, and watches its file for changes by others."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window = window
        self._workspace = workspace
        self._notices = workspace.notices
        self._file: Attachment | None = None
        self._recorder = Recorder(workspace)
        self._watch = QTimer(window, interval=_WATCH_MS)
        self._watch.timeout.connect(self._look_at_file)
        self._watch.start()
        self._recovered: object = None
        workspace.committed.connect(self._end_offer_to_discard)

    @property
    def path(self) -> Path | None:
        return self._file.path if self._file else None

    @property
    def name(self) -> str:
        return self.path.name if self.path else self._workspace.document.title or _("Untitled")

    @property
    def folder(self) -> Path:
        """The folder in which file choosers open."""
        return self.proposal("").parent

    def proposal(self, suffix: str) -> Path:
        """A path for a file that is made from this drawing."""
        if self.path:
            return self.path.with_suffix(suffix)
        stem = "".join(letter if letter.isalnum() else " " for letter in self.name)
        folder = next((Path(name).parent for name in self._workspace.preferences.values.recent), Path.cwd())
        return folder / f"{'-'.join(stem.lower().split())[:60] or 'untitled'}{suffix}"

    def may_close(self) -> bool:
        """Whether the drawing may go. If it has unsaved changes, the user is asked."""
        if not self._workspace.modified:
            return True
        question = _("Save the changes to {file}?", file=self.name)
        answer = messages.ask(self._window, question, save=_("&Save"), discard=_("&Discard"))
        return self.save() if answer == "save" else answer == "discard"

    def close(self) -> None:
        self._watch.stop()
        self._attach(None)

    def _attach(self, path: Path | None, digest: str = "", adopted: Path | None = None) -> None:
        """Make this the window's file. `adopted` is a recovered journal to go on writing."""
        if self._file:
            self._file.release()
        self._file = Attachment(path, digest) if path else None
        self._recorder.begin(self._file.origin if self._file else Origin(), adopted)
        self._notices.withdraw(*_ABOUT_THE_FILE)
        if self._file and self._file.open_elsewhere:
            text = _(
                "{file} is open in another window too. Whichever saves second will be asked what to keep.",
                file=self.name,
            )
            self._notices.post("shared", text)
        if self._file:
            self._workspace.preferences.remember_file(self._file.path)

    def start(
        self, view: View, path: Path | None = None, digest: str = "", adopted: Path | None = None
    ) -> None:
        self._workspace.start(view)
        self._notices.withdraw("import")
        self._attach(path, digest, adopted)
        self._workspace.mark_saved(None if adopted else self._workspace.history.state)

    def _in_own_style(self, document: Document) -> Document:
        """A drawing that has never been worked on in the window takes the remembered settings."""
        if history_of(document).commands or document.style != Style():
            return document
        return replace(document, style=self._workspace.preferences.values.style, history=None)

    def new(self, document: Document | None = None) -> None:
        if self.may_close():
            self._start_untitled(document)

    def new_of(self, subject: Subject) -> None:
        units = self._workspace.preferences.values.units
        self.new(Document(subject.blank(units), units=units))

    def _start_untitled(self, document: Document | None = None) -> None:
        document = self._in_own_style(document or Document(units=self._workspace.preferences.values.units))
        self.start(wait_for(self._window, _("Solving"), lambda _progress: worked_out(document)))

    def choose_and_open(self) -> None:
        kinds = {"*.seileck *.json": _("Seileck drawings"), "*": _("All files")}
        filters = ";;".join(f"{title} ({patterns})" for patterns, title in kinds.items())
        if path := messages.choose_to_open(self._window, _("Open"), self.folder, filters):
            self.open(path)

    def open(self, path: Path) -> None:
        """Open a file. Work on it that a crash cut short comes back with it."""
        with messages.reporting(self._window):
            left = next((orphan for orphan in orphans() if orphan.belongs_to(path)), None)
            read = None if left else self._read(path)
            was_saved_here = (
                self._workspace.modified and self.path is not None and self.path.resolve() == path.resolve()
            )
            if not self.may_close() or (left and self.recover(left)):
                return
            self._show(path, *(self._read(path) if read is None or was_saved_here else read))

    def _read(self, path: Path) -> tuple[View, str, list[str]]:
        def work(_progress: object) -> tuple[View, str, list[str]]:
            content = read_bytes(path)
            document, notices = document_file.read(path, content)
            return worked_out(self._in_own_style(document)), digest_of(content), notices

        return wait_for(self._window, _("Opening {file}", file=path.name), work)

    def _show(self, path: Path, view: View, digest: str, notices: list[str]) -> None:
        self.start(view, path, digest)
        self._notices.tell("history", notices)

    def recover(self, orphan: Orphan) -> bool:
        """Bring back the work in a journal; False, with a notice, if that fails."""
        try:
            view = wait_for(
                self._window,
                _("Bringing back unsaved work"),
                lambda _progress: worked_out(journal.replay(orphan.path)),
            )
        except OutOfMemory:
            text = _(
                "There is not enough memory to bring back unsaved work. It is kept: close other programs, "
                "and start Seileck again."
            )
            self._notices.post("damaged", text)
            return False
        except InputError as error:
            with contextlib.suppress(OSError):
                orphan.path.rename(orphan.path.with_suffix(".damaged"))
            self._notices.post("damaged", paragraph(_("Unsaved work could not be brought back."), str(error)))
            return False
        path = Path(orphan.origin.path) if orphan.origin.path else None
        self.start(view, path, orphan.origin.digest, adopted=orphan.path)
        text = _(
            "Seileck was not closed properly. This is the unsaved work on {file}, with its undo history.",
            file=self.name,
        )
        self._recovered = self._workspace.history.commands
        self._notices.post(
            "recovered", text, [NoticeButton("discard", _("Discard it"), self._discard_recovered)]
        )
        return True

    def _end_offer_to_discard(self) -> None:
        """Withdraw the offer once work goes on, since discarding would take that work too."""
        if self._workspace.history.commands is not self._recovered:
            self._notices.withdraw("recovered")

    def _discard_recovered(self) -> None:
        with messages.reporting(self._window):
            if self.path and exists(self.path):
                self._show(self.path, *self._read(self.path))
            else:
                self._start_untitled()

    def _look_at_file(self) -> None:
        if self._file is None or not self._file.was_touched():
            return
        if not exists(self._file.path):
            text = _("{file} is no longer on the disk. Save to write it again.", file=self.name)
            self._notices.post("changed", text)
            self._workspace.mark_saved(None)
            self._recorder.write()
        elif self._file.foreign_content() is None:
            self._notices.withdraw("changed")
        else:
            text = _(
                "{file} has been changed by another program or window. Loading that version can be undone.",
                file=self.name,
            )
            self._notices.post(
                "changed", text, [NoticeButton("load", _("Load that version"), self._load_theirs)]
            )
            self._workspace.mark_saved(None)

    def _load_theirs(self) -> None:
        with messages.reporting(self._window):
            if path := self.path:
                view, digest, __ = self._read(path)
                self._workspace.apply(Edit(_("Load the version on the disk"), view.document))
                self._attach(path, digest)
                self._workspace.mark_saved(self._workspace.history.state)
                self._recorder.write()

    def save(self) -> bool:
        return self._save_to(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        path = messages.choose_to_save(self._window, _("Save as"), self.proposal(".seileck"), _kinds())
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        own = self._file if self._file and self._file.path.resolve() == path.resolve() else None
        try:
            with shortage_reported():
                content = document_file.storable(self._workspace.document)
                theirs = own.foreign_content() if own else None
            remark = _("Saved {file}.", file=path.name)
            if theirs is None:
                write_atomically(path, content)
            else:
                question = _(
                    "{file} has been changed by another program or window. "
                    "If you replace it, that version is kept beside it under another name.",
                    file=path.name,
                )
                answer = messages.ask(self._window, question, elsewhere=_("&Save as…"), replace=_("&Replace"))
                if answer != "replace":
                    return answer == "elsewhere" and self.save_as()
                kept = replace_keeping(path, content, theirs)
                remark = paragraph(remark, _("The other version is now {file}.", file=kept.name))
        except (FileError, OutOfMemory) as error:
            text = "\n\n".join([str(error), _("Your work is still in the window.")])
            return bool(messages.ask(self._window, text, elsewhere=_("&Save as…"))) and self.save_as()
        self._attach(path, digest_of(content))
        self._workspace.mark_saved(self._workspace.history.state)
        self._workspace.remarked.emit(remark)
        return True

    def save_copy(self) -> None:
        """Save a copy to hand on, with no undo history and no picture that only the history still needs."""
        copy = replace(self._workspace.document, history=None)
        self._save_aside(copy, _("Save a copy without history"), "copy", N_("Saved {file} without history."))

    def save_exercise(self) -> None:
        exercise = as_exercise(self._workspace.view)
        remark = N_("Saved {file}. It opens in practice mode.")
        self._save_aside(exercise, _("Save as an exercise"), "exercise", remark)

    def _save_aside(self, document: Document, title: str, ending: str, remark: Message) -> None:
        """Save to a file that the window does not go on with. Its proposed name has this `ending`."""
        proposal = self.proposal(".seileck")
        path = messages.choose_to_save(
            self._window, title, proposal.with_stem(f"{proposal.stem}-{ending}"), _kinds()
        )
        if path is None:
            return
        with messages.reporting(self._window):
            if self.path and path.resolve() == self.path.resolve():
                raise FileError(_("{file} is the open drawing itself. Choose another name.", file=path))
            document_file.save(document, path)
            self._workspace.remarked.emit(remark(file=path.name))
