"""Sheets through Qt: as PDF, as PNG and on a printer."""

import os
import re
from functools import cache

from PySide6.QtCore import QBuffer, QCoreApplication, QMarginsF, QSizeF
from PySide6.QtGui import (
    QGuiApplication,
    QImage,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
)
from PySide6.QtPrintSupport import QPrinter

from statics_core.base.errors import FileError
from statics_core.base.numerals import brief, fixed
from statics_core.base.progress import Progress, unwatched
from statics_core.base.text import _, joined
from statics_core.drawing.plate import Text
from statics_core.drawing.sheet import Sheet

from .canvas.lettering import has_glyph
from .canvas.painter import PlatePainter, colour
from .canvas.pictures import encoded

_MM_PER_INCH = 25.4
_PDF_RESOLUTION = 720
_PICTURE_RESOLUTION = 200
_CHARACTER_MAP = re.compile(rb"beginbfrange.*?endbfrange", re.DOTALL)
_TAB_AS_TARGET = re.compile(rb"<0009>(?=[^\[\n]*\])")


@cache
def require_application() -> QCoreApplication:
    """The Qt application, made if there is none. Painting text needs one, but no display."""
    platform = "offscreen" if os.name == "posix" else "windows"
    return QCoreApplication.instance() or QGuiApplication(["seileck", "-platform", platform])


def font_warnings(sheet: Sheet) -> list[str]:
    """Warn of the characters on a sheet that would be painted as empty boxes."""
    require_application()
    texts = (item.text for page in sheet.pages for item in page.plate if isinstance(item, Text))
    missing = [character for character in dict.fromkeys("".join(texts)) if not has_glyph(character)]
    if not missing:
        return []
    # The window cannot show them either, so each has its number beside it.
    named = joined(f"{character} (U+{ord(character):04X})" for character in missing)
    return [
        _(
            "No font on this computer has these characters, so they are printed as boxes: {characters}. "
            "Install a font that has them, such as one of the Noto fonts, or change the text.",
            characters=named,
        )
    ]


def page_layout(sheet: Sheet) -> QPageLayout:
    """The sheet's paper as Qt describes it: landscape, and without margins."""
    size = QPageSize(QSizeF(sheet.size.imag, sheet.size.real), QPageSize.Unit.Millimeter)
    layout = QPageLayout(size, QPageLayout.Orientation.Landscape, QMarginsF())
    layout.setMode(QPageLayout.Mode.FullPageMode)
    return layout


def paint_page(painter: QPainter, sheet: Sheet, page: int, origin: complex, resolution: float) -> None:
    PlatePainter(painter, sheet.palette, origin, resolution, pen_factor=sheet.pen_factor).paint(
        sheet.pages[page].plate
    )


def paint_pages(
    device: QPagedPaintDevice, sheet: Sheet, pages: range, progress: Progress = unwatched
) -> None:
    painter = QPainter()
    if not painter.begin(device):
        raise FileError(_("The printer could not be started."))
    resolution = device.logicalDpiX() / _MM_PER_INCH
    try:
        for number, page in enumerate(pages):
            progress(number / len(pages))
            if number:
                device.newPage()
            paint_page(painter, sheet, page, 1j * sheet.size.imag * resolution, resolution)
    finally:
        painter.end()


def print_on(printer: QPrinter, sheet: Sheet) -> None:
    """Print the sheet at true size from the paper's corner, whatever margins the printer prefers."""
    paper = printer.pageLayout().fullRect(QPageLayout.Unit.Millimeter)
    if paper.width() < sheet.size.real - 1 or paper.height() < sheet.size.imag - 1:
        raise FileError(
            _(
                "The sheet needs {needed} mm, landscape, and the printer is set to {paper} mm. "
                "Choose the same paper for both.",
                needed=" × ".join(map(brief, (sheet.size.real, sheet.size.imag))),
                paper=" × ".join(fixed(side, 0) for side in (paper.width(), paper.height())),
            )
        )
    printer.setFullPage(True)
    paint_pages(
        printer, sheet, range(len(sheet.pages))[max(printer.fromPage() - 1, 0) : printer.toPage() or None]
    )


def pdf(sheet: Sheet, progress: Progress) -> bytes:
    require_application()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(sheet.title)
    writer.setCreator("Seileck")  # untranslated
    writer.setResolution(_PDF_RESOLUTION)
    writer.setPageLayout(page_layout(sheet))
    paint_pages(writer, sheet, range(len(sheet.pages)), progress)
    return _CHARACTER_MAP.sub(_with_spaces, bytes(buffer.data().data()))


def _with_spaces(character_map: re.Match[bytes]) -> bytes:
    """Mend a PDF's character map, so that its text can be searched.

    The font has one glyph for tab and space, and Qt calls it a tab.
    """
    return _TAB_AS_TARGET.sub(b"<0020>", character_map[0])


def picture(sheet: Sheet, page: int, dots_per_inch: float = _PICTURE_RESOLUTION) -> QImage:
    require_application()
    resolution = dots_per_inch / _MM_PER_INCH
    size = sheet.size * resolution
    image = QImage(round(size.real), round(size.imag), QImage.Format.Format_RGB32)
    if image.isNull():
        raise MemoryError
    image.fill(colour(sheet.palette["paper"]))
    with QPainter(image) as painter:
        paint_page(painter, sheet, page, 1j * size.imag, resolution)
    image.setDotsPerMeterX(round(1000 * resolution))
    image.setDotsPerMeterY(round(1000 * resolution))
    return image


def png(sheet: Sheet, page: int) -> bytes:
    return encoded(picture(sheet, page), "PNG")
