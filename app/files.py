"""New, open and save, with the questions that keep work from being lost."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from statics_core.document import new_document
from statics_core.errors import SeileckError
from statics_core.formats import document_file

from . import messages
from .messages import Button
from .workspace import Workspace

_KINDS = {".seileck": "Seileck drawing", ".json": "JSON"}


class Files:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace

    @property
    def name(self) -> str:
        path = self._workspace.path
        return path.name if path else self._workspace.document.title or "Untitled"

    def proposal(self, suffix: str) -> Path:
        if self._workspace.path:
            return self._workspace.path.with_suffix(suffix)
        stem = "".join(letter if letter.isalnum() else " " for letter in self.name)
        return Path.cwd() / f"{'-'.join(stem.lower().split())[:60] or 'untitled'}{suffix}"

    def may_close(self) -> bool:
        if not self._workspace.modified:
            return True
        question = f"Save the changes to {self.name}?"
        answer = messages.ask(
            self._window, question, Button.Save | Button.Discard | Button.Cancel, Button.Save
        )
        return self.save() if answer == Button.Save else answer == Button.Discard

    def new(self) -> None:
        if self.may_close():
            units = self._workspace.document.units
            self._workspace.start(new_document("", units.length, units.force))

    def choose_and_open(self) -> None:
        folder, filters = self.proposal("").parent, "Seileck drawings (*.seileck *.json);;All files (*)"
        if path := messages.choose_to_open(self._window, "Open", folder, filters):
            self.open(path)

    def open(self, path: Path, as_copy: bool = False) -> None:
        """An example opens `as_copy`, so that saving asks for a name."""
        try:
            document, notices = document_file.read(path)
            was_modified = self._workspace.modified
            if not self.may_close():
                return
            if was_modified:
                # Saving may just have replaced this very file.
                document, notices = document_file.read(path)
        except SeileckError as error:
            messages.tell(self._window, str(error))
            return
        self._workspace.start(document, None if as_copy else path.absolute())
        for notice in notices:
            messages.tell(self._window, notice, warning=False)

    def save(self) -> bool:
        return self._save_to(self._workspace.path) if self._workspace.path else self.save_as()

    def save_as(self) -> bool:
        path = messages.choose_to_save(self._window, "Save as", self.proposal(".seileck"), _KINDS)
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        try:
            self._workspace.save(path)
        except SeileckError as error:
            messages.tell(self._window, str(error))
            return False
        return True
