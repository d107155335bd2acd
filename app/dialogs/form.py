"""A small form that stays open, saying why, until what is typed in it can be used."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import SeileckError, about
from statics_core.base.units import Quantity, Units

from ..appearance import plain_label, warning_label
from ..values import caption, shown_value
from ..workspace import sentence


class Field(NamedTuple):
    label: str
    value: str | float
    quantity: Quantity = "text"


class Form(QDialog):
    def __init__(
        self,
        parent: QWidget,
        title: str,
        advice: str,
        fields: Sequence[Field],
        units: Units,
        use: Callable[..., object],
    ) -> None:
        super().__init__(parent)
        self._fields, self._units, self._use = fields, units, use
        self.setWindowTitle(title)
        self.setMinimumWidth(380)
        self.editors = {
            field.label: QLineEdit(shown_value(field.value, field.quantity, units)) for field in fields
        }
        self.fault, explanation, layout = warning_label(), plain_label(advice), QFormLayout(self)
        explanation.setWordWrap(True)
        layout.addRow(explanation)
        for field in fields:
            layout.addRow(plain_label(caption(field.label, field.quantity, units)), self.editors[field.label])
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self._try)
        buttons.rejected.connect(self.reject)
        layout.addRow(self.fault)
        layout.addRow(buttons)
        self.editors[fields[0].label].selectAll()
        self.finished.connect(self.deleteLater)

    def _value(self, field: Field) -> Any:
        text = self.editors[field.label].text().strip()
        with about(field.label):
            return text if field.quantity == "text" else parse_quantity(text, field.quantity, self._units)

    def _try(self) -> None:
        try:
            self._use(*map(self._value, self._fields))
        except SeileckError as error:
            self.fault.setText(sentence(str(error)))
            self.adjustSize()
        else:
            self.accept()
