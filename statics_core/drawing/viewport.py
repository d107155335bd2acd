"""Where a figure lies on paper or screen, and the scale at which it fits."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from statics_core.base.geometry import Box

from .figure import Figure, Marks

# Left round the marks for their labels, in millimetres.
LABEL_ROOM = 5.5


@dataclass(frozen=True)
class Viewport:
    """The mapping from a figure to the paper.

    The figure's point `focus` lies at `centre` on the paper, and `scale` is millimetres to its unit.
    """

    scale: float
    focus: complex = 0j
    centre: complex = 0j

    def to_paper(self, points: Any) -> Any:
        return (points - self.focus) * self.scale + self.centre

    def to_figure(self, points: Any) -> Any:
        return (points - self.centre) / self.scale + self.focus

    def locate(self, marks: Marks, swing: float = 1.0) -> Any:
        """The points of these marks on the paper, with their offsets and this share of their sway."""
        points = marks.at if marks.sway is None else marks.at + swing * marks.sway
        return (points - self.focus) * self.scale + (self.centre + marks.offset)


class Extent:
    """The paper that a figure needs. Symbols and labels do not shrink with the scale."""

    def __init__(self, figure: Figure) -> None:
        points, self._offsets = figure.anchors()
        self.bounds = Box.around(points)
        self._points = points - self.bounds.centre

    def at_scale(self, scale: float) -> Box:
        """The box that the figure fills at this scale, measured from its middle."""
        return Box.around(self._points * scale + self._offsets).grown(LABEL_ROOM)

    def size(self, scale: float) -> complex:
        box = self.at_scale(scale)
        return box.high - box.low

    def largest_scale(self, size: complex) -> float | None:
        """The largest scale at which the figure fits this size; None for a mere point, which fits at any."""
        if self.bounds.diagonal < 1e-100:
            return None
        spans = np.array([self.bounds.width, self.bounds.height])
        high = float(1 / (spans / [max(size.real, 1.0), max(size.imag, 1.0)]).max())
        low = high / 16
        # Shrinking the figure does not help where its text alone is too wide.
        size = complex(max(size.real, 1.001 * self.size(0.0).real), size.imag)
        for _ in range(10):
            middle = (low * high) ** 0.5
            needed = self.size(middle)
            low, high = (
                (middle, high) if needed.real <= size.real and needed.imag <= size.imag else (low, middle)
            )
        return low

    def centred(self, scale: float, centre: complex) -> Viewport:
        """The viewport that puts the middle of all that is drawn at this point of the paper."""
        return Viewport(scale, self.bounds.centre + self.at_scale(scale).centre / scale, centre)
