"""A box to type or paste bar forces into. It stays open, saying why, until they can be read."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QTextCursor
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from statics_core.base.errors import SeileckError
from statics_core.base.text import _

from ..appearance import plain_label, warning_label


class _TableEditor(QPlainTextEdit):
    """A table as text, in which Enter goes to the end of the next row."""

    def to_next_row(self) -> bool:
        """Go to the end of the next row; False if this is the last."""
        cursor = self.textCursor()
        moved = cursor.movePosition(QTextCursor.MoveOperation.NextBlock)
        cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock)
        self.setTextCursor(cursor)
        return moved

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or not self.to_next_row():
            super().keyPressEvent(event)


class TypedForcesDialog(QDialog):
    """Lets a student complete a table of bar forces, and hands its text to `use`."""

    def __init__(self, parent: QWidget, table: str, use: Callable[[str], None]) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Your bar forces"))
        self._use = use
        self.editor = _TableEditor(table.rstrip("\n"))
        self.fault = warning_label()
        advice = plain_label(
            _(
                "Type each force at the end of its line, with tension positive. Enter goes to the next line. "
                "Or select all, and paste two columns: bar and force."
            )
        )
        advice.setWordWrap(True)
        self.editor.setAccessibleName(_("Bar forces"))
        self.editor.setTabChangesFocus(True)
        self.editor.to_next_row()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.check = self.buttons.addButton(_("&Check"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.accepted.connect(self._try)
        self.buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (advice, self.editor, self.fault, self.buttons):
            layout.addWidget(widget)
        self.resize(400, 520)
        self.finished.connect(self.deleteLater)

    def _try(self) -> None:
        try:
            self._use(self.editor.toPlainText())
        except SeileckError as error:
            self.fault.setText(str(error))
        else:
            self.accept()
