"""The print preview, from which the sheet is printed or exported."""

import contextlib
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QSpinBox, QVBoxLayout, QWidget

from statics_core.base.errors import SeileckError
from statics_core.base.text import _, ngettext, paragraph
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.drawing.sheet import Sheet
from statics_core.formats.files import exists
from statics_core.kit.edits import Edit

from .. import exporting, printing, regional
from ..appearance import icon, warning_label
from ..workspace import Workspace
from . import messages
from .sheet_options import SheetOptions
from .sheet_preview import SheetPreview
from .waiting import wait_for

_TYPING_PAUSE_MS = 200
_SIDE_WIDTH = 300


class SheetDialog(QDialog):
    """The preview of the sheet beside its settings, with the buttons that print and export it.

    The settings become one command when the dialog closes, so they are saved with the drawing.
    """

    def __init__(self, parent: QWidget, workspace: Workspace, proposal: Path, printing_first: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Print or export the sheet"))
        self._workspace = workspace
        self._proposal = proposal
        self._document = workspace.document
        self._outcome = ""
        self.options = SheetOptions(self._document)
        self.preview = SheetPreview()
        self.page = QSpinBox(minimum=1)
        self.remark = warning_label()
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self.export_button = QPushButton(icon("export"), _("&Export PDF, SVG, PNG, DXF or CSV…"))
        self.print_button = QPushButton(icon("print"), _("&Print…"))
        close = QPushButton(_("Close"))
        self._pause.timeout.connect(self._compose)
        self.options.changed.connect(self._pause.start)
        self.preview.moved.connect(self.options.move_plan)
        self.page.valueChanged.connect(self._turn_page)
        self.export_button.clicked.connect(self._export)
        self.print_button.clicked.connect(self._print)
        close.clicked.connect(self.reject)
        side = QVBoxLayout()
        layout = QHBoxLayout(self)
        side.setContentsMargins(6, 0, 6, 6)
        self.options.setFixedWidth(_SIDE_WIDTH)
        side.addWidget(self.options, 1)
        for widget in (self.remark, self.page, self.export_button, self.print_button, close):
            widget.setFixedWidth(_SIDE_WIDTH)
            side.addWidget(widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.preview, 1)
        layout.addLayout(side)
        self.resize(parent.size() * 0.94)
        (self.print_button if printing_first else self.export_button).setFocus()
        self._compose()

    @property
    def _cases(self) -> list[str]:
        return (
            self._workspace.view.solution.views if self._document.sheet.every_case else [self._workspace.case]
        )

    def _compose(self) -> None:
        """Lay out the sheet with the present settings, and show it or the reason why there is none."""
        self._pause.stop()
        try:
            self._document = document = self.options.document()
            cases = self._cases
            solution = self._workspace.view.solution
            sheet = wait_for(
                self,
                _("Laying out the sheet"),
                lambda progress: sheet_of(document, cases, solution, progress),
            )
            self.remark.setText(
                paragraph(*printing.font_warnings(sheet), *(one.text for one in sheet.warnings))
            )
        except SeileckError as error:
            sheet = None
            self.remark.setText(str(error))
        before = self.preview.sheet
        self.preview.sheet = sheet
        case = before.pages[self.preview.page].case if before else self._workspace.case
        self.preview.page = 0
        self._count_pages(len(sheet.pages) if sheet else 1)
        for button in (self.export_button, self.print_button):
            button.setEnabled(sheet is not None)
        self._turn_to(case)

    def _count_pages(self, count: int) -> None:
        """Put the words round the page number, wherever the language has them."""
        before, __, after = _("Page {page} of {count}", page="\0", count=count).partition("\0")
        self.page.setMaximum(count)
        self.page.setPrefix(before)
        self.page.setSuffix(after)

    def _turn_to(self, case: str | None) -> None:
        """Turn to a page of this load case, so that the preview stays with it when the pages change."""
        pages = self.preview.sheet.pages if self.preview.sheet else []
        numbers = [number for number, page in enumerate(pages, 1) if page.case == case] or [1]
        self.page.setValue(self.page.value() if self.page.value() in numbers else numbers[0])
        self._turn_page()

    def _turn_page(self) -> None:
        self.preview.page = self.page.value() - 1
        self.preview.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field shows its effect; it does not start printing."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._compose()
        else:
            super().keyPressEvent(event)

    def _current_sheet(self) -> Sheet | None:
        if self._pause.isActive():
            self._compose()
        return self.preview.sheet

    def _export(self) -> None:
        if (sheet := self._current_sheet()) is None:
            return
        kinds = {suffix: str(title) for suffix, title in exporting.FORMATS.items()}
        if path := messages.choose_to_save(self, _("Export"), self._proposal, kinds):
            view = View(self._document, self._workspace.case or None, solution=self._workspace.view.solution)
            notation = regional.notation()
            with messages.reporting(self):
                files = wait_for(
                    self,
                    _("Exporting"),
                    lambda progress: exporting.render(view, self._cases, path, progress, sheet, notation),
                )
                others = [file.name for file in files if file != path and exists(file)]
                if not others or self._may_replace(others):
                    exporting.write(files)
                    names = ", ".join(file.name for file in files)
                    self._outcome = _("Wrote {files} in {folder}.", files=names, folder=path.parent)
                    self.accept()

    def _may_replace(self, names: list[str]) -> bool:
        """Ask before further pages replace files. The file chooser has asked only about the first."""
        question = ngettext(
            "A further page goes to {files}, which already exists.",
            "Further pages go to {files}, which already exist.",
            len(names),
            files=", ".join(names),
        )
        return bool(messages.ask(self, question, replace=_("&Replace")))

    def _print(self) -> None:
        if (sheet := self._current_sheet()) is None:
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(printing.page_layout(sheet))
        printer.setDocName(sheet.title)
        printer.setOutputFileName("" if printer.printerName() else f"{self._proposal}.pdf")
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(sheet.pages))
        if dialog.exec():
            with messages.reporting(self):
                printing.print_on(printer, sheet)
                self._outcome = _(
                    "Printed to {printer}.", printer=printer.outputFileName() or printer.printerName()
                )
                self.accept()

    def done(self, result: int) -> None:
        self._pause.stop()
        with contextlib.suppress(SeileckError):
            self._document = self.options.document()
        self._workspace.apply(Edit(_("Set up the sheet"), self._document))
        self._workspace.remarked.emit(self._outcome)
        super().done(result)
        self.deleteLater()
