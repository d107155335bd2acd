"""A structure as arrays. What does not depend on the joints' positions is built once and remembered."""

import itertools
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ....geometry import Indices, Names, Numbers, Vectors, direction_of, dot, sum_by
from ....memo import Memo
from ..model import Load, Structure


class Topology:
    """Which bar joins which joints, and in which directions the supports leave each joint free."""

    def __init__(self, structure: Structure) -> None:
        self.members = structure.members
        self.joint_names: Names = np.array(list(structure.joints), dtype=object)
        self.bar_names: Names = np.array(list(structure.members), dtype=object)
        self.joint_index = {name: index for index, name in enumerate(structure.joints)}
        self.bar_index = {name: index for index, name in enumerate(structure.members)}
        ends = [self.joint_index[end] for member in structure.members.values() for end in member.ends]
        self.ends: Indices = np.array(ends, dtype=np.intp).reshape(-1, 2)
        self.supports = {joint: held for joint, held in structure.supports.items() if held.kind != "free"}
        self.supported: Indices = np.array(
            [self.joint_index[joint] for joint in self.supports], dtype=np.intp
        )
        # The reaction line of each roller; zero for a pin.
        self.reaction_lines: Vectors = np.array(
            [
                direction_of(held.line_angle) if held.kind == "roller" else 0
                for held in self.supports.values()
            ],
            dtype=complex,
        )
        self._number_freedoms()
        self._assume_stiffness()

    def _number_freedoms(self) -> None:
        directions = np.tile([1, 1j], (len(self.joint_names), 1))
        directions[self.supported, 0] = -1j * self.reaction_lines
        directions[self.supported, 1] = 0
        is_free = directions != 0
        self.freedom_joint: Indices = np.nonzero(is_free)[0]
        self.freedom_direction: Vectors = directions[is_free]
        numbers = np.where(is_free, np.cumsum(is_free).reshape(-1, 2) - 1, -1)
        rows = np.sort(numbers[self.ends].reshape(-1, 4), axis=1)
        self.entry_bar: Indices = np.nonzero(rows >= 0)[0]
        self.entry_row = rows[rows >= 0].astype(np.int32)
        self.column_start = np.concatenate([[0], np.cumsum((rows >= 0).sum(axis=1))]).astype(np.int32)
        at_far_end = self.freedom_joint[self.entry_row] == self.ends[self.entry_bar, 1]
        self.entry_direction: Vectors = self.freedom_direction[self.entry_row] * np.where(at_far_end, 1, -1)

    def _assume_stiffness(self) -> None:
        """A missing E or A is taken as the mean of those that are given."""
        given = np.array([(member.modulus, member.area) for member in self.members.values()], dtype=float)
        given = given.reshape(-1, 2)
        self.stiffness_missing = np.isnan(given)
        counts = (~self.stiffness_missing).sum(axis=0)
        self.assumed_stiffness = np.where(counts, np.nansum(given, axis=0) / np.maximum(counts, 1), 1.0)
        self.axial_stiffness: Numbers = np.where(self.stiffness_missing, self.assumed_stiffness, given).prod(
            axis=1
        )
        self.stiffness_known = bool(len(given)) and not self.stiffness_missing.any()


class Loading:
    """One load case as arrays."""

    def __init__(self, topology: Topology, loads: tuple[Load, ...]) -> None:
        self.forces: Vectors = np.zeros(len(topology.joint_names), dtype=complex)
        self.settlements: Vectors = np.zeros_like(self.forces)
        self.strains: Numbers = np.zeros(len(topology.bar_names))
        for load in loads:
            if load.joint and load.force:
                self.forces[topology.joint_index[load.joint]] += complex(*load.force)
            elif load.member and load.temperature:
                expansion = topology.members[load.member].expansion or 0.0
                self.strains[topology.bar_index[load.member]] += expansion * load.temperature
            elif load.support and load.settlement:
                self.settlements[topology.joint_index[load.support]] += complex(*load.settlement)
        loaded = {topology.joint_index[load.joint] for load in loads if load.joint}
        self.loaded: Indices = np.array(sorted(loaded), dtype=np.intp)
        self.imposes_movement = bool(self.strains.any() or self.settlements.any())


_topologies: Memo[Topology] = Memo(2)
_loadings: Memo[Loading] = Memo(32)


@dataclass(frozen=True, eq=False)
class Truss:
    topology: Topology
    places: Vectors
    lengths: Numbers
    directions: Vectors

    @staticmethod
    def of(structure: Structure) -> "Truss":
        key = (structure.members, structure.supports, tuple(structure.joints))
        topology = _topologies.get(lambda: Topology(structure), *key)
        coordinates = itertools.chain.from_iterable(structure.joints.values())
        places = np.fromiter(coordinates, float, 2 * len(structure.joints)).view(complex)
        spans = places[topology.ends[:, 1]] - places[topology.ends[:, 0]]
        lengths = np.abs(spans)
        return Truss(topology, places, lengths, spans / lengths)

    def loading(self, loads: tuple[Load, ...]) -> Loading:
        return _loadings.get(lambda: Loading(self.topology, loads), self.topology, loads)

    @cached_property
    def segments(self) -> Vectors:
        return self.places[self.topology.ends]

    @cached_property
    def equilibrium_matrix(self) -> sparse.csc_array:
        """A, with A·N = the loads along the free directions. Its transpose turns movements into stretches."""
        topology = self.topology
        entries = dot(self.directions[topology.entry_bar], topology.entry_direction)
        shape = len(topology.freedom_joint), len(self.lengths)
        return sparse.csc_array((entries, topology.entry_row, topology.column_start), shape=shape)

    def along_freedoms(self, vectors: Vectors) -> Numbers:
        components: Numbers = dot(vectors[self.topology.freedom_joint], self.topology.freedom_direction)
        return components

    def at_joints(self, components: Numbers) -> Vectors:
        topology = self.topology
        return sum_by(topology.freedom_joint, components * topology.freedom_direction, len(self.places))

    def pull_on_joints(self, forces: Numbers) -> Vectors:
        pulls, ends, count = forces * self.directions, self.topology.ends, len(self.places)
        return sum_by(ends[:, 0], pulls, count) - sum_by(ends[:, 1], pulls, count)

    def stretches(self, movements: Vectors) -> Numbers:
        ends = self.topology.ends
        stretches: Numbers = dot(movements[ends[:, 1]] - movements[ends[:, 0]], self.directions)
        return stretches
