"""Message boxes and file choosers. Their text is never taken for markup."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

Button = QMessageBox.StandardButton


def _box(parent: QWidget | None, kind: QMessageBox.Icon, text: str, buttons: Button) -> QMessageBox:
    box = QMessageBox(kind, "Seileck", text, buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def tell(parent: QWidget | None, text: str, warning: bool = True, details: str = "") -> None:
    box = _box(parent, QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Information, text, Button.Ok)
    box.setDetailedText(details)
    box.exec()


def ask(parent: QWidget, text: str, buttons: Button, default: Button) -> Button:
    box = _box(parent, QMessageBox.Icon.Question, text, buttons)
    box.setDefaultButton(default)
    return Button(box.exec())


def choose_to_open(parent: QWidget, title: str, folder: Path, filters: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(folder), filters)
    return Path(name) if name else None


def choose_to_save(parent: QWidget, title: str, proposal: Path, kinds: dict[str, str]) -> Path | None:
    """`kinds` maps suffixes to their names. A name typed without a known suffix gets the chosen kind's."""
    suffixes = {f"{name} (*{suffix})": suffix for suffix, name in kinds.items()}
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(proposal), ";;".join(suffixes))
    if not name:
        return None
    if Path(name).suffix.lower() in kinds:
        return Path(name)
    path = Path(name + suffixes.get(chosen, next(iter(kinds))))
    # The chooser has only checked the name as it was typed.
    question = f"{path.name} already exists. Replace it?"
    if path.exists() and ask(parent, question, Button.Yes | Button.No, Button.No) != Button.Yes:
        return None
    return path
