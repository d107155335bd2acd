"""The constructions for forces in the plane, the main one first. They differ in the parts that are shown."""

from .culmann import CULMANN
from .funicular import BY_FUNICULAR
from .polar_axis import POLAR_AXIS

CONSTRUCTIONS = (BY_FUNICULAR, POLAR_AXIS, CULMANN)
