"""The structure's constructions: those of a truss and those of a frame, each with the main one first."""

from typing import Any

from statics_core.kit.construction import Construction

from .force_plan import DEFLECTION, FORCE_PLAN, FUNICULAR, INFLUENCE
from .old_frame import FRAME_CONSTRUCTIONS
from .old_truss import TRUSS_METHODS
from .practice import PRACTICE

CONSTRUCTIONS: tuple[Construction[Any], ...] = (
    FORCE_PLAN,
    FUNICULAR,
    DEFLECTION,
    INFLUENCE,
    *TRUSS_METHODS,
    PRACTICE,
    *FRAME_CONSTRUCTIONS,
)
