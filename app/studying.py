"""What the Study menu does in practice mode."""

from pathlib import Path

from msgspec.structs import replace
from PySide6.QtWidgets import QWidget

from statics_core.base.errors import about
from statics_core.base.rounding import tidy
from statics_core.base.text import N_, _
from statics_core.document import exercises
from statics_core.document.document import with_picture, with_subject
from statics_core.formats import typed_forces
from statics_core.formats.encodings import decoded_table
from statics_core.formats.files import read_bytes
from statics_core.formats.tables import delimited
from statics_core.kit.attempt import Attempt, Help, Pencilled, Photo
from statics_core.kit.edits import Edit
from statics_core.kit.practice import Practice

from .canvas.pictures import decoded, for_storing
from .dialogs import messages
from .dialogs.decimal_question import read_table
from .dialogs.typed_forces import TypedForcesDialog
from .dialogs.waiting import wait_for
from .regional import decimal_mark
from .workspace import Workspace

_HELP = {"hint": N_("Ask for a hint"), "marks": N_("Check"), "answer": N_("Lay the right figure over it")}


class Studying:
    """Carries out the commands of practice mode on the student's attempt."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window = window
        self._workspace = workspace

    @property
    def _practice(self) -> Practice:
        return exercises.practice_of(self._workspace.view)

    @property
    def shows(self) -> str:
        """The kind of help that is switched on."""
        return self._practice.attempt.shows

    def _store(self, name: str, attempt: Attempt) -> None:
        self._workspace.edit_subject(name, self._practice.storing(attempt))

    def begin_practice(self) -> None:
        if self._workspace.view.practice is None:
            self.switch_practice()

    def switch_practice(self) -> None:
        workspace = self._workspace
        if practice := workspace.view.practice:
            workspace.edit_subject(_("Leave practice mode"), practice.left(), ())
        else:
            workspace.apply(Edit(_("Practise"), exercises.practising(workspace.view)), ())
        workspace.fit_wanted.emit()

    def switch_help(self, wanted: Help) -> None:
        """Switch a kind of help on or off. A photo that is checked gets the right figure laid over it."""
        attempt = self._practice.attempt
        if attempt.shows == wanted or (attempt.shows, wanted) == ("answer", "marks"):
            self._store(
                _("Hide the help"), replace(attempt, shows="marks" if wanted == "answer" else "nothing")
            )
        else:
            self._store(
                str(_HELP[wanted]),
                replace(attempt, shows="answer" if attempt.photo and wanted == "marks" else wanted),
            )

    def start_again(self) -> None:
        self._store(_("Start again"), Attempt(tolerance=self._practice.attempt.tolerance))
        self._workspace.fit_wanted.emit()

    def take_forces(self, text: str, is_typed: bool = False) -> None:
        """Mark a table of bar forces. One that `is_typed` was begun by `type_forces`."""
        practice = self._practice
        units = self._workspace.document.units
        typed, notes = read_table(
            self._window,
            _("Reading"),
            lambda _progress, mark: typed_forces.read_text(text, practice.members, units, mark),
            is_typed,
        )
        self._store(_("Type bar forces"), replace(practice.attempt, forces=typed.forces, shows="marks"))
        self._workspace.notices.tell("import", [*notes, *typed.left_out])

    def read_forces(self, path: Path) -> None:
        with messages.reporting(self._window), about(path):
            self.take_forces(decoded_table(read_bytes(path))[0])

    def type_forces(self) -> None:
        practice = self._practice
        unit = self._workspace.document.units.force
        rows = (
            (name, "–".join(ends), practice.attempt.forces.get(name))
            for name, ends in practice.members.items()
        )
        headings = _("Bar"), _("Joints"), _("Force [{unit}]", unit=unit)
        table = delimited([headings, *rows], "\t", decimal_mark())
        TypedForcesDialog(self._window, table, lambda text: self.take_forces(text, is_typed=True)).exec()

    def take_photo(self, path: Path) -> bool:
        """Put a photo in the place of what was drawn in the force plan; False if it cannot be read."""
        with messages.reporting(self._window), about(path):
            practice = self._practice
            content = wait_for(self._window, _("Reading"), lambda _progress: for_storing(read_bytes(path)))
            image = decoded(content)
            document, name = with_picture(self._workspace.document, content)
            photo = Photo(name, (tidy(practice.size), tidy(practice.size * image.height() / image.width())))
            attempt = replace(practice.attempt, photo=photo, plan=Pencilled(), shows="nothing")
            self._workspace.apply(
                Edit(_("Bring in {file}", file=path.name), with_subject(document, practice.storing(attempt))),
                (),
            )
            self._workspace.fit_wanted.emit()
            return True
        return False
