"""Before lines become a drawing: what they are, their layers, blocks and unit, and which ends meet."""

from collections.abc import Callable, Container, Mapping
from typing import NamedTuple, get_args

from PySide6.QtCore import QSignalBlocker, Qt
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

from statics_core.base.errors import InputError, SeileckError
from statics_core.base.geometry import Box
from statics_core.base.text import N_, _, ngettext, paragraph
from statics_core.base.units import LengthUnit, Units
from statics_core.document.document import checked_units
from statics_core.formats.importing import tolerance_and_thickness
from statics_core.formats.line_work import LineWork, Use

from ..appearance import plain_label

_NAME = Qt.ItemDataRole.UserRole
_MOST_ROWS_SHOWN = 7
_USES = {Use.BARS: N_("Bars"), Use.SECTION: N_("A section"), Use.VAULT: N_("An arch or vault")}
_USES_IN_NEW_DRAWING = {
    Use.BARS: N_("Bars, in a new drawing"),
    Use.SECTION: N_("A section, in a new drawing"),
    Use.VAULT: N_("An arch or vault, in a new drawing"),
}


class ImportChoice(NamedTuple):
    """The wanted lines, their units and use, and how they are joined. A vault may have a `thickness`."""

    work: LineWork
    units: Units
    use: Use
    tolerance: float | None = None
    in_space: bool = False
    thickness: float | None = None


class _TickList(QListWidget):
    """Layers or blocks, each with the number of its lines."""

    def fill(self, lines: Mapping[str, int], ticked: Container[str]) -> None:
        """List these names anew. What was listed before keeps its tick."""
        before = {name: state for state in (True, False) for name in self.names(state)}
        self.clear()
        for name, count in lines.items():
            item = QListWidgetItem(
                ngettext("{name}  ({count} line)", "{name}  ({count} lines)", count, name=name), self
            )
            item.setData(_NAME, name)
            item.setCheckState(
                Qt.CheckState.Checked if before.get(name, name in ticked) else Qt.CheckState.Unchecked
            )
        rows = min(max(self.count(), 2), _MOST_ROWS_SHOWN)
        self.setFixedHeight(rows * max(self.sizeHintForRow(0), 20) + 10)

    def names(self, ticked: bool) -> list[str]:
        items = map(self.item, range(self.count()))
        return [item.data(_NAME) for item in items if (item.checkState() == Qt.CheckState.Checked) == ticked]


class Destination(NamedTuple):
    """The open drawing: its units, its use for lines if any, and whether it is an empty structure."""

    units: Units
    use: Use | None
    is_blank: bool


class ImportOptions(QDialog):
    """The dialog that asks how lines are to be imported.

    After it is accepted, `choice` holds what the user wants. `read` gives the lines for another use.
    """

    def __init__(
        self,
        parent: QWidget,
        name: str,
        work: LineWork,
        use: Use,
        read: Callable[[Use], LineWork],
        into: Destination,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Import"))
        self.setMinimumWidth(480)
        self._found = {use: work}
        self._read = read
        self._into = into
        self._fault = ""
        self.choice = ImportChoice(work, into.units, use)
        self.use = QComboBox()
        self.use.addItems(
            [str(_USES[one] if one is into.use else _USES_IN_NEW_DRAWING[one]) for one in _USES]
        )
        self.use.setCurrentIndex(list(_USES).index(use))
        self.unit = QComboBox(placeholderText=_("choose one"))
        self.unit.addItems(get_args(LengthUnit))
        self.unit.setCurrentIndex(self.unit.findText(work.unit or ""))
        self.layers = _TickList()
        self.blocks = _TickList()
        self.gap = QLineEdit()
        self.thickness = QLineEdit(placeholderText=_("if only the intrados is given"))
        self.in_space = QCheckBox(_("Keep z, and make a &space truss"))
        self.in_space.setChecked(True)
        self.summary = plain_label()
        self.summary.setWordWrap(True)
        self.summary.setMinimumHeight(60)
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._lay_out(name)
        self.use.currentIndexChanged.connect(self._change_use)
        for signal in (
            self.unit.currentIndexChanged,
            self.layers.itemChanged,
            self.blocks.itemChanged,
            self.gap.textChanged,
            self.thickness.textChanged,
            self.in_space.toggled,
        ):
            signal.connect(self._review)
        self._change_use()
        self.unit.setFocus()

    @property
    def _use(self) -> Use:
        return list(_USES)[self.use.currentIndex()]

    def _lay_out(self, name: str) -> None:
        self._form = form = QFormLayout(self)
        form.addRow(plain_label(name, heading=True))
        form.addRow(_("&Import as"), self.use)
        form.addRow(_("&Unit of the file"), self.unit)
        form.addRow(_("&Layers"), self.layers)
        form.addRow(_("&Blocks"), self.blocks)
        form.addRow(_("&Join ends within"), self.gap)
        form.addRow(_("&Thickness"), self.thickness)
        form.addRow(self.in_space)
        form.addRow(self.summary)
        form.addRow(self.buttons)

    def _change_use(self) -> None:
        """Read the lines for the chosen use, since curves and lists of points differ with it."""
        try:
            if self._use not in self._found:
                self._found[self._use] = self._read(self._use)
        except SeileckError as error:
            self._fault = str(error)
        else:
            self._fault = ""
            self._offer_options(self._found[self._use])
        self._review()

    def _offer_options(self, work: LineWork) -> None:
        """Show the rows that apply to these lines and their use."""
        for ticks, lines, usual in (
            (self.layers, work.layers, work.usual_layers),
            (self.blocks, work.blocks, work.blocks),
        ):
            with QSignalBlocker(ticks):
                ticks.fill(lines, usual)
        is_bars = self._use is Use.BARS
        self.gap.setPlaceholderText(_("0.2 % of a typical line") if is_bars else _("0.001 % of the whole"))
        for widget, is_offered in (
            (self.layers, self.layers.count() > 0),
            (self.blocks, self.blocks.count() > 0),
            (self.gap, not work.is_survey),
            (self.thickness, self._use is Use.VAULT),
            (
                self.in_space,
                is_bars and work.is_in_space and (self._into.is_blank or self._into.use is not Use.BARS),
            ),
        ):
            self._form.setRowVisible(widget, is_offered)
        self.adjustSize()

    def _review(self) -> None:
        """Sum up the choice or say what is wrong with it, and allow OK only if it is usable."""
        try:
            self.summary.setText(self._take_choice())
            usable = True
        except InputError as error:
            self.summary.setText(str(error))
            usable = False
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(usable)

    def _typed(self, field: QLineEdit) -> str:
        return field.text().strip() if self._form.isRowVisible(field) else ""

    def _take_choice(self) -> str:
        """Set `choice` from the fields and give its summary, or raise an InputError."""
        if self._fault:
            raise InputError(self._fault)
        use = self._use
        into = self._into.units
        work = self._found[use].chosen(self.layers.names(ticked=True), self.blocks.names(ticked=False))
        if not len(work.segments):
            raise InputError(paragraph(_("There are no straight lines to import."), *work.notes))
        box = Box.around(work.segments)
        if not self.unit.currentText():
            size = ngettext(
                "{count} line, {width} by {height}.",
                "{count} lines, {width} by {height}.",
                work.line_count,
                width=box.width,
                height=box.height,
            )
            raise InputError(paragraph(size, _("The file does not name its unit. Choose it above.")))
        units = checked_units(self.unit.currentText(), into.force)
        size = ngettext(
            "{count} line, {width} by {height} {unit}.",
            "{count} lines, {width} by {height} {unit}.",
            work.line_count,
            width=box.width,
            height=box.height,
            unit=units.length,
        )
        tolerance, thickness = tolerance_and_thickness(
            self._typed(self.gap), self._typed(self.thickness), units
        )
        if use is Use.VAULT and work.is_survey and len(work.runs) == 1 and not thickness:
            raise InputError(paragraph(size, _("The points give one face only. Type the arch’s thickness.")))
        in_space = self._form.isRowVisible(self.in_space) and self.in_space.isChecked()
        self.choice = ImportChoice(work, units, use, tolerance, in_space, thickness)
        if use is not self._into.use or (factor := units.factor_to(into, "length")) == 1:
            return size
        converted = _(
            "In this drawing that is {width} by {height} {unit}.",
            width=box.width * factor,
            height=box.height * factor,
            unit=into.length,
        )
        return paragraph(size, converted)
