"""What the equations of a suspension bridge take into account, by each theory."""

from typing import NamedTuple


class BridgeTheory(NamedTuple):
    """One set of assumptions about the cable.

    By a theory that `is_second_order`, the added sag helps to carry the load. If the cable `moves_sideways`,
    its points are not held to move only up and down.
    """

    name: str
    is_second_order: bool = True
    moves_sideways: bool = False

    @property
    def relief(self) -> str:
        """The formula of R, the moment that the cable takes off the girder."""
        return "Hp·h + H·y" if self.is_second_order else "Hp·h"


CLASSICAL = BridgeTheory("classical")
NEUKIRCH = BridgeTheory("neukirch", moves_sideways=True)
FIRST_ORDER = BridgeTheory("first-order", is_second_order=False)


def theory_for(construction: str) -> BridgeTheory:
    """The theory of this name. A construction that is not named after one is solved by the classical."""
    return next((theory for theory in (NEUKIRCH, FIRST_ORDER) if theory.name == construction), CLASSICAL)
