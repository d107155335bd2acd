"""A second pole for the same forces. Sides of the same number in the two polygons meet on the polar axis."""

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _
from statics_core.kit.construction import Construction, Proposal

from ..drawing import ForcesDrawing
from ..model import choosing
from ..results import FUNICULAR, RAYS, RESULTANT
from .composition import Composition


def _propose(drawing: ForcesDrawing) -> Proposal:
    results = drawing.results
    if results.polygon is None:
        raise InputError(_("A second pole needs forces. Place some first."))
    pole = results.choices.second_pole or tidy_point(results.second_pole(results.polygon))
    return Proposal(choosing(results.inputs, second_pole=pole))


POLAR_AXIS = Construction(
    "polar-axis",
    N_("Second pole and polar axis"),
    Composition,
    propose=_propose,
    parts={FUNICULAR: True, RAYS: True, RESULTANT: True},
    menu=None,
    is_stored=False,
)
