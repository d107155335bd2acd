"""The strips that a section is cut into, and the way from their own axes to those of the drawing."""

from typing import TypeVar

import numpy as np

from statics_core.base.geometry import Vectors
from statics_core.drawing.sketch import Sketch

from ..drawn import MohrFunicular, WidthProfile
from ..exact import SectionProperties

Points = TypeVar("Points", complex, Vectors)
# Millimetres on the paper between the section and a figure beside it.
ASIDE = 9.0
_MOST_CUTS = 66


def placed(profile: WidthProfile, points: Points) -> Points:
    """Points in the profile's own axes, as points of the drawing."""
    return (points + profile.origin) * profile.across


def extent(profile: WidthProfile, exact: SectionProperties) -> tuple[float, float]:
    """Where the section begins and ends along the strips, in the profile's own axes."""
    heights = (exact.box.corners() / profile.across).imag
    return float(heights.min()), float(heights.max())


def draw_strips(sketch: Sketch, mohr: MohrFunicular, exact: SectionProperties) -> None:
    """Draw the cuts between the strips, unless they are too many to tell apart."""
    if len(mohr.cuts) <= _MOST_CUTS:
        low, high = extent(mohr.profile, exact)
        sketch.lines("tie", placed(mohr.profile, mohr.cuts[1:-1, None] + 1j * np.array([low, high])))
