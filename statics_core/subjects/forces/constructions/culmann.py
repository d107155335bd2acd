"""The resultant and its components along the given lines, without the polygon that found it."""

from statics_core.base.text import N_
from statics_core.kit.construction import Construction

from ..results import FUNICULAR, RAYS, RESULTANT
from .composition import Composition

CULMANN = Construction(
    "culmann",
    N_("Components alone"),
    Composition,
    parts={FUNICULAR: False, RAYS: False, RESULTANT: True},
    menu=None,
    is_stored=False,
)
