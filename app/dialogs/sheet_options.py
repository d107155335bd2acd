"""The controls for a sheet's settings and its title block."""

from typing import Any, NamedTuple

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QPushButton, QTabWidget, QWidget

from statics_core.base.entry import parse_number
from statics_core.base.errors import InputError
from statics_core.base.numerals import brief
from statics_core.base.rounding import tidy
from statics_core.base.text import N_, _
from statics_core.document.document import Document, set_sheet, set_title
from statics_core.drawing.figure import Measure
from statics_core.drawing.paper import (
    CENTIMETRES_PER_INCH,
    IMPERIAL_SCALES,
    PAPERS,
    SheetSettings,
    parse_scale,
    scale_text,
)
from statics_core.subjects import subject_of

from ..appearance import plain_label
from ..values import shown_value

_AUTOMATIC = N_("Largest that fits")
_METRIC_SCALES = (5, 10, 20, 25, 50, 100, 200, 500, 1000)
_FORCE_SCALES = (0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
_PEN_WIDTHS = (0.18, 0.25, 0.35, 0.5, 0.7)
_TEXT_HEIGHTS = (1.8, 2.5, 3.5)
# Each control is known by the name of its field in SheetSettings.
_SWITCHES = {"tables": N_("Ta&bles"), "black_and_white": N_("Black and &white")}
_TEXTS = {
    "owner": N_("Owner"),
    "author": N_("Author"),
    "approver": N_("Approved by"),
    "kind": N_("Document type"),
    "number": N_("Drawing number"),
    "date": N_("Date"),
}


class _Choice(NamedTuple):
    """A setting that is chosen from a list: its label, and a title for each value."""

    label: str
    titles: dict[Any, str]


def _millimetres(size: float) -> str:
    return f"{brief(size, 6)} mm"


def _choices(settings: SheetSettings) -> dict[str, _Choice]:
    """The lists to choose from. A size that was written into the file is offered beside the usual ones."""
    pages = {
        "results": _("The results"),
        "steps": _("One for each step"),
        "worksheet": _("Worksheet and solution"),
    }
    plans = {"both": _("Both"), "length": _("Layout plan alone"), "force": _("Force plan alone")}
    widths = {width: _millimetres(width) for width in (*_PEN_WIDTHS, settings.pen_width)}
    heights = {height: _millimetres(height) for height in (*_TEXT_HEIGHTS, settings.text_height)}
    return {
        "paper": _Choice(_("P&aper"), {name: name for name in PAPERS}),
        "pages": _Choice(_("Pa&ges"), pages),
        "plans": _Choice(_("P&lans"), plans),
        "every_case": _Choice(_("Load &cases"), {True: _("A page for each"), False: _("Only the one shown")}),
        "per_inch": _Choice(_("&Scales"), {False: _("Metric"), True: _("Per inch")}),
        "pen_width": _Choice(_("Line wid&th"), widths),
        "text_height": _Choice(_("Te&xt in plans"), heights),
    }


def _scale_box() -> QComboBox:
    return QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)


def _typed_scale(box: QComboBox) -> str:
    """What was typed or chosen; nothing for the first entry, which leaves the scale open."""
    return box.currentText().strip().removeprefix(box.itemText(0))


class SheetOptions(QTabWidget):
    """Two tabs of controls: how the sheet is laid out, and what its title block says."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        settings = document.sheet
        self._document = document
        self._per_inch = settings.states_per_inch(document.units)
        self._shifts = dict(settings.shifts)
        self._offered = _choices(settings)
        self.choices = {key: self._choice(key) for key in self._offered}
        self.switches = {key: QCheckBox(str(title)) for key, title in _SWITCHES.items()}
        self.texts = {
            "title": QLineEdit(document.title),
            **{key: QLineEdit(getattr(settings, key)) for key in _TEXTS},
        }
        self.texts["kind"].setText(settings.printed_kind)
        self.texts["date"].setPlaceholderText(_("the day of printing"))
        self.scale = _scale_box()
        self.force_scale = _scale_box()
        self._per = plain_label()
        self.put_back = QPushButton(_("Put the plans back"), autoDefault=False)
        self._offer_scales(settings.scale, settings.force_scale)
        self._lay_out()
        self.put_back.setEnabled(bool(self._shifts))
        self.put_back.clicked.connect(lambda: self._set_shifts({}))
        self.choices["per_inch"].currentIndexChanged.connect(self._change_system)
        for box in (*self.choices.values(), self.scale, self.force_scale):
            box.currentTextChanged.connect(self.changed)
        for key, switch in self.switches.items():
            switch.setChecked(getattr(settings, key))
            switch.toggled.connect(self.changed)
        for editor in self.texts.values():
            editor.textChanged.connect(self.changed)

    def _choice(self, key: str) -> QComboBox:
        box = QComboBox()
        current = self._per_inch if key == "per_inch" else getattr(self._document.sheet, key)
        for value, title in self._offered[key].titles.items():
            box.addItem(title, value)
        box.setCurrentIndex(box.findData(current))
        return box

    def _lay_out(self) -> None:
        sheet, block = QWidget(), QWidget()
        form = QFormLayout(sheet)
        for key, box in self.choices.items():
            form.addRow(self._offered[key].label, box)
            if key == "per_inch":
                form.addRow(_("Length scale"), self.scale)
                form.addRow(self._per, self.force_scale)
        for widget in (
            *self.switches.values(),
            plain_label(_("Drag a plan to move it on the sheet.")),
            self.put_back,
        ):
            form.addRow(widget)
        form = QFormLayout(block)
        form.addRow(_("Title"), self.texts["title"])
        for key, label in _TEXTS.items():
            form.addRow(str(label), self.texts[key])
        self.addTab(sheet, _("Sheet"))
        self.addTab(block, _("Title block"))

    @property
    def _centimetres(self) -> float:
        """The length of paper for which the force scale is typed."""
        return CENTIMETRES_PER_INCH if self._per_inch else 1.0

    def _offer_scales(self, scale: float | None, force_scale: float | None) -> None:
        """Fill the lists of scales for the chosen system, and show these as the present ones."""
        unit = self._document.units.customary(subject_of(self._document.subject).plan_quantity)[0]
        self._per.setText(
            _("{unit} per inch", unit=unit) if self._per_inch else _("{unit} per cm", unit=unit)
        )
        scales = [
            scale_text(number, self._per_inch)
            for number in (IMPERIAL_SCALES[4:] if self._per_inch else _METRIC_SCALES)
        ]
        forces = [brief(force) for force in _FORCE_SCALES]
        for box, items, current in (
            (self.scale, scales, scale and scale_text(scale)),
            (self.force_scale, forces, force_scale and shown_value(force_scale * self._centimetres)),
        ):
            with QSignalBlocker(box):
                box.clear()
                box.addItems([str(_AUTOMATIC), *items])
                box.setCurrentText(current or str(_AUTOMATIC))

    def _change_system(self) -> None:
        self._per_inch = self.choices["per_inch"].currentData()
        self._offer_scales(None, None)

    def move_plan(self, measure: Measure, shift: complex) -> None:
        total = complex(*self._shifts.get(measure, (0, 0))) + shift
        self._set_shifts({**self._shifts, measure: (round(total.real, 1), round(total.imag, 1))})

    def _set_shifts(self, shifts: dict[Measure, tuple[float, float]]) -> None:
        self._shifts = shifts
        self.put_back.setEnabled(bool(shifts))
        self.changed.emit()

    def document(self) -> Document:
        """The document with these settings. Raises InputError for one that makes no sense."""
        scale, force = _typed_scale(self.scale), _typed_scale(self.force_scale)
        force_scale = tidy(parse_number(force) / self._centimetres) if force else None
        if force_scale is not None and force_scale <= 0:
            raise InputError(_("The force scale must be greater than zero."))
        settings = {key: box.currentData() for key, box in self.choices.items()}
        settings |= {key: switch.isChecked() for key, switch in self.switches.items()}
        settings |= {key: self.texts[key].text() for key in _TEXTS}
        settings |= {
            "scale": parse_scale(scale) if scale else None,
            "force_scale": force_scale,
            "shifts": self._shifts,
        }
        if settings["kind"] == self._document.sheet.printed_kind:
            settings["kind"] = self._document.sheet.kind
        if self._per_inch == self._document.units.imperial:
            settings["per_inch"] = None
        return set_title(set_sheet(self._document, **settings), self.texts["title"].text())
