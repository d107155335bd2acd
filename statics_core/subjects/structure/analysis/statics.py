"""The statics of one structure: what can move, what is redundant, and the forces of each load case."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ....errors import CannotCarry
from ....geometry import Indices, Numbers, Vectors, dot
from .bending import Bending, stiffnesses
from .loading import Loading
from .spans import InternalForces, Spans
from .system import IDLE, UNBALANCED, System, above, takes_part
from .truss import Truss


@dataclass(frozen=True)
class Equilibrium:
    """For a beam, `forces` has the mean of its normal force, and `internal` all the rest."""

    forces: Numbers
    reactions: Vectors
    reaction_moments: Numbers
    displacements: Vectors | None
    rotations: Numbers
    internal: InternalForces | None
    slack: Indices


@dataclass(frozen=True)
class Collapse:
    """No equilibrium. `motion` is how the loads would move the joints; zero if rounding is to blame.

    `spinning` are the joints at which a moment meets nothing but hinges, and `pushing` the tension-only bars
    that would have to push.
    """

    motion: Vectors
    spinning: tuple[int, ...] = ()
    pushing: tuple[int, ...] = ()


class Statics(System):
    def __init__(self, truss: Truss) -> None:
        topology, (axial, self.rigidities) = truss.topology, stiffnesses(truss)
        self.truss, flexibilities = truss, truss.lengths / axial
        self.bending = (
            Bending(truss, self.rigidities) if topology.has_beams or len(topology.springs) else None
        )
        if self.bending:
            flexibilities = np.concatenate([flexibilities, self.bending.flexibilities])
        matrix = self.bending.equilibrium_matrix() if self.bending else truss.equilibrium_matrix
        super().__init__(matrix, flexibilities, topology.ties, topology.stiffness_known)

    @property
    def motion(self) -> Vectors:
        return self.truss.at_joints(self.motion_blends[0])

    @cached_property
    def moving_joints(self) -> Indices:
        if not self.mechanisms:
            return np.empty(0, dtype=np.intp)
        return np.flatnonzero(
            takes_part(np.abs([self.truss.at_joints(one) for one in self.motion_blends]).max(axis=0))
        )

    @cached_property
    def redundant_bars(self) -> Indices:
        if not self.redundants:
            return np.empty(0, dtype=np.intp)
        bars = np.concatenate([np.arange(len(self.truss.lengths)), self.bending.bars if self.bending else []])
        return np.unique(bars[self.redundant_unknowns[: len(bars)]]).astype(np.intp)

    def carry(self, loading: Loading) -> Equilibrium | Collapse:
        truss, topology, moments = self.truss, self.truss.topology, loading.given.moments
        if moments.any() and len(
            loose := np.setdiff1d(np.flatnonzero(moments * ~topology.clamped), topology.turning)
        ):
            return Collapse(np.zeros_like(truss.places), tuple(loose.tolist()))
        spans = Spans(truss, loading) if topology.has_beams else None
        unknowns, movements, slack, dust, pushing = self.respond_to(
            self._along_freedoms(loading.forces, moments),
            self._misfits(loading, spans),
            np.abs(loading.forces).max(initial=0.0),
        )
        if unknowns is None:
            return Collapse(truss.at_joints(movements), pushing=pushing)
        bars, arm = len(truss.lengths), truss.typical_length
        left_over = self._left_over(loading, unknowns[: len(unknowns) - len(topology.springs)])
        unknowns, held_moments = above(unknowns, dust), above(-left_over[1][topology.supported], dust * arm)
        internal = None
        if spans and self.bending:
            internal = InternalForces(spans, unknowns[:bars], self.bending.at_ends(unknowns[bars:]))
        reactions = self._reactions(left_over[0], dust)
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
        truss, misfits = self.truss, np.zeros_like(self.truss.lengths)
        if loading.imposes_movement:
            misfits = loading.extensions - truss.stretches(loading.settlements)
        if self.bending is None:
            return misfits
        turns = spans.turns(self.rigidities) if spans else np.zeros((len(misfits), 2))
        return np.append(misfits, self.bending.misfits(turns, loading.settlements))

    def _left_over(self, loading: Loading, unknowns: Numbers) -> tuple[Vectors, Numbers]:
        """What the loads and these first unknowns leave unbalanced at each joint."""
        bars = len(self.truss.lengths)
        forces, moments = self.bending.on_joints(unknowns[bars:]) if self.bending else (0, 0)
        return loading.forces + self.truss.pull_on_joints(
            unknowns[:bars]
        ) + forces, loading.given.moments + moments

    def _movements(
        self, movements: Numbers, loading: Loading, slack: Indices
    ) -> tuple[Vectors | None, Numbers]:
        truss, rotations = self.truss, np.zeros(len(self.truss.places))
        if not truss.topology.stiffness_known or self.mechanisms or self.is_loose_without(slack):
            return None, rotations
        dust = IDLE * max(np.abs(movements).max(initial=0.0), np.abs(loading.settlements).max())
        if self.bending:
            turns = above(movements[len(truss.topology.freedom_joint) :], dust)
            rotations[truss.topology.turning] = turns / self.bending.arm
        return _without_dust(truss.at_joints(movements) + loading.settlements, dust), rotations

    def respond(self, forces: sparse.csr_array, misfits: Numbers) -> Numbers:
        """The unknowns for many load cases at once, a column for each. `forces` has a row for each joint."""
        topology, loads = self.truss.topology, np.zeros((self.matrix.shape[0], forces.shape[1]))
        moves = dot(forces[topology.freedom_joint].toarray(), topology.freedom_direction[:, None])
        loads[: len(moves)] = moves
        if self.mechanisms and np.abs(self.rank.onto_motions(loads)).max() > UNBALANCED / 10:
            raise CannotCarry("Somewhere on its path it would set the structure moving.")
        unknowns = self.solver.forces(loads, misfits)
        allowed = UNBALANCED * max(1.0, np.abs(misfits.T / self.flexibilities).max(initial=0.0))
        if not np.abs(self.matrix @ unknowns - loads).max(initial=0.0) <= allowed:
            raise CannotCarry("The structure is too close to a mechanism for its forces to be found.")
        return unknowns

    def reactions_to(self, forces: sparse.csr_array, unknowns: Numbers) -> Numbers:
        """By support, component (across, up, moment) and column."""
        truss, bars, bending = self.truss, len(self.truss.lengths), self.bending
        reactions = np.zeros((len(truss.topology.supported), 3, unknowns.shape[1]))
        for reaction, joint in zip(reactions, truss.topology.supported.tolist(), strict=True):
            members, far = np.nonzero(truss.topology.ends == joint)
            force = (truss.directions[members] * (2 * far - 1)) @ unknowns[members] - forces[
                [joint]
            ].toarray()[0]
            if bending:
                ends = np.nonzero(bending.joints[: len(bending.bars)] == joint)
                force += bending.forces[ends] @ unknowns[bars + ends[0]]
                reaction[2] = bending.moments[ends] @ unknowns[bars + ends[0]]
            reaction[:2] = force.real, force.imag
        return reactions

    def _reactions(self, left_over: Vectors, dust: float) -> Vectors:
        topology = self.truss.topology
        reactions, lines = _without_dust(-left_over[topology.supported], dust), topology.reaction_lines
        return np.where(lines == 0, reactions, lines * dot(reactions, lines))


def _without_dust(vectors: Vectors, dust: float) -> Vectors:
    return above(np.ascontiguousarray(vectors).view(float), dust).view(complex)
