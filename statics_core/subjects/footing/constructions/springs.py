"""The footing as a beam on a bed of independent springs."""

from functools import partial

from statics_core.base.text import N_, _, paragraph
from statics_core.kit.construction import Construction

from ..answer import BeamAnswer
from ..drawing import FootingDrawing
from ..model import Footing
from .beam import BeamMethod, BeamWorking, about_panels, explain_panels
from .straight_line import STRAIGHT_METHOD


def _has_data(footing: Footing) -> bool:
    return bool(footing.bed_modulus or footing.soil_modulus)


def _explain(footing: Footing) -> str:
    return explain_panels(footing, _("Each panel settles by its own pressure divided by k."))


def _about_contact(drawing: FootingDrawing, answer: BeamAnswer) -> str:
    panels = about_panels(drawing.footing, answer)
    if drawing.footing.bed_modulus or not (modulus := drawing.results.bed_modulus):
        return panels
    matching = _(
        "The springs have k = {modulus}, with which a rigid footing settles as on the half-space.",
        modulus=drawing.units.stated(modulus, "bed modulus"),
    )
    return paragraph(panels, matching)


SPRING_METHOD = BeamMethod("springs", _has_data, _explain, _about_contact)
SPRINGS = Construction(
    "springs",
    N_("Beam on a spring bed"),
    partial(BeamWorking, wanted=SPRING_METHOD, fallback=STRAIGHT_METHOD),
)
