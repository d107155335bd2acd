"""The layout plan's grid, whose spacing follows the zoom."""

import math

import numpy as np

from statics_core.base.geometry import Box, Numbers, Vectors
from statics_core.base.rounding import round_up
from statics_core.drawing.viewport import Viewport

_LEAST_SPACING = 3.0


def grid_step(scale: float) -> float:
    return round_up(_LEAST_SPACING / scale)


def grid_lines(viewport: Viewport, window: Box, step: float) -> Vectors:
    low = viewport.to_figure(window.low)
    high = viewport.to_figure(window.high)

    def multiples(first: float, last: float) -> Numbers:
        return (float(math.ceil(first / step)) + np.arange(int((last - first) / step) + 1)) * step

    upright = multiples(low.real, high.real)[:, None] + 1j * np.array([low.imag, high.imag])
    level = 1j * multiples(low.imag, high.imag)[:, None] + np.array([low.real, high.real])
    lines: Vectors = viewport.to_paper(np.vstack([upright, level]))
    return lines


def major_step(step: float) -> float:
    """The next power of ten."""
    return float(10 ** (math.floor(math.log10(step) + 1e-9) + 1))
