"""The footing as a beam under a trapezoid or triangle of pressure, which needs no data of the soil."""

from functools import partial

from statics_core.base.text import N_, _
from statics_core.kit.construction import Construction

from ..answer import BeamAnswer
from ..drawing import FootingDrawing
from ..model import Footing
from .beam import BeamMethod, BeamWorking


def _explain(_footing: Footing) -> str:
    return _("Spread the resultant in a straight line: a trapezoid or, outside the kern, a triangle.")


def _about_contact(drawing: FootingDrawing, answer: BeamAnswer) -> str:
    peak = drawing.units.stated(answer.profile.imag.max(), "pressure")
    if len(answer.profile) > 2:
        return _("The pressure reaches {pressure}, and part of the base lifts off.", pressure=peak)
    return _("The pressure reaches {pressure}.", pressure=peak)


STRAIGHT_METHOD = BeamMethod("straight-line", lambda _footing: True, _explain, _about_contact)
STRAIGHT_LINE = Construction(
    "straight-line",
    N_("Straight-line pressure"),
    partial(BeamWorking, wanted=STRAIGHT_METHOD, fallback=STRAIGHT_METHOD),
)
