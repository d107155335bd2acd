"""The controls for a sheet's settings and its title block."""

from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QPushButton, QTabWidget, QWidget

from statics_core.base.entry import parse_number
from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.document.document import Document, set_sheet, set_title
from statics_core.drawing.paper import CENTIMETRES_PER_INCH, IMPERIAL_SCALES, PAPERS, parse_scale, scale_text
from statics_core.subjects import subject_of

from ..appearance import plain_label
from ..values import shown_value

AUTOMATIC = "Largest that fits"
_METRIC_SCALES = (5, 10, 20, 25, 50, 100, 200, 500, 1000)
_FORCE_SCALES = ("0.5", "1", "2", "5", "10", "20", "50", "100", "200", "500", "1000")
_CHOICES: dict[str, tuple[str, dict[Any, str]]] = {
    "paper": ("P&aper", {name: name for name in PAPERS}),
    "pages": (
        "Pa&ges",
        {"results": "The results", "steps": "One for each step", "worksheet": "Worksheet and solution"},
    ),
    "plans": ("P&lans", {"both": "Both", "length": "Layout plan alone", "force": "Force plan alone"}),
    "every_case": ("Load &cases", {True: "A page for each", False: "Only the one shown"}),
    "per_inch": ("&Scales", {False: "Metric", True: "Per inch"}),
    "pen_width": ("&Tension pen", {width: f"{width} mm" for width in (0.18, 0.25, 0.35, 0.5, 0.7)}),
    "text_height": ("Te&xt in plans", {height: f"{height} mm" for height in (1.8, 2.5, 3.5)}),
}
_SWITCHES = {"tables": "Ta&bles", "black_and_white": "Black and &white"}
_TEXTS = {
    "owner": "Owner",
    "author": "Author",
    "approver": "Approved by",
    "kind": "Document type",
    "number": "Drawing number",
    "date": "Date",
}


class SheetOptions(QTabWidget):
    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, settings = document, document.sheet
        self._per_inch = settings.states_per_inch(document.units)
        self._shifts = dict(settings.shifts)
        self.choices = {key: self._choice(key) for key in _CHOICES}
        self.switches = {key: QCheckBox(title) for key, title in _SWITCHES.items()}
        self.texts = {
            "title": QLineEdit(document.title),
            **{key: QLineEdit(getattr(settings, key)) for key in _TEXTS},
        }
        self.texts["date"].setPlaceholderText("the day of printing")
        self.scale, self.force_scale = (
            QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert) for _ in range(2)
        )
        self._per, self.put_back = plain_label(), QPushButton("Put the plans back", autoDefault=False)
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
        titles = _CHOICES[key][1]
        for value, title in {**titles, current: titles.get(current, f"{current} mm")}.items():
            box.addItem(title, value)
        box.setCurrentIndex(box.findData(current))
        return box

    def _lay_out(self) -> None:
        sheet, block = QWidget(), QWidget()
        form = QFormLayout(sheet)
        for key, box in self.choices.items():
            form.addRow(_CHOICES[key][0], box)
            if key == "per_inch":
                form.addRow("Length scale", self.scale)
                form.addRow(self._per, self.force_scale)
        for widget in (
            *self.switches.values(),
            plain_label("Drag a plan to move it on the sheet."),
            self.put_back,
        ):
            form.addRow(widget)
        form = QFormLayout(block)
        for key, editor in self.texts.items():
            form.addRow(_TEXTS.get(key, "Title"), editor)
        self.addTab(sheet, "Sheet")
        self.addTab(block, "Title block")

    @property
    def _centimetres(self) -> float:
        return CENTIMETRES_PER_INCH if self._per_inch else 1.0

    def _offer_scales(self, scale: float | None, force_scale: float | None) -> None:
        unit = self._document.units.customary(subject_of(self._document.subject).plan_quantity)[0]
        self._per.setText(f"{unit} per {'inch' if self._per_inch else 'cm'}")
        scales = [
            scale_text(number, self._per_inch)
            for number in (IMPERIAL_SCALES[4:] if self._per_inch else _METRIC_SCALES)
        ]
        for box, items, current in (
            (self.scale, scales, scale and scale_text(scale)),
            (self.force_scale, _FORCE_SCALES, force_scale and shown_value(force_scale * self._centimetres)),
        ):
            with QSignalBlocker(box):
                box.clear()
                box.addItems([AUTOMATIC, *items])
                box.setCurrentText(current or AUTOMATIC)

    def _change_system(self) -> None:
        self._per_inch = self.choices["per_inch"].currentData()
        self._offer_scales(None, None)

    def move_plan(self, measure: Any, shift: complex) -> None:
        total = complex(*self._shifts.get(measure, (0, 0))) + shift
        self._set_shifts({**self._shifts, measure: (round(total.real, 1), round(total.imag, 1))})

    def _set_shifts(self, shifts: dict[Any, tuple[float, float]]) -> None:
        self._shifts = shifts
        self.put_back.setEnabled(bool(shifts))
        self.changed.emit()

    def document(self) -> Document:
        """The document with these settings. Raises InputError for one that makes no sense."""
        scale, force = (
            box.currentText().strip().removeprefix(AUTOMATIC) for box in (self.scale, self.force_scale)
        )
        force_scale = tidy(parse_number(force) / self._centimetres) if force else None
        if force_scale is not None and force_scale <= 0:
            raise InputError("the force scale must be more than zero.")
        settings = {key: box.currentData() for key, box in self.choices.items()}
        settings |= {key: switch.isChecked() for key, switch in self.switches.items()}
        settings |= {key: self.texts[key].text() for key in _TEXTS}
        settings |= {
            "scale": parse_scale(scale) if scale else None,
            "force_scale": force_scale,
            "shifts": self._shifts,
        }
        if self._per_inch == self._document.units.imperial:
            settings["per_inch"] = None
        return set_title(set_sheet(self._document, **settings), self.texts["title"].text())
