"""Message boxes and file choosers. Their text is never taken for markup."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from statics_core.base.errors import Cancelled, SeileckError
from statics_core.base.memory import shortage_reported
from statics_core.base.text import _
from statics_core.formats.files import exists


def _box(
    parent: QWidget, kind: QMessageBox.Icon, text: str, button: QMessageBox.StandardButton
) -> QMessageBox:
    box = QMessageBox(kind, _("Seileck"), text, button, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def tell(parent: QWidget, text: str, warning: bool = True, details: str = "") -> None:
    kind = QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Information
    box = _box(parent, kind, text, QMessageBox.StandardButton.Ok)
    box.setDetailedText(details)
    box.exec()
    box.deleteLater()


def ask(parent: QWidget, text: str, /, **answers: str) -> str:
    """Put a question, and give the key of the chosen answer, or "" for Cancel.

    Each answer is a key with the caption of its button. The first is the default.
    """
    box = _box(parent, QMessageBox.Icon.Question, text, QMessageBox.StandardButton.Cancel)
    buttons = {
        key: box.addButton(caption, QMessageBox.ButtonRole.AcceptRole) for key, caption in answers.items()
    }
    box.setDefaultButton(next(iter(buttons.values())))
    box.exec()
    box.deleteLater()
    return next((key for key, button in buttons.items() if button is box.clickedButton()), "")


@contextlib.contextmanager
def reporting(parent: QWidget) -> Iterator[None]:
    """Show any error in a message box. Faults of files deserve more than the status line."""
    try:
        with shortage_reported():
            yield
    except Cancelled:
        pass
    except SeileckError as error:
        tell(parent, str(error))


def choose_to_open(parent: QWidget, title: str, folder: Path, filters: str) -> Path | None:
    name, __ = QFileDialog.getOpenFileName(parent, title, str(folder), filters)
    return Path(name) if name else None


def choose_to_save(parent: QWidget, title: str, proposal: Path, kinds: dict[str, str]) -> Path | None:
    """Ask for a file to write. `kinds` maps suffixes to their names.

    A name that is typed without a known suffix gets the chosen kind's.
    """
    suffixes = {f"{name} (*{suffix})": suffix for suffix, name in kinds.items()}
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(proposal), ";;".join(suffixes))
    if not name:
        return None
    if Path(name).suffix.lower() in kinds:
        return Path(name)
    path = Path(name + suffixes.get(chosen, next(iter(kinds))))
    # The chooser has only checked the name as it was typed.
    if exists(path) and not ask(parent, _("{file} already exists.", file=path.name), replace=_("&Replace")):
        return None
    return path
