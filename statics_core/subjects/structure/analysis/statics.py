"""The statics of one structure: what can move, what is redundant, and the forces of each load case."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from statics_core.base.geometry import Indices, Numbers, Vectors, dot
from statics_core.base.rounding import zero_below
from statics_core.statics.rank import singular_below
from statics_core.statics.system import IDLE, Equations, takes_part

from .bending import Bending, stiffnesses
from .loading import Loading
from .spans import InternalForces, Spans
from .truss import Truss


@dataclass(frozen=True)
class Equilibrium:
    """The forces and movements with which a structure carries one load case.

    For a beam, `forces` has the mean of its normal force, and `internal` all the rest.
    """

    forces: Numbers
    reactions: Vectors
    reaction_moments: Numbers
    displacements: Vectors | None
    rotations: Numbers
    internal: InternalForces | None
    slack: Indices


@dataclass(frozen=True)
class Collapse:
    """Why a load case has no equilibrium.

    `motion` is how the loads would move the joints; zero if rounding is to blame. `spinning` are the joints
    at which a moment meets nothing but hinges, and `pushing` the tension-only bars that would have to push.
    """

    motion: Vectors
    spinning: tuple[int, ...] = ()
    pushing: tuple[int, ...] = ()


class Statics(Equations):
    """The equations of one structure, factorised once for all its load cases."""

    def __init__(self, truss: Truss) -> None:
        self.truss = truss
        topology = truss.topology
        axial, self.rigidities = stiffnesses(truss)
        flexibilities = truss.lengths / axial
        self.bending = (
            Bending(truss, self.rigidities) if topology.has_beams or len(topology.springs) else None
        )
        if self.bending:
            flexibilities = np.concatenate([flexibilities, self.bending.flexibilities])
        matrix = self.bending.equilibrium_matrix() if self.bending else truss.equilibrium_matrix
        singular = singular_below(np.abs(truss.places), truss.lengths)
        super().__init__(matrix, flexibilities, topology.ties, topology.stiffness_known, singular)

    @property
    def motion(self) -> Vectors:
        """One way in which a mechanism can move its joints."""
        return self.truss.at_joints(self.motion_blends[0])

    @cached_property
    def moving_joints(self) -> Indices:
        """The joints that move in any motion of a mechanism."""
        if not self.mechanisms:
            return np.empty(0, dtype=np.intp)
        return np.flatnonzero(
            takes_part(np.abs([self.truss.at_joints(one) for one in self.motion_blends]).max(axis=0))
        )

    @cached_property
    def redundant_bars(self) -> Indices:
        """The members that take part in any state of self-stress."""
        if not self.redundants:
            return np.empty(0, dtype=np.intp)
        bars = np.concatenate([np.arange(len(self.truss.lengths)), self.bending.bars if self.bending else []])
        return np.unique(bars[self.redundant_unknowns[: len(bars)]]).astype(np.intp)

    def carry(self, loading: Loading) -> Equilibrium | Collapse:
        """Solve one load case: find its forces and movements, or why it cannot be carried."""
        truss = self.truss
        topology = self.truss.topology
        moments = loading.given.moments
        if moments.any():
            loose = np.setdiff1d(np.flatnonzero(moments * ~topology.clamped), topology.turning)
            if len(loose):
                return Collapse(np.zeros_like(truss.places), tuple(loose.tolist()))
        spans = Spans(truss, loading) if topology.has_beams else None
        unknowns, movements, slack, tolerance, pushing = self.respond_to(
            self._along_freedoms(loading.forces, moments),
            self._misfits(loading, spans),
            np.abs(loading.forces).max(initial=0.0),
        )
        if unknowns is None:
            return Collapse(truss.at_joints(movements), pushing=pushing)
        bars = len(truss.lengths)
        arm = truss.typical_length
        left_over = self._left_over(loading, unknowns[: len(unknowns) - len(topology.springs)])
        unknowns = zero_below(unknowns, tolerance)
        held_moments = zero_below(-left_over[1][topology.supported], tolerance * arm)
        internal = None
        if spans and self.bending:
            internal = InternalForces(spans, unknowns[:bars], self.bending.at_ends(unknowns[bars:]))
        reactions = self._reactions(left_over[0], tolerance)
        return Equilibrium(
            unknowns[:bars],
            reactions,
            held_moments,
            *self._movements(movements, loading, slack),
            internal,
            slack,
        )

    def _along_freedoms(self, forces: Vectors, moments: Numbers) -> Numbers:
        along = self.truss.along_freedoms(forces)
        return (
            np.append(along, moments[self.truss.topology.turning] / self.bending.arm)
            if self.bending
            else along
        )

    def _misfits(self, loading: Loading, spans: Spans | None) -> Numbers:
        """By how much each unknown's member fails to fit between its joints before any force acts."""
        truss = self.truss
        misfits = np.zeros_like(truss.lengths)
        if loading.imposes_movement:
            misfits = loading.extensions - truss.stretches(loading.settlements)
        if self.bending is None:
            return misfits
        turns = spans.turns(self.rigidities) if spans else np.zeros((len(misfits), 2))
        return np.append(misfits, self.bending.misfits(turns, loading.settlements, loading.turns))

    def _left_over(self, loading: Loading, unknowns: Numbers) -> tuple[Vectors, Numbers]:
        """What the loads and these first unknowns leave unbalanced at each joint."""
        bars = len(self.truss.lengths)
        forces, moments = self.bending.on_joints(unknowns[bars:]) if self.bending else (0, 0)
        pulls = self.truss.pull_on_joints(unknowns[:bars])
        return loading.forces + pulls + forces, loading.given.moments + moments

    def _movements(
        self, movements: Numbers, loading: Loading, slack: Indices
    ) -> tuple[Vectors | None, Numbers]:
        """The joints' displacements and rotations. There are none unless the stiffnesses settle them."""
        truss = self.truss
        rotations = np.zeros(len(truss.places))
        if not truss.topology.stiffness_known or self.mechanisms or self.is_loose_without(slack):
            return None, rotations
        imposed = np.abs(loading.settlements) + truss.typical_length * np.abs(loading.turns)
        tolerance = IDLE * max(np.abs(movements).max(initial=0.0), imposed.max())
        if self.bending:
            turns = self.bending.arm * loading.turns
            turns[truss.topology.turning] += movements[len(truss.topology.freedom_joint) :]
            rotations = zero_below(turns, tolerance) / self.bending.arm
        return zero_below(truss.at_joints(movements) + loading.settlements, tolerance), rotations

    @cached_property
    def to_reactions(self) -> sparse.csr_array:
        """Turns the unknowns into what each support has to hold: a row each for across, up and moment."""
        truss = self.truss
        bending = self.bending
        joints = truss.topology.ends
        forces = np.outer(truss.directions, [-1, 1])
        moments = np.zeros(joints.shape)
        if bending:
            modes = slice(len(bending.bars))
            joints = np.concatenate([joints, bending.joints[modes]])
            forces = np.concatenate([forces, bending.forces[modes]])
            moments = np.concatenate([moments, bending.moments[modes]])
        supports = np.full(len(truss.places), -1)
        supports[truss.topology.supported] = np.arange(len(truss.topology.supported))
        held = np.nonzero(supports[joints] >= 0)
        values = np.column_stack([forces[held].real, forces[held].imag, moments[held]])
        places = (3 * supports[joints[held]][:, None] + np.arange(3)).ravel(), np.repeat(held[0], 3)
        shape = 3 * len(truss.topology.supported), self.unknown_count
        return sparse.csr_array((values.ravel(), places), shape)

    def _reactions(self, left_over: Vectors, tolerance: float) -> Vectors:
        topology = self.truss.topology
        reactions = zero_below(-left_over[topology.supported], tolerance)
        lines = topology.reaction_lines
        return np.where(lines == 0, reactions, lines * dot(reactions, lines))
