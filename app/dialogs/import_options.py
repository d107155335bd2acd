"""Before lines become bars: which layers, in what unit, and how near ends must be to meet."""

from collections import Counter
from typing import get_args

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from statics_core.document import checked_units
from statics_core.entry import parse_quantity
from statics_core.errors import InputError
from statics_core.formats.line_work import LineWork
from statics_core.geometry import Box
from statics_core.units import LengthUnit, Units, brief, counted

from ..appearance import plain_label
from ..workspace import sentence

_LAYER = Qt.ItemDataRole.UserRole


class ImportOptions(QDialog):
    """After it is accepted, `work`, `units` and `tolerance` are the choice."""

    def __init__(
        self, parent: QWidget, name: str, work: LineWork, into: Units, may_be_space: bool = False
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import")
        self.setMinimumWidth(440)
        self._found, self._into = work, into
        self.work, self.units = work, into
        self.tolerance: float | None = None
        self.unit = QComboBox(placeholderText="choose one")
        self.layers = QListWidget()
        self.gap = QLineEdit()
        self.summary = plain_label()
        self.unit.addItems(get_args(LengthUnit))
        self.unit.setCurrentIndex(self.unit.findText(work.unit or ""))
        self.gap.setPlaceholderText("0.2 % of a typical line")
        self.summary.setWordWrap(True)
        self.summary.setMinimumHeight(60)
        for layer, count in Counter(work.layers).items():
            item = QListWidgetItem(f"{layer}  ({counted(count, 'line')})", self.layers)
            item.setData(_LAYER, layer)
            item.setCheckState(
                Qt.CheckState.Checked if layer in work.usual_layers else Qt.CheckState.Unchecked
            )
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(plain_label(name, heading=True))
        form.addRow("&Unit of the file", self.unit)
        if self.layers.count():
            form.addRow("&Layers", self.layers)
        form.addRow("&Join ends within", self.gap)
        self.in_space = QCheckBox("Keep z, and make a &space truss")
        self.in_space.setChecked(may_be_space and work.is_in_space)
        if self.in_space.isChecked():
            form.addRow(self.in_space)
        form.addRow(self.summary)
        form.addRow(self.buttons)
        for signal in (self.unit.currentIndexChanged, self.layers.itemChanged, self.gap.textChanged):
            signal.connect(self._review)
        self._review()

    def _review(self) -> None:
        try:
            self.summary.setText(self._take())
            usable = True
        except InputError as error:
            self.summary.setText(sentence(str(error)))
            usable = False
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(usable)

    def _take(self) -> str:
        items = map(self.layers.item, range(self.layers.count()))
        self.work = self._found.on_layers(
            [item.data(_LAYER) for item in items if item.checkState() == Qt.CheckState.Checked]
        )
        box = Box.around(self.work.segments)
        if not len(self.work.segments):
            raise InputError(" ".join(["there are no straight lines to import.", *self.work.notes]))
        size = f"{counted(len(self.work.segments), 'line')}, {brief(box.width)} by {brief(box.height)}"
        if not self.unit.currentText():
            raise InputError(f"{size}. The file does not name its unit; choose it above.")
        self.units = checked_units(self.unit.currentText(), self._into.force)
        self.tolerance = (
            abs(parse_quantity(self.gap.text(), "length", self.units)) if self.gap.text().strip() else None
        )
        factor = self.units.factor_to(self._into, "length")
        converted = (
            f"In this drawing that is {brief(box.width * factor)} by "
            f"{brief(box.height * factor)} {self._into.length}."
        )
        return f"{size} {self.units.length}. {converted if factor != 1 else ''}"
