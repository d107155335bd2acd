"""Copy and paste: parts of a drawing between windows, tables to and from a spreadsheet, plans as pictures."""

from typing import Any

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from statics_core.base.errors import InputError
from statics_core.document.document import Document, convert_units
from statics_core.document.sheets import plan_alone
from statics_core.document.view import View
from statics_core.drawing.figure import Measure
from statics_core.formats import csv_export, document_file, svg
from statics_core.subjects import subject_of

from .regional import decimal_mark
from .workspace import Workspace

PART = "application/x-seileck"
_PICTURE_RESOLUTION = 300


def copy_selection(workspace: Workspace) -> None:
    document, subject = workspace.document, workspace.view.subject
    if (
        subject.modifying is None
        or (inputs := subject.modifying.extract(document.subject, workspace.selection)) is None
    ):
        raise InputError("select something to copy first.")
    part, data = Document(inputs, units=document.units), QMimeData()
    data.setData(PART, document_file.encode(part))
    data.setText(csv_export.segments_for_spreadsheet(part, decimal_mark()))
    QGuiApplication.clipboard().setMimeData(data)
    workspace.remarked.emit("Copied. Paste it in this or another window, or into a spreadsheet.")


def copied_part(view: View) -> Any:
    """In this drawing's units; None if the clipboard holds no part of a drawing."""
    data, units = QGuiApplication.clipboard().mimeData(), view.document.units
    if data is None or not data.hasFormat(PART):
        return None
    part = convert_units(
        document_file.decode(bytes(data.data(PART).data()))[0], units.length, units.force
    ).subject
    if (subject := subject_of(part)) is not view.subject:
        raise InputError(
            f"the clipboard is from a drawing of another kind ({subject.name}), so it cannot be pasted here."
        )
    return part if subject.points(part) else None


def copy_picture(workspace: Workspace, measure: Measure) -> None:
    from . import printing

    sheet, data = plan_alone(workspace.view, measure), QMimeData()
    data.setImageData(printing.picture(sheet, 0, _PICTURE_RESOLUTION))
    data.setData(
        "image/svg+xml",
        svg.encode(sheet.pages[0].plate, sheet.size, sheet.palette, sheet.title, sheet.pen_factor),
    )
    QGuiApplication.clipboard().setMimeData(data)
    remarks = [f"Copied the {sheet.title.lower()} as a picture.", *printing.font_warnings(sheet)]
    workspace.remarked.emit(" ".join(remarks))


def hand_over() -> None:
    """Data that Python made cannot outlive it, so before the program ends Qt gets a copy of its own."""
    board = QGuiApplication.clipboard()
    if board.ownsClipboard() or QGuiApplication.platformName() == "offscreen":
        if (image := board.image()).isNull():
            board.setText(board.text())
        else:
            board.setImage(image)
