"""How a girder's funicular curves, of its moment area and its elastic line, come into the layout plan."""

import numpy as np

from statics_core.base.geometry import Indices, Numbers, Vectors
from statics_core.base.polynomials import Piecewise
from statics_core.drawing.sketch import Sketch
from statics_core.statics.strips import Strips

from ..plans.girder import Girder

# A share of the span.
_CURVE_STEP = 0.02


def graph(function: Piecewise, girder: Girder) -> tuple[Indices, Vectors]:
    """Points along a curve, each with the piece of it that it lies in."""
    pieces, places, heights = function.samples(_CURVE_STEP * girder.span)
    return pieces, (places + 1j * heights) * girder.across


def between(girder: Girder, places: Numbers, one: Piecewise, other: Piecewise) -> Vectors:
    """The line from one curve to the other at each of these places."""
    return np.asarray((places[:, None] + 1j * np.column_stack([one(places), other(places)])) * girder.across)


def draw_tangents(
    sketch: Sketch, role: str, girder: Girder, strips: Strips, corners: Vectors, curve: Piecewise
) -> None:
    """Draw each strip's two sides, which touch the curve under its edges."""
    low, high = strips.extents[strips.is_spread].T
    middles = corners[strips.is_spread]
    touching = np.append(low + 1j * curve(low), high + 1j * curve(high, "left"))
    sketch.lines(role, np.column_stack([touching, np.tile(middles, 2)]) * girder.across)
