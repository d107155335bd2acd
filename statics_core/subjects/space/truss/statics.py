"""What can move in a space truss, what is redundant, and the forces of a load case."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from statics_core.base.geometry import Indices, Numbers
from statics_core.base.rounding import zero_below
from statics_core.base.screws import length
from statics_core.statics.rank import singular_below
from statics_core.statics.system import IDLE, UNBALANCED, Equations, takes_part

from .arrays import SpaceFrame, SpaceLoading

# The joints of a regular dome are stored to some twelve digits, which leaves its idle bars this much force.
_ROUNDED = 1e-9


@dataclass(frozen=True)
class SpaceEquilibrium:
    """The forces of a load case that is carried. `reactions` has a row for every joint."""

    forces: Numbers
    reactions: Numbers
    displacements: Numbers | None
    slack: Indices


@dataclass(frozen=True)
class SpaceCollapse:
    """Why a load case is not carried: the `motion` of the joints, or the ties that would be `pushing`."""

    motion: Numbers
    pushing: tuple[int, ...] = ()


class SpaceStatics(Equations):
    """The equations of a space truss, factorised once for all its load cases."""

    def __init__(self, frame: SpaceFrame) -> None:
        self.frame = frame
        topology = frame.topology
        matrix = sparse.csc_array(topology.freedoms @ frame.stretching)
        flexibilities = np.append(frame.lengths / topology.axial_stiffness, 1 / topology.springs["stiffness"])
        singular = singular_below(length(frame.places), frame.lengths)
        super().__init__(matrix, flexibilities, topology.ties, not topology.stiffness_missing.any(), singular)

    def _at_joints(self, components: Numbers) -> Numbers:
        return np.asarray(self.frame.topology.freedoms.T @ components).reshape(-1, 3)

    @property
    def motion(self) -> Numbers:
        """One way in which the joints can move without stretching a bar."""
        return self._at_joints(self.motion_blends[0])

    @cached_property
    def moving_joints(self) -> Indices:
        return np.flatnonzero(
            takes_part(length(np.hstack([self._at_joints(one) for one in self.motion_blends])))
        )

    @property
    def redundant_bars(self) -> Indices:
        return np.flatnonzero(self.redundant_unknowns[: len(self.frame.lengths)])

    def carry(self, loading: SpaceLoading) -> SpaceEquilibrium | SpaceCollapse:
        """Find the forces under these loads, or how the truss gives way to them."""
        frame = self.frame
        topology = self.frame.topology
        bars = len(frame.lengths)
        misfits = np.zeros_like(self.flexibilities)
        misfits[:bars] = loading.extensions - (frame.stretching.T @ loading.settlements.ravel())[:bars]
        largest_load = float(np.abs(loading.forces).max(initial=0.0))
        outcome = self.respond_to(topology.freedoms @ loading.forces.ravel(), misfits, largest_load)
        if outcome.unknowns is None:
            return SpaceCollapse(self._at_joints(outcome.movements), outcome.pushing)
        tolerance = max(
            outcome.tolerance,
            min(_ROUNDED * np.abs(outcome.unknowns).max(initial=0.0), UNBALANCED * largest_load),
        )
        forces = zero_below(outcome.unknowns[:bars], tolerance)
        left_over = loading.forces - (frame.stretching[:, :bars] @ outcome.unknowns[:bars]).reshape(-1, 3)
        reactions = np.zeros_like(left_over)
        reactions[topology.supported] = zero_below(-left_over[topology.supported], tolerance)
        displacements = None
        is_stiff = len(self.flexibilities) and not topology.stiffness_missing.any()
        if is_stiff and not self.mechanisms and not self.is_loose_without(outcome.slack):
            displacements = self._at_joints(outcome.movements) + loading.settlements
            displacements = zero_below(displacements, IDLE * np.abs(displacements).max())
        return SpaceEquilibrium(forces, reactions, displacements, outcome.slack)
