"""The structure's constructions: those of a truss and those of a frame, each with the main one first."""

from typing import Any

from statics_core.kit.construction import Construction

from .clapeyron import CLAPEYRON
from .culmann import CULMANN
from .equal_strength import EQUAL_STRENGTH
from .finite_sag import FINITE_SAG
from .fixed_points import FIXED_POINTS
from .force_method import FORCE_METHOD
from .force_plan import DEFLECTION, FORCE_PLAN, FUNICULAR, INFLUENCE
from .frame_views import FRAME_VIEWS
from .henneberg import HENNEBERG
from .kinematic import KINEMATIC
from .mohr import MOHR
from .practice import PRACTICE
from .ritter import RITTER
from .unit_load import UNIT_LOAD
from .williot import WILLIOT
from .wind import WIND_METHODS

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
    *FRAME_VIEWS,
    EQUAL_STRENGTH,
    MOHR,
    CLAPEYRON,
    FIXED_POINTS,
    *WIND_METHODS,
)
