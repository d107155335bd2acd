"""The structure's constructions: those of a truss and those of a frame, each with the main one first."""

from typing import Any

from statics_core.kit.construction import Construction

from .culmann import CULMANN
from .finite_sag import FINITE_SAG
from .force_method import FORCE_METHOD
from .force_plan import DEFLECTION, FORCE_PLAN, FUNICULAR, INFLUENCE
from .henneberg import HENNEBERG
from .kinematic import KINEMATIC
from .old_frame import FRAME_CONSTRUCTIONS
from .practice import PRACTICE
from .ritter import RITTER
from .unit_load import UNIT_LOAD
from .williot import WILLIOT

CONSTRUCTIONS: tuple[Construction[Any], ...] = (
    FORCE_PLAN,
    FUNICULAR,
    DEFLECTION,
    INFLUENCE,
    RITTER,
    CULMANN,
    HENNEBERG,
    KINEMATIC,
    WILLIOT,
    UNIT_LOAD,
    FORCE_METHOD,
    FINITE_SAG,
    PRACTICE,
    *FRAME_CONSTRUCTIONS,
)
