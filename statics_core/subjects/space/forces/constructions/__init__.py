"""The constructions on forces in space, the main one first."""

from .central_axis import CENTRAL_AXIS
from .components import COMPONENTS
from .force_cross import FORCE_CROSS
from .null_system import NULL_SYSTEM

CONSTRUCTIONS = (CENTRAL_AXIS, FORCE_CROSS, NULL_SYSTEM, COMPONENTS)
