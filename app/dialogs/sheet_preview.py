"""A page as it will be printed. Its plans can be dragged to other places."""

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from statics_core.base.geometry import Box
from statics_core.drawing.figure import Measure
from statics_core.drawing.sheet import Sheet

from ..canvas.painter import colour
from ..printing import paint_page

_MARGIN = 10
_BACKDROP = "#8b929c"
_OUTLINE = "#2f7fe0"


class SheetPreview(QWidget):
    """One page of a sheet. `moved` tells which plan was dragged, and by how many millimetres."""

    moved = Signal(str, object)

    def __init__(self) -> None:
        super().__init__()
        self.sheet: Sheet | None = None
        self.page = 0
        self._pointed: Measure | None = None
        self._grabbed_at: complex | None = None
        self._shift = 0j
        self.setMinimumSize(420, 300)
        self.setMouseTracking(True)

    def placing(self, sheet: Sheet) -> tuple[complex, float]:
        """The pixel of the paper's lower left corner, and pixels per millimetre."""
        resolution = min(
            (self.width() - 2 * _MARGIN) / sheet.size.real, (self.height() - 2 * _MARGIN) / sheet.size.imag
        )
        return (complex(self.width(), self.height()) - sheet.size.conjugate() * resolution) / 2, resolution

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour(_BACKDROP))
            if (sheet := self.sheet) is None:
                return
            origin, resolution = self.placing(sheet)

            def pixels(box: Box) -> QRectF:
                corner = origin + complex(box.low.real, -box.high.imag) * resolution
                return QRectF(corner.real, corner.imag, box.width * resolution, box.height * resolution)

            painter.fillRect(pixels(Box(0j, sheet.size)), colour(sheet.palette["paper"]))
            paint_page(painter, sheet, self.page, origin, resolution)
            if self._pointed in (blocks := sheet.pages[self.page].blocks):
                painter.setPen(QPen(colour(_OUTLINE), 1.5, Qt.PenStyle.DashLine))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(pixels(blocks[self._pointed].moved(self._shift)))

    def _on_paper(self, event: QMouseEvent, sheet: Sheet) -> complex:
        origin, resolution = self.placing(sheet)
        return (complex(event.position().x(), event.position().y()) - origin).conjugate() / resolution

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.sheet is None:
            return
        point = self._on_paper(event, self.sheet)
        page = self.sheet.pages[self.page]
        if self._grabbed_at is not None and self._pointed:
            block = page.blocks[self._pointed]
            self._shift = block.moved(point - self._grabbed_at).pushed_into(page.room).low - block.low
            self.update()
        elif self._pointed != (
            pointed := next((measure for measure, box in page.blocks.items() if box.contains(point)), None)
        ):
            self._pointed = pointed
            self.setCursor(Qt.CursorShape.SizeAllCursor if pointed else Qt.CursorShape.ArrowCursor)
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        if self.sheet and self._pointed and event.button() == Qt.MouseButton.LeftButton:
            self._grabbed_at = self._on_paper(event, self.sheet)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        shift = self._shift
        self._shift = 0j
        self._grabbed_at = None
        if shift:
            self.moved.emit(self._pointed, shift)
