"""Neukirch's second-order theory, by which the cable's points also move sideways."""

from statics_core.base.text import N_, _, paragraph
from statics_core.kit.construction import Construction

from ..response import BridgeResponse
from ..theories import NEUKIRCH
from .cable_and_girder import CableAndGirder
from .wording import about_trials


class ByNeukirch(CableAndGirder):
    """The cable and the girder by Neukirch's second-order theory."""

    about_pull = N_("By Neukirch’s second-order theory the cable pulls with {pull}.")

    def about_search(self, response: BridgeResponse) -> str:
        conditions = _(
            "Assume a pull H. Cable and girder must kink alike at each hanger, allowing for the cable’s "
            "sideways movement, and the cable’s ends stay put."
        )
        return paragraph(conditions, about_trials(response, self.drawing.units))


BY_NEUKIRCH = Construction(NEUKIRCH.name, N_("Second order, after Neukirch"), ByNeukirch)
