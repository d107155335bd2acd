"""Copy and paste: parts of a drawing between windows, tables to and from a spreadsheet, plans as pictures."""

from typing import Any

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from statics_core.base.errors import InputError
from statics_core.base.text import _, paragraph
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
    """Put the selection on the clipboard, both as a drawing and as a table."""
    document = workspace.document
    subject = workspace.view.subject
    if (
        subject.modifying is None
        or (inputs := subject.modifying.extract(document.subject, workspace.selection)) is None
    ):
        raise InputError(_("Select something to copy first."))
    part = Document(inputs, units=document.units)
    data = QMimeData()
    data.setData(PART, document_file.encode(part))
    data.setText(csv_export.segments_for_spreadsheet(part, decimal_mark()))
    QGuiApplication.clipboard().setMimeData(data)
    workspace.remarked.emit(_("Copied. Paste it in this or another window, or into a spreadsheet."))


def copied_part(view: View) -> Any:
    """The part of a drawing that is on the clipboard, in this drawing's units; None if there is none."""
    data = QGuiApplication.clipboard().mimeData()
    units = view.document.units
    if data is None or not data.hasFormat(PART):
        return None
    part = convert_units(
        document_file.decode(bytes(data.data(PART).data()))[0], units.length, units.force
    ).subject
    if (subject := subject_of(part)) is not view.subject:
        raise InputError(
            _(
                "The clipboard is from a drawing of another kind, “{title}”, so it cannot be pasted here.",
                title=subject.title,
            )
        )
    return part if subject.points(part) else None


def copy_picture(workspace: Workspace, measure: Measure) -> None:
    from . import printing

    sheet = plan_alone(workspace.view, measure)
    data = QMimeData()
    data.setImageData(printing.picture(sheet, 0, _PICTURE_RESOLUTION))
    data.setData(
        "image/svg+xml",
        svg.encode(sheet.pages[0].plate, sheet.size, sheet.palette, sheet.title, sheet.pen_factor),
    )
    QGuiApplication.clipboard().setMimeData(data)
    copied = _("Copied “{title}” as a picture.", title=sheet.title)
    workspace.remarked.emit(paragraph(copied, *printing.font_warnings(sheet)))


def hand_over() -> None:
    """Give Qt its own copy of the clipboard before the end, since data that Python made cannot outlive it."""
    board = QGuiApplication.clipboard()
    if board.ownsClipboard() or QGuiApplication.platformName() == "offscreen":
        if (image := board.image()).isNull():
            board.setText(board.text())
        else:
            board.setImage(image)
