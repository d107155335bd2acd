"""The resultant by a funicular polygon, whose first and last sides meet on its line of action."""

from statics_core.base.text import N_
from statics_core.kit.construction import Construction

from ..results import FUNICULAR, RAYS, RESULTANT
from .composition import Composition

BY_FUNICULAR = Construction(
    "funicular",
    N_("Resultant by funicular polygon"),
    Composition,
    parts={FUNICULAR: True, RAYS: True, RESULTANT: True},
    menu=None,
    is_stored=False,
)
