"""First-order theory, by which the cable keeps the shape that it has under the dead load."""

from statics_core.base.text import N_, _
from statics_core.kit.construction import Construction

from ..response import BridgeResponse
from ..theories import FIRST_ORDER
from .cable_and_girder import CableAndGirder


class ByFirstOrder(CableAndGirder):
    """The cable and the girder by first-order theory."""

    about_pull = N_("By first-order theory the cable pulls with {pull}.")
    about_relief = N_("The cable takes the moment R = {formula} off the girder, where h is its sag.")
    other_order = N_("Second order")
    draws_deflected = False

    def about_search(self, response: BridgeResponse) -> str:
        return _(
            "First-order theory leaves the cable its dead-load shape. Cable and girder must deflect alike "
            "and the cable’s ends stay put, which gives Hp = {added} at once.",
            added=self.drawing.units.stated(response.live_pull, "force"),
        )


BY_FIRST_ORDER = Construction(FIRST_ORDER.name, N_("First order"), ByFirstOrder)
