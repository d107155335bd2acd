"""One plan as pixels: the figure, kept as a picture, and the lights and previews that lie over it."""

from collections.abc import Collection

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QImage, QPainter, QPen

from statics_core.drawing.figure import Figure, Measure
from statics_core.drawing.keys import scale_bar
from statics_core.drawing.pens import Palette
from statics_core.drawing.plate import Plate, Strokes, Text, rectangle
from statics_core.drawing.projection import project, project_marks
from statics_core.report import Owner
from statics_core.subjects.interface import Spotlight
from statics_core.view import View

from .camera import PIXELS_PER_MM, Camera
from .grid import grid_lines, grid_step, major_step
from .painter import PlatePainter, colour

_MOST_THICK_LINES = 600
_SCALE_BAR = 2 + 2j, 32.0


class Scene:
    def __init__(self, view: View, measure: Measure, camera: Camera, palette: Palette) -> None:
        self._view, self._measure, self._palette = view, measure, palette
        self._viewport, self._window = camera.viewport, camera.window
        self.figure = view.figures[measure]
        self.swaying = [marks for marks in self.figure.marks if marks.sway is not None]
        still = Figure(tuple(marks for marks in self.figure.marks if marks.sway is None), self.figure.labels)
        units = view.document.units
        corner, longest = _SCALE_BAR
        bar, box = scale_bar(
            corner, camera.scale, units.length if measure == "length" else units.force, longest
        )
        self.plate = project(still, self._viewport, self._window, [box])
        self._scale_bar = (
            [rectangle("blank", box.grown(0.5)), *bar] if self.figure.marks or measure == "length" else []
        )
        self._hairlines = (
            sum(len(item.segments) for item in self.plate if isinstance(item, Strokes)) > _MOST_THICK_LINES
        )

    def render(self, size: QSize, pixel_ratio: float) -> QImage:
        image = QImage(size * pixel_ratio, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(pixel_ratio)
        image.fill(colour(self._palette["paper"]))
        with QPainter(image) as painter:
            if self._measure == "length":
                self._paint_grid(painter)
            self.plate_painter(painter, self._hairlines).paint(self.plate)
            self.plate_painter(painter).paint(self._scale_bar)
            if not self.figure.marks:
                self._paint_placeholder(painter, size)
        return image

    def plate_painter(self, painter: QPainter, hairlines: bool = False) -> PlatePainter:
        origin = 1j * self._window.height * PIXELS_PER_MM
        return PlatePainter(painter, self._palette, origin, PIXELS_PER_MM, hairlines)

    def paint_lights(
        self, painter: QPainter, selection: Collection[Owner], spotlight: Spotlight, swing: float
    ) -> None:
        if self.swaying:
            moving = project_marks(self.swaying, self._viewport, self._window, swing)
            self.plate_painter(painter, self._hairlines).paint(moving)
        plain = self.plate_painter(painter)
        for owners, ink in ((frozenset(selection), "chosen"), (spotlight.owners, "glow")):
            if owners:
                plain.glow(self.lit(owners), ink)
        plain.paint(project_marks(spotlight.marks.get(self._measure, ()), self._viewport, self._window))

    def lit(self, owners: Collection[Owner]) -> Plate:
        """The marks of these owners, and the labels of those that have no mark of their own."""
        marks = self.figure.marks_of(owners)
        marked = {batch.kind for batch in marks} - {"point"}
        labels = [text for text in self.plate if isinstance(text, Text) and text.owner in owners]
        return [
            *project_marks(marks, self._viewport, self._window),
            *(text for text in labels if text.owner and text.owner.kind not in marked),
        ]

    def _paint_grid(self, painter: QPainter) -> None:
        plate_painter, step = self.plate_painter(painter), grid_step(self._viewport.scale)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for ink, spacing in (("grid", step), ("major-grid", major_step(step))):
            plate_painter.lines(
                grid_lines(self._viewport, self._window, spacing), QPen(colour(self._palette[ink]), 0)
            )

    def _paint_placeholder(self, painter: QPainter, size: QSize) -> None:
        font = painter.font()
        font.setPixelSize(15)
        painter.setFont(font)
        painter.setPen(colour(self._palette["faint"]))
        area = QRectF(0.15 * size.width(), 0, 0.7 * size.width(), 0.6 * size.height())
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(area, flags, self._view.presentation.placeholder(self._measure))
