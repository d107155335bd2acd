"""What stays the same from one frame of a drag to the next: paper, grid, traced picture and scale bar."""

import math
from typing import NamedTuple

from PySide6.QtCore import QPointF, QSize
from PySide6.QtGui import QImage, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from statics_core.base.errors import InputError
from statics_core.drawing.keys import scale_bar
from statics_core.drawing.pens import Palette

from .camera import PIXELS_PER_MM, Camera
from .grid import grid_lines, grid_step, major_step
from .painter import PlatePainter, colour
from .pictures import decoded, reduced

_MARGIN = 2.0
_LONGEST_SCALE_BAR = 32.0


class Traced(NamedTuple):
    """A picture that lies under a plan.

    Its part within `shares` of its width and height lies between the `corners`.
    """

    content: bytes
    corners: tuple[complex, ...]
    shares: tuple[complex, ...] = (0j, 1 + 0j, 1 + 1j, 1j)
    opacity: float = 0.45


def _paint_picture(painter: QPainter, camera: Camera, traced: Traced) -> None:
    try:
        image = decoded(traced.content)
    except InputError:
        return
    across = (
        abs(traced.corners[1] - traced.corners[0])
        * camera.scale
        * PIXELS_PER_MM
        * painter.device().devicePixelRatio()
    )
    if (crowding := image.width() * abs(traced.shares[1] - traced.shares[0]) / max(across, 1.0)) >= 2:
        image = reduced(traced.content, int(math.log2(crowding)))
    source = QPolygonF(
        [QPointF(at.real * image.width(), (1 - at.imag) * image.height()) for at in traced.shares]
    )
    target = QPolygonF(list(map(camera.to_pixel, traced.corners)))
    transform = QTransform()
    outline = QPainterPath()
    if not QTransform.quadToQuad(source, target, transform):
        return
    outline.addPolygon(target)
    painter.setClipPath(outline)
    painter.setTransform(transform)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.setOpacity(traced.opacity)
    painter.drawImage(0, 0, image)


class Backdrop:
    """Two images to paint a plan between: the `paper` under it, and the `scale_bar` over it."""

    def __init__(
        self,
        camera: Camera,
        palette: Palette,
        pixel_ratio: float,
        unit: str,
        with_grid: bool,
        traced: Traced | None,
    ) -> None:
        self._palette = palette
        self._pixel_ratio = pixel_ratio
        window = camera.window
        self.paper, painter = self._blank(window.high)
        with painter:
            lines = PlatePainter(
                painter, palette, 1j * window.height * PIXELS_PER_MM, PIXELS_PER_MM, hairlines=True
            )
            step = grid_step(camera.scale)
            for ink, spacing in (("grid", step), ("major-grid", major_step(step))) if with_grid else ():
                lines.lines(grid_lines(camera.viewport, window, spacing), QPen(colour(palette[ink]), 0))
            if traced:
                _paint_picture(painter, camera, traced)

        plate, self.scale_bar_box = scale_bar(_MARGIN * (1 + 1j), camera.scale, unit, _LONGEST_SCALE_BAR)
        corner = self.scale_bar_box.high + 1
        self.scale_bar, painter = self._blank(corner)
        with painter:
            PlatePainter(painter, palette, 1j * corner.imag * PIXELS_PER_MM, PIXELS_PER_MM).paint(plate)
        self.scale_bar_place = QPointF(0, round((window.height - corner.imag) * PIXELS_PER_MM))

    def _blank(self, millimetres: complex) -> tuple[QImage, QPainter]:
        pixels = millimetres * PIXELS_PER_MM * self._pixel_ratio
        image = QImage(
            QSize(round(pixels.real + 0.49), round(pixels.imag + 0.49)), QImage.Format.Format_RGB32
        )
        image.setDevicePixelRatio(self._pixel_ratio)
        image.fill(colour(self._palette["paper"]))
        return image, QPainter(image)
