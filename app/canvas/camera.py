"""What part of a figure a canvas shows.

A canvas is a sheet of paper with a fixed number of pixels to the millimetre.
"""

from PySide6.QtCore import QPointF, QSize

from statics_core.base.geometry import Box
from statics_core.drawing.figure import Figure
from statics_core.drawing.keys import SCALE_BAR_HEIGHT
from statics_core.drawing.viewport import Extent, Viewport

PIXELS_PER_MM = 4.4
_MARGIN = 3.0
_SCALES = 1e-16, 1e12
# A figure that fills less of the canvas than this is fitted anew.
_LEAST_SHARE = 0.55


class Camera:
    """The scale and the centre of one plan. Until the user zooms or pans, it `follows` the figure."""

    def __init__(self) -> None:
        self.window = Box(0j, 100 + 100j)
        self.scale = 1.0
        self.focus = 0j
        self.follows = True

    @property
    def viewport(self) -> Viewport:
        return Viewport(self.scale, self.focus, self.window.centre)

    def resize(self, size: QSize) -> None:
        self.window = Box(0j, complex(max(size.width(), 1), max(size.height(), 1)) / PIXELS_PER_MM)

    def to_paper(self, pixel: QPointF) -> complex:
        return complex(pixel.x() / PIXELS_PER_MM, self.window.height - pixel.y() / PIXELS_PER_MM)

    def to_pixel(self, point: complex) -> QPointF:
        paper = self.viewport.to_paper(point)
        return QPointF(paper.real * PIXELS_PER_MM, (self.window.height - paper.imag) * PIXELS_PER_MM)

    def zoom(self, factor: float, about: complex) -> None:
        fixed = self.viewport.to_figure(about)
        self.scale = min(max(self.scale * factor, _SCALES[0]), _SCALES[1])
        self.focus = fixed - (about - self.window.centre) / self.scale
        self.follows = False

    def pan(self, shift: complex) -> None:
        self.focus = self.focus - shift / self.scale
        self.follows = False

    def show_blank(self, width: float) -> None:
        """An empty page of this width, with the origin towards its lower left."""
        self.scale = self.window.width / width
        self.follows = True
        self.focus = complex(0.38 * width, 0.0)

    def fit(self, figure: Figure) -> None:
        extent = Extent(figure)
        room = self._room
        self.scale = extent.largest_scale(room.high - room.low) or self.scale
        self.focus = extent.centred(self.scale, room.centre).to_figure(self.window.centre)
        self.follows = True

    def frames(self, figure: Figure, closely: bool) -> bool:
        """Whether all of the figure is in view and, if `closely`, not much smaller than it could be."""
        extent = Extent(figure)
        box = extent.at_scale(self.scale).moved(self.viewport.to_paper(extent.bounds.centre))
        share = max(box.width / self.window.width, box.height / self.window.height)
        return bool(self.window.contains(box.corners()).all()) and (not closely or share > _LEAST_SHARE)

    @property
    def _room(self) -> Box:
        inner = self.window.grown(-_MARGIN)
        return Box(inner.low + 1j * SCALE_BAR_HEIGHT, inner.high)
