"""What a structure must have before a method can be used on it: members, forces or displacements."""

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Vectors
from statics_core.base.text import _

from ..analysis.statics import Equilibrium
from ..results.case import Case


def require_bars(case: Case) -> None:
    if not len(case.truss.lengths):
        raise CannotConstruct(_("There are no members yet."))


def require_forces(case: Case) -> Equilibrium:
    """The forces of a load case. Raises CannotConstruct if it has no loads, or they cannot be carried."""
    require_bars(case)
    if case.equilibrium is None:
        raise CannotConstruct(_("The structure cannot carry these loads."))
    if not case.is_loaded:
        if case.train:
            raise CannotConstruct(_("The moving load has no weight there. Choose a load case."))
        raise CannotConstruct(_("There is no load yet."))
    return case.equilibrium


def require_displacements(case: Case) -> Vectors:
    """The displacements of a truss's joints. Raises CannotConstruct if they are not settled."""
    if (moves := require_forces(case).displacements) is not None:
        return moves
    if case.statics.mechanisms:
        raise CannotConstruct(_("The truss can move freely, so its displacements are not settled."))
    raise CannotConstruct(
        _("The truss can move while its slack bars stay slack, so its displacements are not settled.")
    )
