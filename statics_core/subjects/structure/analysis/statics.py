"""The statics of one truss: what can move, what is redundant, and the forces of each load case."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....geometry import Flags, Indices, Numbers, Vectors, dot
from .loading import Loading
from .rank import Rank, probes
from .solvers import solver_for
from .truss import Truss

# Shares of the largest value. Below IDLE a force is rounding error; above UNBALANCED a joint is not at rest.
IDLE = 1e-11
UNBALANCED = 1e-7
_TAKES_PART = 1e-7


@dataclass(frozen=True)
class Equilibrium:
    forces: Numbers
    reactions: Vectors
    displacements: Vectors | None


@dataclass(frozen=True)
class Collapse:
    """No equilibrium. `motion` is how the loads would move the joints; zero if rounding is to blame."""

    motion: Vectors


class Statics:
    def __init__(self, truss: Truss) -> None:
        self.truss = truss
        self._rank = Rank(truss.equilibrium_matrix)
        self._flexibilities = truss.lengths / truss.topology.axial_stiffness
        self._solver, self.redundants, self.mechanisms = solver_for(
            truss.equilibrium_matrix, self._flexibilities, self._rank
        )

    @cached_property
    def _motions(self) -> list[Vectors]:
        """Two random blends of all motions; together they move every joint that can move."""
        blends = self._rank.onto_motions(probes(len(self.truss.topology.freedom_joint)))
        return [self.truss.at_joints(blend) for blend in blends.T]

    @property
    def motion(self) -> Vectors:
        return self._motions[0] if self.mechanisms else np.zeros_like(self.truss.places)

    @cached_property
    def moving_joints(self) -> Indices:
        if not self.mechanisms:
            return np.empty(0, dtype=np.intp)
        return np.flatnonzero(takes_part(np.abs(self._motions).max(axis=0)))

    @cached_property
    def redundant_bars(self) -> Indices:
        """The bars that carry some state of self-stress. Any one of them could be spared."""
        if not self.redundants:
            return np.empty(0, dtype=np.intp)
        states = self._rank.onto_self_stress(probes(len(self.truss.lengths)))
        return np.flatnonzero(takes_part(np.abs(states).max(axis=1)))

    def carry(self, loading: Loading) -> Equilibrium | Collapse:
        truss = self.truss
        loads = truss.along_freedoms(loading.forces)
        largest_load = np.abs(loading.forces).max(initial=0.0)
        if self.mechanisms:
            driving = self._rank.onto_motions(loads)
            if np.abs(driving).max() > UNBALANCED / 10 * largest_load:
                return Collapse(truss.at_joints(driving))
            loads = loads - driving

        misfits = np.zeros_like(truss.lengths)
        if loading.imposes_movement:
            misfits = loading.strains * truss.lengths - truss.stretches(loading.settlements)
        forces, movements = self._solver.solve(loads, misfits)
        restraint = np.abs(misfits / self._flexibilities).max(initial=0.0) if self.redundants else 0.0
        largest_force = max(largest_load, restraint, np.abs(forces).max(initial=0.0))
        if not self.redundants and not largest_load:
            forces = np.zeros_like(forces)

        left_over = loading.forces + truss.pull_on_joints(forces)
        allowed = UNBALANCED * max(largest_load, restraint) + 1e-14 * largest_force
        if not np.abs(truss.along_freedoms(left_over)).max(initial=0.0) <= allowed:
            return Collapse(np.zeros_like(truss.places))

        displacements = None
        if truss.topology.stiffness_known and not self.mechanisms:
            displacements = truss.at_joints(movements) + loading.settlements
            displacements = _without_dust(displacements, IDLE * np.abs(displacements).max())
        dust = min(IDLE * largest_force, UNBALANCED * max(largest_load, restraint))
        forces = np.where(np.abs(forces) > dust, forces, 0.0)
        return Equilibrium(forces, self._reactions(left_over, dust), displacements)

    def _reactions(self, left_over: Vectors, dust: float) -> Vectors:
        topology = self.truss.topology
        reactions, lines = _without_dust(-left_over[topology.supported], dust), topology.reaction_lines
        return np.where(lines == 0, reactions, lines * dot(reactions, lines))


def takes_part(amounts: Numbers) -> Flags:
    return amounts > _TAKES_PART * float(amounts.max(initial=0.0))


def _without_dust(vectors: Vectors, dust: float) -> Vectors:
    components = np.ascontiguousarray(vectors).view(float)
    return np.where(np.abs(components) > dust, components, 0.0).view(complex)
