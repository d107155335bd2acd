"""The sheet as it will be printed or exported, with its paper and scales."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QHBoxLayout, QPushButton, QSpinBox, QWidget

from statics_core.document import set_sheet
from statics_core.drawing.paper import PAPERS, parse_scale, scale_text
from statics_core.drawing.pens import LIGHT
from statics_core.drawing.sheet import Sheet
from statics_core.entry import parse_number
from statics_core.errors import InputError, SeileckError
from statics_core.subjects.interface import Edit
from statics_core.view import View

from . import exporting, messages, printing
from .appearance import icon, plain_label
from .canvas.painter import PlatePainter, colour
from .files import Files
from .panels.inspector import shown_value
from .workspace import Workspace, sentence

AUTOMATIC = "Largest that fits"
_SCALES = {False: (5, 10, 20, 25, 50, 100, 200, 500, 1000), True: (12, 24, 48, 96, 120, 192, 240, 480)}
_FORCE_SCALES = ("0.5", "1", "2", "5", "10", "20", "50", "100", "200", "500", "1000")


class Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.sheet: Sheet | None = None
        self.page = 0
        self.setMinimumSize(420, 300)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour("#8b929c"))
            if self.sheet is None:
                return
            size = self.sheet.size
            resolution = min((self.width() - 20) / size.real, (self.height() - 20) / size.imag)
            corner = (complex(self.width(), self.height()) - size * resolution) / 2
            paper = QRectF(corner.real, corner.imag, size.real * resolution, size.imag * resolution)
            painter.fillRect(paper, colour(LIGHT["paper"]))
            PlatePainter(painter, LIGHT, complex(paper.left(), paper.bottom()), resolution).paint(
                self.sheet.pages[self.page]
            )


class SheetDialog(QDialog):
    """The settings become one command when the dialog closes, so they are saved with the drawing."""

    def __init__(self, parent: QWidget, workspace: Workspace, files: Files, printing_first: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Print or export the sheet")
        self._workspace, self._files, self._document = workspace, files, workspace.document
        self.outcome = ""
        settings = self._document.sheet
        scales = [scale_text(scale) for scale in _SCALES[self._document.units.imperial]]
        self.paper = self._choice(list(PAPERS), settings.paper, editable=False)
        self.scale = self._choice(
            [AUTOMATIC, *scales], scale_text(settings.scale) if settings.scale else AUTOMATIC
        )
        self.force_scale = self._choice(
            [AUTOMATIC, *_FORCE_SCALES], shown_value(settings.force_scale) or AUTOMATIC
        )
        self.page, self.preview, self.remark = QSpinBox(minimum=1), Preview(), plain_label()
        self.page.valueChanged.connect(self._turn_page)
        self.remark.setWordWrap(True)
        self.export_button = QPushButton(icon("export"), "&Export PDF, SVG or PNG…")
        self.print_button, close = QPushButton(icon("print"), "&Print…"), QPushButton("Close")
        (self.print_button if printing_first else self.export_button).setDefault(True)
        self.export_button.clicked.connect(self._export)
        self.print_button.clicked.connect(self._print)
        close.clicked.connect(self.reject)
        self._lay_out(close)
        self._compose()

    def _choice(self, items: list[str], current: str, editable: bool = True) -> QComboBox:
        box = QComboBox(editable=editable, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.addItems(items)
        box.setCurrentText(current)
        box.currentTextChanged.connect(self._compose)
        return box

    def _lay_out(self, close: QPushButton) -> None:
        side = QWidget()
        side.setFixedWidth(260)
        form = QFormLayout(side)
        form.addRow("P&aper", self.paper)
        form.addRow("&Length scale", self.scale)
        form.addRow(f"&{self._document.units.force} per cm", self.force_scale)
        form.addRow("Pa&ge", self.page)
        for widget in (self.export_button, self.print_button, close, self.remark):
            form.addRow(widget)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.preview, 1)
        layout.addWidget(side)
        self.resize(self.parentWidget().size() * 0.9)  # type: ignore[union-attr]

    def _settings(self) -> dict[str, object]:
        scale, force_scale = (
            box.currentText().strip().removeprefix(AUTOMATIC) for box in (self.scale, self.force_scale)
        )
        per_centimetre = parse_number(force_scale) if force_scale else None
        if per_centimetre is not None and per_centimetre <= 0:
            raise InputError("the force scale must be more than zero.")
        return {
            "paper": self.paper.currentText(),
            "scale": parse_scale(scale) if scale else None,
            "force_scale": per_centimetre,
        }

    def _compose(self) -> None:
        view = self._workspace.view
        try:
            document = set_sheet(view.document, **self._settings())
            sheet = View(document, self._workspace.case or None, solution=view.solution).sheet()
        except SeileckError as error:
            self._show(None, sentence(str(error)), warning=True)
            return
        self._document = document
        self._show(sheet, " ".join(sheet.warnings) or ", ".join(sheet.scales.values()), bool(sheet.warnings))

    def _show(self, sheet: Sheet | None, remark: str, warning: bool) -> None:
        self.preview.sheet = sheet
        self.remark.setText(remark)
        self.remark.setStyleSheet(f"color: {LIGHT['warning']};" if warning else "")
        self.page.setMaximum(len(sheet.pages) if sheet else 1)
        self.page.setSuffix(f" of {self.page.maximum()}")
        self.export_button.setEnabled(sheet is not None)
        self.print_button.setEnabled(sheet is not None)
        self._turn_page()

    def _turn_page(self) -> None:
        self.preview.page = self.page.value() - 1
        self.preview.update()

    def _export(self) -> None:
        path = messages.choose_to_save(self, "Export", self._files.proposal(""), exporting.FORMATS)
        if path is None or self.preview.sheet is None:
            return
        try:
            written = exporting.export(self.preview.sheet, path)
        except SeileckError as error:
            messages.tell(self, str(error))
            return
        self.outcome = f"Wrote {', '.join(file.name for file in written)} in {path.parent}."
        self.accept()

    def _print(self) -> None:
        sheet, printer = self.preview.sheet, QPrinter(QPrinter.PrinterMode.HighResolution)
        assert sheet is not None
        printer.setPageLayout(printing.page_layout(sheet))
        printer.setDocName(sheet.title)
        printer.setOutputFileName("" if printer.printerName() else str(self._files.proposal(".pdf")))
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(sheet.pages))
        if dialog.exec():
            try:
                printing.print_on(printer, sheet)
            except SeileckError as error:
                messages.tell(self, sentence(str(error)))
                return
            self.outcome = f"Printed to {printer.outputFileName() or printer.printerName()}."
            self.accept()

    def done(self, result: int) -> None:
        if self._document.sheet != self._workspace.document.sheet:
            self._workspace.apply(Edit("Set up the sheet", self._document))
        super().done(result)
