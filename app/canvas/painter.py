"""The one routine that paints a plate, on the screen, in a PDF, on a printer and into a picture."""

import itertools
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen, QPolygonF, QTransform
from shiboken6 import Shiboken

from statics_core.base.geometry import Vectors
from statics_core.drawing.font import EM_PER_CAPITAL
from statics_core.drawing.pens import PENS, Palette, Pen
from statics_core.drawing.plate import Discs, Plate, Polygons, Strokes, Text

from .lettering import FONT_SIZE, load_font, squeeze_of


@cache
def colour(code: str) -> QColor:
    return QColor(*bytes.fromhex(code[1:]))


@lru_cache(maxsize=512)
def _qt_pen(ink: str | None, width: float, dashes: tuple[float, ...], resolution: float) -> QPen:
    if ink is None:
        return QPen(Qt.PenStyle.NoPen)
    pen = QPen(colour(ink), width * resolution)
    if width:
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if width and dashes:
        pen.setDashPattern([dash / width for dash in dashes])
    return pen


class PlatePainter:
    """Paints plates on a Qt device.

    `origin` is the device position of the paper's lower left corner; `resolution` is units per millimetre.
    With `hairlines`, lines are one pixel wide, unbroken and unsmoothed, which is many times faster to paint.
    """

    def __init__(
        self,
        painter: QPainter,
        palette: Palette,
        origin: complex,
        resolution: float,
        hairlines: bool = False,
        pen_factor: float = 1.0,
    ) -> None:
        self._painter = painter
        self._palette = palette
        self._hairlines = hairlines
        self._origin = origin
        self._resolution = resolution
        self._pen_factor = pen_factor
        painter.setRenderHint(QPainter.RenderHint.TextAntialiasing)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not hairlines)
        painter.setFont(load_font())

    def paint(self, plate: Plate) -> None:
        for role, run in itertools.groupby(plate, lambda primitive: primitive.role):
            pen = PENS[role]
            texts = []
            for primitive in run:
                match primitive:
                    case Text():
                        texts.append(primitive)
                    case Strokes(_, segments):
                        self.lines(segments, self._pen(pen))
                    case Polygons(_, corners, solid):
                        self._polygons(corners, Pen(None, fill=pen.ink) if solid else pen)
                    case Discs(_, centres, zoom):
                        self._discs(centres, pen, zoom)
            if texts:
                self._texts(texts, pen)

    def glow(self, plate: Plate, ink: str, width: float = 1.5) -> None:
        """A translucent halo over lines, shapes and texts."""
        halo = Pen(ink, width, fill=ink)
        round_pen = QPen(self._pen(halo))
        round_pen.setCapStyle(Qt.PenCapStyle.RoundCap)
        for primitive in plate:
            match primitive:
                case Text():
                    self._capsules([primitive], Pen(None, fill=ink), width / 4)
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

    def _on_device(self, points: Any) -> Any:
        return self._origin + points.conjugate() * self._resolution

    def _pen(self, pen: Pen) -> QPen:
        width = 0.0 if self._hairlines else pen.width * self._pen_factor
        return _qt_pen(pen.ink and self._palette[pen.ink], width, pen.dashes, self._resolution)

    def _use(self, pen: Pen) -> None:
        self._painter.setPen(self._pen(pen))
        self._painter.setBrush(QBrush(colour(self._palette[pen.fill])) if pen.fill else QBrush())

    def _polygons(self, corners: Vectors, pen: Pen) -> None:
        self._use(pen)
        for polygon in self._on_device(corners).tolist():
            points = QPolygonF([QPointF(corner.real, corner.imag) for corner in polygon])
            self._painter.drawPolygon(points, Qt.FillRule.WindingFill)

    def _discs(self, centres: Vectors, pen: Pen, zoom: float = 1.0) -> None:
        self._use(pen)
        radius = pen.size * zoom * self._resolution
        for centre in self._on_device(centres).tolist():
            self._painter.drawEllipse(QPointF(centre.real, centre.imag), radius, radius)

    def _turned(self, texts: list[Text], scale: float | None) -> Iterator[tuple[Text, complex]]:
        """Turns the painter to each text, and gives the factor from device to painter coordinates."""
        level = self._painter.transform()
        axis = 1 + 0j
        for text in texts:
            wanted = text.along.conjugate() * (scale * text.zoom if scale else 1)
            if wanted != axis:
                axis = wanted
                self._painter.setTransform(
                    QTransform(axis.real, axis.imag, -axis.imag, axis.real, 0, 0) * level
                )
            yield text, 1 / axis
        self._painter.setTransform(level)

    def _capsules(self, texts: list[Text], pen: Pen, margin: float = 0.0) -> None:
        if texts:
            self._use(pen)
        for text, inverse in self._turned(texts, None):
            half = (text.half_size + complex(margin, margin)) * self._resolution
            corner = self._on_device(text.centre) * inverse - half
            box = QRectF(corner.real, corner.imag, 2 * half.real, 2 * half.imag)
            self._painter.drawRoundedRect(box, half.imag, half.imag)

    def _texts(self, texts: list[Text], pen: Pen) -> None:
        backed = [text for text in texts if pen.ringed or text.masked]
        self._capsules(backed, Pen(pen.ink if pen.ringed else None, pen.width, fill="paper"))
        self._painter.setPen(colour(self._palette[pen.ink or "ink"]))
        for text, inverse in self._turned(texts, pen.size * EM_PER_CAPITAL * self._resolution / FONT_SIZE):
            start = self._on_device(text.baseline_start) * inverse
            self._write(text.text, QPointF(start.real, start.imag))

    def _write(self, text: str, start: QPointF) -> None:
        squeeze = squeeze_of(text)
        if squeeze == 1:
            self._painter.drawText(start, text)
            return
        self._painter.save()
        self._painter.translate(start)
        self._painter.scale(squeeze, 1)
        self._painter.drawText(QPointF(), text)
        self._painter.restore()
