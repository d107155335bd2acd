"""Before lines become a drawing: which layers and blocks, in what unit, and how near ends must be to meet."""

from collections.abc import Container, Mapping
from typing import NamedTuple, get_args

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

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.geometry import Box
from statics_core.base.numerals import brief
from statics_core.base.units import LengthUnit, Units, counted
from statics_core.document.document import checked_units
from statics_core.formats.line_work import LineWork, Use

from ..appearance import plain_label
from ..workspace import sentence

_NAME = Qt.ItemDataRole.UserRole
_MOST_ROWS_SHOWN = 7


class ImportChoice(NamedTuple):
    """The wanted lines, their units, and how they are to be joined. A vault may have a `thickness`."""

    work: LineWork
    units: Units
    tolerance: float | None = None
    in_space: bool = False
    thickness: float | None = None


class _TickList(QListWidget):
    """Layers or blocks, each with the number of its lines."""

    def __init__(self, lines: Mapping[str, int], ticked: Container[str]) -> None:
        super().__init__()
        for name, count in lines.items():
            item = QListWidgetItem(f"{name}  ({counted(count, 'line')})", self)
            item.setData(_NAME, name)
            item.setCheckState(Qt.CheckState.Checked if name in ticked else Qt.CheckState.Unchecked)
        rows = min(max(self.count(), 2), _MOST_ROWS_SHOWN)
        self.setFixedHeight(rows * max(self.sizeHintForRow(0), 20) + 10)

    def names(self, ticked: bool) -> list[str]:
        items = map(self.item, range(self.count()))
        return [item.data(_NAME) for item in items if (item.checkState() == Qt.CheckState.Checked) == ticked]


class ImportOptions(QDialog):
    """After it is accepted, `choice` holds what the user wants."""

    def __init__(
        self, parent: QWidget, name: str, work: LineWork, into: Units, use: Use, may_be_space: bool = False
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import")
        self.setMinimumWidth(480)
        self._found, self._into = work, into
        self._needs_thickness = use is Use.VAULT and work.is_survey and len(work.runs) == 1
        self.choice = ImportChoice(work, into)
        self.unit = QComboBox(placeholderText="choose one")
        self.unit.addItems(get_args(LengthUnit))
        self.unit.setCurrentIndex(self.unit.findText(work.unit or ""))
        self.layers = _TickList(work.layers, work.usual_layers)
        self.blocks = _TickList(work.blocks, work.blocks)
        self.gap = QLineEdit(placeholderText="0.2 % of a typical line")
        self.thickness = QLineEdit(placeholderText="if only the intrados is given")
        self.in_space = QCheckBox("Keep z, and make a &space truss")
        self.in_space.setChecked(may_be_space and work.is_in_space)
        self.summary = plain_label()
        self.summary.setWordWrap(True)
        self.summary.setMinimumHeight(60)
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._lay_out(name, use)
        for signal in (
            self.unit.currentIndexChanged,
            self.layers.itemChanged,
            self.blocks.itemChanged,
            self.gap.textChanged,
            self.thickness.textChanged,
            self.in_space.toggled,
        ):
            signal.connect(self._review)
        self._review()

    def _lay_out(self, name: str, use: Use) -> None:
        form = QFormLayout(self)
        form.addRow(plain_label(name, heading=True))
        for label, widget, is_offered in (
            ("&Unit of the file", self.unit, True),
            ("&Layers", self.layers, self.layers.count()),
            ("&Blocks", self.blocks, self.blocks.count()),
            ("&Join ends within", self.gap, not self._found.is_survey),
            ("&Thickness", self.thickness, use is Use.VAULT),
        ):
            if is_offered:
                form.addRow(label, widget)
        if self.in_space.isChecked():
            form.addRow(self.in_space)
        form.addRow(self.summary)
        form.addRow(self.buttons)

    def _review(self) -> None:
        try:
            self.summary.setText(self._take())
            usable = True
        except InputError as error:
            self.summary.setText(sentence(str(error)))
            usable = False
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(usable)

    def _take(self) -> str:
        work = self._found.chosen(self.layers.names(ticked=True), self.blocks.names(ticked=False))
        if not len(work.segments):
            raise InputError(" ".join(["there are no straight lines to import.", *work.notes]))
        box = Box.around(work.segments)
        size = f"{counted(work.line_count, 'line')}, {brief(box.width)} by {brief(box.height)}"
        if not self.unit.currentText():
            raise InputError(f"{size}. The file does not name its unit; choose it above.")
        units = checked_units(self.unit.currentText(), self._into.force)
        tolerance, thickness = (
            abs(parse_quantity(field.text(), "length", units)) if field.text().strip() else None
            for field in (self.gap, self.thickness)
        )
        if self._needs_thickness and not thickness:
            raise InputError(
                f"{size} {units.length}. The points give one face only; type the arch’s thickness."
            )
        self.choice = ImportChoice(work, units, tolerance, self.in_space.isChecked(), thickness)
        if (factor := units.factor_to(self._into, "length")) == 1:
            return f"{size} {units.length}."
        return (
            f"{size} {units.length}. In this drawing that is {brief(box.width * factor)} by "
            f"{brief(box.height * factor)} {self._into.length}."
        )
