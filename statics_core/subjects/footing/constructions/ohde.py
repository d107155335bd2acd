"""The footing as a beam on the elastic half-space, by Ohde's method."""

from functools import partial

from statics_core.base.text import N_, _, paragraph
from statics_core.kit.construction import Construction

from ..answer import BeamAnswer
from ..drawing import FootingDrawing
from ..model import Footing
from .beam import BeamMethod, BeamWorking, about_panels, explain_panels
from .straight_line import STRAIGHT_METHOD
from .tables import has_open_edge


def _explain(footing: Footing) -> str:
    return explain_panels(footing, _("Pressure on one panel makes all the others settle too."))


def _about_contact(drawing: FootingDrawing, answer: BeamAnswer) -> str:
    footing = drawing.footing
    if not has_open_edge(footing, answer):
        edge = ""
    elif footing.limit:
        edge = _("The true pressure at the edge is higher: with more panels it grows up to the limit.")
    else:
        edge = _(
            "The true pressure at the edge is higher: with more panels it grows without bound, unless the "
            "soil has a limit."
        )
    return paragraph(about_panels(footing, answer), edge)


OHDE_METHOD = BeamMethod("ohde", lambda footing: bool(footing.soil_modulus), _explain, _about_contact)
OHDE = Construction(
    "ohde",
    N_("Beam on the half-space, by Ohde"),
    partial(BeamWorking, wanted=OHDE_METHOD, fallback=STRAIGHT_METHOD),
)
