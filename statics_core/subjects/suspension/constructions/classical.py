"""The classical deflection theory, by which the cable's points move only up and down."""

from statics_core.base.text import N_, _, paragraph
from statics_core.kit.construction import Construction

from ..response import BridgeResponse
from ..theories import CLASSICAL
from .cable_and_girder import CableAndGirder
from .wording import about_trials


class ByClassicalTheory(CableAndGirder):
    """The cable and the girder by classical second-order theory."""

    about_pull = N_("By classical second-order theory the cable pulls with {pull}.")

    def about_search(self, response: BridgeResponse) -> str:
        conditions = _(
            "Assume a pull H. Cable and girder must kink alike at each hanger, and the cable’s ends stay put."
        )
        return paragraph(conditions, about_trials(response, self.drawing.units))


BY_CLASSICAL_THEORY = Construction(CLASSICAL.name, N_("Second order, classical"), ByClassicalTheory)
