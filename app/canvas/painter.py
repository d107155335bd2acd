"""The one routine that paints a plate, on the screen, in a PDF, on a printer and into a picture."""

from functools import cache

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontDatabase, QPainter, QPen, QPolygonF, QTransform
from shiboken6 import Shiboken

from statics_core.drawing.font import EM_PER_CAPITAL, FAMILY, FONT_FILE
from statics_core.drawing.pens import PENS, Palette, Pen
from statics_core.drawing.plate import Discs, Plate, Polygons, Strokes, Text
from statics_core.geometry import Vectors

# Text is set at one size and scaled, so that its widths are those of the core's table on every device.
_FONT_SIZE = 48


@cache
def load_font() -> QFont:
    QFontDatabase.addApplicationFont(str(FONT_FILE))
    font = QFont(FAMILY)
    font.setPixelSize(_FONT_SIZE)
    font.setKerning(False)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    font.setFeature(QFont.Tag("liga"), 0)
    return font


@cache
def colour(code: str) -> QColor:
    return QColor(*bytes.fromhex(code[1:]))


class PlatePainter:
    """`origin` is the device position of the paper's lower left corner; `resolution` is units per millimetre.

    With `hairlines`, lines are one pixel wide and unbroken, which is many times faster to paint.
    """

    def __init__(
        self, painter: QPainter, palette: Palette, origin: complex, resolution: float, hairlines: bool = False
    ) -> None:
        self._painter, self._palette, self._hairlines = painter, palette, hairlines
        self._origin, self._resolution = origin, resolution
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        painter.setFont(load_font())

    def paint(self, plate: Plate) -> None:
        for primitive in plate:
            pen = PENS[primitive.role]
            match primitive:
                case Text():
                    self._text(primitive, pen)
                case Strokes(_, segments):
                    self.lines(segments, self._pen(pen))
                case Polygons(_, corners, solid):
                    self._polygons(corners, Pen(None, fill=pen.ink) if solid else pen)
                case Discs(_, centres):
                    self._discs(centres, pen)

    def glow(self, plate: Plate, ink: str, width: float = 1.5) -> None:
        """A translucent halo over lines, shapes and texts."""
        halo = Pen(ink, width, fill=ink)
        round_pen = self._pen(halo)
        round_pen.setCapStyle(Qt.PenCapStyle.RoundCap)
        for primitive in plate:
            match primitive:
                case Text():
                    self._capsule(primitive, Pen(None, fill=ink), width / 4)
                case Strokes(_, segments):
                    self.lines(segments, round_pen)
                case Polygons(_, corners):
                    self._polygons(corners, Pen(None, fill=ink))
                case Discs(role, centres):
                    self._discs(centres, Pen(None, fill=ink, size=PENS[role].size + 0.6 * width))

    def lines(self, segments: Vectors, pen: QPen) -> None:
        if len(segments):
            self._painter.setPen(pen)
            # An array of pairs of complex numbers has the memory layout of QLineF[], so nothing is copied.
            ends = np.ascontiguousarray(self._on_device(segments))
            self._painter.drawLines(Shiboken.wrapInstance(ends.ctypes.data, QLineF), len(ends))  # type: ignore[call-overload]

    def _on_device(self, points: Vectors) -> Vectors:
        return self._origin + points.conj() * self._resolution

    def _pen(self, pen: Pen) -> QPen:
        if pen.ink is None:
            return QPen(Qt.PenStyle.NoPen)
        if self._hairlines:
            return QPen(colour(self._palette[pen.ink]), 0)
        result = QPen(colour(self._palette[pen.ink]), pen.width * self._resolution)
        result.setCapStyle(Qt.PenCapStyle.FlatCap)
        result.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        if pen.dashes:
            result.setDashPattern([dash / pen.width for dash in pen.dashes])
        return result

    def _use(self, pen: Pen) -> None:
        self._painter.setPen(self._pen(pen))
        self._painter.setBrush(QBrush(colour(self._palette[pen.fill])) if pen.fill else QBrush())

    def _polygons(self, corners: Vectors, pen: Pen) -> None:
        self._use(pen)
        for polygon in self._on_device(corners).tolist():
            points = QPolygonF([QPointF(corner.real, corner.imag) for corner in polygon])
            self._painter.drawPolygon(points, Qt.FillRule.WindingFill)

    def _discs(self, centres: Vectors, pen: Pen) -> None:
        self._use(pen)
        radius = pen.size * self._resolution
        for centre in self._on_device(centres).tolist():
            self._painter.drawEllipse(QPointF(centre.real, centre.imag), radius, radius)

    def _turn_to(self, point: complex, along: complex, scale: float) -> None:
        place, axis = self._origin + point.conjugate() * self._resolution, along * scale
        self._painter.setTransform(
            QTransform(axis.real, -axis.imag, axis.imag, axis.real, place.real, place.imag), True
        )

    def _capsule(self, text: Text, pen: Pen, margin: float = 0.0) -> None:
        half = (text.half_size + complex(margin, margin)) * self._resolution
        level = self._painter.transform()
        self._turn_to(text.centre, text.along, 1.0)
        self._use(pen)
        self._painter.drawRoundedRect(
            QRectF(-half.real, -half.imag, 2 * half.real, 2 * half.imag), half.imag, half.imag
        )
        self._painter.setTransform(level)

    def _text(self, text: Text, pen: Pen) -> None:
        if pen.ringed or text.masked:
            self._capsule(text, Pen(pen.ink if pen.ringed else None, pen.width, fill="paper"))
        level = self._painter.transform()
        self._turn_to(
            text.baseline_start, text.along, pen.size * EM_PER_CAPITAL * self._resolution / _FONT_SIZE
        )
        self._painter.setPen(colour(self._palette[pen.ink or "ink"]))
        self._painter.drawText(0, 0, text.text)
        self._painter.setTransform(level)
