"""Copy and paste: parts of a drawing between windows, tables to and from a spreadsheet, plans as pictures."""

from PySide6.QtCore import QLocale, QMimeData
from PySide6.QtGui import QGuiApplication

from statics_core.document import Document, convert_units
from statics_core.drawing.figure import Measure
from statics_core.formats import csv_export, document_file, svg
from statics_core.sheets import plan_alone
from statics_core.subjects.structure.edits.copying import extract
from statics_core.subjects.structure.model import Structure
from statics_core.units import Units

from .workspace import Workspace

PART = "application/x-seileck"
_PICTURE_RESOLUTION = 300


def decimal_mark() -> str:
    return "," if QLocale.system().decimalPoint() == "," else "."


def copy_selection(workspace: Workspace) -> None:
    document = workspace.document
    part, data = Document(extract(document.subject, workspace.selection), units=document.units), QMimeData()
    data.setData(PART, document_file.encode(part))
    data.setText(csv_export.bars_for_spreadsheet(part, decimal_mark()))
    QGuiApplication.clipboard().setMimeData(data)
    workspace.remarked.emit("Copied. Paste it in this or another window, or into a spreadsheet.")


def copied_part(units: Units) -> Structure | None:
    data = QGuiApplication.clipboard().mimeData()
    if data is None or not data.hasFormat(PART):
        return None
    return convert_units(
        document_file.decode(bytes(data.data(PART).data()))[0], units.length, units.force
    ).subject


def copy_picture(workspace: Workspace, measure: Measure) -> None:
    from . import printing

    sheet, data = plan_alone(workspace.view, measure), QMimeData()
    data.setImageData(printing.picture(sheet, 0, _PICTURE_RESOLUTION))
    data.setData(
        "image/svg+xml",
        svg.encode(sheet.pages[0].plate, sheet.size, sheet.palette, sheet.title, sheet.pen_factor),
    )
    QGuiApplication.clipboard().setMimeData(data)
    workspace.remarked.emit(f"Copied the {sheet.title.lower()} as a picture.")


def hand_over() -> None:
    """Data that Python made cannot outlive it, so before the program ends Qt gets a copy of its own."""
    board = QGuiApplication.clipboard()
    if board.ownsClipboard() or QGuiApplication.platformName() == "offscreen":
        if (image := board.image()).isNull():
            board.setText(board.text())
        else:
            board.setImage(image)
