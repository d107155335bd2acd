"""Maxwell and Mohr's equation of work: one displacement, and the force method, which makes some vanish."""

import contextlib
from collections.abc import Sequence

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, Vectors, direction_of, dot, unit
from statics_core.base.text import _

from ..analysis.statics import Equilibrium
from ..model.choices import Redundant, UnitLoad
from ..model.structure import Structure
from ..results.case import Case
from .links import Links
from .primary import Primary, releasing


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


def proposed_unit_load(case: Case) -> UnitLoad:
    """Level or upright, where the truss moves most."""
    parts = np.abs(require_displacements(case).view(float))
    joint, is_upright = divmod(int(np.argmax(parts >= parts.max() * (1 - 1e-9))), 2)
    return UnitLoad(case.truss.topology.joint_names[joint], 270.0 if is_upright else 0.0)


class Displacement:
    """`shares` are T·Δl for each link, and their sum is the `amount`."""

    def __init__(self, structure: Structure, case: Case, chosen: UnitLoad) -> None:
        moves, joints = require_displacements(case), case.truss.topology.joint_index
        for joint in filter(None, (chosen.joint, chosen.other)):
            if joint not in joints:
                raise CannotConstruct(f"joint {joint} is no longer there")
        self.chosen, self.links, self.forces = chosen, Links(case), np.zeros_like(moves)
        self.forces[joints[chosen.joint]] = direction_of(chosen.angle)
        if chosen.other is not None:
            pair = [joints[chosen.joint], joints[chosen.other]]
            if not (apart := unit(np.subtract(*case.truss.places[pair]))):
                raise CannotConstruct("a distance needs two different joints")
            self.forces[pair] = apart, -apart
        released = []
        # Any forces that are in equilibrium with the unit load will do, those of the whole truss too.
        with contextlib.suppress(CannotConstruct):
            released = releasing(self.links, structure.constructions.redundants)
        self.primary = Primary(structure, self.links, released)
        self.state = self.primary.under(self.forces)
        self.shares: Numbers = self.state.forces * self.links.stretches
        self.amount = float(self.shares.sum())
        self.exact, self.largest = float(dot(self.forces, moves).sum()), float(np.abs(moves).max())


class ForceMethod:
    """`matrix`·X + `gaps` = 0 says that every release closes. The columns of `units` are the states u."""

    def __init__(self, structure: Structure, case: Case, chosen: Sequence[Redundant]) -> None:
        state, links = require_forces(case), Links(case)
        self.links, self.released = links, releasing(links, chosen)
        if not self.released:
            without = "without its slack bars " * bool(len(state.slack))
            raise CannotConstruct(f"{without}the truss has no redundant, so there is nothing to release")
        self.primary = Primary(structure, links, self.released)
        self.loaded = self.primary.under(case.loading.forces)
        self.pulled = list(map(self.primary.pulled, self.released))
        self.units: Numbers = np.column_stack([state.forces for state in self.pulled])
        self.matrix: Numbers = (self.units.T * links.flexibilities) @ self.units
        self.gaps: Numbers = self.units.T @ (links.flexibilities * self.loaded.forces + links.imposed)
        self.unknowns: Numbers = -np.linalg.solve(self.matrix, self.gaps).astype(float)
        forces = self.loaded.forces + self.units @ self.unknowns
        self.forces: Numbers = np.where(np.abs(forces) > 1e-11 * np.abs(forces).max(), forces, 0.0)
