"""One plan as pixels: the figure, kept as a picture, and the lights and previews that lie over it."""

from collections.abc import Collection

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from statics_core.base.report import Owner
from statics_core.document.view import View
from statics_core.drawing.figure import Measure
from statics_core.drawing.labels import FOR_SCREEN, Labeller, Seats
from statics_core.drawing.pens import Palette
from statics_core.drawing.plate import Plate, Strokes, Text
from statics_core.drawing.projection import project_marks
from statics_core.kit.layer import Spotlight

from .backdrop import Backdrop
from .camera import PIXELS_PER_MM, Camera
from .painter import PlatePainter, colour

_MOST_THICK_LINES = 600


class Scene:
    """A figure as the camera sees it, ready to be painted. With very many lines in view they are hairlines.

    In a drag, labels keep their `seats` until the pointer rests; among hairlines they wait.
    """

    def __init__(
        self,
        view: View,
        measure: Measure,
        camera: Camera,
        palette: Palette,
        backdrop: Backdrop,
        seats: Seats | None,
    ) -> None:
        self._view = view
        self._measure = measure
        self._palette = palette
        self._backdrop = backdrop
        self._viewport = camera.viewport
        self._window = camera.window
        self.figure = view.figures[measure]
        self.swaying = [marks for marks in self.figure.marks if marks.sway is not None]
        self.plate = project_marks(
            (marks for marks in self.figure.marks if marks.sway is None), self._viewport, self._window
        )
        self._hairlines = (
            sum(len(item.segments) for item in self.plate if isinstance(item, Strokes)) > _MOST_THICK_LINES
        )
        labeller = Labeller(
            self._viewport, self._window, self.plate, [backdrop.scale_bar_box.grown(1)], FOR_SCREEN
        )
        if seats is None or not self._hairlines:
            self.plate += labeller.label(self.figure.labels, seats)
        self.seats = labeller.seats

    def paint(self, painter: QPainter) -> None:
        painter.drawImage(0, 0, self._backdrop.paper)
        self.plate_painter(painter, self._hairlines).paint(self.plate)
        if not self.figure.is_empty or self._measure == "length":
            painter.drawImage(self._backdrop.scale_bar_place, self._backdrop.scale_bar)
        if self.figure.is_empty and not (
            self._measure == "length" and self._view.document.annotations.underlay
        ):
            self._paint_placeholder(painter)

    def picture(self) -> QImage:
        image = self._backdrop.paper.copy()
        with QPainter(image) as painter:
            self.paint(painter)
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

    def _paint_placeholder(self, painter: QPainter) -> None:
        size = self._window.high * PIXELS_PER_MM
        font = painter.font()
        font.setPixelSize(15)
        painter.setFont(font)
        painter.setPen(colour(self._palette["faint"]))
        area = QRectF(0.15 * size.real, 0, 0.7 * size.real, 0.6 * size.imag)
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(area, flags, self._view.placeholder(self._measure))
