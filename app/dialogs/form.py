"""A small form that stays open, saying why, until what is typed in it can be used."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import SeileckError, about
from statics_core.base.units import Quantity, Units

from ..appearance import plain_label, warning_label
from ..values import caption, shown_value

_LEAST_WIDTH = 380


class NumberEntry(NamedTuple):
    """A number that a form asks for. The `value` that it starts with is in the document's units."""

    label: str
    value: float
    quantity: Quantity


class NameEntry(NamedTuple):
    """A name that a form asks for, and the one that it proposes."""

    label: str
    value: str


class Form(QDialog):
    """Asks for some numbers, and perhaps a name after them.

    `use` is given the list of numbers, and then the name if there is one. It may refuse them by an error.
    """

    def __init__(
        self,
        parent: QWidget,
        title: str,
        advice: str,
        units: Units,
        numbers: Sequence[NumberEntry],
        name: NameEntry | None,
        use: Callable[..., object],
    ) -> None:
        super().__init__(parent)
        self._units = units
        self._use = use
        self.setWindowTitle(title)
        self.setMinimumWidth(_LEAST_WIDTH)
        explanation = plain_label(advice)
        explanation.setWordWrap(True)
        self._layout = QFormLayout(self)
        self._layout.addRow(explanation)
        self.editors: list[QLineEdit] = []
        self._numbers = [(entry, self._add_row(entry, entry.quantity)) for entry in numbers]
        self._name = self._add_row(name, "text") if name else None
        self.fault = warning_label()
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self._try)
        buttons.rejected.connect(self.reject)
        self._layout.addRow(self.fault)
        self._layout.addRow(buttons)
        self.editors[0].selectAll()
        self.finished.connect(self.deleteLater)

    def _add_row(self, entry: NumberEntry | NameEntry, quantity: Quantity) -> QLineEdit:
        editor = QLineEdit(shown_value(entry.value, quantity, self._units))
        editor.setAccessibleName(entry.label)
        self._layout.addRow(plain_label(caption(entry.label, quantity, self._units)), editor)
        self.editors.append(editor)
        return editor

    def _typed_number(self, entry: NumberEntry, editor: QLineEdit) -> float:
        with about(entry.label):
            return parse_quantity(editor.text().strip(), entry.quantity, self._units)

    def _try(self) -> None:
        try:
            numbers = [self._typed_number(entry, editor) for entry, editor in self._numbers]
            if self._name is None:
                self._use(numbers)
            else:
                self._use(numbers, self._name.text().strip())
        except SeileckError as error:
            self.fault.setText(str(error))
            self.adjustSize()
        else:
            self.accept()
